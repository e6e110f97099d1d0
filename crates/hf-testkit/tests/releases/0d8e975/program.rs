//! A program written against release 0d8e975, as users write them. It is never edited.

use hf_bits::*;
use hf_enum::*;
use hf_hered::*;
use hf_kinds::*;
use hf_pairing::*;
use hf_parts::*;
use hf_perm::*;
use hf_strings::*;
use hf_tuple::*;
use hf_types::*;
use std::collections::*;
use std::convert::Infallible;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::marker::PhantomData;
use std::net::Ipv4Addr;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::sync::Arc;

const LIMITS: Limits = Limits::DEFAULT.with(Limit::Depth, 100).with(Limit::Table, 1 << 20);
const HANDS: Combinations = Combinations::of(52, 5);
const KINDS: (Subsets, Colex, Derangements, Hilbert, Compositions, Compositions, DyckWords) = (
    Subsets::of(6), Colex::of(5, 3), Derangements::of(4), Hilbert::of(3, 2),
    Compositions::of(5), Compositions::in_parts(5, 2), DyckWords::of(2),
);
const SIZES: [usize; 16] = [
    HANDS.n(), HANDS.k(), Permutations::of(3).n(), KPermutations::of(4, 2).n(), KPermutations::of(4, 2).k(),
    MultiCombinations::of(6, 7).n(), MultiCombinations::of(6, 7).k(), Tuples::of(8).k(), KINDS.0.n(), KINDS.1.n(),
    KINDS.1.k(), KINDS.2.n(), KINDS.3.dimensions(), KINDS.4.n(), KINDS.6.n(), Digits::in_base(10).padded_to(4).width(),
];

fn last_of<K: Preparable>(kind: K) -> Result<Vec<u16>> {
    let prepared: Prepared<K> = Prepared::new(kind)?;
    let mut value = vec![0; prepared.length()];
    prepared.unrank_into(prepared.count()? as u64 - 1, &mut value)?;
    Ok(value)
}

fn index_of<E: PreparedElement>(hands: &Prepared<Combinations>, hand: &[E]) -> Result<usize> {
    hands.index(hand)
}

#[test]
fn prepared_kinds() -> Result<()> {
    let hands = HANDS.prepare()?;
    let last: [u8; 5] = hands.unrank(2_598_959)?;
    assert_eq!((last, hands.rank(&last)?, hands.kind()), ([47, 48, 49, 50, 51], 2_598_959, &HANDS));
    assert_eq!([index_of(&hands, &[5u32, 3, 2, 1, 0])?, index_of(&hands, &[0usize, 1, 2, 3, 6])?], [1, 2]);
    assert_eq!((hands.rank_mask(0b10_1111)?, hands.unrank_mask(2)?), (1, 0b100_1111));
    assert_eq!((KINDS.0.rank_mask(42)?, KINDS.0.unrank_mask(42)?, KINDS.1.prepare()?.unrank_mask(4)?), (42, 42, 0b1_0011));

    let (mut ranks, mut arrays, mut flat, mut masks) = ([0; 2], [[0u8; 5]; 2], [0u64; 10], [0; 2]);
    hands.rank_batch(&[[0, 1, 2, 3, 5], last], &mut ranks)?;
    hands.unrank_batch(&ranks, &mut arrays)?;
    hands.unrank_flat_batch(&ranks, &mut flat)?;
    hands.rank_flat_batch(&flat, &mut ranks)?;
    hands.unrank_mask_batch(&ranks, &mut masks)?;
    hands.rank_mask_batch(&masks, &mut ranks)?;
    assert_eq!((ranks, arrays[1], flat[4], masks), ([1, 2_598_959], last, 5, [0b10_1111, 31 << 47]));
    let Err(Error::InBatch(fault)) = hands.rank_batch(&[last, [1, 2, 3, 4, 4]], &mut ranks) else { panic!() };
    assert_eq!((fault.entry(), Err(fault.error())), (1, HANDS.rank::<u64>(&[1, 2, 3, 4, 4])));

    assert_eq!(Permutations::of(5).with_limits(LIMITS).prepare()?.unrank(42), Ok([1u8, 4, 0, 2, 3]));
    assert_eq!(Permutations::of(5).prepare()?.unrank::<u8, 5>(120), Err(Error::OutOfRange));
    assert_eq!(Permutations::of(21).prepare().err(), Some(Error::Overflow));
    assert_eq!(KPermutations::of(4, 2).prepare()?.unrank(3), Ok([1u16, 0]));
    assert_eq!(MultiCombinations::of(3, 2).prepare()?.unrank(3), Ok([1u32, 1]));
    assert_eq!(MultiPermutations::of([2, 1]).prepare()?.unrank(1), Ok([0u64, 1, 0]));
    assert_eq!(MixedRadix::of([24, 60, 60]).prepare()?.unrank(3725), Ok([1usize, 2, 5]));
    assert_eq!((Tuples::of(3).prepare()?.rank(&[2u8, 1, 2])?, KINDS.3.prepare()?.rank(&[2u8, 5])?), (42, 29));
    assert_eq!((last_of(Permutations::of(3))?, last_of(KINDS.1)?), (vec![2, 1, 0], vec![2, 3, 4]));
    Ok(())
}

#[test]
fn families() -> Result<()> {
    assert_eq!(SIZES, [52, 5, 3, 4, 2, 6, 7, 8, 6, 5, 3, 4, 2, 5, 2, 4]);
    assert_eq!(KINDS.0.unrank(&42u64)?, [1usize, 3, 5]);
    assert_eq!(KINDS.1.unrank(&4u64)?, [0usize, 1, 4]);
    assert_eq!(KINDS.2.unrank(&1u64)?, [1usize, 2, 3, 0]);
    assert_eq!(KINDS.3.unrank(&29u128)?, [2u128, 5]);
    assert_eq!(KINDS.4.unrank(&11u64)?, [2usize, 3]);
    assert_eq!(KINDS.5.rank(&[2, 3]), Ok(1u64));
    assert_eq!(KINDS.6.unrank(&1u64)?, [1usize, 1, 0, 0]);
    assert_eq!((Concat.unrank(&42u64)?, Concat.rank(&(8u64, 0))?), ((8, 0), 42));
    assert_eq!((Naturals::below(&50u64).unrank(&42u64)?, Naturals::below(&50u128).count::<u64>()?), (42, 50));
    assert_eq!((Partitions::of(5).rank(&[2, 3]), Partitions::of(100).count()), (Ok(2u64), Ok(190_569_292u64)));
    assert_eq!((SetPartitions::of(5).unrank(&27u64)?, SetPartitions::in_blocks(5, 2).count::<u64>()?), (vec![0, 1, 1, 0, 2], 15));
    let (sums, picks, parts) = (Sums::of(7, [6, 6, 6]), SubMultisets::of(2, vec![1, 2]), Partitions::in_parts(7, 3));
    assert_eq!((sums.unrank(&0u64)?, picks.unrank(&1u64)?, parts.count::<u64>()?), (vec![0, 2, 5], vec![1, 1], 4));
    assert_eq!((sums.sum(), sums.bounds(), picks.k(), picks.counts()), (7, &[6, 6, 6][..], 2, &[1, 2][..]));
    assert_eq!((parts.n(), parts.k(), KINDS.5.k(), SetPartitions::of(3).n(), SetPartitions::of(3).k()), (7, Some(3), Some(2), 3, None));
    assert_eq!((MixedRadix::of([2, 3]).bounds(), MultiPermutations::of([2, 1]).counts()), (&[2, 3][..], &[2, 1][..]));
    assert_eq!((KINDS.3.bits(), Digits::in_base(10).base()), (3u64, 10u64));
    assert_eq!(set_partition_to_blocks(&[0, 1, 0])?, [vec![0, 2], vec![1]]);
    assert_eq!(blocks_to_set_partition(&[vec![1], vec![2, 0]])?, [0, 1, 0]);
    let Err(Error::Invalid(why)) = sums.rank::<u64>(&[1, 1, 1]) else { panic!() };
    assert!(matches!(why.fault(), Fault::Sum { expected: 7u128, found: 3u128 }) && why.field().is_none());

    let tickets = (Combinations::of(69, 5), MixedRadix::of([26]));
    assert_eq!((tickets.count(), tickets.unrank(&27u64)?), (Ok(292_201_338u64), (vec![0, 1, 2, 3, 5], vec![1])));
    let mut opened = 0;
    DyckWords::of(4).values::<u64>(..)?.for_each_ref(|word| opened += word.iter().sum::<usize>())?;
    assert_eq!(opened, 14 * 4);

    let family = Hereditary::new(Functions).with_atoms(10);
    assert_eq!((family.transformer(), family.atoms()), (&Functions, 10));
    let tree = family.unrank(&2008u64)?;
    let json = serde_json::to_value(&tree).unwrap();
    assert_eq!(Tree::deserialize_with_limits(json, &LIMITS).unwrap(), tree);
    assert_eq!(Nat::from(42u64).abbreviated(), "42");
    assert_eq!([Limit::Depth, Limit::Table].map(|limit| Limits::DEFAULT.get(limit).ilog2()), [10, 25]);
    Ok(())
}

#[test]
fn patterns() -> Result<()> {
    let codes = Strings::matching(r"\d{2}-[A-C]")?;
    assert_eq!((codes.rank("45-A"), codes.unrank(&135u64)?, codes.pattern()), (Ok(135u64), String::from("45-A"), r"\d{2}-[A-C]"));
    assert!(matches!(codes.rank::<u64>("45-D"), Err(Error::Invalid(_))));
    assert!(matches!(Strings::matching("("), Err(Error::Invalid(_))));
    assert_eq!(Strings::matching("a?a?")?.values::<u64>(..)?.collect::<Result<Vec<_>>>()?, ["", "a", "aa"]);
    let names = Strings::matching("^[a-z]+[0-9]$")?;
    assert_eq!((names.count::<u64>(), names.with_lengths(2..=3).count()), (Err(Error::Infinite), Ok(7020u64)));
    let counts = [".", r"\w", "[^a]", "(?i)ab", "[à-ÿ--é]", "[a-z&&[^aeiou]]"].map(|pattern| Strings::matching(pattern)?.count());
    assert_eq!(counts, [95u64, 63, 94, 4, 31, 21].map(Ok));
    Ok(())
}

#[test]
fn kinds_by_name() -> Result<()> {
    let kind: AnyKind = " Comb: 52, 5".parse()?;
    assert_eq!((kind.to_string(), kind.count::<u64>()?), ("comb:52,5".into(), 2_598_960));
    assert_eq!(kind.unrank(&1u64)?.to_string(), "[0,1,2,3,5]");
    assert_eq!(kind.rank::<u64>(&AnyValue::Words(vec![0, 1, 2, 3, 6]))?, 2);
    assert_eq!(kind.values::<u64>(..)?.shard(8, 8)?.last(), Some(Ok(AnyValue::Indexes(vec![47, 48, 49, 50, 51]))));
    assert_eq!(kind.unrank(&0u64)?.elements().map(Iterator::sum), Some(10u64));
    assert!(matches!(kind.blank::<u64>(), AnyValue::Indexes(_)) && AnyValue::<u64>::default() == AnyValue::Numbers(vec![]));
    assert!("no such kind".parse::<AnyKind>().is_err());

    let entry: &'static Entry = kind.entry();
    let texts: [&'static str; 3] = [entry.name(), entry.form(), entry.description()];
    assert_eq!(texts[..2], ["comb", "comb:N,K"]);
    let takes = [entry.takes_items(), entry.takes_one_based(), entry.groups_items(), entry.takes_atoms(), entry.takes_lengths()];
    assert_eq!(takes, [true, true, false, false, false]);
    let catalogue: &'static [Entry] = CATALOGUE;
    assert!(catalogue.iter().any(|entry| entry.form() == "setpartition:N" && entry.groups_items()));

    let prepared: AnyPrepared = kind.prepare()?;
    let mut hand = vec![0u64; prepared.length()];
    prepared.unrank_into(7, &mut hand)?;
    assert_eq!((prepared.rank(&hand)?, prepared.index(&hand)?, prepared.count()?), (7u64, 7usize, 2_598_960usize));

    let trees = "hff".parse::<AnyKind>()?.with_atoms(10)?;
    assert_eq!((trees.notation(), kind.notation()), (Some(Notation::Parentheses), None));
    assert!(trees.draw(&42u64)?.to_string().starts_with("digraph {"));
    assert_eq!("regex:a*".parse::<AnyKind>()?.with_lengths(2..5)?.count(), Ok(3u64));
    let describe = |name: &str| match name.parse::<AnyKind>().unwrap().unrank(&5u128).unwrap() {
        AnyValue::Indexes(list) => format!("indexes {:?}", list as Vec<usize>),
        AnyValue::Words(list) => format!("words {:?}", list as Vec<u64>),
        AnyValue::Numbers(list) => format!("numbers {:?}", list as Vec<u128>),
        AnyValue::Tree(tree) => format!("tree {}", tree.depth() > 0),
        AnyValue::Number(number) => format!("number {}", number as u128),
        AnyValue::Text(text) => format!("text {}", text as String),
        _ => unreachable!(),
    };
    assert_eq!(["perm:3", "set", "bitmerge", "hfs", "range:9", "regex:[a-z]"].map(describe),
        ["indexes [2, 1, 0]", "words [0, 2]", "numbers [3, 0]", "tree true", "number 5", "text f"]);
    Ok(())
}

/// Neither `Clone` nor `Default`.
#[derive(Debug, PartialEq, Ranked)]
enum Expr { Add(Box<Expr>, Box<Expr>), Neg(Box<Expr>), Var(#[ranked(range = 0..2)] u8), Num(i8) }

#[derive(Clone, Debug, Default, PartialEq, Ranked)]
struct Rose(Vec<Rose>);

#[derive(Debug, PartialEq, Ranked)]
struct Corners {
    #[ranked(with = Permutations::of(8))] order: [u8; 8],
    #[ranked(with = MixedRadix::of([3; 7]))] twist: [u8; 7],
}

#[derive(Debug, PartialEq, Ranked)]
struct Peer(#[ranked(via = u32)] Ipv4Addr, #[ranked(range = 80..=81)] u16);

#[derive(Debug, PartialEq, Ranked)]
struct Rate(
    #[ranked(via = u8, range = 0..=10)]
    #[ranked(to = |x| (x * 10.0).round() as u8, from = |tenths| f64::from(tenths) / 10.0)]
    f64,
);

/// Its proxy holds the whole type.
#[derive(Debug, PartialEq, Ranked)]
struct Tally(#[ranked(via = Option<Tally>, to = |n| n.checked_sub(1).map(Tally), from = |less| less.map_or(0, |Tally(n)| n + 1))] u64);

struct Unranked;

#[derive(Ranked)]
struct Generic<T, U, const N: usize> where T: Debug {
    own: Option<T>,
    marker: PhantomData<U>,
    #[ranked(range = ..N)] below: usize,
    #[ranked(with = Permutations::of(N))] order: [u16; N],
}

#[derive(Ranked)]
struct Bounds {
    #[ranked(range = Self::LOW..=Self::LOW + 1)] own: i16,
    #[ranked(range = u128::MAX - 2..)] from: u128,
    #[ranked(range = 0.."five!".parse().unwrap_or(5))] computed: u8,
    #[ranked(range = *SEVEN..*SEVEN * 2)] lazy: u32,
    #[ranked(range = LETTERS)] named: char,
}

impl Bounds {
    const LOW: i16 = -300;
}

static SEVEN: std::sync::LazyLock<u32> = std::sync::LazyLock::new(|| 7);
const LETTERS: std::ops::RangeInclusive<char> = 'a'..='k';

#[derive(Debug, PartialEq, Ranked)]
struct Kinds {
    #[ranked(with = Strings::matching("[A-F][1-9]").unwrap())] seat: String,
    #[ranked(with = "comb:4,2".parse::<AnyKind>().unwrap())] pair: Vec<usize>,
    #[ranked(with = MixedRadix::of([2, 3]))] cell: (u8, u32),
    #[ranked(via = [u8; 4], to = Ipv4Addr::octets, with = MixedRadix::of([2; 4]))] address: Ipv4Addr,
}

fn first<T: Ranked>() -> Result<T> {
    T::unrank(&0u64)
}

#[test]
fn its_own_types_in_the_plain_order() -> Result<()> {
    assert_eq!((Corners::count::<u64>()?, first::<Expr>()?), (88_179_840, Expr::Var(0)));
    assert_eq!(Corners::unrank(&2188u64)?, Corners { order: [0, 1, 2, 3, 4, 5, 7, 6], twist: [0, 0, 0, 0, 0, 0, 1] });
    assert_eq!((Peer::unrank(&3u64)?, Rate::unrank(&3u64)?, Rate(0.7).rank::<u64>()?), (Peer(Ipv4Addr::new(0, 0, 0, 1), 81), Rate(0.3), 7));
    assert_eq!((Ranked::rank(&Tally(7)), Tally::unrank(&9u64)?), (Ok(7u64), Tally(9)));
    assert_eq!([Generic::<bool, Unranked, 3>::count(), Generic::<(), Unranked, 4>::count(), Bounds::count()], [54u64, 192, 2310].map(Ok));
    let last = Kinds { seat: "F9".into(), pair: vec![2, 3], cell: (1, 2), address: [1; 4].into() };
    assert_eq!((last.rank(), Kinds::unrank(&31_103u64)?), (Ok(54 * 6 * 6 * 16 - 1u64), last));
    assert_eq!([i8::MIN.rank(), 'a'.rank(), (true, Some(false)).rank(), vec![false, true].rank(), [1u8, 2].rank()], [0u64, 97, 4, 4, 258].map(Ok));
    assert_eq!(<(Rc<bool>, Arc<bool>, std::result::Result<bool, Infallible>)>::count(), Ok(8u64));
    assert_eq!((VecDeque::<()>::unrank(&3u64)?.len(), Box::<[bool]>::unrank(&3u64)?.len()), (3, 2));
    assert_eq!((Expr::count::<Nat>(), Corners::unrank(&88_179_840u64), u128::MAX.rank::<u64>()), (Err(Error::Infinite), Err(Error::OutOfRange), Err(Error::Overflow)));
    let Err(Error::Invalid(why)) = Expr::Neg(Box::new(Expr::Var(2))).rank::<u64>() else { panic!() };
    assert_eq!(why.field(), Some("Expr::Var.0"));
    let Err(Error::OverLimit(over)) = Tally::plain().with_limits(LIMITS).unrank(&1000u64) else { panic!() };
    assert_eq!((over.limit(), over.allowed()), (Limit::Depth, 100));
    Ok(())
}

#[test]
fn its_own_types_by_size() -> Result<()> {
    let by_size: Order<Expr> = Expr::by_size().with_limits(LIMITS);
    let negated = Expr::Neg(Box::new(Expr::Num(0)));
    assert_eq!((by_size.rank(&negated), by_size.size_of(&negated)?, by_size.limits()), (Ok(5u64), 2usize, &LIMITS));
    assert_eq!(by_size.unrank(&5u64)?, negated);
    assert_eq!(Rose::of_size(10).count(), Ok(16_796u64));

    let shard: TypedValues<Expr, u64> = by_size.of_size(5).values(..)?.shard(1, 2)?;
    assert_eq!((shard.checkpoint()?, shard.remaining()?, shard.clone().count()), (0, 79, 79));
    assert_eq!(shard.clone().resume_at(&3)?.stop_at(&9).rev().next(), Some(Expr::of_size(5).unrank(&8u64)));
    assert_eq!(shard.shuffled(7)?.parallel()?.filter(|value| value.is_ok()).count(), 79);
    let mut generator: rand_chacha::ChaCha8Rng = rand_core::SeedableRng::seed_from_u64(1);
    let sampler: TypedSampler<Expr, Nat> = by_size.of_size(30).sampler()?;
    assert_eq!(by_size.size_of(&sampler.sample(&mut generator)?)?, 30);
    assert_eq!(by_size.sampler_below(&1u64)?.sample(&mut generator)?, Expr::Var(0));
    assert_eq!((Rose::of_size(3), Subsets::of(2)).unrank(&3u64)?, (Rose::of_size(3).unrank(&0u64)?, vec![0, 1]));
    Ok(())
}

fn is_shared<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}

fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}

fn is_key<T: Eq + Hash>() {}

fn is_small<T: Copy + Eq + Hash>() {}

fn is_shown<T: Display>() {}

fn is_error<T: std::error::Error + Eq>() {}

/// It only has to compile.
fn traits_and_signatures() {
    is_plain::<(Naturals, Subsets, Colex, Derangements, Hilbert, Concat, Compositions, DyckWords, InBatch)>();
    is_plain::<(Partitions, SetPartitions, Sums, SubMultisets, Strings, AnyKind, AnyValue<Nat>, &'static Entry)>();
    is_plain::<(Prepared<Permutations>, Prepared<KPermutations>, Prepared<Combinations>, Prepared<Colex>)>();
    is_plain::<(Prepared<MultiCombinations>, Prepared<MultiPermutations>, Prepared<MixedRadix>, Prepared<Tuples>, Prepared<Hilbert>)>();
    is_plain::<(Order<Expr>, Order<Rc<bool>>, TypedSampler<Expr, u64>, Values<AnyKind, Nat>)>();
    is_shared::<AnyPrepared>();
    is_key::<(Naturals, Partitions, SetPartitions, Sums, SubMultisets, Strings, AnyKind, AnyValue<u64>)>();
    is_small::<(Subsets, Colex, Derangements, Hilbert, Concat, Compositions, DyckWords)>();
    is_shown::<AnyKind>();
    is_shown::<AnyValue<Nat>>();
    is_error::<InBatch>();
    fn is_sent<T: Clone + Debug + Send + Unpin + DoubleEndedIterator + std::iter::FusedIterator>() {}
    is_sent::<TypedValues<Expr, Nat>>();

    let _: Concat = Default::default();
    let _: fn(&str) -> Result<Strings> = Strings::matching;
    let _: fn(&str) -> Result<AnyKind> = str::parse;
    let _: fn(&AnyKind) -> &'static Entry = AnyKind::entry;
    let _: fn(&AnyKind, u64) -> Result<AnyKind> = AnyKind::with_atoms;
    let _: fn(&AnyKind, std::ops::Range<usize>) -> Result<AnyKind> = AnyKind::with_lengths;
    let _: fn(&AnyKind) -> Result<AnyPrepared> = AnyKind::prepare;
    let _: fn(&AnyKind) -> AnyValue<Nat> = AnyKind::blank::<Nat>;
    let _: fn(&AnyKind) -> Option<Notation> = AnyKind::notation;
    let _: fn(&AnyPrepared) -> usize = AnyPrepared::length;
    let _: fn(&AnyPrepared) -> Result<usize> = AnyPrepared::count;
    let _: fn(&AnyPrepared, &[u64]) -> Result<usize> = AnyPrepared::index;
    let _: fn(&AnyPrepared, &[u64]) -> Result<u64> = AnyPrepared::rank;
    let _: fn(&AnyPrepared, u64, &mut [u64]) -> Result<()> = AnyPrepared::unrank_into;
    let _: [fn() -> Order<Expr>; 2] = [Expr::plain, Expr::by_size];
    let _: fn(usize) -> Order<Expr> = Expr::of_size;
}
