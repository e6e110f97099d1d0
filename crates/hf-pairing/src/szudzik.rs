//! Szudzik's "elegant" pairing function, which numbers pairs one square shell at a time.

use crate::shell;
use hf_bits::{Limits, Natural, Ranking, Result};

/// Szudzik's pairing (`szudzik`), which orders pairs by their larger coordinate.
///
/// The rank of `(x, y)` is `y² + x` if `x < y`, and `x² + x + y` otherwise. The pairs with the same
/// larger coordinate form a *shell*, which is two edges of a square. Each shell is finished before
/// the next starts, so the rank of two `b`-bit numbers has at most `2b` bits.
///
/// ```
/// use hf_pairing::{Ranking, Szudzik};
///
/// assert_eq!(Szudzik.rank(&(2u64, 0))?, 6);
/// assert_eq!(Szudzik.unrank(&u64::MAX)?, (0xFFFF_FFFF, 0xFFFF_FFFF));
/// # Ok::<(), hf_pairing::Error>(())
/// ```
///
/// # Errors
/// Every pair and every rank is valid. A call fails only if the rank is too large for its number
/// type, the limits or the memory.
///
/// # Cost
/// One multiplication to rank, and one square root to unrank.
#[doc(alias = "elegant")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Szudzik;

impl Ranking for Szudzik {
    type Value<N: Natural> = (N, N);
    type Input<N: Natural> = (N, N);

    #[inline]
    fn rank_within<N: Natural>(&self, (x, y): &(N, N), limits: &Limits) -> Result<N> {
        let zero = N::default();
        let (side, along) = if x < y { (y, &zero) } else { (x, y) };
        shell::start(side, limits)?.try_add(x)?.try_add(along)
    }

    #[inline]
    fn unrank_within<N: Natural>(&self, rank: &N, pair: &mut (N, N), _: &Limits) -> Result<()> {
        let (side, step) = shell::locate(rank)?;
        *pair = if step < side { (step, side) } else { (side.clone(), step.try_sub(&side)?) };
        Ok(())
    }
}
