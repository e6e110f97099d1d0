//! Szudzik's pairing, along the edges of squares.

use crate::shell;
use hf_bits::{Limits, Natural, Ranking, Result};

/// Szudzik's pairing (`szudzik`), which fills one square after another.
///
/// The rank of `(x, y)` is `y² + x` if `x < y`, else `x² + x + y`. So two numbers of `b` bits
/// always have a rank of `2b` bits at most.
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
/// Every pair and every rank is valid. Only the size of the rank can fail.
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
