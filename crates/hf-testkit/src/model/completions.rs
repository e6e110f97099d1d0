//! The lists that a grammar allows, counted by trying every next element and remembering each state.

use num_bigint::BigUint;
use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::Hash;

/// A state of a grammar, which holds all that the rest of a list depends on.
pub(super) trait State: Clone + Eq + Hash {
    /// Each element that may come next, in order, with the state after it.
    fn next(&self) -> Vec<(usize, Self)>;
    /// Whether a list may end here. Then it has no next element.
    fn is_whole(&self) -> bool;
    /// A state with as many lists, which is the same for states that differ only in an order.
    fn sorted(&self) -> Self {
        self.clone()
    }
}

pub(super) struct Memory<S>(RefCell<HashMap<S, BigUint>>);

impl<S: State> Memory<S> {
    pub(super) fn new() -> Self {
        Self(RefCell::default())
    }

    /// A long run forgets, between two lists.
    fn tidy(&self) {
        const MOST_STATES: usize = 1 << 18;

        if self.0.borrow().len() > MOST_STATES {
            self.0.take();
        }
    }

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
