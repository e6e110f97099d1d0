//! `Numbering`, which ranks and unranks the trees of one family.

use super::TreeObject;
use super::custom::Functions;
use crate::conversion::Conversion;
use crate::failure::{Failure, Outcome};
use crate::giant::GiantObject;
use crate::source::{Core, Source};
use hf_kinds::{
    AnyKind, AnyValue, Dot, Draw, Error, Fault, Giant, Limits, Nat, Notation, Ranking, Tree,
};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

/// A numbering of trees with its limits. The family and all its trees share it.
#[pyclass(frozen, module = "hfrank._native")]
pub struct Numbering {
    rule: Rule,
    pub limits: Limits,
}

enum Rule {
    Builtin(Box<AnyKind>),
    Custom(Functions),
}

#[pymethods]
impl Numbering {
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        let Rule::Custom(Functions { split, join, .. }) = &self.rule else { return Ok(()) };
        visit.call(split).and_then(|()| visit.call(join))
    }
}

impl Numbering {
    /// `functions` is `None` for a kind of the catalogue, and otherwise has the user's functions.
    pub fn new(kind: &AnyKind, functions: &Bound<'_, PyAny>, limits: Limits) -> PyResult<Self> {
        let rule = functions
            .extract::<Option<_>>()?
            .map_or_else(|| Rule::Builtin(kind.clone().into()), Rule::Custom);
        Ok(Self { rule, limits })
    }

    pub fn of_kind(kind: AnyKind) -> Self {
        Self { rule: Rule::Builtin(kind.into()), limits: Limits::DEFAULT }
    }

    /// The kind of the catalogue, or `None` if a user's functions number the trees.
    pub fn kind(&self) -> Option<&AnyKind> {
        if let Rule::Builtin(kind) = &self.rule { Some(kind) } else { None }
    }

    /// Makes the Python object for one of this numbering's trees.
    pub fn object<'py>(this: &Bound<'py, Self>, tree: Tree) -> PyResult<Bound<'py, PyAny>> {
        let notation =
            this.get().kind().and_then(AnyKind::notation).unwrap_or(Notation::Parentheses);
        Ok(Bound::new(this.py(), TreeObject::numbered(tree, notation, this.clone().unbind()))?
            .into_any())
    }

    pub fn unrank(&self, py: Python<'_>, rank: &Nat) -> Outcome<Tree> {
        match &self.rule {
            Rule::Builtin(kind) => {
                match py.detach(|| kind.as_ref().with_limits(self.limits).unrank(rank))? {
                    AnyValue::Tree(tree) => Ok(tree),
                    _ => Err(Error::from(Fault::Other("this is not a kind of tree")).into()),
                }
            }
            Rule::Custom(functions) => {
                functions.run(py, |it| it.with_limits(self.limits).unrank(rank))
            }
        }
    }

    pub fn rank(&self, py: Python<'_>, tree: &Tree, limits: &Limits) -> Outcome<Nat> {
        match &self.rule {
            Rule::Builtin(kind) => Ok(py.detach(|| {
                kind.as_ref().with_limits(*limits).rank(&AnyValue::Tree(tree.clone()))
            })?),
            Rule::Custom(functions) => functions.run(py, |it| it.with_limits(*limits).rank(tree)),
        }
    }

    pub fn draw(&self, py: Python<'_>, rank: &Nat) -> Outcome<Dot> {
        match &self.rule {
            Rule::Builtin(kind) => Ok(py.detach(|| kind.draw_within(rank, &self.limits))?),
            Rule::Custom(functions) => functions.run(py, |it| it.draw_within(rank, &self.limits)),
        }
    }

    /// The kind, if its trees can have giant ranks.
    pub fn giant_kind(&self) -> Option<&AnyKind> {
        self.kind().filter(|kind| kind.unrank_giant(&Giant::default(), &Limits::DEFAULT).is_ok())
    }
}

fn numbering_of(family: &Core) -> Outcome<&Py<Numbering>> {
    match &family.source {
        Source::Kind(kind)
            if let Conversion::Shared(it) | Conversion::Unfolded(it) = &kind.conversion =>
        {
            Ok(it)
        }
        _ => Err(Failure::absent("this is not a family of trees")),
    }
}

/// Returns the rank of `tree` in `family`.
#[pyfunction]
pub fn giant_index(py: Python<'_>, family: &Core, tree: &TreeObject) -> Outcome<GiantObject> {
    let numbering = numbering_of(family)?.get();
    let kind = numbering.giant_kind().ok_or_else(|| {
        Failure::absent("only the trees of hfs, hff and hff-rle have giant ranks")
    })?;
    Ok(GiantObject(
        py.detach(|| kind.rank_giant(&AnyValue::Tree(tree.tree.clone()), &numbering.limits))?,
    ))
}

/// Returns the tree of `family` that has this rank. Any numbering takes a rank that can be written
/// out.
#[pyfunction]
pub fn giant_tree<'py>(
    py: Python<'py>,
    family: &Core,
    rank: &GiantObject,
) -> Outcome<Bound<'py, PyAny>> {
    let shared = numbering_of(family)?.bind(py);
    let numbering = shared.get();
    let tree = match numbering.giant_kind() {
        Some(kind) => py.detach(|| kind.unrank_giant(&rank.0, &numbering.limits))?,
        None => numbering.unrank(py, &rank.0.to_natural(&numbering.limits)?)?,
    };
    Ok(Numbering::object(shared, tree)?)
}
