//! The traits for containers that can have the attributes `each`, `len` and `keys`.
//!
//! A `Codec` tells how the values of one field are ranked. Each trait builds the codec of a
//! container from the codecs of its contents. The derive calls `Keys` if a field has `keys`,
//! otherwise `Len` if it has `len`, and otherwise `Each`. The implementations are in the module
//! `shapes`.

use super::Codec;
use core::ops::RangeBounds;
use hf_grammar::Lengths;

/// A container whose contents all have one type.
#[diagnostic::on_unimplemented(
    message = "`each` is for an `Option`, an array, a list, or a set or a map whose keys are ranked and `Ord` or `Hash`; not for `{Self}`",
    label = "put the attribute directly on the field, without `each`; within a tuple or a pointer, use a struct of your own",
    note = "for a generic key, put `#[ranked(bound = \"T: Ranked + Ord\")]` on the type"
)]
pub trait Each: Sized {
    /// The type of the contents. For a map, it is the type of the values.
    type Item;

    /// Returns the codec of the container, with its contents ranked by `item`.
    fn each(item: impl Codec<Self::Item>) -> impl Codec<Self>;
}

/// A container whose length can vary: a list, a set or a map.
#[diagnostic::on_unimplemented(
    message = "`len` is for a list, a `String`, or a set or a map whose keys are ranked and `Ord` or `Hash`; not for `{Self}`",
    label = "for a list within it, write `each(len = …)`",
    note = "for a generic key, put `#[ranked(bound = \"T: Ranked + Ord\")]` on the type"
)]
pub trait Len: Sized {
    /// The type of the contents. For a map, it is the type of the values.
    type Item;

    /// Returns the codec of the container, with its contents ranked by `item` and its length
    /// restricted to `lengths`. `field` is the name for errors.
    fn within(
        item: impl Codec<Self::Item>,
        lengths: Lengths,
        field: &'static str,
    ) -> impl Codec<Self>;
}

/// The range types that `len` accepts.
#[diagnostic::on_unimplemented(
    message = "`len` takes a range of `usize`, not `{Self}`",
    label = "write `N..=N` for one length, or `..=N` for all up to it"
)]
pub trait LenRange: RangeBounds<usize> {}

#[diagnostic::do_not_recommend]
impl<R: RangeBounds<usize>> LenRange for R {}

/// Converts the range of a `len` attribute.
#[inline]
pub fn lengths(range: impl LenRange) -> Lengths {
    Lengths::new(range)
}

/// A map, whose keys can have attributes of their own.
#[diagnostic::on_unimplemented(
    message = "`keys` is for a map, not for `{Self}`",
    label = "for the elements of a set or a list, write `each(…)`",
    note = "for a generic key, put `#[ranked(bound = \"T: Ranked + Ord\")]` on the type"
)]
pub trait Keys: Sized {
    /// The type of the keys.
    type Key;
    /// The type of the values.
    type Item;

    /// Like [`Len::within`], but with the keys ranked by `key`.
    fn keyed(
        key: impl Codec<Self::Key>,
        item: impl Codec<Self::Item>,
        lengths: Lengths,
        field: &'static str,
    ) -> impl Codec<Self>;
}
