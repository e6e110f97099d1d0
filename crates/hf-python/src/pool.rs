//! A *pool* made from a Python list or `range`: the items that a family picks from.
//!
//! The index of an item in its pool is called its *place*. Unranking needs the item at a place, and
//! ranking needs the place of an item. Both have fast paths here that run no Python code.
//! `_pools.py` builds the pools, and supplies the general search.

use crate::failure::{Failure, Outcome};
use crate::natural::{Element, Int};
use hf_kinds::{Error, Nat};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString};
use pyo3::{PyTraverseError, PyVisit};

/// The longest `range` whose ints are created once and stored. The ints of a longer range are
/// created each time they are needed.
const MOST_CACHED: u64 = 1024;

pub struct Pool {
    /// The items, in order. This is empty for a range that is longer than `MOST_CACHED`.
    items: Vec<Py<PyAny>>,
    pub size: Nat,
    /// The memory that creating one item takes, in 64-bit words. It is zero except for a range of
    /// big integers.
    pub words_of_item: u64,
    lookup: Lookup,
    /// The Python function `find(item, is_exact)`, which returns the place of any item, or `None`.
    find: Py<PyAny>,
}

/// The data for finding a place without calling `find`.
enum Lookup {
    /// A dict that maps each `str` and `int` item of a list to its place.
    Places(Py<PyDict>),
    /// A `range`, with its start and step if both fit an `i64`.
    Range(Py<PyAny>, Option<(i64, i64)>),
}

impl Pool {
    pub fn listed(items: Vec<Py<PyAny>>, places: Py<PyDict>, find: Py<PyAny>) -> Self {
        Self {
            size: items.len().into(),
            words_of_item: 0,
            items,
            lookup: Lookup::Places(places),
            find,
        }
    }

    pub fn range(range: Bound<'_, PyAny>, size: Nat, find: Py<PyAny>) -> PyResult<Self> {
        let word = |name| range.getattr(name).and_then(|number| number.extract::<i64>()).ok();
        let narrow = word("start").zip(word("step")).filter(|(_, step)| *step != 0);
        let items = if size <= MOST_CACHED { range.extract()? } else { Vec::new() };
        let bits = |name| range.getattr(name)?.call_method0("bit_length")?.extract::<u64>();
        let words_of_item = bits("start")?.max(bits("stop")?) / 64;
        Ok(Self { items, size, words_of_item, lookup: Lookup::Range(range.unbind(), narrow), find })
    }

    /// Returns the item at `place`, if it is stored as a Python object.
    #[inline]
    pub fn listed_item(&self, place: &impl Element) -> Option<&Py<PyAny>> {
        self.items.get(usize::try_from(place.word()?).ok()?)
    }

    /// Computes the item of a range at `place`, if the arithmetic fits an `i64`. The place is not
    /// checked against the size, so it must come from unranking.
    #[inline]
    pub fn word_item(&self, place: &impl Element) -> Option<i64> {
        let Lookup::Range(_, Some((start, step))) = self.lookup else { return None };
        step.checked_mul(place.word()?.try_into().ok()?)?.checked_add(start)
    }

    /// Returns the item at any `place`, or `Error::OutOfRange`.
    pub fn item<'py>(&self, py: Python<'py>, place: &Nat) -> Outcome<Bound<'py, PyAny>> {
        match &self.lookup {
            Lookup::Range(range, _) if *place < self.size => {
                Ok(range.bind(py).get_item(place.int(py)?)?)
            }
            _ => Ok(self.listed_item(place).ok_or(Error::OutOfRange)?.bind(py).clone()),
        }
    }

    /// Finds the place of a plain `str` or `int` without running Python code. `None` does not mean
    /// that the item is absent, only that the caller has to use `place`.
    #[inline]
    pub fn quick_place(&self, item: &Bound<'_, PyAny>) -> Option<u64> {
        match &self.lookup {
            Lookup::Places(places)
                if item.is_exact_instance_of::<PyString>()
                    || item.is_exact_instance_of::<PyInt>() =>
            {
                places.bind(item.py()).get_item(item).ok()??.extract().ok()
            }
            Lookup::Range(_, Some((start, step))) if item.is_exact_instance_of::<PyInt>() => {
                let distance = item.extract::<i64>().ok()?.checked_sub(*start)?;
                let place = u64::try_from(distance.checked_div(*step)?).ok()?;
                (distance % step == 0 && self.size > place).then_some(place)
            }
            _ => None,
        }
    }

    /// Finds the place of any item. With `is_exact`, the type must match too, so `1.0` is not found
    /// as `1`.
    pub fn place(&self, item: &Bound<'_, PyAny>, is_exact: bool) -> Outcome<Nat> {
        if let Some(place) = self.quick_place(item) {
            return Ok(place.into());
        }
        let place: Option<Int> = self.find.bind(item.py()).call1((item, is_exact))?.extract()?;
        Ok(place.ok_or_else(|| Failure::absent_part(item, "is not in its pool"))?.0)
    }

    /// Reports the Python objects held here to the garbage collector.
    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.find)?;
        self.items.iter().try_for_each(|item| visit.call(item))?;
        match &self.lookup {
            Lookup::Places(places) => visit.call(places),
            Lookup::Range(range, _) => visit.call(range),
        }
    }
}
