//! Tests of `--columns`, which selects the cells of a table that hold the input.

use crate::{file, hfrank};

#[test]
fn by_number_or_by_name() {
    for (columns, table) in [
        ("2-3", ",x,y\n0,60,26\n1,0,1"),
        ("2-", "2024-01-31;60;26;\n2024-02-01;0;1"),
        ("3,1", "26 a 60\n1  b  0 # a comment"),
        ("x,y", "Title, of 2024\ny,note,x\n26,\"a, \"\"b\"\" #3\",60\n,,\n1,NA,0"),
        ("x,y", "sep=;\nx;y;2nd\n60;26;a,b,c,d\n0;1"),
        ("x,2", "# x y\n6.0e+01 2.6e+01\n0 1"),
        ("é,y", "e\u{301}\ty\n60\t26\n0\t1"),
        ("x,y", "# y against x\n# x y z\n60 26 7\n0 1 7"),
        ("x,y", "X,Y,y\n60,7,26\n0,7,1"),
        ("x,y", "name x y\nalice 60 26\nbob 0 1"),
        ("2,3", "#id,x,y\n#1,60,26\n# a, 7, 7\n#ff0000,0,1"),
        ("2,3", "Pairs of 2024\nalice,60,26\nbob,0,1"),
        ("1,2", "60,26,so; and so\n0,1,a;b;c;d"),
        ("2,3", "n,x,y\n1;2;3,60,26\n2,0,1"),
        ("\"0\",\"1\"", ",0,1\n0,60,26\n1,0,1"),
        ("x,y --header 2", "2024\nx,y\n60,26\n0,1"),
    ] {
        let ranks = hfrank(&format!("rank bitmerge --columns {columns}"), table).text();
        assert_eq!(ranks, "2008\n2\n", "{table}");
    }
    assert_eq!(hfrank("unrank set --columns 1", b"42,caf\xE9\n1,").text(), "[1,3,5]\n[0]\n");
}

#[test]
fn one_cell_holds_a_whole_value() {
    for table in ["7,\"[1, 4, 0, 2, 3]\",x", "7,[1,4,0,2,3],x", "7;1,4,0,2,3", "7\t1 4 0 2 3"] {
        assert_eq!(hfrank("rank perm:5 --columns 2", table).text(), "42\n", "{table}");
    }
    assert_eq!(hfrank("rank hfs --columns tree", "id,tree\n1,{{},{{}}}").text(), "3\n");
    assert_eq!(
        hfrank("rank regex:[a-z] --columns word", "All the word\nword id n\nb c d").text(),
        "1\n"
    );
    let strings = hfrank(r"rank regex:[\x20a]* --columns s", "id,s\n1,\n2, \n3,\"a\"\n4,a ");
    assert_eq!(strings.text(), "0\n1\n2\n5\n");
}

#[test]
fn with_items() {
    let command = format!("rank perm:3 --items {} --columns", file("A b\n\"#1\"\nC, d"));
    let table = "Tours\nday,p,q,r\n# note\n,,,\nMon,\"C, d\",#1,A b";
    assert_eq!(hfrank(&format!("{command} p,q,r"), table).text(), "5\n");
    assert_eq!(hfrank(&format!("{command} 1-3"), "# a, b\n#1;A b;C, d;x\n```").text(), "2\n");
}

#[test]
fn errors_have_their_place_in_the_row() {
    for (columns, table, words) in [
        ("3,2", "1,é,2\n", "line 1, column 3: expected a digit"),
        ("2,3", "1,2,3\néé,7,\"1x\"", "line 2, column 8: expected a digit"),
        ("2,3", "1,2,NaN", "column 5: this marks a missing value"),
        ("2,3", "alice,NA,NA\nbob,1,2", "line 1, column 7: this marks a missing value"),
        ("2,3", "1,,3", "column 3: an empty cell"),
        ("2,3", "1,2,3\n1,2", "line 2, column 4: there is no column 3: this row has only 2"),
        ("1,2", "1,2,\"a\n3,4,b", "line 1, column 5: this quote is not closed"),
        ("1,2", "1,2,\"a\n3,4,\"b\"", "line 1, column 5: this quote is not closed"),
        ("1,3", "1,\"a\r\n\nb\",x", "line 3, column 4: expected a digit"),
        ("1,3", "1,\"a\nb\",2\nx,b,2", "line 3, column 1: expected a digit"),
        ("x,y", "name,x,y\nalice,,\nbob,1,2", "line 2, column 7: an empty cell"),
        ("x,y", "name,x,y\nalice,x42,y\nbob,1,2", "line 2, column 7: expected a digit"),
        ("3,4", "my dear 1 2\n7 7 1 2", "may be a title or a row"),
        ("x,z", "x,y\n1,2", "no column is named \"z\" in the header \"x,y\""),
        ("x,y", "x,y,y\n1,2,3", "several columns are named \"y\""),
        ("x,y", "1,2", "no header before this line has a column named \"x\""),
        ("x,y", "\"x\" \"y\"\n\"1\" 60 26", "this row has 3 cells and the header has 2"),
    ] {
        hfrank(&format!("rank bitmerge --columns {columns}"), table).assert_fails(1, words);
    }
    for (command, words) in [
        ("rank fun --columns 0", "count from 1"),
        ("rank fun --columns 3-2", "ends before it starts"),
        ("rank fun --columns 1,,2", "expected numbers or names"),
        ("unrank fun --columns 1,2", "a rank must be in one cell"),
        ("rank regex:.* --columns 1-", "in one cell"),
    ] {
        hfrank(command, "1,2").assert_fails(2, words);
    }
}
