//! The codec for `#[ranked(values = […])]`, which ranks a value by its index in a given list.
//!
//! A value is found by linear search with `==`. The traits in this file each state one requirement
//! of the attribute, so that the compiler reports a mistake with a helpful message.

use super::{Codec, Never};
use crate::shapes::{pop, push};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::with_field;
use hf_bits::{Fault, Nat};
use hf_grammar::{Builder, Id, Leaf, Node, Reader, Sizing, Writer};

/// The list types that `values` accepts.
#[diagnostic::on_unimplemented(
    message = "`values` takes an array, a slice or a `Vec` of `{V}`, not `{Self}`",
    label = "give values of exactly that type; or, for its contents, write `each(values = …)`"
)]
pub trait ListOf<V>: AsRef<[V]> {}

#[diagnostic::do_not_recommend]
impl<V, const LENGTH: usize> ListOf<V> for [V; LENGTH] {}
#[diagnostic::do_not_recommend]
impl<V, const LENGTH: usize> ListOf<V> for &[V; LENGTH] {}
#[diagnostic::do_not_recommend]
impl<V> ListOf<V> for &[V] {}
#[diagnostic::do_not_recommend]
impl<V> ListOf<V> for Vec<V> {}

/// A type that can be made from a string literal, such as `String`.
#[diagnostic::on_unimplemented(
    message = "these `values` are strings, but `{Self}` is not a string type",
    label = "for its contents, write `each(values = …)`"
)]
pub trait Text {
    /// Converts the literal.
    fn of(literal: &'static str) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: From<&'static str>> Text for T {
    fn of(literal: &'static str) -> Self {
        literal.into()
    }
}

/// Converts `values` that are string literals to the type of the field.
pub fn texts<V: Text, const LENGTH: usize>(literals: [&'static str; LENGTH]) -> [V; LENGTH] {
    literals.map(V::of)
}

/// A type that a field with `values` can have.
#[diagnostic::on_unimplemented(
    message = "`values` needs `{Self}` to be `Clone` and `PartialEq`",
    label = "add `#[derive(Clone, PartialEq)]` to it"
)]
pub trait Choice: Clone + PartialEq {}

#[diagnostic::do_not_recommend]
impl<V: Clone + PartialEq> Choice for V {}

/// A type whose `values` can be cached in a `static`.
#[diagnostic::on_unimplemented(
    message = "`values` are kept for all threads, so `{Self}` has to be `Send` and `Sync`",
    label = "for an `Rc`, use an `Arc`; or list the `values` of another type, with `via`"
)]
pub trait Shared {
    /// Always `Self`. If the trait is missing, the compiler cannot resolve this type, and so
    /// reports no further errors about it.
    type Itself;
}

#[diagnostic::do_not_recommend]
impl<V: Send + Sync> Shared for V {
    type Itself = V;
}

// A decoy that never applies. With two impls, the compiler shows the message of `Shared`, and not
// its own message about `Send` or `Sync`.
#[diagnostic::do_not_recommend]
impl<V> Shared for V
where
    [V; 0]: Never,
{
    type Itself = V;
}

/// Returns the codec for a field with `values`.
#[inline]
#[must_use]
pub fn among<V: Choice>(choices: &Choices<V>) -> impl Codec<V> {
    choices
}

/// The `values` of a field.
#[derive(Debug)]
pub struct Choices<V> {
    /// The values, or the reason why `==` cannot tell them apart.
    values: Result<Vec<V>, &'static str>,
    field: &'static str,
}

impl<V> Choices<V> {
    /// Checks and stores the `values` of a field. `field` is the name for errors.
    ///
    /// The bound `V: Choice` is on this function because, on the impl, it would give the compiler's
    /// own error message and not that of `Choice`.
    pub fn new(values: &impl ListOf<V>, field: &'static str) -> Self
    where
        V: Choice,
    {
        let values = values.as_ref();
        let check = |(at, value)| match values.iter().position(|other| other == value) {
            Some(first) if first == at => Ok(()),
            Some(first) if first < at => Err("one of the `values` is repeated"),
            _ => Err("one of the `values` is not equal to itself"),
        };
        Self {
            values: values.iter().enumerate().try_for_each(check).map(|()| values.into()),
            field,
        }
    }
}

impl<V: Choice> Choices<V> {
    #[inline]
    fn rank(&self, value: &V) -> Option<u64> {
        Some(self.values.as_ref().ok()?.iter().position(|other| other == value)? as u64)
    }

    #[inline]
    fn unrank(&self, rank: u64) -> Option<&V> {
        self.values.as_ref().ok()?.get(index(rank))
    }
}

impl<V: Choice> Codec<V> for &Choices<V> {
    fn describe(&self, builder: &mut Builder) -> Id {
        let count = match &self.values {
            Ok(values) => Nat::from(values.len() as u64),
            Err(reason) => {
                return builder.fail(with_field(Fault::Other(reason).into(), self.field));
            }
        };
        builder.add(Node::Leaf(Leaf { count: Some(count), sizing: Sizing::Flat, is_long: false }))
    }

    fn take_apart(&self, value: &V, tape: &mut Writer<'_>) -> Option<()> {
        match self.rank(value) {
            Some(rank) => tape.leaf(rank),
            None => tape.refuse("the value is none of its `values`", self.field),
        }
    }

    fn put_together(&self, tape: &mut Reader<'_>) -> Option<V> {
        self.unrank(tape.word()?).cloned()
    }

    #[inline]
    fn has_shortcut(&self, _: u8) -> bool {
        true
    }

    #[inline]
    fn count_in_word(&self) -> Option<u64> {
        Some(self.values.as_ref().ok()?.len() as u64)
    }

    #[inline]
    fn push_digit(&self, value: &V, before: u64) -> Option<u64> {
        push(before, self.count_in_word()?, self.rank(value)?)
    }

    #[inline]
    fn pop_digit(&self, rank: &mut u64) -> Option<V> {
        self.unrank(pop(rank, self.count_in_word()?)?).cloned()
    }
}
