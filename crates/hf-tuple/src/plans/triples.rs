//! The vector kernel that computes Morton keys of three `u32` coordinates, eight points at a time.
//!
//! A byte shuffle moves the three low bytes of a coordinate 24 bits apart. Three steps of shifts
//! and masks then move its bits 3 apart. The inverse has no kernel, because PEXT is as fast.

use hf_bits::internal::arch::plain::view;
use hf_bits::internal::arch::{Kernel, Vector};

/// For each step, the distance by which it moves half of the bits, and the bits that it keeps.
const STEPS: [(u8, u64); 3] =
    [(8, 0xF00F_00F0_0F00_F00F), (4, 0x30C3_0C30_C30C_30C3), (2, 0x9249_2492_4924_9249)];

/// The index for which a byte shuffle gives zero.
const Z: u8 = 128;

/// The number of bytes in two points, which share a lane of a vector.
const TWO_POINTS: usize = 24;

/// Computes the keys of points, and returns how many. It stops at or before the first point whose
/// key does not fit a `u64`.
pub(super) struct MergeTriples<'a>(pub(super) &'a [u32], pub(super) &'a mut [u64]);

impl Kernel for MergeTriples<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        /// Spreads the first and the last `u32` of a lane.
        const SPREAD: [u8; 16] = [0, Z, Z, 1, Z, Z, 2, Z, 12, Z, Z, 13, Z, Z, 14, Z];

        let (eights, mut done) = (view::<u32, u8>(self.0).as_chunks::<{ 4 * TWO_POINTS }>().0, 0);
        for (points, keys) in eights.iter().zip(self.1.as_chunks_mut::<8>().0) {
            let (mut merged, mut excess) = (V::zero(), V::zero());
            for axis in 0..3 {
                let lane = |i| &points[TWO_POINTS * i + 4 * usize::from(axis)..].as_chunks().0[0];
                let lanes = V::from_lanes([lane(0), lane(1), lane(2), lane(3)]);
                // The first coordinate has room for 22 bits, and the others for 21.
                let high_bits = u32::MAX << if axis == 0 { 22 } else { 21 };
                excess = excess.or(lanes.and(V::of([[high_bits, 0, 0, high_bits]; 4])));
                let mut bits = lanes.shuffle_u8(V::of([SPREAD; 4]));
                for (distance, mask) in STEPS {
                    bits = bits.or(bits.shl_u64(distance)).and(V::splat_u64(mask));
                }
                merged = merged.or(bits.shl_u64(axis));
            }
            if !excess.is_zero() {
                break;
            }
            (*keys, done) = (merged.to(), done + 8);
        }
        done
    }
}
