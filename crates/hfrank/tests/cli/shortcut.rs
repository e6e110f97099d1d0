//! Tests that the fast path for plain lines of decimal numbers, which is used from the second line
//! on, gives the same results and error messages as the general reader.

use super::hfrank;

/// Runs each case as the third of four lines, where it can take the fast path. Compares the outcome
/// with that of the same line followed by a comment, which forces the general reader.
#[test]
fn a_later_line_gives_what_the_full_reader_gives() {
    let cases = [
        (
            "rank perm:3",
            "0,1,2",
            "[2,0,1]|(2, 0, 1)|{2;0;1}|2\t0\t1|2  0 1|02,0,1|2,0,1,|2,0;1|2,0|2,0,0|3,1,2|[2,0,1)|2,,1",
        ),
        ("rank perm:3 --one-based --hex", "1,2,3", "3,2,1|0,1,2|4,1,2"),
        ("rank comb:52,5", "0,1,2,3,4", "51,3,17,20,9|3,3,17,20,9|3,9,17,20,52"),
        ("rank tuple:2", "0,0", "4294967295,4294967295|4294967296,0|18446744073709551617,1"),
        ("rank cantor", "0,0", "3,4|9999999999999999999,1|3"),
        ("rank set --max-elements 2", "0", "63,1|64|1,2,3|1,1|9999999999999"),
        ("rank perm:3 --max-bits 2", "0,1,2", "1,2,0|2,1,0"),
        ("rank set --max-line-bytes 9", "0", "1,2,3"),
        ("unrank perm:3", "0", "5|6|005|5,|0x5|5 5"),
        ("unrank perm:3 --max-bits 2", "0", "3|4"),
        (
            "unrank tuple:1 --one-based",
            "0",
            "8|9|98|99|255|9999999999999999999|18446744073709551615",
        ),
        ("unrank set --max-elements 2", "1", "0|6|7"),
        ("unrank hfs", "0", "42"),
    ];
    for (command, first, lines) in cases {
        let around = hfrank(command, first).text();
        for (line, end) in lines.split('|').zip(["\n", "\r\n", "\r"].into_iter().cycle()) {
            let full = hfrank(command, format!("{first}\n{first}\n{line} #"));
            let quick = hfrank(command, [first, first, line, first, ""].join(end));
            let last = if full.status == Some(0) { &around[..] } else { "" };
            let expected = format!("{}{last}", String::from_utf8_lossy(&full.stdout));
            assert_eq!(String::from_utf8_lossy(&quick.stdout), expected, "{command}: {line}");
            assert_eq!(
                (quick.status, quick.stderr),
                (full.status, full.stderr),
                "{command}: {line}"
            );
        }
    }
}

#[test]
fn lines_are_counted_across_buffers() {
    let values = (0..30_000).map(|rank| format!("[{},{}]", rank / 300, rank % 300));
    let values = Vec::from_iter(values).join("\r\n");
    let ranks = Vec::from_iter((0..30_000).map(|rank| format!("{rank}\n"))).concat();
    let outcome = hfrank("rank product:100,300", format!("{values}\r\n\r\n100,0\r\n"));
    outcome.assert_fails(1, "line 30002, column 1: 100 is not below 100");
    assert_eq!(outcome.stdout, ranks.as_bytes());
    assert_eq!(hfrank("unrank product:100,300", ranks).text(), values.replace('\r', "") + "\n");
    hfrank("rank set --max-line-bytes 4", "1\n1,2\n1,2,3\n")
        .assert_fails(1, "line 3: over the limit of 4");
}
