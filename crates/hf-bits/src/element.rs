//! The traits for the unsigned machine integers, `u8` to `u64` and `usize`, that can hold an
//! element of a value or a small rank.

/// An unsigned machine integer: `u8`, `u16`, `u32`, `u64` or `usize`.
///
/// It is the element type of the values of a [`Prepared`](crate::Prepared) kind, and the rank type
/// of [`rank_as`](crate::Ranking::rank_as).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type for elements",
    note = "name `u8`, `u16`, `u32`, `u64` or `usize`, as in `rank(&[1u8, 0, 2])`"
)]
pub trait PreparedElement: Narrow {}

impl PreparedElement for u8 {}
impl PreparedElement for u16 {}
impl PreparedElement for u32 {}
impl PreparedElement for u64 {}
impl PreparedElement for usize {}

/// An unsigned integer of at most 64 bits. This trait holds the methods behind [`PreparedElement`],
/// and is not public API.
pub trait Narrow: Copy + Default + Send + Sync + 'static {
    /// The largest value of the type.
    const LARGEST: u64;

    /// Converts to `u64`.
    fn word(self) -> u64;

    /// The low bits of `word`.
    fn truncated(word: u64) -> Self;

    /// Returns the list as bytes if `Self` is `u8`, and otherwise `None`.
    #[inline]
    fn as_bytes(_list: &[Self]) -> Option<&[u8]> {
        None
    }

    /// The mutable form of `as_bytes`.
    #[inline]
    fn as_bytes_mut(_list: &mut [Self]) -> Option<&mut [u8]> {
        None
    }

    /// Returns the list if `Self` is `u32`, and otherwise `None`.
    #[inline]
    fn as_u32s(_list: &[Self]) -> Option<&[u32]> {
        None
    }
}

macro_rules! narrow {
    ($($integer:ty { $($own:item)* })*) => {$(
        #[allow(clippy::cast_lossless, clippy::cast_possible_truncation, reason = "one body serves every width")]
        impl Narrow for $integer {
            const LARGEST: u64 = Self::MAX as u64;

            #[inline]
            fn word(self) -> u64 {
                self as u64
            }

            #[inline]
            fn truncated(word: u64) -> Self {
                word as Self
            }

            $($own)*
        }
    )*};
}

narrow! {
    u8 {
        #[inline]
        fn as_bytes(list: &[u8]) -> Option<&[u8]> {
            Some(list)
        }

        #[inline]
        fn as_bytes_mut(list: &mut [u8]) -> Option<&mut [u8]> {
            Some(list)
        }
    }
    u32 {
        #[inline]
        fn as_u32s(list: &[u32]) -> Option<&[u32]> {
            Some(list)
        }
    }
    u16 {} u64 {} usize {}
}
