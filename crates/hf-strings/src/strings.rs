//! The public type `Strings`, which ranks and unranks the strings that a regular expression
//! matches.
//!
//! The pattern is parsed (`syntax`) and compiled to a deterministic finite automaton, or DFA
//! (`determinise`). Each matching string is then exactly one path through the DFA. A table
//! (`language`) counts the paths of each length from each state to a match, and gains a row for
//! each length on demand (`growth`).
//!
//! The rank of a string is the number of shorter strings, plus the number of strings of the same
//! length that come before it. The second number is a sum over its characters: at each position,
//! add the completions of every smaller character. `strides` computes that sum, several characters
//! at a time for a long string.

use crate::forecast::Goal;
use crate::growth::Growth;
use crate::language::Language;
use crate::pattern::{Built, Pattern};
use crate::start::Start;
use crate::strides;
use alloc::{string::String, sync::Arc};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Bound, RangeBounds};
use hf_bits::internal::cast::{index, low};
use hf_bits::internal::completions::Count;
use hf_bits::internal::size::Rough;
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};

/// The strings that a regular expression matches in full (`regex:PATTERN` in the `hfrank` command).
///
/// The strings are ordered by their length in characters, and then lexicographically by code point.
/// Each string counts once, however many ways it matches.
///
/// The syntax is that of the regex crate, with some differences. The first four ensure that no rank
/// depends on a version of Unicode:
/// - `\d`, `\w`, `\s`, POSIX classes such as `[[:alpha:]]`, and `(?i)` cover only ASCII.
/// - `.` and every negated class match only printable ASCII, from the space to `~`, even with
///   `(?s)`.
/// - Literals and ranges may use any characters.
/// - `\p{…}` and word boundaries are rejected.
/// - `^` and `$` are accepted at the ends of the pattern, where they have no effect.
/// - `{,n}` means `{0,n}` and `\Z` means `\z`, as in Python.
/// - A pattern may start with any number of look-aheads, `(?=…)` and `(?!…)`, which mean what they
///   do in Python. Inside them, `.` and negated classes cover all of Unicode, because a look-ahead
///   only filters strings. Any other look-around is rejected.
///
/// ```
/// use hf_strings::{Ranking, Strings};
///
/// assert_eq!(Strings::matching("a?a?")?.count(), Ok(3u64));
/// assert_eq!(Strings::matching("[a-z]{1,3}")?.unrank(&1009u64)?, "alv");
/// # Ok::<(), hf_strings::Error>(())
/// ```
///
/// # Errors
/// A string that does not match gives a [`Fault::Syntax`] with the byte offset of the mismatch. The
/// pattern's automaton and its table of counts are each limited by [`Limit::Table`]. The number of
/// characters in a string is limited by [`Limit::Elements`].
///
/// # Cost
/// Ranking or unranking takes `O(e · n)` big-integer additions, where `n` is the number of
/// characters and `e` is the number of edges per state of the automaton. The table must first be
/// built up to length `n`, with one count for each length and state. Later calls reuse it.
#[doc(alias = "regex", alias = "pattern")]
#[derive(Clone)]
pub struct Strings {
    pattern: Arc<Pattern>,
    /// The minimum length in characters. This and `end` are `u128`, because either may be
    /// `usize::MAX + 1`.
    shortest: u128,
    /// The exclusive upper bound on the length, if any.
    end: Option<u128>,
}

impl Strings {
    /// Parses `pattern`. Its automaton is built later, on first use.
    ///
    /// # Errors
    /// An invalid or unsupported pattern gives a [`Fault::Syntax`] with the byte offset of the
    /// mistake. So does a pattern of over 8 MiB, because parsing can take over a hundred times as
    /// much memory as the text.
    pub fn matching(pattern: &str) -> Result<Self> {
        Ok(Self::of_pattern(Arc::new(Pattern::new(pattern)?)))
    }

    pub(crate) fn of_pattern(pattern: Arc<Pattern>) -> Self {
        Self { pattern, shortest: 0, end: None }
    }

    /// Keeps only the strings whose number of characters is in `lengths`, and numbers them from 0.
    ///
    /// With an upper bound there are finitely many, so they can be counted, shuffled and sampled.
    /// The range replaces any lengths that were set before.
    #[must_use]
    pub fn with_lengths(&self, lengths: impl RangeBounds<usize>) -> Self {
        let shortest = match lengths.start_bound() {
            Bound::Included(&least) => least as u128,
            Bound::Excluded(&before) => before as u128 + 1,
            Bound::Unbounded => 0,
        };
        let end = match lengths.end_bound() {
            Bound::Included(&most) => Some(most as u128 + 1),
            Bound::Excluded(&end) => Some(end as u128),
            Bound::Unbounded => None,
        };
        Self { shortest, end, ..self.clone() }
    }

    /// The text of the pattern.
    #[must_use]
    pub fn pattern(&self) -> &str {
        &self.pattern.text
    }

    /// Not public API. A warning, if the pattern may not mean what was intended.
    #[doc(hidden)]
    #[must_use]
    pub fn note(&self) -> Option<String> {
        self.pattern.parsed.as_ref()?.doubt.map(|doubt| doubt.note(self.pattern()))
    }

    fn lengths(&self) -> (u128, Option<u128>) {
        (self.shortest, self.end)
    }

    /// Returns the minimum length and an exclusive upper bound on the length, or `None` if that
    /// range is empty. The upper bound is `None` if the strings can be arbitrarily long.
    ///
    /// Both numbers are clamped to fit a `usize`. That changes no result, because no table can grow
    /// so long.
    #[inline]
    fn span(&self, language: &Language) -> Option<(usize, Option<usize>)> {
        let past_longest = language.automaton.longest.map(|longest| longest as u128 + 1);
        let end = self.end.into_iter().chain(past_longest).min();
        let cut = |length: u128| usize::try_from(length).unwrap_or(usize::MAX);
        let span = (cut(self.shortest).min(usize::MAX - 1), end.map(cut));
        end.is_none_or(|end| self.shortest < end).then_some(span)
    }
}

impl Ranking for Strings {
    type Value<N: Natural> = String;
    type Input<N: Natural> = str;

    fn rank_within<N: Natural>(&self, text: &str, limits: &Limits) -> Result<N> {
        let Built { language, strides } = self.pattern.built(limits)?;
        let length = text.chars().count();
        language.automaton.check(text)?;
        if (length as u128) < self.shortest {
            return Err(
                Fault::Syntax("the string is shorter than the lengths allow").at(text.len())
            );
        }
        if let Some(end) = self.end.filter(|&end| length as u128 >= end) {
            let end = index(low(end));
            let offset = text.char_indices().nth(end.saturating_sub(1)).map_or(0, |(i, _)| i);
            return Err(Fault::Syntax("the string is longer than the lengths allow").at(offset));
        }
        limits.check(Limit::Elements, length as u64)?;
        let mut table = Growth::new(language, Goal::below(length), limits);
        let before = table.shorter(length)?;
        let mut rank = strides::rank(
            strides.as_ref(),
            Start::new(language, length),
            text.chars().map(|c| c as usize),
        );
        rank.add(before, 1);
        rank.subtract(table.shorter(index(low(self.shortest)))?, 1);
        rank.to_natural()
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        text: &mut String,
        limits: &Limits,
    ) -> Result<()> {
        let Built { language, strides } = self.pattern.built(limits)?;
        let (mut length, end) = self.span(language).ok_or(Error::OutOfRange)?;
        let end = end.unwrap_or(usize::MAX);
        let rough = || Rough::of(rank);
        let goal = Goal { string: Some((&rough, length)), ..Goal::below(end) };
        let (mut table, mut rank) = (Growth::new(language, goal, limits), Count::of(rank));
        rank.add(table.shorter(length)?, 1);
        while !rank.is_below(table.reach(length)?.so_far()) {
            length += 1;
            if length == end {
                return Err(Error::OutOfRange);
            }
        }
        limits.check(Limit::Elements, length as u64)?;
        rank.subtract(table.shorter(length)?, 1);
        text.clear();
        text.try_reserve(length).map_err(|_| Error::OutOfMemory)?;
        strides::unrank(strides.as_ref(), Start::new(language, length), rank, |code| {
            text.extend(u32::try_from(code).ok().and_then(char::from_u32));
        })
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        let language = &self.pattern.built(limits)?.language;
        let Some((shortest, end)) = self.span(language) else { return Ok(N::default()) };
        let end = end.ok_or(Error::Infinite)?;
        let mut table = Growth::new(language, Goal::below(end), limits);
        let mut count = Count::new(table.shorter(end)?);
        count.subtract(table.shorter(shortest)?, 1);
        count.to_natural()
    }

    #[inline]
    fn advance<N: Natural>(&self, text: &mut String) -> bool {
        self.pattern.language().and_then(|language| language.advance(text)).is_some()
    }

    #[inline]
    fn run_length<N: Natural>(&self, text: &String) -> u64 {
        self.pattern.language().and_then(|language| language.run_length(text)).unwrap_or(0)
    }

    #[inline]
    fn move_in_run<N: Natural>(&self, text: &mut String, _: u64) {
        if let Some(next) = text.pop().and_then(|last| char::from_u32(u32::from(last) + 1)) {
            text.push(next);
        }
    }
}

impl fmt::Debug for Strings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Strings");
        fields.field("pattern", &self.pattern()).field("lengths", &self.lengths()).finish()
    }
}

/// Two values are equal if they have the same pattern text and the same range of lengths.
impl PartialEq for Strings {
    fn eq(&self, other: &Self) -> bool {
        (self.pattern(), self.lengths()) == (other.pattern(), other.lengths())
    }
}

impl Eq for Strings {}

impl Hash for Strings {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.pattern(), self.lengths()).hash(state);
    }
}
