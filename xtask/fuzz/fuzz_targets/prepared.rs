//! Fuzzes prepared kinds, the fast form of a numbering for ranks that fit a `u64`. The fuzzer
//! chooses the kind and its parameters. `check_prepared` then compares it with the naive model on
//! valid values, edited values, bit masks and batches.
#![no_main]

use hf_testkit::random::Random;
use hf_testkit::verify::check_prepared;
use libfuzzer_sys::arbitrary::{Result, Unstructured};

/// Enough values for a batch to reach the SIMD kernels, which take half a block of 64 or more.
const VALUES: usize = 35;

fn check(mut bytes: Unstructured<'_>) -> Result<()> {
    let mut kind = fuzz::kind(&mut bytes)?;
    if kind.model.arity().is_none() {
        for _ in 0..bytes.int_in_range(0..=12)? {
            kind.sizes.push(bytes.int_in_range(0..=9)?);
        }
    }
    if !kind.model.prepared_sizes.is_empty() {
        let mut random = Random::new(bytes.arbitrary()?);
        assert_eq!(check_prepared(&kind, VALUES, &mut random), Ok(()), "{kind}");
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check(Unstructured::new(bytes)).unwrap_or(()));
