//! Ranks and unranks batches with vector instructions, in *blocks* of 64 values.
//!
//! In memory the values are *rows*, which lie one after another. A kernel transposes a block into
//! *columns*: vector `i` holds element `i` of all 64 values, one byte each. The scalar fallback of
//! every block kernel is its kind's code for a single value.
//!
//! Widening works within each 16-byte lane of a vector. Lane `l` of a column therefore holds the
//! rows `2l`, `2l + 1`, `2l + 8`, `2l + 9`, …, so that they come out in order when they are widened
//! to `u64`.

mod driver;
mod radices;
mod short_rows;
mod transpose;
mod widths;

pub use driver::{BlockKernel, FEWEST, Shape, rank_blocks, unrank_blocks};
pub use radices::Radices;
pub use transpose::{Rows, RowsMut};
pub use widths::*;

/// The number of values in a block.
pub const BLOCK: usize = 64;

/// The most elements that a value in a block can have.
pub const LONGEST: usize = 64;

/// The columns of a block, followed by room for a transposition to work in.
pub type Columns<V> = [V; LONGEST + 16];

/// The ranks of a block, eight to a vector.
pub type Ranks = [[u64; 8]; 8];
