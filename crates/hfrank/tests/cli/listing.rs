//! `list` and `sample`. The values of `tuple:1` and of `product:N` are their own ranks.

use crate::hfrank;

fn ranks(arguments: &str) -> Vec<u64> {
    hfrank(arguments, "")
        .text()
        .lines()
        .map(|line| line.trim_matches(['[', ']']).parse().unwrap())
        .collect()
}

#[test]
fn ranges_and_shards() {
    assert_eq!(ranks("list product:5"), [0, 1, 2, 3, 4]);
    assert_eq!(ranks("list product:5 --from 3 --count 100"), [3, 4]);
    assert_eq!(ranks("list tuple:1 --from 10 --count 7 --shard 2/3"), [13, 14]);
    assert!(ranks("list product:5 --count 0").is_empty() && ranks("list comb:2,3").is_empty());
    hfrank("list product:5 --from 5", "").assert_fails(1, "rank 5 is out of range");
}

/// The values are those that the library's tests have from a separate implementation.
#[test]
fn seeds_give_stored_values() {
    assert_eq!(ranks("list product:10 --shuffle --seed 7"), [6, 7, 1, 5, 8, 0, 3, 2, 4, 9]);
    assert_eq!(ranks("list product:10 --shuffle --seed 7 --from 2 --count 3"), [1, 5, 8]);
    assert_eq!(ranks("list product:10 --shuffle --seed 7 --shard 2/2"), [0, 3, 2, 4, 9]);
    assert_eq!(ranks("list tuple:1 --shuffle --seed 7 --from 8 --count 2"), [4, 9]);
    assert_eq!(ranks("sample product:1000 --count 5 --seed 7"), [955, 314, 305, 739, 904]);
    assert_eq!(ranks("sample tuple:1 --below 1000 --count 2 --seed 7"), [955, 314]);
}

#[test]
fn without_a_seed_each_run_differs_and_a_shuffle_tells_its_own() {
    let sample = || hfrank("sample perm:52 --count 1", "").text();
    assert_ne!(sample(), sample());
    let first = hfrank("list perm:52 --shuffle --count 2", "");
    let seed = first.stderr.split(' ').nth(2).unwrap().to_owned();
    assert_eq!(
        hfrank(&format!("list perm:52 --shuffle --count 2 --seed {seed}"), "").text(),
        first.text()
    );
}
