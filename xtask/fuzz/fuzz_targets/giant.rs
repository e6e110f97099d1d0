//! Expressions: a number whose places do all the work, against a `Giant`, which is mostly plain; and the text of both.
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
