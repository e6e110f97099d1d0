//! Digits, permutations and selections, one element at a time.

use super::small;
use num_bigint::BigUint;

/// Above this `n`, a subset is too sparse to be written out as a mark for each of `0..n`.
const MARKED_UP_TO: usize = 1 << 17;

pub fn falling(n: usize, k: usize) -> BigUint {
    (0..k).map(|i| BigUint::from(n.saturating_sub(i))).product()
}

pub fn binomial(n: usize, k: usize) -> BigUint {
    n.checked_sub(k).map_or(BigUint::ZERO, |rest| multinomial(&[k.max(rest), k.min(rest)]))
}

pub fn multinomial(counts: &[usize]) -> BigUint {
    let (mut orderings, mut length) = (BigUint::ONE, counts.first().copied().unwrap_or(0));
    for copy in counts.iter().skip(1).flat_map(|&count| 1..=count) {
        length += 1;
        orderings = orderings * length / copy;
    }
    orderings
}

/// Least significant first, and at least one.
pub fn to_digits(rank: &BigUint, radix: impl Fn(usize) -> usize) -> Vec<usize> {
    let (mut rest, mut digits) = (rank.clone(), Vec::new());
    while digits.is_empty() || rest != BigUint::ZERO {
        let radix = radix(digits.len());
        digits.push(small(&(&rest % radix)));
        rest /= radix;
    }
    digits
}

pub fn from_digits(digits: &[usize], radix: impl Fn(usize) -> usize) -> Option<BigUint> {
    digits.iter().enumerate().rev().try_fold(BigUint::ZERO, |rank, (place, &digit)| {
        (digit < radix(place)).then(|| rank * radix(place) + digit)
    })
}

fn reversed(list: &[usize]) -> Vec<usize> {
    list.iter().rev().copied().collect()
}

pub fn unrank(name: &str, sizes: &[usize], rank: &BigUint) -> Vec<usize> {
    match (name, sizes) {
        ("factoradic", []) => to_digits(rank, |place| place + 1),
        ("factoradic-reversed", []) => reversed(&unrank("factoradic", &[], rank)),
        ("product", []) => Vec::new(),
        ("product", bounds) => {
            let mut digits = to_digits(rank, |place| bounds[bounds.len() - 1 - place]);
            digits.resize(bounds.len(), 0);
            reversed(&digits)
        }
        ("kperm", &[n, k]) => {
            let bounds: Vec<usize> = (0..k).map(|i| n - i).collect();
            let mut used = Vec::new();
            let pick = |digit: usize| {
                let element = used
                    .iter()
                    .fold(digit, |element, &gone| element + usize::from(gone <= element));
                used.insert(element - digit, element);
                element
            };
            unrank("product", &bounds, rank).into_iter().map(pick).collect()
        }
        ("perm", &[n]) => unrank("kperm", &[n, n], rank),
        ("perm", []) => {
            let (mut n, mut of_this_size, mut rest) = (0, BigUint::ONE, rank.clone());
            while rest >= of_this_size {
                rest -= &of_this_size;
                n += 1;
                of_this_size *= n;
            }
            unrank("perm", &[n], &rest)
        }
        ("comb", &[n, k]) if n <= MARKED_UP_TO => {
            let marks = unrank("multiperm", &[k, n - k], rank);
            (0..n).filter(|&element| marks[element] == 0).collect()
        }
        ("comb", &[n, k]) => unrank_sparse(n, k, rank.clone()),
        ("multicomb", &[n, k]) => {
            let spread = unrank("comb", &[n + k.saturating_sub(1), k], rank);
            spread.iter().enumerate().map(|(i, element)| element - i).collect()
        }
        ("multiperm", counts) => unrank_multiset(counts.to_vec(), rank.clone()),
        _ => panic!("the model has no kind {name}"),
    }
}

pub fn rank(name: &str, sizes: &[usize], list: &[usize]) -> Option<BigUint> {
    let mut sorted = list.to_vec();
    sorted.sort_unstable();
    let is_choice = |n: usize, k: usize| list.len() == k && list.iter().all(|&element| element < n);
    let is_distinct = sorted.windows(2).all(|pair| pair[0] != pair[1]);
    match (name, sizes) {
        ("factoradic", []) => from_digits(list, |place| place + 1),
        ("factoradic-reversed", []) => rank("factoradic", &[], &reversed(list)),
        ("product", bounds) if bounds.len() == list.len() => {
            from_digits(&reversed(list), |place| bounds[bounds.len() - 1 - place])
        }
        ("kperm", &[n, k]) if is_choice(n, k) && is_distinct => {
            let digit =
                |i: usize| list[i] - list[..i].iter().filter(|&&earlier| earlier < list[i]).count();
            let (bounds, code): (Vec<usize>, Vec<usize>) =
                (0..k).map(|i| (n - i, digit(i))).unzip();
            rank("product", &bounds, &code)
        }
        ("perm", &[n]) => rank("kperm", &[n, n], list),
        ("perm", []) => {
            let shorter = (1..=list.len()).rev().fold(BigUint::ZERO, |sum, size| sum * size + 1u8);
            Some(shorter + rank("perm", &[list.len()], list)?)
        }
        ("comb", &[n, k]) if is_choice(n, k) && is_distinct && n <= MARKED_UP_TO => {
            let marks: Vec<usize> =
                (0..n).map(|element| sorted.binary_search(&element).is_err().into()).collect();
            rank("multiperm", &[k, n - k], &marks)
        }
        ("comb", &[n, k]) if is_choice(n, k) && is_distinct => {
            let lowest = |i: usize| if i == 0 { 0 } else { sorted[i - 1] + 1 };
            Some((0..k).map(|i| starting_between(n, k - i, lowest(i), sorted[i])).sum())
        }
        ("multicomb", &[n, k]) if is_choice(n, k) => {
            let spread: Vec<usize> =
                sorted.iter().enumerate().map(|(i, element)| element + i).collect();
            rank("comb", &[n + k.saturating_sub(1), k], &spread)
        }
        ("multiperm", counts) => rank_multiset(counts.to_vec(), list),
        _ => None,
    }
}

/// The `k`-subsets of `0..n` whose smallest element is in `from..until`.
fn starting_between(n: usize, k: usize, from: usize, until: usize) -> BigUint {
    binomial(n - from, k) - binomial(n - until, k)
}

fn unrank_sparse(n: usize, k: usize, mut rank: BigUint) -> Vec<usize> {
    let mut lowest = 0;
    let pick = |left: usize| {
        let (mut element, mut too_far) = (lowest, n);
        while too_far - element > 1 {
            let middle = element.midpoint(too_far);
            *(if starting_between(n, left, lowest, middle) <= rank {
                &mut element
            } else {
                &mut too_far
            }) = middle;
        }
        rank -= starting_between(n, left, lowest, element);
        lowest = element + 1;
        element
    };
    (1..=k).rev().map(pick).collect()
}

/// Of the orderings of `length` elements, `counts[e] / length` start with `e`.
fn unrank_multiset(mut counts: Vec<usize>, mut rank: BigUint) -> Vec<usize> {
    let (mut orderings, length) = (multinomial(&counts), counts.iter().sum());
    let pick = |left: usize| {
        let mut element = 0;
        while rank >= &orderings * counts[element] / left {
            rank -= &orderings * counts[element] / left;
            element += 1;
        }
        orderings = &orderings * counts[element] / left;
        counts[element] -= 1;
        element
    };
    (1..=length).rev().map(pick).collect()
}

fn rank_multiset(mut counts: Vec<usize>, list: &[usize]) -> Option<BigUint> {
    let (mut orderings, mut rank) = (multinomial(&counts), BigUint::ZERO);
    for (&element, left) in list.iter().zip((1..=list.len()).rev()) {
        let copies = *counts.get(element)?;
        rank += &orderings * counts[..element].iter().sum::<usize>() / left;
        orderings = orderings * copies / left;
        counts[element] = copies.checked_sub(1)?;
    }
    counts.iter().all(|&count| count == 0).then_some(rank)
}
