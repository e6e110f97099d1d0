//! Tests that an error names the invalid element and its position.

use hf_bits::{Digits, Fault, Nat, Ranking, Sets, parse_natural};
use hf_testkit::expect::{DEFAULT, fault, repeated, too_large};

#[test]
fn lists() {
    assert_eq!(fault(Sets.rank::<u64>(&[3, 1, 3])), repeated(3, 2));
    assert_eq!(fault(Digits::in_base(10).rank::<u64>(&[9, 10])), too_large(10, 10, 1));
    assert!(matches!(fault(Digits::in_base(1).unrank(&5u64)).0, Fault::Other(_)));
}

#[test]
fn number_text_is_refused_with_its_cause() {
    for (text, offset, cause) in [
        ("", 0, "expected a digit"),
        ("0x_", 2, "expected a digit"),
        ("-1", 0, "negative"),
        ("1.2345E+20", 1, "spreadsheet"),
        ("1e5", 1, "scientific"),
        ("1,234", 1, "comma"),
        ("1.000", 1, "point"),
        ("1\u{A0}234", 1, "gap"),
        ("0b12", 3, "binary"),
        ("12é", 2, "expected a digit"),
    ] {
        let (found, position) = fault(parse_natural::<Nat>(text, DEFAULT));
        assert!(found.to_string().contains(cause) && position == Some(offset), "{text}: {found}");
    }
}
