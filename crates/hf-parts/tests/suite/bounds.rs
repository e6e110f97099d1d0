//! Checks partitions, compositions and set partitions with bounds, by listing all the unbounded
//! values and filtering them.

use hf_parts::*;
use hf_testkit::expect::{advised_steps, fault, limit};
use std::ops::RangeInclusive;

/// All the compositions of `n`, in lexicographic order.
fn compositions(n: usize) -> Vec<Vec<usize>> {
    let starting = |first: usize| {
        compositions(n - first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    if n == 0 { vec![vec![]] } else { (1..=n).flat_map(starting).collect() }
}

/// All the partitions of `n` into parts of at most `largest`, in reverse lexicographic order.
fn partitions(n: usize, largest: usize) -> Vec<Vec<usize>> {
    let starting = |first: usize| {
        partitions(n - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    if n == 0 { vec![vec![]] } else { (1..=n.min(largest)).rev().flat_map(starting).collect() }
}

fn ranges(ends: &[usize]) -> impl Iterator<Item = RangeInclusive<usize>> + Clone {
    ends[..ends.len() - 1].iter().flat_map(move |&least| ends.iter().map(move |&most| least..=most))
}

/// Checks that a kind numbers exactly the values of `all` that satisfy `is_kept`.
///
/// The check runs under the default limits, and again under the lowest `Limit::Table` that the
/// kind's errors suggest, which may force the kind to work without a table.
fn check<K>(new: impl Fn() -> K, all: &[Vec<usize>], is_kept: impl Fn(&[usize]) -> bool)
where
    K: Ranking<Value<u64> = Vec<usize>, Input<u64> = [usize]> + std::fmt::Debug,
{
    let unbuilt = new().count_within::<u64>(&Limits::DEFAULT.with(Limit::Table, 0));
    let first = new().with_limits(Limits::DEFAULT.with(Limit::Table, 0)).unrank(&0u64);
    // Without a table, unranking can need a higher limit than counting does.
    let lowest =
        unbuilt.is_err().then(|| advised_steps(unbuilt).max(advised_steps(first))).flatten();
    for steps in lowest.into_iter().chain([Limits::DEFAULT.get(Limit::Table)]) {
        let kind = new().with_limits(Limits::DEFAULT.with(Limit::Table, steps));
        let (mut rank, mut stepped) = (0u64, None);
        for value in all {
            if !is_kept(value) {
                assert!(matches!(kind.rank::<u64>(value), Err(Error::Invalid(_))), "{kind:?}");
                continue;
            }
            assert_eq!(
                (kind.rank(&value[..]), kind.unrank(&rank).as_ref()),
                (Ok(rank), Ok(value)),
                "{kind:?}"
            );
            assert!(rank == 0 || stepped.as_ref() == Some(value), "{kind:?} steps to {stepped:?}");
            let mut next = value.clone();
            next.reserve(100);
            (rank, stepped) = (rank + 1, kind.advance::<u64>(&mut next).then_some(next));
        }
        assert_eq!(
            (kind.count(), kind.unrank(&rank), stepped),
            (Ok(rank), Err(Error::OutOfRange), None),
            "{kind:?}"
        );
    }
}

#[test]
fn every_small_bound_keeps_what_a_filter_keeps() {
    const ENDS: [usize; 7] = [0, 1, 2, 3, 5, 8, usize::MAX];

    for n in [0, 1, 2, 7, 10, 18] {
        let (ordered, unordered) = (compositions(n.min(10)), partitions(n, n));
        for (lengths, parts) in
            ranges(&ENDS).flat_map(|a| ranges(&ENDS).map(move |b| (a.clone(), b)))
        {
            let fits = |value: &[usize]| {
                lengths.contains(&value.len()) && value.iter().all(|it| parts.contains(it))
            };
            let new = || Partitions::of(n).with_lengths(lengths.clone()).with_parts(parts.clone());
            check(new, &unordered, fits);
            check(
                || new().distinct(),
                &unordered,
                |value| fits(value) && value.is_sorted_by(|a, b| a > b),
            );
            if n <= 10 {
                check(
                    || Compositions::of(n).with_parts(parts.clone()).with_lengths(lengths.clone()),
                    &ordered,
                    fits,
                );
            }
        }
    }
}

#[test]
fn every_small_list_of_parts_keeps_what_a_filter_keeps() {
    let lists: [&[usize]; 7] =
        [&[], &[0, 2], &[3, 2], &[5, 1, 2, 1], &[2, 7], &[1, 3, 5, 7, 9], &[4, usize::MAX]];
    for n in [0, 1, 6, 11, 18] {
        let (ordered, unordered) = (compositions(n.min(11)), partitions(n, n));
        for (lengths, sizes) in
            ranges(&[0, 1, 3, 6, usize::MAX]).flat_map(|it| lists.map(|sizes| (it.clone(), sizes)))
        {
            let fits = |value: &[usize]| {
                lengths.contains(&value.len()) && value.iter().all(|it| sizes.contains(it))
            };
            let new = || Partitions::of(n).with_parts_among(sizes).with_lengths(lengths.clone());
            check(new, &unordered, fits);
            check(
                || new().distinct(),
                &unordered,
                |value| fits(value) && value.is_sorted_by(|a, b| a > b),
            );
            if n <= 11 {
                check(
                    || Compositions::of(n).with_parts_among(sizes).with_lengths(lengths.clone()),
                    &ordered,
                    fits,
                );
            }
        }
    }
}

/// The restricted growth strings, in lexicographic order.
fn set_partitions(n: usize) -> Vec<Vec<usize>> {
    let longer = |start: Vec<usize>| {
        let blocks = start.iter().max().map_or(0, |last| last + 1);
        (0..=blocks).map(move |block| [&start[..], &[block]].concat())
    };
    if n == 0 { vec![vec![]] } else { set_partitions(n - 1).into_iter().flat_map(longer).collect() }
}

#[test]
fn every_small_bound_on_blocks_keeps_what_a_filter_keeps() {
    for n in [0, 1, 2, 5, 7] {
        let all = set_partitions(n);
        for (sizes, k) in ranges(&[0, 1, 2, 3, 4, usize::MAX])
            .flat_map(|it| [None, Some(0), Some(2), Some(3)].map(|k| (it.clone(), k)))
        {
            let fits = |value: &[usize]| {
                let blocks = value.iter().max().map_or(0, |last| last + 1);
                let size = |block| value.iter().filter(|&&other| other == block).count();
                k.is_none_or(|k| k == blocks)
                    && (0..blocks).all(|block| sizes.contains(&size(block)))
            };
            let new = || k.map_or(SetPartitions::of(n), |k| SetPartitions::in_blocks(n, k));
            check(|| new().with_parts(sizes.clone()), &all, fits);
        }
    }
}

/// The count is from PARI: a coefficient of the product of `1 / (1 − q^i)`.
#[test]
fn a_box_that_no_table_holds_is_admitted() -> Result<()> {
    let kind = Partitions::in_parts(5000, 100);
    let count: Nat = kind.count()?;
    assert_eq!(
        count.to_string(),
        "136111535277672218181218229419003219315834122827935129779164743251350"
    );
    let last = (&count - 1u64)?;
    assert_eq!(
        (kind.unrank(&last)?, kind.unrank(&1u64)?[..3].to_vec()),
        (vec![50; 100], vec![4900, 2, 1])
    );
    let middle = count.shift_right(1);
    assert_eq!(kind.rank(&kind.unrank(&middle)?), Ok(middle));
    assert_eq!(limit(Partitions::in_parts(9000, 100).count::<Nat>()), Some(Limit::Table));
    Ok(())
}

#[test]
fn a_box_has_the_ranks_of_its_table_past_two_words() -> Result<()> {
    for new in [
        || Partitions::in_parts(1800, 60),
        || Partitions::of(1500).with_lengths(20..=70).with_parts(..200),
    ] {
        let (tabled, roomy) = (new(), Limits::DEFAULT.with(Limit::Table, 1 << 27));
        let boxed = new().with_limits(Limits::DEFAULT.with(Limit::Table, 5_000_000));
        let count: Nat = tabled.count_within(&roomy)?;
        assert_eq!(boxed.count().as_ref(), Ok(&count));
        for rank in [1, 2, 9, 70].map(|shift| count.shift_right(shift)) {
            let value = (&tabled).with_limits(roomy).unrank(&rank)?;
            assert_eq!((boxed.unrank(&rank)?, boxed.rank(&value)), (value, Ok(rank)));
        }
    }
    Ok(())
}

#[test]
fn small_parts_of_a_large_number_take_a_small_table() {
    // The nearest whole number to (n + 3)² / 12, and a Fibonacci number.
    assert_eq!(Partitions::of(999_999).with_parts(..=3).count(), Ok(83_333_666_667u64));
    assert_eq!(Compositions::of(90).with_parts(1..=2).count(), Ok(4_660_046_610_375_530_309u64));
    assert_eq!(Partitions::of(999_999).with_lengths(1..=3).count(), Ok(83_333_666_667u64));
    let long = Partitions::of(usize::MAX).with_lengths(usize::MAX - 1..);
    assert_eq!(limit(long.count::<Nat>()), Some(Limit::Table));
    let wide = Compositions::of(usize::MAX).with_parts(2..);
    assert_eq!(limit(wide.count::<Nat>()), Some(Limit::Table));
    assert_eq!(
        limit(Partitions::of(usize::MAX).with_lengths(9..).distinct().count::<Nat>()),
        Some(Limit::Table)
    );
}

#[test]
fn a_part_that_is_out_of_bounds_is_named() {
    let kind = Partitions::of(12).with_parts(2..=6).with_lengths(..=3).distinct();
    for (value, words, position) in [
        (&[6, 1, 5][..], "smaller", Some(1)),
        (&[5, 7], "larger", Some(1)),
        (&[5, 2, 5], "5 is repeated", Some(2)),
        (&[4, 3, 3, 2], "too many", None),
    ] {
        let (why, place) = fault(kind.rank::<u64>(value));
        assert!(why.to_string().contains(words) && place == position, "{why} {place:?}");
    }
}
