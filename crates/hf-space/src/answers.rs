//! The answers that a user's function gave while a space was built.
//!
//! They take the place of the function afterwards. A function was asked about every configuration
//! of the space, so arguments that have no answer belong to no configuration, and can count as false.
//! That holds in whatever order a later build asks.
//!
//! Python's pickles store the answers as bytes, so that format is fixed. It is a list of records.
//! A record has the position of each argument, in the order in which the parameters were declared,
//! and then the answer. Each of those numbers is in unsigned LEB128.

use crate::interner::Interner;
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Fault, Result};

/// Not public API. What a function said of some arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// It returned something false.
    False = 0,
    /// It returned something true.
    True = 1,
    /// It raised an exception.
    Raised = 2,
}

#[derive(Debug, Default)]
pub(crate) struct Answers {
    arguments: Interner<(), u8>,
    answers: Vec<Answer>,
}

fn encode(positions: &[usize], bytes: &mut Vec<u8>) {
    bytes.clear();
    for &position in positions {
        let mut rest = position;
        while rest >= 0x80 {
            bytes.push(rest.to_le_bytes()[0] | 0x80);
            rest >>= 7;
        }
        bytes.push(rest.to_le_bytes()[0]);
    }
}

impl Answers {
    /// `key` is scratch space.
    pub(crate) fn get(&self, positions: &[usize], key: &mut Vec<u8>) -> Option<Answer> {
        encode(positions, key);
        self.arguments.find((), key).map(|id| self.answers[id as usize])
    }

    /// The stored answer, or else the one that `ask` gives, which is then stored.
    pub(crate) fn get_or_ask(
        &mut self,
        positions: &[usize],
        key: &mut Vec<u8>,
        ask: impl FnOnce() -> Result<Answer>,
    ) -> Result<Answer> {
        match self.get(positions, key) {
            Some(answer) => Ok(answer),
            None => ask().and_then(|answer| self.insert(key, answer).map(|()| answer)),
        }
    }

    fn insert(&mut self, key: &[u8], answer: Answer) -> Result<()> {
        let (_, is_new) = self.arguments.intern((), key)?;
        if is_new { memory::push(&mut self.answers, answer) } else { Ok(()) }
    }

    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let records = self.arguments.lists.ids().zip(&self.answers);
        let record =
            |(id, &answer)| self.arguments.lists.items(id).iter().copied().chain([answer as u8]);
        records.flat_map(record).collect()
    }

    /// Reads the records of a function with `arity` different parameters.
    pub(crate) fn from_bytes(mut bytes: &[u8], arity: usize) -> Result<Self> {
        let mut answers = Self::default();
        while !bytes.is_empty() {
            let mut number_ends = (0..bytes.len()).filter(|&i| bytes[i] < 0x80);
            let end = number_ends.nth(arity).unwrap_or(bytes.len());
            let answer = match bytes.get(end) {
                Some(0) => Answer::False,
                Some(1) => Answer::True,
                Some(2) => Answer::Raised,
                _ => {
                    return Err(Fault::Other("the stored answers of a function are damaged").into());
                }
            };
            answers.insert(&bytes[..end], answer)?;
            bytes = &bytes[end + 1..];
        }
        Ok(answers)
    }
}

impl PartialEq for Answers {
    fn eq(&self, other: &Self) -> bool {
        let same = |(id, answer): (u32, &Answer)| {
            let found = other.arguments.find((), self.arguments.lists.items(id));
            found.is_some_and(|id| other.answers[id as usize] == *answer)
        };
        self.answers.len() == other.answers.len()
            && self.arguments.lists.ids().zip(&self.answers).all(same)
    }
}
