//! Tests `Paths`, which numbers the paths of a user-defined rule.

use hf_enum::Enumerate;
use hf_parts::*;
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{fault, limit, power_of_two};
use hf_testkit::random::Random;

#[test]
fn the_eight_queens() -> Result<()> {
    let mut calls = std::collections::HashSet::new();
    let queens = Paths::explore(
        (0u32, 0u32, 0u32),
        |&(columns, left, right)| {
            assert!(calls.insert((columns, left, right)));
            let free = (0..8).filter(|c| (columns | left | right) >> c & 1 == 0);
            free.map(|c| (c, (columns | 1 << c, (left | 1 << c) << 1 & 255, (right | 1 << c) >> 1)))
                .collect::<Vec<_>>()
        },
        |state| state.0 == 255,
    )?;
    assert_eq!(queens.count(), Ok(92u64));
    assert_eq!(queens.unrank(&0u64)?, [0, 4, 7, 5, 2, 6, 1, 3]);
    assert_eq!(fault(queens.rank::<u64>(&[0, 4, 7, 1])).1, Some(3));
    assert_eq!(fault(queens.rank::<u64>(&[0, 4])), (Fault::Other("no path ends here"), Some(2)));
    Ok(())
}

#[test]
fn random_graphs_have_their_paths_in_sorted_order() -> Result<()> {
    let mut random = Random::new(1);
    let mut below = |bound: usize| random.subset(bound, 1)[0];
    for _ in 0..400 {
        let (n, mut graph) = (1 + below(9), Vec::new());
        for node in 0..n {
            let labels = [7, usize::MAX, 0, 3].into_iter().filter(|_| node + 1 < n);
            let edges = labels.map(|label| (label, node + below(n - node)));
            graph.push((Vec::from_iter(edges.filter(|&(_, target)| target > node)), below(3) == 0));
        }
        let (mut expected, mut open) = (Vec::new(), vec![(Vec::new(), 0)]);
        while let Some((path, node)) = open.pop() {
            let (edges, is_end): &(Vec<(usize, usize)>, bool) = &graph[node];
            open.extend(
                edges.iter().map(|&(label, target)| ([&path[..], &[label]].concat(), target)),
            );
            expected.extend(is_end.then_some(path));
        }
        expected.sort();

        let paths = Paths::explore(0, |&node| graph[node].0.clone(), |&node| graph[node].1)?;
        assert_eq!(paths.values::<u64>(..)?.collect::<Result<Vec<_>>>()?, expected);
        assert_eq!(paths.unrank(&(expected.len() as u64)), Err(Error::OutOfRange));
        for (rank, path) in expected.iter().enumerate() {
            assert_eq!(
                (paths.rank(path), paths.unrank(&(rank as u64))?),
                (Ok(rank as u64), path.clone())
            );
            let mut next = path.clone();
            next.reserve(n);
            assert_eq!(paths.advance::<u64>(&mut next).then_some(&next), expected.get(rank + 1));
            let longer = [&path[..], &[3]].concat();
            assert_eq!(paths.rank::<u64>(&longer).is_ok(), expected.contains(&longer));
        }
    }
    Ok(())
}

/// The lists of `length` bits. The rank of a list is the list read as a binary number.
fn bits(length: usize) -> Paths {
    let step =
        |&at: &usize| (0..2).rev().filter(move |_| at < length).map(move |bit| (bit, at + 1));
    Paths::explore(0, step, |&at| at == length).unwrap()
}

#[test]
fn counts_are_of_any_size() -> Result<()> {
    // An edge takes one word up to the length 52, and two from 53.
    for length in (50..=56).chain([63, 64, 65, 200]) {
        let (paths, rank) = (bits(length), Random::new(1).bits(length as u64));
        assert_eq!(paths.count(), Ok(power_of_two(length as u64)));
        let value =
            Vec::from_iter((0..length as u64).rev().map(|place| usize::from(rank.bit(place))));
        let rank = Nat::from(rank);
        assert_eq!((paths.unrank(&rank)?, paths.rank(&value)), (value.clone(), Ok(rank)));
        assert_eq!(paths.rank::<u64>(&vec![1; length]).is_ok(), length <= 64);
        assert_eq!(paths.rank::<u64>(&vec![0; length]), Ok(0));
    }
    Ok(())
}

#[test]
fn a_path_of_a_million_steps_needs_no_stack() -> Result<()> {
    let line = Paths::explore(0, |&at| (at < 1_000_000).then_some((5, at + 1)), |_| true)?;
    assert_eq!(line.rank(&line.unrank(&999_999u64)?), Ok(999_999u64));
    let short = line.with_limits(Limits::DEFAULT.with(Limit::Elements, 3));
    let listed = Vec::from_iter(short.values::<u64>(..5)?.map(limit));
    assert_eq!(listed, [None, None, None, None, Some(Limit::Elements)]);
    Ok(())
}

#[test]
fn what_is_endless_or_ambiguous_is_refused() {
    let limits = Limits::DEFAULT.with(Limit::Table, 100_000);
    let refusals = within_bytes(24 * 100_000, || {
        let growing = |path: &Vec<u64>| [(0, [&path[..], &[0]].concat())];
        [
            Paths::explore_within(0u64, |at| [(0, at + 1)], |_| true, &limits),
            Paths::explore_within(0u64, |_| (0..).map(|label| (label, 1)), |_| true, &limits),
            Paths::explore_within(Vec::new(), growing, |_| true, &limits),
            Paths::explore_within(
                0,
                |&at| (0..2).filter(move |_| at < 5000).map(move |it| (it, at + 1)),
                |_| true,
                &limits,
            ),
        ]
    });
    assert_eq!(refusals.map(limit), [Some(Limit::Table); 4]);
    let cycle = Paths::explore(0, |at| [(0, (at + 1) % 3)], |_| false);
    assert!(fault(cycle).0.to_string().contains("leads back"));
    let twice = Paths::explore(
        0,
        |&at| if at == 0 { vec![(1, 1), (0, 2), (1, 3)] } else { vec![] },
        |_| true,
    );
    assert!(fault(twice).0.to_string().contains("same label"));
}

#[test]
fn rules_whose_steps_reach_different_ends_are_unequal() -> Result<()> {
    let rule = |ends: [char; 3]| {
        let steps = |&state: &char| ends.into_iter().enumerate().filter(move |_| state == 's');
        Paths::explore('s', steps, |&state| state != 's')
    };
    assert_ne!(rule(['a', 'b', 'a'])?, rule(['a', 'b', 'b'])?);
    assert_eq!(rule(['a', 'b', 'a'])?, rule(['x', 'y', 'x'])?);
    assert_eq!(rule(['a', 'b', 'c'])?.unrank(&2u64)?, [2]);
    Ok(())
}
