//! Families of trees: a transformer, applied all the way down.

use crate::tree::graph::Graph;
use crate::unfold::unfold;
use crate::{Folded, Layer, Transformer, Tree};
use alloc::{boxed::Box, vec::Vec};
use hf_bits::internal::with_path;
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};

/// The trees that a [`Transformer`] gives when it is applied again to each number that it yields.
///
/// With `u` atoms, a rank `n` below `u` is the atom `n`. Any other is the node whose children are
/// the trees of the numbers in the list of `n − u`. Unranking is that unfold, and ranking is the
/// fold that undoes it.
///
/// | transformer | kind | in the paper |
/// |---|---|---|
/// | [`Sets`](crate::Sets) | `hfs` | `nat2hfs`, Ackermann's encoding |
/// | [`Functions`](crate::Functions) | `hff` | `nat2hff` |
/// | [`FTuples`](crate::FTuples) | `hff-ftuple` | `nat2hff1` |
/// | [`TotalFTuples`](crate::TotalFTuples) | `hff-ftuple-total` | |
/// | [`RunLengths`](crate::RunLengths) | `hff-rle` | `nat2hff2` |
/// | [`AllPermutations`](crate::AllPermutations) | `hfp` | `nat2hfp` |
///
/// ```
/// use hf_hered::{Functions, Hereditary, Nat, Ranking};
///
/// let family = Hereditary::new(Functions).with_atoms(10);
/// let tree = family.unrank(&Nat::from(1234567890u64))?;
/// assert_eq!(tree.to_string(), "(3 2 0 1 7 0 1 2 0 2 2)");
/// assert_eq!(family.rank(&tree), Ok(1234567890u64));
/// # Ok::<(), hf_hered::Error>(())
/// ```
///
/// A [`Tree`] does not know its family: it prints in parentheses, and the order of its children
/// counts. Over `Sets`, ranking takes them in any order and unranking gives them ascending; convert
/// to an [`HfSet`](crate::HfSet) for braces and for equality by elements.
///
/// # Errors
/// An atom out of range is invalid, and so are children that the transformer refuses; the error
/// has the [`path`](crate::Invalid::path) to the node. So is a child that is not below its parent.
///
/// # Cost
/// One step of the transformer for each distinct subtree. Memory follows the distinct subtrees and
/// their edges, and depth takes no stack.
#[doc(alias = "unfold", alias = "anamorphism", alias = "unrank_", alias = "rank_")]
#[doc(alias = "nat2hfs", alias = "hfs2nat", alias = "nat2hfp", alias = "hfp2nat")]
#[doc(alias = "nat2hff", alias = "nat2hff1", alias = "nat2hff2")]
#[doc(alias = "hff2nat", alias = "hff2nat1", alias = "hff2nat2")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Hereditary<T> {
    transformer: T,
    atoms: u64,
}

impl<T: Transformer> Hereditary<T> {
    /// The family over `transformer`, with no atoms.
    #[must_use]
    pub const fn new(transformer: T) -> Self {
        Self { transformer, atoms: 0 }
    }

    /// The same family with the atoms `0..atoms`.
    #[doc(alias = "ulimit")]
    #[must_use]
    pub const fn with_atoms(mut self, atoms: u64) -> Self {
        self.atoms = atoms;
        self
    }

    pub(crate) fn unfold<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Graph> {
        unfold(&self.transformer, self.atoms, rank, limits)
    }

    /// Ranks each node, and shows the rank to `observe` in the order of their ids.
    pub(crate) fn fold<N: Natural>(
        &self,
        graph: &Graph,
        limits: &Limits,
        mut observe: impl FnMut(&Rank<N>),
    ) -> Result<N> {
        graph.check_growth(0, 0, limits)?;
        let (mut budget, mut words) = (Budget::new(limits), Vec::new());
        let is_wide = |rank: &Rank<N>| rank.to_word().is_none();
        let root = graph.fold(is_wide, |id, layer| {
            let rank = match layer {
                Layer::Atom(element) if element < self.atoms => Ok(Rank::Word(element)),
                Layer::Atom(_) if self.atoms == 0 => {
                    Err(Fault::Other("an atom is not allowed").into())
                }
                Layer::Atom(element) => Err(Fault::TooLarge { element, bound: self.atoms }.into()),
                Layer::Node(children) => self.rank_node(children, &mut words, limits),
            };
            let rank = rank.map_err(|error| with_path(error, || graph.path_to(id)))?;
            budget.spend(rank.bit_length())?;
            observe(&rank);
            Ok::<_, Error>(rank)
        })?;
        Ok(root.to_natural())
    }

    #[inline]
    fn rank_node<N: Natural>(
        &self,
        children: Folded<'_, Rank<N>>,
        words: &mut Vec<u64>,
        limits: &Limits,
    ) -> Result<Rank<N>> {
        limits.check(Limit::Elements, children.len() as u64)?;
        words.resize(children.len(), 0);
        let copy = |(slot, child): (&mut u64, &Rank<N>)| child.to_word().map(|word| *slot = word);
        let all_are_words = words.iter_mut().zip(children.clone()).try_for_each(copy).is_some();
        let rank: N = if all_are_words {
            match self.finish(self.transformer.join(words, limits), words, limits) {
                Err(Error::Overflow) => {}
                other => return other.map(Rank::Word),
            }
            // The rank is wider than a word, or the transformer's way to it is.
            let rank: N = self.finish(self.transformer.join_words(words, limits), &[], limits)?;
            if let Some(word) = rank.to_word() {
                check_below(words, &word)?;
            }
            rank
        } else {
            let children: Vec<N> = children.map(Rank::to_natural).collect();
            self.finish(self.transformer.join(&children, limits), &children, limits)?
        };
        Ok(rank.to_word().map_or_else(|| Rank::Wide(Box::new(rank)), Rank::Word))
    }

    /// Turns the transformer's answer into the rank of the node.
    #[inline]
    fn finish<N: Natural>(&self, joined: Result<N>, children: &[N], limits: &Limits) -> Result<N> {
        let rank = if self.atoms > 0 { joined?.try_add(&self.atoms.into())? } else { joined? };
        limits.check(Limit::Bits, rank.bit_length())?;
        check_below(children, &rank).and(Ok(rank))
    }
}

impl<T: Transformer> Ranking for Hereditary<T> {
    type Value<N: Natural> = Tree;
    type Input<N: Natural> = Tree;

    fn rank_within<N: Natural>(&self, tree: &Tree, limits: &Limits) -> Result<N> {
        self.fold(&tree.graph(), limits, |_| {})
    }

    fn unrank_within<N: Natural>(&self, rank: &N, tree: &mut Tree, limits: &Limits) -> Result<()> {
        *tree = Tree::from_graph(self.unfold(rank, limits)?);
        Ok(())
    }
}

/// The rank of a subtree. Nearly all are words, which need no allocation.
pub(crate) enum Rank<N> {
    Word(u64),
    Wide(Box<N>),
}

impl<N: Natural> Rank<N> {
    fn to_word(&self) -> Option<u64> {
        match self {
            Self::Word(word) => Some(*word),
            Self::Wide(_) => None,
        }
    }

    pub(crate) fn to_natural(&self) -> N {
        match self {
            Self::Word(word) => (*word).into(),
            Self::Wide(wide) => N::clone(wide),
        }
    }

    fn bit_length(&self) -> u64 {
        match self {
            Self::Word(word) => word.bit_length(),
            Self::Wide(wide) => wide.bit_length(),
        }
    }
}

/// Adds up the bits of a tree's ranks, which bounds the time that it takes.
pub(crate) struct Budget<'a> {
    spent: u64,
    limits: &'a Limits,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { spent: 0, limits }
    }

    #[inline]
    pub(crate) fn spend(&mut self, bits: u64) -> Result<()> {
        self.spent = self.spent.saturating_add(bits);
        self.limits.check(Limit::TreeBits, self.spent)
    }
}

/// The paper's condition, without which a tree would have no bottom.
#[inline]
pub(crate) fn check_below<N: Natural>(children: &[N], parent: &N) -> Result<()> {
    const NOT_BELOW: Fault =
        Fault::Other("the transformer has a child whose rank is not below its parent's");
    children
        .iter()
        .position(|child| child >= parent)
        .map_or(Ok(()), |position| Err(NOT_BELOW.at(position)))
}
