//! Ranks arrays, as products of their elements.
//!
//! The codec `Array` does the work, given a codec for the elements. (A codec tells how the values
//! of one field are ranked.) A plain array uses the element type's own numbering, and
//! `#[ranked(each(…))]` supplies another.

use super::lists::{read_elements, write_elements};
use super::{Shape, shape_by};
use crate::fields::each::Each;
use crate::fields::{Codec, own};
use crate::stack::is_large;
use alloc::boxed::Box;
use hf_grammar::{Builder, Id, Node, Reader, Writer};

shape_by!([T: Shape, const LENGTH: usize] [T; LENGTH], Array(own::<T>()));

#[diagnostic::do_not_recommend]
impl<T, const LENGTH: usize> Each for [T; LENGTH] {
    type Item = T;

    #[inline]
    fn each(element: impl Codec<T>) -> impl Codec<Self> {
        Array(element)
    }
}

/// Returns whether an array may use the shortcut, the `u64` fast path, which checks no limits.
///
/// An array of more than 64 elements fits a `u64` only if its element type has a single value.
/// Arrays of zero-sized elements are excluded because they can be nested to exceed any limit.
const fn is_short<T>(length: usize) -> bool {
    length <= 64 && size_of::<T>() > 0
}

struct Array<C>(C);

impl<T, C: Codec<T>, const LENGTH: usize> Codec<[T; LENGTH]> for Array<C> {
    fn describe(&self, builder: &mut Builder) -> Id {
        let element = self.0.describe(builder);
        builder.add_for::<[T; LENGTH]>(Node::Array(element, LENGTH))
    }

    fn take_apart(&self, array: &[T; LENGTH], tape: &mut Writer<'_>) -> Option<()> {
        write_elements(&self.0, (LENGTH, array.iter()), "", tape)
    }

    fn put_together(&self, tape: &mut Reader<'_>) -> Option<[T; LENGTH]> {
        read_elements(&self.0, LENGTH, tape)?.try_into().ok()
    }

    fn put_on_heap(&self, tape: &mut Reader<'_>) -> Option<Box<[T; LENGTH]>> {
        read_elements(&self.0, LENGTH, tape)?.try_into().ok()
    }

    #[inline]
    fn has_shortcut(&self, proxies: u8) -> bool {
        is_short::<T>(LENGTH) && self.0.has_shortcut(proxies)
    }

    #[inline]
    fn count_in_word(&self) -> Option<u64> {
        let length = u32::try_from(LENGTH).ok().filter(|_| is_short::<T>(LENGTH))?;
        self.0.count_in_word()?.checked_pow(length)
    }

    #[inline]
    fn push_digit(&self, array: &[T; LENGTH], before: u64) -> Option<u64> {
        is_short::<T>(LENGTH).then_some(())?;
        array.iter().try_fold(before, |before, element| self.0.push_digit(element, before))
    }

    #[inline]
    fn pop_digit(&self, rank: &mut u64) -> Option<[T; LENGTH]> {
        // The elements are checked too, because an empty array is small even if they are large.
        if const { is_short::<T>(LENGTH) && !is_large::<T>() } {
            pop_elements(&self.0, rank)
        } else {
            None
        }
    }
}

#[inline]
fn pop_elements<T, const LENGTH: usize>(
    codec: &impl Codec<T>,
    rank: &mut u64,
) -> Option<[T; LENGTH]> {
    let mut elements = [const { None }; LENGTH];
    for element in elements.iter_mut().rev() {
        *element = Some(codec.pop_digit(rank)?);
    }
    Some(elements.map(|element| element.expect("each was filled")))
}
