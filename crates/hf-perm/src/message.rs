//! Hides a message of bytes in the order of a list of items, and reads it back.
//!
//! The message is converted to a number, and the items are put in the permutation that has this
//! number as its rank. The format must never change, because users store such orderings.

use crate::{Permutations, rank_items, unrank_items};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::size;
use hf_bits::{Fault, Limit, Limits, Nat, Natural, Ranking, Result};

/// Reorders distinct `items` so that their order encodes `message`.
///
/// This hides the message but does not encrypt it: anyone who knows the scheme can read it.
///
/// Messages are numbered by length, and then in lexicographic order. A message of `l` bytes whose
/// big-endian value is `m` has the number (256<sup>`l`</sup> − 1) / 255 + `m`. The items are put in
/// the order for which [`rank_items`] returns that number. The cost is that of [`unrank_items`].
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
/// `items` is unchanged.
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

/// Returns the message that [`hide`] encoded in the order of `items`.
///
/// The format has no checksum, so most orderings decode to some message.
///
/// # Errors
/// Equal items are invalid, and so is an ordering that `hide` never produces.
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

/// The capacity, in bytes, of an ordering of `items` distinct items. Every message of up to this
/// length fits.
///
/// ```
/// assert_eq!(hf_perm::message_capacity(52, &hf_perm::Limits::DEFAULT), Ok(28));
/// ```
///
/// # Errors
/// [`OverLimit`](crate::Error::OverLimit) if the number of orderings is too large to compute.
pub fn message_capacity(items: usize, limits: &Limits) -> Result<usize> {
    let count: Nat = Permutations::of(items).with_limits(*limits).count()?;
    // `count` is the first rank that is out of range. The message with that rank has the shortest
    // length at which some messages do not fit.
    Ok(length_at(&count) - 1)
}

/// Whether every message of `length` bytes fits an ordering of `items` items. A cheap lower bound
/// is tried first, so a short message among many items does not need the exact factorial.
fn fits(length: usize, items: usize, limits: &Limits) -> Result<bool> {
    let (at_least_bits, _) = size::falling_bits(items as u64, items as u64);
    Ok((length as u64) + 1 < at_least_bits / 8 || length <= message_capacity(items, limits)?)
}

/// The rank of the first message of `length` bytes. In base 256, it is written as `length` ones.
fn first_rank(length: usize) -> Result<Nat> {
    // A shift and a division return an error if the big-integer library cannot hold the number,
    // which `from_le_bytes` would not do.
    Nat::from(1u64).try_shl(8 * length as u64)? / 255
}

/// The length of the message that has this rank.
fn length_at(rank: &Nat) -> usize {
    index(((rank * 255 + 1).bit_length() - 1) / 8)
}
