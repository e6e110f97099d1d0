//! Converts between a tree and its rank as a giant number, for `Hereditary::rank_giant` and
//! `unrank_giant`.
//!
//! A giant number is stored as its *places*, the bit positions at which its binary digits flip:
//! `0b11100` has the places 2 and 5. For three transformers, the ranks of a node's children can be
//! computed from the places of the node's rank and vice versa, so no rank is ever written out in
//! binary.

use super::calculation::Calculation;
use super::number::Number;
use crate::recursion::check_atom;
use crate::tree::builder::Builder;
use crate::tree::graph::Node;
use crate::{Transformer, Tree};
use alloc::vec::Vec;
use hf_bits::internal::{memory, with_path};
use hf_bits::{Fault, Limit, Result, Sets};
use hf_tuple::{Functions, RunLengths};

/// How the ranks of a node's children are read from the bits of the node's own rank, starting from
/// the lowest bit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Children {
    /// Each child is the position of a 1 bit, so `0b11100` has the children `[2, 3, 4]`.
    Ones,
    /// Each child is the number of zeros just below a 1 bit, so `0b11100` has the children
    /// `[2, 0, 0]`.
    Gaps,
    /// Each child is the length of a run of equal bits minus one, so `0b11100` has the children
    /// `[1, 2]`.
    Runs,
}

/// A transformer whose children follow from the places of a number's bits.
#[diagnostic::on_unimplemented(
    message = "only `Sets`, `Functions` and `RunLengths` have giant ranks"
)]
/// A transformer whose children can be computed from the positions at which a number's bits flip.
pub trait ByPlaces: Transformer {
    /// How the children are read from the bits.
    const CHILDREN: Children;
}

impl ByPlaces for Sets {
    const CHILDREN: Children = Children::Ones;
}

impl ByPlaces for Functions {
    const CHILDREN: Children = Children::Gaps;
}

impl ByPlaces for RunLengths {
    const CHILDREN: Children = Children::Runs;
}

#[expect(clippy::missing_errors_doc, reason = "they are those of `Hereditary`")]
impl<const BITS: u64> Calculation<'_, BITS> {
    /// Returns the rank of `tree`, where the ranks `0..atoms` are taken by atoms (numbered leaves).
    pub fn rank<T: ByPlaces>(&mut self, tree: &Tree, atoms: u64) -> Result<Number<BITS>> {
        let (graph, mut ranks) = (tree.graph(), Vec::<Number<BITS>>::new());
        graph.check_growth(0, 0, self.limits)?;
        for id in 0..=graph.root() {
            let rank = match graph.node(id) {
                Node::Atom(atom) => check_atom(atom, atoms).map(Number::word),
                Node::Branch(children) => {
                    let children = children.iter().map(|&child| &ranks[child as usize]);
                    self.join(T::CHILDREN, children)
                        .and_then(|it| self.add(&it, &Number::word(atoms)))
                }
            };
            memory::push(
                &mut ranks,
                rank.map_err(|error| with_path(error, || graph.path_to(id)))?,
            )?;
        }
        Ok(ranks.swap_remove(graph.root() as usize))
    }

    /// Joins the ranks of a node's children into one number. This is the inverse of `split`.
    fn join<'n>(
        &mut self,
        sort: Children,
        children: impl Iterator<Item = &'n Number<BITS>>,
    ) -> Result<Number<BITS>> {
        let mut children = Vec::from_iter(children.zip(0..));
        self.limits.check(Limit::Elements, children.len() as u64)?;
        if sort == Children::Ones {
            children.sort_unstable();
            let repeats = children.windows(2).filter(|pair| pair[0].0 == pair[1].0);
            if let Some((child, position)) = repeats.map(|pair| pair[1]).min_by_key(|it| it.1) {
                let repeated = |element| Fault::Repeated { element };
                return Err(child
                    .to_word()
                    .map_or(Fault::Other("an element is repeated"), repeated)
                    .at(position));
            }
        }
        let (mut places, mut end) = (Vec::new(), Number::word(0));
        // Runs alternate and the highest is a run of ones. So with an odd number of runs, the
        // lowest is also a run of ones, and the bits flip at position 0.
        if sort == Children::Runs && children.len() % 2 == 1 {
            places.push(end.clone());
        }
        for (child, _) in children {
            let last = if sort == Children::Ones { child.clone() } else { self.add(child, &end)? };
            end = self.next(&last)?;
            if sort != Children::Runs {
                self.flip(&mut places, last)?;
            }
            self.flip(&mut places, end.clone())?;
        }
        self.of_places(places)
    }

    /// Returns the tree that has this rank. This is the inverse of `rank`.
    pub fn unrank<T: ByPlaces>(&mut self, rank: &Number<BITS>, atoms: u64) -> Result<Tree> {
        let (mut builder, limits) = (Builder::default(), self.limits);
        let split = |calculation: &mut Self, rank: &Number<BITS>| match rank.to_word() {
            Some(atom) if atom < atoms => Ok((Some(atom), Vec::new())),
            _ => {
                let joined = calculation.subtract(rank, &Number::word(atoms))?;
                Ok((None, calculation.split(T::CHILDREN, &joined)?))
            }
        };
        self.bottom_up(rank, split, |atom, children| {
            builder.try_intern(atom.map_or(Node::Branch(children), Node::Atom), limits)
        })?;
        Ok(Tree::from_graph(builder.into_graph()))
    }

    /// Splits a number into the ranks of a node's children.
    fn split(&mut self, sort: Children, number: &Number<BITS>) -> Result<Vec<Number<BITS>>> {
        let (places, zero) = (self.places(number)?, Number::word(0));
        let (mut children, mut end) = (Vec::new(), &zero);
        if sort == Children::Runs {
            for place in places.iter().filter(|place| !place.is_zero()) {
                let start = self.next(end)?;
                memory::push(&mut children, self.subtract(place, &start)?)?;
                end = place;
            }
            return self.limits.check(Limit::Elements, children.len() as u64).map(|()| children);
        }
        // Each pair of places bounds a run of ones, and each 1 bit gives one child.
        for run in places.chunks(2) {
            let ones = self.subtract(&run[1], &run[0])?.amount(Limit::Elements, self.limits)?;
            self.limits.check(Limit::Elements, ones.saturating_add(children.len() as u64))?;
            self.foresee(ones)?;
            let mut child =
                if sort == Children::Ones { run[0].clone() } else { self.subtract(&run[0], end)? };
            for left in (0..ones).rev() {
                let next = if sort == Children::Ones && left > 0 {
                    self.next(&child)?
                } else {
                    zero.clone()
                };
                self.spend(child.words())?;
                memory::push(&mut children, core::mem::replace(&mut child, next))?;
            }
            end = &run[1];
        }
        Ok(children)
    }
}
