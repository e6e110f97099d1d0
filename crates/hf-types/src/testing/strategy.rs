//! A proptest strategy for any ranked type, and the shrinking of its failures.
//!
//! Shrinking looks for a failing value with a lower rank in the order by size, in two ways. *Edits*
//! change one subvalue of the failing value, for example by dropping elements of a list. The *scan*
//! tries the ranks 0, 1, 2, … in turn.
//!
//! Edits come first, because they make progress in a few steps. proptest allows four steps of
//! shrinking for each of its test cases, or 1,024 steps by default, and does not tell a strategy
//! how many are left.

use super::Generator;
use crate::shapes::read_boxed;
use crate::{Order, Ranked};
use alloc::{collections::BTreeSet, string::ToString, vec::Vec};
use core::fmt::Debug;
use hf_bits::{Nat, Result};
use hf_grammar::Reader;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// If the edits have not finished after this many trials, they pause until the scan has tried
/// `SURELY_SCANNED` values.
const EDITS_FIRST: usize = 700;
/// The number of smallest values that the scan always reaches under proptest's default budget.
const SURELY_SCANNED: u64 = 256;
/// The number of smallest values that the scan tries once the edits have finished.
const SCANNED: u64 = 640;

impl<T: Ranked + Debug> Order<T> {
    /// Returns a proptest strategy for values with sizes up to `largest_size`.
    ///
    /// Each size that has a value is equally likely, and so is each value within a size.
    ///
    /// A failure shrinks in two stages. First the value is edited for as long as it still fails:
    /// elements are dropped, a subvalue replaces its parent, and numbers are lowered. That helps
    /// even under a small budget for shrinking. Then the smallest values are tried in turn. Under
    /// proptest's default budget, shrinking therefore ends at the first failure in the order by
    /// size, if that is among the 256 smallest values. If the order is restricted to one size,
    /// shrinking stays within that size.
    ///
    /// ```
    /// use hf_types::*;
    /// use proptest::prelude::*;
    ///
    /// proptest!(|(list in Vec::<u8>::by_size().strategy(40).unwrap())| {
    ///     prop_assert!(list.len() <= 40);
    /// });
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) if the order has no value up to that size, and
    /// [`OverLimit`](crate::Error::OverLimit) if the tables would exceed a limit.
    pub fn strategy(
        &self,
        largest_size: usize,
    ) -> Result<impl Strategy<Value = T> + Clone + use<T>> {
        Generator::new(self, largest_size).map(BySize)
    }
}

#[derive(Debug)]
struct BySize<T>(Generator<T>);

impl<T> Clone for BySize<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Ranked + Debug> Strategy for BySize<T> {
    type Tree = Shrinking<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut byte = || proptest::num::u8::ANY.new_tree(runner).map_or(0, |byte| byte.current());
        let (order, drawn) = (self.0.order.clone(), self.0.draw(&mut byte));
        let failing =
            drawn.and_then(|rank| order.unrank_boxed(&rank, order.limits()).map(|_| rank));
        let failing = failing.map_err(|error| error.to_string())?;
        Ok(Shrinking {
            order,
            failing,
            trial: None,
            scanned: 0,
            tried: BTreeSet::new(),
            edited: Some((0, false)),
            edits: Vec::new(),
        })
    }
}

/// The state of shrinking. Values are stored as their ranks. `failing` and `trial` have been
/// unranked successfully once, so `current` cannot fail.
struct Shrinking<T> {
    order: Order<T>,
    /// The smallest value that is known to fail, or at first the value that was drawn.
    failing: Nat,
    /// The smaller value that proptest is testing.
    trial: Option<Nat>,
    /// The next rank for the scan. All lower ranks have passed the test.
    scanned: u64,
    /// The edits that have been tried. Different edits often give the same value.
    tried: BTreeSet<Nat>,
    /// The index of the next subvalue of `failing` to edit, and whether this pass over the
    /// subvalues has found a smaller failure. It is `None` once a whole pass has found nothing.
    edited: Option<(usize, bool)>,
    /// The untried edits of the current subvalue. The next to try is last.
    edits: Vec<Nat>,
}

impl<T: Ranked> Shrinking<T> {
    /// Returns the next rank to test, or `None` if shrinking has finished.
    fn next_trial(&mut self) -> Option<Nat> {
        loop {
            if self.failing <= self.scanned {
                return None;
            }
            let to_scan = match self.edited {
                None => SCANNED,
                Some(_) if self.tried.len() >= EDITS_FIRST => SURELY_SCANNED,
                Some(_) => 0,
            };
            let trial = if self.scanned < to_scan {
                self.scanned += 1;
                Some(Nat::from(self.scanned - 1)).filter(|rank| !self.tried.contains(rank))
            } else if let Some(edit) = self.edits.pop() {
                self.tried.insert(edit.clone()).then_some(edit)
            } else {
                let (next, has_gained) = self.edited?;
                self.edited = match self.edits_of(next) {
                    Ok(Some(edits)) => {
                        self.edits = edits;
                        Some((next + 1, has_gained))
                    }
                    _ => has_gained.then_some((0, false)),
                };
                None
            };
            let exists = |rank: &Nat| self.order.unrank_boxed(rank, self.order.limits()).is_ok();
            if let Some(trial) = trial.filter(exists) {
                return Some(trial);
            }
        }
    }

    /// Returns the edits of the subvalue of `failing` that has the index `value`, or `None` if the
    /// index is past the last subvalue.
    fn edits_of(&self, value: usize) -> Result<Option<Vec<Nat>>> {
        let (order, limits) = (&self.order, self.order.limits());
        let rank = |tape: &Vec<u64>| {
            order.rank(&*Reader::replay(tape, limits, read_boxed::<T>).ok()?).ok()
        };
        let is_new = |rank: &Nat| *rank < self.failing && *rank >= self.scanned;
        let edits = order.edits(&self.failing, value)?;
        Ok(edits.map(|edits| edits.iter().rev().filter_map(rank).filter(is_new).collect()))
    }
}

impl<T: Ranked + Debug> ValueTree for Shrinking<T> {
    type Value = T;

    fn current(&self) -> T {
        let rank = self.trial.as_ref().unwrap_or(&self.failing);
        self.order.unrank(rank).expect("it has been unranked before")
    }

    fn simplify(&mut self) -> bool {
        if let Some(smaller) = self.trial.take() {
            self.failing = smaller;
            self.edits.clear();
            // Edit the same subvalue again, because it may shrink further.
            self.edited = self.edited.map(|(next, _)| (next.saturating_sub(1), true));
        }
        self.trial = self.next_trial();
        self.trial.is_some()
    }

    fn complicate(&mut self) -> bool {
        let was_trying = self.trial.is_some();
        if was_trying {
            self.trial = self.next_trial();
        }
        was_trying
    }
}
