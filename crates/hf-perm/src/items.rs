//! Orderings of a user's own items, relative to their sorted order.

use crate::Permutations;
use alloc::vec::Vec;
use hf_bits::{Fault, Limit, Limits, Natural, Ranking, Result};

/// The rank of the order that distinct `items` are in. Sorted order is 0.
///
/// (`hfrank --items` differs: there, the order of the file is 0. They agree if it is sorted.)
///
/// It costs a sort more than [`Permutations`].
///
/// ```
/// use hf_perm::{Limits, rank_items};
///
/// assert_eq!(rank_items(&["Oslo", "Lima", "Rome"], &Limits::DEFAULT), Ok(2u64));
/// ```
///
/// # Errors
/// Equal items are invalid, at the position of the later one. Else as for [`Permutations`].
pub fn rank_items<N: Natural>(items: &[impl Ord], limits: &Limits) -> Result<N> {
    let mut permutation = alloc::vec![0; items.len()];
    for (element, position) in sorted_positions(items, limits)?.into_iter().enumerate() {
        permutation[position] = element;
    }
    Permutations::of(items.len()).with_limits(*limits).rank(&permutation)
}

/// Puts distinct `items`, which may arrive in any order, in the order that has this rank.
///
/// ```
/// use hf_perm::{Limits, unrank_items};
///
/// let mut cities = ["Rome", "Oslo", "Lima"];
/// unrank_items(&2u64, &mut cities, &Limits::DEFAULT)?;
/// assert_eq!(cities, ["Oslo", "Lima", "Rome"]);
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// As for [`rank_items`], and a rank out of range. After an error, `items` is as it was.
pub fn unrank_items<N: Natural>(rank: &N, items: &mut [impl Ord], limits: &Limits) -> Result<()> {
    let sorted = sorted_positions(items, limits)?;
    let mut sources = Permutations::of(items.len()).with_limits(*limits).unrank(rank)?;
    sources.iter_mut().for_each(|element| *element = sorted[*element]);
    // Each cycle is followed once; a position that is done becomes its own source.
    for start in 0..items.len() {
        let mut position = start;
        loop {
            let source = core::mem::replace(&mut sources[position], position);
            if source == start {
                break;
            }
            items.swap(position, source);
            position = source;
        }
    }
    Ok(())
}

/// The position of the smallest item, then of the next, and so on.
fn sorted_positions(items: &[impl Ord], limits: &Limits) -> Result<Vec<usize>> {
    limits.check(Limit::Elements, items.len() as u64)?;
    let mut positions: Vec<usize> = (0..items.len()).collect();
    positions.sort_by_key(|&position| &items[position]);
    match positions.windows(2).position(|pair| items[pair[0]] == items[pair[1]]) {
        Some(first) => Err(Fault::Other("an item is repeated").at(positions[first + 1])),
        None => Ok(positions),
    }
}
