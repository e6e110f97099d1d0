//! Zigzag encoding, which maps signed integers to natural numbers so that they can be paired.

/// Numbers the integers in the order 0, −1, 1, −2, 2, …. An integer `n` becomes `2n` if `n ≥ 0`,
/// and `−2n − 1` otherwise.
///
/// It is a bijection between all of `i64` and all of `u64`, so it cannot fail.
///
/// ```
/// use hf_pairing::{Ranking, Szudzik, unzigzag, zigzag};
///
/// let rank = Szudzik.rank(&(zigzag(-3), zigzag(2)))?;
/// let (x, y) = Szudzik.unrank(&rank)?;
/// assert_eq!((rank, unzigzag(x), unzigzag(y)), (34, -3, 2));
/// # Ok::<(), hf_pairing::Error>(())
/// ```
#[inline]
#[must_use]
pub const fn zigzag(signed: i64) -> u64 {
    (signed << 1 ^ signed >> 63).cast_unsigned()
}

/// The inverse of [`zigzag`].
#[inline]
#[must_use]
pub const fn unzigzag(natural: u64) -> i64 {
    (natural >> 1).cast_signed() ^ -(natural & 1).cast_signed()
}
