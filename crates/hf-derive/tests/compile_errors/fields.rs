use hf_types::*;
use std::collections::HashMap;

#[derive(Ranked)]
struct Float {
    fine: u8,
    weight: f64,
}

#[derive(Ranked)]
enum Map {
    Empty,
    Full(HashMap<u8, f32>),
}

#[derive(Ranked)]
struct Reference<'a> {
    names: Vec<&'a str>,
}

#[derive(Ranked)]
enum Nest<T> {
    Leaf(T),
    Deeper(Box<Nest<(T, T)>>),
}

#[derive(Ranked)]
union Either {
    word: u64,
}

#[derive(Ranked)]
struct GenericKey<T> {
    counts: HashMap<T, u8>,
}

#[derive(Ranked)]
#[ranked(bound = "T: Ord")]
struct BoundWithoutRanked<T> {
    keys: std::collections::BTreeSet<T>,
}

#[derive(Finite)]
struct OnlyFinite(bool);

fn main() {}
