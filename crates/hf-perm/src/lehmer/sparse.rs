//! Lehmer codes of `k` elements out of very many, in `O(k log k)` whatever `n` is.

use super::{Pool, encode_with};
use alloc::vec::Vec;
use hf_bits::Result;

/// Replaces each element with its digit. Returns the position of a repeat.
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

/// The elements of `code` as if nothing came before it, ascending, each with its position.
fn decode_sorted(code: &[usize], start: usize) -> Vec<(usize, usize)> {
    if code.len() <= 1 {
        return code.iter().map(|&digit| (digit, start)).collect();
    }
    let (earlier, later) = code.split_at(code.len() / 2);
    let (earlier, later) =
        (decode_sorted(earlier, start), decode_sorted(later, start + earlier.len()));
    // A later element counts only what the earlier half left, so it skips what that half took.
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
