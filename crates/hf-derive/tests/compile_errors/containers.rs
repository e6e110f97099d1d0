use hf_types::*;
use std::collections::BTreeSet;

#[derive(Ranked)]
struct RangeOfAnOption(#[ranked(range = 1..4)] Option<u8>);

#[derive(Ranked)]
struct RangeOfFloats(#[ranked(each(range = 0.0..1.0))] [f64; 2]);

#[derive(Ranked)]
struct ValuesOfAList(#[ranked(values = [16, 32])] Vec<u16>);

#[derive(Ranked)]
struct EachOfANumber(#[ranked(each(range = 1..4))] u8);

#[derive(Ranked)]
struct LenOfAnOption(#[ranked(len = 1..4)] Option<String>);

#[derive(Ranked)]
struct LenOfOneLength(#[ranked(len = 3)] String);

#[derive(Ranked)]
struct KeysOfASet(#[ranked(keys(range = 1..4))] BTreeSet<u8>);

#[derive(Ranked)]
struct RangeBesideLen(#[ranked(len = 1..4, range = 1..4)] Vec<u8>);

#[derive(Ranked)]
struct SkippedField(#[ranked(skip)] f64);

#[derive(Ranked)]
#[ranked(via = u8)]
struct Ignored(#[ranked(range = 1..4)] u8);

#[derive(Ranked, Finite)]
struct Endless(String);

#[derive(Ranked, Finite)]
struct OfAKind(#[ranked(with = Permutations::of(2))] [u8; 2]);

#[derive(Ranked, Finite)]
struct TooMany([u8; 9]);

#[derive(Ranked)]
struct NamesOfAnOption(#[ranked(values = ["a", "b"])] Option<String>);

#[derive(Ranked)]
struct NoConversion(#[ranked(via = u64)] f64);

#[derive(Ranked)]
struct LateRangeOfAnOption(#[ranked(range = 0..std::process::id())] Option<u32>);

const _: usize = OfAKind::COUNT;

#[derive(Ranked, Finite)]
enum Recursive {
    End,
    More(Box<Recursive>),
}

#[derive(Ranked, Finite)]
struct LateValues(#[ranked(values = vec![1, 2])] u8);

#[derive(Ranked, Finite)]
struct FiniteRangeOfAnOption(#[ranked(range = 1..4)] Option<u8>);

#[derive(Ranked, Finite)]
struct FiniteLenOfANumber(#[ranked(len = 1..4)] u8);

#[derive(Ranked)]
struct Unhashed;

#[derive(Ranked)]
struct KeyWithoutHash(std::collections::HashSet<Unhashed>);

#[derive(Ranked, Finite)]
struct LenOfFloats(#[ranked(len = 1..4)] Vec<f32>);

#[derive(Ranked)]
struct EachWithFloatKeys(#[ranked(each(range = 1..4))] std::collections::BTreeMap<f32, u8>);

fn main() {
    // A type that is refused gives no more errors where it is used.
    let _ = SkippedField::count::<u64>();
}
