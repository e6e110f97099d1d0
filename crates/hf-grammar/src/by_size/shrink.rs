//! Proposes smaller replacements for one subvalue, to shrink a failure in a property test.
//!
//! "Smaller" means earlier in the order by size. Values are given as tapes, the flat lists of `u64`
//! tokens that encode them.

use super::{Table, leaves};
use crate::grammar::{Id, Node};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::{Nat, Natural, Result};

impl Table<'_> {
    /// Returns the tapes of candidates to replace `tape`, which is a value of the type `part`.
    ///
    /// The first is the smallest value of the type. For a leaf, such as an integer, some values
    /// between the smallest and `tape` follow.
    pub(crate) fn smaller_values(&self, part: Id, tape: &[u64]) -> Result<Vec<Vec<u64>>> {
        let count = |size| self.count(self.columns.of[part], size);
        let least = (0..self.rows.len()).find(|&size| *count(size) != 0);
        let mut smaller = Vec::from_iter(least.map(|size| (size, Nat::default())));
        if let Node::Leaf(leaf) = &self.grammar.parts[part].node {
            let plain = Nat::from_limbs(&tape[usize::from(leaf.is_long)..])?;
            let (size, rank) = leaves::rank(leaf, &self.grammar.parts[part].measure, plain)?;
            // Try the last two values of two smaller sizes. Two are needed because a signed integer
            // has one of each sign there.
            for size in [size / 2, size.saturating_sub(1)].map(index) {
                smaller.extend(
                    [2, 1].iter().filter_map(|&back| Some((size, (count(size) - back).ok()?))),
                );
            }
            smaller.extend(size.checked_sub(1).map(|size| (index(size), rank.shift_right(1))));
            // A binary search within the same size. Most steps are even, so that a signed integer
            // keeps its sign.
            let halvings =
                (1..rank.bit_length().min(64)).map(|times| rank.shift_right(times + 1) * 2);
            let steps = halvings.chain([2u64, 1].map(Nat::from)).filter(|step| *step != 0);
            smaller.extend(steps.filter_map(|step| Some((index(size), (&rank - step).ok()?))));
        }
        smaller.dedup();
        smaller.into_iter().map(|placed| self.write(part, placed)).collect()
    }
}
