//! Reads and writes the memory of a NumPy integer array through Python's buffer protocol.
//! `arrays.rs` uses this while the GIL is released.
//!
//! Other threads may hold the same array, so this module never makes a Rust reference to its
//! memory. Items are only copied in and out, and range checks are made on the copy. As with NumPy's
//! own loops, other threads must not write to the array during a call.
#![expect(unsafe_code, reason = "pyo3 copies only whole buffers, and only with the GIL")]

use pyo3::buffer::{ElementType, PyUntypedBuffer};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

/// An integer type that items are copied to and from: `u8` or `u64`.
pub trait Cell: hf_kinds::PreparedElement + Into<u64> {}

impl Cell for u8 {}
impl Cell for u64 {}

/// A C-contiguous array of signed or unsigned integers in the machine's byte order.
pub struct Integers {
    buffer: PyUntypedBuffer,
    /// The largest value that the array's dtype holds, which is always of the form `2^k - 1`.
    pub largest: u64,
}

/// Evaluates `$body` with `$type` defined as the unsigned integer type that has the size of one
/// item.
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

    /// Fills `cells` with the items from index `start` on. Returns `false` if the array is too
    /// short, or if an item is negative or does not fit `C`.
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
            // SAFETY: `read` checked that the index is in bounds, and `I` has the size of an item.
            // The buffer is contiguous, and its memory does not move while `self.buffer` is held.
            let item = unsafe { items.add(index).read_unaligned() }.word();
            (*cell, all_bits) = (C::truncated(item), all_bits | item);
        }
        // The bound is `2^k - 1`, so comparing the OR of the items checks them all. A negative item
        // was read as unsigned, so its sign bit puts it above the bound.
        all_bits <= self.largest.min(C::LARGEST)
    }

    /// Stores `cells` from index `start` on. Returns `false` if the array is too short or
    /// read-only, or if a cell does not fit its dtype.
    pub fn write<C: Cell>(&self, start: usize, cells: &[C]) -> bool {
        self.has(start, cells.len())
            && !self.buffer.readonly()
            && with_item_type!(self.buffer, Item => self.write_as::<Item, C>(start, cells))
    }

    fn write_as<I: hf_kinds::PreparedElement, C: Cell>(&self, start: usize, cells: &[C]) -> bool {
        let (items, mut all_bits) = (self.buffer.buf_ptr().cast::<I>(), 0);
        for (index, &cell) in (start..).zip(cells) {
            // SAFETY: `write` checked that the index is in bounds and that the buffer is writable.
            // The item size and the memory are valid for the same reasons as in `read_as`.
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
