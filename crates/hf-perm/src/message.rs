//! Bytes hidden in an ordering. The format is stored by users and never changes.

use crate::{Permutations, rank_items, unrank_items};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::size;
use hf_bits::{Fault, Limit, Limits, Nat, Natural, Ranking, Result};

/// Reorders distinct `items` so that their order spells `message`. This hides and does not
/// encrypt: anyone who knows the scheme can read it.
///
/// Messages are numbered by length, then in lexicographic order, and the number is the
/// [`rank_items`] of the ordering. So `l` bytes that read as `m`, big-endian, have the rank
/// (256<sup>`l`</sup> − 1) / 255 + `m`. The cost is that of [`unrank_items`].
///
/// ```
/// use hf_perm::{Limits, hide, reveal};
///
/// let mut cards: Vec<u8> = (1..=52).collect();
/// hide(b"\0meet at noon", &mut cards, &Limits::DEFAULT)?;
/// assert_eq!(reveal(&cards, &Limits::DEFAULT)?, b"\0meet at noon");
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A message longer than [`message_capacity`] is invalid, and so are equal items. After an error,
/// `items` is as it was.
pub fn hide(message: &[u8], items: &mut [impl Ord], limits: &Limits) -> Result<()> {
    limits.check(Limit::Elements, items.len() as u64)?;
    let length = message.len();
    if !fits(length, items.len(), limits)? {
        let capacity = message_capacity(items.len(), limits)?;
        return Err(Fault::Capacity { length, capacity }.into());
    }
    limits.check(Limit::Bits, 8 * length.saturating_sub(1) as u64)?;
    unrank_items(&(first_rank(length)? + Nat::from_be_bytes(message)), items, limits)
}

/// The message that [`hide`] put in the order of `items`.
///
/// The format has no checksum: most orderings spell some message.
///
/// # Errors
/// Equal items are invalid, and so is an ordering that `hide` never gives.
pub fn reveal(items: &[impl Ord], limits: &Limits) -> Result<Vec<u8>> {
    let rank: Nat = rank_items(items, limits)?;
    let length = length_at(&rank);
    if !fits(length, items.len(), limits)? {
        return Err(Fault::Other("no message gives this order of the items").into());
    }
    let mut message = rank.try_sub(&first_rank(length)?)?.to_le_bytes();
    message.resize(length, 0);
    message.reverse();
    Ok(message)
}

/// The most bytes that an ordering of `items` distinct items holds, whatever the bytes are.
///
/// ```
/// assert_eq!(hf_perm::message_capacity(52, &hf_perm::Limits::DEFAULT), Ok(28));
/// ```
///
/// # Errors
/// [`OverLimit`](crate::Error::OverLimit) if the number of orderings is too large to compute.
pub fn message_capacity(items: usize, limits: &Limits) -> Result<usize> {
    let count: Nat = Permutations::of(items).with_limits(*limits).count()?;
    // The first rank past the end belongs to the first length that does not fit whole.
    Ok(length_at(&count) - 1)
}

/// A short message among many items needs no exact count of their orderings.
fn fits(length: usize, items: usize, limits: &Limits) -> Result<bool> {
    let (at_least_bits, _) = size::falling_bits(items as u64, items as u64);
    Ok((length as u64) + 1 < at_least_bits / 8 || length <= message_capacity(items, limits)?)
}

/// The rank of the first message of `length` bytes: in base 256, that many ones.
fn first_rank(length: usize) -> Result<Nat> {
    // Unlike `from_le_bytes`, these refuse what the backend cannot hold.
    Nat::from(1u64).try_shl(8 * length as u64)? / 255
}

/// The length of the message that has this rank.
fn length_at(rank: &Nat) -> usize {
    index(((rank * 255 + 1).bit_length() - 1) / 8)
}
