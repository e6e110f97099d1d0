//! Exact modular arithmetic for the number-theoretic transform, on vectors of eight `f64`.
//!
//! A *residue* is an integer of either sign, which need not be fully reduced. A residue has the
//! *range* `R` if its absolute value is at most `R · p`, where `p` is its prime. Each prime is
//! below 2^49, so an `f64` holds every integer of range 16 exactly, and every sum within that range
//! is exact. The ranges assume rounding to nearest, as Rust does.

use super::primes::{FLOAT_PRIMES, Quad, RECIPROCALS, TwiddleTable};
use crate::internal::arch::Vector;
use crate::internal::arch::plain::{plain, view};

/// The range of each residue in memory, between the steps of a transform.
pub(super) const STORED: f64 = 2.0;

/// The largest range in which sums are exact.
pub(super) const EXACT: f64 = 16.0;

/// A vector in memory. It is aligned so that it lies in one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub(super) struct Line(pub(super) [Quad; 2]);

plain!(Line);

/// The prime of each of the eight numbers of a vector, and its reciprocal.
#[derive(Clone, Copy)]
pub(super) struct Moduli<V> {
    p: V,
    reciprocal: V,
}

impl<V: Vector> Moduli<V> {
    /// The moduli of a line, which has the four primes twice.
    #[inline(always)]
    pub(super) fn of_line() -> Self {
        Self { p: V::of([FLOAT_PRIMES; 2]), reciprocal: V::of([RECIPROCALS; 2]) }
    }

    /// Prime `i`, eight times.
    #[inline(always)]
    pub(super) fn only(i: usize) -> Self {
        Self { p: V::splat_f64(FLOAT_PRIMES[i]), reciprocal: V::splat_f64(RECIPROCALS[i]) }
    }

    /// Reduces an integer of at most 2^88 in absolute value to the range 0.501. An integer of at
    /// most `C · p²` gets the range `1/2 + C/8`.
    ///
    /// The quotient is rounded twice, each time with a relative error of 2^-53, before it is
    /// rounded to an integer. The remainder is then small, and a fused multiply-add computes it
    /// exactly.
    #[inline(always)]
    pub(super) fn reduced(self, a: V) -> V {
        a.sub_product_f64(a.mul_f64(self.reciprocal).round_f64(), self.p)
    }

    /// Multiplies residues of ranges `A` and `B`, where `A · B` is at most 16. The result has the
    /// range `1/2 + 3AB/16`.
    ///
    /// `rounded − excess` is the exact product, and `excess` has the range `AB/16`.
    #[inline(always)]
    pub(super) fn times(self, a: V, b: V) -> V {
        let rounded = a.mul_f64(b);
        let excess = rounded.sub_product_f64(a, b);
        self.reduced(rounded).sub_f64(excess)
    }

    /// Returns `a`. A debug build asserts that it has the given range.
    #[inline(always)]
    pub(super) fn checked(self, a: V, range: f64) -> V {
        if cfg!(debug_assertions) {
            let room = self.p.mul_f64(V::splat_f64(range));
            assert!(room.sub_f64(a).or(room.add_f64(a)).and(V::splat_f64(-0.0)).is_zero());
        }
        a
    }
}

/// The twiddle factors (roots of unity) of up to 256 consecutive blocks of one level. Each has the
/// range 9/16.
///
/// A block is identified by its index in the upper half. Removing the leading one bit from that
/// index gives the index of the block that shares its lines in the lower half.
#[derive(Clone, Copy)]
pub(super) struct Twiddles<V> {
    table: &'static TwiddleTable,
    /// The factor for the higher bytes of the indexes, or `None` if they are below 256.
    shared: Option<V>,
    /// The bits of the lowest byte of an index that the lower half keeps.
    kept: usize,
}

impl<V: Vector> Twiddles<V> {
    /// The twiddle factors for the indexes of the same level that differ from `index` only in their
    /// lowest byte.
    #[inline(always)]
    pub(super) fn around(table: &'static TwiddleTable, index: usize) -> Self {
        let kept = (1 << index.ilog2()) - 1;
        let (p, mut shared) = (Moduli::of_line(), None);
        if index >= 1 << 8 {
            let mut factor = pair(&table[1], index >> 8, kept >> 8);
            if index >= 1 << 16 {
                factor = p.times(factor, pair(&table[2], index >> 16, kept >> 16));
            }
            shared = Some(factor);
        }
        Self { table, shared, kept }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> V {
        let (p, own) = (Moduli::of_line(), pair(&self.table[0], index, self.kept));
        match self.shared {
            Some(shared) => p.checked(p.times(own, shared), 9.0 / 16.0),
            None => own,
        }
    }
}

/// The entries of `row` for the lowest byte of `index & kept` and of `index`, as one line.
#[inline(always)]
fn pair<V: Vector>(row: &[Quad; 256], index: usize, kept: usize) -> V {
    V::of([row[(index & kept) % 256], row[index % 256]])
}

/// Lane `lane` of each of four lines. A lane holds the residues of one half for two primes.
#[inline(always)]
pub(super) fn lanes_of<V: Vector>(lines: [&Line; 4], lane: usize) -> V {
    let of = |i: usize| &view::<Quad, u8>(&lines[i].0).as_chunks().0[lane];
    V::from_lanes([of(0), of(1), of(2), of(3)])
}
