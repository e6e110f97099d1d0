//! Trees as serde data: flat, so that depth costs no stack and sharing is kept. The format is
//! stored by users and never changes.

use super::Tree;
use super::builder::Builder;
use super::graph::{Id, Node};
use crate::HfSet;
use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use hf_bits::{Limit, Limits, parse_natural};
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Entry<'a> {
    /// In decimal, since many JSON readers round a number past 2^53.
    Atom(String),
    /// The indexes of earlier entries.
    Node(Cow<'a, [Id]>),
}

impl Serialize for Tree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let graph = self.canonical_graph();
        serializer.collect_seq((0..=graph.root()).map(|id| match graph.node(id) {
            Node::Atom(number) => Entry::Atom(number.to_string()),
            Node::Branch(children) => Entry::Node(children.into()),
        }))
    }
}

/// Reads under the default limits.
impl<'de> Deserialize<'de> for Tree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(TreeVisitor)
    }
}

struct TreeVisitor;

impl<'de> Visitor<'de> for TreeVisitor {
    type Value = Tree;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of atoms and nodes, each after its children")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Tree, A::Error> {
        let (limits, mut builder) = (&Limits::DEFAULT, Builder::default());
        // For each entry, its id and whether it has a parent yet.
        let mut read: Vec<(Id, bool)> = Vec::new();
        while let Some(entry) = entries.next_element()? {
            limits.check(Limit::Nodes, read.len() as u64 + 1).map_err(Error::custom)?;
            let id = match entry {
                Entry::Atom(digits) => builder
                    .intern(Node::Atom(parse_natural(&digits, limits).map_err(Error::custom)?)),
                Entry::Node(mut children) => {
                    for child in children.to_mut() {
                        let Some((id, has_parent)) = read.get_mut(*child as usize) else {
                            return Err(Error::custom(
                                "a node refers to an entry that is not before it",
                            ));
                        };
                        (*child, *has_parent) = (*id, true);
                    }
                    builder.try_intern(Node::Branch(&children), limits).map_err(Error::custom)?
                }
            };
            read.push((id, false));
        }
        match read.split_last() {
            None => Err(Error::custom("a tree has at least one entry")),
            Some((_, rest)) if rest.iter().any(|&(_, has_parent)| !has_parent) => {
                Err(Error::custom("an entry is not part of the tree"))
            }
            Some(_) => Ok(Tree::from_graph(builder.into_graph())),
        }
    }
}

impl Serialize for HfSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_tree().serialize(serializer)
    }
}

/// Reads a [`Tree`] and checks that it is a set.
impl<'de> Deserialize<'de> for HfSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_from(Tree::deserialize(deserializer)?).map_err(Error::custom)
    }
}
