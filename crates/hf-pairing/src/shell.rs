//! Square shells: the pairs whose larger coordinate is `side` have the ranks from `side²` on.

use hf_bits::{Limits, Natural, Result};

/// Checks the limits for a rank of at least `side² / 2`. A fixed width needs no check ahead.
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

/// The side of the shell that holds `rank`, and the steps from its start.
#[inline]
pub(crate) fn locate<N: Natural>(rank: &N) -> Result<(N, N)> {
    let side = rank.floor_sqrt();
    let step = rank.try_sub(&side.try_mul(&side)?)?;
    Ok((side, step))
}
