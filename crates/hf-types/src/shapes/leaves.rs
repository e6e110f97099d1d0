//! Implements `Shape`, the hidden trait behind `Ranked`, for the scalar types.
//!
//! Integers, characters and IPv4 addresses are ranked as a range that covers the whole type. A
//! `Duration` is ranked as the pair of its seconds and nanoseconds, and `bool` as an enum with two
//! variants. A `Nat` is its own rank.

use super::{Shape, pop, push, shape_by};
use crate::fields::range::Span;
use crate::fields::{Codec, own, via};
use crate::ordinal::Nanoseconds;
use core::{net::Ipv4Addr, num::NonZero, time::Duration};
use hf_bits::{Nat, Natural};
use hf_grammar::{Builder, Id, Leaf, Node, Reader, Sizing, Writer};

macro_rules! whole {
    ($($ordinal:ty),*) => {$(shape_by!([] $ordinal, Span::<$ordinal>::WHOLE);)*};
}

macro_rules! integers {
    ($($integer:ty)*) => {$(whole!($integer, NonZero<$integer>);)*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
whole!(char, Ipv4Addr, Nanoseconds);

shape_by!([] Duration, via(
    own::<(u64, Nanoseconds)>(),
    |time: &Duration| (time.as_secs(), Nanoseconds(time.subsec_nanos())),
    |(seconds, Nanoseconds(more))| Duration::new(seconds, more),
));

impl Shape for bool {
    fn describe(builder: &mut Builder) -> Id {
        builder.define::<Self>(|builder| builder.variants([Node::product(&[]), Node::product(&[])]))
    }

    #[inline]
    fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
        tape.variant((*self).into()).and_then(|outer| tape.leave(outer))
    }

    #[inline]
    fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
        Some(tape.word()? == 1)
    }

    #[inline]
    fn has_shortcut(_: u8) -> bool {
        true
    }

    #[inline]
    fn count_in_word() -> Option<u64> {
        Some(2)
    }

    #[inline]
    fn push_digit(&self, before: u64) -> Option<u64> {
        push(before, 2, (*self).into())
    }

    #[inline]
    fn pop_digit(rank: &mut u64) -> Option<Self> {
        Some(pop(rank, 2)? == 1)
    }
}

impl Shape for Nat {
    fn describe(builder: &mut Builder) -> Id {
        builder.define::<Self>(|_| {
            Node::Leaf(Leaf { count: None, sizing: Sizing::Bits, is_long: true })
        })
    }

    fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
        self.with_limbs(|limbs| tape.long_leaf(limbs))
    }

    fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
        let limbs = tape.long_leaf()?;
        tape.note(Self::from_limbs(limbs))
    }
}
