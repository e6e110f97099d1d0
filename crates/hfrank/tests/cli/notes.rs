//! Tests that an ambiguous row of a table gets a note with its line number on standard error, and
//! that an ordinary row gets no note.

use crate::hfrank;

#[test]
#[expect(clippy::too_many_lines, reason = "it is one table of cases")]
fn each_doubt_has_its_note() {
    for (flags, table, values, note) in [
        (
            " --columns 2 --header 1",
            "k,x\na,7\nb,1,234",
            "7 1",
            "line 3: this row has 3 cells and the header has 2",
        ),
        (
            " --columns 1 --header 1",
            "x\n1,234\n7",
            "1 7",
            "line 2: this row has 2 cells and the header has 1",
        ),
        (" --columns 2 --header 1", "k,x,note\nb,1,234,", "1", "line 2: this row has 4 cells"),
        (
            " --columns 2",
            "a,7\nb,1,234",
            "7 1",
            "line 2: this row has 3 cells and the first row has 2",
        ),
        (" --columns 2", "a,7\n,\n,\nb,1\n,", "7 1", "lines 2 to 3: skipped as empty"),
        (" --columns 2", "a\t7\n\t\nb\t1", "7 1", "line 2: skipped as empty"),
        (" --columns x --header 1", "x\n7\n\n1\n\n", "7 1", "line 3: skipped as empty"),
        (" --columns 2 --header 2", "|k|x|\n|-|-|\n| | |\n|b|1|", "1", "line 3: skipped as empty"),
        ("", "7\n;;\n1", "7 1", "line 2: skipped as empty"),
        (
            " --columns 2",
            "a,7\nb,1\nTotal,8\n,",
            "7 1 8",
            "line 3: this row is labelled as a total",
        ),
        (
            " --columns 3",
            "0,a,7\n1,\"GRAND TOTAL:\",7",
            "7 7",
            "line 2: this row is labelled as a total",
        ),
        (" --columns 2", "a,7\n# of cats,1", "7", "line 2: skipped as a comment"),
        (" --columns 2", "# 1,7\nb,1", "1", "line 1: skipped as a comment"),
        (
            " --columns 2",
            "a,7,3;4\nb,1,5;6",
            "4 6",
            "line 1: this row and all later rows are split at semicolons",
        ),
        (
            " --columns 2",
            "a,7,p;q\nb,1,r",
            "7 1",
            "line 1: this row and all later rows are split at commas",
        ),
        (
            " --columns x --header 1",
            "   x  unit price\n7  1           9",
            "7",
            "line 2: the cells of this row do not line up",
        ),
        (
            " --columns x --header 1",
            "name    x  note\nRoom 7  1",
            "7",
            "line 2: the cells of this row do not line up",
        ),
        (
            " --columns 2 --header 1",
            "n  x  y\na     2",
            "2",
            "line 2: the cells of this row do not line up",
        ),
        (" --columns 3", "(,),1,2", "1", "line 1: read as 4 cells"),
        (" --columns 2", "a,7,\"\nb,1,\"", "7", "lines 1 to 2: read as one row"),
        (
            " --columns x --header 1",
            "k,x,note\nu,5,a\n# a,1,\"two\nlines,8,z\"\nv,6,b",
            "5 6",
            "lines 3 to 4: skipped as a comment",
        ),
        (" --columns 2", "# a,1,\"two\r\nlines,8,z\"\r\nv,6,b", "6", "lines 1 to 2: skipped as a"),
        (
            " --columns x --header 1",
            "k,x,note\n# so,\"from here\nu,5,a\n# to here\"\nv,6,b",
            "5 6",
            "line 2: this comment leaves a quote open",
        ),
        (
            " --columns x --header 1",
            "k,x\n# Smith, \"The first\nu,5\nv,6\n# size 5\"\nz,8",
            "5 6 8",
            "line 2: this comment leaves a quote open",
        ),
        (
            " --columns 2 --max-line-bytes 12",
            "# a,\"b\nu,5\nv,6\nw,7",
            "5 6 7",
            "line 1: this comment leaves a quote open",
        ),
    ] {
        let outcome = hfrank(&format!("unrank range:9{flags}"), table);
        let notes = Vec::from_iter(outcome.stderr.lines());
        assert!(
            notes.len() == 1 && notes[0].starts_with(&format!("note: {note}")),
            "{table}: {notes:?}"
        );
        assert_eq!(outcome.text().trim_end().replace('\n', " "), values, "{table}");
    }
    let outcome = hfrank("rank regex:.* --columns 1 --header 1", "first last\nAnn Lee");
    assert!(
        outcome.stderr.starts_with("note: line 2: this row and all later rows are split at spaces")
    );
}

#[test]
fn an_ordinary_table_has_none() {
    for (columns, table) in [
        ("2", "Total,7\nTotally,1"),
        ("2 --header 1", "k;x\na;7;\nb;1;\n;\n;"),
        ("2 --header 1", "A title\na,7,x\n\n# a note\nb,1,y"),
        ("2", "1,5;7;2,5;3,5"),
        ("2 --header 1", "name   x  y\nAnn    7  1\nBo    12  3"),
        ("2 --header 1", "n  x  y\nAlexandra  7  1"),
        ("2-", "a,7\nb,1,2,3"),
        ("2", "a,[7,1],x\nb,[1],y"),
        ("2", "a,7,\"x, y\nz\""),
        ("2", "a,7,x\n# She said,\"hello\n# there\"\nb,1,y"),
        ("2", "a,7,x\n# a stray,\"quote\nb,1,\"y\""),
        ("2 --header 1", "# k,x,\"two\nlines,z,z\"\nb,1,y"),
    ] {
        let outcome = hfrank(&format!("rank set --columns {columns}"), table);
        assert_eq!((outcome.status, &outcome.stderr[..]), (Some(0), ""), "{table}");
    }
}

#[test]
fn notes_of_one_sort_come_to_an_end() {
    let outcome = hfrank("unrank range:9 --columns 2", format!("a,1\n{}", "b,1,234\n".repeat(99)));
    assert_eq!(outcome.stderr.lines().count(), 5);
    assert!(outcome.stderr.ends_with("(further notes of this sort are not shown)\n"));
}

#[test]
fn a_quote_in_a_skipped_comment_takes_no_rows_with_it() {
    for (flags, table) in [
        ("", "# from \"foo\n5\n6\n# end\"\n8"),
        (" --columns 2", "# from,\"foo\nu,5\nv,6\n# end\"\nw,8"),
    ] {
        let outcome = hfrank(&format!("unrank range:9 --header 1{flags}"), table);
        assert_eq!((outcome.status, &outcome.stdout[..]), (Some(0), &b"5\n6\n8\n"[..]), "{table}");
    }
}

/// This test would take far too long if each comment caused a search of the rest of the file.
#[test]
fn many_comments_may_each_leave_a_quote_open() {
    let table = "k,x\n".to_owned() + &"# a\",\"b\nu,5\n".repeat(20_000);
    let outcome = hfrank("unrank range:9 --columns x", table);
    assert!(outcome.status == Some(0) && outcome.stdout == b"5\n".repeat(20_000));
}
