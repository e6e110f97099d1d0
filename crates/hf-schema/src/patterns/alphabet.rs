//! `Alphabet`, the characters that a string with no pattern may have.

use super::syntax::{Wildcards, class};
use alloc::{format, string::ToString, vec::Vec};
use hf_bits::internal::json::about;
use hf_bits::{Error, Fault, Result};
use hf_strings::internal_dfa::Dfa;

pub(crate) struct Alphabet {
    /// The first character of each range, and the number of characters in earlier ranges.
    ranges: Vec<(char, u64)>,
    pub(crate) count: u64,
    /// The automaton of all the strings of these characters.
    pub(crate) strings: Dfa,
}

impl Alphabet {
    /// Reads a character class that is written as in a pattern.
    pub(crate) fn new(text: &str) -> Result<Self> {
        const NO_CLASS: &str = "an alphabet is one character class, such as [a-z0-9 ]";

        let class = class(text, Wildcards::Printable).ok_or(Fault::Other(NO_CLASS))?;
        let strings = Dfa::matching(&format!("{class}*"), &mut 0).map_err(|error| match error {
            Error::Invalid(why) => {
                about("", "the alphabet cannot be read", why.fault().to_string())
            }
            other => other,
        })?;
        let (mut ranges, mut count) = (Vec::new(), 0);
        for range in strings.first_characters() {
            ranges.push((*range.start(), count));
            count += u64::from(*range.end()) - u64::from(*range.start()) + 1;
        }
        if count == 0 {
            return Err(Fault::Other("the alphabet has no character").into());
        }
        Ok(Self { ranges, count, strings })
    }

    /// Returns the number of characters below `character`, or `None` if it is not in the alphabet.
    pub(crate) fn place(&self, character: char) -> Option<u64> {
        let next = self.ranges.partition_point(|(first, _)| *first <= character);
        let (first, before) = self.ranges[next.checked_sub(1)?];
        let end = self.ranges.get(next).map_or(self.count, |(_, before)| *before);
        Some(before + u64::from(character) - u64::from(first)).filter(|&place| place < end)
    }

    /// The inverse of `place`.
    pub(crate) fn at(&self, place: u64) -> Option<char> {
        let (first, before) = self.ranges[self.ranges.partition_point(|it| it.1 <= place) - 1];
        char::from_u32(u32::try_from(u64::from(first) + place - before).ok()?)
    }
}
