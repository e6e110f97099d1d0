//! The native side of the methods `canonical` and `class_size` in `_classes.py`.

use crate::budget::Budget;
use crate::failure::{Failure, Outcome, short};
use crate::kind::Kind;
use crate::source::{Core, Source};
use crate::value_reader::ValueReader;
use hf_bits::internal::cast::index;
use hf_kinds::{AnyValue, Classes, Limits, Ranking, Result};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

/// Returns the least member of the class of `value`, and the symmetry that leads to it.
#[pyfunction]
pub fn canonical<'py>(
    family: &Core,
    value: &Bound<'py, PyAny>,
) -> PyResult<(Bound<'py, PyAny>, Vec<usize>)> {
    let (kind, (least, symmetry)) = ask(family, value, Classes::canonical_within)?;
    Ok((kind.write(value.py(), &AnyValue::Indexes(least), &Budget::default())?, symmetry))
}

/// Returns the number of members in the class of `value`.
#[pyfunction]
pub fn class_size(family: &Core, value: &Bound<'_, PyAny>) -> PyResult<u64> {
    Ok(ask(family, value, Classes::class_size_within)?.1)
}

/// Converts `value` to a colouring, and puts `question` to the classes of `family`.
fn ask<'a, T: Send>(
    family: &'a Core,
    value: &Bound<'_, PyAny>,
    question: fn(&Classes, &[usize], &Limits) -> Result<T>,
) -> PyResult<(&'a Kind, T)> {
    let no_symmetry = || PyTypeError::new_err("this family has no symmetry");
    let Source::Kind(kind) = &family.source else { return Err(no_symmetry()) };
    let classes = kind.engine.kind().classes().ok_or_else(no_symmetry)?;
    let answer = |is_exact| -> Outcome<T> {
        let (limits, budget) = (kind.engine.limits(), Budget::default());
        budget.allow(limits);
        let mut reader = ValueReader::new(is_exact, limits, &|| Some(64), &budget);
        reader.read(&kind.conversion, value)?;
        let words = reader.words().ok_or_else(|| Failure::absent("an element is too large"))?;
        let colouring: Vec<_> = words.iter().map(|&word| index(word)).collect();
        let answer =
            kind.run(value.py(), words.len() as u64, || question(classes, &colouring, limits));
        Ok(answer.map_err(|error| kind.in_items(error))?)
    };
    // As in `index`, a match with the same types is preferred to one that is only equal.
    match answer(true)
        .or_else(|failure| if failure.is_absence() { answer(false) } else { Err(failure) })
    {
        Ok(answer) => Ok((kind, answer)),
        Err(failure) if failure.is_absence() => {
            Err(failure.raised(&format!("{} is not in the family: ", short(value)?)))
        }
        Err(failure) => Err(failure.into()),
    }
}
