//! Tests of `list` and `sample`. Most use `tuple:1` or `product:N`, where the value of rank r is
//! `[r]`, so the output shows directly which ranks were selected.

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
    assert!(ranks("list product:5 --from 5").is_empty());
    assert!(ranks("list product:5 --from 5 --shuffle --seed 1 --shard 1/2").is_empty());
    hfrank("list product:5 --from 6", "").assert_fails(1, "rank 6 is out of range");
}

#[test]
fn skip_resumes_whatever_the_other_flags_select() {
    assert_eq!(ranks("list product:10 --shard 2/2 --skip 2"), [7, 8, 9]);
    for selection in [
        "product:7",
        "product:3 --shard 5/5",
        "product:20 --from 3 --count 11 --shard 2/3",
        "tuple:1 --from 5 --count 9 --shuffle --seed 3 --shard 1/2",
    ] {
        let whole = ranks(&format!("list {selection}"));
        for done in 0..=whole.len() {
            assert_eq!(ranks(&format!("list {selection} --skip {done}")), whole[done..]);
        }
        hfrank(&format!("list {selection} --skip {}", whole.len() + 1), "")
            .assert_fails(1, &format!("--skip is more than the {} values", whole.len()));
    }
    hfrank("list product:5 --shuffle --skip 1", "").assert_fails(2, "same --seed");
}

#[test]
fn a_list_ends_well_when_only_its_count_is_over_the_limit() {
    for flags in ["", " --count 100", " --shuffle --seed 1"] {
        assert_eq!(ranks(&format!("list product:8 --max-bits 3{flags}")).len(), 8);
    }
    hfrank("list product:9 --max-bits 3", "").assert_fails(1, "--max-bits");
}

/// The expected values are those in the library's tests, which come from a separate implementation.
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

#[test]
fn a_shuffled_walk_has_positions_both_ways() {
    for kind in ["perm:4", "perm:30", "regex:[a-z]{2,3}", "product:1"] {
        let values = hfrank(&format!("list {kind} --shuffle --seed 7 --count 24"), "").text();
        let positions = (0..values.lines().count()).map(|position| position.to_string() + "\n");
        let positions = String::from_iter(positions);
        assert_eq!(hfrank(&format!("unrank {kind} --shuffle --seed 7"), &positions).text(), values);
        assert_eq!(hfrank(&format!("rank {kind} --shuffle --seed 7"), values).text(), positions);
    }
    hfrank("unrank perm:3 --shuffle --seed 7 6", "").assert_fails(1, "the count is 6");
    hfrank("rank perm:3 --shuffle --seed 7 0,0,1", "").assert_fails(1, "repeated");
    hfrank("rank regex:a* --shuffle --seed 7 a", "").assert_fails(2, "pass --length");
    hfrank("rank perm:3 --shuffle 0,1,2", "").assert_fails(2, "--seed");
    hfrank("unrank perm:3 --seed 7 0", "").assert_fails(2, "--shuffle");
}
