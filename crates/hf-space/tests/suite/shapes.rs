//! Spaces that would take exponential work without the compiler's main ideas. Each is built under a
//! low limit on steps, which checks its cost without a clock.

use crate::ranges;
use hf_space::{Limit, Limits, Nat, Natural, Parameter, Ranking, Space, SpaceBuilder};

fn within(steps: u64, builder: SpaceBuilder<'_>) -> Space {
    builder.build_within(&Limits::DEFAULT.with(Limit::Table, steps)).unwrap()
}

fn names(prefix: &str, count: usize) -> Vec<String> {
    (0..count).map(|i| format!("{prefix}{i}")).collect()
}

#[test]
fn the_state_of_a_sum_is_its_partial_sum() {
    // Ten naturals with a sum of at most 100: C(110, 10), by stars and bars.
    let mut all = names("x", 10);
    let reversed = format!("{} <= 100", Vec::from_iter(all.iter().rev().cloned()).join(" + "));
    let moved = format!("{} <= 100 - ({})", all[5..].join(" + "), all[..5].join(" + "));
    for constraint in [format!("{} <= 100", all.join(" + ")), reversed, moved] {
        let space = within(1 << 20, ranges(&all, 0, 1_000_000_000).constraint(&constraint));
        assert_eq!(space.count(), Ok(46_897_636_623_981u64), "{constraint}");
    }
    // Exactly 2 of 1,000 flags: C(1000, 2).
    all = names("x", 1000);
    let space =
        within(1 << 20, ranges(&all, 0, 1).constraint(&format!("{} == 2", all.join(" + "))));
    assert_eq!(space.count(), Ok(499_500u64));
}

#[test]
fn interleaved_pairs_do_not_multiply_their_states() {
    const PAIRS: usize = 300;

    let all = ranges([names("a", PAIRS), names("b", PAIRS)].concat(), 0, 4);
    let space =
        within(1 << 19, (0..PAIRS).fold(all, |it, i| it.constraint(&format!("a{i} < b{i}"))));
    // Each pair has 10 ways, of which 4 have a = 0.
    let count = space.count::<Nat>().unwrap();
    assert_eq!(count.to_string(), format!("1{}", "0".repeat(PAIRS)));
    let mut first_with_one = [vec![0; PAIRS], vec![1; PAIRS]].concat();
    (first_with_one[0], first_with_one[PAIRS]) = (1, 2);
    let rank = space.rank::<Nat>(&first_with_one).unwrap();
    assert_eq!(rank.to_string(), format!("4{}", "0".repeat(PAIRS - 1)));
    assert_eq!(space.unrank(&rank), Ok(first_with_one));
    assert_eq!(space.counts::<Nat>("a0").unwrap()[0], rank);
    let last = space.unrank(&count.try_sub(&1u64.into()).unwrap()).unwrap();
    assert_eq!(last, [vec![3; PAIRS], vec![4; PAIRS]].concat());
    assert_eq!(space.neighbors(&last).unwrap().len(), 3 * PAIRS);
}

#[test]
fn pairs_are_split_once_the_parameter_that_links_them_has_a_value() {
    let all = ranges([vec!["gap".into()], names("a", 20), names("b", 20)].concat(), 0, 2);
    let space =
        within(1 << 16, (0..20).fold(all, |it, i| it.constraint(&format!("a{i} + gap == b{i}"))));
    assert_eq!(space.count(), Ok(3u64.pow(20) + 2u64.pow(20) + 1));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_long_range_costs_only_as_much_as_its_runs() {
    const MANY: u64 = 1_000_000_000_000;

    let with_seed =
        || ranges(["a"], 0, 2).parameter(Parameter::range("seed", 0, 999_999_999_999, 1));
    let free = within(200, with_seed().constraint("a != 1"));
    assert_eq!(free.unrank(&(MANY + 7)), Ok(vec![2, 7]));
    for (constraint, count) in [
        ("seed < 10 ** (9 + a)", 111_000_000_000),
        ("seed > 5e11 or a == 0", MANY + 2 * (MANY / 2 - 1)),
        ("seed / 1000 <= 2.5", 3 * 2501),
        ("seed // 1000 == 123456789", 3 * 1000),
        ("seed in [7, 10 ** 11, -1]", 3 * 2),
        ("seed * seed <= 10 ** 20", 3 * (10_000_000_000 + 1)),
    ] {
        assert_eq!(
            within(1 << 15, with_seed().constraint(constraint)).count(),
            Ok(count),
            "{constraint}"
        );
    }
}
