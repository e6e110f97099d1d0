//! Fallible allocation. These functions return `Error::OutOfMemory` where `Vec` would abort, which
//! matters when a user raises the limits beyond the memory of the machine.

use crate::internal::cast::index;
use crate::{Error, Limit, Limits, Result};
use alloc::vec::Vec;

/// A scratch buffer of up to this many elements is on the stack. Ranks that fit a `u64` never need
/// more.
const STACK_WORDS: usize = 64;

/// The size of a second, smaller stack buffer. Most lists fit it, and zeroing the larger buffer
/// would take longer than the work on such a list.
const SHORT_WORDS: usize = 16;

/// Makes room for `additional` more elements.
#[inline]
pub fn reserve<T>(list: &mut Vec<T>, additional: usize) -> Result<()> {
    list.try_reserve(additional).map_err(|_| Error::OutOfMemory)
}

/// Makes room for `additional` more elements, with no spare capacity.
#[inline]
pub fn reserve_exact<T>(list: &mut Vec<T>, additional: usize) -> Result<()> {
    list.try_reserve_exact(additional).map_err(|_| Error::OutOfMemory)
}

/// Like `Vec::push`, but returns an error if allocation fails.
#[inline]
pub fn push<T>(list: &mut Vec<T>, element: T) -> Result<()> {
    reserve(list, 1).map(|()| list.push(element))
}

/// Like `Vec::resize`, but returns an error if allocation fails.
#[inline]
pub fn resize<T: Clone>(list: &mut Vec<T>, length: usize, filler: T) -> Result<()> {
    if length != list.len() {
        reserve(list, length.saturating_sub(list.len()))?;
        list.resize(length, filler);
    }
    Ok(())
}

/// A new list of `length` zeros.
pub fn zeroed<T: Clone + Default>(length: usize) -> Result<Vec<T>> {
    let mut list = Vec::new();
    resize(&mut list, length, T::default())?;
    Ok(list)
}

/// Sets `list` to `length` zeros, if the limits allow that many elements.
#[inline]
pub fn reset<T: Clone + Default>(list: &mut Vec<T>, length: usize, limits: &Limits) -> Result<()> {
    limits.check(Limit::Elements, length as u64)?;
    list.clear();
    resize(list, length, T::default())
}

/// Resizes `list` to `length`, if the limits allow that many elements. Old elements are not
/// cleared, so the caller must overwrite them all.
#[inline]
pub fn fit<T: Clone + Default>(list: &mut Vec<T>, length: usize, limits: &Limits) -> Result<()> {
    limits.check(Limit::Elements, length as u64)?;
    resize(list, length, T::default())
}

/// Grows the capacity of `list` to at least `length`, but never beyond the limit on elements.
///
/// `Ranking::advance` relies on that cap. It is given no limits, and respects them by never growing
/// a list past its capacity.
#[inline]
pub fn make_room<T>(list: &mut Vec<T>, length: u64, limits: &Limits) -> Result<()> {
    limits.check(Limit::Elements, length)?;
    if length <= list.capacity() as u64 {
        return Ok(());
    }
    let doubled = (list.capacity() as u64 * 2).min(limits.get(Limit::Elements));
    reserve_exact(list, index(length.max(doubled)) - list.len())
}

/// Calls `work` with a temporary buffer of `length` zeros, which is on the stack if it is short.
#[inline]
pub fn with_scratch<T: Copy + Default, R>(
    length: usize,
    work: impl FnOnce(&mut [T]) -> Result<R>,
) -> Result<R> {
    let (mut short, mut long, mut heap);
    work(if length <= SHORT_WORDS {
        short = [T::default(); SHORT_WORDS];
        &mut short[..length]
    } else if length <= STACK_WORDS {
        long = [T::default(); STACK_WORDS];
        &mut long[..length]
    } else {
        heap = zeroed(length)?;
        &mut heap
    })
}

/// Checks that a number of `bits` bits can be allocated, by making a trial allocation. Call this
/// first, because every backend (big-integer library) aborts if its own allocation fails.
#[inline]
pub fn probe(bits: u64) -> Result<()> {
    /// Under a megabyte the check would cost more than the operation it guards.
    const TRUSTED_BITS: u64 = 1 << 23;
    /// GMP counts limbs in an `int` and aborts near 2^37 bits, whatever the memory.
    const CEILING_BITS: u64 = 1 << 36;

    if bits <= TRUSTED_BITS {
        return Ok(());
    }
    if bits > CEILING_BITS {
        return Err(Error::OutOfMemory);
    }
    let mut trial = Vec::<u64>::new();
    reserve(&mut trial, index(bits / 64))?;
    // Without this, the optimiser would remove the allocation, and the check with it.
    core::hint::black_box(&trial);
    Ok(())
}
