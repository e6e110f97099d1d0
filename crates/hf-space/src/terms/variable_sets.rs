//! Sets of variables, as ascending linked lists whose cells are shared (hash-consing).
//!
//! Equal sets have equal ids, and removing the first variable of a set takes no work. Those are the
//! two operations that the compiler does most.

use crate::budget::Budget;
use crate::interner::next_id;
use alloc::{vec, vec::Vec};
use hashbrown::HashMap;
use hf_bits::internal::memory;
use hf_bits::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct VariableSet(u32);

impl VariableSet {
    pub(crate) const EMPTY: Self = Self(0);
}

pub(crate) struct VariableSets {
    /// The first variable of each set, and the set of its other variables.
    cells: Vec<(u32, VariableSet)>,
    ids: HashMap<(u32, VariableSet), VariableSet>,
    unions: HashMap<[VariableSet; 2], VariableSet>,
}

impl VariableSets {
    /// What [`first`](Self::first) gives for the empty set. It is above every variable.
    pub(crate) const NONE: u32 = u32::MAX;

    pub(super) fn new() -> Self {
        let cells = vec![(Self::NONE, VariableSet::EMPTY)];
        Self { cells, ids: HashMap::new(), unions: HashMap::new() }
    }

    #[inline]
    pub(crate) fn first(&self, set: VariableSet) -> u32 {
        self.cells[set.0 as usize].0
    }

    #[inline]
    pub(crate) fn rest(&self, set: VariableSet) -> VariableSet {
        self.cells[set.0 as usize].1
    }

    pub(crate) fn iter(&self, set: VariableSet) -> impl Iterator<Item = u32> {
        let tails = core::iter::successors(Some(set), |&set| Some(self.rest(set)));
        tails.map(|set| self.first(set)).take_while(|&variable| variable != Self::NONE)
    }

    /// Adds a variable that is below all those of `rest`.
    pub(crate) fn prepend(
        &mut self,
        first: u32,
        rest: VariableSet,
        budget: &mut Budget<'_>,
    ) -> Result<VariableSet> {
        if let Some(&known) = self.ids.get(&(first, rest)) {
            return Ok(known);
        }
        budget.spend(4)?;
        let set = VariableSet(next_id(self.cells.len())?);
        self.ids.try_reserve(1).or(Err(Error::OutOfMemory))?;
        memory::push(&mut self.cells, (first, rest))?;
        self.ids.insert((first, rest), set);
        Ok(set)
    }

    #[inline]
    pub(super) fn union(
        &mut self,
        a: VariableSet,
        b: VariableSet,
        budget: &mut Budget<'_>,
    ) -> Result<VariableSet> {
        let pair = [a.min(b), a.max(b)];
        if pair[0] == VariableSet::EMPTY || a == b {
            return Ok(pair[1]);
        }
        self.unions.get(&pair).copied().map_or_else(|| self.merge(pair, budget), Ok)
    }

    fn merge(&mut self, pair: [VariableSet; 2], budget: &mut Budget<'_>) -> Result<VariableSet> {
        let ([mut a, mut b], mut front) = (pair, Vec::new());
        while a != b && a.min(b) != VariableSet::EMPTY {
            let least = self.first(a).min(self.first(b));
            [a, b] = [a, b].map(|set| if self.first(set) == least { self.rest(set) } else { set });
            front.push(least);
        }
        budget.spend(3 + front.len() as u64)?;
        let prepend = |rest, &first| self.prepend(first, rest, budget);
        let union = front.iter().rev().try_fold(a.max(b), prepend)?;
        self.unions.try_reserve(1).or(Err(Error::OutOfMemory))?;
        self.unions.insert(pair, union);
        Ok(union)
    }
}
