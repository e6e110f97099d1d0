//! Counts the lists in which each element names a bin, and each bin must be named a bounded number
//! of times.
//!
//! `KMultiPermutations` uses a bin for each distinct element of its multiset, and `SetPartitions`
//! with bounded sizes uses a bin for each block.
//!
//! The counting uses exponential generating functions (Flajolet and Sedgewick, *Analytic
//! Combinatorics*, chapter II). A bin that takes from `least` to `most` elements has the function
//! `Σ x^t / t!`, summed over `t` in `least..=most`. Several bins have the product of their
//! functions. Putting an element into a bin replaces that bin's function with its derivative. So
//! one product is kept while a list is read, and each element divides one factor out and multiplies
//! another in.
//!
//! A function is stored as its coefficients of `x^j` times `j!`, which are the numbers of lists of
//! each length `j`.

use alloc::vec::Vec;
use hf_bits::internal::completions::{Choices, Count, Prefix};
use hf_bits::internal::memory;
use hf_bits::internal::size::too_many_steps;
use hf_bits::{Limit, Limits, Result};

/// How many more elements a bin needs, and how many more it can take.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Room {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Room {
    /// Returns the room that remains after one more element goes into the bin.
    pub(crate) fn less_one(self) -> Self {
        Self { least: self.least.saturating_sub(1), most: self.most - 1 }
    }
}

/// A generating function, stored as the number of lists of each length. The lengths go from 0 up to
/// the number of elements that are still to come.
pub(crate) struct Ways(pub(crate) Vec<Count>);

/// Updates `term` from `c · C(i + t − 1, t − 1)` to `c · C(i + t, t)`, for any count `c`.
pub(crate) fn next_binomial(term: &mut Count, i: usize, t: usize) {
    term.scale((i + t) as u64, t as u64);
}

impl Ways {
    /// Returns the function for `bins` bins that each take any number of elements, for lengths up
    /// to `longest`.
    pub(crate) fn of_unbounded(bins: usize, longest: usize) -> Result<Self> {
        let mut ways: Vec<Count> = memory::zeroed(longest + 1)?;
        ways[0].set(&[1]);
        for length in 1..=longest {
            let (shorter, own) = ways.split_at_mut(length);
            own[0].add(shorter[length - 1].limbs(), bins as u64);
        }
        Ok(Self(ways))
    }

    pub(crate) fn longest(&self) -> usize {
        self.0.len() - 1
    }

    /// The number of lists of the greatest length, which is the number of ways to finish the list.
    pub(crate) fn of_longest(&self) -> &Count {
        &self.0[self.longest()]
    }

    /// Multiplies in the function of one more bin. Each list of `i` elements gives `C(i + t, t)`
    /// lists that have `t` further elements in the new bin.
    pub(crate) fn add_bin(&mut self, room: Room) {
        for i in (0..=self.longest()).rev() {
            let mut term = self.0[i].clone();
            if room.least > 0 {
                self.0[i].set(&[]);
            }
            let most = if term.limbs().is_empty() { 0 } else { room.most.min(self.longest() - i) };
            for t in 1..=most {
                next_binomial(&mut term, i, t);
                self.0[i + t].add(term.limbs(), (t >= room.least).into());
            }
        }
    }

    /// Returns the function after one element has gone into a bin that had the given room.
    ///
    /// This divides by the bin's function and multiplies by its derivative, in one pass. The
    /// division is `add_bin` run backwards, and recovers each `term` that `add_bin` added. The
    /// derivative has the same terms as the bin's function, except for one more at the low end and
    /// one fewer at the high end, so only those two terms change the result.
    pub(crate) fn after(&self, Room { least, most }: Room) -> Self {
        let longest = self.longest();
        let mut after = self.0[..longest].to_vec();
        if least == 0 && most >= longest {
            return Self(after);
        }
        let mut rest = self.0.clone();
        for i in (0..=longest).take_while(|i| i + least <= longest) {
            let mut term = core::mem::take(&mut rest[i + least]);
            if term.limbs().is_empty() {
                continue;
            }
            if least > 0 {
                let mut lower = term.clone();
                lower.scale(least as u64, (i + least) as u64);
                after[i + least - 1].add(lower.limbs(), 1);
            }
            for t in least + 1..=most.min(longest - i) {
                next_binomial(&mut term, i, t);
                rest[i + t].subtract(term.limbs(), 1);
            }
            if most < longest - i {
                after[i + most].subtract(term.limbs(), 1);
            }
        }
        Self(after)
    }
}

/// The state of the bins after the first elements of a list. The loops in
/// `hf_bits::internal::completions` extend this prefix to rank and unrank.
pub(crate) struct Bins {
    pub(crate) rooms: Vec<Room>,
    pub(crate) ways: Ways,
    /// For each distinct room, the function after the next element goes into a bin with that room.
    /// The list is sorted by room. Bins with equal rooms share an entry, because their counts are
    /// equal.
    after: Vec<(Room, Ways)>,
}

impl Bins {
    pub(crate) fn new(rooms: Vec<Room>, ways: Ways) -> Self {
        let mut bins = Self { rooms, ways, after: Vec::new() };
        bins.look_ahead();
        bins
    }

    fn place_of(&self, room: Room) -> Result<usize, usize> {
        self.after.binary_search_by_key(&room, |(room, _)| *room)
    }

    /// Recomputes `after` from `rooms` and `ways`.
    pub(crate) fn look_ahead(&mut self) {
        self.after.clear();
        for bin in 0..self.rooms.len() {
            // Cap the room at the number of elements still to come, because more makes no
            // difference.
            let room = &mut self.rooms[bin];
            room.most = room.most.min(self.ways.longest());
            let room = *room;
            if let (1.., Err(place)) = (room.most, self.place_of(room)) {
                self.after.insert(place, (room, self.ways.after(room)));
            }
        }
    }
}

impl Prefix for Bins {
    fn is_whole(&self) -> bool {
        self.ways.longest() == 0
    }

    /// Yields each bin that is not full, with the number of ways to finish the list after choosing
    /// it.
    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let choice = |(bin, &room)| {
            let place = self.place_of(room).ok()?;
            Some(Choices::one(bin, self.after[place].1.of_longest().limbs()))
        };
        self.rooms.iter().enumerate().filter_map(choice)
    }

    fn push(&mut self, bin: usize) {
        if let Ok(place) = self.place_of(self.rooms[bin]) {
            self.ways = self.after.swap_remove(place).1;
            self.rooms[bin] = self.rooms[bin].less_one();
        }
        self.look_ahead();
    }
}

/// An estimate of the work to count, rank or unrank one list.
pub(crate) struct Cost {
    /// The length of the list.
    pub(crate) length: usize,
    /// An upper bound on the bit length of any count.
    pub(crate) bits: u64,
    /// The number of generating functions that are in memory at once.
    pub(crate) functions: u128,
    /// The total number of terms in all the factors that a function is multiplied or divided by.
    pub(crate) terms: u128,
}

impl Cost {
    /// Checks the work against `Limit::Table`. One step of that limit is one 64-bit word in memory,
    /// or 32 operations on such words.
    pub(crate) fn check(&self, limits: &Limits) -> Result<()> {
        /// The fixed size of a `Count` in words, not including the digits of a large value.
        const WORDS_OF_A_COUNT: u64 = 10;

        let words = (self.length as u128 + 1) * u128::from(self.bits / 64 + WORDS_OF_A_COUNT);
        let steps = words.saturating_mul(self.functions.saturating_add(self.terms / 32));
        let steps = u64::try_from(steps).unwrap_or(u64::MAX);
        limits.check(Limit::Table, steps).map_err(|_| too_many_steps(limits, Some(steps)))
    }
}
