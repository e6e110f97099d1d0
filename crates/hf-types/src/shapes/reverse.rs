//! Ranks `Reverse<T>`. If `T` is finite, its plain order runs backwards, as its `Ord` does.
//!
//! An infinite `T` has no last value to start from, so its order is unchanged.

use super::{Shape, pop, push, read_boxed};
use crate::stack::boxed;
use alloc::boxed::Box;
use core::cmp::Reverse;
use hf_grammar::{Builder, Id, Node, Reader, Writer};

impl<T: Shape> Shape for Reverse<T> {
    fn describe(builder: &mut Builder) -> Id {
        builder.define::<Self>(|builder| Node::Reversed(T::describe(builder)))
    }

    fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
        let outer = tape.product()?;
        self.0.take_apart(tape)?;
        tape.leave(outer)
    }

    fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
        T::put_together(tape).map(Self)
    }

    fn put_on_heap(tape: &mut Reader<'_>) -> Option<Box<Self>> {
        let value = read_boxed(tape)?;
        Some(boxed(move || Self(*value)))
    }

    #[inline]
    fn has_shortcut(proxies: u8) -> bool {
        T::has_shortcut(proxies)
    }

    #[inline]
    fn count_in_word() -> Option<u64> {
        T::count_in_word()
    }

    #[inline]
    fn push_digit(&self, before: u64) -> Option<u64> {
        let (count, digit) = (T::count_in_word()?, self.0.push_digit(0)?);
        push(before, count, count - 1 - digit)
    }

    #[inline]
    fn pop_digit(rank: &mut u64) -> Option<Self> {
        let count = T::count_in_word()?;
        let digit = pop(rank, count)?;
        T::pop_digit(&mut (count - 1 - digit)).map(Self)
    }
}
