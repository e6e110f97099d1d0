//! One level of the paper's `unrank_` and of its `rank_`, which undo each other.

use crate::Transformer;
use alloc::borrow::Cow;
use alloc::vec::Vec;
use hf_bits::{Fault, Limit, Limits, Natural, Result};

/// The top of a tree, with each child as its rank.
pub(super) enum Level<'a, N> {
    Atom(u64),
    Node(&'a [N]),
}

/// What the paper passes down the recursion, and the limits.
pub(crate) struct Step<'a, T> {
    pub(crate) transformer: &'a T,
    pub(crate) atoms: u64,
    pub(crate) limits: &'a Limits,
}

#[inline]
pub(crate) fn check_atom(atom: u64, atoms: u64) -> Result<u64> {
    match atoms {
        _ if atom < atoms => Ok(atom),
        0 => Err(Fault::Other("an atom is not allowed").into()),
        bound => Err(Fault::TooLarge { element: atom, bound }.into()),
    }
}

impl<T: Transformer> Step<'_, T> {
    /// A rank below `atoms` is an atom. Any other is the node of `split(rank − atoms)`.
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

    /// An atom below `atoms` is its own rank. A node has the rank `join(children) + atoms`.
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

    /// `unfold` of a wide rank, if the transformer's children are always words.
    pub(super) fn unfold_to_words<N: Natural>(&self, rank: &N) -> Result<Option<Vec<u64>>> {
        self.transformer.split_to_words(self.minus_atoms(rank)?.as_ref(), self.limits).transpose()
    }

    /// `fold` of children that are all words, to a rank that may be wide.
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

    /// The paper's condition, without which a tree would have no bottom.
    #[inline]
    fn check<N: Natural>(&self, children: &[N], parent: &N) -> Result<()> {
        const NOT_BELOW: Fault =
            Fault::Other("the transformer has a child whose rank is not below its parent's");

        self.limits.check(Limit::Elements, children.len() as u64)?;
        let too_high = children.iter().position(|child| child >= parent);
        too_high.map_or(Ok(()), |position| Err(NOT_BELOW.at(position)))
    }
}
