//! Fuzzes `unrank`, which converts a number to its value. The fuzzer chooses a kind (a numbered set
//! of values) and a rank, and the result in every number type must match the naive model. Under
//! small resource limits, the call must either return the same result or fail with
//! `Error::OverLimit`.
#![no_main]

use hf_bits::{Error, Limits};
use hf_testkit::subject::subjects;
use hf_testkit::verify::laws::{Case, check_count};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use num_bigint::BigUint;

fn check(mut bytes: Unstructured<'_>) -> Result<()> {
    let (kind, limits) = (fuzz::kind(&mut bytes)?, fuzz::small_limits(&mut bytes)?);
    let rank = BigUint::from_bytes_le(bytes.bytes(bytes.len().min(48))?);
    let (case, count) = (Case::new(&kind, &rank), kind.count());
    for (mut free, mut limited) in
        subjects(&kind, Limits::DEFAULT).into_iter().zip(subjects(&kind, limits))
    {
        assert_eq!(
            case.check(free.as_mut()).and(check_count(free.as_ref(), count.as_ref())),
            Ok(()),
            "{kind} {rank}"
        );
        let found = fuzz::bounded(&limits, 48 + fuzz::table_bytes(&kind, &limits), || {
            limited.try_unrank(&rank)
        })
        .and_then(|_| limited.unrank(&rank));
        assert!(
            matches!(found, Some(Err(Error::OverLimit(_)))) || found == free.unrank(&rank),
            "{kind} {rank}"
        );
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check(Unstructured::new(bytes)).unwrap_or(()));
