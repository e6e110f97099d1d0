//! Tests of `calc` and `--powers`, which handle numbers that are too large to write out in digits.

use crate::hfrank;

#[test]
fn expressions_come_one_a_line() {
    let input = "\u{FEFF}value\r\n2^10 # a kibi\r\n\r\n\"(2^2^100 + 1) % 10^10\"\r\n4^2^99\r\n";
    assert_eq!(hfrank("calc", input).text(), "1024\n3335387137\n2^2^100\n");
    assert_eq!(hfrank("calc --hex 2^8-1", "").text(), "0xff\n");
    hfrank("calc", "1\n 2 / 3").assert_fails(1, "line 2, column 4: expected +");
    hfrank("calc 3^3^3^3", "").assert_fails(1, "--max-bits");
    hfrank("calc --hex 2^2^100", "").assert_fails(1, "--max-bits");
}

#[test]
fn a_tree_converts_between_families_at_any_depth() {
    let set = "{".repeat(3000) + "1" + &"}".repeat(3000) + "\n";
    let rank = hfrank("rank hfs --powers --atoms 2", &set).text();
    let runs = hfrank("unrank hff-rle --powers", "2^2^2^2^100 + 5").text();
    assert_eq!(hfrank("unrank hfs --powers --atoms 2", rank).text(), set);
    assert_eq!(hfrank("rank hff-rle --powers", runs).text(), "2^2^2^2^100 + 5\n");
    assert_eq!(hfrank("unrank hff --powers --atoms 10 2008", "").text(), "(1 0 0 2 0 0 0 0)\n");
    hfrank("rank hfs --powers {{},{{},{}}}", "").assert_fails(1, "column 9: element 0 is repeated");
    hfrank("unrank hfs --powers 2^2^100-1", "").assert_fails(1, "elements in one list");
    hfrank("unrank hfs 2^2^100", "").assert_fails(1, "pass --powers");
    for misuse in ["unrank hfp --powers 1", "rank perm:2 --powers"] {
        hfrank(misuse, "").assert_fails(2, "--powers is for");
    }
    hfrank("unrank hfs --powers --hex 1", "").assert_fails(2, "cannot be combined with --hex");
}
