//! A program written against release 23e1c5a, as users write them. It is never edited.

use hf_bits::*;
use hf_enum::*;
use hf_hered::*;
use hf_kinds::*;
use hf_pairing::*;
use hf_parts::*;
use hf_perm::*;
use hf_schema::*;
use hf_strings::*;
use hf_tuple::*;
use hf_types::*;
use std::collections::*;
use std::fmt::{Debug, Display};
use std::hash::{BuildHasher, Hash, RandomState};
use std::iter::FusedIterator;
use std::num::NonZeroU8;
use std::panic::{RefUnwindSafe, UnwindSafe};

const LIMITS: Limits = Limits::DEFAULT.with(Limit::Table, 1000);
const KINDS: (GraySubsets, ParityPermutations, ParityPermutations, PlainChanges, LabelledTrees) =
    (GraySubsets::of(3), ParityPermutations::even(3), ParityPermutations::odd(4), PlainChanges::of(3), LabelledTrees::of(4));
const SIZES: [usize; 5] = [KINDS.0.n(), KINDS.1.n(), KINDS.2.n(), KINDS.3.n(), KINDS.4.n()];

fn invalid<T: Debug>(outcome: Result<T>) -> Invalid {
    let Err(Error::Invalid(why)) = outcome else { panic!("{outcome:?}") };
    why
}

#[test]
fn new_kinds() -> Result<()> {
    assert_eq!((SIZES, Groups::of([2, 2]).n()), ([3, 3, 4, 3, 4], 4));
    assert_eq!((KINDS.0.unrank(&4u64)?, KINDS.0.rank(&[1, 2])), (vec![1, 2], Ok(4u64)));
    assert_eq!((KINDS.1.unrank(&1u64)?, KINDS.2.count()), (vec![1, 2, 0], Ok(12u64)));
    assert_eq!((KINDS.3.unrank(&2u64)?, KINDS.4.unrank(&6u64)?), (vec![2, 0, 1], vec![1, 2, 3]));
    assert_eq!((Groups::of(vec![2, 2]).unrank(&1u64)?, Groups::of([2; 3]).count()), (vec![0, 1, 0, 1], Ok(15u64)));
    invalid(KINDS.1.rank::<u64>(&[1, 0, 2]));
    assert_eq!(KINDS.3.unrank(&6u64), Err(Error::OutOfRange));
    let odd: Prepared<ParityPermutations> = KINDS.2.prepare()?;
    assert_eq!((odd.unrank(0), odd.index(&[0u8, 2, 1, 3])), (Ok([0u8, 1, 3, 2]), Ok(1)));

    let passwords = Strings::matching(r"^(?=.*[a-z])(?=.*\d)(?!.*aa)[a-z\d]{8}$")?;
    assert_eq!(passwords.count(), Ok(2_599_411_050_000u64));
    invalid(passwords.rank::<u64>("aa000000"));
    Ok(())
}

#[test]
fn bounds() -> Result<()> {
    let partitions: Partitions = Partitions::of(9).with_lengths(2..4).with_parts(2..=5).distinct();
    assert_eq!(partitions.values::<u64>(..)?.collect::<Result<Vec<_>>>()?, [vec![5, 4], vec![4, 3, 2]]);
    assert_eq!([Partitions::of(50).with_lengths(10..).count(), Partitions::of(100).distinct().count()], [158_414u64, 444_793].map(Ok));
    let compositions: BoundedCompositions = Compositions::of(7).with_parts(2..=3);
    assert_eq!((compositions.unrank(&1u64)?, compositions.with_lengths(..3).count()), (vec![2, 3, 2], Ok(0u64)));
    assert_eq!(Compositions::of(7).with_lengths(3..=3).with_parts(2..).count(), Ok(3u64));
    invalid(compositions.rank::<u64>(&[1, 3, 3]));
    Ok(())
}

#[test]
fn rules() -> Result<()> {
    let mut calls = 0;
    let step = |left: &usize| {
        calls += 1;
        let left = *left;
        [2, 1].into_iter().filter(move |coin| *coin <= left).map(move |coin| (coin, left - coin))
    };
    let change: Paths = Paths::explore(3, step, |left| *left == 0)?;
    assert_eq!(change.values::<u64>(..)?.collect::<Result<Vec<_>>>()?, [vec![1, 1, 1], vec![1, 2], vec![2, 1]]);
    assert_eq!((calls, change.rank(&[2, 1]), change.unrank(&3u64)), (4, Ok(2u64), Err(Error::OutOfRange)));
    invalid(change.rank::<u64>(&[2, 2]));
    let Err(Error::OverLimit(over)) = Paths::explore_within(0u64, |n| Some((0, n + 1)), |_| true, &LIMITS) else { panic!() };
    assert_eq!(over.limit(), Limit::Table);
    Ok(())
}

#[test]
fn kinds_by_name() -> Result<()> {
    let hands = "comb:6,2".parse::<AnyKind>()?.prepare_within(&Limits::DEFAULT)?;
    let (mut ranks, mut flat, mut masks) = ([0; 2], [0u8; 4], [0; 2]);
    hands.rank_flat_batch(&[0u16, 2, 4, 5], &mut ranks)?;
    hands.unrank_flat_batch(&ranks, &mut flat)?;
    hands.unrank_mask_batch(&ranks, &mut masks)?;
    hands.rank_mask_batch(&masks, &mut ranks)?;
    assert_eq!((ranks, flat, masks), ([1, 14], [0, 2, 4, 5], [0b101, 0b11_0000]));
    assert_eq!((hands.rank_mask(0b101)?, hands.unrank_mask(14)?), (1, 0b11_0000));

    let digits = Strings::matching("[0-9]")?.values::<u64>(..)?.shuffled(7)?;
    assert_eq!((digits.value_at(&1)?.as_str(), digits.position_of("1")?), ("7", 2));
    Ok(())
}

#[test]
fn schemas() -> Result<()> {
    let trees: Schema = r##"{
        "properties": {"color": {"enum": ["red", "black"]}, "children": {"items": {"$ref": "#"}}},
        "required": ["color", "children"]
    }"##.parse()?;
    let by_size: Schema = trees.by_size();
    assert_eq!(by_size.unrank(&1u64)?, r#"{"color":"black","children":[]}"#);
    assert_eq!(by_size.rank("{ \"children\": [ ],\n\"color\": \"\\u0062lack\" }"), Ok(1u64));
    assert_eq!((by_size.of_size(5).count(), trees.count::<Nat>()), (Ok(16u64), Err(Error::Infinite)));
    assert_eq!(trees.size_of(&trees.of_size(5).unrank(&3u64)?), Ok(5usize));
    assert_eq!((by_size == trees.by_size(), by_size == trees), (true, false));
    assert_eq!(invalid(trees.rank::<Nat>(r#"{"children": [{"color": 1, "children": []}], "color": "red"}"#)).pointer(), Some("/children/0/color"));
    assert!(matches!(invalid(trees.rank::<Nat>("{")).fault(), Fault::Syntax(_)));

    let ages = Schema::at(r#"{"components": {"schemas": {"Age": {"type": "integer", "minimum": 1, "maximum": 30}}}}"#, "#/components/schemas/Age")?;
    assert_eq!(["20", "20.0", "2e1"].map(|age| ages.rank(age)), [19u64; 3].map(Ok));
    assert_eq!(ages.unrank(&30u64), Err(Error::OutOfRange));
    assert_eq!((AnyKind::from(ages.clone()).schema(), "perm:3".parse::<AnyKind>()?.schema()), (Some(&ages), None));

    let sets: Schema = r#"{"items": {"enum": ["a", "b", "c"]}, "x-set": true}"#.parse()?;
    assert_eq!([sets.rank(r#"["c","a"]"#), sets.rank(r#"["a","c"]"#)], [5u64; 2].map(Ok));
    invalid(sets.rank::<u64>(r#"["a","a"]"#));
    Ok(())
}

#[test]
fn giants() -> Result<()> {
    let (limits, one, two) = (&Limits::DEFAULT, Giant::from(1), Giant::from_natural(&2u128)?);
    let (sets, tree) = (Hereditary::new(Sets), "{{{{{{{{}}}}}}}}".parse::<Tree>()?);
    let rank: Giant = sets.rank_giant(&tree)?;
    let exponent = Giant::parse("2^65536", limits)?;
    assert_eq!((&rank, &rank), (&Giant::power_of_two(&exponent, limits)?, &two.try_pow(&exponent, limits)?));
    assert_eq!((rank.trailing_zeros(), rank.bit_length(), Giant::default().trailing_zeros()), (Some(exponent.clone()), (&exponent + &one)?, None));
    assert_eq!((sets.unrank_giant_within(&rank, limits)?, sets.rank_giant_within(&tree, limits)?), (tree, rank.clone()));

    let ones = (&rank - &one)?;
    assert!(one < ones && ones < rank);
    assert_eq!(Hereditary::new(RunLengths).unrank_giant(&ones)?.children().len(), 1);
    assert!(matches!(sets.unrank_giant(&ones), Err(Error::OverLimit(_))));
    assert_eq!([&rank * &two, &rank << &one, rank.try_mul(&two, limits), rank.try_shl(&one, limits)].to_vec(), vec![rank.try_add(&rank, limits); 4]);
    assert_eq!([&rank >> &exponent, &ones % &two, rank.try_shr(&exponent, limits), ones.try_rem(&two, limits), rank.try_sub(&ones, limits)].to_vec(), vec![Ok(one.clone()); 5]);
    assert_eq!((two.to_natural(limits), exponent.to_natural::<u64>(limits)), (Ok(2u64), Err(Error::Overflow)));
    invalid(&one - &two);
    invalid("2^".parse::<Giant>());

    let kind: AnyKind = "hff".parse()?;
    assert_eq!(kind.rank_giant(&kind.unrank(&Nat::from(2008u64))?, limits)?, Giant::from(2008));
    Ok(())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Ranked, Finite)]
enum Cell { Empty, Cross, Nought }

#[derive(Debug, PartialEq, Ranked, Finite)]
enum Move { Pass, Put(#[ranked(range = 0..const { NAMES.len() })] usize, Cell), #[ranked(skip)] Note(f32) }

const NAMES: [&str; 4] = ["north", "east", "south", "west"];

#[derive(Ranked, Finite)]
struct Setting<T> {
    own: Option<T>,
    #[ranked(values = NAMES)] side: &'static str,
    #[ranked(len = 1..=2, each(range = 0..3))] dice: Vec<u8>,
    cells: BTreeSet<Cell>,
}

#[derive(Debug, PartialEq, Ranked)]
struct Trial {
    #[ranked(values = Vec::from_iter((0..=10).map(|n| f64::from(n) / 10.0)))] rate: f64,
    #[ranked(values = &NAMES[1..])] side: &'static str,
    #[ranked(keys(range = 0..4), each(values = ['y', 'n']))] votes: HashMap<u8, char>,
}

#[derive(Ranked)]
#[ranked(bound = "T: Ranked + Eq + Hash, S: BuildHasher + Default + 'static")]
struct Bag<T, S>(HashSet<T, S>);

#[derive(Clone, Debug, PartialEq, Ranked)]
#[ranked(via = bool)]
struct Switch(f32);

impl From<bool> for Switch {
    fn from(is_on: bool) -> Self { Self(u8::from(is_on).into()) }
}

impl From<Switch> for bool {
    fn from(switch: Switch) -> Self { switch.0 > 0.0 }
}

#[test]
fn attributes_sets_and_maps() -> Result<()> {
    let trial = Trial { rate: 0.3, side: "south", votes: HashMap::from([(2, 'n'), (0, 'y')]) };
    assert_eq!((Trial::count(), trial.rank()), (Ok(11 * 3 * 81u64), Ok((3 * 3 + 1) * 81 + 19u64)));
    assert_eq!(Trial::unrank(&829u64)?, trial);
    assert_eq!(invalid(Trial { rate: f64::NAN, ..trial }.rank::<u64>()).field(), Some("Trial.rate"));
    invalid(Move::Note(0.5).rank::<u64>());
    assert_eq!((Switch::unrank(&1u64)?, Switch(0.0).rank()), (Switch(1.0), Ok(0u64)));
    let cells = [Cell::Nought, Cell::Empty];
    assert_eq!([BTreeSet::from(cells).rank(), Bag::<Cell, RandomState>(cells.into()).rank()], [5u64; 2].map(Ok));
    Ok(())
}

#[test]
fn tables() -> Result<()> {
    const COUNTS: [usize; 5] = [<[Cell; 9]>::COUNT, Move::COUNT, Setting::<bool>::COUNT, <(NonZeroU8, ())>::COUNT, <BTreeMap<bool, Cell>>::COUNT];
    assert_eq!((COUNTS, Setting::<bool>::count()), ([19_683, 13, 3 * 4 * 12 * 8, 255, 16], Ok(1152u64)));

    let mut scores = RankMap::<Move, i8>::from_fn(|key| i8::from(key == Move::Pass))?;
    scores[&Move::Put(1, Cell::Cross)] += 2;
    *scores.get_mut(&Move::Pass).unwrap() += 2;
    scores.as_mut_slice()[12] = 9;
    assert_eq!((scores.as_slice()[5], scores[&Move::Pass], scores.get(&Move::Put(3, Cell::Nought))), (2, 3, Some(&9)));
    assert_eq!((scores.get(&Move::Note(0.0)), scores.get(&Move::Put(4, Cell::Empty))), (None, None));
    scores.iter_mut().for_each(|(_, score)| *score += 1);
    for (_, score) in &mut scores {
        *score -= 1;
    }
    let entries: RankMapIter<Move, std::slice::Iter<'_, i8>> = scores.iter();
    assert_eq!((entries.len(), (&scores).into_iter().next()), (13, Some((Move::Pass, &3))));
    assert_eq!(scores.clone().into_iter().last(), Some((Move::Put(3, Cell::Nought), 9)));
    Ok(())
}

#[test]
fn property_tests() -> Result<()> {
    use proptest::strategy::{Strategy, ValueTree};

    let order = Vec::<bool>::of_size(6);
    let drawn = order.strategy(6)?.clone().new_tree(&mut proptest::test_runner::TestRunner::deterministic()).unwrap().current();
    assert_eq!(order.size_of(&drawn)?, 6);
    let generator: Generator<Vec<bool>> = Vec::by_size().generator(20)?;
    assert_eq!(generator.generate(&mut arbitrary::Unstructured::new(&[])), Ok(vec![]));
    assert!(order.size_of(&generator.clone().generate(&mut arbitrary::Unstructured::new(&[200; 64])).unwrap())? <= 20);
    Ok(())
}

fn is_shared<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}

fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}

fn is_key<T: Eq + Hash>() {}

fn is_small<T: Copy + Eq + Hash>() {}

fn is_number<T: Ord + Default + Display + From<u64> + std::str::FromStr<Err = Error>>() {}

fn is_counted<T: ExactSizeIterator + FusedIterator>() {}

/// It only has to compile.
fn traits_and_signatures() {
    is_plain::<(GraySubsets, ParityPermutations, PlainChanges, LabelledTrees, Groups, BoundedCompositions, Paths, Schema, Giant)>();
    is_plain::<(Prepared<ParityPermutations>, RankMap<Cell, u8>)>();
    is_shared::<Generator<Cell>>();
    is_key::<(Groups, BoundedCompositions, Paths, Schema, Giant, RankMap<Cell, u8>)>();
    is_small::<(GraySubsets, ParityPermutations, PlainChanges, LabelledTrees)>();
    is_number::<Giant>();
    is_counted::<<RankMap<Cell, u8> as IntoIterator>::IntoIter>();

    let _: fn(&str, &str) -> Result<Schema> = Schema::at;
    let _: fn(&Invalid) -> Option<&str> = Invalid::pointer;
    let _: fn(&AnyKind, std::ops::Range<usize>) -> Result<AnyKind> = AnyKind::with_parts;
    let _: fn(&AnyKind) -> Result<AnyKind> = AnyKind::distinct;
    let _: fn(&AnyKind, &Giant, &Limits) -> Result<Tree> = AnyKind::unrank_giant;
    let _: fn(&Giant, &Limits) -> Result<String> = Giant::to_text;
}
