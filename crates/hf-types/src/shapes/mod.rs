//! The hidden trait `Shape`, which is behind `Ranked`, and its implementations for standard types.
//!
//! A `Shape` offers two paths. On the general path, the type describes itself as a grammar, and
//! converts its values to and from a tape, the flat list of tokens that encodes a value.
//! `hf-grammar` then does the numbering, in either order.
//!
//! The *shortcut* is a fast path for the plain order of a finite type whose ranks fit a `u64`. It
//! treats the fields as the digits of a mixed-radix number, in straight-line code with no tape.

mod arrays;
mod leaves;
mod lists;
mod maps;
mod options;
mod pointers;
mod products;
mod reverse;

use crate::cache::Cache;
use crate::stack::is_large;
use alloc::boxed::Box;
use core::cmp::Ordering;
use core::convert::Infallible;
use core::result::Result;
use hf_bits::Natural;
use hf_grammar::{Builder, Id, Reader, Writer};

/// What a type must provide to be ranked. `#[derive(Ranked)]` implements this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be ranked",
    label = "this has no numbering",
    note = "for a type of your own, add `#[derive(Ranked)]`",
    note = "for a float, list its values: `#[ranked(values = [0.1, 0.5])]`; in an `Option` or a list, `each(values = …)`",
    note = "the key of a set or a map also needs `Ord`, or `Eq` and `Hash`",
    note = "for any other type, convert it to a ranked one: `#[ranked(via = TYPE, to = …, from = …)]`"
)]
pub trait Shape: Sized + 'static {
    /// Returns the cache that holds this type's grammar.
    #[must_use]
    fn cache() -> &'static Cache {
        static SHARED: Cache = Cache::new();
        &SHARED
    }

    /// Adds this type to a grammar, and returns its id there.
    fn describe(builder: &mut Builder) -> Id;

    /// Writes this value to `tape`. On failure, returns `None` and leaves the error in `tape`.
    fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()>;

    /// Reads a value from `tape`. This is the inverse of `take_apart`.
    fn put_together(tape: &mut Reader<'_>) -> Option<Self>;

    /// Reads a value into a box. A type that can be large overrides this, so that no copy of the
    /// whole value is on the stack while its fields are read.
    fn put_on_heap(tape: &mut Reader<'_>) -> Option<Box<Self>> {
        Self::put_together(tape).map(Box::new)
    }

    /// Returns whether the shortcut applies: the type contains no pointer or list, and has at most
    /// `proxies` nested `via` conversions.
    #[inline]
    #[must_use]
    fn has_shortcut(_proxies: u8) -> bool {
        false
    }

    /// Returns the number of values, by the shortcut.
    ///
    /// Here and in `push_digit` and `pop_digit`, `None` tells the caller to use the general path.
    /// Pointers and lists always return `None`, so the shortcut never follows a recursive type.
    #[inline]
    #[must_use]
    fn count_in_word() -> Option<u64> {
        None
    }

    /// Appends this value as the lowest digit of a mixed-radix number: returns
    /// `before · count + rank`, with the count of this type and the rank of this value.
    #[inline]
    fn push_digit(&self, _before: u64) -> Option<u64> {
        None
    }

    /// The inverse of `push_digit`: removes the lowest digit from `rank` and returns its value.
    #[inline]
    fn pop_digit(_rank: &mut u64) -> Option<Self> {
        None
    }
}

/// Returns `before · count + digit`, or `None` on overflow. It serves [`Shape::push_digit`].
#[inline]
#[must_use]
pub fn push(before: u64, count: u64, digit: u64) -> Option<u64> {
    before.checked_mul(count)?.checked_add(digit)
}

/// Divides `rank` by `count` in place and returns the remainder, or `None` if `count` is zero. It
/// serves [`Shape::pop_digit`].
#[inline]
pub fn pop(rank: &mut u64, count: u64) -> Option<u64> {
    let digit = rank.checked_rem(count)?;
    *rank /= count;
    Some(digit)
}

/// Unranks by the shortcut. Returns `None` if that does not apply, or if `rank` is out of range.
#[inline]
pub(crate) fn unrank_word<T: Shape>(rank: &impl Natural) -> Option<T> {
    let mut rest = rank.to_word()?;
    T::pop_digit(&mut rest).filter(|_| rest == 0)
}

/// Reads a value into a box, by `put_on_heap` if the type is large.
pub(crate) fn read_boxed<T: Shape>(tape: &mut Reader<'_>) -> Option<Box<T>> {
    if const { is_large::<T>() } {
        T::put_on_heap(tape)
    } else {
        T::put_together(tape).map(Box::new)
    }
}

/// Implements `Shape` for a type by forwarding every method to a `Codec`.
macro_rules! shape_by {
    ($(#[$attribute:meta])? [$($parameters:tt)*] $shaped:ty, $codec:expr) => {
        $(#[$attribute])?
        impl<$($parameters)*> Shape for $shaped {
            fn describe(builder: &mut Builder) -> Id {
                builder.once::<Self>(|builder| Codec::<Self>::describe(&$codec, builder))
            }

            #[inline]
            fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
                $codec.take_apart(self, tape)
            }

            #[inline]
            fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
                $codec.put_together(tape)
            }

            fn put_on_heap(tape: &mut Reader<'_>) -> Option<alloc::boxed::Box<Self>> {
                $codec.put_on_heap(tape)
            }

            #[inline]
            fn has_shortcut(proxies: u8) -> bool {
                Codec::<Self>::has_shortcut(&$codec, proxies)
            }

            #[inline]
            fn count_in_word() -> Option<u64> {
                Codec::<Self>::count_in_word(&$codec)
            }

            #[inline]
            fn push_digit(&self, before: u64) -> Option<u64> {
                $codec.push_digit(self, before)
            }

            #[inline]
            fn pop_digit(rank: &mut u64) -> Option<Self> {
                $codec.pop_digit(rank)
            }
        }
    };
}
use shape_by;

hf_derive::shape_of! { enum Ordering { Less, Equal, Greater } }
hf_derive::shape_of! { enum Result<T, E> { Ok(T), Err(E) } }
hf_derive::shape_of! { enum Infallible {} }
