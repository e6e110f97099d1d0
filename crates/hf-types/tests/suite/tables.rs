//! Tests of `Finite` and `RankMap`.

use hf_testkit::allocation::within_bytes;
use hf_types::{Error, Finite, Nat, Permutations, RankMap, Ranked};
use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::{convert::Infallible, num::NonZero, ops::RangeInclusive};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Ranked, Finite)]
enum Cell {
    Empty,
    Cross,
    Nought,
    #[ranked(skip)]
    Unknown,
}

use Cell::{Cross, Empty, Nought, Unknown};

fn counts<T: Finite>(count: u64) {
    assert_eq!((T::COUNT as u64, T::count()), (count, Ok(count)), "{}", std::any::type_name::<T>());
}

#[test]
fn the_constant_is_the_count() {
    const LEVELS: RangeInclusive<i64> = -2..=2;

    #[derive(Ranked, Finite)]
    enum Ranges<T, const N: usize> {
        Open(#[ranked(range = 250..)] u8, #[ranked(range = ..-126)] i8, #[ranked(range = ..)] u8),
        Named(#[ranked(range = LEVELS)] i64, #[ranked(range = 0..N)] usize),
        Gap(#[ranked(range = '\u{d7ff}'..='\u{e000}')] char),
        Void(#[ranked(range = 3..3)] u128),
        Own([T; N], #[ranked(each(range = ..=1))] Option<u64>),
    }
    #[derive(Ranked, Finite)]
    struct Lengths(
        #[ranked(len = 2..4)] Vec<Cell>,
        #[ranked(len = 1..)] BTreeSet<Cell>,
        #[ranked(len = 2..=2)] BTreeMap<u8, bool>,
        #[ranked(len = ..1000)] Vec<()>,
        Result<(), Infallible>,
    );

    counts::<[Cell; 9]>(19_683);
    counts::<Ranges<Cell, 2>>(6 * 2 * 256 + 5 * 2 + 2 + 9 * 3);
    counts::<Lengths>((9 + 27) * 7 * (128 * 255 * 4) * 1000);
    counts::<(Option<Ordering>, Reverse<NonZero<i8>>, Box<char>)>(4 * 255 * 1_112_064);
    counts::<(HashSet<Option<bool>>, BTreeMap<Cell, i16>, [(); 1 << 20])>(8 * 65_537u64.pow(3));
}

#[test]
fn a_table_has_each_key_once() {
    let mut table = RankMap::<(Cell, bool), _>::from_fn(|key| key).unwrap();
    let keys = [Empty, Cross, Nought].map(|cell| [(cell, false), (cell, true)]).concat();
    assert_eq!(table.as_slice(), keys);
    assert!(
        keys.iter().all(|key| table[key] == *key) && table.iter().all(|(key, value)| key == *value)
    );
    assert!(table.iter().rev().map(|(key, _)| key).eq(keys.iter().rev().copied()));
    assert_eq!(table.get(&(Unknown, true)), None);
    assert_eq!(table.get_mut(&(Unknown, true)), None);

    for ((_, flag), value) in &mut table {
        value.1 = !flag;
    }
    table[&(Cross, false)].0 = Unknown;
    assert_eq!(table.clone().into_iter().nth(2), Some(((Cross, false), (Unknown, true))));
    assert_eq!(
        format!("{:?}", RankMap::<bool, _>::from_fn(u8::from).unwrap()),
        "{false: 0, true: 1}"
    );
}

#[test]
fn any_finite_type_is_a_key() {
    #[derive(Ranked)]
    struct Order(#[ranked(with = Permutations::of(4))] [u8; 4]);

    let mut firsts = RankMap::from_fn(|Order(order)| order[0]).unwrap();
    within_bytes(1, || firsts[&Order([2, 0, 1, 3])] += 1);
    assert_eq!((firsts.as_slice()[12], firsts.get(&Order([0; 4]))), (3, None));
    let lengths = RankMap::from_fn(|set: BTreeSet<Cell>| set.len()).unwrap();
    assert_eq!(lengths[&[Empty, Nought].into()], 2);

    assert_eq!(RankMap::from_fn(|_: Nat| 0).err(), Some(Error::Infinite));
    assert_eq!(RankMap::from_fn(|_: u64| 0).err(), Some(Error::OutOfMemory));
    assert_eq!(RankMap::from_fn(|_: [u8; 7]| 0u64).err(), Some(Error::OutOfMemory));
}

#[test]
#[should_panic(expected = "the key has no rank")]
fn indexing_by_no_key_panics() {
    RankMap::<Cell, u8>::from_fn(|_| 0).unwrap()[&Unknown] = 1;
}

#[test]
fn serde_data_is_the_values() {
    let table = RankMap::from_fn(|cell| cell == Cross).unwrap();
    assert_eq!(serde_json::to_string(&table).unwrap(), "[false,true,false]");
    let read = serde_json::from_str::<RankMap<Cell, bool>>;
    assert_eq!(read("[false,true,false]").unwrap(), table);
    assert_eq!(
        read("[true]").unwrap_err().to_string(),
        "invalid length 1, expected 3 values, one for each key"
    );
}

#[test]
fn a_field_may_be_finite_for_only_some_constants() {
    #[derive(Ranked)]
    struct Bits<const N: usize>([bool; N]);

    impl Finite for Bits<3> {
        const COUNT: usize = 8;
    }

    #[derive(Ranked, Finite)]
    struct Flagged<const N: usize>(bool, Bits<N>);

    assert_eq!((Flagged::<3>::COUNT, Flagged::<3>::count()), (16, Ok(16u64)));
}
