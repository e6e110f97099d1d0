//! Ranks the orderings of any items that implement `Ord`.
//!
//! Each item is replaced by its index in sorted order, which gives a permutation of `0..n` for
//! `Permutations` to rank.

use crate::Permutations;
use alloc::vec::Vec;
use hf_bits::{Fault, Limit, Limits, Natural, Ranking, Result};

/// Returns the lexicographic rank of the current order of distinct `items`. Sorted order has rank
/// 0.
///
/// The command `hfrank --items` differs: it gives rank 0 to the order of the items in its file. The
/// two agree if that file is sorted.
///
/// The cost is that of [`Permutations`], plus one sort.
///
/// ```
/// use hf_perm::{Limits, rank_items};
///
/// assert_eq!(rank_items(&["Oslo", "Lima", "Rome"], &Limits::DEFAULT), Ok(2u64));
/// ```
///
/// # Errors
/// Equal items are invalid, and the error gives the position of the later item. The other errors
/// are those of [`Permutations`].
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
/// The errors of [`rank_items`], and [`OutOfRange`](crate::Error::OutOfRange) if the rank is not
/// below the number of orderings. After an error, `items` is unchanged.
pub fn unrank_items<N: Natural>(rank: &N, items: &mut [impl Ord], limits: &Limits) -> Result<()> {
    let sorted = sorted_positions(items, limits)?;
    let mut sources = Permutations::of(items.len()).with_limits(*limits).unrank(rank)?;
    sources.iter_mut().for_each(|element| *element = sorted[*element]);
    // `sources[i]` is the current position of the item that belongs at `i`. Apply that permutation
    // in place, one cycle at a time. A finished position is marked by making it its own source.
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

/// Returns the positions of the items, from the smallest item to the largest. Fails if two items
/// are equal.
fn sorted_positions(items: &[impl Ord], limits: &Limits) -> Result<Vec<usize>> {
    limits.check(Limit::Elements, items.len() as u64)?;
    let mut positions: Vec<usize> = (0..items.len()).collect();
    positions.sort_by_key(|&position| &items[position]);
    match positions.windows(2).position(|pair| items[pair[0]] == items[pair[1]]) {
        Some(first) => Err(Fault::Other("an item is repeated").at(positions[first + 1])),
        None => Ok(positions),
    }
}
