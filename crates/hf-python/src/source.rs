//! Where a family's values come from. Views and chains only move positions; a leaf has the values.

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

/// Those of one value, ascending. There is at least one, and only a chain can give more.
pub type Positions = SmallVec<[Nat; 1]>;

// The base class of `Family`. Its methods are in family.rs.
#[pyclass(frozen, subclass, sequence, generic, module = "hfrank._native")]
pub struct Core {
    pub source: Source,
}

pub enum Source {
    Kind(Box<Kind>),
    Pool(Pool),
    View(Py<Core>, View<Nat>),
    Chain(Chain<Nat, Py<Core>>),
}

#[derive(Clone, Copy)]
pub enum Leaf<'a> {
    Kind(&'a Kind),
    Pool(&'a Pool),
}

/// Consecutive positions of one family. With no `length`, they go to its end.
pub struct Stretch<'a> {
    pub family: &'a Py<Core>,
    pub first: Nat,
    pub length: Option<Nat>,
}

impl Source {
    /// The overloads of `Core.__new__` in `_native.pyi` name the parts.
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

    /// `None` if there is no end.
    pub fn size(&self, py: Python<'_>) -> Result<Option<&Nat>> {
        match self {
            Self::Kind(kind) => kind.size(py),
            Self::Pool(pool) => Ok(Some(&pool.size)),
            Self::View(_, View { size, .. }) | Self::Chain(Chain { size, .. }) => Ok(size.as_ref()),
        }
    }

    /// The size if it fits a word, without working out one that does not.
    pub fn small_size(&self, py: Python<'_>) -> Result<Option<u64>> {
        match self {
            Self::Kind(kind) => kind.small_size(py),
            _ => Ok(self.size(py)?.and_then(Nat::to_word)),
        }
    }

    /// The leaf that has this position, and the position there.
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

    /// Where something stands, given its position in each leaf.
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

    /// With `is_exact`, `1.0` is not found as `1`.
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

    /// The kind that has all the values, if one does.
    pub fn only_kind(&self) -> Option<&Kind> {
        match self {
            Self::Kind(kind) => Some(kind),
            Self::View(base, _) => base.get().source.only_kind(),
            Self::Pool(_) | Self::Chain(..) => None,
        }
    }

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
    /// The same values in the leaf that has the first, for as long as they are consecutive there.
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
