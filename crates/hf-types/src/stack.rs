//! Helpers that keep large values off the stack.
//!
//! A debug build keeps several copies of a value in each stack frame that the value passes through.
//! So a large value is assembled on the heap from its boxed fields, and only one call at a time has
//! it on the stack. Callers branch with `if const { is_large::<T>() }`, because the branch that is
//! not taken then takes no room in their frame.

use alloc::boxed::Box;
use hf_bits::Result;
use hf_grammar::SMALL_BYTES;

pub(crate) const fn is_large<T>() -> bool {
    size_of::<T>() > SMALL_BYTES
}

/// Runs `work` in a stack frame of its own, which is released before the caller recurses further.
#[inline(never)]
pub(crate) fn apart<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Boxes the result of `make`, without ever putting it in the caller's stack frame.
#[inline(never)]
pub fn boxed<T>(make: impl FnOnce() -> T) -> Box<T> {
    Box::new(make())
}

/// Moves a value out of its box, or passes on the error.
#[inline]
pub(crate) fn unboxed<T>(value: Result<Box<T>>) -> Result<T> {
    // The move has its own stack frame, so that an error needs no stack space for the value.
    let value = value?;
    apart(move || Ok(*value))
}
