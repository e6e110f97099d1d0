//! The pairing function that concatenates the bits of two numbers.

use hf_bits::internal::limbs::low_bits;
use hf_bits::internal::size::concat_lengths;
use hf_bits::{Limits, Natural, Ranking, Result};

/// The pairing by concatenation (`concat`). The length of a rank in bits is the sum of the lengths
/// of the two numbers, plus about the logarithm of that sum.
///
/// With the other pairings, a rank can be twice as long as the larger number, so the length of
/// nested pairs can grow exponentially with their depth.
///
/// To rank `(x, y)`, write `x + 1` and `y + 1` in binary and drop the leading 1 of each. That
/// leaves a string of `a` bits for `x` and a string of `b` bits for `y`. Join the strings, with
/// that of `x` first, and read the `L = a + b` bits as a number `s`. The rank is
/// `(L − 1 + a)·`2<sup>`L`</sup>` + 1 + s`.
///
/// For example, `(8, 0)` gives the string `001` and the empty string. So `a` and `L` are 3, `s` is
/// 1, and the rank is 5 · 8 + 1 + 1 = 42.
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
/// Every pair and every rank is valid. A call fails only if the rank is too large for its number
/// type, the limits or the memory.
///
/// # Cost
/// Linear in the number of bits of the rank.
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

/// Returns the bits of `n + 1` after its leading 1, and the number of those bits.
#[inline]
fn to_string_of_bits<N: Natural>(n: &N) -> Result<(N, u64)> {
    let next = n.try_add(&1.into())?;
    let length = next.bit_length() - 1;
    Ok((low_bits(&next, length)?, length))
}

/// The inverse of `to_string_of_bits`. It reads only the lowest `length` bits of `bits`.
#[inline]
fn from_string_of_bits<N: Natural>(bits: &N, length: u64) -> Result<N> {
    N::from(1).try_shl(length)?.try_sub(&1.into())?.try_add(&low_bits(bits, length)?)
}
