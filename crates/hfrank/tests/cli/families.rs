//! Tests of the kinds that have their own input forms or flags, such as patterns and partitions.

use crate::{HFRANK, Outcome, file, hfrank, rows, scratch};
use std::process::Command;

fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    Outcome::of(Command::new(HFRANK).args(arguments).current_dir(scratch()), input.as_ref())
}

#[test]
fn the_vectors_in_both_directions() {
    let rows = rows("families.tsv");
    assert!(rows.len() > 250);
    for group in rows.chunk_by(|a, b| a[0] == b[0]) {
        let kind = &*group[0][0];
        let (counts, values): (Vec<_>, Vec<_>) = group.iter().partition(|row| row[1] == "count");
        for row in counts {
            assert_eq!(run(&["count", kind], "").text().trim_end(), row[2], "{kind}");
        }
        let column = |i: usize| values.iter().map(|row| row[i].clone() + "\n").collect::<String>();
        assert_eq!(run(&["unrank", kind, "--json"], column(1)).text(), column(2), "{kind}");
        assert_eq!(run(&["rank", kind, "--json"], column(2)).text(), column(1), "{kind}");
    }
}

#[test]
fn a_string_is_a_bare_line_taken_as_it_is() {
    let (kind, lines) = ("ReGex:[ #\"A]?", "\n \n\"\n#\nA\n");
    assert_eq!(run(&["list", kind], "").text(), lines);
    for input in [lines.into(), lines.replace('\n', "\r\n"), format!("\u{FEFF}{lines}")] {
        let outcome = run(&["rank", kind], input);
        assert_eq!(
            (outcome.stderr.clone(), outcome.text()),
            (String::new(), "0\n1\n2\n3\n4\n".into())
        );
    }
    run(&["rank", kind], "A\na\n").assert_fails(1, "line 2, column 1: the pattern does not allow");
    run(&["rank", "regex:é+x"], "ééx \n").assert_fails(1, "line 1, column 4");
    run(&["rank", "regex:a\u{FFFD}"], b"a\xE9\n").assert_fails(1, "column 2: this is not UTF-8");
    assert_eq!(run(&["list", "regex:'a', b --atoms 1"], "").text(), "'a', b --atoms 1\n");
}

#[test]
fn a_string_that_no_line_holds_needs_json() {
    for character in [r"\n", r"\r", r"\x00", r"\x{FEFF}"] {
        let kind = &format!("regex:{character}a");
        run(&["unrank", kind, "0"], "").assert_fails(1, "pass --json");
        assert_eq!(
            run(&["rank", kind, "--json"], run(&["list", kind, "--json"], "").text()).text(),
            "0\n"
        );
    }
    let rank = |line| run(&["rank", r"regex:\né😀a", "--json"], line);
    rank(r#" "\n\u00e9\ud83d\ude00b""#).assert_fails(1, "column 23");
    rank("bare").assert_fails(1, "double quotes");
}

#[test]
fn a_range_of_lengths_is_finite() {
    assert_eq!(hfrank("count regex:[ab]* --length 2-3", "").text(), "12\n");
    assert_eq!(hfrank("list regex:a*b --length 3", "").text(), "aab\n");
    let drawn = hfrank("sample regex:[ab]* --length 9-10 --count 50 --seed 1", "").text();
    assert!(
        drawn.lines().all(|line| (9..=10).contains(&line.len())) && drawn.lines().count() == 50
    );
    hfrank("sample regex:a* --count 1", "").assert_fails(2, "--length");
    hfrank("count regex:a* --length 3-2", "").assert_fails(2, "ends before");
    hfrank(r"count regex:é\p{L}", "").assert_fails(2, "at character 2 of the pattern");
    hfrank("count regex", "").assert_fails(2, "write it as regex:PATTERN");
}

#[test]
fn a_set_partition_of_items_is_their_blocks() {
    let items = file("Ann\nBo ]|\nCy Young\n\"#4\"\n");
    let rank = |value: &str| run(&["rank", "setpartition:4", "--items", &items], value);
    let all = run(&["list", "setpartition:4", "--items", &items], "").text();
    assert_eq!(all.lines().nth(7), Some(r##"[["Ann","Cy Young"],["Bo ]|"],["#4"]]"##));
    assert!(rank(&all).text().lines().eq((0..15).map(|rank| rank.to_string())));
    for form in [
        r#"{#4}, {Cy Young, Ann}, {"Bo ]|"}"#,
        "{{Ann; Cy Young} {'Bo ]|'} {#4}}  # a comment",
        r#""Bo ]|" | #4 | Ann, Cy Young"#,
    ] {
        assert_eq!(rank(form).text(), "7\n", "{form}");
    }
    assert_eq!(rank(r#"Ann "Bo ]|" #4 | Cy Young"#).text(), "2\n");
    rank("{Ann}, {Ann}").assert_fails(1, "column 9: the item \"Ann\" is repeated");
    rank("{Ann}, {}").assert_fails(1, "column 8: a block cannot be empty");
    rank("{Ann}, Cy").assert_fails(1, "column 8: expected a block");
    rank("Ann | Cy Young | #4").assert_fails(1, "\"Bo ]|\" is missing");
    run(&["rank", "setpartition:4,2", "--items", &items], &all).assert_fails(1, "too few blocks");
}

#[test]
fn flags_that_mean_nothing_are_refused() {
    let items = file("a\nb\nc\n");
    for kind in ["partition:3", "composition:3,2", "sum:1,3,3", "dyck:3", "regex:a"] {
        hfrank(&format!("list {kind} --one-based"), "")
            .assert_fails(2, "--one-based means nothing");
        hfrank(&format!("list {kind} --items {items}"), "").assert_fails(2, "--items is for");
        hfrank(&format!("list {kind} --atoms 1"), "").assert_fails(2, "--atoms is for");
    }
    for command in ["list perm:3", "kinds"] {
        hfrank(&format!("{command} --length 3"), "").assert_fails(2, "--length is for regex");
    }
}

#[test]
fn ranges_and_products_have_bounds_of_any_size() {
    let wide = "product:65536,18446744073709551616";
    assert_eq!(
        hfrank(&format!("count {wide} --hex"), "").text(),
        format!("0x1{}\n", "0".repeat(20))
    );
    let ranks = "0x0\n0x3ffffffffffffffff\n0x40000000000000000\n";
    let values = "[1,1]\n[4,18446744073709551616]\n[5,1]\n";
    assert_eq!(hfrank(&format!("unrank {wide} --one-based"), ranks).text(), values);
    assert_eq!(hfrank(&format!("rank {wide} --one-based --hex"), values).text(), ranks);
    hfrank(&format!("rank {wide} 1,18446744073709551616"), "").assert_fails(1, "column 3");
    let last = hfrank("list range:18446744073709551617 --from 18446744073709551615", "");
    assert_eq!(last.text(), "18446744073709551615\n18446744073709551616\n");
    let long = "0x123456789abcdef00fedcba987654321000000000000000a0000000000000000\n";
    assert_eq!(hfrank(&format!("rank range:1{} --hex", "0".repeat(80)), long).text(), long);
    hfrank("rank range:6 6", "").assert_fails(1, "6 is not below 6");
    hfrank("rank range:6 1,2", "").assert_fails(1, "one number");
    let items = file("a\nb c\n");
    assert_eq!(hfrank(&format!("list range:2 --items {items}"), "").text(), "\"a\"\n\"b c\"\n");
    assert_eq!(hfrank(&format!("rank range:2 --items {items}"), "\"b c\"\nb c\n").text(), "1\n1\n");
}

#[cfg(target_os = "linux")]
#[test]
fn what_explodes_is_refused_under_a_gibibyte() {
    for request in [
        "partition:1000000000 0",
        "setpartition:10000000 0",
        "setpartition:3000 0",
        "'regex:[ab]*a[ab]{40}' 0",
        "'regex:a*' 1000000000000000000",
    ] {
        let script = format!("ulimit -v 1048576; exec \"$0\" unrank {request}");
        let outcome = Outcome::of(Command::new("sh").args(["-c", &script, HFRANK]), b"");
        outcome.assert_fails(1, "raise it with --max-table");
    }
}

#[test]
fn the_advised_limit_on_a_table_works() {
    for (request, low, count) in [
        ("partition:100", 200, "190569292"),
        ("setpartition:20", 200, "51724158235372"),
        ("regex:a* --length 1-500", 10_000, "500"),
    ] {
        let refusal = hfrank(&format!("count {request} --max-table {low}"), "").stderr;
        let figure = refusal.split_once("at most ").and_then(|(_, rest)| rest.split_once(';'));
        let outcome =
            hfrank(&format!("count {request} --max-table {}", figure.expect(&refusal).0), "");
        assert_eq!(outcome.text().trim_end(), count);
    }
    hfrank("count regex:[ab]*a[ab]{40} --max-table 100000", "")
        .assert_fails(1, "this needs more, by an unknown amount; raise it with --max-table");
}

#[test]
fn an_operator_that_may_be_meant_as_characters_has_a_note() {
    let count = |pattern: &str| {
        let outcome = run(&["count", &format!("regex:{pattern}")], "");
        (outcome.stderr.clone(), outcome.text())
    };
    // Each case has a pattern with an ambiguous operator, its count, part of the expected note, the
    // pattern rewritten without the operator, and that pattern's count. The last count is what the
    // first pattern means in Python.
    for (bare, released, escape, escaped, meant) in [
        ("[!@#$%^&&*]", "0\n", r"write \& for", r"[!@#$%^\&\&*]", "8\n"),
        ("[+--]", "1\n", r"write \- for", r"[+-\-]", "3\n"),
        ("[0-9]{2}+", "infinite\n", "character 9", "[0-9]{2}", "100\n"),
        ("[a~~b]", "2\n", r"write \~ for", r"[a\~\~b]", "3\n"),
    ] {
        let (note, counted) = count(bare);
        assert!(note.starts_with("note: ") && note.contains(escape), "{note}");
        assert_eq!((note.lines().count(), &*counted), (1, released));
        assert_eq!(count(escaped), (String::new(), meant.into()));
    }
    assert_eq!(count("[a-z--[aeiou]]"), (String::new(), "21\n".into()));
}

#[test]
fn strings_that_differ_in_their_last_character_are_all_listed() {
    let (ascii, wider) = (Vec::from_iter(' '..='~'), Vec::from_iter('{'..='\u{A5}'));
    for (class, last) in [("[ -~]", ascii), ("[{-\u{A5}]", wider)] {
        for start in ["", "é", &"x".repeat(28), &"x".repeat(40)] {
            let all = ('a'..='z')
                .flat_map(|one| last.iter().map(move |two| format!("{start}{one}{two}\n")));
            let expected = String::from_iter(all.skip(3).take(1000));
            let pattern = format!("regex:{start}[a-z]{class}");
            assert_eq!(
                run(&["list", &pattern, "--from", "3", "--count", "1000"], "").text(),
                expected
            );
        }
    }
}

#[test]
fn bounds_are_for_partitions_and_compositions() {
    assert_eq!(hfrank("list partition:7,2 --parts 2- --distinct", "").text(), "[5,2]\n[4,3]\n");
    hfrank("rank partition:7 --parts 2-5 1,6", "")
        .assert_fails(1, "column 1: this part is smaller");
    hfrank("rank partition:7 --distinct 1,5,1", "")
        .assert_fails(1, "column 5: element 1 is repeated");
    assert_eq!(hfrank("list partition:6 --parts 5,1,3 --length 2", "").text(), "[5,1]\n[3,3]\n");
    hfrank("rank composition:6 --parts 1,3,5 1,2,3", "")
        .assert_fails(1, "column 3: this part is not one");
    hfrank("count partition:6 --parts 1,000", "").assert_fails(2, "a list or one number");
    hfrank("count partition:6 --parts 1,3-5", "").assert_fails(2, "write a list as 1,2,5");
    hfrank("count setpartition:6 --parts 1,3", "").assert_fails(2, "must be a range");
    hfrank("rank setpartition:3 --parts 1-2 0,0,0", "")
        .assert_fails(1, "column 5: this element makes");
    hfrank("count partition:7,2 --length 2", "").assert_fails(2, "--length is for");
    for command in ["count perm:3 --parts 2", "kinds --parts 2"] {
        hfrank(command, "").assert_fails(2, "--parts is for");
    }
    for command in ["count composition:7 --distinct", "kinds --distinct"] {
        hfrank(command, "").assert_fails(2, "--distinct is for");
    }
}
