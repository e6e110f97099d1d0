//! Whole arrays of ranks and of rows. A prepared kind takes them in blocks. Any other, and any block
//! that holds a fault, goes row by row, which names the row.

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

/// A block of so many cells stays in the cache, and is still long enough for the vector batches.
const BLOCK_CELLS: usize = 8192;

/// Between looks at Ctrl-C. Each look may wait 5 ms for the GIL.
const WITHOUT_GIL: Duration = Duration::from_millis(50);

#[derive(FromPyObject)]
pub enum Ranks {
    Words(Integers),
    Long(Vec<Int>),
}

/// An array with one row for each value.
pub struct Rows<'a> {
    pub source: &'a Source,
    pub cells: Integers,
    /// `None` for a bit mask, which is one cell.
    pub length: Option<usize>,
}

impl Rows<'_> {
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

    pub fn rank(&self, py: Python<'_>, ranks: &Integers) -> PyResult<()> {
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
            self.through_views(&mut words, |rank| {
                self.source.positions(&|_| Ok(rank.clone())).ok()?.pop()
            })?;
            ranks.write(rows.start, &words).then_some(())
        };
        self.convert(py, ranks.len(), block, |index| {
            if !self.cells.read(index * self.width(), &mut row) {
                return Err(Failure::absent("a number is negative"));
            }
            // A part of a chain that takes any order must not claim the row that another gives.
            let positions = match self.positions(&row, true) {
                Err(failure) if failure.is_absence() => self.positions(&row, false),
                found => found,
            };
            let fits = positions?[0].to_word().is_some_and(|rank| ranks.write(index, &[rank]));
            let message =
                || format!("row {index}: its rank does not fit uint64; `index` gives any rank");
            fits.then_some(()).ok_or_else(|| PyOverflowError::new_err(message()).into())
        })
    }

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

    /// The engine speaks of a list, where the user gave a mask.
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

    fn width(&self) -> usize {
        self.length.unwrap_or(1)
    }

    fn convert(
        &self,
        py: Python<'_>,
        count: usize,
        mut block: impl FnMut(&AnyPrepared, Range<usize>) -> Option<()> + Send,
        mut row: impl FnMut(usize) -> Outcome<()> + Send,
    ) -> PyResult<()> {
        let prepared = self.source.only_kind().and_then(Kind::prepared);
        // Whole vectors of 32 rows, unless the rows are long.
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

    fn through_views(&self, words: &mut [u64], moved: impl Fn(Nat) -> Option<Nat>) -> Option<()> {
        if !matches!(self.source, Source::Kind(_)) {
            for word in words {
                *word = moved((*word).into())?.to_word()?;
            }
        }
        Some(())
    }

    fn load<'a, C: Cell>(&self, rows: &Range<usize>, block: &'a mut Vec<C>) -> Option<&'a [C]> {
        block.resize(rows.len() * self.width(), C::default());
        self.cells.read(rows.start * self.width(), block).then_some(block)
    }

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

    /// `None` if a number is over a word.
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

    fn value_of(&self, row: &[u64], kind: &Kind) -> Result<AnyValue<Nat>, Error> {
        let character = |(position, &code): (usize, &u64)| {
            let character = u32::try_from(code).ok().and_then(char::from_u32);
            character.ok_or_else(|| Fault::Other("this is no code point").at(position))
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

    fn too_wide(&self, index: usize) -> Failure {
        let what = if self.length.is_some() { "an element" } else { "the mask" };
        let largest = self.cells.largest;
        let message =
            format!("row {index}: {what} is over {largest}, the most that this dtype holds");
        PyOverflowError::new_err(message).into()
    }
}

/// Bytes are the fastest, whatever the array holds. They are tried until a block does not fit them.
fn try_bytes(
    bytes: &mut Option<Vec<u8>>,
    work: impl FnOnce(&mut Vec<u8>) -> Option<()>,
) -> Option<()> {
    let done = bytes.as_mut().and_then(work);
    bytes.take_if(|_| done.is_none());
    done
}

fn kind_of(leaf: Leaf<'_>) -> PyResult<&Kind> {
    let Leaf::Kind(kind) = leaf else { return Err(PyTypeError::new_err("a pool has no rows")) };
    Ok(kind)
}
