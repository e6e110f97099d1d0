//! Unfolds and folds one level of a tree: from a rank to the ranks of its children, and back.
//!
//! These are the bodies of `unrank_` and `rank_` in Tarau's paper, without the recursion. The
//! sibling modules `unfold` and `fold` repeat them over a whole tree.

use crate::Transformer;
use alloc::borrow::Cow;
use alloc::vec::Vec;
use hf_bits::{Fault, Limit, Limits, Natural, Result};

/// The top level of a tree: an atom (a numbered leaf), or a node with the ranks of its children.
pub(super) enum Level<'a, N> {
    Atom(u64),
    Node(&'a [N]),
}

/// The parameters that are the same at every level of a tree.
pub(crate) struct Step<'a, T> {
    /// Splits a number into a list of smaller numbers, and joins such a list back.
    pub(crate) transformer: &'a T,
    /// The number of atoms. They take the ranks `0..atoms`.
    pub(crate) atoms: u64,
    pub(crate) limits: &'a Limits,
}

/// Returns `atom` if it is in `0..atoms`, and an error otherwise.
#[inline]
pub(crate) fn check_atom(atom: u64, atoms: u64) -> Result<u64> {
    match atoms {
        _ if atom < atoms => Ok(atom),
        0 => Err(Fault::Other("an atom is not allowed").into()),
        bound => Err(Fault::TooLarge { element: atom, bound }.into()),
    }
}

impl<T: Transformer> Step<'_, T> {
    /// Unfolds one level. A rank below `atoms` is an atom. Any other rank is the node whose
    /// children have the ranks `split(rank − atoms)`.
    #[inline]
    pub(super) fn unfold<'c, N: Natural>(
        &self,
        rank: &N,
        children: &'c mut Vec<N>,
    ) -> Result<Level<'c, N>> {
        match rank.to_word() {
            Some(atom) if atom < self.atoms => Ok(Level::Atom(atom)),
            _ => {
                children.clear();
                self.transformer.split(self.minus_atoms(rank)?.as_ref(), children, self.limits)?;
                self.check(children, rank).map(|()| Level::Node(children))
            }
        }
    }

    /// Folds one level. An atom below `atoms` is its own rank. A node has the rank
    /// `join(children) + atoms`.
    #[inline]
    pub(super) fn fold<N: Natural>(&self, level: &Level<'_, N>) -> Result<N> {
        match *level {
            Level::Atom(atom) => check_atom(atom, self.atoms).map(N::from),
            Level::Node(children) => {
                let rank = self.plus_atoms(self.transformer.join(children, self.limits)?)?;
                self.check(children, &rank).map(|()| rank)
            }
        }
    }

    /// Like `unfold`, for a rank that is wider than 64 bits. Returns `None` unless the
    /// transformer's children always fit a `u64`.
    pub(super) fn unfold_to_words<N: Natural>(&self, rank: &N) -> Result<Option<Vec<u64>>> {
        self.transformer.split_to_words(self.minus_atoms(rank)?.as_ref(), self.limits).transpose()
    }

    /// Like `fold`, for a node whose children all fit a `u64`. The node's own rank may be wider.
    pub(super) fn fold_from_words<N: Natural>(&self, children: &[u64]) -> Result<N> {
        let rank: N = self.plus_atoms(self.transformer.join_words(children, self.limits)?)?;
        rank.to_word().map_or(Ok(()), |word| self.check(children, &word)).map(|()| rank)
    }

    #[inline]
    fn minus_atoms<'n, N: Natural>(&self, rank: &'n N) -> Result<Cow<'n, N>> {
        match self.atoms {
            0 => Ok(Cow::Borrowed(rank)),
            atoms => rank.try_sub(&atoms.into()).map(Cow::Owned),
        }
    }

    #[inline]
    fn plus_atoms<N: Natural>(&self, joined: N) -> Result<N> {
        let rank = if self.atoms == 0 { joined } else { joined.try_add(&self.atoms.into())? };
        self.limits.check(Limit::Bits, rank.bit_length()).map(|()| rank)
    }

    /// Checks the number of children, and that each child's rank is below its parent's. The paper
    /// requires the second condition, because without it the unfold might never end.
    #[inline]
    fn check<N: Natural>(&self, children: &[N], parent: &N) -> Result<()> {
        const NOT_BELOW: Fault =
            Fault::Other("the transformer has a child whose rank is not below its parent's");

        self.limits.check(Limit::Elements, children.len() as u64)?;
        let too_high = children.iter().position(|child| child >= parent);
        too_high.map_or(Ok(()), |position| Err(NOT_BELOW.at(position)))
    }
}
