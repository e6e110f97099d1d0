//! The iterator over a family. Where ranks are consecutive it steps, and elsewhere it unranks.

use crate::budget::Budget;
use crate::failure::{Failure, Outcome};
use crate::natural::Int;
use crate::objects::Pack;
use crate::source::{Core, Source, Stretch};
use hf_kinds::{AnyKind, AnyValue, Enumerate, Limited, Nat, Natural, Values};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::{PySlice, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

/// A leaf, and its values that come next.
type Steps = (Py<Core>, Values<Limited<AnyKind>, Nat>);

#[pyclass(module = "hfrank._native")]
pub struct Cursor {
    family: Py<Core>,
    /// The next position is the sum of these, so that a step adds to a word.
    start: Nat,
    taken: u64,
    stretch: Option<Steps>,
}

impl Cursor {
    pub fn new(family: Py<Core>) -> Self {
        Self { family, start: Nat::default(), taken: 0, stretch: None }
    }

    fn position(&self) -> Nat {
        &self.start + self.taken
    }

    fn place<'py>(this: &Bound<'py, Self>) -> PyResult<(Bound<'py, Core>, Nat)> {
        let cursor = this.try_borrow()?;
        Ok((cursor.family.bind(this.py()).clone(), cursor.position()))
    }

    /// `None` at the end of a stretch. Making an object can run a finalizer, and so another thread,
    /// which must not find this borrowed: the value is copied out first.
    #[inline]
    fn step<'py>(this: &Bound<'py, Self>) -> Option<Outcome<Bound<'py, PyAny>>> {
        let (py, mut borrowed) = (this.py(), this.try_borrow_mut().ok()?);
        let Self { stretch, taken, .. } = &mut *borrowed;
        let (leaf, values) = stretch.as_mut()?;
        let leaf = leaf.bind(py).clone();
        let Source::Kind(kind) = &leaf.get().source else { return None };
        // Unranking will give any error again.
        let value = values.next_ref()?.ok()?;
        *taken += 1;
        let mut pack = Pack::default();
        if let AnyValue::Indexes(indexes) = value
            && kind.conversion.pack(indexes, &mut pack).is_some()
        {
            drop(borrowed);
            return Some(pack.tuple(py).map_err(Into::into));
        }
        let (value, after) = (value.clone(), borrowed.position());
        drop(borrowed);
        Some(
            kind.write(py, &value, &Budget::default())
                .map_err(|failure| Self::failed(this, &after, failure)),
        )
    }

    fn go_to(&mut self, position: Nat) {
        (self.start, self.taken, self.stretch) = (position, 0, None);
    }

    /// A value that has an error of its own is passed. One that was only interrupted, as by Ctrl-C,
    /// comes again, unless another thread has moved on since.
    #[cold]
    fn failed(this: &Bound<'_, Self>, after: &Nat, failure: Failure) -> Failure {
        let (py, error) = (this.py(), PyErr::from(failure));
        if !error.is_instance_of::<PyException>(py)
            && let (Ok(mut cursor), Ok(position)) = (this.try_borrow_mut(), after - 1)
            && cursor.position() == *after
        {
            cursor.go_to(position);
        }
        error.into()
    }

    /// The value at `position` and the steps after it, where ranks are consecutive from there.
    fn start_stretch<'py>(
        py: Python<'py>,
        family: &Py<Core>,
        position: Nat,
    ) -> Option<(Outcome<Bound<'py, PyAny>>, Steps)> {
        let all = Stretch { family, first: position, length: None };
        let Stretch { family, first, length } = all.in_leaf()?;
        let Source::Kind(kind) = &family.get().source else { return None };
        let (value, values) = kind.unranking(py, &first, || {
            let values = match length {
                Some(length) => kind.engine.values(&first..&(&first + length)),
                None => kind.engine.values(&first..),
            };
            let mut values = values.ok()?;
            Some((values.next()?.ok()?, values))
        })?;
        Some((kind.write(py, &value, &Budget::default()), (family.clone_ref(py), values)))
    }

    /// The position is taken first, since other threads may run meanwhile.
    #[inline(never)]
    fn leap<'py>(this: &Bound<'py, Self>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (py, (family, position)) = (this.py(), Self::place(this)?);
        let after = &position + 1;
        this.try_borrow_mut()?.go_to(after.clone());
        let value = match Self::start_stretch(py, family.as_unbound(), position.clone()) {
            Some((value, steps)) => {
                let mut cursor = this.try_borrow_mut()?;
                if cursor.position() == after {
                    cursor.stretch = Some(steps);
                }
                value
            }
            None => family.get().source.value(py, position, &Budget::default()),
        };
        match value {
            Err(failure) if failure.is_out_of_range() => Ok(None),
            value => Ok(Some(value.map_err(|failure| Self::failed(this, &after, failure))?)),
        }
    }
}

#[pymethods]
impl Cursor {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(this: &Bound<'py, Self>) -> PyResult<Option<Bound<'py, PyAny>>> {
        // `list`, `max` and the like run no Python code, which is where Ctrl-C is noticed.
        this.py().check_signals()?;
        Self::step(this).map_or_else(|| Self::leap(this), |value| Ok(Some(value?)))
    }

    fn __length_hint__(this: &Bound<'_, Self>) -> PyResult<u64> {
        let (family, position) = Self::place(this)?;
        let size = family.get().source.small_size(this.py()).ok().flatten();
        let left =
            size.zip(position.to_word()).map(|(size, position)| size.saturating_sub(position));
        Ok(left.filter(|&left| isize::try_from(left).is_ok()).unwrap_or(0))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let (py, (family, position)) = (this.py(), Self::place(this)?);
        let rest = py.get_type::<PySlice>().call1((Int(position), py.None()))?;
        (py.import("builtins")?.getattr("iter")?, (family.get_item(rest)?,)).into_pyobject(py)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.family)?;
        visit.call(self.stretch.as_ref().map(|(leaf, _)| leaf))
    }
}
