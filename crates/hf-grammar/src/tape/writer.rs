//! From a value to its parts.

use super::Parts;
use super::reader::noting;
use crate::budget::{Budget, check_held_bits};
use crate::grammar::{Grammar, Id, Part};
use crate::number::push_limbs;
use hf_bits::internal::cast::index;
use hf_bits::internal::{memory, with_field};
use hf_bits::{Error, Fault, Limit, Limits, Result};

/// Takes a value apart. It follows in the grammar as it goes, so a second pass need not guess again
/// which way each branch went.
#[derive(Debug)]
pub struct Writer<'a> {
    grammar: &'a Grammar,
    parts: Parts<'a>,
    siblings: Siblings<'a>,
    budget: Budget<'a>,
    long_bits: u64,
    /// The limits of this call.
    pub limits: &'a Limits,
    error: Option<Error>,
}

/// The children of one value that are still to come.
#[derive(Clone, Copy, Debug)]
pub struct Siblings<'a> {
    parts: &'a [Id],
    /// 0 where one part is repeated.
    stride: usize,
    /// That of their parent.
    depth: u64,
}

impl<'a> Writer<'a> {
    /// The value that `take_apart` writes.
    ///
    /// # Errors
    /// It is invalid, or over a limit.
    pub fn record(
        grammar: &'a Grammar,
        limits: &'a Limits,
        take_apart: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Result<Parts<'a>> {
        let siblings =
            Siblings { parts: core::slice::from_ref(&grammar.root), stride: 0, depth: 0 };
        let (parts, budget) = (Parts::default(), Budget::new(limits));
        let mut writer =
            Self { grammar, parts, siblings, budget, long_bits: 0, limits, error: None };
        take_apart(&mut writer);
        writer.error.map_or(Ok(writer.parts), Err)
    }

    /// Gives what a step made, or keeps its error for the caller.
    #[inline]
    pub fn note<T>(&mut self, outcome: Result<T>) -> Option<T> {
        noting(&mut self.error, outcome)
    }

    /// Adds the next value, and gives its part and its depth.
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "its result then needs no memory")]
    fn add(&mut self, word: u64) -> Option<(&'a Part, u64)> {
        let part = &self.grammar.parts[self.siblings.parts[0]];
        self.siblings.parts = &self.siblings.parts[self.siblings.stride..];
        let depth = noting(&mut self.error, self.budget.enter(part, self.siblings.depth))?;
        noting(&mut self.error, memory::push(&mut self.parts.values, (part, word)))?;
        Some((part, depth))
    }

    /// Refuses the next value before it is made, if it will be too deep.
    pub fn foresee_depth(&mut self) -> Option<()> {
        let part = &self.grammar.parts[self.siblings.parts[0]];
        self.note(self.budget.depth_of(part, self.siblings.depth)).map(drop)
    }

    /// Starts a product. Like the next two, it gives what [`leave`](Self::leave) takes.
    #[inline]
    pub fn product(&mut self) -> Option<Siblings<'a>> {
        let (part, depth) = self.add(0)?;
        Some(core::mem::replace(
            &mut self.siblings,
            Siblings { parts: part.node.children(), stride: 1, depth },
        ))
    }

    /// Starts a value of an enum.
    #[inline]
    pub fn variant(&mut self, variant: u64) -> Option<Siblings<'a>> {
        let (part, depth) = self.add(variant)?;
        let parts = self.grammar.parts[part.node.children()[index(variant)]].node.children();
        Some(core::mem::replace(&mut self.siblings, Siblings { parts, stride: 1, depth }))
    }

    /// Starts a list, an array or a map.
    pub fn list(&mut self, length: usize) -> Option<Siblings<'a>> {
        self.note(self.limits.check(Limit::Elements, length as u64))?;
        let (part, depth) = self.add(length as u64)?;
        if part.node.lengths().is_some_and(|lengths| !lengths.contains(length as u64)) {
            return self.refuse("the length is outside its `len`", "");
        }
        Some(core::mem::replace(
            &mut self.siblings,
            Siblings { parts: part.node.children(), stride: 0, depth },
        ))
    }

    /// Starts an entry of a map, which is then a key and a value. The entries may come in any order.
    #[inline]
    pub fn entry(&mut self) -> Siblings<'a> {
        let one_of_each = Siblings { stride: 1, ..self.siblings };
        core::mem::replace(&mut self.siblings, one_of_each)
    }

    /// Fails, for a value that the type does not number.
    #[cold]
    pub fn refuse<T>(&mut self, reason: &'static str, field: &'static str) -> Option<T> {
        self.error = Some(Fault::Other(reason).into());
        self.blame(field)
    }

    /// Names the field of a failure, unless that is empty.
    #[cold]
    pub fn blame<T>(&mut self, field: &'static str) -> Option<T> {
        if !field.is_empty() {
            self.error = self.error.take().map(|error| with_field(error, field));
        }
        None
    }

    /// Ends the value that was started last.
    #[inline]
    pub fn leave(&mut self, outer: Siblings<'a>) -> Option<()> {
        self.siblings = outer;
        Some(())
    }

    /// Adds a leaf whose rank is one word.
    #[inline]
    pub fn leaf(&mut self, rank: u64) -> Option<()> {
        self.add(rank).map(drop)
    }

    /// A long leaf. One `Rc` can be shared any number of times, but the limbs of all the leaves are
    /// in the rank too, which bounds them.
    pub fn long_leaf(&mut self, limbs: &[u64]) -> Option<()> {
        self.long_bits += limbs.len().saturating_sub(1) as u64 * 64;
        self.note(check_held_bits(self.long_bits, self.limits))?;
        self.add(self.parts.limbs.len() as u64)?;
        noting(&mut self.error, push_limbs(&mut self.parts.limbs, limbs))
    }
}
