//! Fuzzes the parser and the arithmetic of giant numbers, with expressions such as `2^2^100+1`.
//!
//! Each expression is evaluated twice, and the results must agree. `Giant` stores most of the
//! numbers that occur here in plain binary. `Calculation::<2>` stores every number of more than two
//! bits in the sparse form, as the positions at which its bits change. The printed text of each
//! result must also parse back to the same number.
#![no_main]

use hf_bits::{Error, Fault, Limit, Limits, Nat};
use hf_hered::Giant;
use hf_hered::giant_internal::Calculation;
use hf_testkit::allocation::within_bytes;

const LIMITS: Limits = Limits::DEFAULT
    .with(Limit::Bits, 70_000)
    .with(Limit::Nodes, 100_000)
    .with(Limit::LineBytes, 100_000);

libfuzzer_sys::fuzz_target!(|text: &str| {
    let giant = within_bytes(8 << 20, || Giant::parse(text, &LIMITS));
    let sparse = Calculation::<2>::new(&LIMITS).parse(text);
    match (giant, sparse) {
        (Ok(giant), Ok(sparse)) => {
            assert_eq!(giant.to_natural::<Nat>(&LIMITS).ok(), sparse.to_natural(&LIMITS).ok());
            let texts = [giant.to_text(&LIMITS), Calculation::new(&LIMITS).print(&sparse)];
            for text in texts.into_iter().flatten() {
                assert_eq!(text.parse().as_ref(), Ok(&giant), "{text}");
            }
        }
        (Err(Error::OverLimit(_)), _) | (_, Err(Error::OverLimit(_))) => {}
        (Err(Error::Invalid(why)), Err(Error::Invalid(other))) => {
            assert!(why == other && matches!(why.fault(), Fault::Syntax(_)));
            assert!(why.position().is_some_and(|offset| text.is_char_boundary(offset)));
        }
        (giant, sparse) => panic!("{giant:?}, and {:?}", sparse.err()),
    }
});
