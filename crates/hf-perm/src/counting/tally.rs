//! `Tally<N>`, a natural number that has 64 more bits than the rank's type `N`.
//!
//! Ranking a combination or an ordering of a multiset needs the count of all such values, and that
//! count may overflow `N` even when the rank fits. Callers first drop the *forced* prefix, which is
//! the part that a value shares with the value of rank 0. The count for the rest is below the rank
//! times 2^64, so it fits a `Tally<N>`.

use hf_bits::internal::cast::{high, low};
use hf_bits::internal::size::Rough;
use hf_bits::{Natural, Result};

/// The number `upper · 2^64 + lower`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tally<N> {
    upper: N,
    lower: u64,
}

impl<N: Natural> Tally<N> {
    pub(crate) fn one() -> Self {
        Self { upper: N::default(), lower: 1 }
    }

    pub(crate) fn new(n: &N) -> Self {
        Self { upper: n.shift_right(64), lower: n.low_word() }
    }

    pub(crate) fn to_natural(&self) -> Result<N> {
        self.upper.try_shl(64)?.try_add(&self.lower.into())
    }

    pub(crate) fn bit_length(&self) -> u64 {
        match self.upper.bit_length() {
            0 => self.lower.bit_length(),
            bits => bits + 64,
        }
    }

    /// The lowest 64 bits of `self >> shift`.
    pub(crate) fn word_at(&self, shift: u64) -> u64 {
        match shift.checked_sub(64) {
            Some(shift) => self.upper.shift_right(shift).low_word(),
            None => {
                low((u128::from(self.upper.low_word()) << 64 | u128::from(self.lower)) >> shift)
            }
        }
    }

    /// The number rounded down to its leading 64 bits, as in floating point.
    pub(crate) fn rough(&self) -> Rough {
        let shift = self.bit_length().saturating_sub(64);
        Rough::new(self.word_at(shift), shift)
    }

    pub(crate) fn plus(&self, other: &Self) -> Result<Self> {
        let (lower, carry) = self.lower.overflowing_add(other.lower);
        let upper = self.upper.try_add(&other.upper)?;
        Ok(Self { upper: if carry { upper.try_add(&1.into())? } else { upper }, lower })
    }

    pub(crate) fn minus(&self, other: &Self) -> Result<Self> {
        let (lower, borrow) = self.lower.overflowing_sub(other.lower);
        let upper = self.upper.try_sub(&other.upper)?;
        Ok(Self { upper: if borrow { upper.try_sub(&1.into())? } else { upper }, lower })
    }

    /// Returns `self · numerator / denominator`, rounded down. It divides first, so only the result
    /// has to fit.
    pub(crate) fn scaled(&self, numerator: u64, denominator: u64) -> Result<Self> {
        let (by, over) = (u128::from(numerator), u128::from(denominator));
        if self.upper == N::default() {
            let result = u128::from(self.lower) * by / over;
            return Ok(Self { upper: high(result).into(), lower: low(result) });
        }
        let (quotient, remainder) = self.upper.try_div_rem(&denominator.into())?;
        let rest = u128::from(remainder.low_word()) << 64 | u128::from(self.lower);
        let bottom = rest / over * by + rest % over * by / over;
        let upper = quotient.try_mul(&numerator.into())?.try_add(&high(bottom).into())?;
        Ok(Self { upper, lower: low(bottom) })
    }

    /// Multiplies by each `(numerator, denominator)` in turn. Consecutive fractions are merged for
    /// as long as their products fit a `u64`. Every partial result must be a whole number.
    pub(crate) fn scaled_by_all(
        mut self,
        fractions: impl Iterator<Item = (u64, u64)>,
    ) -> Result<Self> {
        let (mut by, mut over) = (1u64, 1u64);
        for (numerator, denominator) in fractions {
            (by, over) =
                if let Some(both) = by.checked_mul(numerator).zip(over.checked_mul(denominator)) {
                    both
                } else {
                    self = self.scaled(by, over)?;
                    (numerator, denominator)
                };
        }
        self.scaled(by, over)
    }
}

/// Returns how many of `fractions` must be multiplied together for the product to be certainly
/// above `rank`. If the product never gets there, returns the number of fractions.
///
/// Callers pass the factors by which the count grows as a suffix of the value gets longer. The
/// result is then the length of the suffix that this rank can change, and the prefix before it is
/// forced.
pub(crate) fn steps_to_pass<N: Natural>(
    rank: &N,
    fractions: impl Iterator<Item = (u64, u64)>,
) -> usize {
    /// The product must exceed its target by one part in `MARGIN`. That is far more than the
    /// rounding error for any list that fits in memory.
    const MARGIN: u64 = 1 << 16;

    let mut product = Rough::new(MARGIN, 0);
    let mut target = Rough::new(MARGIN + 1, rank.bit_length());
    let still_short = |&(numerator, denominator): &(u64, u64)| {
        let short = product <= target;
        product = product.times(Rough::new(numerator, 0));
        target = target.times(Rough::new(denominator, 0));
        short
    };
    fractions.take_while(still_short).count()
}
