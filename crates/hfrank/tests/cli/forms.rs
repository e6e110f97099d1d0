//! Tests that the many ways of typing and saving a number, list, tree or file all give the same
//! result as the canonical form.

use crate::{file, hfrank};

#[track_caller]
fn all_give(command: &str, forms: &[&str], expected: &str) {
    for form in forms {
        assert_eq!(hfrank(command, form).text().trim_end(), expected, "{form:?}");
    }
}

#[test]
fn numbers() {
    let forms = [
        "42",
        "0x2A",
        "0X2a",
        "0b10_1010",
        "4_2",
        "+42",
        "0042",
        "\"42\"",
        "'42'",
        "“42”",
        "\u{A0} 42\t",
        "42 # so",
        "42,",
    ];
    all_give("unrank SET", &forms, "[1,3,5]");
}

#[test]
fn lists() {
    let forms = [
        "[1,4,0,2,3]",
        "(1, 4, 0, 2, 3)",
        "{1;4;0;2;3}",
        "1 4  0 2 3",
        "1\t4\t0\t2\t3",
        "[ 1 4 0 2 3 ]",
        "1,4,0,2,3,",
        "[1,4,0,2,3, ]",
        "1\u{A0}4\u{A0}0\u{A0}2\u{A0}3",
        "\"1\",\"4\",\"0\",\"2\",\"3\"",
        "\"1,4,0,2,3\"",
        "\"[1, 4, 0, 2, 3]\"",
        "[\"1\", \"4\", \"0\", \"2\", \"3\"]",
        "'1' '4' '0' '2' '3'",
        "0x1,\t0b100,+0,02,3 # note",
        "1 \t 4\t0\t2\t3\t",
    ];
    all_give("rank Perm:5", &forms, "42");
    all_give(
        "rank perm:5 --one-based",
        &["[2,5,1,3,4]", "c(2, 5, 1, 3, 4)", "Vecsmall([2, 5, 1, 3, 4])"],
        "42",
    );
    all_give("rank set", &["[]", "{ }", "()", "∅"], "0");
}

#[test]
fn trees() {
    let forms = [
        "{{},{{}}}",
        "(() (()))",
        "[[],[[]]]",
        "{∅, {∅}}",
        "F [F [],F [F []]]",
        "{{{}},{},}",
        "\"{{},{{}}}\"",
        "{{}{{}}}",
    ];
    all_give("rank hfs", &forms, "3");
    all_give("rank hfs", &["∅"], "0");
    all_give("rank hff --atoms 3", &["F [F [],A 2]", "(() 2)"], "75");
}

#[test]
fn dyck_words_as_brackets() {
    // As bits, the word of rank 0 is 1010 and the word of rank 1 is 1100.
    all_give("rank dyck:2", &["()()", "[][]", "( ) ( )"], "0");
    all_give("rank dyck:2", &["(())", "{{}}", "\"(())\" # nested", "word\n(())"], "1");
    all_give("rank dyck:1", &["()"], "0");
    all_give("rank dyck:0", &["()", "[]"], "0");
    hfrank("rank dyck:1", "[]").assert_fails(1, "the length is 0");
    hfrank("rank dyck:2", " ())(").assert_fails(1, "line 1, column 4");
    hfrank("rank dyck:2", "([])").assert_fails(1, "expected a digit");
}

#[test]
fn a_sum_of_no_digits() {
    assert_eq!(
        hfrank("list sum:0", "").text() + &hfrank("list submultiset:0", "").text(),
        "[]\n[]\n"
    );
    assert_eq!(hfrank("rank sum:0 []", "").text(), "0\n");
    assert_eq!(hfrank("count sum:1", "").text(), "0\n");
}

#[test]
fn utf16_is_never_repaired() {
    let saved = |units: &[u16]| {
        Vec::from_iter([0xFEFF].iter().chain(units).flat_map(|it| it.to_le_bytes()))
    };
    let rank = "rank regex:[a\u{FFFD}\u{1F600}]*";
    for empty in [&saved(&[])[..], b"\xFE\xFF", b"\xEF\xBB\xBF"] {
        assert_eq!(hfrank(rank, empty).text() + &hfrank("unrank set", empty).text(), "");
    }
    assert_eq!(hfrank(rank, saved(&[0xFFFD, 10, 0xD83D, 0xDE00])).text(), "2\n3\n");
    // The file is long enough for a surrogate pair to be split between two reads.
    let long = saved(&[0xD83D, 0xDE00, 10].repeat(20_000));
    assert!(hfrank(&format!("{rank} --input {}", file(long)), "").text() == "3\n".repeat(20_000));
    let odd = [saved(&[97]), vec![97]].concat();
    for malformed in [saved(&[97, 0xD83D]), saved(&[97, 0xD83D, 97]), saved(&[97, 0xDE00]), odd] {
        for command in [rank, &format!("{rank} --columns 1"), "reveal"] {
            hfrank(command, &malformed)
                .assert_fails(1, "line 1, column 2: this is malformed UTF-16");
        }
    }
}

#[test]
fn files() {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        "\u{FEFF}1\r\n2\r\n".encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let forms: [&[u8]; 9] = [
        b"1\n2",
        b"1\r\n2\r\n",
        b"1\r2\r",
        b"\xEF\xBB\xBF1\n2\n",
        b"\n# ranks, in Latin-1: \xE9\n1\n  \n\xC2\xA0\n2\n\n",
        b"rank\n1\n2\n",
        b"\xEF\xBB\xBF# export\r\n\"rank\"\r\n1\r\n2",
        &utf16(u16::to_le_bytes),
        &utf16(u16::to_be_bytes),
    ];
    for form in forms {
        assert_eq!(hfrank("unrank set", form).text(), "[0]\n[1]\n", "{form:?}");
        assert_eq!(
            hfrank(&format!("unrank set --input {}", file(form)), "").text(),
            "[0]\n[1]\n",
            "{form:?}"
        );
    }
    assert_eq!(hfrank("rank cantor", "x,y\n0,1").stderr, "note: line 1: skipped as a header\n");
    assert_eq!(hfrank("unrank set", "").text(), "");
}
