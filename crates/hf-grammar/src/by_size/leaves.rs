//! The sizes of leaves, such as integers, in the order by size.
//!
//! A leaf's *plain* rank is its position in ascending order. Its *key* is the plain rank, or for a
//! signed integer its zigzag encoding, which is its position in 0, −1, 1, −2, 2, …. The size of the
//! leaf is the bit length of the key. For example, the keys 4 to 7 have size 3, and the ranks 0 to
//! 3 within that size.
//!
//! There are two exceptions. All the values of a leaf with `Sizing::Flat` have size 0, and a leaf
//! with `Measure::Graded` defines its own sizes.

use crate::grammar::{Leaf, Measure, Sizing};
use hf_bits::{Nat, Natural, Result};

/// Returns the smallest key that has this size.
fn first_key(size: u64) -> Result<Nat> {
    size.checked_sub(1).map_or(Ok(Nat::default()), |zeros| Nat::from(1u64).try_shl(zeros))
}

/// Returns the number of values of `leaf` that have this size.
pub(super) fn count(leaf: &Leaf, measure: &Measure, size: u64) -> Result<Nat> {
    if let Measure::Graded(grading) = measure {
        return grading.smaller(size + 1)? - grading.smaller(size)?;
    }
    match (&leaf.count, leaf.sizing) {
        (Some(count), Sizing::Flat) => Ok(if size == 0 { count.clone() } else { Nat::default() }),
        (Some(count), _) if size > count.bit_length() => Ok(Nat::default()),
        (Some(count), _) => first_key(size + 1)?.min(count.clone()) - first_key(size)?,
        (None, _) => first_key(size + 1)? - first_key(size)?,
    }
}

/// Converts a plain rank to a size and a rank within that size.
pub(super) fn rank(leaf: &Leaf, measure: &Measure, plain: Nat) -> Result<(u64, Nat)> {
    if let Measure::Graded(grading) = measure {
        let size = grading.size_at(&plain)?;
        return Ok((size, (plain - grading.smaller(size)?)?));
    }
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

/// The inverse of `rank`: returns the plain rank.
pub(super) fn unrank(leaf: &Leaf, measure: &Measure, size: u64, rank: Nat) -> Result<Nat> {
    if let Measure::Graded(grading) = measure {
        return Ok(rank + grading.smaller(size)?);
    }
    let key = rank + first_key(size)?;
    Ok(match (&leaf.count, leaf.sizing) {
        (Some(count), Sizing::ZigZag) if (key.low_word() ^ count.low_word()).is_multiple_of(2) => {
            (key + count) >> 1
        }
        (Some(count), Sizing::ZigZag) => (count - key)? >> 1,
        _ => key,
    })
}
