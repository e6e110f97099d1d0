//! Compares giant numbers for equality and order, using loops instead of recursion.
//!
//! A [`Number`] is either *plain* (an ordinary big integer) or a list of *places*, the bit
//! positions at which its binary digits flip. Places are themselves `Number`s. Two equal numbers
//! that were computed separately share no storage, so comparing them visits every nested place.
//! [`Comparer`] remembers the pairs that it has found equal, so that it does not visit them again.

use super::number::{Flips, Number, flips_in};
use alloc::{sync::Arc, vec::Vec};
use core::cmp::Ordering;
use hashbrown::HashMap;
use hf_bits::{Nat, Natural};

type Pair<const BITS: u64> = [Arc<Flips<BITS>>; 2];

#[derive(Default)]
pub(super) struct Comparer<const BITS: u64> {
    /// The pairs that were found equal, keyed by their addresses. Each entry holds the pair itself
    /// so that the addresses cannot be freed and reused.
    equal: HashMap<[*const Flips<BITS>; 2], Pair<BITS>>,
    /// The number of places compared, which the caller charges against the limits.
    pub(super) steps: u64,
}

impl<const BITS: u64> Comparer<BITS> {
    #[inline]
    pub(super) fn are_equal(&mut self, a: &Number<BITS>, b: &Number<BITS>) -> bool {
        match (a, b) {
            (Number::Plain(a), Number::Plain(b)) => a == b,
            (Number::Flips(a), Number::Flips(b)) => {
                a.hash == b.hash && self.have_equal_places(a, b)
            }
            _ => false,
        }
    }

    fn have_equal_places(&mut self, a: &Arc<Flips<BITS>>, b: &Arc<Flips<BITS>>) -> bool {
        let mut open = Vec::from([[a, b]]);
        while let Some(pair @ [a, b]) = open.pop() {
            let addresses = pair.map(Arc::as_ptr);
            if Arc::ptr_eq(a, b) || self.equal.insert(addresses, pair.map(Arc::clone)).is_some() {
                continue;
            }
            self.steps += a.places.len() as u64;
            let are_alike = a.places.len() == b.places.len()
                && a.places.iter().zip(&b.places).all(|places| match places {
                    (Number::Plain(a), Number::Plain(b)) => a == b,
                    (Number::Flips(a), Number::Flips(b)) => {
                        open.push([a, b]);
                        a.hash == b.hash
                    }
                    _ => false,
                });
            if !are_alike {
                // The hashes collided. Pairs are recorded before they are verified, so some entries
                // may be wrong.
                self.equal.clear();
                return false;
            }
        }
        true
    }

    /// Compares two numbers. The highest place at which they differ decides.
    ///
    /// Counting from the top, places alternate between the end of a run of ones and its start. A
    /// higher end makes a number larger, but a higher start makes it smaller, so the operands are
    /// swapped if the deciding place is a start.
    pub(super) fn order<'n>(
        &mut self,
        mut a: &'n Number<BITS>,
        mut b: &'n Number<BITS>,
    ) -> Ordering {
        loop {
            let (ours, theirs) = match (a, b) {
                (Number::Plain(a), Number::Plain(b)) => return a.cmp(b),
                _ if a.height() != b.height() => return a.height().cmp(&b.height()),
                (Number::Plain(dense), Number::Flips(sparse)) => return beside(dense, sparse),
                (Number::Flips(sparse), Number::Plain(dense)) => {
                    return beside(dense, sparse).reverse();
                }
                (Number::Flips(a), Number::Flips(b)) => (&a.places, &b.places),
            };
            let mut pairs = ours.iter().rev().zip(theirs.iter().rev()).enumerate();
            let differing = pairs.find(|(_, (ours, theirs))| {
                self.steps += 1;
                !self.are_equal(ours, theirs)
            });
            match differing {
                Some((passed, (ours, theirs))) if passed % 2 == 0 => (a, b) = (ours, theirs),
                Some((_, (ours, theirs))) => (a, b) = (theirs, ours),
                None => return ours.len().cmp(&theirs.len()),
            }
        }
    }
}

/// Compares a large plain number with a number that is stored as places, by the same rule as
/// `Comparer::order`. The plain number's places are computed from the top, only as far as needed.
fn beside<const BITS: u64>(dense: &Nat, sparse: &Flips<BITS>) -> Ordering {
    dense.with_limbs(|limbs| {
        let ours = (0..=limbs.len()).rev().flat_map(|limb| {
            let flips = flips_in(limbs, limb);
            let bits =
                (0..if flips == 0 { 0 } else { 64 }).rev().filter(move |bit| flips >> bit & 1 == 1);
            bits.map(move |bit| 64 * limb as u64 + bit)
        });
        let theirs = sparse.places.iter().rev().map(|place| place.to_word().unwrap_or(u64::MAX));
        let turned = |(passed, place): (usize, u64)| if passed % 2 == 0 { place } else { !place };
        ours.enumerate().map(turned).cmp(theirs.enumerate().map(turned))
    })
}

impl<const BITS: u64> PartialEq for Number<BITS> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            // A comparer would first seed its table.
            (Self::Plain(a), Self::Plain(b)) => a == b,
            _ => Comparer::default().are_equal(self, other),
        }
    }
}

impl<const BITS: u64> Eq for Number<BITS> {}

impl<const BITS: u64> Ord for Number<BITS> {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Plain(a), Self::Plain(b)) => a.cmp(b),
            _ => Comparer::default().order(self, other),
        }
    }
}

impl<const BITS: u64> PartialOrd for Number<BITS> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
