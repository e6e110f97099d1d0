//! The arithmetic of square shells, which `Szudzik` and `RosenbergStrong` share.
//!
//! A *shell* is the set of pairs whose larger coordinate is `side`. Both pairings give that shell
//! the ranks from `side²` to `(side + 1)² − 1`, and differ only in the order within it.

use hf_bits::{Limits, Natural, Result};

/// Checks that the limits allow a rank of at least `side² / 2`, before the rank is computed.
/// `Cantor` uses this check too. A fixed-width `N` skips it, because its arithmetic reports
/// overflow.
#[inline]
pub(crate) fn check_square<N: Natural>(side: &N, limits: &Limits) -> Result<()> {
    match N::MAX_BITS {
        Some(_) => Ok(()),
        None => limits.check_bits::<N>(2 * side.bit_length().saturating_sub(1)),
    }
}

/// The first rank of a shell.
#[inline]
pub(crate) fn start<N: Natural>(side: &N, limits: &Limits) -> Result<N> {
    check_square(side, limits)?;
    side.try_mul(side)
}

/// Returns the side of the shell that contains `rank`, and the offset of `rank` within that shell.
#[inline]
pub(crate) fn locate<N: Natural>(rank: &N) -> Result<(N, N)> {
    let side = rank.floor_sqrt();
    let step = rank.try_sub(&side.try_mul(&side)?)?;
    Ok((side, step))
}
