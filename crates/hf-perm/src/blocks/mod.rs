//! The vector kernels that rank and unrank batches.
//!
//! A batch is processed in *blocks* of 64 values. Each block is transposed into *columns*: column
//! `i` is a vector that holds element `i` of all 64 values, one per byte. A vector comparison gives
//! −1 for true, so adding its result subtracts 1.
//!
//! A kernel can be created only if the CPU has vector instructions. Otherwise its callers convert
//! one value at a time.
#![expect(clippy::inline_always, reason = "only inlined code is compiled for the chosen CPU")]
#![expect(clippy::needless_range_loop, reason = "loops over constants unroll most reliably")]

mod arrangements;
mod masks;
mod orderings;
mod subset_search;
mod subsets;

pub(crate) use arrangements::ArrangementBlocks;
pub(crate) use masks::MaskBlocks;
pub(crate) use orderings::OrderingBlocks;
pub(crate) use subsets::SubsetBlocks;

use hf_bits::internal::arch::Vector;
use hf_bits::internal::arch::nibbles::look_up_nibbles;

/// The number of set bits in each byte.
#[inline(always)]
fn count_ones<V: Vector>(bytes: V) -> V {
    let [low, high] = look_up_nibbles([[0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4]; 2], bytes);
    low.add_u8(high)
}
