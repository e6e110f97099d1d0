//! From a tape to a value.

use hf_bits::internal::cast::index;
use hf_bits::{Error, Limit, Limits, Result};

/// Puts a value together, from a tape that is within the limits.
#[derive(Debug)]
pub struct Reader<'a> {
    words: &'a [u64],
    /// In the fields that go by a kind, which are leaves to the tape.
    elements: u64,
    /// The limits of this call.
    pub limits: &'a Limits,
    error: Option<Error>,
}

impl<'a> Reader<'a> {
    /// The value that `put_together` reads from the tape `words`.
    ///
    /// # Errors
    /// It noted an error, or the tape holds no such value.
    pub fn replay<T>(
        words: &'a [u64],
        limits: &'a Limits,
        put_together: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Result<T> {
        let mut reader = Self { words, elements: 0, limits, error: None };
        put_together(&mut reader).ok_or_else(|| reader.error.unwrap_or(Error::OutOfRange))
    }

    /// Gives what a step made, or keeps its error for the caller.
    #[inline]
    pub fn note<T>(&mut self, outcome: Result<T>) -> Option<T> {
        noting(&mut self.error, outcome)
    }

    /// The next word.
    #[inline]
    pub fn word(&mut self) -> Option<u64> {
        self.words.split_off_first().copied()
    }

    /// The limbs of the next leaf, which is a long one.
    #[inline]
    pub fn long_leaf(&mut self) -> Option<&'a [u64]> {
        let length = index(self.word()?);
        self.words.split_off(..length)
    }

    /// Counts elements that a leaf stands for.
    ///
    /// # Errors
    /// They are over a limit.
    pub fn count_elements(&mut self, elements: usize) -> Result<()> {
        self.elements += elements as u64;
        self.limits.check(Limit::Elements, elements as u64)?;
        self.limits.check(Limit::Nodes, self.elements)
    }
}

/// What a step gives, and where the error goes if it fails.
#[inline]
pub(super) fn noting<T>(error: &mut Option<Error>, outcome: Result<T>) -> Option<T> {
    outcome.map_err(|found| *error = Some(found)).ok()
}
