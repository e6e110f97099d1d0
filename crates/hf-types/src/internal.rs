//! What the derive's output calls. Nothing here is public API, and it may change in any release.

pub use crate::cache::Cache;
pub use crate::fields::conversions::{DefaultFrom, DefaultTo, via_given};
pub use crate::fields::each::{Each, Keys, Len, lengths};
pub use crate::fields::range::{RangeOf, Span, in_range};
pub use crate::fields::values::{Choice, Choices, Shared, among, texts};
pub use crate::fields::with::{BindAny, BindPrepared, Bound, probe};
pub use crate::fields::{Codec, Field, own, own_bounded, own_within, via_into};
pub use crate::finite::{
    Counter, Ends, Form, Formed, NO_BOUNDS, Then, Unfit, Unranked, constant_list, count_of,
    evaluated, narrowed,
};
pub use crate::ordinal::{Ordinal, Places};
pub use crate::shapes::{Shape, pop, push};
pub use crate::stack::boxed;
pub use crate::{Finite, Ranked};
pub use alloc::boxed::Box;
pub use core::option::Option::{self, None, Some};
pub use hf_grammar::{
    Builder, Grammar, Id, Leaf, Lengths, Node, Numbering, Parts, Reader, Sizing, Writer, fitted,
};
pub use once_cell::race::OnceBox as Once;

/// Gives an expression the place of this call, for the compiler's errors.
#[inline]
pub const fn here<T>(value: T) -> T {
    value
}

/// Gives the functions of the variants their one type.
#[inline]
pub fn take_apart_with<T>(
    variant: fn(&T, &mut Writer<'_>) -> Option<()>,
    value: &T,
    tape: &mut Writer<'_>,
) -> Option<()> {
    variant(value, tape)
}

/// As [`take_apart_with`].
#[inline]
pub fn put_together_with<T>(
    variant: fn(&mut Reader<'_>) -> Option<T>,
    tape: &mut Reader<'_>,
) -> Option<T> {
    variant(tape)
}
