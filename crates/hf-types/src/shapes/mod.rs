//! What a ranked type gives, and that of each type of the language and its library.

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

/// A description, a destructor and a constructor; and a shortcut for the plain order in a word.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be ranked",
    label = "this has no numbering",
    note = "for a type of your own, add `#[derive(Ranked)]`",
    note = "for a float, list its values: `#[ranked(values = [0.1, 0.5])]`; in an `Option` or a list, `each(values = …)`",
    note = "the key of a set or a map also needs `Ord`, or `Eq` and `Hash`",
    note = "for any other type, convert it to a ranked one: `#[ranked(via = TYPE, to = …, from = …)]`"
)]
pub trait Shape: Sized + 'static {
    /// Where its grammar is kept.
    #[must_use]
    fn cache() -> &'static Cache {
        static SHARED: Cache = Cache::new();
        &SHARED
    }

    /// Adds it to a grammar.
    fn describe(builder: &mut Builder) -> Id;

    /// Writes it to a tape.
    fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()>;

    /// The inverse.
    fn put_together(tape: &mut Reader<'_>) -> Option<Self>;

    /// The same for a large type, with no copy of it on the stack while its parts are read.
    fn put_on_heap(tape: &mut Reader<'_>) -> Option<Box<Self>> {
        Self::put_together(tape).map(Box::new)
    }

    /// Whether the next three reach no pointer or list, and go through at most so many nested proxies.
    #[inline]
    #[must_use]
    fn has_shortcut(_proxies: u8) -> bool {
        false
    }

    /// The count. Here and in the next two, `None` leaves the work to the grammar. A recursive type
    /// has a pointer or a list in it, and those always do.
    #[inline]
    #[must_use]
    fn count_in_word() -> Option<u64> {
        None
    }

    /// `before` times the count, plus its rank.
    #[inline]
    fn push_digit(&self, _before: u64) -> Option<u64> {
        None
    }

    /// The inverse, which leaves `before` in `rank`.
    #[inline]
    fn pop_digit(_rank: &mut u64) -> Option<Self> {
        None
    }
}

/// The arithmetic of [`Shape::push_digit`].
#[inline]
#[must_use]
pub fn push(before: u64, count: u64, digit: u64) -> Option<u64> {
    before.checked_mul(count)?.checked_add(digit)
}

/// The arithmetic of [`Shape::pop_digit`].
#[inline]
pub fn pop(rank: &mut u64, count: u64) -> Option<u64> {
    let digit = rank.checked_rem(count)?;
    *rank /= count;
    Some(digit)
}

#[inline]
pub(crate) fn unrank_word<T: Shape>(rank: &impl Natural) -> Option<T> {
    let mut rest = rank.to_word()?;
    T::pop_digit(&mut rest).filter(|_| rest == 0)
}

/// A value of any size, in a box.
pub(crate) fn read_boxed<T: Shape>(tape: &mut Reader<'_>) -> Option<Box<T>> {
    if const { is_large::<T>() } {
        T::put_on_heap(tape)
    } else {
        T::put_together(tape).map(Box::new)
    }
}

/// The shape of a type that is ranked as this codec says.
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
