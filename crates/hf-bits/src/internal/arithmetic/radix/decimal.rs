//! Prints a big integer in decimal, for the sizes at which this crate's radix conversion is faster
//! than that of the backend (big-integer library).
//!
//! The number is split into *leaves*, which are digits in base 10^19. This is faster only with
//! vector instructions for multiplication, or with several threads.

use super::{Leaf, base_case, threads, tree};
use crate::Natural;
use crate::internal::cast::index;
use crate::internal::{memory, multiply};
use alloc::{string::String, vec::Vec};
use core::fmt::Write;

/// The most decimal digits that always fit a `u64`.
pub const DIGITS_PER_WORD: u32 = 19;

/// The length, in 64-bit words, from which threads are used. Below it, starting them costs as much
/// as they gain over the backend's own conversion.
const THREADED_WORDS: usize = 4096;

/// Without threads, the number must be this many times as long as `N::VECTOR_BITS`. From that
/// size, this conversion is as fast as GMP's and faster than that of the other backends.
const THRESHOLDS: u64 = 28;

/// Returns the decimal digits of `number`, or `None` if the backend should print it. That is the
/// case if neither vector instructions nor threads would help, or if memory runs out.
pub fn text<N: Natural>(number: &N) -> Option<String> {
    // Each leaf holds at least 63 bits, because 10^19 is above 2^63.
    let words = index(number.bit_length() / 63 + 1);
    let is_shared = words >= THREADED_WORDS && threads::would_start(words);
    if !is_shared && !multiply::pays::<N>(number.bit_length() / THRESHOLDS) {
        return None;
    }
    // Padding with leading zeros makes the two halves equally long at every level of the tree, so
    // that each power of 10^19 is computed only once.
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
