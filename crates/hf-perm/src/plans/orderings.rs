//! Orderings of a multiset: by a table over what is left of it, or computed.

use crate::MultiPermutations;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::arch::OrderingBlocks;
use alloc::{vec, vec::Vec};
use core::hint::select_unpredictable;
use hf_bits::internal::cast::{index, low};
use hf_bits::internal::plan::{Narrow, POISON, Plan, Planned, SharedSlice, rank_as_indexes};
use hf_bits::{Limit, Limits, Result};

/// With ranks in a word, at most this many symbols occur, since 21! is too large.
const MOST_SYMBOLS: usize = 20;

/// More entries than this, half a mebibyte in each table, would miss the cache too often.
const MOST_ENTRIES: u64 = 1 << 16;

#[derive(Clone, Debug, Default)]
pub struct OrderingPlan {
    /// Each symbol that occurs, in ascending order, and how often.
    counts: SharedSlice<(u64, u64)>,
    length: usize,
    last: u64,
    states: Option<States>,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    blocks: Option<OrderingBlocks>,
}

/// A state is the counts that are left, in mixed radix, and is known by where its row starts. A row
/// has an entry for each symbol.
#[derive(Clone, Debug)]
struct States {
    /// The orderings of the state that start with a smaller symbol.
    below: SharedSlice<u64>,
    /// The same, with poison for a symbol that has run out.
    terms: SharedSlice<u64>,
    /// What taking each symbol takes off the state.
    strides: SharedSlice<usize>,
    start: usize,
}

impl States {
    fn new(counts: &[usize], limits: &Limits) -> Option<Self> {
        let (width, mut strides, mut entries) = (counts.len(), Vec::new(), counts.len());
        let most = index(MOST_ENTRIES.min(limits.get(Limit::Elements) / 2));
        for &count in counts {
            strides.push(entries);
            entries = entries.checked_mul(count + 1).filter(|&entries| entries <= most)?;
        }
        let start = entries.checked_sub(width).filter(|_| (1..=256).contains(&width))?;
        let (mut below, mut terms) = (vec![0; entries], vec![POISON; entries]);
        let mut orderings = vec![1; entries / width];
        for state in (width..entries).step_by(width) {
            let mut sum = 0;
            for (symbol, (&stride, &count)) in strides.iter().zip(counts).enumerate() {
                below[state + symbol] = sum;
                if state / stride % (count + 1) > 0 {
                    terms[state + symbol] = sum;
                    sum += orderings[(state - stride) / width];
                }
            }
            orderings[state / width] = sum;
        }
        Some(Self { below: below.into(), terms: terms.into(), strides: strides.into(), start })
    }

    /// `width` is a constant for the usual few symbols, so that the search among them unrolls.
    #[inline(always)]
    fn unrank<E: Narrow>(&self, width: usize, mut rank: u64, symbols: &mut [E]) {
        let (strides, mut state) = (&self.strides[..width], self.start);
        for slot in symbols {
            let below = &self.below[state..][..width];
            let (mut symbol, mut passed, mut stride) = (0, 0, strides[0]);
            for next in 1..width {
                let is_reached = below[next] <= rank;
                symbol += u64::from(is_reached);
                passed = select_unpredictable(is_reached, below[next], passed);
                stride = select_unpredictable(is_reached, strides[next], stride);
            }
            (*slot, rank, state) = (E::truncated(symbol), rank - passed, state - stride);
        }
    }
}

impl OrderingPlan {
    #[inline(always)]
    fn states_for(&self, length: usize) -> Option<&States> {
        self.states.as_ref().filter(|_| length == self.length)
    }

    fn all_left(&self) -> [u64; MOST_SYMBOLS] {
        core::array::from_fn(|place| self.counts.get(place).map_or(0, |&(_, count)| count))
    }
}

/// Of `orderings` of `total` symbols, those that start with one of some `symbols` of them.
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
            // Where the symbol would stand among those left, if they were sorted.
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

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    fn rank_many<E: Narrow>(&self, symbols: &[E], ranks: &mut [u64]) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| blocks.rank(symbols, ranks))
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    fn unrank_many<E: Narrow>(&self, ranks: &[u64], symbols: &mut [E]) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| blocks.unrank(ranks, symbols))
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
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            blocks: OrderingBlocks::new(counts, last),
        }
    }

    fn rank_words(&self, symbols: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, symbols, limits)
    }
}
