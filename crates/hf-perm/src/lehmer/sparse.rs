//! Converts the Lehmer code of `k` elements chosen from a much larger `0..n`, in `O(k log k)` time
//! for any `n`.
//!
//! The Lehmer *digit* of an element is the element minus the number of smaller elements that come
//! before it. Encoding sorts the elements, and tracks their `k` sorted indexes in a `Pool` (a set
//! that counts its unused members). Decoding is divide and conquer, like a merge sort.

use super::{Pool, encode_with};
use alloc::vec::Vec;
use hf_bits::Result;

/// Replaces each element with its digit. If an element is repeated, stops and returns its position.
pub(super) fn encode(elements: &mut [usize]) -> Result<Option<usize>> {
    let mut sorted = elements.to_vec();
    sorted.sort_unstable();
    let mut pool = Pool::new(sorted.len())?;
    Ok(encode_with(elements, |element| {
        let smaller = sorted.partition_point(|&other| other < element);
        let smaller_and_later = pool.take(smaller)?;
        Some(element - (smaller - smaller_and_later))
    }))
}

/// Replaces each digit with its element.
pub(super) fn decode(code: &mut [usize]) {
    for (element, position) in decode_sorted(code, 0) {
        code[position] = element;
    }
}

/// Decodes `code` as if no digits came before it. Returns the pairs `(element, position)`, sorted
/// by element. `start` is the position of `code[0]` in the whole code.
fn decode_sorted(code: &[usize], start: usize) -> Vec<(usize, usize)> {
    if code.len() <= 1 {
        return code.iter().map(|&digit| (digit, start)).collect();
    }
    let (earlier, later) = code.split_at(code.len() / 2);
    let (earlier, later) =
        (decode_sorted(earlier, start), decode_sorted(later, start + earlier.len()));
    // An element of the later half is an index among the values that the earlier half left unused.
    // To get its real value, add the number of earlier elements that it has to skip.
    let (mut merged, mut skipped) = (Vec::with_capacity(code.len()), 0);
    for (element, position) in later {
        while let Some(&taken) = earlier.get(skipped).filter(|taken| taken.0 <= element + skipped) {
            merged.push(taken);
            skipped += 1;
        }
        merged.push((element + skipped, position));
    }
    merged.extend(&earlier[skipped..]);
    merged
}
