//! The structure of a Python family, which is a lazy sequence of values.
//!
//! A family is a tree of `Source`s, of four sorts:
//!
//! - A *kind* computes each value from its rank, as for permutations.
//! - A *pool* holds the items of a list or a `range`.
//! - A *view* is a slice or a shuffle of another family.
//! - A *chain* is the concatenation of several families.
//!
//! Kinds and pools are the *leaves*, and only they have values. Views and chains only translate
//! positions. Indexing follows a position down to a leaf, and searching maps a position in a leaf
//! back up.

use crate::budget::{Budget, NODES_PER_MISS, NODES_PER_MISS_OF_KIND};
use crate::failure::{Failure, Outcome};
use crate::kind::Kind;
use crate::natural::Int;
use crate::pool::Pool;
use hf_kinds::internal_views::{Chain, View};
use hf_kinds::{Nat, Natural, Result};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{PyTraverseError, PyVisit};
use smallvec::{SmallVec, smallvec};

/// The positions at which one value occurs, in ascending order. There is at least one, and only a
/// chain can give more than one.
pub type Positions = SmallVec<[Nat; 1]>;

// The native base class of `hfrank.Family`. Its Python methods are in `family.rs`.
#[pyclass(frozen, subclass, sequence, generic, module = "hfrank._native")]
pub struct Core {
    pub source: Source,
}

/// Where the values of a family come from.
pub enum Source {
    Kind(Box<Kind>),
    Pool(Pool),
    /// The underlying family, and the mapping of positions into it.
    View(Py<Core>, View<Nat>),
    Chain(Chain<Nat, Py<Core>>),
}

/// A source that has values of its own.
#[derive(Clone, Copy)]
pub enum Leaf<'a> {
    Kind(&'a Kind),
    Pool(&'a Pool),
}

/// A run of consecutive positions of one family. The iterator uses it to step from value to value.
pub struct Stretch<'a> {
    pub family: &'a Py<Core>,
    pub first: Nat,
    /// The number of positions, or `None` if the run goes to the end of the family.
    pub length: Option<Nat>,
}

impl Source {
    /// Builds a source from the arguments of `Core.__new__`. A comment in `_native.pyi` lists the
    /// `parts` that each `sort` takes.
    pub fn new(sort: &str, parts: &Bound<'_, PyTuple>) -> Outcome<Self> {
        let size = |size: Option<Int>| size.map(|size| size.0);
        Ok(match sort {
            "kind" => Self::Kind(Box::new(Kind::new(parts)?)),
            "list" => {
                let (items, places, find) = parts.extract()?;
                Self::Pool(Pool::listed(items, places, find))
            }
            "range" => {
                let (range, Int(size), find) = parts.extract()?;
                Self::Pool(Pool::range(range, size, find)?)
            }
            "slice" => {
                let (base, Int(start), step, count): (_, _, Bound<'_, PyAny>, _) =
                    parts.extract()?;
                Self::View(base, View::slice(start, crate::natural::signed(&step)?, size(count)))
            }
            "shuffled" => {
                let (base, Int(size), seed) = parts.extract()?;
                Self::View(base, View::shuffled(size, seed)?)
            }
            "chain" => {
                let (parts,): (Vec<(Option<Int>, _)>,) = parts.extract()?;
                Self::Chain(Chain::new(parts.into_iter().map(|(count, part)| (size(count), part)))?)
            }
            _ => return Err(PyValueError::new_err("there is no such source").into()),
        })
    }

    /// Returns the number of values, or `None` if the family is infinite.
    pub fn size(&self, py: Python<'_>) -> Result<Option<&Nat>> {
        match self {
            Self::Kind(kind) => kind.size(py),
            Self::Pool(pool) => Ok(Some(&pool.size)),
            Self::View(_, View { size, .. }) | Self::Chain(Chain { size, .. }) => Ok(size.as_ref()),
        }
    }

    /// Returns the number of values if it is finite and fits a `u64`. A larger count is not
    /// computed.
    pub fn small_size(&self, py: Python<'_>) -> Result<Option<u64>> {
        match self {
            Self::Kind(kind) => kind.small_size(py),
            _ => Ok(self.size(py)?.and_then(Nat::to_word)),
        }
    }

    /// Follows `position` through views and chains, and returns the leaf and the position within
    /// that leaf.
    pub fn locate(&self, position: Nat) -> Result<(Leaf<'_>, Nat)> {
        match self {
            Self::Kind(kind) => Ok((Leaf::Kind(kind), position)),
            Self::Pool(pool) => Ok((Leaf::Pool(pool), position)),
            Self::View(base, view) => base.get().source.locate(view.inner(&position)?),
            Self::Chain(chain) => {
                let (part, position, _) = chain.locate(&position)?;
                part.get().source.locate(position)
            }
        }
    }

    /// Returns the value at `position` as a Python object.
    #[inline]
    pub fn value<'py>(
        &self,
        py: Python<'py>,
        position: Nat,
        budget: &Budget,
    ) -> Outcome<Bound<'py, PyAny>> {
        if let Self::Kind(kind) = self {
            return kind.value(py, &position, budget);
        }
        match self.locate(position)? {
            (Leaf::Kind(kind), rank) => kind.value(py, &rank, budget),
            (Leaf::Pool(pool), place) => {
                budget.spend(|| pool.words_of_item)?;
                pool.item(py, &place)
            }
        }
    }

    /// Returns the positions of a value in this family. `find` is called on each leaf, and returns
    /// the value's position in that leaf or fails if the leaf lacks it.
    pub fn positions(&self, find: &impl Fn(Leaf<'_>) -> Outcome<Nat>) -> Outcome<Positions> {
        let (mut positions, reason) = match self {
            Self::Kind(kind) => return Ok(smallvec![find(Leaf::Kind(kind))?]),
            Self::Pool(pool) => return Ok(smallvec![find(Leaf::Pool(pool))?]),
            Self::View(base, view) => {
                let inner = base.get().source.positions(find)?;
                (
                    inner.iter().filter_map(|inner| view.outer(inner)).collect(),
                    "it is outside this slice",
                )
            }
            Self::Chain(Chain { parts, .. }) => {
                let mut positions = Positions::new();
                for (start, part) in parts {
                    match part.get().source.positions(find) {
                        Ok(found) => positions.extend(found.iter().map(|inner| start + inner)),
                        Err(failure) if failure.is_absence() => {}
                        Err(failure) => return Err(failure),
                    }
                }
                (positions, "no part of the chain has it")
            }
        };
        positions.sort_unstable();
        if positions.is_empty() { Err(Failure::absent(reason)) } else { Ok(positions) }
    }

    /// Returns the positions of a Python value, and charges the search to `budget`. With
    /// `is_exact`, types must match too, so `1.0` is not found as `1`.
    pub fn find(
        &self,
        value: &Bound<'_, PyAny>,
        is_exact: bool,
        budget: &Budget,
    ) -> Outcome<Positions> {
        self.positions(&|leaf| {
            let (found, miss) = match leaf {
                Leaf::Kind(kind) => (kind.rank(value, is_exact, budget), NODES_PER_MISS_OF_KIND),
                Leaf::Pool(pool) => (pool.place(value, is_exact), NODES_PER_MISS),
            };
            let nodes = |rank: &Nat| rank.bit_length() / 64;
            budget.spend(|| found.as_ref().map_or(miss, nodes))?;
            found
        })
    }

    /// Returns the underlying kind, if this source is a kind or is made from one by views alone.
    pub fn only_kind(&self) -> Option<&Kind> {
        match self {
            Self::Kind(kind) => Some(kind),
            Self::View(base, _) => base.get().source.only_kind(),
            Self::Pool(_) | Self::Chain(..) => None,
        }
    }

    /// Reports the Python objects held here to the garbage collector.
    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        match self {
            Self::Kind(kind) => kind.conversion.traverse(visit),
            Self::Pool(pool) => pool.traverse(visit),
            Self::View(base, _) => visit.call(base),
            Self::Chain(Chain { parts, .. }) => {
                parts.iter().try_for_each(|(_, part)| visit.call(part))
            }
        }
    }
}

impl Stretch<'_> {
    /// Translates the stretch into the leaf that holds its first position, and shortens it to the
    /// positions that are consecutive in that leaf.
    ///
    /// Returns `None` if a shuffle or a slice with a step other than 1 lies on the way, or if a
    /// view or chain does not have the first position.
    pub fn in_leaf(self) -> Option<Self> {
        let Self { family, first, length } = self;
        let (family, inner, end) = match &family.get().source {
            Source::Kind(_) | Source::Pool(_) => return Some(Self { family, first, length }),
            Source::View(_, view) if !view.is_contiguous() => return None,
            Source::View(base, view) => (base, view.inner(&first).ok()?, view.size.as_ref()),
            Source::Chain(chain) => chain.locate(&first).ok()?,
        };
        let left = end.map(|end| end.try_sub(&first)).transpose().ok()?;
        Self { family, first: inner, length: length.into_iter().chain(left).min() }.in_leaf()
    }
}
