//! The pairing function of Pepis, Kalmár and Robinson.

use hf_bits::internal::{limbs, size};
use hf_bits::{Limits, Natural, Ranking, Result};

/// The Pepis–Kalmár–Robinson pairing (`pepis`), whose rank grows exponentially with `x` and
/// linearly with `y`.
///
/// The rank of `(x, y)` is 2<sup>`x`</sup>`(2y + 1) − 1`. In binary, the rank is the bits of `y`,
/// followed by a zero and then `x` ones.
///
/// ```
/// use hf_pairing::{Pepis, Ranking};
///
/// assert_eq!(Pepis.rank(&(1u64, 10))?, 41);
/// assert_eq!(Pepis.unrank(&u64::MAX)?, (64, 0));
/// # Ok::<(), hf_pairing::Error>(())
/// ```
///
/// # Errors
/// Every pair and every rank is valid. A call fails only if the rank is too large for its number
/// type, the limits or the memory.
///
/// # Cost
/// Linear in the number of bits of the rank.
#[doc(alias = "pepis_J", alias = "pepis_K", alias = "pepis_L")]
#[doc(alias = "haskell2pepis", alias = "pepis2haskell")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pepis;

impl Ranking for Pepis {
    type Value<N: Natural> = (N, N);
    type Input<N: Natural> = (N, N);

    #[inline]
    fn rank_within<N: Natural>(&self, (x, y): &(N, N), limits: &Limits) -> Result<N> {
        let x = size::bit_position(x, limits)?;
        let above = if *y == N::default() { 0 } else { y.bit_length() + 1 };
        limits.check_bits::<N>(x.saturating_add(above))?;
        let ones: N = limbs::build(x, limits, |limbs| {
            limbs.fill(u64::MAX);
            limbs::clear_above(limbs, x);
            Ok(())
        })?;
        y.try_shl(x + 1)?.try_add(&ones)
    }

    #[inline]
    fn unrank_within<N: Natural>(&self, rank: &N, pair: &mut (N, N), _: &Limits) -> Result<()> {
        let x = rank.with_limbs(limbs::trailing_ones);
        *pair = (x.into(), rank.shift_right(x + 1));
        Ok(())
    }
}
