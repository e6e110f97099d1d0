//! Allocation that reports failure, for when the limits have been raised past the machine.

use crate::internal::cast::index;
use crate::{Error, Limit, Limits, Result};
use alloc::vec::Vec;

/// Scratch of up to this many words lives on the stack. Word-sized ranks never need more.
const STACK_WORDS: usize = 64;

/// Most lists are this short, and clearing all of the stack scratch would outlast their work.
const SHORT_WORDS: usize = 16;

/// Makes room for `additional` more elements.
#[inline]
pub fn reserve<T>(list: &mut Vec<T>, additional: usize) -> Result<()> {
    list.try_reserve(additional).map_err(|_| Error::OutOfMemory)
}

/// The same with none to spare.
#[inline]
pub fn reserve_exact<T>(list: &mut Vec<T>, additional: usize) -> Result<()> {
    list.try_reserve_exact(additional).map_err(|_| Error::OutOfMemory)
}

/// `Vec::push`, but with an error where that aborts.
#[inline]
pub fn push<T>(list: &mut Vec<T>, element: T) -> Result<()> {
    reserve(list, 1).map(|()| list.push(element))
}

/// `Vec::resize`, but with an error where that aborts.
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

/// Turns a caller's list into `length` zeros, if the limits allow that many.
#[inline]
pub fn reset<T: Clone + Default>(list: &mut Vec<T>, length: usize, limits: &Limits) -> Result<()> {
    limits.check(Limit::Elements, length as u64)?;
    list.clear();
    resize(list, length, T::default())
}

/// The same, for a caller that will overwrite it all: what the list holds may stay.
#[inline]
pub fn fit<T: Clone + Default>(list: &mut Vec<T>, length: usize, limits: &Limits) -> Result<()> {
    limits.check(Limit::Elements, length as u64)?;
    resize(list, length, T::default())
}

/// Gives a caller's list the capacity for `length` elements, and never for more than the limits
/// allow. So `advance`, which knows no limits, keeps to them if it keeps to the capacity.
#[inline]
pub fn make_room<T>(list: &mut Vec<T>, length: u64, limits: &Limits) -> Result<()> {
    limits.check(Limit::Elements, length)?;
    if length <= list.capacity() as u64 {
        return Ok(());
    }
    let doubled = (list.capacity() as u64 * 2).min(limits.get(Limit::Elements));
    reserve_exact(list, index(length.max(doubled)) - list.len())
}

/// Lends `length` zeros to `work`, from the stack if they are few.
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

/// Checks that a backend can allocate a number of `bits` bits. All abort where they cannot.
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
    // Or the optimizer removes the allocation, and the check with it.
    core::hint::black_box(&trial);
    Ok(())
}
