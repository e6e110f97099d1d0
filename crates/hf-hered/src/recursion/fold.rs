//! Computes the rank of a tree by folding its graph from the leaves up.
//!
//! The graph holds each distinct subtree once, with children before their parents. A rank is called
//! *wide* here if it does not fit a 64-bit word. The fold makes two passes:
//!
//! 1. `Fold::measure` computes every rank that fits a word. Each other node is left *waiting*, with
//!    only a lower bound on the bit length of its rank. A tree whose bounds exceed the limits is
//!    therefore refused before any wide rank is computed.
//! 2. `Fold::compute` computes the ranks of the waiting nodes. Each rank is dropped once the node's
//!    last parent has used it.

use super::budget::Budget;
use super::step::{Level, Step};
use crate::Transformer;
use crate::transformer::Size;
use crate::tree::graph::{Graph, Id, Node};
use alloc::{boxed::Box, vec::Vec};
use hf_bits::internal::{memory, with_path};
use hf_bits::{Error, Limit, Natural, Result};

/// A callback that receives the id and the rank of each node. Drawings use it to label their nodes.
type Observer<'a, N> = &'a mut dyn FnMut(Id, &N);

/// Returns the rank of the root of `graph`.
pub(crate) fn fold<N: Natural>(
    step: &Step<'_, impl Transformer>,
    graph: &Graph,
    mut observer: Option<Observer<'_, N>>,
) -> Result<N> {
    graph.check_growth(0, 0, step.limits)?;
    let (mut ranks, budget) = (Vec::new(), Budget::new(step.limits));
    memory::reserve(&mut ranks, graph.len())?;
    let mut fold = Fold { step, graph, budget, ranks, words: Vec::new(), gathered: None };
    let at = |id| move |error| with_path(error, || graph.path_to(id));

    let mut waiting = Vec::new();
    for id in 0..=graph.root() {
        match fold.measure(id).map_err(at(id))? {
            Size::Word(word) => observer.iter_mut().for_each(|observe| observe(id, &word.into())),
            Size::Bits(_) => memory::push(&mut waiting, id)?,
        }
    }
    let Some((&root, below)) = waiting.split_last() else {
        return Ok(fold.ranks[graph.root() as usize].to_natural());
    };

    let mut observe = |id, rank: &N| observer.iter_mut().for_each(|observe| observe(id, rank));
    let last_parents = if below.is_empty() { Vec::new() } else { graph.last_parents() };
    for &id in below {
        let rank = fold.compute(id).map_err(at(id))?;
        observe(id, &rank);
        fold.ranks[id as usize] =
            rank.to_word().map_or_else(|| Rank::Wide(Box::new(rank)), Rank::Word);
        for &child in graph.children(id).iter().filter(|&&child| last_parents[child as usize] == id)
        {
            // No later node needs this rank, so free it.
            fold.ranks[child as usize] = Rank::Word(0);
        }
    }
    fold.compute(root).map_err(at(root)).inspect(|rank| observe(root, rank))
}

/// The rank of a subtree. Nearly all ranks fit a word, and those need no allocation.
enum Rank<N> {
    Word(u64),
    /// A rank that is not computed yet, with a lower bound on its bit length.
    Waiting(u64),
    Wide(Box<N>),
}

impl<N: Natural> Rank<N> {
    #[inline]
    fn size(&self) -> Size {
        match self {
            Self::Word(word) => Size::Word(*word),
            Self::Waiting(bits) => Size::Bits(*bits),
            Self::Wide(wide) => Size::Bits(wide.bit_length()),
        }
    }

    fn to_natural(&self) -> N {
        match self {
            Self::Word(word) => (*word).into(),
            Self::Waiting(_) => unreachable!("children are computed before their parents"),
            Self::Wide(wide) => N::clone(wide),
        }
    }
}

struct Fold<'a, T, N> {
    step: &'a Step<'a, T>,
    graph: &'a Graph,
    budget: Budget<'a>,
    /// The rank of each node so far, indexed by id.
    ranks: Vec<Rank<N>>,
    /// A reused buffer for the ranks of one node's children.
    words: Vec<u64>,
    /// The node whose children's ranks are in `words`.
    gathered: Option<Id>,
}

impl<T: Transformer, N: Natural> Fold<'_, T, N> {
    /// The first pass for one node. Records the node's rank if it can be computed in a word, and
    /// otherwise marks the node as waiting.
    #[inline]
    fn measure(&mut self, id: Id) -> Result<Size> {
        let Step { transformer, limits, .. } = *self.step;
        let in_a_word = match self.graph.node(id) {
            Node::Atom(atom) => self.step.fold(&Level::Atom(atom)),
            Node::Branch(_) if self.gather_words(id)? => self.step.fold(&Level::Node(&self.words)),
            Node::Branch(_) => Err(Error::Overflow),
        };
        let rank = match in_a_word {
            // If all the root's children fit a word, the root is the only work left. It needs no
            // bound, because the transformer checks the size when it joins the children.
            Err(Error::Overflow) if id == self.graph.root() && self.gathered == Some(id) => {
                Rank::Waiting(0)
            }
            // Either the rank or one of the transformer's intermediate values is wide.
            Err(Error::Overflow) => {
                let bits = transformer.least_bits::<N>(self.sizes_below(id), limits)?;
                limits.check_bits::<N>(bits)?;
                Rank::Waiting(bits)
            }
            word => Rank::Word(word?),
        };
        let size = rank.size();
        self.budget.spend_bits(size.bits())?;
        self.ranks.push(rank);
        Ok(size)
    }

    /// The second pass for one node. Returns the rank of a waiting node.
    fn compute(&mut self, id: Id) -> Result<N> {
        let children = self.graph.children(id);
        let rank: N = if self.gather_words(id)? {
            self.step.fold_from_words(&self.words)?
        } else {
            // A transformer takes a slice, so a shared child is copied for each edge to it.
            let copied = self.sizes_below(id).map(Size::bits).fold(0, u64::saturating_add);
            self.step.limits.check(Limit::TreeBits, copied)?;
            memory::probe(copied)?;
            let ranks = children.iter().map(|&child| self.ranks[child as usize].to_natural());
            self.step.fold(&Level::Node(&ranks.collect::<Vec<N>>()))?
        };
        // The first pass has already charged the lower bound to the budget.
        let spent = self.ranks[id as usize].size().bits();
        self.budget.spend_bits(rank.bit_length().saturating_sub(spent)).map(|()| rank)
    }

    /// Returns what is known about the rank of each child of a node.
    fn sizes_below(&self, id: Id) -> impl ExactSizeIterator<Item = Size> {
        self.graph.children(id).iter().map(|&child| self.ranks[child as usize].size())
    }

    /// Copies the ranks of a node's children into `words`. Returns `false` if any of them is wide
    /// or waiting.
    #[inline]
    fn gather_words(&mut self, id: Id) -> Result<bool> {
        if self.gathered.take() == Some(id) {
            return Ok(true);
        }
        let children = self.graph.children(id);
        self.step.limits.check(Limit::Elements, children.len() as u64)?;
        memory::resize(&mut self.words, children.len(), 0)?;
        for (slot, &child) in self.words.iter_mut().zip(children) {
            let Rank::Word(word) = self.ranks[child as usize] else { return Ok(false) };
            *slot = word;
        }
        self.gathered = Some(id);
        Ok(true)
    }
}
