//! The trait [`Vector`], over which every vector kernel is written, and the trait [`Kernel`], by
//! which a kernel is run on the best instructions that the CPU has.
//!
//! A vector has 64 bytes on every CPU. That is one register of AVX-512, two of AVX2 and four of
//! NEON. So a kernel has the same layout everywhere, and on the narrower CPUs each operation is
//! several independent instructions, which hide each other's latency.
//!
//! A function can use the chosen instructions only if it is inlined into the entry point of its
//! kernel. Every function that is generic over `Vector` must therefore be `#[inline(always)]`, and
//! should use `for` loops in place of closures, which are not always inlined.

use super::plain::{Plain, cast};
use super::schoolbook::DigitSum;

/// A piece of work that can run on any [`Vector`]. Pass it to `Vectors::run`.
///
/// The types that implement `Vector` are private, and `Vectors::run` is the only code that names
/// them. That is why the methods of `Vector` are safe: they can be reached only after the CPU has
/// been checked.
pub trait Kernel {
    /// The result of the work.
    type Output;

    /// Does the work. An implementation must be `#[inline(always)]`.
    fn run<V: Vector>(self) -> Self::Output;
}

/// Runs `kernel` in a function that is compiled for the instructions of `V`.
#[inline]
#[allow(dead_code, reason = "a target without vectors runs no kernel")]
pub(super) fn run_on<V: Vector, K: Kernel>(kernel: K) -> K::Output {
    V::out_of_line(
        #[inline(always)]
        || kernel.run::<V>(),
    )
}

/// 64 bytes, which each method reads as numbers of the type in its name.
///
/// Arithmetic on integers wraps around. A comparison gives all ones for true, so subtracting its
/// result adds 1. A shift must be by less than the width of the numbers. A *lane* is one of the
/// four groups of 16 bytes. The methods that move numbers around keep them within their lane,
/// except for `slide_u64`.
#[expect(missing_docs, reason = "a method without a comment does what its name says")]
#[expect(clippy::return_self_not_must_use, reason = "no method changes its arguments")]
pub trait Vector: Plain {
    /// The way in which this CPU adds up products of the digits of big integers.
    type DigitSum: DigitSum<Self>;

    /// Calls `work` in a function of its own, which is compiled for these instructions. The closure
    /// must be `#[inline(always)]`.
    fn out_of_line<R>(work: impl FnOnce() -> R) -> R;

    /// Reads any 64 bytes as a vector.
    #[inline(always)]
    fn of(bytes: impl Plain) -> Self {
        cast(bytes)
    }

    /// The inverse of `of`.
    #[inline(always)]
    fn to<T: Plain>(self) -> T {
        cast(self)
    }

    #[inline(always)]
    fn zero() -> Self {
        Self::splat_u64(0)
    }

    /// Loads each lane from a place of its own.
    fn from_lanes(lanes: [&[u8; 16]; 4]) -> Self;
    fn to_lanes(self) -> [[u8; 16]; 4];
    fn is_zero(self) -> bool;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;

    fn splat_u8(number: u8) -> Self;
    fn add_u8(self, other: Self) -> Self;
    fn sub_u8(self, other: Self) -> Self;
    fn saturating_add_u8(self, other: Self) -> Self;
    fn saturating_sub_u8(self, other: Self) -> Self;
    fn min_u8(self, other: Self) -> Self;
    fn max_u8(self, other: Self) -> Self;
    fn equals_u8(self, other: Self) -> Self;
    fn exceeds_i8(self, other: Self) -> Self;
    /// Chooses each byte from `yes` or `no`. `self` must be the result of a comparison.
    fn select_u8(self, yes: Self, no: Self) -> Self;
    /// Gives 0 for an index of 128 or more, and otherwise byte `index % 16` of the same lane.
    fn shuffle_u8(self, indexes: Self) -> Self;
    /// Replaces each byte with its entry in `table`. Each byte must be below `16 · SEGMENTS`.
    fn look_up_u8<const SEGMENTS: usize>(self, table: &Table) -> Self;
    /// Multiplies the bytes by `weights`, and adds each two neighbouring products into a `u16`. The
    /// weights must be below 2^7, and the sums below 2^15.
    fn dot_u8(self, weights: Self) -> Self;

    fn splat_u16(number: u16) -> Self;
    fn add_u16(self, other: Self) -> Self;
    fn sub_u16(self, other: Self) -> Self;
    fn mul_u16(self, other: Self) -> Self;
    /// The high 16 bits of each product.
    fn mul_high_u16(self, other: Self) -> Self;
    fn shl_u16(self, bits: u8) -> Self;
    fn shr_u16(self, bits: u8) -> Self;
    /// Like `dot_u8`, from `u16` to `u32`. All factors must be below 2^15.
    fn dot_u16(self, weights: Self) -> Self;

    fn splat_u32(number: u32) -> Self;
    fn add_u32(self, other: Self) -> Self;
    fn sub_u32(self, other: Self) -> Self;
    fn mul_u32(self, other: Self) -> Self;
    fn min_u32(self, other: Self) -> Self;
    fn max_u32(self, other: Self) -> Self;
    fn shr_u32(self, bits: u8) -> Self;
    /// Converts as `as f32` does.
    fn i32_to_f32(self) -> Self;

    fn splat_u64(number: u64) -> Self;
    fn add_u64(self, other: Self) -> Self;
    fn sub_u64(self, other: Self) -> Self;
    /// The whole product of the low 32 bits of each number.
    fn mul_halves_u64(self, other: Self) -> Self;
    fn shl_u64(self, bits: u8) -> Self;
    fn shr_u64(self, bits: u8) -> Self;
    /// The last number of `before`, followed by the first seven of `self`.
    fn slide_u64(self, before: Self) -> Self;

    /// Takes numbers from `self` and `other` in turn. The first result comes from the low half of
    /// each lane, and the second from the high half.
    fn zip_u8(self, other: Self) -> [Self; 2];
    fn zip_u16(self, other: Self) -> [Self; 2];
    fn zip_u32(self, other: Self) -> [Self; 2];
    fn zip_u64(self, other: Self) -> [Self; 2];

    /// Halves the width of each number, and puts those of `high` after those of `self` in each
    /// lane. The numbers must be below 2^15, and one above 255 becomes 255.
    fn narrow_u16(self, high: Self) -> Self;
    /// Like `narrow_u16`. Each number must fit a `u16`.
    fn narrow_u32(self, high: Self) -> Self;
    /// Like `narrow_u16`. It keeps the low 32 bits of each number.
    fn narrow_u64(self, high: Self) -> Self;

    #[inline(always)]
    fn splat_f64(number: f64) -> Self {
        Self::splat_u64(number.to_bits())
    }

    fn add_f64(self, other: Self) -> Self;
    fn sub_f64(self, other: Self) -> Self;
    fn mul_f64(self, other: Self) -> Self;
    /// `self + a · b`, rounded once.
    fn add_product_f64(self, a: Self, b: Self) -> Self;
    /// `self − a · b`, rounded once.
    fn sub_product_f64(self, a: Self, b: Self) -> Self;
    /// The nearest integer.
    fn round_f64(self) -> Self;
}

/// A table of up to 64 bytes for [`Vector::look_up_u8`], in four *segments* of 16.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
#[allow(dead_code, reason = "each CPU reads only one form")]
pub struct Table {
    pub(super) entries: [[u8; 16]; 4],
    /// Each segment XOR the one before it. AVX2 can look up only one segment at a time, and takes
    /// the XOR of its lookups in all the segments up to that of the index.
    pub(super) changes: [[u8; 16]; 4],
}

impl Table {
    /// The table that maps each index below 64 to `entry(index)`.
    pub fn new(entry: impl Fn(usize) -> u8) -> Self {
        let entries: [u8; 64] = core::array::from_fn(entry);
        let before = |i: usize| i.checked_sub(16).map_or(0, |before| entries[before]);
        let changes: [u8; 64] = core::array::from_fn(|i| entries[i] ^ before(i));
        Self { entries: cast(entries), changes: cast(changes) }
    }
}

/// Implements methods of [`Vector`] for a type that is an array of registers. Each line gives the
/// instructions for one register. The file has to define the macro `registers!(|i| expression)`,
/// which builds a vector from an expression for register `i`.
#[allow(unused_macros, reason = "some targets have no vectors")]
macro_rules! per_register {
    (splats: $($name:ident($number:ident: $type:ty) => $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($number: $type) -> Self {
            // SAFETY: this type is reached only after the CPU was checked. See `Kernel`.
            let register = cast(unsafe { $body });
            registers!(|_i| register)
        }
    )*};
    (zips: $($name:ident => $low:ident, $high:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> [Self; 2] {
            // SAFETY: as for the splats.
            unsafe {
                [
                    registers!(|i| cast($low(cast(self.0[i]), cast(other.0[i])))),
                    registers!(|i| cast($high(cast(self.0[i]), cast(other.0[i])))),
                ]
            }
        }
    )*};
    ($($name:ident($own:ident $(, $other:ident)* $(; $bits:ident)?) => $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self $(, $other: Self)* $(, $bits: u8)?) -> Self {
            registers!(|i| {
                let $own = cast(self.0[i]);
                $(let $other = cast($other.0[i]);)*
                // SAFETY: as for the splats.
                cast(unsafe { $body })
            })
        }
    )*};
}
#[allow(unused_imports, reason = "some targets have no vectors")]
pub(super) use per_register;
