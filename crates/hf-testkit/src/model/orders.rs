//! Naive ranking of permutations and labelled trees, for the models in `perm.rs`.
//!
//! The rank of a value is its position in the order. Each `to_*` function returns the value of a
//! rank, and the matching `from_*` function returns the rank of a value, or `None` if the value is
//! invalid. There are four orders:
//!
//! - *arrangement*: lists of `k` distinct elements of `0..n`, in lexicographic order, by Lehmer
//!   code.
//! - *parity*: the even (`wanted` is 0) or odd (`wanted` is 1) permutations, in lexicographic
//!   order.
//! - *changes*: permutations in the order of plain changes (Steinhaus–Johnson–Trotter).
//! - *tree*: labelled trees on `n` nodes, by Prüfer code. A tree is the list of each node's parent,
//!   with node `n - 1` as the root.

use super::selections::sorted_choice;
use super::tuple::{from_product, to_product};
use num_bigint::BigUint;
use std::collections::BTreeSet;

/// Returns 0 for an even permutation and 1 for an odd one, by counting inversions.
fn parity(list: &[usize]) -> usize {
    (0..list.len())
        .map(|i| list[..i].iter().filter(|&&other| other > list[i]).count())
        .sum::<usize>()
        % 2
}

pub(super) fn count_of_parity(n: usize, wanted: usize) -> BigUint {
    (falling(n, n) + (1 - wanted)) / 2u8
}

/// The permutations with the lexicographic ranks `2 * rank` and `2 * rank + 1` differ by one swap,
/// so exactly one of them has the wanted parity.
pub(super) fn to_parity(n: usize, wanted: usize, rank: &BigUint) -> Vec<usize> {
    let mut both = (0..2u8).map(|i| to_arrangement(n, n, &(rank * 2u8 + i)));
    both.find(|list| parity(list) == wanted).expect("one of two")
}

pub(super) fn from_parity(n: usize, wanted: usize, list: &[usize]) -> Option<BigUint> {
    Some(from_arrangement(n, n, list).filter(|_| parity(list) == wanted)? / 2u8)
}

/// The largest element sweeps through each permutation of the smaller elements: from right to left
/// if that permutation has an even rank, and from left to right otherwise.
pub(super) fn to_changes(n: usize, rank: &BigUint) -> Vec<usize> {
    let Some(largest) = n.checked_sub(1) else { return Vec::new() };
    let (others, steps) = (rank / n, super::small(&(rank % n)));
    let mut list = to_changes(largest, &others);
    list.insert(if others.bit(0) { steps } else { largest - steps }, largest);
    list
}

pub(super) fn from_changes(n: usize, list: &[usize]) -> Option<BigUint> {
    let Some(largest) = n.checked_sub(1) else { return list.is_empty().then_some(BigUint::ZERO) };
    let place = list.iter().position(|&element| element == largest).filter(|_| list.len() == n)?;
    let others = from_changes(largest, &[&list[..place], &list[place + 1..]].concat())?;
    Some(&others * n + if others.bit(0) { place } else { largest - place })
}

/// Cayley's formula, `n^(n - 2)`.
pub(super) fn count_trees(n: usize) -> BigUint {
    (2..n).fold(u8::from(n > 0).into(), |count, _| count * n)
}

pub(super) fn to_tree(n: usize, rank: &BigUint) -> Vec<usize> {
    let code = to_product(&vec![n; n.saturating_sub(2)], rank);
    let (mut parents, mut left) = (vec![n - 1; n - 1], BTreeSet::from_iter(0..n));
    for step in 0..code.len() {
        let later = BTreeSet::from_iter(code[step..].iter().copied());
        let leaf = *left.difference(&later).next().expect("a leaf");
        left.remove(&leaf);
        parents[leaf] = code[step];
    }
    parents
}

pub(super) fn from_tree(n: usize, parents: &[usize]) -> Option<BigUint> {
    (parents.len() + 1 == n && parents.iter().all(|&parent| parent < n)).then_some(())?;
    let (mut code, mut left) = (Vec::new(), BTreeSet::from_iter(0..n - 1));
    while !left.is_empty() {
        let inner = BTreeSet::from_iter(left.iter().map(|&node| parents[node]));
        let leaf = *left.difference(&inner).next()?;
        left.remove(&leaf);
        code.push(parents[leaf]);
    }
    code.pop();
    from_product(&vec![n; code.len()], &code)
}

/// Returns the falling factorial `n * (n - 1) * ... * (n - k + 1)`.
pub(super) fn falling(n: usize, k: usize) -> BigUint {
    (0..k).map(|i| BigUint::from(n.saturating_sub(i))).product()
}

pub(super) fn to_arrangement(n: usize, k: usize, rank: &BigUint) -> Vec<usize> {
    let bounds: Vec<usize> = (0..k).map(|i| n - i).collect();
    // The elements chosen so far, in ascending order. A digit is an index among the unused ones.
    let mut used = Vec::new();
    let pick = |digit: usize| {
        let element =
            used.iter().fold(digit, |element, &gone| element + usize::from(gone <= element));
        used.insert(element - digit, element);
        element
    };
    to_product(&bounds, rank).into_iter().map(pick).collect()
}

pub(super) fn from_arrangement(n: usize, k: usize, list: &[usize]) -> Option<BigUint> {
    sorted_choice(n, k, list).filter(|sorted| sorted.is_sorted_by(|a, b| a < b))?;
    let digit = |i: usize| list[i] - list[..i].iter().filter(|&&earlier| earlier < list[i]).count();
    let (bounds, code): (Vec<usize>, Vec<usize>) = (0..k).map(|i| (n - i, digit(i))).unzip();
    from_product(&bounds, &code)
}
