//! Builds a lookup table that holds the category of each of the 2,598,960 poker hands.
//!
//! A hand is a combination of 5 cards out of 52. Its rank is a number below 2,598,960 that no other
//! hand has, so the rank serves as an index into a table with one byte per hand.
//!
//! Run it with `cargo run --release -p hf-perm --example poker_hands`.

use hf_perm::{Combinations, Result};

/// The name of each category, from the weakest up, and the known number of hands in it.
const CATEGORIES: [(&str, usize); 9] = [
    ("high card", 1_302_540),
    ("one pair", 1_098_240),
    ("two pairs", 123_552),
    ("three of a kind", 54_912),
    ("straight", 10_200),
    ("flush", 5108),
    ("full house", 3744),
    ("four of a kind", 624),
    ("straight flush", 40),
];

/// Returns the index in `CATEGORIES` of a hand whose cards are in ascending order.
///
/// A card is `4 * value + suit`. The values run from 0 for a two to 12 for an ace.
fn category(ascending: [u8; 5]) -> u8 {
    let values = ascending.map(|card| card / 4);
    let is_flush = ascending.iter().all(|card| card % 4 == ascending[0] % 4);
    // An ace can also be the lowest card of a straight.
    let is_straight = values[4] - values[0] == 4 || values == [0, 1, 2, 3, 12];
    // The number of pairs of cards with equal values identifies most categories. For example, a
    // full house has 3 + 1 such pairs.
    let equal_pairs = (0..5).flat_map(|i| (0..i).filter(move |&j| values[i] == values[j])).count();
    match (equal_pairs, is_straight, is_flush) {
        (1, ..) => 1,
        (2, ..) => 2,
        (3, ..) => 3,
        (4, ..) => 6,
        (6, ..) => 7,
        (_, true, true) => 8,
        (_, true, false) => 4,
        (_, false, true) => 5,
        _ => 0,
    }
}

fn main() -> Result<()> {
    // `prepare` builds small tables once, which make every later call fast.
    let hands = Combinations::of(52, 5).prepare()?;
    let table = (0..hands.count()? as u64).map(|rank| hands.unrank(rank).map(category));
    let table: Vec<u8> = table.collect::<Result<_>>()?;

    let mut totals = [0; CATEGORIES.len()];
    table.iter().for_each(|&category| totals[usize::from(category)] += 1);
    for ((name, known), total) in CATEGORIES.into_iter().zip(totals) {
        println!("{name:16}{total:>8}");
        assert_eq!(total, known);
    }

    // A lookup accepts the cards in any order. This hand has three aces and two fives.
    let dealt = [48u8, 13, 50, 12, 51];
    let (name, _) = CATEGORIES[usize::from(table[hands.index(&dealt)?])];
    println!("{dealt:?} is a {name}");
    assert_eq!(name, "full house");
    Ok(())
}
