//! Fuzzes `rank`, which converts a value to its number. The fuzzer chooses a kind (a numbered set
//! of values), small resource limits, and a list or a tree that may be invalid. Peak memory must
//! stay in proportion to the limits, and the result in every number type must match the naive
//! model.
#![no_main]

use hf_bits::Error;
use hf_testkit::model::Value;
use hf_testkit::subject::subjects;
use hf_testkit::verify::laws::check_rank;
use libfuzzer_sys::arbitrary::{Result, Unstructured};

/// Decodes the fuzzer's bytes as a list, with up to `depth` further levels of lists inside it.
fn list(bytes: &mut Unstructured<'_>, depth: u8) -> Result<Value> {
    let mut items = Vec::new();
    while let Ok(&[tag]) = bytes.bytes(1) {
        items.push(match tag {
            255 => break,
            254 => Value::Number(bytes.arbitrary::<u128>()?.into()),
            253 => Value::Number(bytes.arbitrary::<u64>()?.into()),
            200.. if depth > 0 => list(bytes, depth - 1)?,
            small => Value::Number(small.into()),
        });
    }
    Ok(Value::List(items))
}

fn check(mut bytes: Unstructured<'_>) -> Result<()> {
    // Each input byte becomes at most one node of a tree, for which 24 bytes are allowed.
    let input = 24 * bytes.len();
    let (kind, limits) = (fuzz::kind(&mut bytes)?, fuzz::small_limits(&mut bytes)?);
    let input = input + fuzz::table_bytes(&kind, &limits);
    let value = list(&mut bytes, if kind.is_tree() { 8 } else { 0 })?;
    let subjects = subjects(&kind, limits);
    let outcomes: Vec<_> = subjects
        .iter()
        .map(|subject| fuzz::bounded(&limits, input, || subject.rank(&value)))
        .collect();
    // The model has no limits, so skip a value that the libraries cannot represent or that exceeds
    // a limit. Its rank could be far too large to compute.
    if outcomes.last() == Some(&None)
        || outcomes.iter().any(|outcome| matches!(outcome, Some(Err(Error::OverLimit(_)))))
    {
        return Ok(());
    }
    let rank = kind.rank(&value);
    for subject in subjects {
        assert_eq!(check_rank(subject.as_ref(), &value, rank.as_ref()), Ok(()), "{kind}");
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check(Unstructured::new(bytes)).unwrap_or(()));
