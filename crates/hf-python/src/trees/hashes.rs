//! Hashes a tree from the hashes of its children, and remembers the result for each subtree.
//!
//! A Python program that walks a tree often puts each subtree in a set or a cache. Hashing each from
//! scratch would take quadratic time.

use hf_kinds::Tree;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

/// The hashes of the subtrees of one tree.
pub struct Hashes {
    /// This keeps the addresses in `known` valid.
    _root: Tree,
    known: Mutex<HashMap<(usize, u32), u64>>,
}

/// The hash of a node whose children have these hashes. The hash of an atom is its number.
fn of_node(children: &[u64]) -> u64 {
    let mut hasher = DefaultHasher::new();
    children.hash(&mut hasher);
    hasher.finish()
}

impl Hashes {
    pub fn new(root: &Tree) -> Self {
        Self { _root: root.clone(), known: Mutex::default() }
    }

    /// Stores the hashes of some subtrees of the root.
    pub fn remember(&self, hashes: impl Iterator<Item = (Tree, u64)>) {
        let nodes = hashes.filter(|(subtree, _)| subtree.as_atom().is_none());
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        known.extend(nodes.map(|(subtree, hash)| (subtree.address(), hash)));
    }

    /// Returns the hash of a subtree of the root.
    pub fn of(&self, subtree: &Tree) -> u64 {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        // Each unfinished node, with the index in `done` at which the hashes of its children start.
        let (mut open, mut done, mut next) = (Vec::new(), Vec::new(), subtree.clone());
        loop {
            match next.as_atom().or_else(|| known.get(&next.address()).copied()) {
                Some(hash) => done.push(hash),
                None => open.push((next, done.len())),
            }
            next = loop {
                let Some((node, start)) = open.last() else { return done[0] };
                if done.len() - start < node.children().len() {
                    break node.child(done.len() - start);
                }
                let hash = of_node(&done[*start..]);
                known.insert(node.address(), hash);
                done.splice(*start.., [hash]);
                open.pop();
            };
        }
    }
}
