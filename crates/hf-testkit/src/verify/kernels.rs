//! Checks the optimized code that a plain `rank` or `unrank` never reaches: batches (many values
//! converted in one call), and parsing and printing numbers. It also starts the checks of
//! big-integer arithmetic in `products.rs` and `long.rs`, and those in `blocks.rs`.
//!
//! Output buffers start filled with an arbitrary value, such as 7, so that a missed write shows.

use super::laws::expect;
use super::{Effort, Report, on_all_paths};
use crate::capped::Capped;
use crate::model::{Kind, Model, Value};
use crate::random::Random;
use crate::subject::from_model;
use hf_bits::{Error, Limits, Nat, Natural, parse_natural};
use hf_pairing::BitMerge;
use hf_perm::Permutations;
use num_bigint::BigUint;

/// Batch lengths around the SIMD kernels' block sizes of 8 and 64 values, around half a block,
/// which is the least that is padded, and around the spare room that a kernel needs after its last
/// block.
const BATCH_LENGTHS: [usize; 14] = [0, 1, 7, 8, 9, 31, 32, 63, 64, 65, 72, 96, 128, 300];

/// Runs the checks that are attached to `model`, if any. Arithmetic and number text are attached to
/// `digits:B`, and batches to `bitmerge` and `perm:N`.
pub fn check(model: &Model, effort: Effort, random: &mut Random, report: &mut Report) {
    if model.form == "digits:B" {
        super::products::check(effort, random, report);
        super::long::check(effort, random, report);
    }
    super::blocks::check(model, effort, random, report);
    let mut run = |name: &str, number_type: &'static str, bits: u64, outcome| {
        report.record_outcome(name, number_type, bits, outcome);
    };
    for length in BATCH_LENGTHS {
        if model.form == "bitmerge" {
            run("bitmerge batches", "u64", 64, bitmerge_batch(length, random));
        } else if model.form == "perm:N" {
            for n in 0..=20 {
                run("perm batches", "u64", 62, permutation_batch(n, length, random));
            }
        }
    }
    if model.form != "digits:B" {
        return;
    }
    let longer: &[u64] = if effort == Effort::Full { &[48_300, 48_600, 100_000] } else { &[] };
    for bits in (0..140).chain(2010..2030).chain([2304, 2305, 4100]).chain(longer.iter().copied()) {
        let number = random.striped(bits);
        run("number text", "u64", bits, text::<u64>(&number));
        run("number text", "u128", bits, text::<u128>(&number));
        run("number text", "user type", bits, text::<Capped>(&number));
        run("number text", "num-bigint", bits, text::<BigUint>(&number));
        #[cfg(feature = "dashu")]
        run("number text", "dashu", bits, text::<hf_bits::backend::UBig>(&number));
        #[cfg(feature = "gmp")]
        run("number text", "GMP", bits, text::<hf_bits::backend::Gmp>(&number));
        run("number text", "Nat", bits, text::<Nat>(&number));
    }
}

/// Unranks each of `ranks` with the naive model, and concatenates the elements of the values.
fn model_elements<E: TryFrom<BigUint>>(kind: &str, ranks: &[u64]) -> Vec<E> {
    let kind = Kind::new(kind);
    let values = ranks.iter().filter_map(|&rank| kind.unrank(&rank.into()));
    values
        .filter_map(|value| Value::numbers(&value))
        .flatten()
        .filter_map(|n| n.try_into().ok())
        .collect()
}

fn bitmerge_batch(length: usize, random: &mut Random) -> Result<(), String> {
    let ranks: Vec<u64> = (0..length).map(|_| random.word()).collect();
    let pairs: Vec<(u32, u32)> =
        model_elements("bitmerge", &ranks).chunks(2).map(|pair| (pair[0], pair[1])).collect();
    on_all_paths(|| {
        let (mut found_ranks, mut found_pairs) = (vec![7; length], vec![(7, 7); length]);
        expect(
            "rank_batch",
            &BitMerge.rank_batch(&pairs, &mut found_ranks).and(Ok(&found_ranks)),
            &Ok(&ranks),
        )?;
        expect(
            "unrank_batch",
            &BitMerge.unrank_batch(&ranks, &mut found_pairs).and(Ok(&found_pairs)),
            &Ok(&pairs),
        )
    })
}

fn permutation_batch(n: usize, length: usize, random: &mut Random) -> Result<(), String> {
    let (kind, count): (_, u64) = (Permutations::of(n), (1..=n as u64).product());
    let rank_at = |i| [0, count - 1].get(i).copied().unwrap_or(random.word() % count);
    let ranks: Vec<u64> = (0..length).map(rank_at).collect();
    let elements: Vec<u8> = model_elements(&format!("perm:{n}"), &ranks);
    on_all_paths(|| {
        let (mut found_ranks, mut found) = (vec![7; length], vec![77; elements.len()]);
        expect(
            "rank_batch",
            &kind.rank_batch(&elements, &mut found_ranks).and(Ok(&found_ranks)),
            &Ok(&ranks),
        )?;
        expect(
            "unrank_batch",
            &kind.unrank_batch(&ranks, &mut found).and(Ok(&found)),
            &Ok(&elements),
        )?;
        if elements.is_empty() {
            return Ok(());
        }
        // Changing any single element makes its permutation invalid, and the error must point into
        // that permutation.
        for change in [1, 16, 64, 128, 255] {
            let (mut spoilt, position) = (elements.clone(), random.below(elements.len()));
            spoilt[position] = spoilt[position].wrapping_add(change);
            let blamed = match kind.rank_batch(&spoilt, &mut found_ranks) {
                Err(Error::Invalid(why)) => why.position().map(|position| position / n),
                _ => None,
            };
            expect("the search for an invalid permutation", &blamed, &Some(position / n))?;
        }
        let mut too_far = ranks.clone();
        too_far[random.below(length)] = count;
        expect("unrank_batch", &kind.unrank_batch(&too_far, &mut found), &Err(Error::OutOfRange))
    })
    .map_err(|mismatch| format!("for {length} of perm:{n}, {mismatch}"))
}

/// Checks parsing `number` from decimal, hexadecimal and binary, and printing it in decimal.
fn text<N: Natural>(number: &BigUint) -> Result<(), String> {
    let expected = from_model::<N>(number).ok_or(Error::Overflow);
    for text in [
        format!("{number}"),
        format!("+00{number}"),
        format!("{number:#x}"),
        format!("{number:#b}"),
    ] {
        expect("parsing", &parse_natural::<N>(&text, &Limits::DEFAULT), &expected)?;
    }
    expected.map_or(Ok(()), |natural| expect("printing", &natural.to_string(), &number.to_string()))
}
