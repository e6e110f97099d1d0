//! Narrowing integer conversions, as named functions that state what happens to the excess bits.

/// The low 64 bits.
#[expect(clippy::cast_possible_truncation, reason = "that is its purpose")]
#[inline]
pub const fn low(double: u128) -> u64 {
    double as u64
}

/// The high 64 bits.
#[inline]
pub const fn high(double: u128) -> u64 {
    (double >> 64) as u64
}

/// Converts a `u64` to an index or a length. It saturates, so that on a 32-bit target a value that
/// is too large makes an allocation or a bounds check fail instead of wrapping around.
#[inline]
pub fn index(word: u64) -> usize {
    usize::try_from(word).unwrap_or(usize::MAX)
}
