//! The subcommands `list` and `sample`, which print many values of a kind (a numbered set of
//! values).
//!
//! `list` prints a range of values, in order of rank or shuffled. It can print just one *shard*,
//! which is one of several contiguous parts of that range. `sample` draws values at random. The
//! `hf-enum` library does the enumeration, and this file translates the flags into calls to it.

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

/// Prints the values that `range` selects.
pub fn list(range: &ListRange, format: &Format, output: &mut Output) -> Result<(), Failure> {
    let mut values = select(&format.kind, range)?;
    progress::expect_results(values.remaining().ok().and_then(|total| total.to_word()));
    let mut stage = Stage::new();
    while let Some(value) = values.next_ref() {
        if let Ok(AnyValue::Text(text)) = value {
            // Short strings take a fast path through the buffer `stage`. So does any run of
            // following strings that differ only in their last character.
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

/// Returns an iterator over the values to list. The flags are applied in this order: `--shuffle`,
/// then `--from` and `--count`, then `--shard`, and finally `--skip`.
fn select<K: Ranking + Clone>(kind: &K, range: &ListRange) -> Result<Values<K, Nat>, Failure> {
    if (range.shuffle || range.shard.is_some()) && range.count.is_none() && is_infinite(kind) {
        return Err(Failure::Usage(
            "this kind is infinite, so --shard and --shuffle need --count".into(),
        ));
    }
    let from = range.from.clone().unwrap_or_default();
    let skip = range.skip.clone().unwrap_or_default();
    // No run of the command can print 2^64 values, so an unshuffled, unsharded list may as well end
    // there. Having an end saves computing the count of a huge kind.
    let enough = (!range.shuffle && range.shard.is_none()).then(|| &skip + Nat::from(1u128 << 64));
    let end = range.count.clone().or(enough).map(|count| &from + count);
    // Ask for an empty range, only to check that `--from` is not above the count.
    if from != 0 {
        kind.values(&from..&from)
            .map(|_: Values<K, Nat>| ())
            .map_err(|error| explain_rank(kind, &from, error))?;
    }
    // A finite kind is shuffled as a whole, and an infinite kind over the ranks below `end`.
    let mut values = match &end {
        Some(end) if !range.shuffle || is_infinite(kind) => match kind.values(..end) {
            // `--count` is a maximum, as with `head`, so it may reach past the last value.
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
        let order = if range.count.is_some() { "; it applies after --count" } else { "" };
        return Err(Failure::Input(format!(
            "--skip is more than the {selected} values that there are to list{order}"
        )));
    }
    let start = values.checkpoint()? + skip;
    Ok(values.resume_at(&start)?)
}

/// Returns the seed for `list --shuffle`. Without `--seed`, a random seed is chosen and reported on
/// standard error, unless the flags select a part that has to fit together with another run.
fn shuffle_seed(range: &ListRange) -> Result<u64, Failure> {
    match range.seed {
        Some(seed) => Ok(seed),
        None if range.shard.is_some() || range.from.is_some() || range.skip.is_some() => {
            Err(Failure::Usage("--shuffle needs a seed to list only part of the order; pass the same --seed for every part".into()))
        }
        None => random_seed()
            .inspect(|seed| tell(format_args!("note: --seed {seed} repeats this order"))),
    }
}

fn random_seed() -> Result<u64, Failure> {
    getrandom::u64()
        .map_err(|error| Failure::Input(format!("cannot get a random seed ({error}); pass --seed")))
}

/// Prints `count` values, drawn uniformly and independently. If `below` is given, only values with
/// a smaller rank are drawn.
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
            Error::OutOfRange => {
                Failure::Input("--below is more than the number of values of this kind".into())
            }
            other => other.into(),
        })?,
        None if is_infinite(kind) => {
            let other = format.bounding_flag().map_or(String::new(), |flag| format!(" or {flag}"));
            return Err(Failure::Usage(format!(
                "this kind is infinite, so sample needs --below{other}"
            )));
        }
        None => kind.sampler().map_err(|error| {
            let schema = kind.kind().schema().filter(|_| matches!(error, Error::Invalid(_)));
            let advice = schema.and_then(|schema| schema.nearest_sizes(kind.limits()));
            advice.map_or_else(|| error.into(), Failure::Input)
        })?,
    };
    // A seed that a user has stored must give the same values in every release, but `rand_chacha`
    // promises the same stream only within a minor version. An upgrade of that crate therefore has
    // to pass the tests that pin the output of earlier releases.
    let mut generator = ChaCha8Rng::seed_from_u64(seed.map_or_else(random_seed, Ok)?);
    progress::expect_results(Some(count));
    for _ in 0..count {
        output.line(|writer| value::write(&sampler.sample(&mut generator)?, format, writer))?;
    }
    Ok(())
}
