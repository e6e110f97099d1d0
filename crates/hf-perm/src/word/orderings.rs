//! Orderings of up to 20 elements, with up to eight symbols. What these refuse goes the general way.
//!
//! If equal symbols were told apart, the rank would be larger by the product of their factorials. That
//! fits a word, and takes no division until the end.

use super::{FACTORIALS, MAX};

const EACH_BYTE: u64 = u64::MAX / 255;

/// In byte `s`, how many of the symbols that are left are at most `s`.
#[derive(Clone, Copy)]
struct Left(u64);

impl Left {
    /// With the product of the factorials of the counts.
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

    /// Takes a symbol below eight. Gives how many were smaller, and how many were equal.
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
