//! Long numbers as decimal text, by the transform or on several threads.

use super::{Leaf, base_case, threads, tree};
use crate::Natural;
use crate::internal::cast::index;
use crate::internal::{memory, multiply};
use alloc::{string::String, vec::Vec};
use core::fmt::Write;

/// The most decimal digits that always fit a `u64`.
pub const DIGITS_PER_WORD: u32 = 19;

/// Below this many words, starting threads takes what they gain over the backend's own conversion.
const THREADED_WORDS: usize = 4096;

/// From so many times the transform's threshold, it is level with GMP's and ahead of the others.
const THRESHOLDS: u64 = 8;

/// The digits of `number`. `None` leaves it to the backend, which is as fast with neither.
pub fn text<N: Natural>(number: &N) -> Option<String> {
    // 10^19 is above 2^63.
    let words = index(number.bit_length() / 63 + 1);
    let is_shared = words >= THREADED_WORDS && threads::would_start(words);
    if !is_shared && !multiply::pays::<N>(number.bit_length() / THRESHOLDS) {
        return None;
    }
    // Zeros in front make the halves equal at every level, so that each weight is computed once.
    let base_cases = words.div_ceil(base_case::LEAVES).next_power_of_two();
    let zero = Leaf { radix: 10u64.pow(DIGITS_PER_WORD), digit: 0 };
    let mut leaves = Vec::new();
    memory::resize(&mut leaves, words.next_multiple_of(base_cases), zero).ok()?;
    threads::run(leaves.len(), || tree::decompose(number, &mut leaves)).ok()?;

    let (mut text, width) = (String::new(), DIGITS_PER_WORD as usize);
    text.try_reserve_exact(words * width).ok()?;
    for leaf in leaves.iter().rev().skip_while(|leaf| leaf.digit == 0) {
        write!(text, "{:01$}", leaf.digit, if text.is_empty() { 0 } else { width }).ok()?;
    }
    Some(text)
}
