//! The Python methods of `Core`, the native base class of `hfrank.Family`.
//!
//! A family is a lazy sequence, and the position of a value in it is the value's rank. The methods
//! that users call in loops, such as indexing and `index`, are here for speed. The rest of the
//! class is in `_family.py`, which also calls the methods here whose Python names start with an
//! underscore. The doc comments of `size`, `index` and `count` are their Python docstrings, and run
//! as doctests.

use crate::arrays::{Ranks, Rows};
use crate::budget::Budget;
use crate::buffer::Integers;
use crate::cursor::Cursor;
use crate::failure::{Failure, Outcome, short};
use crate::natural::{Int, signed};
use crate::source::{Core, Positions, Source};
use hf_kinds::internal_views::positions_below;
use hf_kinds::{Enumerate, Error, Nat, Natural};
use pyo3::exceptions::{PyIndexError, PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PySlice, PyTuple};
use pyo3::{PyTraverseError, PyVisit, intern};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

#[pymethods]
#[expect(clippy::needless_pass_by_value, reason = "as pyo3 calls them")]
impl Core {
    #[new]
    #[pyo3(signature = (sort, /, *parts))]
    fn new(sort: &str, parts: &Bound<'_, PyTuple>) -> Outcome<Self> {
        Ok(Self { source: Source::new(sort, parts)? })
    }

    /// The number of values, or None if the family is infinite.
    ///
    /// Use this for large families, because `len` raises `OverflowError` from 2**63 on.
    ///
    /// >>> hf.permutations(range(25)).size
    /// 15511210043330985984000000
    #[getter]
    fn size(&self, py: Python<'_>) -> Outcome<Option<Int>> {
        Ok(self.source.size(py)?.cloned().map(Int))
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        let size = self.small_size(py)?.and_then(|size| isize::try_from(size).ok());
        let advice = "this family is too long for len(); slice it, or use .size, which is None if it is infinite";
        size.map(isize::unsigned_abs).ok_or_else(|| PyOverflowError::new_err(advice))
    }

    fn __bool__(&self, py: Python<'_>) -> Outcome<bool> {
        Ok(self.small_size(py)? != Some(0))
    }

    fn __getitem__<'py>(
        this: &Bound<'py, Self>,
        index: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, core) = (this.py(), this.get());
        if index.is_exact_instance_of::<PySlice>() {
            return this.call_method1(intern!(py, "_sliced"), (index,));
        }
        let value = match signed(index).map_err(|error| not_an_index(index, error))? {
            (false, position) => core.source.value(py, position, &Budget::default()),
            (true, distance) => core.value_from_end(py, &distance),
        };
        value.or_else(|failure| Err(core.refusal(index, failure)?))
    }

    fn __iter__(this: Py<Self>) -> Cursor {
        Cursor::new(this)
    }

    fn __contains__(&self, value: &Bound<'_, PyAny>) -> Outcome<bool> {
        Ok(self.count(value)? > 0)
    }

    /// Return the position of `value` in the family, which is called its rank.
    ///
    /// This is the inverse of `family[rank]`. The rank is computed, so the family is not scanned.
    /// As with `list.index`, the result is the first position within `family[start:stop]`.
    ///
    /// The value must be in the form that the family gives: for example, the items of a combination
    /// must be in the order of the pool. A list or a NumPy array may stand for a tuple. If the
    /// value is not in the family, a `ValueError` says why.
    ///
    /// >>> hf.combinations("abcd", 2).index(("b", "d"))
    /// 4
    #[pyo3(signature = (value, start=None, stop=None))]
    fn index(
        this: &Bound<'_, Self>,
        value: &Bound<'_, PyAny>,
        start: Option<&Bound<'_, PyAny>>,
        stop: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Int> {
        let found = this.get().find(value).and_then(|mut positions| {
            if start.is_some() || stop.is_some() {
                let bounds = this.call_method1(intern!(this.py(), "_bounds"), (start, stop))?;
                let (Int(start), stop): (_, Option<Int>) = bounds.extract()?;
                positions
                    .retain(|at| *at >= start && stop.as_ref().is_none_or(|stop| *at < stop.0));
            }
            positions
                .into_iter()
                .next()
                .ok_or_else(|| Failure::absent("it is outside these bounds"))
        });
        match found {
            Ok(position) => Ok(Int(position)),
            Err(failure) if failure.is_absence() => {
                Err(failure.raised(&format!("{} is not in the family: ", short(value)?)))
            }
            Err(failure) => Err(failure.into()),
        }
    }

    /// Return how many times `value` occurs. Only a chain can hold a value more than once.
    ///
    /// For the number of values in the family, use `size` or `len`.
    ///
    /// >>> hf.permutations("abc").count(("c", "a", "b"))
    /// 1
    fn count(&self, value: &Bound<'_, PyAny>) -> Outcome<usize> {
        match self.find(value) {
            Err(failure) if failure.is_absence() => Ok(0),
            positions => Ok(positions?.len()),
        }
    }

    /// The size if it is finite and fits 64 bits, and otherwise `None`.
    #[pyo3(name = "_small_size")]
    fn small_size(&self, py: Python<'_>) -> Outcome<Option<u64>> {
        Ok(self.source.small_size(py)?)
    }

    /// The first position of shard `index`, when the family is cut into `shards` consecutive
    /// slices. Shards are numbered from 1 here.
    #[pyo3(name = "_shard_start")]
    fn shard_start(&self, py: Python<'_>, index: u64, shards: u64) -> Outcome<Int> {
        let positions = positions_below(self.finite_size(py)?);
        Ok(Int(positions.values(..)?.shard(index, shards)?.checkpoint()?))
    }

    /// Fills `values` with uniformly random values, drawn in the same way as by the command
    /// `hfrank sample`. The generator must not change, because a seed gives the same values in
    /// every release.
    #[pyo3(name = "_draw")]
    fn draw(&self, values: &Bound<'_, PyList>, seed: u64) -> Outcome<()> {
        let py = values.py();
        let sampler = positions_below(self.finite_size(py)?).sampler()?;
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        for index in 0..values.len() {
            py.check_signals()?;
            let position = sampler.sample(&mut generator)?;
            values.set_item(index, self.source.value(py, position, &Budget::default())?)?;
        }
        Ok(())
    }

    /// Writes the value of each rank into the array `cells`, as a row of `length` integers, or as
    /// one bit mask if `length` is `None`.
    #[pyo3(name = "_unrank_rows")]
    fn unrank_rows(
        &self,
        py: Python<'_>,
        ranks: Ranks,
        cells: Integers,
        length: Option<usize>,
    ) -> PyResult<()> {
        Rows { source: &self.source, cells, length }.unrank(py, &ranks)
    }

    /// Writes the rank of each row of `cells` into `ranks`. This is the inverse of `unrank_rows`.
    #[pyo3(name = "_rank_rows")]
    fn rank_rows(
        &self,
        py: Python<'_>,
        cells: Integers,
        ranks: Integers,
        length: Option<usize>,
    ) -> PyResult<()> {
        Rows { source: &self.source, cells, length }.rank(py, &ranks)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.source.traverse(&visit)
    }
}

impl Core {
    fn finite_size(&self, py: Python<'_>) -> Result<&Nat, Error> {
        self.source.size(py)?.ok_or(Error::Infinite)
    }

    /// Returns `family[-distance]`.
    fn value_from_end<'py>(&self, py: Python<'py>, distance: &Nat) -> Outcome<Bound<'py, PyAny>> {
        let endless = || PyIndexError::new_err("an infinite family has no end to count back from");
        let size = self.source.size(py)?.ok_or_else(endless)?;
        let position = size.try_sub(distance).map_err(|_| Error::OutOfRange)?;
        self.source.value(py, position, &Budget::default())
    }

    /// Finds the positions of `value`. A match with the same types is preferred to one that is only
    /// equal, so `1.0` is found as `1` only if the family has no `1.0`.
    #[inline]
    fn find(&self, value: &Bound<'_, PyAny>) -> Outcome<Positions> {
        match self.source.find(value, true, &Budget::default()) {
            Err(failure) if failure.is_absence() => {
                self.source.find(value, false, &Budget::default())
            }
            found => found,
        }
    }

    /// Converts a failure of `family[index]` to an exception. If the index is out of range, the
    /// message gives the index and the size.
    #[cold]
    fn refusal(&self, index: &Bound<'_, PyAny>, failure: Failure) -> PyResult<PyErr> {
        if !failure.is_out_of_range() {
            return Ok(failure.into());
        }
        let size = self.source.size(index.py()).ok().flatten();
        let size =
            size.map(|size| format!(": the size is {}", size.abbreviated())).unwrap_or_default();
        Ok(PyIndexError::new_err(format!("index {} is out of range{size}", short(index)?)))
    }
}

/// Rewords the `TypeError` for an index of the wrong type. Any other error is returned unchanged.
#[cold]
fn not_an_index(index: &Bound<'_, PyAny>, error: PyErr) -> PyErr {
    let Some(Ok(name)) =
        error.is_instance_of::<PyTypeError>(index.py()).then(|| index.get_type().name())
    else {
        return error;
    };
    let is_many = index.is_instance_of::<PyList>() || name == "ndarray";
    let advice = if is_many { "; unrank_array takes many at once" } else { "" };
    PyTypeError::new_err(format!("a family's index is an int or a slice, not {name}{advice}"))
}
