//! The memory of an array of integers. Other threads may hold the array too, so it is only ever
//! copied in and out, and what is checked is the copy. As with NumPy's own loops, they must not
//! write to it during a call.
#![expect(unsafe_code, reason = "pyo3 copies only whole buffers, and only with the GIL")]

use pyo3::buffer::{ElementType, PyUntypedBuffer};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

/// A number of a block: a byte or a word.
pub trait Cell: hf_kinds::PreparedElement + Into<u64> {}

impl Cell for u8 {}
impl Cell for u64 {}

/// Contiguous, in the machine's byte order.
pub struct Integers {
    buffer: PyUntypedBuffer,
    pub largest: u64,
}

/// Runs the body with `$type` as the unsigned type of the items.
macro_rules! with_item_type {
    ($buffer:expr, $type:ident => $body:expr) => {
        match $buffer.item_size() {
            1 => {
                type $type = u8;
                $body
            }
            2 => {
                type $type = u16;
                $body
            }
            4 => {
                type $type = u32;
                $body
            }
            _ => {
                type $type = u64;
                $body
            }
        }
    };
}

impl Integers {
    pub fn len(&self) -> usize {
        self.buffer.item_count()
    }

    fn has(&self, start: usize, length: usize) -> bool {
        start.checked_add(length).is_some_and(|end| end <= self.len())
    }

    /// Fills `cells` from `start` on, and says whether all were there, from 0 up, and fit.
    pub fn read<C: Cell>(&self, start: usize, cells: &mut [C]) -> bool {
        self.has(start, cells.len())
            && with_item_type!(self.buffer, Item => self.read_as::<Item, C>(start, cells))
    }

    fn read_as<I: hf_kinds::PreparedElement, C: Cell>(
        &self,
        start: usize,
        cells: &mut [C],
    ) -> bool {
        let (items, mut all_bits) = (self.buffer.buf_ptr().cast::<I>(), 0);
        for (index, cell) in (start..).zip(cells) {
            // SAFETY: `read` checked the index, `I` has the size of an item, and the buffer is
            // contiguous and stays where it is for as long as it is held.
            let item = unsafe { items.add(index).read_unaligned() }.word();
            (*cell, all_bits) = (C::truncated(item), all_bits | item);
        }
        all_bits <= self.largest.min(C::LARGEST)
    }

    /// Stores `cells` from `start` on, and says whether there was room and all of them fit.
    pub fn write<C: Cell>(&self, start: usize, cells: &[C]) -> bool {
        self.has(start, cells.len())
            && !self.buffer.readonly()
            && with_item_type!(self.buffer, Item => self.write_as::<Item, C>(start, cells))
    }

    fn write_as<I: hf_kinds::PreparedElement, C: Cell>(&self, start: usize, cells: &[C]) -> bool {
        let (items, mut all_bits) = (self.buffer.buf_ptr().cast::<I>(), 0);
        for (index, &cell) in (start..).zip(cells) {
            // SAFETY: as in `read_as`, and `write` checked that the buffer is writable.
            unsafe { items.add(index).write_unaligned(I::truncated(cell.into())) };
            all_bits |= cell.into();
        }
        all_bits <= self.largest
    }
}

impl FromPyObject<'_, '_> for Integers {
    type Error = PyErr;

    fn extract(array: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let buffer = PyUntypedBuffer::get(&array)?;
        let is_native = !matches!(buffer.format().to_bytes(), [b'<' | b'>' | b'!', ..]);
        let bits = match ElementType::from_format(buffer.format()) {
            ElementType::UnsignedInteger { .. } => 8 * buffer.item_size(),
            ElementType::SignedInteger { .. } => 8 * buffer.item_size() - 1,
            _ => 0,
        };
        if !(is_native
            && buffer.is_c_contiguous()
            && matches!(bits, 7 | 8 | 15 | 16 | 31 | 32 | 63 | 64))
        {
            return Err(PyTypeError::new_err("expected a contiguous array of native integers"));
        }
        Ok(Self { largest: u64::MAX >> (64 - bits), buffer })
    }
}
