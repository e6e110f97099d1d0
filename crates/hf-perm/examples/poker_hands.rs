//! A table of the category of all 2,598,960 poker hands, with the rank of a hand as its index.

use hf_perm::{Combinations, Result};

/// Each category, from the lowest, and how many hands it has.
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

/// A card is four times its value, from the two at 0 to the ace at 12, plus its suit.
fn category(ascending: [u8; 5]) -> u8 {
    let values = ascending.map(|card| card / 4);
    let is_flush = ascending.iter().all(|card| card % 4 == ascending[0] % 4);
    let is_straight = values[4] - values[0] == 4 || values == [0, 1, 2, 3, 12];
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
    let hands = Combinations::of(52, 5).prepare()?;
    let table = (0..hands.count()? as u64).map(|rank| hands.unrank(rank).map(category));
    let table: Vec<u8> = table.collect::<Result<_>>()?;

    let mut totals = [0; CATEGORIES.len()];
    table.iter().for_each(|&category| totals[usize::from(category)] += 1);
    for ((name, known), total) in CATEGORIES.into_iter().zip(totals) {
        println!("{name:16}{total:>8}");
        assert_eq!(total, known);
    }

    // A lookup takes the cards as they were dealt: here three aces and two fives.
    let dealt = [48u8, 13, 50, 12, 51];
    let (name, _) = CATEGORIES[usize::from(table[hands.index(&dealt)?])];
    println!("{dealt:?} is a {name}");
    assert_eq!(name, "full house");
    Ok(())
}
