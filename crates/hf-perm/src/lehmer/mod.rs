//! Lehmer codes of `k` distinct elements of `0..n`: each element becomes the number of smaller
//! ones that are still unused.

mod pool;
mod sparse;

use alloc::vec::Vec;
use hf_bits::internal::{memory, radix};
use hf_bits::{Error, Fault, Result};
use pool::Pool;

/// Up to this many elements, comparing all pairs is fast and allocates nothing. It covers every
/// rank of 128 bits, since 35! is larger.
const FEW: usize = 40;

/// A pool takes a bit for each of `0..n`, which is within a word for each chosen element here.
fn is_dense(n: usize, k: usize) -> bool {
    n / 64 <= k && n <= Pool::CAPACITY
}

/// The Lehmer code of a permutation: for each element, how many later ones are smaller.
///
/// It takes `O(n log n)` for `n` elements.
///
/// ```
/// assert_eq!(hf_perm::permutation_to_lehmer(&[1, 4, 0, 2, 3])?, [1, 3, 0, 0, 0]);
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list that is no permutation of `0..n` is invalid.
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
/// A digit above the number of digits after it is invalid.
#[doc(alias = "lehmer2perm")]
pub fn lehmer_to_permutation(code: &[usize]) -> Result<Vec<usize>> {
    radix::check_digits(
        code.iter().zip((1..=code.len() as u64).rev()).map(|(&d, r)| (d as u64, r)),
    )?;
    let mut permutation = code.to_vec();
    decode(&mut permutation, 0, code.len())?;
    Ok(permutation)
}

/// How many elements at the start are 0, 1, 2, …. Their digits are zeros, and cost nothing more.
pub(crate) fn settled(elements: &[usize]) -> usize {
    elements.iter().enumerate().take_while(|&(position, &element)| position == element).count()
}

/// Checks `elements` and writes the code of those from `start` on. The ones before are settled.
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

/// Replaces each element with the digit that `take` gives. Returns the position of a repeat.
fn encode_with(
    elements: &mut [usize],
    mut take: impl FnMut(usize) -> Option<usize>,
) -> Option<usize> {
    elements.iter_mut().position(|element| take(*element).map(|digit| *element = digit).is_none())
}

fn repeated(elements: &[usize], position: usize) -> Error {
    Fault::Repeated { element: elements[position] as u64 }.at(position)
}

/// Turns a valid code, whose digits before `start` are zeros, into its elements.
pub(crate) fn decode(code: &mut [usize], start: usize, n: usize) -> Result<()> {
    let (settled, code) = code.split_at_mut(start);
    if code.len() <= FEW {
        // From the right: each element pushes up the later ones that are not below it.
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
