//! The codec for `#[ranked(range = …)]`, which ranks an integer or a character within a range.
//!
//! The rank of a value is its distance from the start of the range. Distances are measured in
//! *places*, where the place of a value is its index among all the values of its type. A field with
//! no attribute uses the same codec, with a range that covers the whole type.

use super::Codec;
use crate::ordinal::Ordinal;
use crate::shapes::{pop, push};
use core::marker::PhantomData;
use core::ops::{Bound, RangeBounds};
use hf_bits::internal::with_field;
use hf_bits::{Error, Fault, Nat, Natural};
use hf_grammar::{Builder, Id, Leaf, Node, Reader, Sizing, Writer};

/// A range that is valid for a field of type `V`.
///
/// All the requirements are in this one trait, so that any mistake gives the error message below.
#[diagnostic::on_unimplemented(
    message = "this `range` does not fit a field of the type `{V}`",
    label = "`range` is for an integer or a `char`, and its ends need exactly the field's type, as in `0..N as u8`",
    note = "a single number is not a range: write `0..N`",
    note = "in an `Option`, an array or a list, write `each(range = …)`; for a float or any other type, `values = […]`"
)]
pub trait RangeOf<V> {
    /// Converts the range to a `Span`, which can be cached. `field` is the name for errors.
    fn span(self, field: &'static str) -> Span<V>;

    /// Like `span`, but returns an opaque codec.
    fn codec(self, field: &'static str) -> impl Codec<V>;
}

#[diagnostic::do_not_recommend]
impl<V: Ordinal, R: RangeBounds<V>> RangeOf<V> for R {
    fn span(self, field: &'static str) -> Span<V> {
        Span::new(self, field)
    }

    #[inline]
    fn codec(self, field: &'static str) -> impl Codec<V> {
        Span::new(self, field)
    }
}

/// Returns the codec for a field whose `range` is a constant.
#[inline]
pub fn in_range<V>(range: impl RangeOf<V>, field: &'static str) -> impl Codec<V> {
    range.codec(field)
}

/// The codec for the values in a range.
#[derive(Clone, Copy, Debug)]
pub struct Span<V> {
    /// The place of the first value.
    first: u128,
    /// The rank of the last value, or `None` if the range is empty.
    last_rank: Option<u128>,
    sizing: Sizing,
    field: &'static str,
    of: PhantomData<fn() -> V>,
}

impl<V: Ordinal> Span<V> {
    pub(crate) const WHOLE: Self =
        Self { first: 0, last_rank: Some(V::LAST), sizing: V::SIZING, field: "", of: PhantomData };

    /// Whether a rank of this type can be wider than 64 bits.
    const IS_LONG: bool = V::LAST > u64::MAX as u128;

    #[inline]
    fn new(range: impl RangeBounds<V>, field: &'static str) -> Self {
        let first = match range.start_bound() {
            Bound::Included(first) => Some(first.place()),
            Bound::Excluded(before) => before.place().checked_add(1),
            Bound::Unbounded => Some(0),
        };
        let last = match range.end_bound() {
            Bound::Included(last) => Some(last.place()),
            Bound::Excluded(end) => end.place().checked_sub(1),
            Bound::Unbounded => Some(V::LAST),
        };
        let last_rank = first.zip(last).and_then(|(first, last)| last.checked_sub(first));
        Self { first: first.unwrap_or(0), last_rank, sizing: Sizing::Flat, field, of: PhantomData }
    }

    #[inline]
    fn rank(&self, value: V) -> Option<u128> {
        value.place().checked_sub(self.first).filter(|&rank| Some(rank) <= self.last_rank)
    }

    #[cold]
    fn refusal(&self) -> Error {
        with_field(Fault::Other("the value is outside its range").into(), self.field)
    }
}

impl<V: Ordinal> Codec<V> for Span<V> {
    fn describe(&self, builder: &mut Builder) -> Id {
        let count = Some(self.last_rank.map_or_else(Nat::default, |last| Nat::from(last) + 1));
        builder.add(Node::Leaf(Leaf { count, sizing: self.sizing, is_long: Self::IS_LONG }))
    }

    #[inline]
    fn take_apart(&self, value: &V, tape: &mut Writer<'_>) -> Option<()> {
        let rank = tape.note(self.rank(*value).ok_or_else(|| self.refusal()))?;
        if Self::IS_LONG {
            rank.with_limbs(|limbs| tape.long_leaf(limbs))
        } else {
            tape.leaf(rank.low_word())
        }
    }

    #[inline]
    fn put_together(&self, tape: &mut Reader<'_>) -> Option<V> {
        let rank = if Self::IS_LONG {
            u128::from_limbs(tape.long_leaf()?).ok()?
        } else {
            tape.word()?.into()
        };
        // This fails only for a `usize` or an `isize` that is narrower than 64 bits.
        tape.note(V::at(self.first + rank).ok_or(Error::Overflow))
    }

    #[inline]
    fn has_shortcut(&self, _: u8) -> bool {
        true
    }

    #[inline]
    fn count_in_word(&self) -> Option<u64> {
        self.last_rank.map_or(Some(0), |last| last.to_word()?.checked_add(1))
    }

    // If the count does not fit a `u64`, a rank fits only when all the higher digits are zero. The
    // two methods below then treat the whole number as this field's digit.

    #[inline]
    fn push_digit(&self, value: &V, before: u64) -> Option<u64> {
        let digit = self.rank(*value)?.try_into().ok()?;
        match self.count_in_word() {
            Some(count) => push(before, count, digit),
            None => (before == 0).then_some(digit),
        }
    }

    #[inline]
    fn pop_digit(&self, rank: &mut u64) -> Option<V> {
        let digit = match self.count_in_word() {
            Some(count) => pop(rank, count)?,
            None => core::mem::take(rank),
        };
        V::at(self.first + u128::from(digit))
    }
}
