//! The vector kernel for batches of combinations that are given as bit masks.
//!
//! It treats a mask as a value of eight bytes, least significant first, and converts between those
//! columns and the columns of elements that the kernel in `subsets` works on.

use super::count_ones;
use super::subsets::{SubsetBlocks, splat};
use hf_bits::internal::arch::Vector;
use hf_bits::internal::arch::blocks::{BlockKernel, Columns, Ranks, Rows, RowsMut, Shape};
use hf_bits::internal::arch::nibbles::look_up_nibbles;

/// The position within a byte of the lowest set bit of the low nibble, or 8 if the nibble is zero.
const LOWEST: [u8; 16] = [8, 0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0];
/// The same table as `LOWEST`, for the high nibble.
const LOWEST_HIGH: [u8; 16] = [8, 4, 5, 4, 6, 4, 5, 4, 7, 4, 5, 4, 6, 4, 5, 4];

/// The kernel for a kind of sets whose elements are below 64.
pub(crate) struct MaskBlocks<'a>(pub(crate) &'a SubsetBlocks);

impl BlockKernel for MaskBlocks<'_> {
    #[inline]
    fn shape(&self) -> Shape {
        Shape { length: 8, ..self.0.shape() }
    }

    #[inline(always)]
    fn rank<V: Vector>(&self, rows: Rows<'_>, columns: &mut Columns<V>, ranks: &mut Ranks) -> bool {
        let (terms, bytes) = (&self.0.terms, rows.columns(columns).as_chunks().0[0]);
        let elements = &mut columns[..terms.k];
        let miscounted = list_ones(&bytes, elements).xor(splat(terms.k as u64));
        let excess = elements[terms.k - 1].saturating_sub_u8(splat(terms.bound() - 1));
        if !miscounted.or(excess).is_zero() {
            return false;
        }
        self.0.add_up(elements, ranks);
        true
    }

    #[inline(always)]
    fn unrank<V: Vector>(&self, ranks: &Ranks, columns: &mut Columns<V>, rows: RowsMut<'_>) {
        self.0.take_apart(ranks, columns);
        let bits = V::of([[1u8, 2, 4, 8, 16, 32, 64, 128]; 8]);
        let mut bytes = [V::zero(); 8];
        for &element in &columns[..self.0.terms.k] {
            let (bit, place) = (bits.shuffle_u8(element), element.and(V::splat_u8(0b11_1000)));
            for (byte, own) in bytes.iter_mut().zip([0, 8, 16, 24, 32, 40, 48, 56]) {
                *byte = byte.or(bit.and(place.equals_u8(V::splat_u8(own))));
            }
        }
        columns[..8].copy_from_slice(&bytes);
        rows.fill(columns);
    }
}

/// Writes the positions of the lowest set bits of each mask to `elements`, in ascending order, and
/// returns the number of set bits in each mask.
#[inline(always)]
fn list_ones<V: Vector>(bytes: &[V; 8], elements: &mut [V]) -> V {
    // `ends[b]` is the number of set bits in the bytes up to and including byte `b`.
    let (mut ends, mut total) = (*bytes, V::zero());
    for end in &mut ends {
        total = total.add_u8(count_ones(*end));
        *end = total;
    }
    let (mut rest, mut seen) = (V::zero(), V::zero());
    for element in elements {
        // Find the byte that holds the next set bit. It is the first byte whose entry in `ends` is
        // above `seen`, the number of bits listed so far.
        let (mut byte, mut place) = (bytes[7], V::splat_u8(7));
        for b in (0..7).rev() {
            let is_here = ends[b].exceeds_i8(seen);
            (byte, place) = (is_here.select_u8(bytes[b], byte), place.add_u8(is_here));
        }
        rest = rest.or(byte.and(rest.equals_u8(V::zero())));
        let [low, high] = look_up_nibbles([LOWEST, LOWEST_HIGH], rest);
        *element = place.shl_u16(3).add_u8(low.min_u8(high));
        rest = rest.and(rest.sub_u8(V::splat_u8(1)));
        seen = seen.add_u8(V::splat_u8(1));
    }
    total
}
