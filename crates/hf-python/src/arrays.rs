//! Ranks and unranks whole NumPy arrays, for `Family.rank_array`, `Family.unrank_array` and their
//! bit mask variants. `_arrays.py` checks the arguments and allocates the output.
//!
//! Each value is one *row* of an array, and each integer in a row is a *cell*. There are two paths:
//!
//! - The block path converts many rows in one call. It needs a prepared kind, which is the fast
//!   form of a kind whose ranks fit a `u64`.
//! - The row path converts one row at a time. It handles every other family. It also redoes any
//!   block that failed, so that the error can name the row.
//!
//! Both paths run with the GIL released.

use crate::buffer::{Cell, Integers};
use crate::conversion::Conversion;
use crate::failure::{Failure, Outcome};
use crate::kind::Kind;
use crate::natural::Int;
use crate::source::{Leaf, Positions, Source};
use hf_kinds::{AnyPrepared, AnyValue, Error, Fault, Nat, Natural, Ranking};
use pyo3::exceptions::{PyIndexError, PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use std::ops::Range;
use std::time::{Duration, Instant};

/// The target number of cells in a block. A block of this size stays in the cache, and is still
/// long enough for the SIMD batch functions.
const BLOCK_CELLS: usize = 8192;

/// How long to work between checks for Ctrl-C. The checks are rare because each one needs the GIL,
/// and may wait 5 ms for it.
const WITHOUT_GIL: Duration = Duration::from_millis(50);

/// The ranks to unrank.
#[derive(FromPyObject)]
pub enum Ranks {
    /// An array with an integer dtype.
    Words(Integers),
    /// A list of Python ints, which may be wider than 64 bits.
    Long(Vec<Int>),
}

/// An array with one row for each value, and the family that the values belong to.
pub struct Rows<'a> {
    /// The family that numbers the rows.
    pub source: &'a Source,
    /// The rows, stored one after another.
    pub cells: Integers,
    /// The number of cells in a row, or `None` if each value is a bit mask in a single cell.
    pub length: Option<usize>,
}

impl Rows<'_> {
    /// Fills the rows with the values that have these ranks.
    pub fn unrank(&self, py: Python<'_>, ranks: &Ranks) -> PyResult<()> {
        let (mut value, mut row) = (AnyValue::default(), Vec::new());
        let (mut words, mut cells, mut bytes) = (Vec::new(), Vec::<u64>::new(), Some(Vec::new()));
        let count = match ranks {
            Ranks::Words(ranks) => ranks.len(),
            Ranks::Long(ranks) => ranks.len(),
        };
        let block = |prepared: &AnyPrepared, rows: Range<usize>| {
            let Ranks::Words(ranks) = ranks else { return None };
            words.resize(rows.len(), 0);
            ranks.read(rows.start, &mut words).then_some(())?;
            self.through_views(&mut words, |position| Some(self.source.locate(position).ok()?.1))?;
            if self.length.is_none() {
                return self.store(&rows, &mut cells, |it| prepared.unrank_mask_batch(&words, it));
            }
            try_bytes(&mut bytes, |bytes| {
                self.store(&rows, bytes, |it| prepared.unrank_flat_batch(&words, it))
            })
            .or_else(|| self.store(&rows, &mut cells, |it| prepared.unrank_flat_batch(&words, it)))
        };
        self.convert(py, count, block, |index| {
            let position = match ranks {
                Ranks::Long(ranks) => ranks[index].0.clone(),
                Ranks::Words(ranks) => {
                    let mut word = [0u64];
                    let negative =
                        || PyIndexError::new_err(format!("row {index}: a rank cannot be negative"));
                    ranks.read(index, &mut word).then_some(word[0]).ok_or_else(negative)?.into()
                }
            };
            let (leaf, rank) = self.source.locate(position)?;
            kind_of(leaf)?.engine.unrank_into(&rank, &mut value)?;
            let fits = self.fill(&value, &mut row).is_some()
                && row.len() == self.width()
                && self.cells.write(index * self.width(), &row);
            fits.then_some(()).ok_or_else(|| self.too_wide(index))
        })
    }

    /// Fills `ranks` with the rank of each row.
    pub fn rank(&self, py: Python<'_>, ranks: &Integers) -> PyResult<()> {
        // An array with no rows may still be very wide, and then needs no buffer.
        let mut row = vec![0u64; self.width().min(self.cells.len())];
        let (mut words, mut cells, mut bytes) = (Vec::new(), Vec::<u64>::new(), Some(Vec::new()));
        let block = |prepared: &AnyPrepared, rows: Range<usize>| {
            words.resize(rows.len(), 0);
            if self.length.is_none() {
                prepared.rank_mask_batch(self.load(&rows, &mut cells)?, &mut words).ok()?;
            } else {
                try_bytes(&mut bytes, |bytes| {
                    prepared.rank_flat_batch(self.load(&rows, bytes)?, &mut words).ok()
                })
                .or_else(|| {
                    prepared.rank_flat_batch(self.load(&rows, &mut cells)?, &mut words).ok()
                })?;
            }
            // A prepared kind is never inside a chain, so each rank has at most one position.
            self.through_views(&mut words, |rank| {
                self.source.positions(&|_| Ok(rank.clone())).ok()?.pop()
            })?;
            ranks.write(rows.start, &words).then_some(())
        };
        self.convert(py, ranks.len(), block, |index| {
            if !self.cells.read(index * self.width(), &mut row) {
                return Err(Failure::absent("a number is negative"));
            }
            // Look first for a part of a chain that gives exactly this row. For example, in a chain
            // of combinations and permutations, `[1, 0]` belongs to the permutations, although the
            // combinations accept their elements in any order.
            let positions = match self.positions(&row, true) {
                Err(failure) if failure.is_absence() => self.positions(&row, false),
                found => found,
            };
            let fits = positions?[0].to_word().is_some_and(|rank| ranks.write(index, &[rank]));
            let message =
                || format!("row {index}: its rank does not fit uint64; use the method `index`");
            fits.then_some(()).ok_or_else(|| PyOverflowError::new_err(message()).into())
        })
    }

    /// Finds the positions of `row` in the family. With `is_exact`, the elements must also be in
    /// the order in which unranking gives them.
    fn positions(&self, row: &[u64], is_exact: bool) -> Outcome<Positions> {
        self.source.positions(&|leaf| {
            let kind = kind_of(leaf)?;
            if is_exact
                && self.length.is_some()
                && kind.engine.kind().entry().misspelling(row).is_some()
            {
                return Err(Failure::absent("it is in another order"));
            }
            kind.engine.rank(&self.value_of(row, kind)?).map_err(|error| self.explained(error))
        })
    }

    /// Rewords an error in terms of bits if the user gave a mask, because the kind was given a list
    /// of elements and describes the error in terms of that list.
    fn explained(&self, error: Error) -> Failure {
        let (Error::Invalid(why), None) = (&error, self.length) else { return error.into() };
        Failure::absent(match why.fault() {
            Fault::Length { expected, found } => {
                format!("{found} bits are set, and {expected} should be")
            }
            Fault::TooLarge { element, bound } => {
                format!("bit {element} is outside a pool of {bound}")
            }
            _ => return error.into(),
        })
    }

    /// The number of cells in a row.
    fn width(&self) -> usize {
        self.length.unwrap_or(1)
    }

    /// Converts `count` rows, releasing the GIL and checking for Ctrl-C at intervals.
    ///
    /// If the family has a prepared kind, `block` is tried on each range of rows. `row` is called
    /// with the index of every row that `block` did not convert.
    fn convert(
        &self,
        py: Python<'_>,
        count: usize,
        mut block: impl FnMut(&AnyPrepared, Range<usize>) -> Option<()> + Send,
        mut row: impl FnMut(usize) -> Outcome<()> + Send,
    ) -> PyResult<()> {
        let prepared = self.source.only_kind().and_then(Kind::prepared);
        // The batch functions work on 32 rows at once, so a block has a multiple of 32 rows, unless
        // the rows are so long that 32 do not fit.
        let rows = match BLOCK_CELLS / self.width().max(1) {
            few @ ..32 => few.max(1),
            many => many / 32 * 32,
        };
        let (mut next, mut next_block) = (0, 0);
        while next < count {
            let stretch = || {
                let began = Instant::now();
                while next < count && began.elapsed() < WITHOUT_GIL {
                    if let Some(prepared) = prepared.filter(|_| next == next_block) {
                        next_block = count.min(next + rows);
                        if block(prepared, next..next_block).is_some() {
                            next = next_block;
                            continue;
                        }
                    }
                    row(next)?;
                    next += 1;
                }
                Outcome::Ok(())
            };
            py.detach(stretch).map_err(|failure| failure.raised(&format!("row {next}: ")))?;
            py.check_signals()?;
        }
        Ok(())
    }

    /// Replaces each number with the result of `moved`, which maps between positions in a slice or
    /// shuffle and ranks in the underlying kind. Does nothing if the family is the kind itself.
    ///
    /// Returns `None` if a number has no counterpart, or the counterpart does not fit a `u64`.
    fn through_views(&self, words: &mut [u64], moved: impl Fn(Nat) -> Option<Nat>) -> Option<()> {
        if !matches!(self.source, Source::Kind(_)) {
            for word in words {
                *word = moved((*word).into())?.to_word()?;
            }
        }
        Some(())
    }

    /// Copies these rows of the array into `block`. Returns `None` if a cell is negative or does
    /// not fit `C`.
    fn load<'a, C: Cell>(&self, rows: &Range<usize>, block: &'a mut Vec<C>) -> Option<&'a [C]> {
        block.resize(rows.len() * self.width(), C::default());
        self.cells.read(rows.start * self.width(), block).then_some(block)
    }

    /// Has `fill` write these rows into `block`, and copies them to the array. Returns `None` if
    /// `fill` fails or a cell does not fit the array's dtype.
    fn store<C: Cell>(
        &self,
        rows: &Range<usize>,
        block: &mut Vec<C>,
        fill: impl FnOnce(&mut [C]) -> Result<(), Error>,
    ) -> Option<()> {
        block.resize(rows.len() * self.width(), C::default());
        fill(block).ok()?;
        self.cells.write(rows.start * self.width(), block).then_some(())
    }

    /// Writes `value` into `row` as its elements, its code points or its bit mask. Returns `None`
    /// if a cell would not fit a `u64`.
    fn fill(&self, value: &AnyValue<Nat>, row: &mut Vec<u64>) -> Option<()> {
        row.clear();
        match value {
            AnyValue::Text(text) => row.extend(text.chars().map(u64::from)),
            AnyValue::Number(number) => row.push(number.to_word()?),
            list => list.elements()?.try_for_each(|it| it.to_word().map(|word| row.push(word)))?,
        }
        if self.length.is_none() {
            let bit = |element: u64| 1u64.checked_shl(element.try_into().ok()?);
            let mask = row.drain(..).map(bit).sum::<Option<u64>>()?;
            row.push(mask);
        }
        Some(())
    }

    /// Builds the value that `row` stands for. This is the inverse of `fill`.
    fn value_of(&self, row: &[u64], kind: &Kind) -> Result<AnyValue<Nat>, Error> {
        let character = |(position, &code): (usize, &u64)| {
            let character = u32::try_from(code).ok().and_then(char::from_u32);
            character
                .ok_or_else(|| Fault::Other("the number is not a valid code point").at(position))
        };
        Ok(match (&kind.conversion, row) {
            (_, [mask]) if self.length.is_none() => {
                AnyValue::Words((0..64).filter(|bit| mask >> bit & 1 == 1).collect())
            }
            (Conversion::Number, &[number]) => AnyValue::Number(number.into()),
            (Conversion::Text, _) => {
                AnyValue::Text(row.iter().enumerate().map(character).collect::<Result<_, _>>()?)
            }
            _ => AnyValue::Words(row.into()),
        })
    }

    /// The `OverflowError` for a value that does not fit the array's dtype.
    fn too_wide(&self, index: usize) -> Failure {
        let what = if self.length.is_some() { "an element" } else { "the mask" };
        let largest = self.cells.largest;
        let message =
            format!("row {index}: {what} is over {largest}, the most that this dtype holds");
        PyOverflowError::new_err(message).into()
    }
}

/// Runs `work` on a buffer of bytes, because the batch functions are fastest on bytes, whatever the
/// array's dtype is. After the first failure the buffer is dropped, so later blocks skip this
/// attempt.
fn try_bytes(
    bytes: &mut Option<Vec<u8>>,
    work: impl FnOnce(&mut Vec<u8>) -> Option<()>,
) -> Option<()> {
    let done = bytes.as_mut().and_then(work);
    bytes.take_if(|_| done.is_none());
    done
}

fn kind_of(leaf: Leaf<'_>) -> PyResult<&Kind> {
    let Leaf::Kind(kind) = leaf else {
        return Err(PyTypeError::new_err("a plain list of items cannot be converted to an array"));
    };
    Ok(kind)
}
