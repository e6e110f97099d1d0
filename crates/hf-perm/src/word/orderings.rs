//! The `u64` fast path of `MultiPermutations`, for orderings of up to 20 elements with up to eight
//! distinct symbols. Symbol `s` occurs `counts[s]` times. Both functions return `None` for a larger
//! or invalid input, and the caller then uses the general path.
//!
//! The loops work on the *scaled* rank, which is the rank times the product of the factorials of
//! the counts. That is the size the rank would have if equal symbols were distinguishable. It is
//! below 20!, so it fits a `u64`, and ranking needs only one division, at the end.
//!
//! Each position adds `smaller · equals · after` to the scaled rank. `smaller` is the number of
//! remaining symbols below the chosen one, and `after` is the factorial of the number of later
//! positions. `equals` is the product, over the earlier positions, of the number of copies of the
//! chosen symbol that remained there.

use super::{FACTORIALS, MAX};

/// A 1 in each of the eight bytes.
const EACH_BYTE: u64 = u64::MAX / 255;

/// The symbols that remain to be placed. Byte `s` is the number of them that are at most `s`.
#[derive(Clone, Copy)]
struct Left(u64);

impl Left {
    /// Returns the full multiset, and the product of the factorials of `counts`. Returns `None` if
    /// the multiset is too large for this module, or if the counts do not add up to `length`.
    #[inline]
    fn new(counts: &[usize], length: usize) -> Option<(Self, u64)> {
        let (mut left, mut repeats, mut total) = (0, 1, 0);
        for (symbol, &count) in counts.iter().take(8).enumerate() {
            total = count.checked_add(total).filter(|&total| total <= MAX)?;
            left += (EACH_BYTE * count as u64) << (8 * symbol);
            repeats *= FACTORIALS[count];
        }
        (counts.len() <= 8 && total == length).then_some((Self(left), repeats))
    }

    /// Removes one copy of `symbol`, which must be below 8. Returns how many of the remaining
    /// symbols were smaller than it, and how many were equal to it, before the removal.
    #[inline]
    fn take(&mut self, symbol: usize) -> (u64, u64) {
        let (smaller, up_to) = (self.0 << 8 >> (8 * symbol) & 255, self.0 >> (8 * symbol) & 255);
        self.0 = self.0.wrapping_sub(EACH_BYTE << (8 * symbol));
        (smaller, up_to.wrapping_sub(smaller))
    }
}

#[inline]
pub(crate) fn rank(counts: &[usize], symbols: &[usize]) -> Option<u64> {
    let (mut left, repeats) = Left::new(counts, symbols.len())?;
    let (mut scaled, mut equals) = (0, 1);
    for (&symbol, after) in symbols.iter().zip(FACTORIALS[..symbols.len()].iter().rev()) {
        let (smaller, equal) =
            (symbol < 8).then(|| left.take(symbol)).filter(|&(_, equal)| equal > 0)?;
        scaled += smaller * equals * after;
        equals *= equal;
    }
    Some(scaled / repeats)
}

#[inline]
pub(crate) fn unrank(counts: &[usize], rank: u64, symbols: &mut [usize]) -> Option<()> {
    let length = symbols.len();
    let (mut left, repeats) = Left::new(counts, length)?;
    let mut scaled = rank.checked_mul(repeats).filter(|&scaled| scaled < FACTORIALS[length])?;
    let mut equals = 1;
    for (symbol, after) in symbols.iter_mut().zip(FACTORIALS[..length].iter().rev()) {
        let (each, mut ends) = (equals * after, left.0);
        let mut passed = 0;
        for _ in 1..counts.len() {
            passed += usize::from((ends & 255) * each <= scaled);
            ends >>= 8;
        }
        let (smaller, equal) = left.take(passed);
        *symbol = passed;
        scaled -= smaller * each;
        equals *= equal;
    }
    Some(())
}
