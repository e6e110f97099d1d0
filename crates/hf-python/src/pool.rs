//! The items of a list or a `range`.

use crate::failure::{Failure, Outcome};
use crate::natural::{Element, Int};
use hf_kinds::{Error, Nat};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString};
use pyo3::{PyTraverseError, PyVisit};

/// The ints of a range of up to this size are made once, and not for each value.
const MOST_CACHED: u64 = 1024;

pub struct Pool {
    /// Empty for a long range.
    items: Vec<Py<PyAny>>,
    pub size: Nat,
    /// The words that a new item takes. Only a range of long ints makes any that count.
    pub words_of_item: u64,
    lookup: Lookup,
    /// From an item, and whether its type counts, to its place or `None`.
    find: Py<PyAny>,
}

enum Lookup {
    /// The place of each `str` and `int`.
    Places(Py<PyDict>),
    /// With its start and its step, if they fit.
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

    #[inline]
    pub fn listed_item(&self, place: &impl Element) -> Option<&Py<PyAny>> {
        self.items.get(usize::try_from(place.word()?).ok()?)
    }

    /// An item of a range, at a place that the engine gave.
    #[inline]
    pub fn word_item(&self, place: &impl Element) -> Option<i64> {
        let Lookup::Range(_, Some((start, step))) = self.lookup else { return None };
        step.checked_mul(place.word()?.try_into().ok()?)?.checked_add(start)
    }

    pub fn item<'py>(&self, py: Python<'py>, place: &Nat) -> Outcome<Bound<'py, PyAny>> {
        match &self.lookup {
            Lookup::Range(range, _) if *place < self.size => {
                Ok(range.bind(py).get_item(place.int(py)?)?)
            }
            _ => Ok(self.listed_item(place).ok_or(Error::OutOfRange)?.bind(py).clone()),
        }
    }

    /// The place of the usual item, with no call of Python code.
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

    pub fn place(&self, item: &Bound<'_, PyAny>, is_exact: bool) -> Outcome<Nat> {
        if let Some(place) = self.quick_place(item) {
            return Ok(place.into());
        }
        let place: Option<Int> = self.find.bind(item.py()).call1((item, is_exact))?.extract()?;
        Ok(place.ok_or_else(|| Failure::absent_part(item, "is not in its pool"))?.0)
    }

    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.find)?;
        self.items.iter().try_for_each(|item| visit.call(item))?;
        match &self.lookup {
            Lookup::Places(places) => visit.call(places),
            Lookup::Range(range, _) => visit.call(range),
        }
    }
}
