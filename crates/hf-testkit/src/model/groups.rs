//! The naive model of `groups:A,B,...`, the partitions of a set into unlabelled blocks of the given
//! `sizes`.
//!
//! A value lists the block of each element, with the blocks numbered in order of first appearance
//! (a restricted growth string). For example, `[0, 1, 0]` is `{0, 2}, {1}`. Values are ordered by
//! the size of block 0, then by its members, and then recursively by the remaining blocks.

use super::orders::falling;
use super::selections::{binomial, rank_subset, unrank_subset};
use num_bigint::BigUint;
use std::collections::BTreeSet;

/// Returns the number of partitions: `n!` for `n` elements in total, divided by the factorial of
/// each block's size, and by `m!` for each size that `m` blocks share.
pub(super) fn count(sizes: &[usize]) -> BigUint {
    let (factorial, all) = (|n| falling(n, n), sizes.iter().sum());
    let alike = |i: usize| sizes[..=i].iter().filter(|&&size| size == sizes[i]).count();
    let orders: BigUint = (0..sizes.len()).map(|i| factorial(sizes[i]) * alike(i)).product();
    if sizes.contains(&0) { BigUint::ZERO } else { factorial(all) / orders }
}

/// For each size that block 0 can have, in ascending order, yields that size, the sizes of the
/// remaining blocks, and the number of partitions in which block 0 has that size.
fn starts(sizes: &[usize]) -> impl Iterator<Item = (usize, Vec<usize>, BigUint)> {
    BTreeSet::from_iter(sizes).into_iter().map(|&size| {
        let mut others = sizes.to_vec();
        others.remove(sizes.iter().position(|&other| other == size).expect("one of them"));
        let values = binomial(sizes.iter().sum::<usize>() - 1, size - 1) * count(&others);
        (size, others, values)
    })
}

pub(super) fn unrank(sizes: &[usize], mut rank: BigUint) -> Vec<usize> {
    for (size, others, values) in starts(sizes) {
        if rank >= values {
            rank -= values;
            continue;
        }
        let (n, each) = (sizes.iter().sum::<usize>(), count(&others));
        let members = unrank_subset(n - 1, size - 1, &(&rank / &each));
        let mut later = unrank(&others, rank % each).into_iter();
        let block =
            |i| if members.contains(&i) { 0 } else { later.next().expect("an element") + 1 };
        return [0].into_iter().chain((0..n - 1).map(block)).collect();
    }
    Vec::new()
}

pub(super) fn rank(sizes: &[usize], list: &[usize]) -> Option<BigUint> {
    (list.len() == sizes.iter().sum::<usize>() && !sizes.contains(&0)).then_some(())?;
    let Some((&first, rest)) = list.split_first() else { return Some(BigUint::ZERO) };
    let members = Vec::from_iter((0..rest.len()).filter(|&i| rest[i] == 0));
    let later = Vec::from_iter(rest.iter().filter_map(|block| block.checked_sub(1)));
    let mut before = BigUint::ZERO;
    for (size, others, values) in starts(sizes) {
        if first == 0 && size == members.len() + 1 {
            let choice = rank_subset(rest.len(), members.len(), &members)?;
            return Some(before + choice * count(&others) + rank(&others, &later)?);
        }
        before += values;
    }
    None
}
