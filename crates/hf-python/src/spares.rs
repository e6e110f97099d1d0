//! Reuses the tuples that a loop over a family has finished with.
//!
//! Allocating and freeing a tuple takes most of the time of a step, and neighbouring values differ
//! in only one or two items. While a `for` loop asks for the next value, its variable still holds
//! the last one. So there are two *spares*, which take turns, and each is refilled only if nothing
//! else refers to it.

use crate::conversion::Conversion;
use crate::objects::Reusable;
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

/// The steps after which the spares are replaced if they are in use. It is not done at every step,
/// because a caller such as `list` keeps every value, and would pay for nothing.
const STEPS_PER_REPLACEMENT: u64 = 64;

/// A tuple of items from the pools of one kind. The pools keep each item alive, so replacing an
/// item runs no finalizer.
struct Spare {
    tuple: Reusable,
    /// The place of each item in its pool.
    places: Vec<usize>,
}

/// The spares for the even and for the odd steps.
#[derive(Default)]
pub struct Spares([Option<Spare>; 2]);

impl Spares {
    /// Returns the spare of this step, changed to hold the items at `places`, if it is free.
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "a call would cost as much as the work")]
    pub fn refill<'py>(
        &mut self,
        py: Python<'py>,
        step: u64,
        places: &[usize],
        conversion: &Conversion,
    ) -> Option<Bound<'py, PyAny>> {
        let spare = self.0[usize::from(step % 2 == 1)].as_mut()?;
        if !spare.tuple.is_free(py) || spare.places.len() != places.len() {
            return None;
        }
        for (position, (held, &place)) in spare.places.iter_mut().zip(places).enumerate() {
            if *held != place {
                spare
                    .tuple
                    .set(position, conversion.packed_item(position, place)?.bind(py).clone())?;
                *held = place;
            }
        }
        Some(spare.tuple.share(py))
    }

    /// Whether the new tuple of this step should become a spare.
    #[inline]
    pub fn is_due(step: u64) -> bool {
        step % STEPS_PER_REPLACEMENT < 2
    }

    /// Makes `tuple`, which holds the items at `places`, the spare of this step.
    pub fn keep(&mut self, step: u64, tuple: &Bound<'_, PyAny>, places: Vec<usize>) {
        self.0[usize::from(step % 2 == 1)] =
            Reusable::new(tuple).map(|tuple| Spare { tuple, places });
    }

    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.0.iter().flatten().try_for_each(|spare| spare.tuple.traverse(visit))
    }
}
