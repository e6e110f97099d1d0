//! The `u64` fast path for the `k`-subsets of `0..n`, where `n` is at most 64 and `k` is at most
//! 32. It uses the combinatorial number system, with a constant table of the binomials `C(n, k)`.
//!
//! For the ascending list `c`, the lexicographic rank is `C(n, k) − 1 − Σ C(n − 1 − c[i], k − i)`,
//! and the colexicographic rank is `Σ C(c[i], i + 1)`. Each function returns `None` for an input
//! that is too large or invalid, and the caller then uses the general path.

use hf_bits::internal::unrolled;

/// The largest `k` in the table.
const MOST_CHOSEN: usize = 32;

/// Pascal's triangle: `BINOMIALS[k][n]` is `C(n, k)`.
static BINOMIALS: [[u64; 65]; MOST_CHOSEN + 1] = {
    let (mut table, mut cell) = ([[0; 65]; MOST_CHOSEN + 1], 65);
    table[0] = [1; 65];
    while cell < 65 * table.len() {
        let (k, n) = (cell / 65, cell % 65);
        if n > 0 {
            table[k][n] = table[k][n - 1] + table[k - 1][n - 1];
        }
        cell += 1;
    }
    table
};

/// The most elements that `rank_few` takes.
pub(crate) const FEW: usize = 8;

/// `FROM_THE_END[later][64 − n + element]` is the term of an element that `later` others follow.
static FROM_THE_END: [[u64; 64]; FEW] = {
    let (mut table, mut cell) = ([[0; 64]; FEW], 0);
    while cell < 64 * FEW {
        table[cell / 64][cell % 64] = BINOMIALS[cell / 64 + 1][63 - cell % 64];
        cell += 1;
    }
    table
};

#[inline]
pub(crate) fn count(n: usize, k: usize) -> Option<u64> {
    BINOMIALS.get(k)?.get(n).copied()
}

/// The lexicographic rank of strictly ascending elements of `0..n`.
#[inline]
pub(crate) fn rank(n: usize, elements: impl ExactSizeIterator<Item = usize>) -> Option<u64> {
    let k = elements.len();
    let (mut rank, mut room) = (count(n, k)?.checked_sub(1)?, n);
    for (element, binomials) in elements.zip(BINOMIALS[1..=k].iter().rev()) {
        room = Some((n - 1).wrapping_sub(element)).filter(|&above| above < room)?;
        rank = rank.wrapping_sub(binomials[room % 64]);
    }
    Some(rank)
}

/// Like [`rank`], for up to `FEW` elements, with an unrolled loop. It is never inlined, so that its
/// callers are short enough to be.
#[inline(never)]
pub(crate) fn rank_few(n: usize, elements: &[usize]) -> Option<u64> {
    unrolled(
        elements,
        #[inline(always)]
        |elements| {
            let k = Some(elements.len()).filter(|&k| k <= FEW)?;
            let (mut rank, mut bound) = (count(n, k)?.wrapping_sub(1), n);
            let terms = &FROM_THE_END.as_flattened()[64 - n..];
            for (later, &element) in elements.iter().rev().enumerate() {
                bound = Some(element).filter(|&element| element < bound)?;
                rank = rank.wrapping_sub(terms[64 * later + element]);
            }
            Some(rank)
        },
    )
}

/// The lexicographic rank of distinct elements in any order. A bit mask sorts them.
pub(crate) fn rank_unsorted(n: usize, elements: &[usize]) -> Option<u64> {
    let k = elements.len();
    let mut rank = count(n, k)?.checked_sub(1)?;
    // Element `x` sets bit `n − 1 − x`, so the lowest set bit is the largest element.
    let mut mask = 0u64;
    for &element in elements {
        mask |= 1 << ((n - 1).checked_sub(element)? % 64);
    }
    for binomials in &BINOMIALS[1..=k] {
        if mask == 0 {
            return None;
        }
        rank = rank.wrapping_sub(binomials[mask.trailing_zeros() as usize]);
        mask &= mask - 1;
    }
    Some(rank)
}

/// Fills `elements` with the subset that has this lexicographic rank.
#[inline]
pub(crate) fn unrank(n: usize, rank: u64, elements: &mut [usize]) -> Option<()> {
    let k = elements.len();
    let mut after = count(n, k)?.checked_sub(rank)?.checked_sub(1)?;
    for (element, binomials) in elements.iter_mut().zip(BINOMIALS[1..=k].iter().rev()) {
        let above = last_at_most(binomials, after);
        after -= binomials[above];
        *element = n - 1 - above;
    }
    Some(())
}

/// The colexicographic rank of distinct, ascending elements.
#[inline]
pub(crate) fn colex_rank(elements: &[usize]) -> Option<u64> {
    let mut terms = elements.iter().zip(BINOMIALS.get(1..=elements.len())?);
    terms.try_fold(0, |rank, (&element, binomials)| Some(rank + binomials[..64].get(element)?))
}

/// Fills `elements` with the subset that has this colexicographic rank.
#[inline]
pub(crate) fn colex_unrank(n: usize, mut rank: u64, elements: &mut [usize]) -> Option<()> {
    let k = elements.len();
    count(n.min(64), k).filter(|&count| rank < count)?;
    for (element, binomials) in elements.iter_mut().zip(&BINOMIALS[1..=k]).rev() {
        *element = last_at_most(binomials, rank);
        rank -= binomials[*element];
    }
    Some(())
}

/// The last index below 64 whose binomial is at most `bound`. Index 0 always qualifies, because its
/// binomial is 0.
///
/// This is a four-way search. Its three rounds of independent comparisons have a lower latency than
/// the six rounds of a binary search.
#[inline]
fn last_at_most(binomials: &[u64; 65], bound: u64) -> usize {
    [16, 4, 1].into_iter().fold(0, |last, step| {
        let passed = |steps: usize| usize::from(binomials[(last + steps * step) % 64] <= bound);
        last + step * (passed(1) + passed(2) + passed(3))
    })
}
