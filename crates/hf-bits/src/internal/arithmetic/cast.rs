//! The narrowing conversions, each named for why it is safe.

/// The low half of a double word.
#[expect(clippy::cast_possible_truncation, reason = "that is its purpose")]
#[inline]
pub const fn low(double: u128) -> u64 {
    double as u64
}

/// The high half of a double word.
#[inline]
pub const fn high(double: u128) -> u64 {
    (double >> 64) as u64
}

/// A word as an index or a length. It saturates, so a narrow platform refuses and never wraps.
#[inline]
pub fn index(word: u64) -> usize {
    usize::try_from(word).unwrap_or(usize::MAX)
}
