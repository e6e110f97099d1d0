//! Ranks and unranks a map among the maps of the same size, in the order by size.
//!
//! The size of a map is its number of entries plus the sizes of all its keys and values. Maps of
//! one size are ordered by their number of entries, then by the total size of their keys, then by
//! the set of keys, and then by the tuple of values.
//!
//! Sets of keys are ordered by the size of their largest key, then by how many keys have that size,
//! then by those keys in colex order (the combinatorial number system), and then by the remaining
//! keys in the same way.
//!
//! A `Placed` is a size together with a rank within that size. The module `collections` computes
//! the counts that are looked up here.

use super::collections::{binomials, of_one_size, sets};
use super::columns::Collection;
use super::{Placed, Table};
use crate::subsets;
use alloc::vec::Vec;
use hf_bits::{Error, Nat, Natural, Result};

/// A number of keys, and their total size.
type Keys = (usize, usize);

impl<'a> Table<'a> {
    /// Returns the size and the rank of a map. `keys` must be in ascending order, and the last
    /// argument is the size and the rank of the tuple of its values.
    pub(super) fn rank_map(
        &self,
        map: &Collection,
        keys: &[Placed],
        (values_size, values): Placed,
    ) -> Result<Placed> {
        let own = (keys.len(), keys.iter().map(|(size, _)| size).sum());
        let size = own.0 + own.1 + values_size;
        let mut rank = values + self.rank_keys(map, keys)?.try_mul(self.tuples(map, own, size))?;
        for (earlier, sets) in self.kinds_of_keys(map, size).take_while(|(keys, _)| *keys != own) {
            rank += sets.try_mul(self.tuples(map, earlier, size))?;
        }
        Ok((size, rank))
    }

    /// The inverse of `rank_map`: returns the keys in ascending order, and the tuple of values.
    pub(super) fn unrank_map(
        &self,
        map: &Collection,
        (size, mut rank): Placed,
    ) -> Result<(Vec<Placed>, Placed)> {
        for (keys, sets) in self.kinds_of_keys(map, size) {
            let tuples = self.tuples(map, keys, size);
            let count = sets.try_mul(tuples)?;
            if rank < count {
                let (set, values) = rank.try_div_rem(tuples)?;
                return Ok((self.unrank_keys(map, keys, set)?, (size - keys.0 - keys.1, values)));
            }
            rank = rank.try_sub(&count)?;
        }
        Err(Error::OutOfRange)
    }

    /// Lists in order each `Keys` that a map of this size can have, with its number of key sets.
    fn kinds_of_keys(
        &self,
        map: &Collection,
        size: usize,
    ) -> impl Iterator<Item = (Keys, &'a Nat)> {
        let of = move |n| map.key_sizes(n, size, self.columns).map(move |size| (n, size));
        let counted = |keys| Some((keys, self.sets(map, keys, usize::MAX)?));
        map.entries(size).flat_map(of).filter_map(counted)
    }

    /// Returns the number of tuples of values that complete such keys to a map of this size.
    fn tuples(&self, map: &Collection, (entries, key_size): Keys, size: usize) -> &'a Nat {
        &self.rows[size - key_size].cells[map.number].links[entries]
    }

    /// Returns the number of sets that match `keys` and in which every key has a size below `end`,
    /// or `None` if there is no such set.
    fn sets(&self, map: &Collection, keys: Keys, end: usize) -> Option<&'a Nat> {
        sets(|row| &self.rows[row].cells[map.number], keys, end).filter(|count| **count != 0)
    }

    /// Returns the number of possible keys that have this size.
    fn keys_of_size(&self, map: &Collection, size: usize) -> &'a Nat {
        self.count(map.keys.unwrap_or_default(), size)
    }

    /// Splits the sets that match `keys`, and have no key larger than `each`, by how many of their
    /// keys have exactly the size `each`.
    ///
    /// Each item holds that number of keys, the number of ways to choose them, and the number of
    /// ways to choose the remaining, smaller keys.
    fn layer(
        &self,
        map: &Collection,
        keys: Keys,
        each: usize,
    ) -> Result<impl Iterator<Item = (usize, Nat, &'a Nat)>> {
        let taken = of_one_size(keys, each);
        let choices = binomials(self.keys_of_size(map, each), *taken.end())?;
        Ok(taken.zip(choices).filter_map(move |(taken, choices)| {
            Some((taken, choices, self.sets(map, (keys.0 - taken, keys.1 - taken * each), each)?))
        }))
    }

    /// Returns the rank of a set of keys among the sets with the same number and total size.
    fn rank_keys(&self, map: &Collection, keys: &[Placed]) -> Result<Nat> {
        let (mut rank, mut so_far) = (Nat::default(), (0, 0));
        for alike in keys.chunk_by(|a, b| a.0 == b.0) {
            let (each, chosen) =
                (alike[0].0, Vec::from_iter(alike.iter().map(|key| key.1.clone())));
            so_far = (so_far.0 + alike.len(), so_far.1 + alike.len() * each);
            for (taken, choices, rest) in self.layer(map, so_far, each)? {
                if taken == alike.len() {
                    rank += subsets::rank(&chosen, self.limits)?.try_mul(rest)?;
                    break;
                }
                rank += choices.try_mul(rest)?;
            }
        }
        Ok(rank)
    }

    /// The inverse of `rank_keys`. `left` describes the keys that are still to be found.
    fn unrank_keys(&self, map: &Collection, mut left: Keys, mut rank: Nat) -> Result<Vec<Placed>> {
        let mut keys = Vec::new();
        while left.0 > 0 {
            // Find the size of the largest key. Sets whose keys are all smaller come first.
            let reaches = |&each: &usize| self.sets(map, left, each + 1).is_some_and(|n| rank < *n);
            let each = (0..=left.1).find(reaches).ok_or(Error::OutOfRange)?;
            for (taken, choices, rest) in self.layer(map, left, each)? {
                let count = choices.try_mul(rest)?;
                if rank < count {
                    let chosen;
                    (chosen, rank) = rank.try_div_rem(rest)?;
                    let chosen =
                        subsets::unrank(self.keys_of_size(map, each), taken, chosen, self.limits)?;
                    keys.extend(chosen.into_iter().rev().map(|key| (each, key)));
                    left = (left.0 - taken, left.1 - taken * each);
                    break;
                }
                rank = rank.try_sub(&count)?;
            }
        }
        keys.reverse();
        Ok(keys)
    }
}
