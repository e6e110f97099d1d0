//! Tracks the unused elements of `0..n`, to encode or decode a long Lehmer code in `O(log n)` per
//! element. The Lehmer *digit* of an element is the number of unused elements below it.
//!
//! The unused elements are a bit set, stored in 64-bit words. Above the words is a counting tree
//! with 16 children per node. The tree can count the unused elements below a given element, and
//! find the element that has a given count (the "rank" and "select" queries of a bit vector).
#![expect(clippy::cast_possible_truncation, reason = "every count is below `Pool::CAPACITY`")]
#![expect(clippy::inline_always, reason = "the loops are compiled again inside a CPU path")]

use alloc::vec::Vec;
use core::array;
use hf_bits::internal::arch::{Bmi2, Vectors};
use hf_bits::internal::memory;
use hf_bits::{Error, Result};

/// The number of children of a node. Sixteen counts fill one cache line, and a few vector
/// operations update or search them all.
const FANOUT: usize = 16;

/// A node of the tree. Entry `i` is the number of unused elements under the children before child
/// `i`.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Node([u32; FANOUT]);

impl Node {
    /// Records that one element under `child` was used, by subtracting 1 from every later entry.
    #[inline(always)]
    fn remove_from(&mut self, child: usize) {
        /// Sixteen zeros and then sixteen ones. The window that is taken below has zeros up to and
        /// including `child`, and ones after it.
        const STEP: [[u32; FANOUT]; 2] = [[0; FANOUT], [1; FANOUT]];
        let after = &STEP.as_flattened()[FANOUT - 1 - child..][..FANOUT];
        self.0 = array::from_fn(|i| self.0[i].wrapping_sub(after[i]));
    }
}

/// The set of unused elements.
///
/// The last word and the last nodes also count elements from `n` up as unused. Those are above
/// every real element, so they do not change any result.
pub(super) struct Pool {
    /// One bit per element, which is set while the element is unused.
    unused: Vec<u64>,
    /// The levels of the tree, from the parents of the words of `unused` up to the root.
    levels: Vec<Vec<Node>>,
}

impl Pool {
    /// The largest supported `n`. The counts have 32 bits, and are compared as signed numbers.
    pub(super) const CAPACITY: usize = (1 << 31) - 1;

    pub(super) fn new(n: usize) -> Result<Self> {
        if n > Self::CAPACITY {
            return Err(Error::OutOfMemory);
        }
        let mut pool = Self { unused: Vec::new(), levels: Vec::new() };
        // `width` is the number of nodes or words in a level, and `span` is the number of elements
        // under each of them.
        let (mut width, mut span) = (n.div_ceil(64), 64u64);
        memory::resize(&mut pool.unused, width, u64::MAX)?;
        while width > 1 {
            let full =
                Node(array::from_fn(|i| (i as u64 * span).min(Self::CAPACITY as u64) as u32));
            width = width.div_ceil(FANOUT);
            span *= FANOUT as u64;
            pool.levels.push(alloc::vec![full; width]);
        }
        Ok(pool)
    }

    /// Replaces each element with its digit. If an element is repeated, stops and returns its
    /// position.
    pub(super) fn encode(mut self, elements: &mut [usize]) -> Option<usize> {
        Vectors::recompiled(
            #[inline(always)]
            || {
                for (position, element) in elements.iter_mut().enumerate() {
                    let Some(digit) = self.take(*element) else { return Some(position) };
                    *element = digit;
                }
                None
            },
        )
    }

    /// Replaces each digit with its element.
    pub(super) fn decode(mut self, code: &mut [usize]) {
        Vectors::recompiled(
            #[inline(always)]
            || {
                for digit in code {
                    *digit = self.take_nth(*digit);
                }
            },
        );
    }

    /// Marks `element` as used, and returns the number of unused elements below it. Returns `None`
    /// if it was used already.
    #[inline(always)]
    pub(super) fn take(&mut self, element: usize) -> Option<usize> {
        let (mut index, bit) = (element / 64, 1 << (element % 64));
        let word = self.unused[index];
        if word & bit == 0 {
            return None;
        }
        self.unused[index] = word ^ bit;
        let mut below = (word & (bit - 1)).count_ones();
        for level in &mut self.levels {
            let node = &mut level[index / FANOUT];
            below += node.0[index % FANOUT];
            node.remove_from(index % FANOUT);
            index /= FANOUT;
        }
        Some(below as usize)
    }

    /// Finds the unused element that has `below` unused elements below it, marks it as used and
    /// returns it.
    #[inline(always)]
    fn take_nth(&mut self, below: usize) -> usize {
        let (mut index, mut below) = (0, below as u32);
        for level in self.levels.iter_mut().rev() {
            let node = &mut level[index];
            let passed: u32 = node
                .0
                .iter()
                .map(|&before| u32::from(before.cast_signed() > below.cast_signed()))
                .sum();
            let child = (FANOUT - 1 - passed as usize) % FANOUT;
            below -= node.0[child];
            node.remove_from(child);
            index = index * FANOUT + child;
        }
        let bit = nth_one(self.unused[index], below);
        self.unused[index] ^= bit;
        index * 64 + bit.trailing_zeros() as usize
    }
}

/// Returns, as a mask, the set bit of `word` that has `below` set bits below it. It uses PDEP where
/// that is available, and otherwise a binary search.
#[inline(always)]
fn nth_one(word: u64, below: u32) -> u64 {
    if let Some(cpu) = Bmi2::get() {
        return cpu.deposit(1 << below, word);
    }
    let position = [32, 16, 8, 4, 2, 1].iter().fold(0, |position, step| {
        let fits = (word & ((1 << (position + step)) - 1)).count_ones() <= below;
        position + step * u32::from(fits)
    });
    1 << position
}
