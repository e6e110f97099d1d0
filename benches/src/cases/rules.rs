//! Benchmarks of [`Paths`], which numbers the lists that a user's own state machine accepts,
//! against the dynamic programming that the user would otherwise write.
//!
//! The example machine accepts the lists of [`LENGTH`] base-4 digits that spell a multiple of
//! [`MODULUS`]. This module also checks that the time of some other kinds grows nearly linearly
//! with their size.

use super::{DIRECTIONS, Direction};
use crate::isolated::RoundTrip;
use crate::{Case, Contest, Side, Target};
use hf_parts::{Paths, Ranking};
use hf_testkit::random::Random;
use std::collections::HashMap;

const MODULUS: u32 = 62_003;
const LENGTH: u32 = 24;

/// The number of digits so far, and their value modulo [`MODULUS`]. A little over a million states
/// are reachable.
type State = (u32, u32);

/// Yields each digit that may come next, with the state that it leads to.
fn steps((place, sum): State) -> impl Iterator<Item = (usize, State)> {
    let digits = 0..if place < LENGTH { 4 } else { 0 };
    digits.map(move |digit| (digit as usize, (place + 1, (sum * 4 + digit) % MODULUS)))
}

fn is_end(state: State) -> bool {
    state == (LENGTH, 0)
}

/// The number of lists that the machine accepts.
pub const COUNT: u64 = (4u64.pow(LENGTH) - 1) / MODULUS as u64 + 1;

pub fn explored() -> Paths {
    Paths::explore((0, 0), |&state| steps(state), |&state| is_end(state)).expect("within the limit")
}

/// Counts the accepted lists by memoized recursion, as a user would without `Paths`.
pub fn count_by_memo() -> u64 {
    fn count(state: State, memo: &mut HashMap<State, u64>) -> u64 {
        if let Some(&known) = memo.get(&state) {
            return known;
        }
        let later: u64 = steps(state).map(|(_, next)| count(next, memo)).sum();
        memo.insert(state, later + u64::from(is_end(state)));
        later + u64::from(is_end(state))
    }
    count((0, 0), &mut HashMap::new())
}

pub fn cases() -> Vec<Case> {
    let fresh = |kind, exponent| RoundTrip { kind, exponent, backend: hf_bits::Nat::BACKEND };
    let mut cases = vec![Case::new("paths, exploring a million states", move || Contest {
        ours: vec![(fresh("paths", 0).side("Paths"), Target::Within(2.0))],
        theirs: vec![fresh("memo", 0).side("a memo in a HashMap")],
    })];
    cases.extend(
        DIRECTIONS
            .map(|(direction, way)| Case::new(format!("paths, {way}"), move || walk(direction))),
    );
    for kind in crate::isolated::NEARLY_LINEAR {
        let case = Case::new(format!("{kind}:10^6, round trip"), move || Contest {
            // At a permutation's cost of n log² n, ten times the elements take about 17 times as
            // long.
            ours: vec![(fresh(kind, 6).side("10^6"), Target::Within(20.0))],
            theirs: vec![fresh(kind, 5).side("10^5")],
        });
        cases.push(Case { is_long: true, ..case });
    }
    cases
}

/// Compares ranking or unranking a list with a baseline that does less work: it only follows the
/// list through a complete table of state transitions.
fn walk(direction: Direction) -> Contest {
    let mut random = Random::new(1);
    let digits = |rank: u64| {
        let number = rank * u64::from(MODULUS);
        Vec::from_iter((0..LENGTH).rev().map(|place| (number >> (2 * place) & 3) as usize))
    };
    let samples =
        Vec::from_iter((0..1 << 16).map(|_| random.word() % COUNT).map(|it| (digits(it), it)));

    let number = |(place, sum): State| place * MODULUS + sum;
    let states = (0..LENGTH).flat_map(|place| (0..MODULUS).map(move |sum| (place, sum)));
    let table = Vec::from_iter(states.flat_map(steps).map(|(_, next)| number(next)));
    // Every whole list ends in the same state, so the baseline stops before the last digit. Its
    // answers then differ from each other, and are worth checking.
    let ends = samples.iter().map(|(value, _)| {
        let sum = value[..23].iter().fold(0, |sum, &digit| (sum * 4 + digit) % MODULUS as usize);
        (value[..23].to_vec(), 23 * MODULUS as usize + sum)
    });
    let theirs =
        Side::new("table look-ups along it", 1 << 12, ends, move |value: &Vec<usize>, end| {
            *end = value.iter().fold(0, |state, digit| table[4 * state + digit] as usize);
        });

    let paths = explored();
    let second = paths.clone();
    let ours = direction.side(
        "u64",
        1 << 12,
        samples.into_iter(),
        move |value, rank| *rank = paths.rank(value).unwrap(),
        move |rank, value| second.unrank_into(rank, value).unwrap(),
    );
    Contest { ours: vec![(ours, Target::Faster(0.6))], theirs: vec![theirs] }
}
