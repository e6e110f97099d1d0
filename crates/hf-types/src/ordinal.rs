//! Maps integers, characters and IPv4 addresses to consecutive numbers from 0.
//!
//! The *place* of a value is its index among all the values of its type, in ascending order. For
//! example, `i8::MIN` has the place 0, and `0i8` has the place 128.

use core::{marker::PhantomData, net::Ipv4Addr, num::NonZero};
use hf_grammar::{CHARACTERS, Sizing, character_at, character_place};

/// A type whose values, in ascending order, correspond to the places `0..=LAST`.
pub trait Ordinal: Copy + 'static {
    /// The place of the largest value.
    const LAST: u128;
    /// How the order by size measures a value, in a field that has no `range`.
    const SIZING: Sizing;

    /// Returns the number of values below this one.
    fn place(self) -> u128;

    /// Returns the value at `place`, which must be at most `LAST`. Returns `None` if this platform
    /// cannot represent it, as can happen for a 32-bit `usize`.
    fn at(place: u128) -> Option<Self>;
}

/// The start and the end of a range, where `None` is unbounded, and whether the end is included.
pub type Bounds<T> = (Option<T>, Option<T>, bool);

/// The `const` counterpart of [`Ordinal`], since a constant expression cannot call a trait method.
#[derive(Debug)]
pub struct Places<T>(PhantomData<T>);

// The arguments are the type, `LAST`, `SIZING`, the body of `place` and the body of `at`.
macro_rules! ordinal {
    ($ordinal:ty, $last:expr, $sizing:ident, |$value:ident| $place:expr, |$rank:ident| $at:expr) => {
        impl Ordinal for $ordinal {
            const LAST: u128 = $last;
            const SIZING: Sizing = Sizing::$sizing;

            #[inline]
            fn place(self) -> u128 {
                Places::<Self>::of(self)
            }

            #[inline]
            fn at($rank: u128) -> Option<Self> {
                $at
            }
        }

        impl Places<$ordinal> {
            #[inline]
            #[allow(clippy::cast_lossless, reason = "one body serves every width")]
            const fn of($value: $ordinal) -> u128 {
                $place
            }

            /// Returns the number of values in a range.
            #[must_use]
            pub const fn count((start, end, has_end): Bounds<$ordinal>) -> u128 {
                let first = if let Some(start) = start { Self::of(start) } else { 0 };
                let (end, has_end) = match end {
                    Some(end) => (Self::of(end), has_end),
                    None => (<$ordinal>::LAST, true),
                };
                if end < first { 0 } else { (end - first).saturating_add(has_end as u128) }
            }
        }
    };
}

macro_rules! integers {
    ($($unsigned:ty, $signed:ty, $bits:expr;)*) => {$(
        ordinal!($unsigned, u128::MAX >> (128 - $bits), Bits,
            |value| value as u128,
            |place| place.try_into().ok());
        ordinal!($signed, <$unsigned>::LAST, ZigZag,
            |value| (value as i128).cast_unsigned().wrapping_add(1 << ($bits - 1)),
            |place| place.wrapping_sub(1 << ($bits - 1)).cast_signed().try_into().ok());
        ordinal!(NonZero<$unsigned>, <$unsigned>::LAST - 1, Bits,
            |value| value.get() as u128 - 1,
            |place| Self::new(<$unsigned>::at(place + 1)?));
        ordinal!(NonZero<$signed>, <$unsigned>::LAST - 1, ZigZag,
            |value| Places::<$signed>::of(value.get()) - value.is_positive() as u128,
            |place| Self::new(<$signed>::at(place + (place >> ($bits - 1)))?));
    )*};
}

// `usize` counts as 64 bits, so that a rank means the same on every platform.
integers! {
    u8, i8, 8;
    u16, i16, 16;
    u32, i32, 32;
    u64, i64, 64;
    u128, i128, 128;
    usize, isize, 64;
}

ordinal!(char, CHARACTERS as u128 - 1, Bits, |value| character_place(value) as u128, |place| {
    character_at(place.try_into().ok()?)
});

ordinal!(Ipv4Addr, u32::LAST, Bits, |value| value.to_bits() as u128, |place| u32::at(place)
    .map(Self::from_bits));

/// The fractional part of a `Duration`, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub struct Nanoseconds(pub(crate) u32);

ordinal!(Nanoseconds, 999_999_999, Bits, |value| value.0 as u128, |place| u32::at(place).map(Self));
