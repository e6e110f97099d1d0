//! The order of trees, which on sets is Ackermann's.

use super::{Address, Tree, View};
use alloc::vec::Vec;
use core::cmp::Ordering;
use hashbrown::HashSet;

/// Compares trees, and remembers which stored nodes it has found equal. So it must not outlive any
/// tree that it has seen.
#[derive(Default)]
pub(crate) struct Comparer {
    equal: HashSet<(Address, Address)>,
}

impl Comparer {
    /// Walks both trees in step, last children first. The first difference decides for all the
    /// nodes above it, as the highest differing bit decides between two ranks.
    pub(crate) fn compare(&mut self, left: View<'_>, right: View<'_>) -> Ordering {
        let mut open = Vec::new();
        let mut next = (left, right);
        loop {
            match next {
                (View::Atom(left), View::Atom(right)) if left == right => {}
                (View::Atom(left), View::Atom(right)) => return left.cmp(&right),
                (View::Atom(_), _) => return Ordering::Less,
                (_, View::Atom(_)) => return Ordering::Greater,
                (left, right) => {
                    let addresses = (left.address(), right.address());
                    if addresses.0 != addresses.1 && !self.equal.contains(&addresses) {
                        open.push((left, right, 0));
                    }
                }
            }
            next = loop {
                let Some((left, right, done)) = open.last_mut() else { return Ordering::Equal };
                match (left.len() - *done, right.len() - *done) {
                    (0, 0) => self.equal.insert((left.address(), right.address())),
                    (0, _) => return Ordering::Less,
                    (_, 0) => return Ordering::Greater,
                    (left_rest, right_rest) => {
                        *done += 1;
                        break (left.child(left_rest - 1), right.child(right_rest - 1));
                    }
                };
                open.pop();
            };
        }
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
