//! `Vec`, `VecDeque`, `Box<[T]>` and `String`.

use super::Shape;
use crate::grammar::{Builder, Id, Node};
use crate::stack::{apart, is_large};
use crate::tape::{Reader, Writer};
use alloc::{boxed::Box, collections::VecDeque, string::String, vec::Vec};
use core::borrow::Borrow;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;

pub(super) fn write_elements<T: Shape>(
    length: usize,
    elements: impl Iterator<Item: Borrow<T>>,
    tape: &mut Writer<'_>,
) -> Option<()> {
    let outer = tape.list(length)?;
    for element in elements {
        element.borrow().take_apart(tape)?;
    }
    tape.leave(outer)
}

pub(super) fn read_elements<T: Shape>(length: usize, tape: &mut Reader<'_>) -> Option<Vec<T>> {
    let mut elements = Vec::new();
    tape.note(memory::reserve_exact(&mut elements, length))?;
    for _ in 0..length {
        if const { is_large::<T>() } {
            let (element, elements) = (T::put_on_heap(tape)?, &mut elements);
            apart(move || elements.push(*element));
        } else {
            elements.push(T::put_together(tape)?);
        }
    }
    Some(elements)
}

macro_rules! list {
    ($(<$($T:ident)?> $list:ty, $element:ty, $elements:ident, $length:ident, $finish:expr;)*) => {$(
        impl<$($T: Shape)?> Shape for $list {
            fn describe(builder: &mut Builder) -> Id {
                builder.define::<Vec<$element>>(|builder| Node::List(<$element>::describe(builder)))
            }

            fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
                let length = self.$elements().$length();
                write_elements::<$element>(length, self.$elements(), tape)
            }

            fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
                read_elements::<$element>(index(tape.word()?), tape).map($finish)
            }
        }
    )*};
}

list! {
    <T> Vec<T>, T, iter, len, Self::from;
    <T> VecDeque<T>, T, iter, len, Self::from;
    <T> Box<[T]>, T, iter, len, Self::from;
    <> String, char, chars, count, Self::from_iter;
}
