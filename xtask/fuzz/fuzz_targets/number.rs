//! Fuzzes `parse_natural`, the parser of numbers, by comparing it with the parser of num-bigint.
#![no_main]

use hf_bits::{Error, Limit, Limits, Natural, parse_natural};
use hf_testkit::subject::from_model;
use num_bigint::BigUint;

const BITS: u64 = 1000;

/// Parses the same syntax with num-bigint: an optional `+`, an optional `0x` or `0b`, and digits
/// that may contain underscores.
fn model(text: &str) -> Option<BigUint> {
    let text = text.strip_prefix('+').unwrap_or(text).to_ascii_lowercase();
    let prefixed = |prefix, base| text.strip_prefix(prefix).map(|digits| (digits, base));
    let (digits, base) = prefixed("0x", 16).or(prefixed("0b", 2)).unwrap_or((&text, 10));
    BigUint::parse_bytes(digits.replace('_', "").as_bytes(), base).filter(|_| !digits.contains('+'))
}

fn check<N: Natural>(text: &str) {
    let limits =
        Limits::DEFAULT.with(Limit::Bits, BITS).with(Limit::Elements, 0).with(Limit::Nodes, 0);
    match (fuzz::bounded(&limits, text.len(), || parse_natural::<N>(text, &limits)), model(text)) {
        (Err(Error::Invalid(why)), None) => assert!(text.is_char_boundary(why.position().unwrap())),
        (Err(Error::OverLimit(_)), Some(number)) => assert!(number.bits() > BITS),
        (found, Some(number)) => assert_eq!(
            found,
            from_model(&number).filter(|_| number.bits() <= BITS).ok_or(Error::Overflow)
        ),
        (found, None) => panic!("{found:?} for text that is no number"),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check::<u64>(text);
    check::<u128>(text);
    check::<BigUint>(text);
});
