//! Lists in which each element names a bin, and each bin has to get a number of elements within bounds.
//!
//! This counts with exponential generating functions (Flajolet and Sedgewick, *Analytic Combinatorics*,
//! chapter II). A bin that takes from `least` to `most` elements has the function `Σ x^t / t!` over those
//! `t`, and several bins have the product of theirs. Putting an element into a bin replaces that bin's
//! function with its derivative. So the product is carried along a list, and each step divides one factor
//! out and multiplies another in.
//!
//! A function is stored as its coefficients times `j!`, which are the numbers of lists of each length `j`.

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
    /// What is left of it after one more element.
    pub(crate) fn less_one(self) -> Self {
        Self { least: self.least.saturating_sub(1), most: self.most - 1 }
    }
}

/// The number of lists of each length, from 0 up to the elements that are still to come.
pub(crate) struct Ways(pub(crate) Vec<Count>);

/// Turns `C(i + t − 1, t − 1)` times a count into `C(i + t, t)` times it.
pub(crate) fn next_binomial(term: &mut Count, i: usize, t: usize) {
    term.scale((i + t) as u64, t as u64);
}

impl Ways {
    /// For so many bins that take any number of elements.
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

    pub(crate) fn of_longest(&self) -> &Count {
        &self.0[self.longest()]
    }

    /// Adds a bin: a list of `i` elements becomes `C(i + t, t)` lists that have `t` more in the new bin.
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

    /// The ways that are left after one element has gone into one of the bins, which has this room.
    ///
    /// The division is `add_bin` run backwards, and finds each `term` that it added. The derivative of the
    /// bin's function has the same terms, but for one more at its low end and one fewer at its high end.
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

/// The bins that the next element of a list may go into.
pub(crate) struct Bins {
    pub(crate) rooms: Vec<Room>,
    pub(crate) ways: Ways,
    /// The ways after an element in a bin of each room, sorted. Bins that have equal rooms are alike.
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

    pub(crate) fn look_ahead(&mut self) {
        self.after.clear();
        for bin in 0..self.rooms.len() {
            // Room for more than the rest of the list makes no difference.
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

    /// Each bin that is not full.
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

/// The size of the work on one list.
pub(crate) struct Cost {
    pub(crate) length: usize,
    /// No count has more bits.
    pub(crate) bits: u64,
    /// How many functions are held at once.
    pub(crate) functions: u128,
    /// The terms of all the factors that a function is multiplied or divided by.
    pub(crate) terms: u128,
}

impl Cost {
    /// Holds the work to the limit on tables. A step is a word that is held, or 32 operations on words.
    pub(crate) fn check(&self, limits: &Limits) -> Result<()> {
        /// A `Count` takes so many words besides those of a long number.
        const WORDS_OF_A_COUNT: u64 = 10;

        let words = (self.length as u128 + 1) * u128::from(self.bits / 64 + WORDS_OF_A_COUNT);
        let steps = words.saturating_mul(self.functions.saturating_add(self.terms / 32));
        let steps = u64::try_from(steps).unwrap_or(u64::MAX);
        limits.check(Limit::Table, steps).map_err(|_| too_many_steps(limits, Some(steps)))
    }
}
