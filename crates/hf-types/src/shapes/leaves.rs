//! Integers, characters, `bool` and `Nat`.

use super::{Shape, pop, push};
use crate::fields::Codec;
use crate::fields::range::Span;
use crate::grammar::{Builder, Id, Leaf, Node, Sizing};
use crate::tape::{Reader, Writer};
use hf_bits::{Nat, Natural};

/// A type that is its places `0..=LAST`, in ascending order.
#[diagnostic::on_unimplemented(
    message = "`range` is for an integer or a `char`, not for `{Self}`",
    note = "for the elements of an array, use `with = MixedRadix::of(…)`; for those of a list, a struct of one field"
)]
pub trait Ordinal: Copy + 'static {
    /// The place of the largest.
    const LAST: u128;
    /// How its values are sized, without a `range`.
    const SIZING: Sizing;

    /// How many are below it.
    fn place(self) -> u128;

    /// The inverse.
    fn at(place: u128) -> Option<Self>;
}

macro_rules! integers {
    ($($unsigned:ty, $signed:ty, $last:expr;)*) => {$(
        #[allow(clippy::cast_lossless, reason = "one body serves every width")]
        impl Ordinal for $unsigned {
            const LAST: u128 = $last as u128;
            const SIZING: Sizing = Sizing::Bits;

            #[inline]
            fn place(self) -> u128 {
                self as u128
            }

            #[inline]
            fn at(place: u128) -> Option<Self> {
                place.try_into().ok()
            }
        }

        #[allow(clippy::cast_lossless, reason = "one body serves every width")]
        impl Ordinal for $signed {
            const LAST: u128 = $last as u128;
            const SIZING: Sizing = Sizing::ZigZag;

            #[inline]
            fn place(self) -> u128 {
                (self as i128).cast_unsigned().wrapping_add(Self::LAST / 2 + 1)
            }

            #[inline]
            fn at(place: u128) -> Option<Self> {
                place.wrapping_sub(Self::LAST / 2 + 1).cast_signed().try_into().ok()
            }
        }

        whole!($unsigned);
        whole!($signed);
    )*};
}

macro_rules! whole {
    ($ordinal:ty) => {
        impl Shape for $ordinal {
            fn describe(builder: &mut Builder) -> Id {
                builder.define::<Self>(|_| Span::<Self>::WHOLE.leaf(Self::SIZING))
            }

            #[inline]
            fn take_apart(&self, tape: &mut Writer<'_>) -> Option<()> {
                Span::WHOLE.take_apart(self, tape)
            }

            #[inline]
            fn put_together(tape: &mut Reader<'_>) -> Option<Self> {
                Span::WHOLE.put_together(tape)
            }

            #[inline]
            fn count_in_word() -> Option<u64> {
                Span::<Self>::WHOLE.count_in_word()
            }

            #[inline]
            fn push_digit(&self, before: u64) -> Option<u64> {
                Span::WHOLE.push_digit(self, before)
            }

            #[inline]
            fn pop_digit(rank: &mut u64) -> Option<Self> {
                Span::WHOLE.pop_digit(rank)
            }
        }
    };
}

// `usize` counts as 64 bits, so that a rank means the same on every platform.
integers! {
    u8, i8, u8::MAX;
    u16, i16, u16::MAX;
    u32, i32, u32::MAX;
    u64, i64, u64::MAX;
    u128, i128, u128::MAX;
    usize, isize, u64::MAX;
}

/// No character has these codes.
const SURROGATES: core::ops::Range<u32> = 0xD800..0xE000;
const GAP: u32 = SURROGATES.end - SURROGATES.start;

impl Ordinal for char {
    const LAST: u128 = (char::MAX as u32 - GAP) as u128;
    const SIZING: Sizing = Sizing::Bits;

    #[inline]
    fn place(self) -> u128 {
        let code = u32::from(self);
        (if code < SURROGATES.start { code } else { code - GAP }).into()
    }

    #[inline]
    fn at(place: u128) -> Option<Self> {
        let place = u32::try_from(place).ok()?;
        Self::from_u32(if place < SURROGATES.start { place } else { place.checked_add(GAP)? })
    }
}

whole!(char);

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
