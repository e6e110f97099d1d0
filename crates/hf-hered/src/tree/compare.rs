//! The order of trees, which on sets is Ackermann's.

use super::{Address, Tree, View};
use alloc::vec::Vec;
use core::cmp::Ordering;
use hashbrown::HashMap;

/// Unequal pairs are remembered at one height in this many, at first. That cuts a repeated descent short, at
/// little cost to those that are never repeated.
const LANDMARK_SPACING: u32 = 32;

/// Compares trees, and remembers stored nodes by address. So it must not outlive any tree that it
/// has seen.
pub(crate) struct Comparer {
    /// A union-find forest of the nodes that were found equal.
    equal_to: HashMap<Address, Address>,
    /// With the height of the pair.
    unequal: HashMap<(Address, Address), (Ordering, u32)>,
    spacing: u32,
    /// How many trees it is for.
    trees: usize,
    highest: usize,
}

/// Two nodes of one height, and how many of their last children are equal.
type Open<'a> = (View<'a>, View<'a>, usize);

impl Comparer {
    pub(crate) fn among(trees: usize) -> Self {
        Self {
            equal_to: HashMap::new(),
            unequal: HashMap::new(),
            spacing: LANDMARK_SPACING,
            trees,
            highest: 0,
        }
    }

    pub(crate) fn compare(&mut self, left: View<'_>, right: View<'_>) -> Ordering {
        let mut open = Vec::new();
        let order = self.first_difference((left, right), &mut open);
        // There can be far more pairs than nodes, and the input has at least this many of those.
        self.highest = self.highest.max(open.len());
        if self.unequal.len() > self.trees + self.highest {
            self.spacing = self.spacing.saturating_mul(2);
            self.unequal.retain(|_, (_, height)| height.is_multiple_of(self.spacing));
        }
        for (left, right, _) in open {
            self.unequal
                .extend(self.landmark(left, right).map(|pair| (pair, (order, left.height()))));
        }
        order
    }

    fn landmark(&self, left: View<'_>, right: View<'_>) -> Option<(Address, Address)> {
        left.height().is_multiple_of(self.spacing).then(|| (left.address(), right.address()))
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
                    match self.landmark(left, right).and_then(|pair| self.unequal.get(&pair)) {
                        Some(&(order, _)) => return order,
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
        Comparer::among(2).compare(self.view(), other.view())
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
