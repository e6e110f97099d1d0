//! Ranks the list types: `Vec`, `VecDeque`, `String`, and a slice or `str` in a `Box`, `Rc` or
//! `Arc`.
//!
//! A string is a list of `char`. This file only converts a list to and from a tape, the flat list
//! of tokens that encodes a value, and `hf-grammar` does the numbering. A `Codec` tells how the
//! elements are converted, which the attribute `each` can change.

use super::Shape;
use crate::fields::each::{Each, Len};
use crate::fields::{Codec, Own, own};
use crate::finite::{Form, Formed};
use crate::stack::{apart, is_large};
use alloc::{boxed::Box, collections::VecDeque, rc::Rc, string::String, sync::Arc, vec::Vec};
use core::borrow::Borrow;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_grammar::{Builder, Id, Lengths, Node, Reader, Writer};

/// Writes a list or an array. If its length is not allowed, the error names `field`.
pub(super) fn write_elements<T>(
    codec: &impl Codec<T>,
    (length, elements): (usize, impl Iterator<Item: Borrow<T>>),
    field: &'static str,
    tape: &mut Writer<'_>,
) -> Option<()> {
    let outer = tape.list(length).or_else(|| tape.blame(field))?;
    for element in elements {
        codec.take_apart(element.borrow(), tape)?;
    }
    tape.leave(outer)
}

/// Reads `length` elements. Large elements go through the heap, to save stack space.
pub(super) fn read_elements<T>(
    codec: &impl Codec<T>,
    length: usize,
    tape: &mut Reader<'_>,
) -> Option<Vec<T>> {
    let mut elements = Vec::new();
    tape.note(memory::reserve_exact(&mut elements, length))?;
    for _ in 0..length {
        if const { is_large::<T>() } {
            let (element, elements) = (codec.put_on_heap(tape)?, &mut elements);
            apart(move || elements.push(*element));
        } else {
            elements.push(codec.put_together(tape)?);
        }
    }
    Some(elements)
}

/// The codec for a list, given the codec for its elements and its allowed lengths.
struct List<C> {
    element: C,
    lengths: Lengths,
    field: &'static str,
}

/// Returns the codec for a list that has no attribute.
const fn any<T>() -> List<Own<T>> {
    List { element: own(), lengths: Lengths::ANY, field: "" }
}

// Each line gives the list type, its element type, the method that iterates over the elements, the
// iterator's method that counts them, and the function that builds the list from a `Vec`.
macro_rules! list {
    ($(<$($T:ident)?> $list:ty, $element:ty, $elements:ident, $length:ident, $finish:expr;)*) => {$(
        impl<C: Codec<$element>, $($T)?> Codec<$list> for List<C> {
            fn describe(&self, builder: &mut Builder) -> Id {
                let element = self.element.describe(builder);
                builder.add_for::<$list>(Node::List(element, self.lengths))
            }

            fn take_apart(&self, list: &$list, tape: &mut Writer<'_>) -> Option<()> {
                let elements = (list.$elements().$length(), list.$elements());
                write_elements(&self.element, elements, self.field, tape)
            }

            fn put_together(&self, tape: &mut Reader<'_>) -> Option<$list> {
                read_elements(&self.element, index(tape.word()?), tape).map($finish)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($T)?> Each for $list {
            type Item = $element;

            fn each(element: impl Codec<$element>) -> impl Codec<Self> {
                Self::within(element, Lengths::ANY, "")
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($T)?> Len for $list {
            type Item = $element;

            fn within(element: impl Codec<$element>, lengths: Lengths, field: &'static str) -> impl Codec<Self> {
                List { element, lengths, field }
            }
        }

        impl<$($T)?> Formed for $list {
            const FORM: Form = Form::List;
        }

        impl<$($T: Shape)?> Shape for $list {
            fn describe(builder: &mut Builder) -> Id {
                builder.define::<Vec<$element>>(|builder| {
                    Node::List(<$element>::describe(builder), Lengths::ANY)
                })
            }

            fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
                any::<$element>().take_apart(self, tape)
            }

            fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
                any::<$element>().put_together(tape)
            }
        }
    )*};
}

fn text<T: From<String>>(characters: Vec<char>) -> T {
    String::from_iter(characters).into()
}

list! {
    <T> Vec<T>, T, iter, len, Vec::from;
    <T> VecDeque<T>, T, iter, len, VecDeque::from;
    <T> Box<[T]>, T, iter, len, Box::from;
    <T> Rc<[T]>, T, iter, len, Rc::from;
    <T> Arc<[T]>, T, iter, len, Arc::from;
    <> String, char, chars, count, text;
    <> Box<str>, char, chars, count, text;
    <> Rc<str>, char, chars, count, text;
    <> Arc<str>, char, chars, count, text;
}
