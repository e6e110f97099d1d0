//! Keeps large values off the stack.
//!
//! A debug build has several copies of a value in each frame that it passes through. So a large one is
//! put together on the heap from its boxed fields, and only one call at a time has it on the stack.
//! Callers choose with `if const`: the branch that is not taken then has no room in their frame.

use alloc::boxed::Box;
use hf_bits::Result;
use hf_grammar::SMALL_BYTES;

pub(crate) const fn is_large<T>() -> bool {
    size_of::<T>() > SMALL_BYTES
}

/// Does `work` in a frame of its own, which is gone before the caller goes deeper.
#[inline(never)]
pub(crate) fn apart<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// What `make` gives, which is never in the caller's frame.
#[inline(never)]
pub fn boxed<T>(make: impl FnOnce() -> T) -> Box<T> {
    Box::new(make())
}

#[inline]
pub(crate) fn unboxed<T>(value: Result<Box<T>>) -> Result<T> {
    // Apart, so that a refusal needs no room for the value.
    let value = value?;
    apart(move || Ok(*value))
}
