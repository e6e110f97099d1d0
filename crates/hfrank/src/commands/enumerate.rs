//! `list` and `sample`.

use super::convert::explain_rank;
use crate::arguments::ListRange;
use crate::failure::{Failure, tell};
use crate::format::Format;
use crate::output::Output;
use crate::string::Stage;
use crate::{progress, value};
use hf_kinds::{AnyValue, Enumerate, Error, Nat, Natural, Ranking, Values};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

pub fn list(range: &ListRange, format: &Format, output: &mut Output) -> Result<(), Failure> {
    let mut values = select(&format.kind, range)?;
    progress::expect_results(values.remaining().ok().and_then(|total| total.to_word()));
    let mut stage = Stage::new();
    while let Some(value) = values.next_ref() {
        if let Ok(AnyValue::Text(text)) = value {
            if !format.json && stage.put(text) {
                values.take_run(|value, run| match value {
                    AnyValue::Text(text) => stage.put_run(text, run),
                    _ => false,
                });
                continue;
            }
            stage.flush(output)?;
        }
        let value = value.or_else(|error| stage.flush(output).and(Err(error.into())))?;
        output.line(|writer| value::write(value, format, writer))?;
    }
    stage.flush(output)
}

fn is_infinite(kind: &impl Ranking) -> bool {
    kind.count::<u64>() == Err(Error::Infinite)
}

fn select<K: Ranking + Clone>(kind: &K, range: &ListRange) -> Result<Values<K, Nat>, Failure> {
    if (range.shuffle || range.shard.is_some()) && range.count.is_none() && is_infinite(kind) {
        return Err(Failure::Usage(
            "this kind is infinite, so --shard and --shuffle need --count".into(),
        ));
    }
    let from = range.from.clone().unwrap_or_default();
    let skip = range.skip.clone().unwrap_or_default();
    // No run prints 2^64 values. With that as its end, a plain list need not count a huge kind.
    let enough = (!range.shuffle && range.shard.is_none()).then(|| &skip + Nat::from(1u128 << 64));
    let end = range.count.clone().or(enough).map(|count| &from + count);
    if from != 0 {
        kind.values(&from..&from)
            .map(|_: Values<K, Nat>| ())
            .map_err(|error| explain_rank(kind, &from, error))?;
    }
    let mut values = match &end {
        Some(end) if !range.shuffle || is_infinite(kind) => match kind.values(..end) {
            // --count is a most, as with `head`.
            Err(Error::OutOfRange) => kind.values(..),
            other => other,
        },
        _ => kind.values(..),
    }?;
    if range.shuffle {
        values = values.shuffled(shuffle_seed(range)?)?;
    }
    values = values.resume_at(&from)?;
    if let Some(end) = &end {
        values = values.stop_at(end);
    }
    if let Some((index, shards)) = range.shard {
        values = values.shard(index, shards)?;
    }
    if let Ok(selected) = values.remaining()
        && skip > selected
    {
        let selected = selected.abbreviated();
        return Err(Failure::Input(format!("--skip is above the {selected} values to list")));
    }
    let start = values.checkpoint()? + skip;
    Ok(values.resume_at(&start)?)
}

fn shuffle_seed(range: &ListRange) -> Result<u64, Failure> {
    match range.seed {
        Some(seed) => Ok(seed),
        None if range.shard.is_some() || range.from.is_some() || range.skip.is_some() => {
            Err(Failure::Usage("the parts of one shuffled walk need the same --seed".into()))
        }
        None => random_seed()
            .inspect(|seed| tell(format_args!("note: --seed {seed} repeats this order"))),
    }
}

fn random_seed() -> Result<u64, Failure> {
    getrandom::u64()
        .map_err(|error| Failure::Input(format!("no random seed ({error}); pass --seed")))
}

pub fn sample(
    count: u64,
    below: Option<&Nat>,
    seed: Option<u64>,
    format: &Format,
    output: &mut Output,
) -> Result<(), Failure> {
    let kind = &format.kind;
    let sampler = match below {
        Some(bound) => kind.sampler_below(bound).map_err(|error| match error {
            Error::OutOfRange => Failure::Input("--below is above the count of this kind".into()),
            other => other.into(),
        })?,
        None if is_infinite(kind) => {
            let other = format.bounding_flag().map_or(String::new(), |flag| format!(" or {flag}"));
            return Err(Failure::Usage(format!(
                "this kind is infinite, so sample needs --below{other}"
            )));
        }
        None => kind.sampler()?,
    };
    // rand_chacha keeps this stream within a minor version. Stored seeds need it for ever, so an
    // upgrade has to pass the tests of the releases.
    let mut generator = ChaCha8Rng::seed_from_u64(seed.map_or_else(random_seed, Ok)?);
    progress::expect_results(Some(count));
    for _ in 0..count {
        output.line(|writer| value::write(&sampler.sample(&mut generator)?, format, writer))?;
    }
    Ok(())
}
