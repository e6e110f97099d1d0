//! Naive lexicographic ranking of combinations (`k`-subsets of `0..n`) and of the permutations of a
//! multiset. The rank of a list is found by counting, at each position, the lists that have the
//! same prefix and a smaller element there.
//!
//! A multiset is given by `counts`, where `counts[e]` is the number of copies of the element `e`. A
//! subset is ranked as a permutation of `n` *marks*: a 0 for each member, and a 1 for each other
//! element. The functions that rank return `None` for an invalid list.

use num_bigint::BigUint;

/// The largest `n` for which a subset is written out as `n` marks. Above it, the code works on the
/// `k` members only.
const MARKED_UP_TO: usize = 1 << 17;

pub(super) fn binomial(n: usize, k: usize) -> BigUint {
    n.checked_sub(k).map_or(BigUint::ZERO, |rest| multinomial(&[k.max(rest), k.min(rest)]))
}

/// Returns the number of distinct permutations of a multiset.
pub(super) fn multinomial(counts: &[usize]) -> BigUint {
    let (mut orderings, mut length) = (BigUint::ONE, counts.first().copied().unwrap_or(0));
    for copy in counts.iter().skip(1).flat_map(|&count| 1..=count) {
        length += 1;
        orderings = orderings * length / copy;
    }
    orderings
}

/// Returns `list` in ascending order, or `None` unless it has `k` elements that are all below `n`.
/// Repeated elements are allowed.
pub(super) fn sorted_choice(n: usize, k: usize, list: &[usize]) -> Option<Vec<usize>> {
    let mut sorted = list.to_vec();
    sorted.sort_unstable();
    (list.len() == k && list.iter().all(|&element| element < n)).then_some(sorted)
}

pub(super) fn unrank_subset(n: usize, k: usize, rank: &BigUint) -> Vec<usize> {
    if n > MARKED_UP_TO {
        return unrank_sparse(n, k, rank.clone());
    }
    let marks = unrank_multiset(vec![k, n - k], rank.clone());
    (0..n).filter(|&element| marks[element] == 0).collect()
}

pub(super) fn rank_subset(n: usize, k: usize, list: &[usize]) -> Option<BigUint> {
    let sorted = sorted_choice(n, k, list).filter(|sorted| sorted.is_sorted_by(|a, b| a < b))?;
    if n > MARKED_UP_TO {
        let lowest = |i: usize| if i == 0 { 0 } else { sorted[i - 1] + 1 };
        return Some((0..k).map(|i| starting_between(n, k - i, lowest(i), sorted[i])).sum());
    }
    let marks: Vec<usize> =
        (0..n).map(|element| sorted.binary_search(&element).is_err().into()).collect();
    rank_multiset(vec![k, n - k], &marks)
}

/// Counts the `k`-subsets of `0..n` whose smallest element is in `from..until`.
fn starting_between(n: usize, k: usize, from: usize, until: usize) -> BigUint {
    binomial(n - from, k) - binomial(n - until, k)
}

/// Unranks a subset without marks, by a binary search for each element.
fn unrank_sparse(n: usize, k: usize, mut rank: BigUint) -> Vec<usize> {
    let mut lowest = 0;
    let pick = |left: usize| {
        let (mut element, mut too_far) = (lowest, n);
        while too_far - element > 1 {
            let middle = element.midpoint(too_far);
            *(if starting_between(n, left, lowest, middle) <= rank {
                &mut element
            } else {
                &mut too_far
            }) = middle;
        }
        rank -= starting_between(n, left, lowest, element);
        lowest = element + 1;
        element
    };
    (1..=k).rev().map(pick).collect()
}

/// Unranks a permutation of a multiset. When `left` elements remain, the fraction
/// `counts[e] / left` of their permutations starts with `e`.
pub(super) fn unrank_multiset(mut counts: Vec<usize>, mut rank: BigUint) -> Vec<usize> {
    let (mut orderings, length) = (multinomial(&counts), counts.iter().sum());
    let pick = |left: usize| {
        let mut element = 0;
        while rank >= &orderings * counts[element] / left {
            rank -= &orderings * counts[element] / left;
            element += 1;
        }
        orderings = &orderings * counts[element] / left;
        counts[element] -= 1;
        element
    };
    (1..=length).rev().map(pick).collect()
}

pub(super) fn rank_multiset(mut counts: Vec<usize>, list: &[usize]) -> Option<BigUint> {
    let (mut orderings, mut rank) = (multinomial(&counts), BigUint::ZERO);
    for (&element, left) in list.iter().zip((1..=list.len()).rev()) {
        let copies = *counts.get(element)?;
        rank += &orderings * counts[..element].iter().sum::<usize>() / left;
        orderings = orderings * copies / left;
        counts[element] = copies.checked_sub(1)?;
    }
    counts.iter().all(|&count| count == 0).then_some(rank)
}
