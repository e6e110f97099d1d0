//! Families of trees: a transformer, applied all the way down.

use crate::recursion::{Budget, Step, fold, unfold};
use crate::{Transformer, Tree};
use hf_bits::{Limits, Natural, Ranking, Result};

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

    /// The transformer.
    #[must_use]
    pub const fn transformer(&self) -> &T {
        &self.transformer
    }

    /// How many atoms there are.
    #[must_use]
    pub const fn atoms(&self) -> u64 {
        self.atoms
    }

    pub(crate) fn step<'a>(&'a self, limits: &'a Limits) -> Step<'a, T> {
        Step { transformer: &self.transformer, atoms: self.atoms, limits }
    }
}

impl<T: Transformer> Ranking for Hereditary<T> {
    type Value<N: Natural> = Tree;
    type Input<N: Natural> = Tree;

    fn rank_within<N: Natural>(&self, tree: &Tree, limits: &Limits) -> Result<N> {
        fold(&self.step(limits), &tree.graph(), None)
    }

    fn unrank_within<N: Natural>(&self, rank: &N, tree: &mut Tree, limits: &Limits) -> Result<()> {
        *tree = Tree::from_graph(unfold(&self.step(limits), rank, Budget::new(limits))?);
        Ok(())
    }
}
