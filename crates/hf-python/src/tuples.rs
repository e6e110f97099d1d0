//! Makes the tuples of an iterator quickly, in one of two ways.
//!
//! Allocating and freeing a tuple takes most of the time of a step, and neighbouring values differ
//! in only one or two items. So a tuple is reused if nothing else refers to it. While a `for` loop
//! asks for the next value, its variable still holds the last one, so two *spares* take turns.
//!
//! A caller such as `list` keeps every tuple. Its tuples are built ahead, a *block* at a time,
//! because one tight loop is faster than a separate call from Python for each. The last two tuples
//! of a block become the spares.

use crate::conversion::Conversion;
use crate::objects::{Pack, Reusable};
use hf_kinds::{AnyKind, AnyValue, Limited, Nat, Values};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

/// The first block has this many tuples, and so does the first after a spare was reused. The size
/// then doubles, so a loop that stops early wastes little.
const SMALLEST_BLOCK: usize = 2;
const LARGEST_BLOCK: usize = 64;

/// A tuple of items from the pools of one kind. The pools keep each item alive, so replacing an
/// item runs no finalizer.
struct Spare {
    tuple: Reusable,
    /// The place of each item in its pool.
    places: Vec<usize>,
}

/// The tuples that an iterator holds for its next steps.
pub struct Tuples {
    /// Whether all the values have the same length. If not, a spare would often not fit.
    keeps_spares: bool,
    /// What is left of the latest block, with the next tuple last.
    ready: Vec<Py<PyAny>>,
    /// The size of the latest block, or 0 if a spare was reused since.
    block: usize,
    /// The spares for the even and for the odd steps.
    spares: [Option<Spare>; 2],
}

impl Tuples {
    pub fn new(kind: &AnyKind) -> Self {
        Self {
            keeps_spares: kind.length().is_some(),
            ready: Vec::new(),
            block: 0,
            spares: [None, None],
        }
    }

    /// Whether the latest block is used up.
    pub fn is_empty(&self) -> bool {
        self.ready.is_empty()
    }

    /// Takes the next tuple of the latest block.
    #[inline]
    pub fn take_ready<'py>(&mut self, py: Python<'py>) -> Option<Bound<'py, PyAny>> {
        self.ready.pop().map(|tuple| tuple.into_bound(py))
    }

    /// Whether this step has a spare that nothing else refers to.
    #[inline]
    pub fn has_spare(&self, py: Python<'_>, step: u64) -> bool {
        self.spares[usize::from(step % 2 == 1)].as_ref().is_some_and(|it| it.tuple.is_free(py))
    }

    /// Returns the spare of this step, changed to hold the items at `places`. Call it only if
    /// [`has_spare`](Self::has_spare) is true.
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "a call would cost as much as the work")]
    pub fn refill<'py>(
        &mut self,
        py: Python<'py>,
        step: u64,
        places: &[usize],
        conversion: &Conversion,
    ) -> Option<Bound<'py, PyAny>> {
        let spare = self.spares[usize::from(step % 2 == 1)].as_mut()?;
        if spare.places.len() != places.len() {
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
        self.block = 0;
        Some(spare.tuple.share(py))
    }

    /// Builds the next block from `values`, the first of which is for `step`. A value that is not
    /// a short tuple ends both the block and `values`, so that the caller has to unrank it.
    pub fn build_block(
        &mut self,
        py: Python<'_>,
        step: u64,
        values: &mut Values<Limited<AnyKind>, Nat>,
        conversion: &Conversion,
    ) -> PyResult<()> {
        self.block = (2 * self.block).clamp(SMALLEST_BLOCK, LARGEST_BLOCK);
        let mut pack = Pack::default();
        for (step, later) in (step..).zip((0..self.block).rev()) {
            // An error ends `values` too, and unranking the same position meets it again.
            let Some(Ok(value)) = values.next_ref() else { break };
            let places = match value {
                AnyValue::Indexes(places) if conversion.pack(places, &mut pack).is_some() => places,
                _ => {
                    *values = values.clone().stop_at(&Nat::default());
                    break;
                }
            };
            let tuple = pack.tuple(py)?;
            if self.keeps_spares && later < self.spares.len() {
                self.spares[usize::from(step % 2 == 1)] =
                    Reusable::new(&tuple).map(|tuple| Spare { tuple, places: places.clone() });
            }
            self.ready.push(tuple.unbind());
        }
        self.ready.reverse();
        Ok(())
    }

    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.ready.iter().try_for_each(|tuple| visit.call(tuple))?;
        self.spares.iter().flatten().try_for_each(|spare| spare.tuple.traverse(visit))
    }
}
