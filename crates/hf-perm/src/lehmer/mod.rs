//! Converts between a list of `k` distinct elements of `0..n` and its Lehmer code.
//!
//! The Lehmer code replaces each element with a *digit*: the number of smaller elements that are
//! still unused. For example, `[1, 4, 0, 2, 3]` has the code `[1, 3, 0, 0, 0]`. Read as a
//! mixed-radix number, the code is the lexicographic rank of the list.
//!
//! The first method in this list that applies is used:
//!
//! - To encode with `n` up to 64, the unused elements are kept in a bit mask.
//! - A list of up to `FEW` elements is converted by comparing all pairs.
//! - For a dense selection, `pool` keeps the unused elements in a counting tree, each node of which
//!   is one cache line.
//! - For a sparse selection, `sparse` encodes by sorting and decodes by merging, at a cost that
//!   does not depend on `n`.

mod pool;
mod sparse;

use alloc::vec::Vec;
use hf_bits::internal::{memory, radix};
use hf_bits::{Error, Fault, Result};
use pool::Pool;

/// Up to this many elements, comparing all pairs is fast and allocates nothing. That covers every
/// rank that fits 128 bits, because 35! is above 2^128.
const FEW: usize = 40;

/// Whether to use a `Pool`. A pool takes one bit for each of `0..n`, so it is used only if that
/// comes to at most about one 64-bit word per chosen element.
fn is_dense(n: usize, k: usize) -> bool {
    n / 64 <= k && n <= Pool::CAPACITY
}

/// Returns the Lehmer code of a permutation: for each element, the number of later elements that
/// are smaller.
///
/// It takes `O(n log n)` for `n` elements.
///
/// ```
/// assert_eq!(hf_perm::permutation_to_lehmer(&[1, 4, 0, 2, 3])?, [1, 3, 0, 0, 0]);
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list of `n` elements is invalid if it is not a permutation of `0..n`.
#[doc(alias = "perm2lehmer")]
pub fn permutation_to_lehmer(permutation: &[usize]) -> Result<Vec<usize>> {
    let mut code = memory::zeroed(permutation.len())?;
    encode(permutation, 0, permutation.len(), &mut code)?;
    Ok(code)
}

/// The inverse of [`permutation_to_lehmer`], at the same cost.
///
/// ```
/// assert_eq!(hf_perm::lehmer_to_permutation(&[1, 3, 0, 0, 0])?, [1, 4, 0, 2, 3]);
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A code is invalid if some digit is larger than the number of digits that follow it.
#[doc(alias = "lehmer2perm")]
pub fn lehmer_to_permutation(code: &[usize]) -> Result<Vec<usize>> {
    radix::check_digits(
        code.iter().zip((1..=code.len() as u64).rev()).map(|(&d, r)| (d as u64, r)),
    )?;
    let mut permutation = code.to_vec();
    decode(&mut permutation, 0, code.len())?;
    Ok(permutation)
}

/// The length of the *settled* prefix, in which the elements are 0, 1, 2, …. The digits of that
/// prefix are all zeros, so callers can skip it.
pub(crate) fn settled(elements: &[usize]) -> usize {
    elements.iter().enumerate().take_while(|&(position, &element)| position == element).count()
}

/// Writes the Lehmer digits of `elements[start..]` to `code`. The first `start` elements must be
/// settled (see `settled`). Fails if an element is repeated or not below `n`.
pub(crate) fn encode(elements: &[usize], start: usize, n: usize, code: &mut [usize]) -> Result<()> {
    for (position, (&element, digit)) in (start..).zip(elements[start..].iter().zip(&mut *code)) {
        if element >= n {
            return Err(Fault::TooLarge { element: element as u64, bound: n as u64 }.at(position));
        }
        *digit = element.checked_sub(start).ok_or_else(|| repeated(elements, position))?;
    }
    let n = n.saturating_sub(start);
    let repeat = if n <= 64 {
        let mut unused = u64::MAX;
        encode_with(code, |element| {
            let before = unused;
            unused &= !(1 << element);
            (unused != before).then_some((before & ((1 << element) - 1)).count_ones() as usize)
        })
    } else if code.len() <= FEW {
        let mut seen = [usize::MAX; FEW];
        let mut length = 0;
        encode_with(code, |element| {
            let earlier = &seen[..length];
            let smaller = earlier.iter().filter(|&&other| other < element).count();
            let digit = (!earlier.contains(&element)).then_some(element - smaller);
            seen[length] = element;
            length += 1;
            digit
        })
    } else if is_dense(n, code.len()) {
        Pool::new(n)?.encode(code)
    } else {
        sparse::encode(code)?
    };
    repeat.map_or(Ok(()), |position| Err(repeated(elements, start + position)))
}

/// Replaces each element with the digit that `take` returns for it. `take` returns `None` for a
/// repeated element. In that case this function stops and returns the element's position.
fn encode_with(
    elements: &mut [usize],
    mut take: impl FnMut(usize) -> Option<usize>,
) -> Option<usize> {
    elements.iter_mut().position(|element| take(*element).map(|digit| *element = digit).is_none())
}

fn repeated(elements: &[usize], position: usize) -> Error {
    Fault::Repeated { element: elements[position] as u64 }.at(position)
}

/// Replaces a valid Lehmer code with its elements, in place. The digits before `start` must be
/// zeros.
pub(crate) fn decode(code: &mut [usize], start: usize, n: usize) -> Result<()> {
    let (settled, code) = code.split_at_mut(start);
    if code.len() <= FEW {
        // Work from right to left. Each element adds 1 to every later element that is not below it.
        for i in (0..code.len()).rev() {
            let element = code[i];
            code[i + 1..].iter_mut().for_each(|later| *later += usize::from(*later >= element));
        }
    } else if is_dense(n - start, code.len()) {
        Pool::new(n - start)?.decode(code);
    } else {
        sparse::decode(code);
    }
    if start > 0 {
        settled.iter_mut().enumerate().for_each(|(position, element)| *element = position);
        code.iter_mut().for_each(|element| *element += start);
    }
    Ok(())
}
