//! Serializes and deserializes trees and sets with serde.
//!
//! A tree is a flat list of *entries*, one for each distinct subtree, with children before their
//! parents. For example, `(3 ())` is `[{"atom":"3"},{"node":[]},{"node":[0,1]}]` in JSON. A flat
//! list preserves shared subtrees, and needs no recursion for a deep tree.
//!
//! Users store this format, so it must never change.

use super::Tree;
use super::builder::Builder;
use super::graph::{Id, Node};
use crate::HfSet;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use hf_bits::internal::{memory, numerals::Numeral};
use hf_bits::{Limit, Limits, parse_natural};
use serde::de::{DeserializeSeed, EnumAccess, Error, SeqAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Entry<'a> {
    /// The atom's number as a decimal string, because many JSON readers round numbers above 2^53.
    Atom(String),
    /// The node's children, as the indexes of earlier entries.
    Node(&'a [Id]),
}

#[derive(Deserialize)]
#[serde(variant_identifier, rename_all = "lowercase")]
enum Tag {
    Atom,
    Node,
}

impl Serialize for Tree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let graph = self.canonical_graph();
        serializer.collect_seq((0..=graph.root()).map(|id| match graph.node(id) {
            Node::Atom(number) => Entry::Atom(number.to_string()),
            Node::Branch(children) => Entry::Node(children),
        }))
    }
}

/// Deserializes under the default limits.
impl<'de> Deserialize<'de> for Tree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::deserialize_with_limits(deserializer, &Limits::DEFAULT)
    }
}

impl Tree {
    /// Deserializes a tree under the given limits instead of the defaults. Requires the feature
    /// `serde`.
    ///
    /// ```
    /// use hf_hered::{Limit, Limits, Tree};
    ///
    /// let mut json = serde_json::Deserializer::from_str(r#"[{"atom":"7"},{"node":[0,0,0]}]"#);
    /// let narrow = Limits::DEFAULT.with(Limit::Elements, 2);
    /// assert!(Tree::deserialize_with_limits(&mut json, &narrow).is_err());
    /// ```
    ///
    /// # Errors
    /// Fails if the data does not describe a tree, or exceeds a limit.
    pub fn deserialize_with_limits<'de, D: Deserializer<'de>>(
        deserializer: D,
        limits: &Limits,
    ) -> Result<Self, D::Error> {
        let (builder, entries, children) = (Builder::default(), Vec::new(), Vec::new());
        deserializer.deserialize_seq(Reader { limits, builder, entries, children })
    }
}

/// Visits the list of entries.
struct Reader<'a> {
    limits: &'a Limits,
    builder: Builder<'a>,
    /// For each entry so far, its id in the builder's graph and whether a later entry has it as a
    /// child.
    entries: Vec<(Id, bool)>,
    /// The ids of the children of the entry that is being read.
    children: Vec<Id>,
}

impl<'de> Visitor<'de> for Reader<'_> {
    type Value = Tree;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of atoms and nodes, each after its children")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut entries: A) -> Result<Tree, A::Error> {
        while let Some(id) = entries.next_element_seed(NextEntry(&mut self))? {
            self.limits
                .check(Limit::Nodes, self.entries.len() as u64 + 1)
                .map_err(Error::custom)?;
            memory::push(&mut self.entries, (id, false)).map_err(Error::custom)?;
        }
        match self.entries.split_last() {
            None => Err(Error::custom("a tree has at least one entry")),
            Some((_, rest)) if rest.iter().any(|&(_, has_parent)| !has_parent) => {
                Err(Error::custom("an entry is not part of the tree"))
            }
            Some(_) => Ok(Tree::from_graph(self.builder.into_graph())),
        }
    }
}

/// Reads one entry, adds it to the graph, and returns its id.
struct NextEntry<'r, 'a>(&'r mut Reader<'a>);

impl<'de> DeserializeSeed<'de> for NextEntry<'_, '_> {
    type Value = Id;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Id, D::Error> {
        deserializer.deserialize_enum("Entry", &["atom", "node"], self)
    }
}

impl<'de> Visitor<'de> for NextEntry<'_, '_> {
    type Value = Id;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an atom or a node")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, entry: A) -> Result<Id, A::Error> {
        let Self(reader) = self;
        let node = match entry.variant()? {
            (Tag::Atom, content) => {
                let Numeral(digits) = content.newtype_variant()?;
                Node::Atom(parse_natural(&digits, reader.limits).map_err(Error::custom)?)
            }
            (Tag::Node, content) => {
                content.newtype_variant_seed(Children(reader))?;
                Node::Branch(&reader.children)
            }
        };
        reader.builder.try_intern(node, reader.limits).map_err(Error::custom)
    }
}

/// Reads the children of a node into `Reader::children`, and fails as soon as there are more than
/// `Limit::Elements` allows.
struct Children<'r, 'a>(&'r mut Reader<'a>);

impl<'de> DeserializeSeed<'de> for Children<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for Children<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of the indexes of earlier entries")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut indexes: A) -> Result<(), A::Error> {
        let Reader { limits, entries, children, .. } = self.0;
        children.clear();
        while let Some(index) = indexes.next_element::<Id>()? {
            limits.check(Limit::Elements, children.len() as u64 + 1).map_err(Error::custom)?;
            let Some((id, has_parent)) = entries.get_mut(index as usize) else {
                return Err(Error::custom("a node refers to an entry that is not before it"));
            };
            *has_parent = true;
            memory::push(children, *id).map_err(Error::custom)?;
        }
        Ok(())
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
