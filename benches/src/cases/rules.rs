//! A user's own rule, against the dynamic programming that it stands for; and kinds that should be nearly linear.

use super::{DIRECTIONS, Direction};
use crate::isolated::RoundTrip;
use crate::{Case, Contest, Side, Target};
use hf_parts::{Paths, Ranking};
use hf_testkit::random::Random;
use std::collections::HashMap;

/// The lists of 24 digits below 4 that are a multiple of this in base 4. A state is the place and the remainder.
const MODULUS: u32 = 62_003;
const LENGTH: u32 = 24;

type State = (u32, u32);

/// There are a little over a million states.
fn steps((place, sum): State) -> impl Iterator<Item = (usize, State)> {
    let digits = 0..if place < LENGTH { 4 } else { 0 };
    digits.map(move |digit| (digit as usize, (place + 1, (sum * 4 + digit) % MODULUS)))
}

fn is_end(state: State) -> bool {
    state == (LENGTH, 0)
}

pub const COUNT: u64 = (4u64.pow(LENGTH) - 1) / MODULUS as u64 + 1;

pub fn explored() -> Paths {
    Paths::explore((0, 0), |&state| steps(state), |&state| is_end(state)).expect("within the limit")
}

/// What a user would write.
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
            // A permutation's n log² n is about 17x.
            ours: vec![(fresh(kind, 6).side("10^6"), Target::Within(20.0))],
            theirs: vec![fresh(kind, 5).side("10^5")],
        });
        cases.push(Case { is_long: true, ..case });
    }
    cases
}

/// The other side only follows a value through a table of next states, which has every state.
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
    // A value without its last digit, so that the answers differ.
    let ends = samples.iter().map(|(value, _)| {
        let sum = value[..23].iter().fold(0, |sum, &digit| (sum * 4 + digit) % MODULUS as usize);
        (value[..23].to_vec(), 23 * MODULUS as usize + sum)
    });
    let theirs =
        Side::new("table look-ups along it", 1 << 12, ends, move |value: &Vec<usize>, end| {
            *end = value.iter().fold(0, |state, digit| table[4 * state + digit] as usize);
        });

    let paths = explored();
    let twin = paths.clone();
    let ours = direction.side(
        "u64",
        1 << 12,
        samples.into_iter(),
        move |value, rank| *rank = paths.rank(value).unwrap(),
        move |rank, value| twin.unrank_into(rank, value).unwrap(),
    );
    Contest { ours: vec![(ours, Target::Within(10.0))], theirs: vec![theirs] }
}
