//! Tests of `--items`, which puts names in place of the numbers in a list, and of `hide` and
//! `reveal`, which store a message in the order of such names.

use crate::{file, hfrank};

const AWKWARD: &str = "Smith, John\nsay \"hi\"\n007\n1e5\nC#\n\"#1\"\n(a)\nback\\slash\n'quoted'\nx;y\n[\"007\"]\n\" padded \"\nÅ\tø\n";

#[test]
fn names_stay_text_and_read_back() {
    let items = file(AWKWARD);
    let first = r##"["Smith, John","say \"hi\"","007","1e5","C#","#1","(a)","back\\slash","'quoted'","x;y","[\"007\"]"," padded ","Å\tø"]"##;
    assert_eq!(hfrank(&format!("unrank perm:13 0 --items {items}"), "").text().trim_end(), first);
    for (kind, count) in [("perm:13", 200), ("kperm:13,1", 13), ("comb:13,2", 78), ("set", 200)] {
        let values = hfrank(&format!("list {kind} --count {count} --items {items}"), "").text();
        let ranks: Vec<String> = (0..count).map(|rank| format!("{rank}\n")).collect();
        assert_eq!(
            hfrank(&format!("rank {kind} --items {items}"), values).text(),
            ranks.concat(),
            "{kind}"
        );
    }
}

#[test]
fn names_as_people_type_them() {
    let items = file("\u{FEFF}# cities\r\nOslo \r\n\r\nNew\u{A0}York\r\n\"Washington, D.C.\"");
    for form in [
        r#"New York,"Washington, D.C.",Oslo"#,
        "New York;\"Washington, D.C.\";Oslo;",
        "New York\tWashington, D.C.\tOslo",
        "[\"New York\", \"Washington, D.C.\", \"Oslo\"] # note",
        "['New York', 'Washington, D.C.', 'Oslo']",
        r#""New York" "Washington, D.C." Oslo"#,
    ] {
        assert_eq!(hfrank(&format!("rank perm:3 --items {items}"), form).text(), "3\n", "{form}");
    }
    assert_eq!(
        hfrank(&format!("rank kperm:3,1 --items {items}"), "Washington, D.C.").text(),
        "2\n"
    );
}

#[test]
fn errors_name_the_item() {
    let abc = file("a\nb\nc\n");
    for (kind, input, words) in [
        ("perm:3", "a b b", "column 5: the item \"b\" is repeated; the item \"c\" is missing"),
        ("perm:3", "a c", "the item \"b\" is missing"),
        ("perm:3", "a b c a", "the item \"a\" is repeated"),
        ("perm:3", "a b z", "column 5: \"z\" is not one of the items"),
        ("multiperm:2,1,1", "a b c c", "the item \"c\" is repeated; the item \"a\" is missing"),
        ("comb:3,2", "c c", "the item \"c\" is repeated"),
        ("perm:4", "a b c", "is 3, but this kind needs 4"),
    ] {
        hfrank(&format!("rank {kind} --items {abc}"), input).assert_fails(1, words);
    }
    hfrank(&format!("unrank set 8 --items {abc}"), "").assert_fails(1, "more than the 3 items");
    hfrank(&format!("hide {}", file("a\nb\na")), "")
        .assert_fails(1, "line 3, column 1: the item \"a\" is repeated");
    hfrank(&format!("hide {}", file(b"a\ncaf\xE9")), "")
        .assert_fails(1, "line 2, column 4: this is not UTF-8");
}

#[test]
fn messages_come_back_exactly() {
    let cards = file((1..=52).map(|card| card.to_string() + "\n").collect::<String>());
    let messages: [(&str, &[u8]); 5] = [
        (&cards, b""),
        (&cards, b"\0\0a\r\n"),
        (&cards, &[255; 28]),
        (&cards, &[0; 28]),
        (&file(AWKWARD), b"\xFFhi"),
    ];
    for (items, message) in messages {
        let order = hfrank(&format!("hide {items}"), message).text();
        assert_eq!(hfrank("reveal", &order).stdout, message);
        assert_eq!(hfrank("reveal", order.replace('\n', " \r\n")).stdout, message);
    }
    hfrank(&format!("hide {cards}"), [0; 29])
        .assert_fails(1, "the message has 29 bytes and these items hold 28");
    // The expected order is from more-itertools' `nth_permutation`. It must never change, because
    // users store such orders.
    assert_eq!(
        hfrank(&format!("hide {}", file("9\n8\n7\n6\n5\n4\n3\n2\n1\n0")), "hi").text(),
        "0\n1\n7\n4\n5\n9\n3\n8\n2\n6\n"
    );
}

#[test]
fn a_line_that_is_a_value_is_never_a_comment() {
    let rank = format!("rank product:2,2 --items {}", file("a\n\"#\"\n"));
    let outcome = hfrank(&rank, "a a\n# a\na #\n  #,#\n# a # note\n");
    assert_eq!(outcome.stderr, "");
    assert_eq!(outcome.text(), "0\n2\n1\n3\n2\n");
    let outcome = hfrank(&rank, "# results\n# a a\na a\n");
    assert_eq!(outcome.stderr.matches("skipped as a comment").count(), 2);
    assert_eq!(outcome.text(), "0\n");

    let rank = format!("rank set --items {}", file("C\nC#\n\"#1\"\n"));
    let outcome = hfrank(&rank, "# languages\n#1\nC# # the sharp one\n#1,C\n");
    assert_eq!(outcome.stderr, "");
    assert_eq!(outcome.text(), "4\n2\n5\n");
}

#[test]
fn a_comment_among_items_gets_a_note_where_no_count_would_catch_it() {
    let items = file("a\n#1\nb\n#2\n");
    for command in ["unrank set 3 --items", "unrank perm 3 --items", "hide"] {
        let outcome = hfrank(&format!("{command} {items}"), "");
        assert!(
            outcome.stderr.starts_with(&format!("note: {items}: line 2: skipped as a comment"))
        );
        assert_eq!((outcome.status, outcome.stderr.lines().count()), (Some(0), 1));
    }
    assert!(hfrank("reveal", "a\n#1\nb\n").stderr.starts_with("note: line 2: skipped"));
    assert_eq!(hfrank(&format!("unrank perm:2 1 --items {items}"), "").stderr, "");
}

#[test]
fn an_item_matches_however_its_accents_are_saved() {
    let (composed, decomposed) = ("ábaco", "a\u{301}baco");
    for (saved, typed) in [(decomposed, composed), (composed, decomposed)] {
        let flags = format!("perm:2 --items {}", file(format!("{saved}\nabeja")));
        assert_eq!(hfrank(&format!("rank {flags}"), format!("abeja {typed}")).text(), "1\n");
        assert_eq!(
            hfrank(&format!("unrank {flags} 1"), "").text(),
            format!("[\"abeja\",\"{saved}\"]\n")
        );
    }
    // If a file has both spellings, each matches only its own item.
    let both = format!("rank perm:2 --items {}", file(format!("{decomposed}\n{composed}")));
    assert_eq!(hfrank(&both, format!("{composed} {decomposed}")).text(), "1\n");
}

#[test]
fn hide_warns_where_composing_would_change_the_order() {
    let hide = |items: &str| hfrank(&format!("hide {}", file(items)), "");
    let outcome = hide("a\u{301}baco\nabeja\ncasa");
    assert!(outcome.stderr.starts_with("warning: composing the accents"), "{}", outcome.stderr);
    assert_eq!(outcome.text(), "abeja\na\u{301}baco\ncasa\n");
    assert_eq!(hide("a\u{301}baco\nabeja").stderr + &hide("ábaco\nabeja\ncasa").stderr, "");
}

#[test]
fn filler_among_items_is_dropped_only_where_it_would_be_refused() {
    for (kind, items, value) in [
        ("perm:2", "```text\na\n,,\nb\n```", "[\"b\",\"a\"]"),
        ("set", "```text\na\n```", "[\"a\"]"),
        ("perm:2", "a\n,", "[\",\",\"a\"]"),
        ("set", "```\n,\n\"\"\na\n```", "[\",\"]"),
    ] {
        let flags = format!("{kind} --items {}", file(items));
        assert_eq!(hfrank(&format!("unrank {flags} 1"), "").text().trim_end(), value);
        assert_eq!(
            hfrank(&format!("rank {flags}"), format!("```\n{value}\n;;\n```")).text(),
            "1\n"
        );
    }
}
