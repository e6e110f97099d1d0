//! A strategy for proptest, and how it shrinks.

use super::Generator;
use crate::shapes::read_boxed;
use crate::{Order, Ranked};
use alloc::{collections::BTreeSet, string::ToString, vec::Vec};
use core::fmt::Debug;
use hf_bits::{Nat, Result};
use hf_grammar::Reader;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// Edits come first, because they make progress in a few steps. proptest allows four steps for each of
/// its cases, which is 1,024 by default, and does not tell a strategy how many are left.
///
/// If the edits have not ended after `EDITS_FIRST` trials, they wait until the `SURELY_SCANNED` smallest
/// values have been tried, so that the default budget always reaches those.
const EDITS_FIRST: usize = 700;
const SURELY_SCANNED: u64 = 256;
/// So many of the smallest values are tried after the last edit.
const SCANNED: u64 = 640;

impl<T: Ranked + Debug> Order<T> {
    /// A strategy for proptest, of values up to a size. Each size that has a value has the same chance, and
    /// so has each value within it.
    ///
    /// A failure shrinks in two stages. First its parts are dropped, hoisted and lowered while it still
    /// fails, which helps even under a small budget for shrinking. Then the smallest values are tried in
    /// turn. Under proptest's default budget it therefore ends at the first failure in the order by size,
    /// if that is among the 256 smallest values. With an order of one size, it stays within that size.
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
    /// [`OverLimit`](crate::Error::OverLimit).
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

/// Values are held as their ranks, each of which has been unranked once.
struct Shrinking<T> {
    order: Order<T>,
    failing: Nat,
    /// A smaller one that is being tried.
    trial: Option<Nat>,
    /// All the ranks below it have passed.
    scanned: u64,
    /// The edits that have been tried. Different edits often give the same value.
    tried: BTreeSet<Nat>,
    /// Which value within `failing` is the next to edit, and whether this pass has gained anything.
    edited: Option<(usize, bool)>,
    /// What is left to try for the one before it, the next last.
    edits: Vec<Nat>,
}

impl<T: Ranked> Shrinking<T> {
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

    /// `None` if there are not so many values within it.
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
            // The same place may yield again.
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
