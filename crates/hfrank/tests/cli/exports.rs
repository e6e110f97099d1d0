//! Tests of files as other programs export them: with headers, code fences, empty rows, markers of
//! missing values, and whole numbers written as floats.

use crate::{file, hfrank};

#[test]
fn leading_labels_are_skipped_with_one_note() {
    for (header, lines) in [
        ("V1,V2", "line 1"),
        ("\"V1\",\"V2\"", "line 1"),
        ("x1;x2", "line 1"),
        ("a1\tb1", "line 1"),
        ("V1 V2", "line 1"),
        ("x[0],x[1]", "line 1"),
        (",col12", "line 1"),
        ("% pairs", "line 1"),
        ("None,Some", "line 1"),
        ("EU,NA", "line 1"),
        ("'','x','y'", "line 1"),
        ("Table 1", "line 1"),
        ("A list of 2 pairs (2024)", "line 1"),
        ("Größe 1;Höhe 1", "line 1"),
        ("sep=;\nx;y", "lines 1 to 2"),
        ("Pairs of 2024;\n;\n\nx1;x2\ncm;cm", "lines 1 to 5"),
        ("```csv\nx,y\n# note\nfirst,second", "lines 2 to 4"),
    ] {
        let outcome = hfrank("rank bitmerge", format!("{header}\n60,26\n0,1\n"));
        assert_eq!(outcome.stderr, format!("note: {lines}: skipped as a header\n"), "{header}");
        assert_eq!(outcome.text(), "2008\n2\n");
    }
    assert_eq!(hfrank("unrank set", "V1\n42").text(), "[1,3,5]\n");
    hfrank("rank perm:2", "a,b\nb,a").assert_fails(1, "line 1, column 1: this looks like a header");
}

#[test]
fn what_may_be_a_mistyped_value_is_an_error() {
    for first in [
        "ab12",
        "4x2",
        "l2",
        "O1",
        "q42",
        "inf",
        "x,1",
        "ab12,cd34",
        "l 4 0 2 3",
        "list(1, 2)",
        "c(1, 2",
        "F [F []",
        "A 2",
        "```1```",
    ] {
        for (before, number) in [("", 1), ("title\n", 2)] {
            let outcome = hfrank("rank fun", format!("{before}{first}\n1,2"));
            outcome.assert_fails(1, &format!("error: line {number}, column"));
        }
    }
    hfrank("unrank set", "title\nff\n1").assert_fails(1, "line 2, column 1: expected a digit");
}

#[test]
fn only_what_looks_like_a_header_is_advised_to_be_one() {
    let names = format!("rank perm:2 --items {}", file("Ann Lee\nBo"));
    for (command, input, lines) in [
        ("rank fun", "ab12,cd34\n1,2", Some(1)),
        ("rank fun", "id,2023,2024\n1,2,3", Some(1)),
        ("rank fun", ",0,1\n0,2,1", Some(1)),
        ("rank fun --columns 2-", ",x,y\n0,2,1", None),
        ("rank fun --header 1", "x,y\ncm,cm\n1,2", Some(2)),
        ("rank fun --header 1 --columns 2", "x,y\ncm,cm\n1,2", Some(2)),
        (&names, "first,second\nBo,Ann Lee", Some(1)),
        (r"rank regex:[A-Z]\d", "code\nA1", Some(1)),
        (r"rank regex:[A-Z]\d --columns 2", "id,code\n1,A1", Some(1)),
        (&names, "Bo,Bob", None),
        (&names, "Ann Lee", None),
        ("rank regex:[a-z]{3}", "abcd", None),
        ("rank regex:[a-z]{3} --header 1", "word\nAbc", None),
        ("rank fun --columns 2", "alice,-1", None),
        ("rank fun --columns x", "n,x\nalice,l2", None),
        ("unrank set", "1\nx", None),
    ] {
        let stderr = hfrank(command, input).stderr;
        let advised = stderr.split_once("pass --header ").map(|(_, it)| it.trim().parse().unwrap());
        assert_eq!(advised, lines, "{command}: {stderr}");
    }
    for first in ["-1,0", "NaN,NaN", "0,1,2", "0,0", "4x2,1", "inf,1", "c(1, 2", ",1"] {
        for (flags, before) in [("", ""), ("", "x,y\n"), (" --header 1", "x,y\n")] {
            let outcome = hfrank(&format!("rank perm:2{flags}"), format!("{before}{first}\n0,1"));
            outcome.assert_fails(1, "column");
            assert!(!outcome.stderr.contains("--header"), "{}", outcome.stderr);
        }
    }
}

#[test]
fn values_that_start_with_a_letter_are_no_header() {
    for (command, value, rank) in [
        ("rank set", "c(1, 3, 5)", "42"),
        ("rank set", "Vecsmall([1, 3, 5])", "42"),
        ("rank set", "\"array([1, 3, 5])\"", "42"),
        ("rank set", "Ø", "0"),
        ("rank hfs", "F [F [],F [F []]]", "3"),
        ("rank hff --atoms 3", "A 2", "2"),
        ("rank hff --atoms 3", "A2", "2"),
    ] {
        for before in ["", "title\n"] {
            assert_eq!(hfrank(command, format!("{before}{value}")).text().trim_end(), rank);
        }
    }
}

#[test]
fn filler_is_skipped_anywhere() {
    let outcome = hfrank("rank bitmerge", "```text\n60,26\n\n0,1\n;;\n\"\",\"\"\n , \n```\n~~~");
    assert_eq!(outcome.stderr, "");
    assert_eq!(outcome.text(), "2008\n2\n");
    assert_eq!(hfrank("rank regex:a* --json", "```json\n\"\"\n,\n\"a\"\n```").text(), "0\n1\n");
    assert_eq!(hfrank("rank regex:,*", ",,\n\n").text(), "2\n0\n");
}

#[test]
fn the_gaps_in_a_single_column_get_one_note() {
    let outcome = hfrank("unrank range:9", "1\n\"\"\n2\n\"\"\n");
    let note =
        "skipped as empty, as are later lines like it; this is how pandas writes a missing value";
    assert_eq!(outcome.stderr, format!("note: line 2: {note}\n"));
    assert_eq!(outcome.text(), "1\n2\n");
}

#[test]
fn a_missing_value_is_named() {
    for mark in ["NaN", "nan", "NA", "null", "NULL", "#N/A", "<NA>", "None", "NaT", "Err:502"] {
        for (command, input, place) in [
            ("unrank set", format!("{mark}\n1"), "line 1, column 1"),
            ("unrank set", format!("rank\n\"{mark}\"\n1"), "line 2, column 2"),
            ("rank fun", format!("{mark},{mark}\n1"), "line 1, column 1"),
            ("rank fun", format!("{mark} {mark}\n1"), "line 1, column 1"),
            ("rank fun", format!("1\n[1,2,{mark}]"), "line 2, column 6"),
            ("rank hfs", format!("{mark}\n{{}}"), "line 1, column 1"),
        ] {
            hfrank(command, input).assert_fails(1, &format!("{place}: this marks a missing value"));
        }
    }
}

#[test]
fn a_header_of_so_many_lines() {
    let outcome = hfrank("rank perm:3 --header 1", "0,1,2\n2,1,0\n");
    assert_eq!((&outcome.stderr[..], &outcome.stdout[..]), ("", &b"5\n"[..]));
    assert_eq!(hfrank("unrank set --header 3", b"\0\xFF\r\n\r\n1\r\n2").text(), "[1]\n");
    assert_eq!(hfrank("rank regex:a* --header 1", "aaa\naa").text(), "2\n");
    hfrank("unrank set --header 0", "rank\n1")
        .assert_fails(1, "line 1, column 1: expected a digit");
    hfrank("unrank set --header 3", "1\n2")
        .assert_fails(1, "skips 3 lines, but the input has only 2");
    hfrank("unrank set --header 1 42", "").assert_fails(2, "cannot be used with");
}

#[test]
fn floats_that_are_exact() {
    for form in ["42.0", "42.00", "+42.0000", "4.200000000000000000e+01", "4.2E1", "420e-1"] {
        assert_eq!(hfrank("unrank set", form).text(), "[1,3,5]\n", "{form}");
    }
    for form in
        ["1.0,4.0,0.0,2.0,3.0", "1.00e+00 4.00e+00 0.00e+00 2.00e+00 3.00e+00", "[1. 4. 0. 2. 3.]"]
    {
        assert_eq!(hfrank("rank perm:5", form).text(), "42\n", "{form}");
    }
    let floats = "0.000\n1234.000\n9007199254740991.0\n9.007199254740991000e+15\n0.0e-999";
    let whole = "0\n1234\n9007199254740991\n9007199254740991\n0\n";
    assert_eq!(hfrank("unrank range:0xFFFFFFFFFFFFFF", floats).text(), whole);
}

#[test]
fn floats_that_may_not_be() {
    for (form, cause) in [
        ("9007199254740992.0", "from 2^53 up may have been rounded"),
        ("1.000000000000000000e+17", "from 2^53 up may have been rounded"),
        ("1.000", "it may group digits or start decimals"),
        ("12.345", "it may group digits or start decimals"),
        ("1.2345E+20", "scientific notation is not exact"),
        ("1.23457E+11", "scientific notation is not exact"),
        ("1e2147483647", "scientific notation is not exact"),
        ("3.5", "not a whole number"),
        ("3.000000000000000001e+00", "not a whole number"),
        ("1e-999", "not a whole number"),
        ("-3.0", "cannot be negative"),
        ("1. 2 3", "it may group digits or start decimals"),
        ("1,000.0", "it may group digits or start decimals"),
    ] {
        hfrank("rank fun", form).assert_fails(1, cause);
    }
    hfrank("unrank set --max-bits 5", "42.0").assert_fails(1, "--max-bits");
}
