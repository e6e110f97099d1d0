//! A value with no type: a list of words, parents before their children.
//!
//! An enum has the index of its variant, a list its length, and a product nothing. A leaf has its
//! plain rank: as one word if every rank of it fits one, else as a number of limbs and those limbs.
//!
//! Only these two recurse as deep as a value is. To keep their frames small, a failure is `None`, and
//! the error stays behind.

use crate::shapes::Shape;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Error, Limit, Limits, Result};

/// What a step gives, and where the error goes if it fails.
#[inline]
fn noting<T>(error: &mut Option<Error>, outcome: Result<T>) -> Option<T> {
    outcome.map_err(|found| *error = Some(found)).ok()
}

/// Takes a value apart. Its checks are only those that it cannot leave for later: one `Rc` can be
/// shared any number of times, and a value can be deeper than the stack.
#[derive(Debug)]
pub struct Writer<'a> {
    words: Vec<u64>,
    depth: u64,
    nodes: u64,
    limbs: u64,
    pub(crate) limits: &'a Limits,
    error: Option<Error>,
}

impl<'a> Writer<'a> {
    pub(crate) fn record(value: &impl Shape, limits: &'a Limits) -> Result<Vec<u64>> {
        let mut writer =
            Self { words: Vec::new(), depth: 0, nodes: 0, limbs: 0, limits, error: None };
        value.take_apart(&mut writer);
        writer.error.map_or(Ok(writer.words), Err)
    }

    #[inline]
    pub(crate) fn note<T>(&mut self, outcome: Result<T>) -> Option<T> {
        noting(&mut self.error, outcome)
    }

    #[inline]
    fn count_node(&mut self) -> Option<()> {
        self.nodes += 1;
        self.note(self.limits.check(Limit::Nodes, self.nodes))
    }

    /// Starts a value that has parts.
    #[inline]
    pub fn enter(&mut self) -> Option<()> {
        self.depth += 1;
        self.note(self.limits.check(Limit::Depth, self.depth))?;
        self.count_node()
    }

    /// Ends it.
    #[inline]
    pub fn leave(&mut self) -> Option<()> {
        self.depth -= 1;
        Some(())
    }

    /// The index of a variant, or the length of a list.
    #[inline]
    pub fn mark(&mut self, word: u64) -> Option<()> {
        noting(&mut self.error, memory::push(&mut self.words, word))
    }

    #[inline]
    pub(crate) fn leaf(&mut self, rank: u64) -> Option<()> {
        self.count_node()?;
        self.mark(rank)
    }

    /// The limbs of all the leaves are in the rank too, which bounds them.
    pub(crate) fn long_leaf(&mut self, limbs: &[u64]) -> Option<()> {
        self.limbs += limbs.len().saturating_sub(1) as u64;
        if self.limbs * 64 > Limits::DEFAULT.get(Limit::Bits) {
            self.note(self.limits.check(Limit::Bits, self.limbs * 64))?;
        }
        self.count_node()?;
        noting(&mut self.error, push_limbs(&mut self.words, limbs))
    }
}

pub(crate) fn push_limbs(tape: &mut Vec<u64>, limbs: &[u64]) -> Result<()> {
    memory::reserve(tape, limbs.len() + 1)?;
    tape.push(limbs.len() as u64);
    tape.extend_from_slice(limbs);
    Ok(())
}

/// The limbs of the long leaf at the start of `tape`.
pub(crate) fn limbs_at(tape: &[u64]) -> &[u64] {
    &tape[1..=index(tape[0])]
}

/// Puts a value together, from a tape that is within the limits.
#[derive(Debug)]
pub struct Reader<'a> {
    words: &'a [u64],
    /// In the fields that go by a kind, which are leaves to the tape.
    elements: u64,
    pub(crate) limits: &'a Limits,
    error: Option<Error>,
}

impl<'a> Reader<'a> {
    pub(crate) fn replay<T: Shape>(words: &'a [u64], limits: &'a Limits) -> Result<T> {
        let mut reader = Self { words, elements: 0, limits, error: None };
        T::put_together(&mut reader).ok_or_else(|| reader.error.unwrap_or(Error::OutOfRange))
    }

    #[inline]
    pub(crate) fn note<T>(&mut self, outcome: Result<T>) -> Option<T> {
        noting(&mut self.error, outcome)
    }

    /// The next word.
    #[inline]
    pub fn word(&mut self) -> Option<u64> {
        self.words.split_off_first().copied()
    }

    pub(crate) fn long_leaf(&mut self) -> Option<&'a [u64]> {
        let length = index(self.word()?);
        self.words.split_off(..length)
    }

    pub(crate) fn count_elements(&mut self, elements: usize) -> Result<()> {
        self.elements += elements as u64;
        self.limits.check(Limit::Elements, elements as u64)?;
        self.limits.check(Limit::Nodes, self.elements)
    }
}
