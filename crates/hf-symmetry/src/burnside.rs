//! Counts classes by Burnside's lemma: their number is the average, over the elements of the group,
//! of the number of colourings that the element leaves unchanged. Those are the colourings in which
//! each of the element's cycles has one colour.

use crate::action::Action;
use crate::base::Base;
use crate::budget::Budget;
use alloc::{collections::BTreeMap, vec, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::internal::limbs;
use hf_bits::{Limit, Limits, Nat, Natural, Ranking, Result};
use hf_perm::{Combinations, MultiPermutations};

/// The parts of a count are at most the count of the base, which the caller has checked.
pub(crate) const ANY_SIZE: &Limits =
    &Limits::DEFAULT.with(Limit::Bits, u64::MAX).with(Limit::Elements, u64::MAX);

/// The cycles of one element, as pairs of a feature and the number of cycles that have it. The
/// feature is a cycle's bound if the base has bounds, and otherwise its length.
type CycleType = Vec<(usize, usize)>;

/// Counts the classes, under `subgroup`, of the colourings of the positions from `start` on.
///
/// If the base has counts, `left` says how often each colour occurs at those positions. The order
/// of the colours makes no difference, but ascending counts are the fastest.
pub(crate) fn classes(
    (base, action): (&Base, &Action),
    subgroup: &[usize],
    start: usize,
    left: &[usize],
    budget: &mut Budget,
) -> Result<Nat> {
    let mut census = BTreeMap::<CycleType, u64>::new();
    for &element in subgroup {
        *census.entry(cycle_type(base, action, element, start)).or_default() += 1;
    }
    let mut sum = Nat::default();
    for (cycles, elements) in census {
        let unchanged = if let Base::Bounds(_) = base {
            let power = |&(bound, n)| limbs::power(&Nat::from(bound as u64), n as u64);
            cycles.iter().map(power).product::<Result<Nat>>()?
        } else {
            with_counts(&cycles, left, budget)?
        };
        // Each bit of a multinomial coefficient takes about a step, and a power is much faster.
        budget.spend(&[index(unchanged.bit_length()) / if left.is_empty() { 16 } else { 1 }])?;
        sum += unchanged * elements;
    }
    sum / subgroup.len() as u64
}

fn cycle_type(base: &Base, action: &Action, element: usize, start: usize) -> CycleType {
    let images = action.element(element);
    let (mut cycles, mut is_seen) = (BTreeMap::new(), vec![false; images.len()]);
    for first in start..images.len() {
        let (mut position, mut length) = (first, 0);
        while !core::mem::replace(&mut is_seen[position], true) {
            (position, length) = (images[position] as usize, length + 1);
        }
        if length > 0 {
            let has_bounds = matches!(base, Base::Bounds(_));
            let feature = if has_bounds { base.bound(action.points[first]) } else { length };
            *cycles.entry(feature).or_default() += 1;
        }
    }
    cycles.into_iter().collect()
}

/// Counts the ways to colour `cycles` so that each colour covers as many points as `counts` says.
fn with_counts(cycles: &[(usize, usize)], counts: &[usize], budget: &mut Budget) -> Result<Nat> {
    if let [(length, _)] = *cycles {
        if counts.iter().any(|count| count % length != 0) {
            return Ok(Nat::default());
        }
        let shares: Vec<_> = counts.iter().map(|count| count / length).collect();
        return MultiPermutations::of(shares).count_within(ANY_SIZE);
    }
    // Give out one colour at a time. The key is the number of cycles of each length that are still
    // free. The last colour takes them all.
    let (lengths, all): (Vec<_>, Vec<_>) = cycles.iter().copied().unzip();
    let mut ways = BTreeMap::from([(all, Nat::from(1u64))]);
    for &count in counts.split_last().map_or(&[][..], |(_, others)| others) {
        let mut next = BTreeMap::new();
        for (mut free, so_far) in ways {
            cover(count, &lengths, &mut free, &so_far, &mut next, budget)?;
        }
        ways = next;
    }
    Ok(ways.into_values().sum())
}

/// Adds to `next` each way to cover exactly `count` points with free cycles of these `lengths`.
/// `ways` is the number of ways to have reached `free`.
fn cover(
    count: usize,
    lengths: &[usize],
    free: &mut [usize],
    ways: &Nat,
    next: &mut BTreeMap<Vec<usize>, Nat>,
    budget: &mut Budget,
) -> Result<()> {
    /// A binomial coefficient and an entry in the map take about as long as this many steps.
    const OVERHEAD: usize = 16;

    let Some((&length, shorter)) = lengths.split_last() else {
        if count == 0 {
            *next.entry(free.to_vec()).or_default() += ways;
        }
        return Ok(());
    };
    let (place, available) = (shorter.len(), free[shorter.len()]);
    let in_shorter: usize = shorter.iter().zip(&*free).map(|(length, free)| length * free).sum();
    for taken in count.saturating_sub(in_shorter).div_ceil(length)..=available.min(count / length) {
        budget.spend(&[OVERHEAD + index(ways.bit_length() / 64) + taken])?;
        let choices: Nat = Combinations::of(available, taken).count_within(ANY_SIZE)?;
        free[place] = available - taken;
        cover(count - taken * length, shorter, free, &(choices * ways), next, budget)?;
    }
    free[place] = available;
    Ok(())
}
