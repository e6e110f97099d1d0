//! The Python iterator over a family.
//!
//! A family is a tree of slices, shuffles and chains, whose *leaves* hold the values. A *stretch*
//! is a run of positions that map to consecutive ranks of one leaf. If that leaf is a kind (a
//! numbered set of values from `hf-kinds`), the iterator unranks the first value of the stretch and
//! then *steps* from each value to the next, which is cheaper. Everywhere else, as in a shuffle, it
//! *leaps*: it unranks each position separately.
//!
//! Threads may share an iterator. Another thread can run whenever Python code runs or the GIL is
//! released, so the `Cursor` is never left borrowed at those points.

use crate::budget::Budget;
use crate::failure::{Failure, Outcome};
use crate::natural::Int;
use crate::objects::Pack;
use crate::source::{Core, Source, Stretch};
use crate::tuples::Tuples;
use hf_kinds::{AnyKind, AnyValue, Enumerate, Limited, Nat, Natural, Values};
use pyo3::exceptions::{PyException, PyRuntimeError, PyStopIteration};
use pyo3::prelude::*;
use pyo3::types::{PySlice, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

/// The steps after which to check for Ctrl-C, if each only reuses a tuple.
const STEPS_PER_CHECK: u64 = 256;

/// The current stretch.
struct Steps {
    leaf: Py<Core>,
    /// The remaining values of the stretch.
    values: Values<Limited<AnyKind>, Nat>,
    /// Present if the values are short tuples of existing items.
    tuples: Option<Tuples>,
}

/// An iterator over the values of a family.
#[pyclass(module = "hfrank._native")]
pub struct Cursor {
    family: Py<Core>,
    /// The position at which `taken` was last zero. The next position is `start + taken`, which is
    /// kept in two parts so that a step increments a `u64` and not a big integer.
    start: Nat,
    /// The number of steps taken since `start`.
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

    /// Returns the family and the next position, leaving the cursor unborrowed.
    fn place<'py>(this: &Bound<'py, Self>) -> PyResult<(Bound<'py, Core>, Nat)> {
        let cursor = this.try_borrow()?;
        Ok((cursor.family.bind(this.py()).clone(), cursor.position()))
    }

    /// The fast path, which returns a tuple that is ready or that can be reused. It runs no Python
    /// code. It also returns `None` now and then, so that the caller checks for Ctrl-C.
    #[inline]
    fn held_tuple<'py>(this: &Bound<'py, Self>) -> Option<Bound<'py, PyAny>> {
        let (py, mut borrowed) = (this.py(), this.try_borrow_mut().ok()?);
        let Self { stretch, taken, .. } = &mut *borrowed;
        let Steps { leaf, values, tuples: Some(tuples) } = stretch.as_mut()? else { return None };
        if let Some(tuple) = tuples.take_ready(py) {
            *taken += 1;
            return Some(tuple);
        }
        if *taken % STEPS_PER_CHECK == STEPS_PER_CHECK - 1 || !tuples.has_spare(py, *taken) {
            return None;
        }
        if let Source::Kind(kind) = &leaf.get().source
            && let Some(Ok(AnyValue::Indexes(places))) = values.next_ref()
            && let Some(tuple) = tuples.refill(py, *taken, places, &kind.conversion)
        {
            *taken += 1;
            return Some(tuple);
        }
        // The position has not moved, so `leap` starts again from there.
        *stretch = None;
        None
    }

    /// Builds a block of tuples, if the values of the stretch are short tuples and none is ready.
    ///
    /// Creating an object can run a finalizer, which can switch to another thread that uses this
    /// cursor. So the stretch is taken out of the cursor, and is put back only if the position has
    /// not moved in the meantime.
    fn build_block(this: &Bound<'_, Self>) -> PyResult<()> {
        let mut cursor = this.try_borrow_mut()?;
        let is_due = |steps: &mut Steps| steps.tuples.as_ref().is_some_and(Tuples::is_empty);
        let Some(mut steps) = cursor.stretch.take_if(is_due) else { return Ok(()) };
        let (step, position) = (cursor.taken, cursor.position());
        drop(cursor);
        if let (Source::Kind(kind), Some(tuples)) = (&steps.leaf.get().source, &mut steps.tuples) {
            tuples.build_block(this.py(), step, &mut steps.values, &kind.conversion)?;
        }
        let mut cursor = this.try_borrow_mut()?;
        if cursor.position() == position {
            cursor.stretch = Some(steps);
        }
        Ok(())
    }

    /// Returns the next value of the current stretch, or `None` if the caller has to `leap`. The
    /// borrow is dropped before any Python object is created.
    fn step<'py>(this: &Bound<'py, Self>) -> Option<Outcome<Bound<'py, PyAny>>> {
        let (py, mut borrowed) = (this.py(), this.try_borrow_mut().ok()?);
        let Self { stretch, taken, .. } = &mut *borrowed;
        let Steps { leaf, values, tuples } = stretch.as_mut()?;
        if let Some(tuples) = tuples {
            return tuples.take_ready(py).inspect(|_| *taken += 1).map(Ok);
        }
        let leaf = leaf.bind(py).clone();
        let Source::Kind(kind) = &leaf.get().source else { return None };
        // An error can be discarded here, because `leap` unranks the same position and meets it
        // again.
        let value = values.next_ref()?.ok()?.clone();
        *taken += 1;
        let after = borrowed.position();
        drop(borrowed);
        Some(
            kind.write(py, &value, &Budget::default())
                .map_err(|failure| Self::failed(this, &after, failure)),
        )
    }

    /// Moves to `position` and abandons the current stretch.
    fn go_to(&mut self, position: Nat) {
        (self.start, self.taken, self.stretch) = (position, 0, None);
    }

    /// Decides where iteration resumes after a value failed to convert, and returns the failure.
    /// `after` is the position that follows the value.
    ///
    /// After an ordinary `Exception`, the value is skipped. After an interruption such as
    /// `KeyboardInterrupt`, the cursor moves back so that the value is not lost, unless another
    /// thread has advanced the cursor in the meantime.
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

    /// Returns the value at `position` and the rest of its stretch. Returns `None` if stepping is
    /// not possible from there, or if unranking fails.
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
        let is_short = matches!(&value, AnyValue::Indexes(places) if kind.conversion.pack(places, &mut Pack::default()).is_some());
        let tuples = is_short.then(|| Tuples::new(kind.engine.kind()));
        let steps = Steps { leaf: family.clone_ref(py), values, tuples };
        Some((kind.write(py, &value, &Budget::default()), steps))
    }

    /// Unranks the next position, and starts a stretch there if possible. Returns `None` at the end
    /// of the family.
    ///
    /// The position is claimed before unranking, because other threads may run in the meantime.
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
        if let Some(tuple) = Self::held_tuple(this) {
            return Ok(Some(tuple));
        }
        // Python normally notices Ctrl-C while it runs bytecode, but `list`, `max` and similar
        // functions run none between items.
        this.py().check_signals()?;
        Self::build_block(this)?;
        let next = Self::step(this).map_or_else(|| Self::leap(this), |value| Ok(Some(value?)));
        next.map_err(|error| without_stop(this.py(), error))
    }

    // The number of values left, or 0 if that number is unknown or does not fit an `isize`.
    fn __length_hint__(this: &Bound<'_, Self>) -> PyResult<u64> {
        let (family, position) = Self::place(this)?;
        let size = family.get().source.small_size(this.py()).ok().flatten();
        let left =
            size.zip(position.to_word()).map(|(size, position)| size.saturating_sub(position));
        Ok(left.filter(|&left| isize::try_from(left).is_ok()).unwrap_or(0))
    }

    // An iterator is pickled as `iter(family[position:])`.
    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let (py, (family, position)) = (this.py(), Self::place(this)?);
        let rest = py.get_type::<PySlice>().call1((Int(position), py.None()))?;
        (py.import("builtins")?.getattr("iter")?, (family.get_item(rest)?,)).into_pyobject(py)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.family)?;
        let Some(Steps { leaf, tuples, .. }) = &self.stretch else { return Ok(()) };
        visit.call(leaf)?;
        tuples.as_ref().map_or(Ok(()), |tuples| tuples.traverse(&visit))
    }
}

/// Wraps a `StopIteration` from a user's function, as a generator does. It would otherwise end the
/// loop early, and without a message.
#[cold]
fn without_stop(py: Python<'_>, error: PyErr) -> PyErr {
    if !error.is_instance_of::<PyStopIteration>(py) {
        return error;
    }
    let wrapped = PyRuntimeError::new_err("computing a value raised StopIteration");
    wrapped.set_cause(py, Some(error));
    wrapped
}
