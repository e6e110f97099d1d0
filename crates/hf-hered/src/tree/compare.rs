//! The order of trees, which on sets is Ackermann's.

use super::{Address, Tree, View};
use alloc::vec::Vec;
use core::cmp::Ordering;
use hashbrown::HashMap;

/// Unequal pairs are remembered at one height in this many. That cuts a repeated descent short, at
/// little cost to those that are never repeated.
const LANDMARK_SPACING: u32 = 32;

/// Compares trees, and remembers stored nodes by address. So it must not outlive any tree that it
/// has seen.
#[derive(Default)]
pub(crate) struct Comparer {
    /// A union-find forest of the nodes that were found equal.
    equal_to: HashMap<Address, Address>,
    unequal: HashMap<(Address, Address), Ordering>,
}

/// Two nodes of one height, and how many of their last children are equal.
type Open<'a> = (View<'a>, View<'a>, usize);

fn landmark(left: View<'_>, right: View<'_>) -> Option<(Address, Address)> {
    left.height().is_multiple_of(LANDMARK_SPACING).then(|| (left.address(), right.address()))
}

impl Comparer {
    pub(crate) fn compare(&mut self, left: View<'_>, right: View<'_>) -> Ordering {
        let mut open = Vec::new();
        let order = self.first_difference((left, right), &mut open);
        let landmarks = open.into_iter().filter_map(|(left, right, _)| landmark(left, right));
        self.unequal.extend(landmarks.map(|pair| (pair, order)));
        order
    }

    /// Walks both trees in step, last children first. The first difference decides for all the
    /// open nodes above it, as the highest differing bit decides between two ranks.
    fn first_difference<'a>(
        &mut self,
        mut next: (View<'a>, View<'a>),
        open: &mut Vec<Open<'a>>,
    ) -> Ordering {
        loop {
            match next {
                (View::Atom(left), View::Atom(right)) if left == right => {}
                (View::Atom(left), View::Atom(right)) => return left.cmp(&right),
                (left, right) if left.height() != right.height() => {
                    return left.height().cmp(&right.height());
                }
                (left, right) if self.class(left) == self.class(right) => {}
                (left, right) => {
                    match landmark(left, right).and_then(|pair| self.unequal.get(&pair)) {
                        Some(&order) => return order,
                        None => open.push((left, right, 0)),
                    }
                }
            }
            next = loop {
                let Some((left, right, done)) = open.last_mut() else { return Ordering::Equal };
                match (left.len() - *done, right.len() - *done) {
                    (0, 0) => {
                        let classes = (self.class(*left), self.class(*right));
                        self.equal_to.extend((classes.0 != classes.1).then_some(classes));
                        open.pop();
                    }
                    (0, _) => return Ordering::Less,
                    (_, 0) => return Ordering::Greater,
                    (left_rest, right_rest) => {
                        *done += 1;
                        break (left.child(left_rest - 1), right.child(right_rest - 1));
                    }
                }
            };
        }
    }

    /// One address for all the nodes that are known to equal this one. It halves the way there.
    fn class(&mut self, node: View<'_>) -> Address {
        let mut address = node.address();
        while let Some(&parent) = self.equal_to.get(&address) {
            let Some(&grandparent) = self.equal_to.get(&parent) else { return parent };
            self.equal_to.insert(address, grandparent);
            address = grandparent;
        }
        address
    }
}

impl Ord for Tree {
    fn cmp(&self, other: &Self) -> Ordering {
        Comparer::default().compare(self.view(), other.view())
    }
}

impl PartialOrd for Tree {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Tree {}
