//! The pairing function of Rosenberg and Strong, which numbers pairs one square shell at a time.

use crate::shell;
use hf_bits::{Limits, Natural, Ranking, Result};

/// The Rosenberg–Strong pairing (`rosenberg-strong`), which orders pairs by their larger
/// coordinate.
///
/// The rank of `(x, y)` is `m² + m + x − y`, where `m` is the larger of `x` and `y`. The pairs with
/// the same `m` form a *shell*, which is two edges of a square. Within a shell, the order runs from
/// `(0, m)` to the corner `(m, m)`, and then to `(m, 0)`.
///
/// ```
/// use hf_pairing::{Ranking, RosenbergStrong};
///
/// assert_eq!(RosenbergStrong.rank(&(2u64, 0))?, 8);
/// assert_eq!(RosenbergStrong.unrank(&4u64)?, (0, 2));
/// # Ok::<(), hf_pairing::Error>(())
/// ```
///
/// # Errors
/// Every pair and every rank is valid. A call fails only if the rank is too large for its number
/// type, the limits or the memory.
///
/// # Cost
/// One multiplication to rank, and one square root to unrank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RosenbergStrong;

impl Ranking for RosenbergStrong {
    type Value<N: Natural> = (N, N);
    type Input<N: Natural> = (N, N);

    #[inline]
    fn rank_within<N: Natural>(&self, (x, y): &(N, N), limits: &Limits) -> Result<N> {
        let side = x.max(y);
        shell::start(side, limits)?.try_add(&side.try_sub(y)?)?.try_add(x)
    }

    #[inline]
    fn unrank_within<N: Natural>(&self, rank: &N, pair: &mut (N, N), _: &Limits) -> Result<()> {
        let (side, step) = shell::locate(rank)?;
        *pair = if step < side {
            (step, side)
        } else {
            (side.clone(), side.try_add(&side)?.try_sub(&step)?)
        };
        Ok(())
    }
}
