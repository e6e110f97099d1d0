//! Mixed-radix conversion with vector instructions, on blocks of 64 values at a time.
//!
//! A block arrives as *columns*: vector `i` holds digit `i` of all 64 values, one byte each.
//! Neighbouring digits form *groups* whose radices multiply to a number that fits 15 bits, so that
//! most of the work is done on `u16`s.
//!
//! Ranking uses Horner's rule. Unranking divides the groups off with floats, in a range where that
//! is exact. It then writes each group as a fixed-point fraction of its radix, and multiplying that
//! fraction by a digit's radix yields the digit as the integer part.

use super::short_rows::ShortRows;
use super::widths::{join_u16, store_ranks, u32_to_u64};
use super::{BlockKernel, Columns, LONGEST, Ranks, Rows, RowsMut, Shape};
use crate::internal::arch::exact::WHOLE;
use crate::internal::arch::{Vector, Vectors};
use crate::internal::plan::Narrow;
use crate::internal::radix::Reciprocal;

/// The largest product of the radices of a group. A group then fits an `i16`, and its values are at
/// least two units apart as 16-bit fractions, which leaves room for rounding.
const LARGEST_GROUP: u32 = (1 << 15) - 1;

/// An upper bound on the number of groups. Any two neighbouring groups together take at least 15 of
/// the 64 bits of a rank, or they would have been one group.
const MOST_GROUPS: usize = 10;

/// The largest weight that `Vector::dot_u8` takes.
pub(super) const LARGEST_WEIGHT: u8 = 127;

/// A number of up to this many bits can be added to `WHOLE`, and is divided exactly.
const FLOAT_BITS: u32 = 51;

/// A `u16` in both halves of a `u32`. AVX2 fills a vector with that in one step, where a `u16`
/// takes two.
#[derive(Clone, Copy, Debug, Default)]
struct Doubled(u32);

impl Doubled {
    /// Takes the low 16 bits of `number`.
    fn new(number: u32) -> Self {
        Self(number % (1 << 16) * 0x1_0001)
    }

    #[inline(always)]
    fn splat<V: Vector>(self) -> V {
        V::splat_u32(self.0)
    }
}

/// One step of Horner's rule, which takes one digit or two.
#[derive(Clone, Copy, Debug, Default)]
struct Step {
    /// The positions of the digits. A single digit is listed twice, and its second weight is 0.
    positions: [u8; 2],
    weights: Doubled,
    /// The product of the radices of the digits.
    radix: Doubled,
}

#[derive(Clone, Debug, Default)]
struct Group {
    digits: core::ops::Range<usize>,
    steps: core::ops::Range<usize>,
    /// The product of its radices.
    radix: u32,
    /// `1 / radix`.
    inverse: f64,
    /// The high and the low half of `2^32 / radix`, rounded up.
    reciprocal: [Doubled; 2],
}

/// The constants for a list of radices, most significant first. Each radix is below 256, and their
/// product is at most 2^64.
#[derive(Clone, Debug)]
pub struct Radices {
    /// The radix of each digit.
    bounds: [Doubled; LONGEST],
    steps: [Step; LONGEST],
    groups: [Group; MOST_GROUPS],
    group_count: usize,
    /// How a rank that is too long for a float is cut in two.
    cut: Option<Cut>,
    short_rows: Option<ShortRows>,
    shape: Shape,
}

/// Divides a rank into two parts that each fit a float.
#[derive(Clone, Copy, Debug)]
struct Cut {
    /// The number of groups in the upper part.
    groups: usize,
    /// The number of values of the upper and of the lower part.
    counts: [u64; 2],
    reciprocal: Reciprocal,
}

impl Radices {
    /// Prepares the radices, whose product is `last + 1`. Returns `None` if the CPU has no vector
    /// instructions, or if the radices are too many or too large for blocks.
    pub fn new(radices: impl ExactSizeIterator<Item = u64>, last: u64) -> Option<Self> {
        let length = Some(radices.len()).filter(|length| (1..=LONGEST).contains(length))?;
        let (shape, mut bytes) = (Shape { length, last, vectors: Vectors::get()? }, [0; LONGEST]);
        for (byte, radix) in bytes.iter_mut().zip(radices) {
            *byte = u8::try_from(radix).ok()?;
        }
        let mut new = Self {
            bounds: bytes.map(|radix| Doubled::new(radix.into())),
            steps: [Step::default(); LONGEST],
            groups: Default::default(),
            group_count: 0,
            cut: None,
            short_rows: ShortRows::new(&bytes[..length]),
            shape,
        };
        let (mut position, mut step) = (0, 0);
        while position < length {
            (position, step) = new.add_group(&bytes[..length], position, step);
        }
        if last >> FLOAT_BITS != 0 {
            // The upper part gets from 15 to 30 bits, which leaves at most 49.
            let (mut groups, mut upper) = (0, 1);
            while upper < 1 << 15 {
                (upper, groups) = (upper * u64::from(new.groups[groups].radix), groups + 1);
            }
            let counts = [upper, last / upper + 1];
            new.cut = Some(Cut { groups, counts, reciprocal: Reciprocal::new(last)? });
        }
        Some(new)
    }

    /// Adds the group that starts at this digit and this step, and returns where the next starts.
    fn add_group(&mut self, radices: &[u8], start: usize, first_step: usize) -> (usize, usize) {
        let (mut end, mut radix) = (start, 1);
        while let Some(&next) =
            radices.get(end).filter(|&&it| radix * u32::from(it) <= LARGEST_GROUP)
        {
            (end, radix) = (end + 1, radix * u32::from(next));
        }
        let (mut position, mut step) = (start, first_step);
        while position < end {
            let second = radices[position + 1..end].first().filter(|&&it| it <= LARGEST_WEIGHT);
            let last = position + usize::from(second.is_some());
            self.steps[step] = Step {
                positions: [position, last].map(|position| u8::truncated(position as u64)),
                weights: Doubled::new(second.map_or(1, |&second| 256 + u32::from(second))),
                radix: Doubled::new(
                    radices[position..=last].iter().map(|&it| u32::from(it)).product(),
                ),
            };
            (position, step) = (last + 1, step + 1);
        }
        // This wraps to 0 for a radix of 1, whose only value is 0.
        let reciprocal = (u32::MAX / radix).wrapping_add(1);
        self.groups[self.group_count] = Group {
            digits: start..end,
            steps: first_step..step,
            radix,
            inverse: 1.0 / f64::from(radix),
            reciprocal: [reciprocal >> 16, reciprocal].map(Doubled::new),
        };
        self.group_count += 1;
        (end, step)
    }

    /// Computes the ranks of a block from its columns of digits, which must be below their radices.
    #[inline(always)]
    pub fn compose<V: Vector>(&self, digits: &Columns<V>, ranks: &mut Ranks) {
        for (i, pair) in self.groups[..self.group_count].chunks(2).enumerate() {
            let (mut upper, mut lower) = ([V::zero(); 2], self.horner(&pair[0], digits));
            if let Some(second) = pair.get(1) {
                (upper, lower) = (lower, self.horner(second, digits));
            }
            let mut values = join_u16(lower, upper);
            for value in &mut values {
                *value = value.dot_u16(V::splat_u32(pair[pair.len() - 1].radix << 16 | 1));
            }
            if i == 0 {
                store_ranks(u32_to_u64(values), ranks);
                continue;
            }
            let radix = V::splat_u64(pair.iter().map(|group| u64::from(group.radix)).product());
            for (ranks, values) in ranks.as_chunks_mut::<2>().0.iter_mut().zip(values) {
                for (ranks, value) in ranks.iter_mut().zip(values.zip_u32(V::zero())) {
                    let before = V::of(*ranks);
                    let mut sum = before.mul_halves_u64(radix).add_u64(value);
                    // The first pair of groups fits 32 bits.
                    if i > 1 {
                        sum = sum.add_u64(before.shr_u64(32).mul_halves_u64(radix).shl_u64(32));
                    }
                    *ranks = sum.to();
                }
            }
        }
    }

    /// The values of a group, as `u16`s.
    #[inline(always)]
    fn horner<V: Vector>(&self, group: &Group, digits: &Columns<V>) -> [V; 2] {
        let mut values = [V::zero(); 2];
        for &Step { positions: [a, b], weights, radix } in &self.steps[group.steps.clone()] {
            let pairs = digits[usize::from(a) % LONGEST].zip_u8(digits[usize::from(b) % LONGEST]);
            for (value, pair) in values.iter_mut().zip(pairs) {
                *value = value.mul_u16(radix.splat()).add_u16(pair.dot_u8(weights.splat()));
            }
        }
        values
    }

    /// The inverse of [`compose`](Self::compose). The ranks must be in range.
    #[inline(always)]
    pub fn decompose<V: Vector>(&self, ranks: &Ranks, digits: &mut Columns<V>) {
        let (mut groups, mut numbers) = (&self.groups[..self.group_count], ranks);
        let mut parts;
        if let Some(Cut { groups: upper_groups, counts, reciprocal }) = self.cut {
            parts = [Ranks::default(); 2];
            let [uppers, lowers] = parts.each_mut().map(|part| part.as_flattened_mut());
            for ((upper, lower), &rank) in uppers.iter_mut().zip(lowers).zip(ranks.as_flattened()) {
                *upper = opaque(reciprocal.times(rank).digit(counts[0]));
                *lower = rank - *upper * counts[1];
            }
            self.divide(&groups[..upper_groups], &parts[0], digits);
            (groups, numbers) = (&groups[upper_groups..], &parts[1]);
        }
        self.divide(groups, numbers, digits);
    }

    /// Splits numbers of at most `FLOAT_BITS` bits into the digits of `groups`.
    ///
    /// The quotient by a radix `r` is `(x − (r − 1) / 2) / r`, rounded to the nearest integer. That
    /// is at least `1 / 2r` away from a tie, and the error of `1 / r` moves it by less. Each number
    /// is held as a float plus `WHOLE`, whose low bits are those of the number.
    #[inline(always)]
    fn divide<V: Vector>(&self, groups: &[Group], numbers: &Ranks, digits: &mut Columns<V>) {
        let (whole, mut rests) = (V::splat_f64(WHOLE), [V::zero(); 8]);
        for (rest, &number) in rests.iter_mut().zip(numbers) {
            *rest = V::of(number).or(whole);
        }
        let mut values = low_halves(&rests);
        for group in groups[1..].iter().rev() {
            let middle = V::splat_f64(f64::from(group.radix - 1) / 2.0);
            for rest in &mut rests {
                let centred = rest.sub_f64(whole).sub_f64(middle);
                *rest = whole.add_product_f64(centred, V::splat_f64(group.inverse));
            }
            let (quotients, radix) = (low_halves(&rests), Doubled::new(group.radix).splat());
            for (value, quotient) in values.iter_mut().zip(quotients) {
                *value = value.sub_u16(quotient.mul_u16(radix));
            }
            self.split(group, values, digits);
            values = quotients;
        }
        self.split(&groups[0], values, digits);
    }

    /// Splits the `values` of one group into its digits.
    #[inline(always)]
    fn split<V: Vector>(&self, group: &Group, mut values: [V; 2], digits: &mut Columns<V>) {
        for value in &mut values {
            let rounded_up =
                value.mul_high_u16(group.reciprocal[1].splat()).add_u16(V::splat_u16(1));
            *value = value.mul_u16(group.reciprocal[0].splat()).add_u16(rounded_up);
        }
        let ([mut low, mut high], own) = (values, group.digits.clone());
        for (digits, radix) in digits[own.clone()].iter_mut().zip(&self.bounds[own]) {
            let radix = radix.splat();
            *digits = low.mul_high_u16(radix).narrow_u16(high.mul_high_u16(radix));
            (low, high) = (low.mul_u16(radix), high.mul_u16(radix));
        }
    }
}

/// The low 16 bits of each of 64 `u64`s.
#[inline(always)]
fn low_halves<V: Vector>([a, b, c, d, e, f, g, h]: &[V; 8]) -> [V; 2] {
    let mask = V::splat_u32(0xFFFF);
    [
        a.narrow_u64(*b).and(mask).narrow_u32(c.narrow_u64(*d).and(mask)),
        e.narrow_u64(*f).and(mask).narrow_u32(g.narrow_u64(*h).and(mask)),
    ]
}

/// The kernel of a product, whose elements are the digits themselves.
impl BlockKernel for Radices {
    #[inline]
    fn shape(&self) -> Shape {
        self.shape
    }

    #[inline(always)]
    fn rank<V: Vector>(&self, rows: Rows<'_>, columns: &mut Columns<V>, ranks: &mut Ranks) -> bool {
        if let Some(short_rows) = &self.short_rows {
            return short_rows.rank::<V>(rows, ranks);
        }
        let mut excess = V::zero();
        for (digits, radix) in rows.columns(columns).iter().zip(&self.bounds) {
            let largest = V::splat_u32((radix.0 - 0x1_0001) * 0x101);
            excess = excess.or(digits.saturating_sub_u8(largest));
        }
        self.compose(columns, ranks);
        excess.is_zero()
    }

    #[inline(always)]
    fn unrank<V: Vector>(&self, ranks: &Ranks, columns: &mut Columns<V>, rows: RowsMut<'_>) {
        self.decompose(ranks, columns);
        rows.fill(columns);
    }
}

/// Returns `word` unchanged. On x86-64, it keeps the compiler from vectorising a loop of 128-bit
/// products, which would move each number out of a vector and back.
#[inline(always)]
fn opaque(word: u64) -> u64 {
    // SAFETY: the assembly is only a comment, so it executes no instruction.
    #[cfg(target_arch = "x86_64")]
    let word = unsafe {
        let mut word = word;
        core::arch::asm!("/* {} */", inout(reg) word, options(nomem, nostack, preserves_flags));
        word
    };
    word
}
