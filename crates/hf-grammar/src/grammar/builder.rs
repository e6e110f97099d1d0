//! Collects the parts of a type.

use super::{Grammar, Id, Node, analysis};
use alloc::{collections::BTreeMap, vec::Vec};
use core::any::TypeId;
use hf_bits::{Error, Limit, Limits, Result};

/// A grammar that is being described.
#[derive(Debug)]
pub struct Builder {
    /// Each with the bytes of its type.
    nodes: Vec<(Node, usize)>,
    known: BTreeMap<TypeId, Id>,
    limits: Limits,
    error: Option<Error>,
}

impl Builder {
    /// The grammar of the part that `describe` gives.
    ///
    /// # Errors
    /// A count of a part is over the limit on bits, or a field's kind has an error.
    pub fn build(limits: &Limits, describe: impl FnOnce(&mut Self) -> Id) -> Result<Grammar> {
        // A grammar is kept for all calls, so it is not held to a limit that one of them lowers.
        let raised = |all: Limits, one| all.with(one, limits.get(one).max(all.get(one)));
        let limits = [Limit::Bits, Limit::Table].into_iter().fold(Limits::DEFAULT, raised);
        let mut builder = Self { nodes: Vec::new(), known: BTreeMap::new(), limits, error: None };
        let root = describe(&mut builder);
        builder.error.map_or_else(|| analysis::grammar(builder.nodes, root, &limits), Err)
    }

    /// The part for the type `T`. Where `node` meets `T` again, it gets the same.
    pub fn define<T: 'static>(&mut self, node: impl FnOnce(&mut Self) -> Node) -> Id {
        if let Some(&known) = self.known.get(&TypeId::of::<T>()) {
            return known;
        }
        let id = self.add(Node::product(&[]));
        self.known.insert(TypeId::of::<T>(), id);
        self.nodes[id] = (node(self), size_of::<T>());
        id
    }

    /// The part that `describe` adds for the type `T`. It can meet `T` again only within a type that is
    /// [defined](Self::define), and then adds one more.
    pub fn once<T: 'static>(&mut self, describe: impl FnOnce(&mut Self) -> Id) -> Id {
        let id = self.known.get(&TypeId::of::<T>()).copied().unwrap_or_else(|| describe(self));
        *self.known.entry(TypeId::of::<T>()).or_insert(id)
    }

    /// A part with no type of its own. Parts are numbered in turn from 0.
    pub fn add(&mut self, node: Node) -> Id {
        self.add_for::<()>(node)
    }

    /// A part for a field of the type `T`, whose attribute makes it another than the type's own.
    pub fn add_for<T>(&mut self, node: Node) -> Id {
        self.add_of_bytes(node, size_of::<T>())
    }

    /// A part whose values take so many bytes on the stack, which the limit on depth has to know.
    pub fn add_of_bytes(&mut self, node: Node, bytes: usize) -> Id {
        self.nodes.push((node, bytes));
        self.nodes.len() - 1
    }

    /// The enum of these products.
    pub fn variants<const COUNT: usize>(&mut self, products: [Node; COUNT]) -> Node {
        Node::Enum(products.map(|product| self.add(product)).into())
    }

    /// The limits that the grammar is built under.
    #[must_use]
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Makes [`build`](Self::build) fail, and gives a part to carry on with.
    pub fn fail(&mut self, error: Error) -> Id {
        self.error.get_or_insert(error);
        self.add(Node::Enum(Vec::new()))
    }
}
