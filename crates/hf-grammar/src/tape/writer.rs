//! Flattens a Rust value into `Parts`, the list of its subvalues that the orders rank.
//!
//! The code for each type reports its value to a `Writer`, with parents before their children. A
//! leaf takes one call. Any other value is opened with `product`, `variant` or `list`, followed by
//! its children, and closed with `leave`. To keep the stack frames of that recursion small, a step
//! that fails returns `None` and stores its error in the `Writer`.

use super::Parts;
use super::reader::noting;
use crate::budget::{Budget, check_held_bits};
use crate::grammar::{Grammar, Id, Part};
use crate::number::push_limbs;
use hf_bits::internal::cast::index;
use hf_bits::internal::{memory, with_field};
use hf_bits::{Error, Fault, Limit, Limits, Result};

/// Records the subvalues of a value, and checks them against the limits.
///
/// It follows the value through the grammar and records the part (the type in the grammar) of each
/// subvalue, so that ranking need not work out again which way each branch went.
#[derive(Debug)]
pub struct Writer<'a> {
    grammar: &'a Grammar,
    parts: Parts<'a>,
    siblings: Siblings<'a>,
    budget: Budget<'a>,
    /// A lower bound on the total bits of the long leaves so far.
    long_bits: u64,
    /// The limits of this call.
    pub limits: &'a Limits,
    error: Option<Error>,
}

/// The position of a `Writer` among the children of one value.
#[derive(Clone, Copy, Debug)]
pub struct Siblings<'a> {
    /// The parts of the children that are still to come.
    parts: &'a [Id],
    /// How far `parts` advances after each child: 1, or 0 where one part repeats, as in a list.
    stride: usize,
    /// The depth of the parent.
    depth: u64,
}

impl<'a> Writer<'a> {
    /// Calls `take_apart` to write a value, and returns the flattened value.
    ///
    /// # Errors
    /// `Invalid` if the value has no rank, and `OverLimit` if it is over a limit.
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

    /// Returns the value in `outcome`. For an error, stores it for `record` and returns `None`.
    #[inline]
    pub fn note<T>(&mut self, outcome: Result<T>) -> Option<T> {
        noting(&mut self.error, outcome)
    }

    /// Records the next subvalue with its token `word`, and returns its part and its depth.
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "its result then needs no memory")]
    fn add(&mut self, word: u64) -> Option<(&'a Part, u64)> {
        let part = &self.grammar.parts[self.siblings.parts[0]];
        self.siblings.parts = &self.siblings.parts[self.siblings.stride..];
        let depth = noting(&mut self.error, self.budget.enter(part, self.siblings.depth))?;
        noting(&mut self.error, memory::push(&mut self.parts.values, (part, word)))?;
        Some((part, depth))
    }

    /// Fails if the next subvalue would be over the limit on depth. This lets a caller check before
    /// it constructs a large value.
    pub fn foresee_depth(&mut self) -> Option<()> {
        let part = &self.grammar.parts[self.siblings.parts[0]];
        self.note(self.budget.depth_of(part, self.siblings.depth)).map(drop)
    }

    /// Opens a product. Pass the result to [`leave`](Self::leave) after writing the fields.
    #[inline]
    pub fn product(&mut self) -> Option<Siblings<'a>> {
        let (part, depth) = self.add(0)?;
        Some(core::mem::replace(
            &mut self.siblings,
            Siblings { parts: part.node.children(), stride: 1, depth },
        ))
    }

    /// Opens the variant of an enum that has this index. Pass the result to [`leave`](Self::leave)
    /// after writing the fields.
    #[inline]
    pub fn variant(&mut self, variant: u64) -> Option<Siblings<'a>> {
        let (part, depth) = self.add(variant)?;
        let parts = self.grammar.parts[part.node.children()[index(variant)]].node.children();
        Some(core::mem::replace(&mut self.siblings, Siblings { parts, stride: 1, depth }))
    }

    /// Opens a list, an array or a map, and fails if its `length` is not allowed. Pass the result
    /// to [`leave`](Self::leave) after writing the elements.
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

    /// Opens an entry of a map. Pass the result to [`leave`](Self::leave) after writing the key and
    /// the value. The entries may come in any order.
    #[inline]
    pub fn entry(&mut self) -> Siblings<'a> {
        let one_of_each = Siblings { stride: 1, ..self.siblings };
        core::mem::replace(&mut self.siblings, one_of_each)
    }

    /// Fails with an `Invalid` error that gives `reason` and names `field`. This is for a value
    /// that has no rank, such as a skipped variant.
    #[cold]
    pub fn refuse<T>(&mut self, reason: &'static str, field: &'static str) -> Option<T> {
        self.error = Some(Fault::Other(reason).into());
        self.blame(field)
    }

    /// Adds the name `field` to the stored error, unless the name is empty. Always returns `None`.
    #[cold]
    pub fn blame<T>(&mut self, field: &'static str) -> Option<T> {
        if !field.is_empty() {
            self.error = self.error.take().map(|error| with_field(error, field));
        }
        None
    }

    /// Closes the value that was opened last. `outer` is the result of the call that opened it.
    #[inline]
    pub fn leave(&mut self, outer: Siblings<'a>) -> Option<()> {
        self.siblings = outer;
        Some(())
    }

    /// Writes a leaf whose rank is a single `u64`.
    #[inline]
    pub fn leaf(&mut self, rank: u64) -> Option<()> {
        self.add(rank).map(drop)
    }

    /// Writes a long leaf, whose rank is given as limbs (64-bit digits).
    ///
    /// A value that takes little memory can have any number of long leaves, by sharing one `Rc`.
    /// All their limbs end up in the rank, so their total is checked against the limit on bits.
    pub fn long_leaf(&mut self, limbs: &[u64]) -> Option<()> {
        self.long_bits += limbs.len().saturating_sub(1) as u64 * 64;
        self.note(check_held_bits(self.long_bits, self.limits))?;
        self.add(self.parts.limbs.len() as u64)?;
        noting(&mut self.error, push_limbs(&mut self.parts.limbs, limbs))
    }
}
