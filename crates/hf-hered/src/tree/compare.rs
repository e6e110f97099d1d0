//! Compares trees without computing their ranks.
//!
//! Atoms come first, ordered by number. Other nodes are ordered by height, and then by their
//! children from the last to the first. An atom has height 0, and any other node is one higher than
//! its highest child. For sets this is Ackermann's order, the order of their ranks when a set is
//! ranked as the sum of `2^rank` over its elements.
//!
//! Subtrees are shared, so a naive comparison could visit the same pair of nodes many times.
//! [`Comparer`] therefore records equal nodes in a union-find structure, and caches the results for
//! some unequal pairs, which are called *landmarks*.

use super::{Address, Tree, View};
use alloc::vec::Vec;
use core::cmp::Ordering;
use hashbrown::HashMap;

/// The initial spacing of landmarks: an unequal pair is cached only if its height is a multiple of
/// the spacing. This cuts a repeated descent short, and adds little to a descent that is never
/// repeated.
const LANDMARK_SPACING: u32 = 32;

/// Compares trees, and reuses what it learnt in earlier comparisons.
///
/// A comparer must not be used after a tree that it has seen is dropped, because it remembers nodes
/// by address.
pub(crate) struct Comparer {
    /// A union-find forest of the nodes that were found equal. It maps each node to its parent.
    equal_to: HashMap<Address, Address>,
    /// The order and the height of each landmark.
    unequal: HashMap<(Address, Address), (Ordering, u32)>,
    /// The current spacing of landmarks.
    spacing: u32,
    /// The number of trees that the caller is comparing.
    trees: usize,
    /// The depth of the deepest first difference so far.
    highest: usize,
}

/// A comparison in progress: two nodes of equal height, and how many pairs of their children have
/// been taken, counting from the last.
type Open<'a> = (View<'a>, View<'a>, usize);

impl Comparer {
    /// Creates a comparer for the given number of trees. That number bounds the size of the cache.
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
        // There can be far more pairs than nodes, so the cache has to be bounded. The input has at
        // least `trees + highest` nodes. Once the cache is larger, the spacing is doubled.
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

    /// Returns the cache key of a pair, or `None` if pairs of this height are not cached.
    fn landmark(&self, left: View<'_>, right: View<'_>) -> Option<(Address, Address)> {
        left.height().is_multiple_of(self.spacing).then(|| (left.address(), right.address()))
    }

    /// Traverses both trees in step, last children first, and returns the order at the first
    /// difference. The pairs above that difference are left in `open`.
    ///
    /// The first difference decides the order of all those pairs too, just as the highest differing
    /// bit decides between two ranks.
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

    /// Returns the representative of the nodes that are known to equal `node`. This is the "find"
    /// of union-find, with path halving.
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
