//! Ranks and unranks a long string several characters at a time. Such a block of characters is a
//! *stride*.
//!
//! The basic method adds big integers at every character: for each smaller character, the number of
//! ways to complete a match after it. With strides, `u64` counters track the smaller prefixes that
//! branch off within the stride, grouped by the automaton state in which they end it. Each counter
//! is then multiplied by the completions of its state. So big integers are added once per state and
//! stride, instead of once per edge and character.
//!
//! Unranking guesses the next stride from the leading bits of the rank and of the counts, and
//! checks the guess by ranking it. If the guess is wrong, it decodes that stride one character at a
//! time.
//!
//! A `Start` is the prefix that has been processed so far. A limb is a 64-bit digit of a big
//! integer.

use crate::automaton::Automaton;
use crate::start::Start;
use alloc::vec::Vec;
use hf_bits::internal::completions::{self, Count, Prefix};
use hf_bits::internal::limbs;
use hf_bits::{Error, Result};

/// The maximum number of states of an automaton for which strides are used.
const MOST_STATES: usize = 16;

/// The number of leading bits that a guess uses. A stride consumes at most 64 of them, and the
/// rounding error is far smaller than the rest.
const LEADING_BITS: u64 = 127;

/// The minimum length of a count for which strides are used. Shorter counts can be added about as
/// fast as a stride can be prepared.
const LEAST_LIMBS: usize = 8;

pub(crate) struct Strides {
    /// The number of characters in a stride. It is small enough that the number of paths of this
    /// length from any state fits in a `u64`.
    length: usize,
    /// The source state, the target state and the number of characters of each edge.
    edges: Vec<(usize, usize, u64)>,
}

impl Strides {
    /// Returns `None` if strides would not be faster, as when the automaton has too many states.
    pub(crate) fn new(Automaton { states, .. }: &Automaton) -> Option<Self> {
        let widths = states.iter().map(|state| state.edges.iter().map(|edge| edge.width() as u64));
        let length = u64::MAX.checked_ilog(widths.map(Iterator::sum).max()?)? as usize;
        (states.len() <= length.min(MOST_STATES)).then(|| {
            let edges = states.iter().enumerate().flat_map(|(source, state)| {
                state.edges.iter().map(move |edge| (source, edge.target, edge.width() as u64))
            });
            Self { length, edges: edges.collect() }
        })
    }

    /// Returns whether the counts at `start` are long enough for a stride to be faster.
    #[inline]
    fn pay(&self, start: &Start<'_>) -> bool {
        start.completions(start.state).len() >= LEAST_LIMBS.max(self.edges.len() / 2)
    }

    /// Appends one stride of `characters` to `start`. Adds to `sum` the number of matching strings
    /// that share the old prefix, and have a smaller character where they first differ from the
    /// stride.
    fn pass(
        &self,
        start: &mut Start<'_>,
        characters: impl Iterator<Item = usize>,
        sum: &mut Count,
    ) {
        let states = &start.language.automaton.states;
        // `earlier[state]` counts the smaller prefixes that end in `state`, and `shorter` holds the
        // same counts one character before. The two buffers are swapped, because a copy would stall
        // on the sums that were just stored.
        let [mut earlier, mut shorter] = [&mut [0; MOST_STATES], &mut [0; MOST_STATES]];
        for character in characters {
            (earlier, shorter) = (shorter, earlier);
            earlier.fill(0);
            for &(source, target, width) in &self.edges {
                earlier[target] += shorter[source] * width;
            }
            for edge in &states[start.state].edges {
                let below = character.saturating_sub(edge.first as usize).min(edge.width());
                earlier[edge.target] += below as u64;
            }
            start.push(character);
        }
        (0..states.len()).for_each(|state| sum.add(start.completions(state), earlier[state]));
    }

    /// Writes to `characters` the next stride of the string that has `rank` among the completions
    /// of `start`. The guess can be wrong or short if `rank` is very near the boundary between two
    /// strides.
    fn guess(&self, mut start: Start<'_>, rank: &Count, characters: &mut Vec<usize>) {
        let dropped = limbs::bit_length(start.completions(start.state)) - LEADING_BITS;
        let leading = |count: &[u64]| limbs::two_words_at(count, dropped);
        let mut rank = leading(rank.limbs());
        let step = |_| completions::step_in_words(&mut start, &mut rank, leading);
        characters.clear();
        characters.extend((0..self.length).map_while(step));
    }
}

/// Returns the rank of `characters` among all the completions of `start`.
pub(crate) fn rank(
    strides: Option<&Strides>,
    mut start: Start<'_>,
    mut characters: impl Iterator<Item = usize>,
) -> Count {
    if strides.is_none_or(|strides| !strides.pay(&start)) {
        return completions::rank(start, characters);
    }
    let mut rank = Count::default();
    while let Some(strides) = strides.filter(|strides| strides.pay(&start)) {
        strides.pass(&mut start, characters.by_ref().take(strides.length), &mut rank);
    }
    rank.add(completions::rank(start, characters).limbs(), 1);
    rank
}

/// The inverse of `rank`. Calls `emit` with the code point of each character in turn.
pub(crate) fn unrank(
    strides: Option<&Strides>,
    mut start: Start<'_>,
    mut rank: Count,
    mut emit: impl FnMut(usize),
) -> Result<()> {
    let (mut guess, mut passed) = (Vec::new(), Count::default());
    while let Some(strides) = strides.filter(|strides| strides.pay(&start)) {
        strides.guess(start, &rank, &mut guess);
        let mut end = start;
        passed.set(&[]);
        strides.pass(&mut end, guess.iter().copied(), &mut passed);
        if !guess.is_empty() && !rank.is_below(passed.limbs()) {
            rank.subtract(passed.limbs(), 1);
            if rank.is_below(end.completions(end.state)) {
                guess.iter().copied().for_each(&mut emit);
                start = end;
                continue;
            }
            rank.add(passed.limbs(), 1);
        }
        for _ in 0..strides.length {
            emit(completions::step(&mut start, &mut rank).ok_or(Error::OutOfRange)?);
        }
    }
    completions::unrank(start, rank, |character| {
        emit(character);
        Ok(())
    })
}
