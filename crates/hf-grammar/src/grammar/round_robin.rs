//! Divides the ranks of an enum among its variants, in the plain order.
//!
//! The ranks are cut into *stretches*. Within a stretch, a fixed list of variants take turns
//! (round-robin), with one value each. The *round* of a value is its rank within its own variant,
//! and the *turn* of a variant is its position in the stretch's list.
//!
//! In a finite enum, each variant has a stretch to itself, so the variants follow one another. In
//! an infinite enum, all the variants start together, and another stretch starts whenever a variant
//! runs out of values. For example, if `A` has two values and `B` has infinitely many, the first
//! stretch is `A0 B0 A1 B1` and the second is `B2 B3 B4 …`.
#![expect(clippy::inline_always, reason = "a `Number` that is a word then stays in a register")]

use crate::number::Number;
use alloc::{vec, vec::Vec};
use hf_bits::internal::cast::index;

/// The stretches of one enum.
#[derive(Debug, Default)]
pub(crate) struct RoundRobin {
    stretches: Vec<Stretch>,
    /// For each variant, the stretches that it takes part in, as pairs of the index of the stretch
    /// and the variant's turn in it.
    seats: Vec<Vec<(usize, u64)>>,
    /// Copies of `first_rank` and `first_round` for the fast path. They cover the leading
    /// stretches, for as long as both numbers fit a `u64`.
    first_ranks: Vec<u64>,
    first_rounds: Vec<u64>,
}

#[derive(Debug)]
struct Stretch {
    /// The rank in the enum at which the stretch starts.
    first_rank: Number,
    /// The round at which the stretch starts.
    first_round: Number,
    /// The constant in `rank = round · variants.len() + turn + offset`.
    offset: Number,
    /// The variants that take part, in the order of their turns.
    variants: Vec<usize>,
}

impl RoundRobin {
    /// Computes the stretches from the number of values of each variant, where `None` means
    /// infinitely many.
    ///
    /// `shallowest` is the variant that has the value with the fewest nested enums. In an infinite
    /// enum it takes the first turn, and the other variants follow as declared.
    pub(super) fn new(counts: &[Option<&Number>], shallowest: Option<usize>) -> Self {
        let mut round_robin = Self { seats: vec![Vec::new(); counts.len()], ..Self::default() };
        let mut variants = Vec::from_iter(0..counts.len());
        if counts.iter().all(Option::is_some) {
            let mut start = Number::ZERO;
            for (variant, count) in
                counts.iter().flatten().enumerate().filter(|(_, count)| !count.is_zero())
            {
                round_robin.add(start.clone(), Number::ZERO, vec![variant]);
                start = start.plus(count);
            }
            return round_robin;
        }
        variants[..=shallowest.unwrap_or(0)].rotate_right(1);
        let mut rounds = Vec::from_iter(counts.iter().flatten().copied().chain([&Number::ZERO]));
        rounds.sort();
        rounds.dedup();
        let mut offset = Number::ZERO;
        for round in rounds {
            let before = variants.len();
            variants.retain(|&variant| counts[variant].is_none_or(|count| count > round));
            offset = offset.plus(&round.clone().times_word((before - variants.len()) as u64));
            round_robin.add(offset.clone(), round.clone(), variants.clone());
        }
        round_robin
    }

    fn add(&mut self, offset: Number, first_round: Number, variants: Vec<usize>) {
        for (turn, &variant) in (0..).zip(&variants) {
            self.seats[variant].push((self.stretches.len(), turn));
        }
        let first_rank = first_round.clone().times_word(variants.len() as u64).plus(&offset);
        if let (&Number::Word(rank), &Number::Word(round)) = (&first_rank, &first_round) {
            self.first_ranks.push(rank);
            self.first_rounds.push(round);
        }
        self.stretches.push(Stretch { first_rank, first_round, offset, variants });
    }

    /// Returns the rank in the enum of the value that has the rank `round` within `variant`.
    #[inline(always)]
    pub(crate) fn rank(&self, variant: usize, round: Number) -> Number {
        if let Number::Word(round) = round
            && let Some(rank) = self.rank_in_word(variant, round)
        {
            return Number::Word(rank);
        }
        self.rank_any(variant, round)
    }

    /// The fast path of `rank`. Returns `None` if it would need a number wider than 64 bits.
    #[inline(always)]
    fn rank_in_word(&self, variant: usize, round: u64) -> Option<u64> {
        let seats = &self.seats[variant];
        let rounds = self.first_rounds.get(seats[0].0..seats[0].0 + seats.len())?;
        let (stretch, turn) = seats[reached(rounds, round)];
        let width = self.stretches[stretch].variants.len() as u64;
        let past = (round - self.first_rounds[stretch]).checked_mul(width)?;
        past.checked_add(turn)?.checked_add(self.first_ranks[stretch])
    }

    #[inline(never)]
    fn rank_any(&self, variant: usize, round: Number) -> Number {
        let seats = &self.seats[variant];
        let seat = seats.iter().rfind(|(stretch, _)| self.stretches[*stretch].first_round <= round);
        let (stretch, turn) = *seat.expect("a variant with a value starts at the round 0");
        let Stretch { offset, variants, .. } = &self.stretches[stretch];
        round.times_word(variants.len() as u64).plus(offset).plus(&Number::Word(turn))
    }

    /// Returns the variant of a value and its rank within that variant. `rank` must be below the
    /// count of the enum.
    #[inline(always)]
    pub(crate) fn unrank(&self, rank: Number) -> (usize, Number) {
        let Number::Word(rank) = rank else { return self.unrank_any(rank) };
        let stretch = reached(&self.first_ranks, rank);
        let (variants, past) =
            (&self.stretches[stretch].variants, rank - self.first_ranks[stretch]);
        let width = variants.len() as u64;
        (variants[index(past % width)], Number::Word(self.first_rounds[stretch] + past / width))
    }

    #[inline(never)]
    fn unrank_any(&self, rank: Number) -> (usize, Number) {
        let stretch = self.stretches.partition_point(|stretch| stretch.first_rank <= rank) - 1;
        let Stretch { offset, variants, .. } = &self.stretches[stretch];
        let (round, turn) = rank.minus(offset).over_word(variants.len() as u64);
        (variants[index(turn)], round)
    }
}

/// Returns the index of the last element of `starts` that is at most `number`. `starts` must be
/// sorted, and its first element must be at most `number`.
#[inline(always)]
fn reached(starts: &[u64], number: u64) -> usize {
    starts.partition_point(|&start| start <= number) - 1
}
