//! Counts the set partitions whose blocks all have a size within given bounds, for `SetPartitions`.
//!
//! A partition is a restricted growth string: it lists the block of each element, with blocks
//! numbered in order of first use. The ways to finish such a string are counted with an exponential
//! generating function, which is stored as a [`Ways`].
//!
//! Each block that has been started is one of the [`Bins`], and contributes one factor to the
//! function. The blocks that have not been started contribute one more factor together. If `F` is
//! the function of a single block, that factor is `exp(F)` for any number of blocks, or `F^k / k!`
//! for exactly `k`.

use crate::bins::{Bins, Cost, Room, Ways, next_binomial};
use crate::blocks::count_blocks;
use crate::outline::Logarithm;
use alloc::vec::Vec;
use hf_bits::internal::completions::{Choices, Count, Prefix};
use hf_bits::internal::memory;
use hf_bits::{Fault, Limits, Result};

/// The partitions of `0..n` with bounded block sizes, into exactly `k` blocks if `k` is given.
#[derive(Clone, Copy)]
pub(crate) struct BoundedBlocks {
    n: usize,
    k: Option<usize>,
    /// The least and the most elements that a new block takes. The least is at least 1.
    empty: Room,
}

impl BoundedBlocks {
    pub(crate) fn new(n: usize, k: Option<usize>, (least, most): (usize, usize)) -> Self {
        Self { n, k, empty: Room { least, most: most.min(n) } }
    }

    pub(crate) fn is_empty(&self) -> bool {
        !self.can_finish(self.n, Progress::default())
    }

    /// Checks the sizes of the blocks in a valid restricted growth string.
    pub(crate) fn check(&self, list: &[usize], blocks: usize) -> Result<()> {
        memory::with_scratch(blocks, |sizes: &mut [usize]| {
            for (position, &block) in list.iter().enumerate() {
                sizes[block] += 1;
                if sizes[block] > self.empty.most {
                    return Err(Fault::Other("this element makes its block too large").at(position));
                }
            }
            let small = list.iter().position(|&block| sizes[block] < self.empty.least);
            small.map_or(Ok(()), |position| {
                Err(Fault::Other("the block of this element is too small").at(position))
            })
        })
    }

    /// Returns the generating function before any element is placed. At least one partition must
    /// exist.
    ///
    /// It first checks the limit for all the work of the call, which will go on to place
    /// `positions` elements: 0 for counting, or `n` for ranking and unranking.
    fn ways(&self, positions: usize, limits: &Limits) -> Result<Ways> {
        let Self { n, k, empty } = *self;
        let (least, most) = (empty.least as u128, empty.most as u128);
        // Bound the number of different rooms. Blocks of `r` different sizes hold at least 1 + 2 +
        // … + `r` elements, so `r` is at most √(2n). If there is no upper bound on the size, all
        // the blocks that have reached the least size have the same room.
        let rooms = if empty.most < n { most } else { least }.min((2 * n as u128).isqrt()) + 1;
        let factors = k.unwrap_or(1) as u128 + rooms.saturating_mul(positions as u128) / 2;
        let bits = Logarithm::of(k.unwrap_or(n / empty.least)).bits(n);
        Cost { length: n, bits, functions: 3 + rooms, terms: factors.saturating_mul(most) }
            .check(limits)?;

        let mut ways = Ways::of_unbounded(0, n)?;
        for blocks in 1..=k.unwrap_or(0) {
            ways.add_bin(empty);
            ways.0.iter_mut().for_each(|count| count.scale(1, blocks as u64));
        }
        if k.is_none() {
            // Compute `exp(F)`. Given a partition of `i` elements, put a new block in front, which
            // holds the first element and `t` others.
            for i in 0..n {
                let mut term = ways.0[i].clone();
                for t in 0..empty.most.min(n - i) {
                    ways.0[i + t + 1].add(term.limbs(), (t + 1 >= empty.least).into());
                    next_binomial(&mut term, i, t + 1);
                }
            }
        }
        Ok(ways)
    }

    pub(crate) fn count(&self, limits: &Limits) -> Result<Count> {
        Ok(self.ways(0, limits)?.of_longest().clone())
    }

    pub(crate) fn start(&self, limits: &Limits) -> Result<Start> {
        let bins = Bins::new(Vec::new(), self.ways(self.n, limits)?);
        Ok(Start { kind: *self, after_new: self.after_new_block(&bins), bins })
    }

    /// Returns the generating function after the next element starts a new block, or `None` if it
    /// cannot start one.
    fn after_new_block(&self, bins: &Bins) -> Option<Ways> {
        let left = bins.ways.longest().checked_sub(1)?;
        let Some(k) = self.k else {
            let mut ways = Ways(bins.ways.0[..=left].to_vec());
            ways.add_bin(self.empty.less_one());
            return Some(ways);
        };
        let unstarted = Some(k - bins.rooms.len()).filter(|&blocks| blocks > 0)?;
        // Multiply by `unstarted` before dividing out one block's function, because otherwise the
        // quotient would not consist of whole numbers.
        let mut ways = Ways(bins.ways.0.clone());
        ways.0.iter_mut().for_each(|count| count.scale(unstarted as u64, 1));
        Some(ways.after(self.empty))
    }

    /// Whether the `left` remaining elements can complete the started blocks, and fill any further
    /// blocks that are needed.
    fn can_finish(&self, left: usize, progress: Progress) -> bool {
        let (left, Room { least, most }) = (left as u128, self.empty);
        let Some(spare) = left.checked_sub(progress.needed) else { return false };
        let most_new = if least <= most { spare / least as u128 } else { 0 };
        let new =
            self.k.map_or(Some(most_new), |k| (k as u128).checked_sub(progress.blocks as u128));
        new.is_some_and(|new| {
            new <= most_new && (progress.blocks as u128 + new) * most as u128 >= self.n as u128
        })
    }

    /// Steps to the next partition. Moves the last element that can go to a later block, and puts
    /// each element after it in the first block that still allows the partition to be finished.
    pub(crate) fn advance(&self, list: &mut [usize]) -> bool {
        if list.len() != self.n || count_blocks(list).is_err() {
            return false;
        }
        let step = |sizes: &mut [usize]| {
            let mut progress = Progress::default();
            for &block in &*list {
                progress = self.with_element(progress, sizes[block]);
                sizes[block] += 1;
            }
            let first_choice =
                |sizes: &[usize], progress: Progress, position: usize, least: usize| {
                    let fits = |&block: &usize| {
                        let after = self.with_element(progress, sizes[block]);
                        sizes[block] < self.empty.most
                            && self.can_finish(self.n - position - 1, after)
                    };
                    (least..=progress.blocks).find(fits)
                };
            let raised = (0..list.len()).rev().find_map(|position| {
                sizes[list[position]] -= 1;
                progress = self.without_element(progress, sizes[list[position]]);
                Some((position, first_choice(sizes, progress, position, list[position] + 1)?))
            });
            let Some((first, raised)) = raised else { return Ok(false) };
            for (position, block) in list.iter_mut().enumerate().skip(first) {
                let least = if position == first { raised } else { 0 };
                *block = first_choice(sizes, progress, position, least).unwrap_or(0);
                progress = self.with_element(progress, sizes[*block]);
                sizes[*block] += 1;
            }
            Ok(true)
        };
        memory::with_scratch(self.n, step).unwrap_or(false)
    }

    /// Returns the progress after an element joins a block that already has `size` elements.
    fn with_element(&self, Progress { blocks, needed }: Progress, size: usize) -> Progress {
        match size {
            0 => Progress { blocks: blocks + 1, needed: needed + self.empty.least as u128 - 1 },
            _ => Progress { blocks, needed: needed - u128::from(size < self.empty.least) },
        }
    }

    /// The inverse of `with_element`.
    fn without_element(&self, Progress { blocks, needed }: Progress, size: usize) -> Progress {
        match size {
            0 => Progress { blocks: blocks - 1, needed: needed + 1 - self.empty.least as u128 },
            _ => Progress { blocks, needed: needed + u128::from(size < self.empty.least) },
        }
    }
}

/// A summary of the elements that have been placed so far.
#[derive(Clone, Copy, Default)]
struct Progress {
    /// The number of blocks started.
    blocks: usize,
    /// The number of further elements that the started blocks need to reach the least size.
    needed: u128,
}

/// The first elements of a partition. The loops in `hf_bits::internal::completions` extend this
/// prefix to rank and unrank.
pub(crate) struct Start {
    kind: BoundedBlocks,
    bins: Bins,
    /// The result of `after_new_block` for the current state.
    after_new: Option<Ways>,
}

impl Prefix for Start {
    fn is_whole(&self) -> bool {
        self.bins.is_whole()
    }

    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let new = self.after_new.as_ref().map(|ways| ways.of_longest().limbs());
        self.bins.choices().chain(new.map(|ways| Choices::one(self.bins.rooms.len(), ways)))
    }

    fn push(&mut self, block: usize) {
        match self.after_new.take().filter(|_| block == self.bins.rooms.len()) {
            Some(ways) => {
                self.bins.rooms.push(self.kind.empty.less_one());
                self.bins.ways = ways;
                self.bins.look_ahead();
            }
            None => self.bins.push(block),
        }
        self.after_new = self.kind.after_new_block(&self.bins);
    }
}
