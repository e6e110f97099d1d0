//! Tests of sets and maps. The test of random types compares their ranks with the naive model, so
//! these tests check independent facts, such as known counts.

use super::limits::{on_a_small_stack, survives};
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{limit, power_of_two};
use hf_testkit::random::Random;
use hf_types::{Error, Limit, Limits, Nat, Natural, Ranked, Ranking, Subsets};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::{cmp::Ordering, fmt::Debug};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Ranked)]
enum Json {
    Null,
    Bool(bool),
    Number(i64),
    Text(String),
    Array(Vec<Json>),
    Object(BTreeMap<String, Json>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Ranked)]
struct Pure(BTreeSet<Pure>);

#[derive(Debug, PartialEq, Ranked)]
struct Within<T: Ord, const LEAST: usize, const MOST: usize>(
    #[ranked(len = LEAST..=MOST)] BTreeSet<T>,
);

fn ranks_back<T: Ranked + Debug>(first: u64) {
    let mut random = Random::new(1);
    let long = Vec::from_iter((1..200).map(|bits| Nat::from(random.bits(bits * 5))));
    let short = || (0..first).map(Nat::from);
    for (order, ranks) in
        [(T::plain(), short().chain(long).collect()), (T::by_size(), Vec::from_iter(short()))]
    {
        for rank in ranks {
            match order.unrank(&rank) {
                Err(Error::OutOfRange) => assert!(rank >= T::count::<Nat>().unwrap()),
                value => assert_eq!(order.rank(value.as_ref().unwrap()), Ok(rank), "{value:?}"),
            }
        }
    }
}

#[test]
fn every_rank_comes_back() {
    ranks_back::<Json>(20_000);
    ranks_back::<Pure>(2000);
    ranks_back::<HashSet<u32>>(2000);
    ranks_back::<HashMap<i128, bool, BuildHasherDefault<DefaultHasher>>>(2000);
    ranks_back::<BTreeMap<u64, String>>(2000);
    ranks_back::<BTreeMap<u8, Nat>>(2000);
    ranks_back::<HashMap<String, u8>>(2000);
    ranks_back::<BTreeMap<bool, u128>>(2000);
    ranks_back::<Within<u128, 1, 6>>(2000);
    ranks_back::<Within<u16, 1, { usize::MAX }>>(500);
}

#[test]
fn known_counts() {
    assert_eq!(BTreeSet::<u8>::count(), Ok(power_of_two(256)));
    assert_eq!(HashSet::<char>::count(), Ok(power_of_two(0x11_0000 - 0x800)));
    assert_eq!(HashMap::<Ordering, u8>::count(), Ok(257u64.pow(3)));
    assert_eq!(BTreeMap::<std::convert::Infallible, Nat>::count(), Ok(1u64));
    assert_eq!(BTreeSet::<u32>::count::<Nat>(), Err(Error::Infinite));
    assert_eq!(Within::<u8, 5, 5>::count(), Ok(8_809_549_056u64));
    assert_eq!(Within::<bool, 3, 9>::count(), Ok(0u64));
    assert_eq!(Within::<u16, 1, { usize::MAX }>::count(), power_of_two(65_536) - 1);

    // OEIS A000009, partitions into distinct parts, and A004111, rooted trees with no symmetry.
    assert_eq!(BTreeSet::<Vec<()>>::of_size(100).count(), Ok(444_793u64));
    let trees = (0..12).map(|size| Pure::of_size(size).count::<u64>().unwrap());
    assert_eq!(Vec::from_iter(trees), [1, 1, 1, 2, 3, 6, 12, 25, 52, 113, 247, 548]);
}

#[test]
fn a_small_set_is_a_subset_whatever_its_order_or_hasher() {
    let elements = [0usize, 5, 77, 255];
    let rank: Nat = Subsets::of(256).rank(&elements).unwrap();
    let bytes = elements.map(|element| u8::try_from(element).unwrap());
    assert_eq!(
        [BTreeSet::from(bytes).rank(), HashSet::from(bytes).rank()],
        [Ok(rank.clone()), Ok(rank)]
    );
    // The digits in base 3, from the least key up, are 2, 0 and 1.
    let map = HashMap::from([(Ordering::Less, true), (Ordering::Greater, false)]);
    assert_eq!(map.rank(), Ok(2 + 9u64));
    // The first of these is the larger by `Ord`, and has the smaller rank.
    let (words, by_size) = (["b", "aa"].map(String::from), BTreeSet::<String>::by_size());
    assert_eq!(BTreeSet::from(words.clone()).rank::<Nat>(), HashSet::from(words.clone()).rank());
    assert_eq!(
        by_size.rank::<Nat>(&words.clone().into()),
        HashSet::by_size().rank::<Nat>(&HashSet::<_>::from(words))
    );
}

#[test]
fn wide_keys_rank_as_their_list_and_make_room_for_those_out_of_order() {
    let keys = [3, 1 << 40, u64::MAX];
    assert_eq!(BTreeSet::from(keys).rank::<Nat>(), Vec::from(keys).rank());

    let mut list = vec![7u32, 7];
    for _ in 0..9 {
        let rank: Nat = list.rank().unwrap();
        let set = BTreeSet::<u32>::unrank(&rank).unwrap();
        assert!(set.len() >= 2 * list.len());
        assert_eq!(set.rank(), Ok(rank));
        list = set.into_iter().collect();
        if list.len() > 40_000 {
            break;
        }
    }
    // With more than 2^15 entries, spreading splits each key into three digits.
    let rank: Nat = vec![1u32; 33_000].rank().unwrap();
    let set = BTreeSet::<u32>::unrank(&rank).unwrap();
    assert_eq!((set.len(), set.rank()), (99_000, Ok(rank)));
}

#[test]
fn a_rank_is_about_as_long_as_the_entries() {
    fn bits_each<T: Ranked + PartialEq>(map: &T) -> u64 {
        let rank: Nat = map.rank().unwrap();
        assert!(T::unrank(&rank).unwrap() == *map);
        rank.bit_length().div_ceil(10_000)
    }

    let mut random = Random::new(1);
    let words = Vec::from_iter((0..10_000).map(|_| random.word()));
    assert!(bits_each(&HashSet::<u64>::from_iter(words.clone())) <= 64);
    assert!(
        bits_each(&words.iter().map(|&word| (i128::from(word), 0u8)).collect::<BTreeMap<_, _>>())
            <= 136
    );
    // Eight characters of 20 bits each.
    let names = words.iter().map(|word| format!("{:08x}", word >> 32));
    assert!(bits_each(&BTreeSet::from_iter(names)) <= 170);
}

#[test]
fn keys_have_to_agree_with_their_ranks() {
    #[derive(Debug, Ranked)]
    struct Alike(bool);
    impl PartialEq for Alike {
        fn eq(&self, _: &Self) -> bool {
            true
        }
    }
    impl Eq for Alike {}
    impl std::hash::Hash for Alike {
        fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
    }
    #[derive(PartialEq, Eq, PartialOrd, Ord, Ranked)]
    #[ranked(via = bool, to = |it| it.0 > 0, from = |it| Self(it.into()))]
    struct Lossy(u8);

    for order in [HashSet::<Alike>::plain(), Ranked::by_size()] {
        let error = order.unrank(&3u64).unwrap_err();
        assert_eq!(error.to_string(), "two keys with different ranks are equal as keys");
    }
    for order in [BTreeSet::<Lossy>::plain(), Ranked::by_size()] {
        let error = order.rank::<u64>(&[Lossy(1), Lossy(2)].into()).unwrap_err();
        assert_eq!(error.to_string(), "two keys of a set or a map have the same rank");
    }
}

#[test]
fn what_has_no_end_is_refused() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Ranked)]
    enum Branching {
        Leaf,
        Node(#[ranked(len = 2..)] BTreeSet<Branching>),
    }

    assert!(Branching::unrank(&1u64).unwrap_err().to_string().contains("`len` of 2 or more"));
    assert_eq!(limit(BTreeSet::<(u16, u8, [bool; 7])>::count::<Nat>()), Some(Limit::Bits));
    assert_eq!(limit(Within::<u64, 0, 1_000_000>::count::<Nat>()), Some(Limit::Table));
    assert_eq!(
        limit(Within::<u64, { 1 << 63 }, { usize::MAX - 1 }>::count::<Nat>()),
        Some(Limit::Bits)
    );
    // One long gap, and so 100,000 keys of a million bits.
    let mut gaps = vec![Nat::default(); 100_000];
    gaps[0] = power_of_two(1_000_000);
    let rank: Nat = gaps.rank().unwrap();
    within_bytes(200 << 20, || {
        assert_eq!(limit(BTreeSet::<Nat>::unrank(&rank)), Some(Limit::Bits));
    });
}

#[test]
fn the_advised_table_is_enough() {
    fn check<T: Ranked>(size: usize) {
        let within =
            |steps| T::of_size(size).with_limits(Limits::DEFAULT.with(Limit::Table, steps));
        let Err(Error::OverLimit(over)) = within(20_000).count::<Nat>() else { panic!("it fits") };
        assert!(within(over.needed().unwrap()).count::<Nat>().is_ok());
    }

    check::<Json>(70);
    check::<Pure>(90);
    check::<BTreeMap<u8, u8>>(200);
    check::<Within<u64, 0, 3>>(190);
}

#[test]
fn the_default_depth_fits_a_small_stack() {
    #[derive(Clone, Debug, Default, PartialEq, Ranked)]
    struct Keyed(#[ranked(len = ..2)] BTreeMap<[u8; 1000], Keyed>);

    on_a_small_stack(|| {
        survives(Json::Null, |less| Json::Object([(String::new(), less)].into()));
        survives(Pure::default(), |less| Pure([less].into()));
        survives(Keyed::default(), |less| Keyed([([0; 1000], less)].into()));
    });
}
