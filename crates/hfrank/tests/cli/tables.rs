//! Tests of tables whose cells contain brackets, spaces, `#` or line ends, and of the tables that
//! Markdown and databases use.

use crate::{file, hfrank};

#[test]
fn a_bracket_in_another_cell_moves_no_column() {
    for (columns, table) in [
        ("x", "a,b,x,z\n(,),1,2"),
        ("x", "a,b,x,y,z\n(sad,ok :),1,2,3"),
        ("x", "a,b,x,z\n(7,8),1,2"),
        ("x", "a,x,z\n[,1,]"),
        ("3", "a,b,x,z\n[7,8],1,2"),
        ("3", "(,),1,2"),
        ("3", "(sad,ok :),1,2,3"),
        ("2", "(a 7 b,1,2"),
        ("2", "5\" disk,1,2"),
        // An unquoted list is one cell if splitting it would make the row wider than the header.
        ("x", "list,x,z\n[7,8,9],1,2"),
        ("x", "note,x\n(so: a, b),1"),
        ("x", "list,x,z\n[7,8],1"),
        ("2", "[7,8,9],1,2"),
        ("2", "(a, b),1,2"),
        ("3", "n k x my note\n(a b) 7 1 c"),
        ("2", "[\"a,\",\"b\"],1,2"),
        ("2", "(so: a, b),1"),
    ] {
        assert_eq!(
            hfrank(&format!("unrank range:9 --columns {columns}"), table).text(),
            "1\n",
            "{table}"
        );
    }
    hfrank("unrank range:9 --columns x", "a,b,x,z\n(,),y1z,2\n(,),1,2").assert_fails(1, "line 2");
}

#[test]
fn one_column_is_not_split() {
    // Shorter strings come first, so the rank of a string is its value in bijective base 54. The
    // digits 1 to 54 are the characters of `alphabet`, in order.
    let alphabet = Vec::from_iter([' ', ';'].into_iter().chain('A'..='Z').chain('a'..='z'));
    let rank = |text: &&str| {
        let digit = |c| alphabet.iter().position(|&it| it == c).unwrap() as u64 + 1;
        text.chars().fold(0, |rank, c| rank * 54 + digit(c)).to_string() + "\n"
    };
    for (flags, header, rows) in [
        ("1 --header 1", "name\n", &["Ann Lee", "Bo"][..]),
        ("1 --header 1", "name\n", &["Bo", " Cy ", " ", "Lee; Ann"]),
        ("1 --header 1", "full name\n", &["Bo", "Ann Lee"]),
        ("1 --header 1", "full name\n", &["Jo Ann Lee", "Bo"]),
        ("1 --header 1", "name,age\n", &["Ann Lee", "Bo"]),
        ("1", "", &["Bo", "Ann Lee"]),
        ("name", "name\n", &["a", " ", "b"]),
    ] {
        let command = format!(r"rank regex:[A-Za-z\x20;]* --columns {flags}");
        let expected = String::from_iter(rows.iter().map(rank));
        assert_eq!(
            hfrank(&command, header.to_owned() + &rows.join("\n")).text(),
            expected,
            "{rows:?}"
        );
    }
    hfrank("rank regex:[A-Za-z]+ --columns 1 --header 1", "name\nAnn Lee")
        .assert_fails(1, "column 4");
    assert_eq!(hfrank("rank set --columns 1", "members\n1 3 5").text(), "42\n");
    assert_eq!(hfrank("unrank set --columns 1", "Ranks\n42 first").text(), "[1,3,5]\n");
    assert_eq!(hfrank("rank regex:[a-z] --columns 1", "b 1\nc 2").text(), "1\n2\n");
}

#[test]
fn a_cell_may_be_a_hash_or_blank() {
    for (columns, header) in [("x", "k\tx\n"), ("x", "#\tx\n"), ("2", "k\tx\n"), ("2", "")] {
        let command = format!("unrank range:9 --columns {columns}");
        assert_eq!(
            hfrank(&command, format!("{header}#\t4\n1\t5\n#\t7\n# no\n2\t6")).text(),
            "4\n5\n7\n6\n"
        );
        hfrank(&command, format!("{header}1\t5\n#\tNaN")).assert_fails(1, "missing value");
    }
    assert_eq!(
        hfrank(r"rank regex:[a\x20]* --columns s", "k\ts\n\t \n\t\n1\ta\n \n").text(),
        "1\n0\n2\n"
    );
}

#[test]
fn a_quoted_cell_may_have_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        for (flags, table) in [
            (" --columns x,y", "x,note,y\n60,\"a\n\n# b, \"\"c\"\"\n\",26\n0,,1"),
            (" --columns x,y", "\"a\nb\";x;y\n\"c\nd\";60;26\ne;0;1"),
            (" --columns 2,3", "\"a\nb\"\t60\t26\t\"c\nd\"\ne\t0\t1\tf"),
            (" --columns 1,2 --header 1", "\"x\n(m)\",y\n60,26\n0,1"),
            (" --columns 1,2 --header 2", "\"x\n(m)\",y\n60,26\n0,1"),
            (" --columns 2", "k,pair\na,\"[60\n 26]\"\nb,[0 1]"),
            ("", "\"x\n(m)\",y\n60,26\n0,1"),
            ("", "\"[60\n 26]\"\n[0 1]"),
            // These quotes start no cell.
            ("", "\"Pairs\n60,26\n\"0\",1"),
            ("", "60,26 # a, \"b\n0,1 # c\""),
            (" --columns 1,2", "# a,\"b\n60,26,c\n0,1,d\""),
        ] {
            let ranks = hfrank(&format!("rank bitmerge{flags}"), table.replace('\n', end));
            assert_eq!(ranks.text(), "2008\n2\n", "{table}");
        }
    }
    // The strings of ranks 0 to 5 are "", LF, CR, LF LF, LF CR and CR LF.
    assert_eq!(
        hfrank(r"rank regex:[\n\r]* --columns s", "s\n\"\n\"\n\"\r\"\n\"\r\n\"").text(),
        "1\n2\n5\n"
    );
    let endless = format!("1,\"a\n{}", "2,b\n".repeat(100));
    hfrank("unrank set --columns 1 --max-line-bytes 99", endless)
        .assert_fails(1, "line 1: over the limit");
}

#[test]
fn markdown() {
    for (flags, table) in [
        ("", "| x | y |\n|---|---|\n| 60 | 26 |\n| 0 | 1 |"),
        ("", "# Pairs\n\nTwo of them:\n\n|   0 |   1 |\n|----:|:-:|\n|60|`26`|\n|0|1"),
        ("", "x | y\n-|-\n60 | 26\n0 | 1"),
        ("", "```\n| pair |\n| --- |\n| [60, 26] |\n| 0 1 |\n```"),
        ("", "+---+---+\n| x | y |\n+---+---+\n| 60 | 26 |\n| 0 | 1 |\n+---+---+"),
        (" --header 1", "| x | y |\n|---|---|\n| 60 | 26 |\n| 0 | 1 |"),
        (" --columns x,y", "+--+\n| x | y |\n|-+-|\n| 60 | 26 |\n| 0 | 1 |\n+--+"),
        (" --header 2", "| x | y |\n|---|---|\n| 60 | 26 |\n| 0 | 1 |"),
        (
            " --columns x,y",
            "|  | y | a, b | x |\n|-|-|-|-|\n| 0 | 26 | \"c \\| d | 60 |\n| 1 | 1 | ( | 0 |",
        ),
        (" --columns 2-", "name | x | y\n---|---|---\nalice | 60 | 26\nbob | 0 | 1"),
    ] {
        assert_eq!(hfrank(&format!("rank bitmerge{flags}"), table).text(), "2008\n2\n", "{table}");
    }
    let table = "| p | q |\n|---|---|\n| b | a\\|c |";
    assert_eq!(hfrank(&format!("rank perm:2 --items {}", file("a|c\nb")), table).text(), "1\n");
    assert_eq!(hfrank(r"rank regex:b|a\|c --columns q", table).text(), "1\n");
    hfrank("unrank set", table).assert_fails(1, "this table has 2 columns, so pick one");
    hfrank("rank fun", "| x | y |\n|---|---|\n| 1 | 2 |\n| - | - |")
        .assert_fails(1, "line 4, column 3");
}

#[test]
fn what_databases_and_spreadsheets_add_is_no_row() {
    for (flags, table) in [
        ("range:9", " n \n---\n 1\n(1 row)\n"),
        ("range:9 --columns x", " n | x \n---+---\n a | 1\n(1 row)\n"),
        ("range:9 --columns 2", "+---+---+\n| n | x |\n+---+---+\n| 7 | 1 |\n+---+---+\n"),
        ("range:9 --columns x", "id  x\n--  -\n7   1\n"),
    ] {
        assert_eq!(hfrank(&format!("unrank {flags}"), table).text(), "1\n", "{table}");
    }
    // The empty string has the rank 0, and "-" has 1.
    for (columns, table) in [("2", "sep=;\n1;a\n"), ("s", "id  s\n--  --\n1   a\n")] {
        assert_eq!(hfrank(&format!("rank regex:[a-]* --columns {columns}"), table).text(), "2\n");
    }
    for error in ["#NV", "#WERT!", "#ERROR!,4", "#¡VALOR!", "#ЗНАЧ!"] {
        hfrank("unrank range:9", format!("5\n{error}\n7")).assert_fails(1, "line 2");
    }
    assert_eq!(hfrank("unrank range:9", "5\n#TODO! more\n#####\n7").text(), "5\n7\n");
}

#[test]
fn a_name_of_two_lines_has_a_note() {
    let outcome = hfrank(&format!("unrank set 4 --items {}", file("\"a\nb\"\nRome\n")), "");
    assert!(outcome.stderr.contains("line 1: this quote does not end"), "{}", outcome.stderr);
}
