//! Safe conversions between types that are only bytes, such as arrays of integers and vectors.

/// A type that has no padding, and for which every bit pattern is a valid value.
///
/// # Safety
/// An implementation promises both.
pub unsafe trait Plain: Copy {}

macro_rules! plain {
    ($($type:ty),*) => {$(
        // SAFETY: numbers, vector registers and structs of one such field have no padding and no
        // invalid values.
        unsafe impl $crate::internal::arch::plain::Plain for $type {}
    )*};
}
pub(super) use plain;

plain!(u8, u16, u32, u64, i64, f64);

// SAFETY: an array has no padding between its elements.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}

/// Reads the bytes of `value` as another type of the same size.
#[inline(always)]
pub fn cast<A: Plain, B: Plain>(value: A) -> B {
    const { assert!(size_of::<A>() == size_of::<B>()) };
    // SAFETY: the sizes are equal, every byte of `A` is initialised, and any bytes are a valid `B`.
    unsafe { core::mem::transmute_copy(&value) }
}

/// Reads a slice as a slice of smaller elements, such as its bytes.
#[inline(always)]
pub fn view<A: Plain, B: Plain>(slice: &[A]) -> &[B] {
    // SAFETY: `parts` checks the size and the alignment, and both types are plain.
    unsafe { core::slice::from_raw_parts(slice.as_ptr().cast(), slice.len() * parts::<A, B>()) }
}

/// The mutable form of [`view`].
#[inline(always)]
pub fn view_mut<A: Plain, B: Plain>(slice: &mut [A]) -> &mut [B] {
    let length = slice.len() * parts::<A, B>();
    // SAFETY: as for `view`.
    unsafe { core::slice::from_raw_parts_mut(slice.as_mut_ptr().cast(), length) }
}

/// The number of `B` in one `A`. It does not compile unless they fill it and are aligned in it.
#[inline(always)]
const fn parts<A, B>() -> usize {
    const {
        assert!(size_of::<A>().is_multiple_of(size_of::<B>()));
        assert!(align_of::<A>() >= align_of::<B>());
        size_of::<A>() / size_of::<B>()
    }
}
