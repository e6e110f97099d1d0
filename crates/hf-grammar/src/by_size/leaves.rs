//! The sizes of leaves. A leaf's *key* is its plain rank or its zigzag, and its size is the key's length.

use crate::grammar::{Leaf, Sizing};
use hf_bits::{Nat, Natural, Result};

/// The least key of a size.
fn first_key(size: u64) -> Result<Nat> {
    size.checked_sub(1).map_or(Ok(Nat::default()), |zeros| Nat::from(1u64).try_shl(zeros))
}

pub(super) fn count(leaf: &Leaf, size: u64) -> Result<Nat> {
    match (&leaf.count, leaf.sizing) {
        (Some(count), Sizing::Flat) => Ok(if size == 0 { count.clone() } else { Nat::default() }),
        (Some(count), _) if size > count.bit_length() => Ok(Nat::default()),
        (Some(count), _) => first_key(size + 1)?.min(count.clone()) - first_key(size)?,
        (None, _) => first_key(size + 1)? - first_key(size)?,
    }
}

/// The size, and the rank within it.
pub(super) fn rank(leaf: &Leaf, plain: Nat) -> Result<(u64, Nat)> {
    let key = match (&leaf.count, leaf.sizing) {
        (_, Sizing::Flat) => return Ok((0, plain)),
        (Some(count), Sizing::ZigZag) => {
            let twice = plain * 2;
            if twice >= *count { twice - count } else { count - (twice + 1) }?
        }
        _ => plain,
    };
    Ok((key.bit_length(), (&key - first_key(key.bit_length())?)?))
}

/// The inverse.
pub(super) fn unrank(leaf: &Leaf, size: u64, rank: Nat) -> Result<Nat> {
    let key = rank + first_key(size)?;
    Ok(match (&leaf.count, leaf.sizing) {
        (Some(count), Sizing::ZigZag) if (key.low_word() ^ count.low_word()).is_multiple_of(2) => {
            (key + count) >> 1
        }
        (Some(count), Sizing::ZigZag) => (count - key)? >> 1,
        _ => key,
    })
}
