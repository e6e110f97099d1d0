//! Kernels that use the BMI2 instructions PDEP (parallel bit deposit) and PEXT (parallel bit
//! extract): rank and select on a `u64` mask, and bit interleaving of 3, 5 or 7 big integers.
//!
//! For interleaving, each number is a *column* of limbs (64-bit digits). A *row* is one limb of
//! each of the `K` columns, and fills `K` limbs of the merged number.

use super::BMI2;
use crate::internal::arch::paths;
use crate::internal::interleave::layout::ColumnLayout;
use core::arch::asm;
use core::array;

/// Proof that the CPU has BMI1, POPCNT and a fast BMI2.
#[derive(Clone, Copy, Debug)]
pub struct Bmi2(());

// These methods use inline assembly, because the intrinsics cannot be inlined into a caller that is
// built for baseline x86-64, and a call costs more than the instruction. A block that needs
// detection is not marked `pure`, because the compiler could then hoist it above the detection.
impl Bmi2 {
    /// Returns the proof, or `None` if the instructions are missing or slow, or a test has turned
    /// them off.
    #[inline]
    pub fn get() -> Option<Self> {
        paths::has(BMI2).then_some(Self(()))
    }

    /// Spreads the low bits of `bits` over the ones of `mask`.
    #[inline]
    pub fn deposit(self, bits: u64, mask: u64) -> u64 {
        let spread;
        // SAFETY: `self` proves that the CPU has PDEP, which touches only these registers.
        unsafe {
            asm!("pdep {}, {}, {}", lateout(reg) spread, in(reg) bits, in(reg) mask,
                options(nomem, nostack, preserves_flags));
        }
        spread
    }

    /// Gathers the bits of `word` at the ones of `mask`.
    #[inline]
    pub fn extract(self, word: u64, mask: u64) -> u64 {
        let gathered;
        // SAFETY: `self` proves that the CPU has PEXT, which touches only these registers.
        unsafe {
            asm!("pext {}, {}, {}", lateout(reg) gathered, in(reg) word, in(reg) mask,
                options(nomem, nostack, preserves_flags));
        }
        gathered
    }

    /// Counts the ones of `mask` below position `bit`. If `bit` is from 64 to 255, all of the ones
    /// are counted.
    #[inline]
    pub fn ones_below(self, mask: u64, bit: u64) -> u64 {
        let ones;
        // SAFETY: `self` proves that the CPU has BZHI and POPCNT, which touch only these registers
        // and the flags.
        unsafe {
            asm!("bzhi {0}, {1}, {2}", "popcnt {0}, {0}", lateout(reg) ones, in(reg) mask, in(reg) bit,
                options(nomem, nostack));
        }
        ones
    }

    /// Returns `ones_below(mask, bit) · weight`.
    ///
    /// The multiplication is in assembly because the compiler would otherwise vectorise a sum of
    /// these products on targets that allow it, which is slower.
    #[inline]
    pub fn weighed_ones_below(self, mask: u64, bit: u64, weight: u64) -> u64 {
        let mut product = self.ones_below(mask, bit);
        // SAFETY: every x86-64 has IMUL, which touches only these registers and the flags.
        unsafe {
            asm!("imul {}, {}", inout(reg) product, in(reg) weight, options(pure, nomem, nostack));
        }
        product
    }

    /// Finds the one bit of `mask` that has `n` ones below it. Returns it as a single-bit mask and
    /// as a position.
    #[inline]
    pub fn nth_one(self, mask: u64, n: u64) -> (u64, u64) {
        let (bit, position);
        // SAFETY: `self` proves that the CPU has SHLX, PDEP and TZCNT, which touch only these
        // registers and the flags.
        unsafe {
            asm!("shlx {0}, {2}, {3}", "pdep {0}, {0}, {4}", "tzcnt {1}, {0}", out(reg) bit,
                lateout(reg) position, in(reg) 1u64, in(reg) n, in(reg) mask, options(nomem, nostack));
        }
        (bit, position)
    }

    /// Interleaves 3, 5 or 7 columns, and returns `false` for any other number. Each merged limb
    /// takes one deposit for each column, which is too slow for more columns.
    pub(in crate::internal) fn merge_few(
        self,
        columns: &[u64],
        layout: ColumnLayout,
        merged: &mut [u64],
    ) -> bool {
        match layout.k {
            3 => self.merge::<3>(columns, layout, merged),
            5 => self.merge::<5>(columns, layout, merged),
            7 => self.merge::<7>(columns, layout, merged),
            _ => return false,
        }
        true
    }

    /// The inverse of `merge_few`.
    pub(in crate::internal) fn split_few(
        self,
        merged: &[u64],
        layout: ColumnLayout,
        columns: &mut [u64],
    ) -> bool {
        match layout.k {
            3 => self.split::<3>(merged, layout, columns),
            5 => self.split::<5>(merged, layout, columns),
            7 => self.split::<7>(merged, layout, columns),
            _ => return false,
        }
        true
    }

    fn merge<const K: usize>(self, columns: &[u64], layout: ColumnLayout, merged: &mut [u64]) {
        for (row, limbs) in merged.as_chunks_mut::<K>().0.iter_mut().enumerate() {
            let sources: [u64; K] = array::from_fn(|j| columns[j * layout.stride + row]);
            for (limb, shares) in limbs.iter_mut().zip(const { shares::<K>() }) {
                let spread =
                    |j: usize| self.deposit(sources[j] >> shares[j].skipped, shares[j].mask);
                *limb = (0..K).fold(0, |limb, j| limb | spread(j));
            }
        }
    }

    fn split<const K: usize>(self, merged: &[u64], layout: ColumnLayout, columns: &mut [u64]) {
        for (row, limbs) in merged.as_chunks::<K>().0.iter().enumerate() {
            for j in 0..K {
                let shares = limbs.iter().zip(const { shares::<K>() });
                columns[j * layout.stride + row] = shares.fold(0, |column, (&limb, shares)| {
                    column | self.extract(limb, shares[j].mask) << shares[j].skipped
                });
            }
        }
    }
}

/// The part of one merged limb that comes from one column.
#[derive(Clone, Copy)]
struct Share {
    /// The positions of the column's bits in the merged limb.
    mask: u64,
    /// The number of bits of the column's limb that went into earlier limbs of the row.
    skipped: usize,
}

/// The share of each column in each of the `K` limbs of a row, indexed by limb and then column.
const fn shares<const K: usize>() -> [[Share; K]; K] {
    let mut shares = [[Share { mask: 0, skipped: 0 }; K]; K];
    let mut bit = 64 * K;
    while bit > 0 {
        bit -= 1;
        let share = &mut shares[bit / 64][bit % K];
        share.mask |= 1 << (bit % 64);
        share.skipped = bit / K;
    }
    shares
}
