//! Defines [`Hereditary`], the public interface for ranking and unranking trees. The algorithms are
//! in the `recursion` module.

use crate::recursion::{Budget, Step, fold, unfold};
use crate::{Transformer, Tree};
use hf_bits::{Limits, Natural, Ranking, Result};

/// A numbering of trees, made by applying a [`Transformer`] recursively.
///
/// A transformer splits a number into a list of smaller numbers. Splitting each of those numbers in
/// turn gives a tree, and the original number is the *rank* of that tree. For example, `Sets`
/// splits 42 = 2¹ + 2³ + 2⁵ into `[1, 3, 5]`, so the children of tree 42 are the trees 1, 3 and 5.
///
/// A tree may also have *atoms*, which are leaves that hold a number. With `u` atoms, a rank `n`
/// below `u` is the atom `n`. Any other rank is a node, whose children come from splitting `n − u`.
/// Unranking unfolds a rank into a tree in this way, and ranking folds the tree back.
///
/// The table gives the name of each kind of tree in the `hfrank` command, and in Paul Tarau's
/// *Ranking Catamorphisms and Unranking Anamorphisms on Hereditarily Finite Datatypes*.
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
/// A [`Tree`] does not record which transformer made it. It always prints in parentheses, and the
/// order of its children matters for equality. With `Sets`, ranking accepts children in any order,
/// and unranking returns them in ascending order. Convert the tree to an [`HfSet`](crate::HfSet) to
/// print it in braces and to compare it by its elements.
///
/// # Errors
/// Ranking returns [`Error::Invalid`](crate::Error::Invalid), with the
/// [`path`](crate::Invalid::path) to the node, if an atom is out of range or the transformer
/// refuses a node's children. It is also invalid for a transformer to give a child a rank that is
/// not below its parent's.
///
/// # Cost
/// The transformer splits or joins each distinct subtree once. Memory is proportional to the number
/// of distinct subtrees and their edges. A deep tree cannot overflow the call stack.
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
    /// Creates the numbering of trees for `transformer`, with no atoms.
    #[must_use]
    pub const fn new(transformer: T) -> Self {
        Self { transformer, atoms: 0 }
    }

    /// Returns the same numbering with the atoms `0..atoms`.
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

    /// The number of atoms.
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
