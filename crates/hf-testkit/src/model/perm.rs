//! Naive reference implementations of the kinds of `hf-perm`: factoradics, permutations,
//! combinations and their relatives. They work on one element at a time.
//!
//! A kind numbers its values 0, 1, 2, …, and the number of a value is its rank. In each model,
//! `sizes`, `more_sizes` and `prepared_sizes` are lists of parameters to test with (see [`Model`]).
//! The comment above such a list names the thresholds in `hf-perm` that it is chosen to cross.
//! Inside a closure, `sizes` is one kind's parameters, such as `[N, K]` for `comb:N,K`.

use super::bits::{from_digits, to_digits};
use super::orders::{self, falling, from_arrangement, to_arrangement};
use super::selections::{
    binomial, multinomial, rank_multiset, rank_subset, sorted_choice, unrank_multiset,
    unrank_subset,
};
use super::{Model, Rule, big, indexes, reversed};
use crate::random::Random;
use num_bigint::BigUint;

/// The kinds of `hf-perm`.
pub const MODELS: &[Model] = &[
    Model {
        // Large enough that the conversion uses threads.
        bits: [60_000, 140_000],
        edges: factorials,
        ..Model::endless(
            "factoradic",
            |_, rank| big(to_digits(rank, |place| place + 1)),
            |_, digits| from_digits(&indexes(digits)?, |place| place + 1),
        )
    },
    Model {
        edges: factorials,
        ..Model::endless(
            "factoradic-reversed",
            |_, rank| big(reversed(&to_digits(rank, |place| place + 1))),
            |_, digits| from_digits(&reversed(&indexes(digits)?), |place| place + 1),
        )
    },
    Model {
        // Ranks fit a `u64` up to 20 elements, and a `u128` up to 34. Lehmer codes compare all
        // pairs up to 40 elements, use a bit mask up to 64, and then use a counting tree, which
        // gains levels as it grows.
        sizes: "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 34 35 36 40 41 42 63 64 \
            65 66 130 400 1025",
        more_sizes: "1024 2000 16384 16385",
        prepared_sizes: "8",
        ..Model::new(
            "perm:N",
            Rule::List {
                count: |sizes| Some(falling(sizes[0], sizes[0])),
                unrank: |sizes, rank| big(to_arrangement(sizes[0], sizes[0], rank)),
                rank: |sizes, list| from_arrangement(sizes[0], sizes[0], &indexes(list)?),
            },
        )
    },
    Model {
        bits: [2400, 50_000],
        edges: factorials,
        ..Model::endless(
            "perm",
            |_, rank| {
                let (mut n, mut of_this_size, mut rest) = (0, BigUint::ONE, rank.clone());
                while rest >= of_this_size {
                    rest -= &of_this_size;
                    n += 1;
                    of_this_size *= n;
                }
                big(to_arrangement(n, n, &rest))
            },
            |_, list| {
                let n = list.len();
                let shorter = (1..=n).rev().fold(BigUint::ZERO, |sum, size| sum * size + 1u8);
                Some(shorter + from_arrangement(n, n, &indexes(list)?)?)
            },
        )
    },
    Model {
        sizes: "0,0 4,2 3,5 9,8 12,6 21,18 21,20 22,21 64,7 64,11 65,7 65,41 1000,100 1000000000000,5 1000000000000,41 \
            18446744073709551615,3",
        more_sizes: "2623,41 2688,41 1000000000000,700",
        // Around the limits of a bit mask (64) and of a signed byte (128), and a count above 2^63.
        prepared_sizes: "5,1 12,6 16,7 21,18 22,16 64,1 64,10 65,3 89,10 128,2 129,2 300,3 4294967296,2",
        is_wide: true,
        ..Model::new(
            "kperm:N,K",
            Rule::List {
                count: |sizes| Some(falling(sizes[0], sizes[1])),
                unrank: |sizes, rank| big(to_arrangement(sizes[0], sizes[1], rank)),
                rank: |sizes, list| from_arrangement(sizes[0], sizes[1], &indexes(list)?),
            },
        )
    },
    Model {
        // These reach binomials that are stepped from the previous one and that are computed anew,
        // divide and conquer (from a count of 2^8 bits until the subset is sparse), and threads.
        sizes: "0,0 5,0 5,5 3,5 4,2 23,2 40,5 64,0 64,1 64,32 64,33 65,2 67,33 68,34 132,66 300,127 300,128 1000,990 259,130 260,130 8200,4100 30000,640 \
            1000000000000,5 18446744073709551615,1 18446744073709551615,2 18446744073709551615,4",
        more_sizes: "900,100 2500,1250 10000,5000 3000,150 5600,400 6400,400 60000,1000 60000,59000 1000000000000,140",
        // These reach each number of 16-entry segments and of bytes in the SIMD look-up tables, bit
        // masks, the small tables, the large table, and subsets with many elements.
        prepared_sizes: "1,1 9,4 17,2 18,2 36,3 49,6 52,5 52,7 52,9 34,17 60,25 63,1 64,2 64,31 64,63 64,64 \
            65,2 66,2 70,64 70,65 256,3 257,2 1000,3 1000000000,2 6074001000,2 70000,69999",
        is_wide: true,
        ..Model::new(
            "comb:N,K",
            Rule::List {
                count: |sizes| Some(binomial(sizes[0], sizes[1])),
                unrank: |sizes, rank| big(unrank_subset(sizes[0], sizes[1], rank)),
                rank: |sizes, list| rank_subset(sizes[0], sizes[1], &indexes(list)?),
            },
        )
    },
    Model {
        sizes: "0,0 0,2 1,5 3,2 33,32 34,32 30,60 1000000000000,4",
        more_sizes: "30000,4000",
        prepared_sizes: "6,5 13,7 64,3 65,3 256,2 257,2 3,64 3,65 12,100 1000000000,2 2,140000",
        is_wide: true,
        ..Model::new(
            "multicomb:N,K",
            Rule::List {
                count: |sizes| Some(binomial(spread_over(sizes), sizes[1])),
                unrank: |sizes, rank| {
                    let spread = unrank_subset(spread_over(sizes), sizes[1], rank);
                    big(spread.iter().enumerate().map(|(i, element)| element - i).collect())
                },
                rank: |sizes, list| {
                    let sorted = sorted_choice(sizes[0], sizes[1], &indexes(list)?)?;
                    let spread = sorted.iter().enumerate().map(|(i, element)| element + i);
                    rank_subset(spread_over(sizes), sizes[1], &spread.collect::<Vec<_>>())
                },
            },
        )
    },
    Model {
        sizes: "0*0 0 2,1 4,4 1,4,0,4,2 20 10,10 10,11 2,3*4 2*9 34,34 200,1,1,3 1,200,30 55,55,55 56,56,56 70,70,70 2000,1,0,2000,1500",
        more_sizes: "1000,1000,1000 9000,1,0,9000,5000 100,3*60 20000,30",
        // These reach each width of a table row, the most symbols and the largest count that the
        // SIMD kernels take, and multisets that are too large for a table.
        prepared_sizes: "5 8,4,4 7,4,3 0,3,0,2 2,2,2,2 3,1,2,2,1 1*8 1*9 1*20 2*8 14,14 15,15 9,6,5 \
            62,2 63,2 33,34 8,8,8,8 1000,2,1 0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1*10",
        ..Model::new(
            "multiperm:A,B,...",
            Rule::List {
                count: |counts| Some(multinomial(counts)),
                unrank: |counts, rank| big(unrank_multiset(counts.into(), rank.clone())),
                rank: |counts, list| rank_multiset(counts.into(), &indexes(list)?),
            },
        )
    },
    Model {
        // These reach the constant table of binomials, counts above 2^64 and 2^128, divide and
        // conquer, and sparse subsets.
        sizes: "0,0 5,0 5,5 3,5 5,3 64,1 64,32 64,33 65,2 67,33 68,34 132,66 300,128 1000,990 260,130 \
            3000,150 1000000000000,5 18446744073709551615,1 18446744073709551615,3",
        more_sizes: "8200,4100 30000,640 60000,59000 1000000000000,140",
        // `colex` has the same thresholds as `comb`, whose model already tests them.
        has_thresholds: false,
        prepared_sizes: "1,1 9,4 17,2 18,2 36,3 52,5 52,7 52,9 34,17 60,25 63,1 64,2 64,63 64,64 66,2 \
            70,64 70,65 256,3 257,2 1000,3 1000000000,2 70000,69999",
        is_wide: true,
        ..Model::new(
            "colex:N,K",
            Rule::List {
                count: |sizes| Some(binomial(sizes[0], sizes[1])),
                unrank: |sizes, rank| {
                    let from_end = binomial(sizes[0], sizes[1]) - 1u8 - rank;
                    big(mirrored(sizes[0], &unrank_subset(sizes[0], sizes[1], &from_end)))
                },
                rank: |sizes, list| {
                    let sorted = sorted_choice(sizes[0], sizes[1], &indexes(list)?)?;
                    let from_end = rank_subset(sizes[0], sizes[1], &mirrored(sizes[0], &sorted))?;
                    Some(binomial(sizes[0], sizes[1]) - 1u8 - from_end)
                },
            },
        )
    },
    Model {
        // The counts cross 2^64 and 2^128.
        sizes: "0 1 2 3 4 5 6 7 9 20 21 22 34 35 36",
        more_sizes: "8 65 66",
        has_thresholds: false,
        fuzzed_up_to: 40,
        ..Model::new(
            "derangement:N",
            Rule::List {
                count: |sizes| Some(avoiding(sizes[0], sizes[0])),
                unrank: |sizes, rank| big(to_derangement(sizes[0], rank.clone())),
                rank: |sizes, list| from_derangement(sizes[0], &indexes(list)?),
            },
        )
    },
    parity::<0>("evenperm:N"),
    parity::<1>("oddperm:N"),
    Model {
        // The counts cross 2^64 and 2^128. The lengths cross the limits of comparing all pairs (40)
        // and of the bit mask (64), after which a counting tree is used.
        sizes: "0 1 2 3 4 5 8 20 21 34 35 41 64 65 130",
        more_sizes: "1100",
        has_thresholds: false,
        ..Model::new(
            "plainchanges:N",
            Rule::List {
                count: |sizes| Some(falling(sizes[0], sizes[0])),
                unrank: |sizes, rank| big(orders::to_changes(sizes[0], rank)),
                rank: |sizes, list| orders::from_changes(sizes[0], &indexes(list)?),
            },
        )
    },
    Model {
        sizes: "0 1 2 3 4 5 7 17 18 28 29 64 130",
        more_sizes: "400",
        has_thresholds: false,
        fuzzed_up_to: 60,
        ..Model::new(
            "prufer:N",
            Rule::List {
                count: |sizes| Some(orders::count_trees(sizes[0])),
                unrank: |sizes, rank| big(orders::to_tree(sizes[0], rank)),
                rank: |sizes, list| orders::from_tree(sizes[0], &indexes(list)?),
            },
        )
    },
];

/// Creates the model of the even permutations if `ODD` is 0, or of the odd ones if it is 1.
const fn parity<const ODD: usize>(form: &'static str) -> Model {
    Model {
        sizes: "0 1 2 3 4 5 6 7 8 9 12 13 19 20 21 22 34 35 36 42 43 66 130",
        more_sizes: "1100",
        prepared_sizes: "10 11 14 15 16 17 18",
        has_thresholds: false,
        ..Model::new(
            form,
            Rule::List {
                count: |sizes| Some(orders::count_of_parity(sizes[0], ODD)),
                unrank: |sizes, rank| big(orders::to_parity(sizes[0], ODD, rank)),
                rank: |sizes, list| orders::from_parity(sizes[0], ODD, &indexes(list)?),
            },
        )
    }
}

/// Replaces each element `x` by `n - 1 - x`, and keeps the list ascending. This turns
/// colexicographic order into the reverse of lexicographic order.
fn mirrored(n: usize, ascending: &[usize]) -> Vec<usize> {
    ascending.iter().rev().map(|element| n - 1 - element).collect()
}

/// Counts the permutations of `n` elements in which each of `c` given elements avoids its own
/// position, by inclusion–exclusion.
fn avoiding(n: usize, c: usize) -> BigUint {
    let (mut sums, mut term) = ([BigUint::ZERO, BigUint::ZERO], falling(n, n));
    for j in 0..=c {
        sums[j % 2] += &term;
        term = term * (c - j) / ((j + 1) * (n - j).max(1));
    }
    &sums[0] - &sums[1]
}

/// Yields each element that can follow the prefix `start` in a derangement of `0..n`, with the
/// number of derangements that continue with that element.
fn deranging(n: usize, start: &[usize]) -> impl Iterator<Item = (usize, BigUint)> {
    let (i, unused) = (start.len(), Vec::from_iter((0..n).filter(|x| !start.contains(x))));
    let later = unused.iter().filter(|&&element| element > i).count();
    let options = unused.into_iter().filter(move |&element| element != i);
    options.map(move |element| (element, avoiding(n - i - 1, later - usize::from(element > i))))
}

fn to_derangement(n: usize, mut rank: BigUint) -> Vec<usize> {
    let mut list = Vec::new();
    for _ in 0..n {
        for (element, ways) in deranging(n, &list.clone()) {
            if rank < ways {
                list.push(element);
                break;
            }
            rank -= ways;
        }
    }
    list
}

fn from_derangement(n: usize, list: &[usize]) -> Option<BigUint> {
    from_arrangement(n, n, list).filter(|_| (0..n).all(|i| list[i] != i))?;
    let earlier = |i: usize| deranging(n, &list[..i]).take_while(move |option| option.0 < list[i]);
    Some((0..n).flat_map(earlier).map(|(_, ways)| ways).sum())
}

/// Returns `N + K - 1`. Adding `i` to element `i` of a sorted value of `multicomb:N,K` gives a
/// combination of that many elements, with the same rank (stars and bars).
fn spread_over(sizes: &[usize]) -> usize {
    sizes[0] + sizes[1].saturating_sub(1)
}

/// Returns each `n!` up to `70!`, and each sum `0! + ... + (n - 1)!`. At these ranks a factoradic
/// gains a digit, or a permutation of any length gains an element.
fn factorials(_: &mut Random) -> Vec<BigUint> {
    let (mut factorial, mut sum) = (BigUint::ONE, BigUint::ZERO);
    let next = |n: u8| {
        sum += &factorial;
        factorial *= n;
        [factorial.clone(), sum.clone()]
    };
    (1..=70).flat_map(next).collect()
}
