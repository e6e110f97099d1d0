//! `Builder`, which collects the parts of a grammar and then has them analysed.
//!
//! A grammar describes a type as a graph of *parts*, one for the type itself and one for each type
//! within it. A `Node` defines a part, and refers to other parts by their `Id`.

use super::{Grammar, Id, Measure, Node, analysis};
use alloc::{collections::BTreeMap, vec::Vec};
use core::any::TypeId;
use hf_bits::{Error, Limit, Limits, Result};

/// A grammar under construction.
#[derive(Debug)]
pub struct Builder {
    /// The parts so far, each with the size of its Rust type in bytes.
    nodes: Vec<(Node, usize)>,
    /// The part of each Rust type that has been described.
    known: BTreeMap<TypeId, Id>,
    /// The measure of each part that does not have the usual one.
    measures: BTreeMap<Id, Measure>,
    may_skip_counts: bool,
    limits: Limits,
    /// The first error that was passed to `fail`.
    error: Option<Error>,
}

impl Builder {
    /// Builds a grammar. `describe` adds the parts and returns the part for the whole type.
    ///
    /// # Errors
    /// `OverLimit` if the number of values of a part is over the limit on bits, or takes too many
    /// steps to compute. `Invalid` if a map needs two or more keys and its keys can contain the map
    /// itself. An error that was passed to [`fail`](Self::fail) is also returned.
    pub fn build(limits: &Limits, describe: impl FnOnce(&mut Self) -> Id) -> Result<Grammar> {
        // A grammar is cached for all later calls, so a limit that this call has lowered does not
        // apply to it. Only raised limits do.
        let raised = |all: Limits, one| all.with(one, limits.get(one).max(all.get(one)));
        let limits = [Limit::Bits, Limit::Table].into_iter().fold(Limits::DEFAULT, raised);
        let (nodes, known, measures) = Default::default();
        let mut builder =
            Self { nodes, known, measures, may_skip_counts: false, limits, error: None };
        let root = describe(&mut builder);
        let Self { nodes, measures, may_skip_counts, error, .. } = builder;
        error
            .map_or_else(|| analysis::grammar(nodes, measures, root, may_skip_counts, &limits), Err)
    }

    /// Returns the part for the Rust type `T`, and calls `node` to define it the first time.
    ///
    /// The part is registered before `node` runs, so a recursive type that meets `T` again gets the
    /// same part.
    pub fn define<T: 'static>(&mut self, node: impl FnOnce(&mut Self) -> Node) -> Id {
        if let Some(&known) = self.known.get(&TypeId::of::<T>()) {
            return known;
        }
        let id = self.add(Node::product(&[]));
        self.known.insert(TypeId::of::<T>(), id);
        self.nodes[id] = (node(self), size_of::<T>());
        id
    }

    /// Returns the part for the Rust type `T`, and calls `describe` to add it the first time.
    ///
    /// The part is registered only after `describe` returns. So any recursion back to `T` must pass
    /// through a type that uses [`define`](Self::define), and it adds a second part for `T`.
    pub fn once<T: 'static>(&mut self, describe: impl FnOnce(&mut Self) -> Id) -> Id {
        let id = self.known.get(&TypeId::of::<T>()).copied().unwrap_or_else(|| describe(self));
        *self.known.entry(TypeId::of::<T>()).or_insert(id)
    }

    /// Adds a part that has no Rust type of its own. Ids are assigned in order, from 0.
    pub fn add(&mut self, node: Node) -> Id {
        self.add_for::<()>(node)
    }

    /// Adds a part for a field of type `T`, without registering it as the part of `T`. This is for
    /// a field whose attribute changes how it is ranked.
    pub fn add_for<T>(&mut self, node: Node) -> Id {
        self.add_of_bytes(node, size_of::<T>())
    }

    /// Adds a part whose values take `bytes` bytes on the stack. A larger value counts as more
    /// levels towards the limit on depth.
    pub fn add_of_bytes(&mut self, node: Node, bytes: usize) -> Id {
        self.nodes.push((node, bytes));
        self.nodes.len() - 1
    }

    /// Changes how the order by size measures the values of `part`.
    pub fn measure(&mut self, part: Id, measure: Measure) {
        self.measures.insert(part, measure);
    }

    /// If the counts of the grammar would be slow to compute, treats each list with at least
    /// `2^65536` values as infinite.
    ///
    /// The order by size stays exact. In the plain order, a list's own rank can then be past its
    /// last value, and unranking gives a list that is too long, which the caller has to refuse.
    pub fn skip_slow_counts(&mut self) {
        self.may_skip_counts = true;
    }

    /// Adds each of the `products` as a part, and returns the enum that has them as its variants.
    pub fn variants<const COUNT: usize>(&mut self, products: [Node; COUNT]) -> Node {
        Node::Enum(products.map(|product| self.add(product)).into())
    }

    /// Returns the limits that the grammar is built under.
    #[must_use]
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Makes [`build`](Self::build) fail with `error`, unless there was an earlier error. Returns a
    /// placeholder part, so that the caller can finish its description.
    pub fn fail(&mut self, error: Error) -> Id {
        self.error.get_or_insert(error);
        self.add(Node::Enum(Vec::new()))
    }
}
