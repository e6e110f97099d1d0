//! The plan that `MultiPermutations::prepare` builds, for the orderings of a multiset. The elements
//! of the multiset are called *symbols*.
//!
//! The rank is a sum over the positions. Each position adds the number of orderings of the
//! remaining symbols that start with a smaller symbol. The fast path (the `quick_` methods) looks
//! those numbers up in `States`, which has a row for every sub-multiset. The general path (`rank`
//! and `unrank`) computes them in `u128` arithmetic.

use crate::MultiPermutations;
use crate::blocks::OrderingBlocks;
use alloc::{vec, vec::Vec};
use core::hint::select_unpredictable;
use hf_bits::internal::arch::blocks::{rank_blocks, unrank_blocks};
use hf_bits::internal::cast::{index, low};
use hf_bits::internal::plan::{Narrow, POISON, Plan, Planned, SharedSlice, rank_as_indexes};
use hf_bits::{Limit, Limits, Result};

/// The most distinct symbols that can occur. With 21 there would be at least 21! orderings, and the
/// ranks would not fit a `u64`.
const MOST_SYMBOLS: usize = 20;

/// The most entries in each table, which then takes 512 KiB. Larger tables would miss the cache too
/// often.
const MOST_ENTRIES: u64 = 1 << 16;

#[derive(Clone, Debug, Default)]
pub struct OrderingPlan {
    /// Each symbol that occurs, in ascending order, and how often.
    counts: SharedSlice<(u64, u64)>,
    length: usize,
    /// The largest rank.
    last: u64,
    states: Option<States>,
    /// The vector kernel for batches, if the CPU and the counts allow it.
    blocks: Option<OrderingBlocks>,
}

/// The tables of the fast path.
///
/// A *state* is the multiset of symbols that remain. The states are numbered by reading their
/// counts as a mixed-radix number. Each state has a row with one entry per symbol, and the code
/// identifies a state by the index at which its row starts.
#[derive(Clone, Debug)]
struct States {
    /// `below[state + symbol]` is the number of orderings of the state that start with a smaller
    /// symbol.
    below: SharedSlice<u64>,
    /// A copy of `below` that has `POISON` wherever the symbol has run out. `POISON` is larger than
    /// any rank, so an invalid list gives a sum that is out of range.
    terms: SharedSlice<u64>,
    /// For each symbol, the amount to subtract from the state when one copy of the symbol is taken.
    strides: SharedSlice<usize>,
    /// The state in which all the symbols remain.
    start: usize,
    /// Every ordering of each state that has `tail_length` symbols, one symbol to a byte. For such
    /// a state, `below[state]` is the index of its first ordering here.
    tails: SharedSlice<u64>,
}

/// The number of last positions that unranking looks up in one step, for `width` symbols. Each
/// other position has to wait for the one before it. There are at most 2,197 tails.
#[inline(always)]
fn tail_length(width: usize, length: usize) -> usize {
    length.min(match width {
        ..=2 => 8,
        3 => 7,
        4 => 5,
        5..=6 => 4,
        7..=13 => 3,
        _ => 1,
    })
}

impl States {
    /// Builds the tables by dynamic programming, from the empty state up. Returns `None` if they
    /// would be too large.
    fn new(counts: &[usize], limits: &Limits) -> Option<Self> {
        let (width, mut strides, mut entries) = (counts.len(), Vec::new(), counts.len());
        let most = index(MOST_ENTRIES.min(limits.get(Limit::Elements) / 2));
        for &count in counts {
            strides.push(entries);
            entries = entries.checked_mul(count + 1).filter(|&entries| entries <= most)?;
        }
        let start = entries.checked_sub(width).filter(|_| (1..=256).contains(&width))?;
        let (mut below, mut terms) = (vec![0; entries], vec![POISON; entries]);
        let (mut orderings, mut sizes) = (vec![1; entries / width], vec![0; entries / width]);
        for state in (width..entries).step_by(width) {
            let mut sum = 0;
            for (symbol, (&stride, &count)) in strides.iter().zip(counts).enumerate() {
                below[state + symbol] = sum;
                if state / stride % (count + 1) > 0 {
                    terms[state + symbol] = sum;
                    sum += orderings[(state - stride) / width];
                    sizes[state / width] = sizes[(state - stride) / width] + 1;
                }
            }
            orderings[state / width] = sum;
        }
        let (length, mut tails) = (tail_length(width, sizes[start / width]), Vec::new());
        for state in (0..entries).step_by(width).filter(|state| sizes[state / width] == length) {
            below[state] = tails.len() as u64;
            tails.extend((0..orderings[state / width]).map(|rank| {
                let mut bytes = [0u8; 8];
                descend(&below, &strides, (state, rank), &mut bytes[..length]);
                u64::from_le_bytes(bytes)
            }));
        }
        let fits = (2 * entries + tails.len()) as u64 <= limits.get(Limit::Elements);
        let (below, terms, strides, tails) =
            (below.into(), terms.into(), strides.into(), tails.into());
        fits.then_some(Self { below, terms, strides, start, tails })
    }

    /// Fills `symbols` with the ordering of this rank. `width` is the number of entries in a row.
    /// The caller passes a constant for the common small widths, so that the loops unroll.
    #[inline(always)]
    fn unrank<E: Narrow>(&self, width: usize, rank: u64, symbols: &mut [E]) {
        let (head, tail) = symbols.split_at_mut(symbols.len() - tail_length(width, symbols.len()));
        let (state, rank) = descend(&self.below, &self.strides[..width], (self.start, rank), head);
        let bytes = self.tails[index(self.below[state] + rank)].to_le_bytes();
        for (slot, byte) in tail.iter_mut().zip(bytes) {
            *slot = E::truncated(byte.into());
        }
    }
}

/// Fills `symbols` with the start of the ordering that has this rank among those of the state.
/// Returns the state and the rank that are left.
#[inline(always)]
fn descend<E: Narrow>(
    below: &[u64],
    strides: &[usize],
    (mut state, mut rank): (usize, u64),
    symbols: &mut [E],
) -> (usize, u64) {
    for slot in symbols {
        let below = &below[state..][..strides.len()];
        let (mut symbol, mut passed, mut stride) = (0, 0, strides[0]);
        for next in 1..strides.len() {
            let is_reached = below[next] <= rank;
            symbol += u64::from(is_reached);
            passed = select_unpredictable(is_reached, below[next], passed);
            stride = select_unpredictable(is_reached, strides[next], stride);
        }
        (*slot, rank, state) = (E::truncated(symbol), rank - passed, state - stride);
    }
    (state, rank)
}

impl OrderingPlan {
    #[inline(always)]
    fn states_for(&self, length: usize) -> Option<&States> {
        self.states.as_ref().filter(|_| length == self.length)
    }

    /// The initial number of copies of each symbol, indexed like `counts`.
    fn all_left(&self) -> [u64; MOST_SYMBOLS] {
        core::array::from_fn(|place| self.counts.get(place).map_or(0, |&(_, count)| count))
    }
}

/// Of the `orderings` orderings of `total` symbols, the number that start with any of `symbols`
/// given symbols. Copies count separately in both `total` and `symbols`.
#[inline]
fn share(orderings: u128, symbols: u64, total: usize) -> u128 {
    orderings * u128::from(symbols) / total as u128
}

impl Plan for OrderingPlan {
    #[inline(always)]
    fn quick_rank<E: Narrow>(&self, symbols: &[E]) -> Option<u64> {
        let states = self.states_for(symbols.len())?;
        let (mut rank, mut state) = (0, states.start);
        for symbol in symbols {
            let stride = *states.strides.get(index(symbol.word()))?;
            rank += states.terms.get(state.wrapping_add(index(symbol.word())))?;
            state = state.wrapping_sub(stride);
        }
        (rank < POISON).then_some(rank)
    }

    #[inline(always)]
    fn quick_unrank<E: Narrow>(&self, rank: u64, symbols: &mut [E]) -> bool {
        let Some(states) = self.states_for(symbols.len()) else { return false };
        match states.strides.len() {
            2 => states.unrank(2, rank, symbols),
            3 => states.unrank(3, rank, symbols),
            4 => states.unrank(4, rank, symbols),
            width => states.unrank(width, rank, symbols),
        }
        true
    }

    fn rank<E: Narrow>(&self, symbols: &[E]) -> Option<u64> {
        let (mut left, mut orderings, mut rank) = (self.all_left(), u128::from(self.last) + 1, 0);
        for (symbol, total) in symbols.iter().zip((1..=self.length).rev()) {
            let place = self.counts.iter().position(|&(other, _)| other == symbol.word())?;
            rank += share(orderings, left[..place].iter().sum(), total);
            orderings = share(orderings, left[place], total);
            left[place] = left[place].checked_sub(1)?;
        }
        Some(low(rank))
    }

    fn unrank(&self, rank: u64, mut store: impl FnMut(usize, u64)) {
        let (mut left, mut orderings) = (self.all_left(), u128::from(self.last) + 1);
        let mut rank = u128::from(rank);
        for (position, total) in (1..=self.length).rev().enumerate() {
            // `standing` is the index that the next symbol would have if the remaining symbols were
            // sorted.
            let (standing, mut smaller, mut place) = (low(rank * total as u128 / orderings), 0, 0);
            while smaller + left[place] <= standing {
                smaller += left[place];
                place += 1;
            }
            rank -= share(orderings, smaller, total);
            orderings = share(orderings, left[place], total);
            left[place] -= 1;
            store(position, self.counts[place].0);
        }
    }

    fn rank_many<E: Narrow>(&self, symbols: &[E], ranks: &mut [u64]) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| rank_blocks(blocks, symbols, ranks))
    }

    fn unrank_many<E: Narrow>(&self, ranks: &[u64], symbols: &mut [E]) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| unrank_blocks(blocks, ranks, symbols))
    }
}

impl Planned for MultiPermutations {
    type Plan = OrderingPlan;

    fn length(&self) -> usize {
        self.counts().iter().sum()
    }

    fn plan(&self, last: u64, limits: &Limits) -> OrderingPlan {
        let (counts, length) = (self.counts(), Planned::length(self));
        let occurring = (0..).zip(counts).filter(|&(_, &count)| count > 0);
        OrderingPlan {
            counts: occurring.map(|(symbol, &count)| (symbol, count as u64)).collect(),
            length,
            last,
            states: (length <= 64 && last < POISON).then(|| States::new(counts, limits)).flatten(),
            blocks: OrderingBlocks::new(counts, last),
        }
    }

    fn rank_words(&self, symbols: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, symbols, limits)
    }
}
