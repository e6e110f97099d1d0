//! Multiplies big integers of middle size by the schoolbook method, with vector instructions.
//!
//! Each factor is cut into digits of 48 bits, so a vector of eight digits is a *group* of six limbs
//! (64-bit digits). *Column* `k` of the product is the sum of `long[k − j] · short[j]` over all the
//! *rows* `j`. The kernel computes eight columns at a time, and then carries them into a group.

use super::exact::{self, ExactSum, WHOLE, power_of_two, steps_from};
use super::plain::view;
use super::{Kernel, Vector, Vectors};
use crate::Result;
use crate::internal::memory;

const BITS: usize = 48;

/// The number of limbs in a group.
pub const GROUP: usize = 6;

/// The longest that the shorter factor may be. Each row adds less than 2^49 to a column, so with
/// this many limbs a column still fits an `i64`.
pub const MOST_LIMBS: usize = 1 << 12;

/// The most products in one [`DigitSum`].
const MOST_TERMS: usize = 16;

/// Eight sums of up to `MOST_TERMS` products of digits.
pub trait DigitSum<V>: Copy {
    /// Converts digits to the form that `plus` takes.
    fn factors(digits: V) -> V;

    /// Sums of no products.
    fn empty() -> Self;

    /// Adds the products `a · b`.
    #[must_use]
    fn plus(self, a: V, b: V) -> Self;

    /// Returns `[low, high]` as `i64`s, where each sum is `low + high · 2^48`.
    fn parts(self) -> [V; 2];
}

/// The anchor whose steps are 2^48. It has room for `MOST_TERMS` products, which are below 2^96.
const ANCHOR: f64 = power_of_two(52 + BITS);

// The same bound keeps the sum of the rounding errors within the range of `WHOLE`.
const _: () = assert!((MOST_TERMS as u64) << BITS <= 1 << 52);

impl<V: Vector> DigitSum<V> for ExactSum<V> {
    #[inline(always)]
    fn factors(digits: V) -> V {
        exact::to_floats(digits, 0)
    }

    #[inline(always)]
    fn empty() -> Self {
        Self { high: V::splat_f64(ANCHOR), low: V::splat_f64(WHOLE) }
    }

    #[inline(always)]
    fn plus(self, a: V, b: V) -> Self {
        self.add_product(a, b)
    }

    #[inline(always)]
    fn parts(self) -> [V; 2] {
        [steps_from(WHOLE, self.low), steps_from(ANCHOR, self.high)]
    }
}

/// Writes the groups of `long · short` from group `first` on, as many as `groups` holds.
///
/// The earlier columns are left out, with their carries. If `first` is not 0, the result may
/// therefore be too low, by less than 2^61.
pub fn multiply(
    vectors: Vectors,
    [long, short]: [&[u64]; 2],
    first: usize,
    groups: &mut [[u64; GROUP]],
) -> Result<()> {
    assert!(short.len() <= MOST_LIMBS);
    // There is a vector of zeros on each side of the longer factor.
    let length = long.len().div_ceil(GROUP) + short.len().div_ceil(GROUP) + 2;
    memory::with_scratch(length, |scratch| {
        vectors.run(Multiply { long, short, first, groups, scratch });
        Ok(())
    })
}

struct Multiply<'a> {
    long: &'a [u64],
    short: &'a [u64],
    first: usize,
    groups: &'a mut [[u64; GROUP]],
    scratch: &'a mut [[u64; 8]],
}

impl Kernel for Multiply<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (long, short) = self.scratch.split_at_mut(self.long.len().div_ceil(GROUP) + 2);
        unpack::<V>(self.long, &mut long[1..]);
        unpack::<V>(self.short, short);
        let (mut carry, mut high_before) = (0, V::zero());
        for (group, place) in self.groups.iter_mut().zip(self.first..) {
            // In the other groups of rows, all the products for these columns are zero.
            let (start, end) = ((place + 2).saturating_sub(long.len()), short.len().min(place + 1));
            let [low, high] = if start < end {
                columns::<V>(&long[place + 1 - end..place + 2 - start], &short[start..end])
            } else {
                [V::zero(); 2]
            };
            let digits: [i64; 8] = low.add_u64(high.slide_u64(high_before)).to();
            exact::pack::<BITS, GROUP>(|i| digits[i], &mut carry, group);
            high_before = high;
        }
    }
}

/// Cuts `limbs` into digits, in the form that `DigitSum::plus` takes.
#[inline(always)]
fn unpack<V: Vector>(limbs: &[u64], digits: &mut [[u64; 8]]) {
    let (groups, rest) = limbs.as_chunks::<GROUP>();
    for (group, digits) in groups.iter().zip(&mut *digits) {
        *digits = digits_of::<V>(group).to();
    }
    if !rest.is_empty() {
        digits[groups.len()] = digits_of::<V>(&exact::padded(rest)).to();
    }
}

#[inline(always)]
fn digits_of<V: Vector>(group: &[u64; GROUP]) -> V {
    /// Spreads 12 bytes of each lane over two `u64`. The last lane has to be loaded four bytes
    /// early, so that it ends with the group.
    const SPREAD: [[u8; 16]; 4] = {
        const Z: u8 = 128;
        let early = [4, 5, 6, 7, 8, 9, Z, Z, 10, 11, 12, 13, 14, 15, Z, Z];
        let usual = [0, 1, 2, 3, 4, 5, Z, Z, 6, 7, 8, 9, 10, 11, Z, Z];
        [usual, usual, usual, early]
    };
    let lane = |start: usize| &view::<u64, u8>(group)[start..].as_chunks().0[0];
    let bytes = V::from_lanes([lane(0), lane(12), lane(24), lane(32)]);
    V::DigitSum::factors(bytes.shuffle_u8(V::of(SPREAD)))
}

/// Adds up eight columns, and returns their low and high parts.
///
/// The first row is multiplied by the last eight digits of `long`, and each later row by the eight
/// digits one place earlier. So `long` has one group more than `rows`.
#[inline(always)]
fn columns<V: Vector>(long: &[[u64; 8]], rows: &[[u64; 8]]) -> [V; 2] {
    let ([mut low, mut high], mut windows) = ([V::zero(); 2], long.array_windows::<2>().rev());
    for rows in rows.chunks(2 * MOST_TERMS / 8) {
        // With two sums, an addition does not have to wait for the one just before it.
        let mut sums = [V::DigitSum::empty(); 2];
        for (rows, window) in rows.iter().zip(&mut windows) {
            for row in [0, 4, 1, 5, 2, 6, 3, 7] {
                let digits = V::of(window.as_flattened()[8 - row..].as_chunks::<8>().0[0]);
                sums[row / 4] = sums[row / 4].plus(digits, V::splat_u64(rows[row]));
            }
        }
        let (a, b) = (sums[0].parts(), sums[1].parts());
        (low, high) = (low.add_u64(a[0].add_u64(b[0])), high.add_u64(a[1].add_u64(b[1])));
    }
    [low, high]
}
