//! Builds a Rust value from a tape, the flat list of `u64` tokens that unranking produces.
//!
//! The code for each type reads its own tokens, with parents before their children. To keep the
//! stack frames of that recursion small, a step that fails returns `None` and stores its error in
//! the `Reader`.

use hf_bits::internal::cast::index;
use hf_bits::{Error, Limit, Limits, Result};

/// A cursor over a tape that has already been checked against the limits.
#[derive(Debug)]
pub struct Reader<'a> {
    /// The tokens that have not been read yet.
    words: &'a [u64],
    /// The total that has been passed to `count_elements`.
    elements: u64,
    /// The limits of this call.
    pub limits: &'a Limits,
    error: Option<Error>,
}

impl<'a> Reader<'a> {
    /// Calls `put_together` to read a value from the tape `words`, and returns that value.
    ///
    /// # Errors
    /// If `put_together` returns `None`: the error that it passed to [`note`](Self::note), or
    /// `OutOfRange` if there is no such error.
    pub fn replay<T>(
        words: &'a [u64],
        limits: &'a Limits,
        put_together: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Result<T> {
        let mut reader = Self { words, elements: 0, limits, error: None };
        put_together(&mut reader).ok_or_else(|| reader.error.unwrap_or(Error::OutOfRange))
    }

    /// Returns the value in `outcome`. For an error, stores it for `replay` and returns `None`.
    #[inline]
    pub fn note<T>(&mut self, outcome: Result<T>) -> Option<T> {
        noting(&mut self.error, outcome)
    }

    /// Reads the next token, or returns `None` at the end of the tape.
    #[inline]
    pub fn word(&mut self) -> Option<u64> {
        self.words.split_off_first().copied()
    }

    /// Reads a long leaf, which is stored as its number of limbs (64-bit digits) followed by the
    /// limbs, and returns the limbs.
    #[inline]
    pub fn long_leaf(&mut self) -> Option<&'a [u64]> {
        let length = index(self.word()?);
        self.words.split_off(..length)
    }

    /// Counts the elements of a list that the tape stores as a single leaf, such as a field with
    /// `#[ranked(with = …)]`. The check of the tape could not see these elements.
    ///
    /// # Errors
    /// `OverLimit` if the list is over the limit on elements, or if all such lists together are
    /// over the limit on nodes.
    pub fn count_elements(&mut self, elements: usize) -> Result<()> {
        self.elements += elements as u64;
        self.limits.check(Limit::Elements, elements as u64)?;
        self.limits.check(Limit::Nodes, self.elements)
    }
}

/// Returns the value in `outcome`. For an error, stores it in `error` and returns `None`.
#[inline]
pub(super) fn noting<T>(error: &mut Option<Error>, outcome: Result<T>) -> Option<T> {
    outcome.map_err(|found| *error = Some(found)).ok()
}
