//! Integers and characters, as their places in ascending order.

use crate::grammar::Sizing;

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
    )*};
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
