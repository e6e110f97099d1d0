//! A long string, several characters at a time.
//!
//! The strings that leave it within a stride, for an earlier character, are counted in words, by the
//! state that they end the stride in. So the long counts are added once for each state, and not once
//! for each character. Unranking guesses a stride from the leading bits, and then checks it that way.

use crate::automaton::Automaton;
use crate::start::Start;
use alloc::vec::Vec;
use hf_bits::internal::completions::{self, Count, Prefix};
use hf_bits::internal::limbs;
use hf_bits::{Error, Result};

const MOST_STATES: usize = 16;

/// A stride takes at most 64 of them, and the rounding stays far below the rest.
const LEADING_BITS: u64 = 127;

/// Shorter counts are added about as fast as a stride is prepared.
const LEAST_LIMBS: usize = 8;

pub(crate) struct Strides {
    /// The ways to choose so many characters fit a word.
    length: usize,
    /// The source, the target and the width of each.
    edges: Vec<(usize, usize, u64)>,
}

impl Strides {
    /// `None` where the automaton has too many states to gain.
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

    /// Whether they pay from `start` on.
    #[inline]
    fn pay(&self, start: &Start<'_>) -> bool {
        start.completions(start.state).len() >= LEAST_LIMBS.max(self.edges.len() / 2)
    }

    /// Goes on with a stride of `characters`, and adds to `sum` the strings that this passes over.
    fn pass(
        &self,
        start: &mut Start<'_>,
        characters: impl Iterator<Item = usize>,
        sum: &mut Count,
    ) {
        let states = &start.language.automaton.states;
        // They take turns, since a copy would have to wait for the sums that were just stored.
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

    /// The next stride at `rank`, unless that is very near the rank of another.
    fn guess(&self, mut start: Start<'_>, rank: &Count, characters: &mut Vec<usize>) {
        let dropped = limbs::bit_length(start.completions(start.state)) - LEADING_BITS;
        let leading = |count: &[u64]| limbs::two_words_at(count, dropped);
        let mut rank = leading(rank.limbs());
        let step = |_| completions::step_in_words(&mut start, &mut rank, leading);
        characters.clear();
        characters.extend((0..self.length).map_while(step));
    }
}

/// The rank of the `characters` among the strings that they complete `start` to.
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

/// The inverse, which gives `emit` each character.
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
