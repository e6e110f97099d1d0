//! Subsets of up to 64 elements, by a constant table. What these refuse goes the general way.

const MOST_CHOSEN: usize = 32;

/// `C(n, k)` at `[k][n]`.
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

#[inline]
pub(crate) fn count(n: usize, k: usize) -> Option<u64> {
    BINOMIALS.get(k)?.get(n).copied()
}

/// The rank of ascending elements of `0..n`.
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

/// The same for distinct elements in any order.
pub(crate) fn rank_unsorted(n: usize, elements: &[usize]) -> Option<u64> {
    let k = elements.len();
    let mut rank = count(n, k)?.checked_sub(1)?;
    // Mirrored, so that the lowest bit is the largest element.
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

/// The last of the first 64 that is at most `bound`, as the first is. Three rounds of independent
/// comparisons wait less than the six of a binary search.
#[inline]
fn last_at_most(binomials: &[u64; 65], bound: u64) -> usize {
    [16, 4, 1].into_iter().fold(0, |last, step| {
        let passed = |steps: usize| usize::from(binomials[(last + steps * step) % 64] <= bound);
        last + step * (passed(1) + passed(2) + passed(3))
    })
}
