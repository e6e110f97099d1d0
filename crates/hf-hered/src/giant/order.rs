//! Equality and order, in loops. Towers that were built apart share no part, so what is found equal is remembered.

use super::number::{Flips, Number, flips_in};
use alloc::{sync::Arc, vec::Vec};
use core::cmp::Ordering;
use hashbrown::HashMap;
use hf_bits::{Nat, Natural};

type Pair<const BITS: u64> = [Arc<Flips<BITS>>; 2];

#[derive(Default)]
pub(super) struct Comparer<const BITS: u64> {
    /// By their addresses, which the pair itself keeps in use.
    equal: HashMap<[*const Flips<BITS>; 2], Pair<BITS>>,
    /// The places that it has looked at.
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
                // The hashes collided, and some pairs were noted too early.
                self.equal.clear();
                return false;
            }
        }
        true
    }

    /// The highest place that differs decides. Every other one is where ones start, so there less is more.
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

/// The same for a long plain number, whose places are found from the top as far as they are needed.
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
