//! The pairing that writes one number after the other.

use hf_bits::internal::limbs::low_bits;
use hf_bits::internal::size::concat_lengths;
use hf_bits::{Limits, Natural, Ranking, Result};

/// The pairing by concatenation (`concat`), whose length is the sum of the lengths, plus a logarithm.
///
/// Write `x + 1` and `y + 1` in binary and drop each leading 1, which leaves `a` and `b` bits. With
/// `L = a + b`, the rank is `(L − 1 + a)·`2<sup>`L`</sup>` + 1`, plus those `L` bits, `x`'s first. The
/// other pairings can double the length, and so make nested pairs exponentially long.
///
/// ```
/// use hf_pairing::{Concat, Ranking};
///
/// assert_eq!(Concat.rank(&(8u64, 0))?, 42);
/// assert_eq!(Concat.unrank(&2008u64)?, (0, 470));
/// # Ok::<(), hf_pairing::Error>(())
/// ```
///
/// # Errors
/// Every pair and every rank is valid. Only the size of the rank can fail.
///
/// # Cost
/// Linear in the bits of the rank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Concat;

impl Ranking for Concat {
    type Value<N: Natural> = (N, N);
    type Input<N: Natural> = (N, N);

    #[inline]
    fn rank_within<N: Natural>(&self, (x, y): &(N, N), limits: &Limits) -> Result<N> {
        let ((x, a), (y, b)) = (to_string_of_bits(x)?, to_string_of_bits(y)?);
        let Some(head) = (2 * a + b).checked_sub(1) else { return Ok(N::default()) };
        limits.check_bits::<N>(a + b)?;
        N::from(head).try_shl(a)?.try_add(&x)?.try_shl(b)?.try_add(&y)?.try_add(&1.into())
    }

    #[inline]
    fn unrank_within<N: Natural>(&self, rank: &N, pair: &mut (N, N), _: &Limits) -> Result<()> {
        if *rank == N::default() {
            *pair = Default::default();
            return Ok(());
        }
        let bits = rank.try_sub(&1.into())?;
        let (a, b) =
            concat_lengths(bits.bit_length(), |length| bits.shift_right(length).low_word());
        *pair = (from_string_of_bits(&bits.shift_right(b), a)?, from_string_of_bits(&bits, b)?);
        Ok(())
    }
}

/// The bits of `n + 1` after its leading 1, and how many they are.
#[inline]
fn to_string_of_bits<N: Natural>(n: &N) -> Result<(N, u64)> {
    let next = n.try_add(&1.into())?;
    let length = next.bit_length() - 1;
    Ok((low_bits(&next, length)?, length))
}

/// The inverse, from the lowest `length` of `bits`.
#[inline]
fn from_string_of_bits<N: Natural>(bits: &N, length: u64) -> Result<N> {
    N::from(1).try_shl(length)?.try_sub(&1.into())?.try_add(&low_bits(bits, length)?)
}
