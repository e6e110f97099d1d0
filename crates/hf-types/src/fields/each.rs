//! What `each`, `len` and `keys` reach into.

use super::Codec;
use core::ops::RangeBounds;
use hf_grammar::Lengths;

/// A type with contents of one type.
#[diagnostic::on_unimplemented(
    message = "`each` is for an `Option`, an array, a list, or a set or a map whose keys are ranked and `Ord` or `Hash`; not for `{Self}`",
    label = "say it without `each`; within a tuple or a pointer, use a struct of your own",
    note = "for a generic key, put `#[ranked(bound = \"T: Ranked + Ord\")]` on the type"
)]
pub trait Each: Sized {
    /// That of the contents. In a map they are the values.
    type Item;

    /// Itself, with the contents ranked by `item`.
    fn each(item: impl Codec<Self::Item>) -> impl Codec<Self>;
}

/// A list, a set or a map.
#[diagnostic::on_unimplemented(
    message = "`len` is for a list, a `String`, or a set or a map whose keys are ranked and `Ord` or `Hash`; not for `{Self}`",
    label = "for a list within it, write `each(len = …)`",
    note = "for a generic key, put `#[ranked(bound = \"T: Ranked + Ord\")]` on the type"
)]
pub trait Len: Sized {
    /// As in [`Each`].
    type Item;

    /// The same with some lengths, for the field with this name.
    fn within(
        item: impl Codec<Self::Item>,
        lengths: Lengths,
        field: &'static str,
    ) -> impl Codec<Self>;
}

/// What `len` takes.
#[diagnostic::on_unimplemented(
    message = "`len` takes a range of `usize`, not `{Self}`",
    label = "write `N..=N` for one length, or `..=N` for all up to it"
)]
pub trait LenRange: RangeBounds<usize> {}

#[diagnostic::do_not_recommend]
impl<R: RangeBounds<usize>> LenRange for R {}

/// For a field with a `len`.
#[inline]
pub fn lengths(range: impl LenRange) -> Lengths {
    Lengths::new(range)
}

/// A map.
#[diagnostic::on_unimplemented(
    message = "`keys` is for a map, not for `{Self}`",
    label = "for the elements of a set or a list, write `each(…)`",
    note = "for a generic key, put `#[ranked(bound = \"T: Ranked + Ord\")]` on the type"
)]
pub trait Keys: Sized {
    /// That of its keys.
    type Key;
    /// That of its values.
    type Item;

    /// As [`Len::within`], with the keys ranked by `key`.
    fn keyed(
        key: impl Codec<Self::Key>,
        item: impl Codec<Self::Item>,
        lengths: Lengths,
        field: &'static str,
    ) -> impl Codec<Self>;
}
