//! Checks prepared kinds. A kind is a numbered set of values, and its `prepare` method returns a
//! faster form for ranks that fit a `u64`.
//!
//! Every interface of that form is compared with the naive model: single values in each element
//! type, batches (many values in one call), and subsets as bit masks. For an invalid value, the
//! prepared kind must return the same error as the unprepared kind does through `Ranking`.

use super::laws::expect;
use super::{Effort, Report, on_all_paths};
use crate::model::{Kind, Model, Value};
use crate::random::Random;
use hf_bits::internal::plan::MaskPlan;
use hf_bits::{Error, Limit, Limits, Preparable, Prepared, PreparedElement, Ranking, Result};
use hf_kinds::{AnyKind, AnyValue};
use hf_perm::{
    Colex, Combinations, KPermutations, MultiCombinations, MultiPermutations, ParityPermutations,
    Permutations,
};
use hf_tuple::{Hilbert, MixedRadix, Tuples};
use std::fmt::Debug;
use std::hint::black_box;

type Outcome = Result<(), String>;

/// Checks the model at each of its parameter lists, if its kind can be prepared.
pub fn check(model: &Model, effort: Effort, random: &mut Random, report: &mut Report) {
    if model.prepared_sizes.is_empty() {
        return;
    }
    for kind in Kind::all_at(model, model.sizes).chain(Kind::all_at(model, model.prepared_sizes)) {
        // 101 values fill one SIMD block of 64, and one that has to be padded. A full run uses more
        // values if they are short. Very long values get only a few, because the model is slow on
        // them.
        let is_long = kind.sizes.iter().any(|size| (2000..1 << 20).contains(size));
        let count = if is_long {
            4
        } else if effort == Effort::Full
            && !kind.sizes.iter().any(|size| (200..2000).contains(size))
        {
            1000
        } else {
            101
        };
        if let Err(mismatch) = check_prepared(&kind, count, random) {
            report.mismatches.push(format!("prepared {kind}: {mismatch}"));
        }
        (0..count).for_each(|_| report.record("prepared kinds", "u64", 64));
    }
}

/// Checks `count` random values of a kind. A kind that has no `prepare` method always passes.
pub fn check_prepared(kind: &Kind, count: usize, random: &mut Random) -> Outcome {
    let mut samples = Samples::new(kind, count, random);
    match (kind.model.name(), &kind.sizes[..]) {
        ("perm", &[n]) => samples.check(&Permutations::of(n), |_, _| Ok(())),
        ("evenperm", &[n]) => samples.check(&ParityPermutations::even(n), |_, _| Ok(())),
        ("oddperm", &[n]) => samples.check(&ParityPermutations::odd(n), |_, _| Ok(())),
        ("kperm", &[n, k]) => samples.check(&KPermutations::of(n, k), |_, _| Ok(())),
        ("comb", &[n, k]) => samples.check(&Combinations::of(n, k), Samples::check_masks),
        ("colex", &[n, k]) => samples.check(&Colex::of(n, k), Samples::check_masks),
        ("multicomb", &[n, k]) => samples.check(&MultiCombinations::of(n, k), |_, _| Ok(())),
        ("multiperm", counts) => samples.check(&MultiPermutations::of(counts), |_, _| Ok(())),
        ("product", bounds) => samples.check(&MixedRadix::of(bounds), |_, _| Ok(())),
        ("tuple", &[k]) => samples.check(&Tuples::of(k), |_, _| Ok(())),
        ("hilbert", &[b, d]) => samples.check(&Hilbert::of(b as u64, d), |_, _| Ok(())),
        _ => Ok(()),
    }
}

/// The inputs for one kind, with the results that the model expects.
struct Samples<'a> {
    /// The largest rank. It is `Ok(None)` if the kind has no values, and `Err` if the rank does not
    /// fit a `u64`, in which case `prepare` must fail with the same error.
    last: Result<Option<u64>>,
    ranks: Vec<u64>,
    /// The value of each of `ranks`.
    values: Vec<Vec<u64>>,
    /// Values that [`edit`] has changed. Each has its rank if it is valid, and otherwise the error
    /// that the unprepared kind returns.
    edited: Vec<(Vec<u64>, Result<u64>)>,
    random: &'a mut Random,
}

impl<'a> Samples<'a> {
    fn new(kind: &Kind, count: usize, random: &'a mut Random) -> Self {
        let last = match kind.count() {
            None => Ok(Some(u64::MAX)),
            Some(count) if count.bits() == 0 => Ok(None),
            Some(count) => (count - 1u8).try_into().map(Some).map_err(|_| Error::Overflow),
        };
        let mut rank_at = |i: usize, last: u64| {
            let any = last.checked_add(1).map_or(random.word(), |count| random.word() % count);
            let near_an_end = any >> random.below(64);
            [0, last].get(i).copied().unwrap_or([any, any, near_an_end, last - near_an_end][i % 4])
        };
        let ranks: Vec<u64> = match last {
            Ok(Some(last)) => (0..count).map(|i| rank_at(i, last)).collect(),
            _ => Vec::new(),
        };
        let words = |value: Value| value.numbers()?.iter().map(|n| n.try_into().ok()).collect();
        let unrank =
            |&rank: &u64| kind.unrank(&rank.into()).and_then(words).expect("it is in range");
        let values: Vec<Vec<u64>> = ranks.iter().map(unrank).collect();
        let plain = kind.to_string().parse::<AnyKind>().ok();
        let starts = values.iter().cloned().chain([vec![], vec![0], vec![0, 1], vec![0; 5]]);
        let edited = starts.filter_map(|value| {
            let value = edit(value, random);
            let rank = kind.rank(&Value::list(value.clone())).and_then(|rank| rank.try_into().ok());
            let refusal = plain.as_ref()?.rank::<u64>(&AnyValue::Words(value.clone())).err();
            Some((value, rank.ok_or_else(|| refusal.unwrap_or(Error::Infinite))))
        });
        let edited = edited.collect();
        Self { last, ranks, values, edited, random }
    }

    /// Prepares `kind` and checks it on every CPU path and in every element type. `more` runs any
    /// further checks that apply to this kind only.
    fn check<K: Preparable>(
        &mut self,
        kind: &K,
        more: fn(&Self, &Prepared<K>) -> Outcome,
    ) -> Outcome {
        let longest = self
            .values
            .iter()
            .chain(self.edited.iter().map(|(value, _)| value))
            .map(Vec::len)
            .max();
        // This limit leaves no room for look-up tables, so it tests the code that works without
        // them.
        let tight = Limits::DEFAULT.with(Limit::Elements, longest.unwrap_or(0) as u64 + 140);
        on_all_paths(|| {
            for limits in [Limits::DEFAULT, tight] {
                let prepared = kind.clone().with_limits(limits).prepare();
                expect("prepare", &prepared.as_ref().err(), &self.last.as_ref().err())?;
                let Ok(prepared) = prepared else { continue };
                self.check_in::<K, u8>(&prepared)?;
                self.check_in::<K, u16>(&prepared)?;
                self.check_in::<K, u32>(&prepared)?;
                self.check_in::<K, u64>(&prepared)?;
                self.check_in::<K, usize>(&prepared)?;
                more(self, &prepared)?;
            }
            Ok(())
        })
    }

    /// Checks single values and batches, valid and invalid, with elements of the type `E`.
    #[inline(never)]
    fn check_in<K: Preparable, E>(&mut self, prepared: &Prepared<K>) -> Outcome
    where
        E: PreparedElement + TryFrom<u64> + PartialEq + Debug,
    {
        let narrowed = |value: &[u64]| -> Result<Vec<E>> {
            value.iter().map(|&element| element.try_into().map_err(|_| Error::Overflow)).collect()
        };
        // These methods are inlined in full at every call. Calling them through `dyn Fn` keeps one
        // copy of each, which keeps the build fast.
        let rank_of: &dyn Fn(&[E]) -> _ = &|value| prepared.rank(value);
        let unrank: &dyn Fn(_, &mut [E]) -> _ = &|rank, value| prepared.unrank_into(rank, value);
        let (rank_of, unrank) = black_box((rank_of, unrank));
        let length = self.values.first().map_or(0, Vec::len);
        let (mut ranks, mut elements) = (Vec::new(), Vec::new());
        for (&rank, value) in self.ranks.iter().zip(&self.values) {
            let (mut found, value) = (vec![E::default(); length], narrowed(value));
            expect("unrank_into", &unrank(rank, &mut found).and(Ok(found)), &value)?;
            let Ok(value) = value else { continue };
            expect("rank", &rank_of(&value), &Ok(rank))?;
            ranks.push(rank);
            elements.extend(value);
        }
        let (mut found_ranks, mut found) =
            (vec![7; ranks.len()], vec![E::default(); elements.len()]);
        let ranked = prepared.rank_flat_batch(&elements, &mut found_ranks);
        expect("a batch of values", &ranked.and(Ok(&found_ranks)), &Ok(&ranks))?;
        let unranked = prepared.unrank_flat_batch(&ranks, &mut found);
        expect("a batch of ranks", &unranked.and(Ok(&found)), &Ok(&elements))?;
        if ranks.len() < 200 {
            check_long_batch(prepared, &ranks.repeat(4), &elements.repeat(4))?;
        }

        for (value, rank) in &self.edited {
            let Ok(value) = narrowed(value) else { continue };
            expect("rank of an edited value", &rank_of(&value), rank)?;
            if value.len() == length && !ranks.is_empty() {
                let size = ranks.len().min(100);
                let (mut batch, entry) =
                    (elements[..size * length].to_vec(), self.random.below(size));
                batch[entry * length..][..length].copy_from_slice(&value);
                let ranked = prepared.rank_flat_batch(&batch, &mut found_ranks[..size]);
                let found = in_batch(ranked).map(|()| found_ranks[entry]);
                expect(
                    "a batch with an edit",
                    &found,
                    &rank.clone().map_err(|error| (entry, error)),
                )?;
            }
        }
        for too_far in self.past_the_end() {
            let outcome = unrank(too_far, &mut vec![E::default(); length]);
            expect("a rank past the end", &outcome, &Err(Error::OutOfRange))?;
            if !ranks.is_empty() {
                let (mut batch, entry) = (ranks.clone(), self.random.below(ranks.len()));
                batch[entry] = too_far;
                let outcome = in_batch(prepared.unrank_flat_batch(&batch, &mut found));
                expect("a batch past the end", &outcome, &Err((entry, Error::OutOfRange)))?;
                expect(
                    "the entries before it",
                    &&found[..entry * length],
                    &&elements[..entry * length],
                )?;
            }
        }
        Ok(())
    }

    /// Returns some ranks that are out of range, or none if every `u64` is a valid rank.
    fn past_the_end(&self) -> Vec<u64> {
        let first = self.last.clone().ok().flatten().map_or(Some(0), |last| last.checked_add(1));
        first.map_or(Vec::new(), |first| vec![first, first | 1 << 32, u64::MAX])
    }

    /// Checks the methods that represent a subset as a bit mask.
    fn check_masks<K>(&self, prepared: &Prepared<K>) -> Outcome
    where
        K: Preparable<Plan: MaskPlan, Input<u64> = [usize]>,
    {
        let mask_of = |value: &[u64]| {
            value.iter().try_fold(
                0,
                |mask, &x| if x < 64 { Ok(mask | 1 << x) } else { Err(Error::Overflow) },
            )
        };
        let (mut ranks, mut masks) = (Vec::new(), Vec::new());
        for (&rank, value) in self.ranks.iter().zip(&self.values) {
            expect("unrank_mask", &prepared.unrank_mask(rank), &mask_of(value))?;
            let Ok(mask) = mask_of(value) else { continue };
            expect("rank_mask", &prepared.rank_mask(mask), &Ok(rank))?;
            ranks.push(rank);
            masks.push(mask);
        }
        let mut found = vec![7; ranks.len()];
        expect(
            "a batch of masks",
            &prepared.rank_mask_batch(&masks, &mut found).and(Ok(&found)),
            &Ok(&ranks),
        )?;
        expect(
            "a batch to masks",
            &prepared.unrank_mask_batch(&ranks, &mut found).and(Ok(&found)),
            &Ok(&masks),
        )?;
        for (entry, &mask) in masks.iter().enumerate().take(70) {
            // Three edits: flip one bit, move the lowest one bit to the top, and clear every bit.
            for other in [mask ^ 1 << (entry % 64), mask & mask.wrapping_sub(1) | 1 << 63, 0] {
                let list = Vec::from_iter((0..64).filter(|bit| other >> bit & 1 == 1));
                let rank = prepared.kind().rank::<u64>(&list[..]);
                expect("rank_mask of an edit", &prepared.rank_mask(other), &rank)?;
                let mut batch = masks.clone();
                batch[entry] = other;
                let outcome =
                    in_batch(prepared.rank_mask_batch(&batch, &mut found)).map(|()| found[entry]);
                expect(
                    "a batch with an edited mask",
                    &outcome,
                    &rank.map_err(|error| (entry, error)),
                )?;
            }
        }
        self.past_the_end().into_iter().try_for_each(|too_far| {
            let batch = [&ranks[..ranks.len().min(40)], &[too_far; 32]].concat();
            let outcome = in_batch(prepared.unrank_mask_batch(&batch, &mut batch.clone()));
            expect("masks past the end", &outcome, &Err((batch.len() - 32, Error::OutOfRange)))
        })
    }
}

/// Checks a batch that is long enough to fill the buffer for wide elements more than once.
fn check_long_batch<K: Preparable, E: PreparedElement + PartialEq>(
    prepared: &Prepared<K>,
    ranks: &[u64],
    elements: &[E],
) -> Outcome {
    let (mut found_ranks, mut found) = (vec![7; ranks.len()], vec![E::default(); elements.len()]);
    let outcome = prepared.rank_flat_batch(elements, &mut found_ranks);
    let outcome = outcome.and(prepared.unrank_flat_batch(ranks, &mut found));
    let is_right = outcome.map(|()| found_ranks == ranks && found == elements);
    expect("whether a long batch is right", &is_right, &Ok(true))
}

/// Splits the error of a batch into the index of the failing entry and that entry's own error.
fn in_batch(outcome: Result<()>) -> Result<(), (usize, Error)> {
    outcome.map_err(|error| match error {
        Error::InBatch(fault) => (fault.entry(), fault.error()),
        other => (usize::MAX, other),
    })
}

/// Changes a value at random, which may or may not make it invalid.
///
/// Half of the values are shuffled first. Then the value is either left alone, or gets another
/// length, a repeated element or a larger element. Elements grow by amounts such as 64 or 256,
/// which a narrow SIMD lane, a bit mask or a table index could lose by truncation.
fn edit(mut value: Vec<u64>, random: &mut Random) -> Vec<u64> {
    if value.is_empty() {
        return vec![0; random.below(2)];
    }
    if random.below(2) == 0 {
        value = random.permutation(value.len()).into_iter().map(|i| value[i]).collect();
    }
    let (i, j) = (random.below(value.len()), random.below(value.len()));
    match random.below(12) {
        0 | 1 => {}
        2 => value.truncate(i),
        3 => value.push(value[i]),
        4 | 5 => value[i] = value[j],
        6 => value[i] = [127, 255, 256, u64::MAX][j % 4],
        _ => {
            value[i] = value[i].wrapping_add([1, 1, 2, 16, 64, 128, 256, 1 << 32][random.below(8)]);
        }
    }
    value
}
