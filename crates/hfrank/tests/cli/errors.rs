//! Tests that ambiguous, invalid or oversized input is refused with the right exit status, and with
//! a message that gives the cause and the position.

use crate::{HFRANK, Outcome, hfrank};
use std::process::Command;

#[test]
fn bad_input() {
    for (command, input, words) in [
        (
            "unrank set",
            "1.2345E+20",
            "line 1, column 2: scientific notation is not exact: a spreadsheet",
        ),
        ("unrank set", "1,234", "column 2: a comma in a number is ambiguous"),
        ("unrank set -5", "", "argument 1, column 1: a natural number cannot be negative"),
        ("unrank set", "\n\nrank\n", "line 3, column 1: this looks like a header"),
        ("unrank set", "1\nagain\n1", "line 2, column 1: expected a digit"),
        ("unrank set", "1\0\n\0", "UTF-16 with no byte-order mark"),
        ("unrank set --input absent", "", "cannot read absent"),
        ("unrank perm:3", "6", "rank 6 is out of range: ranks count from 0, and the count is 6"),
        ("unrank set", "1\n#DIV/0!", "line 2, column 1: expected a digit, in \"#DIV/0!\""),
        ("rank fun", "1\t2\t\t", "column 5: an empty cell"),
        ("rank fun", "1,,2", "column 3: an empty cell"),
        ("rank fun", "1,2,,", "column 5: an empty cell"),
        ("rank fun", ";1", "column 1: an empty cell"),
        ("rank fun", "1\t\t2", "column 3: an empty cell"),
        ("rank fun", "\t1\t2", "column 1: an empty cell"),
        ("rank fun", "1,\"\",2", "an empty cell"),
        ("rank fun", "1,5;2,5", "ambiguous"),
        ("rank fun", "\"1,234\",5", "a comma in a number"),
        ("rank fun", "1 234,5", "a gap in a number"),
        ("rank fun", "[1,2", "column 1: the list does not end with"),
        ("rank fun", "[1,[2]]", "column 4: expected a digit"),
        ("rank cantor", "1,2,3", "the length is 3 and should be 2"),
        ("rank perm:3", "[0,\u{A0}1, 1]", "column 8: element 1 is repeated"),
        ("rank perm:3", "[3,1,2]", "pass --one-based"),
        ("rank perm", "[2,1]", "pass --one-based"),
        ("rank perm:3 --one-based", "[0,1,2]", "column 2: with --one-based, elements count from 1"),
        ("rank perm:3 --one-based", "[1,2,4]", "column 6: 4 is above 3"),
        ("rank perm:3 --one-based", "[1,2,2]", "element 2 is repeated"),
        ("rank ftuple", "[0]", "ftuple-total"),
        (
            "rank hfs",
            "{{}, {{}, {}}}",
            "column 11: element 0 is repeated (at position 1) in the node at root/1",
        ),
        (
            "rank hff --atoms 3",
            "(0x1 (2 17))",
            "column 9: 17 is not below 3 in the node at root/1/1; --atoms",
        ),
        ("rank hfs", "{∅,∅]", "column 5: this bracket does not match"),
    ] {
        hfrank(command, input).assert_fails(1, words);
    }
}

#[test]
fn bad_usage() {
    for (command, words) in [
        ("unrank prem:5 1", "did you mean perm:N or perm?"),
        ("unrank szudzick 1", "did you mean szudzik?"),
        ("unrank comb:5 1", "write it as comb:N,K"),
        ("unrank qqq 1", "`hfrank kinds` lists them"),
        ("unrank tuple:0 1", "at least one"),
        ("unrank set --atoms 2 1", "--atoms is for the tree kinds"),
        ("unrank hfs --one-based 1", "--one-based is for lists"),
        ("unrank cantor --items x 1", "--items is for"),
        ("draw perm:3 1", "draw takes a tree kind"),
        ("draw perm:3 1 --svg", "draw takes a tree kind"),
        ("draw tuple:1 1", "draw takes a tree kind"),
        ("list set --shuffle", "need --count"),
        ("list set --shard 1/2", "need --count"),
        ("list perm:3 --shard 0/2", "must be from 1 to N"),
        ("list perm:3 --shard 1/2 --shuffle", "same --seed"),
        ("sample set --count 1", "needs --below"),
    ] {
        hfrank(command, "").assert_fails(2, words);
    }
}

#[test]
fn a_batch_keeps_the_results_before_the_bad_line() {
    let outcome = hfrank("unrank perm:3", format!("0\r\n1\r\n{}\r\n2\r\n", "9".repeat(5000)));
    outcome.assert_fails(1, "line 3, column 1: rank …99999999 (16610 bits) is out of range");
    assert_eq!(outcome.stdout, b"[0,1,2]\n[0,2,1]\n");
    assert!(hfrank("unrank set", "9".repeat(5000) + "x").stderr.len() < 200);
}

#[test]
fn each_limit_has_a_flag() {
    for (command, input, flag, needed) in [
        ("rank set", "[99]", "--max-bits", 100),
        ("unrank perm:9", "0", "--max-elements", 9),
        ("unrank hfs", "42", "--max-nodes", 12),
        ("unrank hfs", "42", "--max-tree-bits", 14),
        ("unrank set", "1234", "--max-line-bytes", 4),
    ] {
        let refused = hfrank(&format!("{command} {flag} {}", needed - 1), input);
        refused.assert_fails(1, &format!("at least {needed}; raise it with {flag}"));
        assert!(refused.stdout.is_empty());
        assert_eq!(
            hfrank(&format!("{command} {flag} {needed}"), input).text(),
            hfrank(command, input).text()
        );
    }
}

#[cfg(target_os = "linux")]
fn in_shell(script: &str, input: &str) -> Outcome {
    Outcome::of(Command::new("sh").args(["-c", script, HFRANK]), input.as_bytes())
}

#[cfg(target_os = "linux")]
#[test]
fn astronomical_requests_are_refused_within_a_gibibyte() {
    let nested = "(".repeat(1_000_000) + &")".repeat(1_000_000);
    let shared = format!("({})", "(((() () (()) ())))".repeat(200));
    let singletons = Vec::from_iter((268_435_000..268_435_100).map(|atom| format!("{{{atom}}}")));
    let singletons = format!("{{{}}}", singletons.join(","));
    for (command, input, words) in [
        (
            "rank set",
            "[99999999999999]",
            "bits in one number: this needs at least 100000000000000; raise it with --max-bits",
        ),
        ("rank set", "[1180591620717411303424]", "at least 2^70; raise it with --max-bits"),
        ("rank pepis", "[1180591620717411303424,1]", "at least 2^70; raise it with --max-bits"),
        ("rank rle", "[4294967296]", "--max-bits"),
        (
            "unrank tuple:99999999999",
            "1",
            "elements in one list: this needs at least 99999999999; raise it with --max-elements",
        ),
        ("unrank perm:4000000000", "1", "--max-elements"),
        ("list perm:4000000000", "", "--max-elements"),
        ("count perm:30000000", "", "--max-bits"),
        ("rank hff", &nested, "--max-bits"),
        ("rank hff-ftuple-total", &nested, "--max-tree-bits"),
        ("rank hff", &shared, "--max-bits"),
        ("rank hfs --atoms 300000000", &singletons, "--max-bits"),
        ("rank set --max-bits 999999999999999", "[99999999999999]", "out of memory"),
    ] {
        in_shell(&format!("ulimit -v 1048576; exec \"$0\" {command}"), input)
            .assert_fails(1, words);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_and_a_closed_pipe_is_not() {
    for command in
        ["unrank set 1", "list set", "kinds", "completions bash", "--help", "draw hfs 42"]
    {
        in_shell(&format!("exec \"$0\" {command} > /dev/full"), "")
            .assert_fails(1, "cannot write the output");
    }
    let outcome = in_shell("(\"$0\" list set; echo status $? >&2) | head -n 2", "");
    assert_eq!(outcome.stderr, "status 0\n");
    assert_eq!(outcome.text(), "[]\n[0]\n");
}

#[cfg(target_os = "linux")]
#[test]
fn refused_threads_leave_the_work_to_one() {
    let outcome =
        in_shell("ulimit -v 1048576; RUST_MIN_STACK=2000000000 exec \"$0\" count perm:20000", "");
    // 20000! has 77,338 digits.
    assert_eq!(outcome.text().trim_end().len(), 77_338);
}
