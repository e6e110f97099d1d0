//! Counts, ranks and unranks the lists that a state machine accepts, by memoized recursion. The
//! naive models of partitions and of patterns are built on this module.
//!
//! A *completion* of a state is a sequence of elements that leads from the state to a finished
//! list. The rank of a list, which is its position in the order, is the sum over its elements of
//! the completions of every choice that comes before that element.

use num_bigint::BigUint;
use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::Hash;

/// A position within a list. It holds everything that decides how the list may continue.
pub(super) trait State: Clone + Eq + Hash {
    /// Returns each element that may come next, in rank order, with the state that it leads to.
    fn next(&self) -> Vec<(usize, Self)>;
    /// Returns whether the list is finished. A finished state must have no next element.
    fn is_whole(&self) -> bool;
    /// Returns a canonical state with the same number of completions, so that states that differ
    /// only in the order of their data share an entry in the memo table.
    fn sorted(&self) -> Self {
        self.clone()
    }
}

/// The memo table, which maps a state to its number of completions.
pub(super) struct Memory<S>(RefCell<HashMap<S, BigUint>>);

impl<S: State> Memory<S> {
    pub(super) fn new() -> Self {
        Self(RefCell::default())
    }

    /// Empties the table if it has grown too large. This is called only between two lists.
    fn tidy(&self) {
        const MOST_STATES: usize = 1 << 18;

        if self.0.borrow().len() > MOST_STATES {
            self.0.take();
        }
    }

    /// Returns the number of completions of `state`.
    pub(super) fn count(&self, state: &S) -> BigUint {
        let state = &state.sorted();
        if let Some(count) = self.0.borrow().get(state) {
            return count.clone();
        }
        let later: BigUint = state.next().iter().map(|(_, next)| self.count(next)).sum();
        let count = later + u8::from(state.is_whole());
        self.0.borrow_mut().insert(state.clone(), count.clone());
        count
    }

    /// Returns the completion of `state` that has this rank, which must be in range.
    pub(super) fn unrank(&self, mut state: S, rank: &BigUint) -> Vec<usize> {
        self.tidy();
        let (mut list, mut rank) = (Vec::new(), rank.clone());
        while !state.is_whole() {
            let mut options = state.next().into_iter();
            let chosen = options.find(|(_, next)| {
                let is_here = rank < self.count(next);
                rank -= if is_here { BigUint::ZERO } else { self.count(next) };
                is_here
            });
            let (element, next) = chosen.expect("the rank is in range");
            list.push(element);
            state = next;
        }
        list
    }

    /// Returns the rank of `list` among the completions of `state`, or `None` if it is not one.
    pub(super) fn rank(&self, mut state: S, list: &[usize]) -> Option<BigUint> {
        self.tidy();
        let mut rank = BigUint::ZERO;
        for element in list {
            let mut options = state.next();
            let place = options.iter().position(|(option, _)| option == element)?;
            rank += options[..place].iter().map(|(_, next)| self.count(next)).sum::<BigUint>();
            state = options.swap_remove(place).1;
        }
        state.is_whole().then_some(rank)
    }
}
