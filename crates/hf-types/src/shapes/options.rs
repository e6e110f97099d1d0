//! Ranks `Option` as an enum, with `None` first.
//!
//! A plain `Option` gets its implementation from the derive. `Maybe` ranks it in the same way for
//! `#[ranked(each(…))]`, where the contents have a codec of their own. (A codec tells how the
//! values of one field are ranked.)

use super::{pop, push};
use crate::fields::Codec;
use crate::fields::each::Each;
use crate::stack::boxed;
use alloc::boxed::Box;
use hf_grammar::{Builder, Id, Node, Reader, Writer};

hf_derive::shape_of! { enum Option<T> { None, Some(T) } }

#[diagnostic::do_not_recommend]
impl<T> Each for Option<T> {
    type Item = T;

    #[inline]
    fn each(item: impl Codec<T>) -> impl Codec<Self> {
        Maybe(item)
    }
}

struct Maybe<C>(C);

impl<T, C: Codec<T>> Codec<Option<T>> for Maybe<C> {
    fn describe(&self, builder: &mut Builder) -> Id {
        let some = Node::product(&[self.0.describe(builder)]);
        let variants = builder.variants([Node::product(&[]), some]);
        builder.add_for::<Option<T>>(variants)
    }

    fn take_apart(&self, value: &Option<T>, tape: &mut Writer<'_>) -> Option<()> {
        let outer = tape.variant(value.is_some().into())?;
        if let Some(value) = value {
            self.0.take_apart(value, tape)?;
        }
        tape.leave(outer)
    }

    fn put_together(&self, tape: &mut Reader<'_>) -> Option<Option<T>> {
        if tape.word()? == 0 { Some(None) } else { self.0.put_together(tape).map(Some) }
    }

    fn put_on_heap(&self, tape: &mut Reader<'_>) -> Option<Box<Option<T>>> {
        if tape.word()? == 0 {
            return Some(boxed(|| None));
        }
        let value = self.0.put_on_heap(tape)?;
        Some(boxed(move || Some(*value)))
    }

    #[inline]
    fn has_shortcut(&self, proxies: u8) -> bool {
        self.0.has_shortcut(proxies)
    }

    #[inline]
    fn count_in_word(&self) -> Option<u64> {
        self.0.count_in_word()?.checked_add(1)
    }

    #[inline]
    fn push_digit(&self, value: &Option<T>, before: u64) -> Option<u64> {
        let count = self.count_in_word()?;
        let digit = value.as_ref().map_or(Some(0), |value| Some(1 + self.0.push_digit(value, 0)?));
        push(before, count, digit?)
    }

    #[inline]
    fn pop_digit(&self, rank: &mut u64) -> Option<Option<T>> {
        match pop(rank, self.count_in_word()?)? {
            0 => Some(None),
            digit => self.0.pop_digit(&mut (digit - 1)).map(Some),
        }
    }
}
