//! Tests of the attributes `values`, `each`, `keys`, `len`, `skip` and `bound`, and of `via` on a
//! whole type.

use super::laws::is_sorted;
use hf_types::{Error, Finite, Nat, Permutations, Ranked};
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::{fmt::Debug, marker::PhantomData};

fn refusal<T: Ranked>(value: &T) -> String {
    let error = value.rank::<Nat>().unwrap_err();
    assert_eq!(T::by_size().rank::<Nat>(value), Err(error.clone()));
    error.to_string()
}

fn all<T: Ranked>() -> Vec<T> {
    T::plain().values::<u64>(..).unwrap().map(Result::unwrap).collect()
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Ranked, Finite)]
enum Tag {
    New,
    Old,
}

#[derive(Clone, Debug, PartialEq, Ranked, Finite)]
struct Trial {
    #[ranked(values = [0.1, 0.01, 0.001])]
    rate: f64,
    #[ranked(each(range = 1..=4))]
    depth: Option<u8>,
    #[ranked(len = 1..=3, each(values = [16, 32]))]
    layers: Vec<u16>,
    #[ranked(len = 1..=8, each(range = 'a'..='z'))]
    name: String,
    tags: BTreeSet<Tag>,
    #[ranked(keys(range = 0..4))]
    weights: HashMap<u8, bool>,
}

#[test]
fn a_trial_has_the_product_of_its_counts() {
    let names: u64 = (1..=8).map(|length| 26u64.pow(length)).sum();
    let count = 3 * 5 * (2 + 4 + 8) * names * 4 * 81;
    assert_eq!((Trial::count(), Trial::COUNT as u64), (Ok(count), count));
    let last = Trial {
        rate: 0.001,
        depth: Some(4),
        layers: vec![32; 3],
        name: "z".repeat(8),
        tags: [Tag::New, Tag::Old].into(),
        weights: (0..4).map(|key| (key, true)).collect(),
    };
    assert_eq!(last.rank(), Ok(count - 1));
    assert_eq!(Trial::unrank(&(count - 1)).as_ref(), Ok(&last));
    let by_size = Trial::by_size();
    assert_eq!(by_size.size_of(&last), Ok(1 + 3 + 8 + 2 * 2 + 4 * 2));
    assert_eq!(by_size.rank(&last), Ok(count - 1));

    let with = |change: fn(&mut Trial)| {
        let mut trial = last.clone();
        change(&mut trial);
        refusal(&trial)
    };
    let none = "the value is none of its `values` in the field Trial.rate";
    assert_eq!([with(|it| it.rate = f64::NAN), with(|it| it.rate = -5.0)], [none; 2]);
    assert_eq!(
        with(|it| it.depth = Some(0)),
        "the value is outside its range in the field Trial.depth"
    );
    assert_eq!(
        with(|it| it.layers.clear()),
        "the length is outside its `len` in the field Trial.layers"
    );
    assert!(with(|it| it.name.push('a')).ends_with("`len` in the field Trial.name"));
    assert!(
        with(|it| _ = it.weights.insert(4, true)).ends_with("range in the field Trial.weights")
    );
}

#[test]
fn values_are_of_any_type_that_compares() {
    const RATES: &[f32] = &[2.0, 1.0];

    #[derive(Debug, PartialEq, Ranked, Finite)]
    struct Named(
        #[ranked(values = ["sgd", "adam"])] String,
        #[ranked(values = ["x"])] &'static str,
        #[ranked(values = RATES)] f32,
    );
    #[derive(Debug, PartialEq, Ranked)]
    struct Grid(#[ranked(values = Vec::from_iter((0..3u8).map(f64::from)))] f64);
    #[derive(Debug, PartialEq, Ranked)]
    struct Zeros(#[ranked(values = [0.0, -0.0])] f64);
    #[derive(Debug, PartialEq, Ranked)]
    struct NoNumber(#[ranked(values = [f64::NAN])] f64);

    let named = |name: &str, rate| Named(name.into(), "x", rate);
    assert_eq!(
        all::<Named>(),
        [named("sgd", 2.0), named("sgd", 1.0), named("adam", 2.0), named("adam", 1.0)]
    );
    assert_eq!((Named::COUNT, all::<Grid>()), (4, vec![Grid(0.0), Grid(1.0), Grid(2.0)]));
    assert_eq!(refusal(&Zeros(0.0)), "one of the `values` is repeated in the field Zeros.0");
    assert_eq!(
        NoNumber::unrank(&0u64).unwrap_err().to_string(),
        "one of the `values` is not equal to itself in the field NoNumber.0"
    );
}

#[test]
fn each_nests() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Ranked, Finite)]
    struct Row(#[ranked(each(each(range = -1..=0)))] [Option<i8>; 2]);
    #[derive(Debug, PartialEq, Ranked)]
    struct Deep(
        #[ranked(each(len = 2..=2, each(with = Permutations::of(3))))] Option<VecDeque<[u8; 3]>>,
        #[ranked(len = ..2, keys(len = ..2, each(range = 'a'..'c')), each(values = [0.5, 1.5]))]
        BTreeMap<Box<str>, f32>,
        #[ranked(each(via = bool, to = |x| *x > 0.0, from = f64::from))] [f64; 1],
    );

    let cells = [None, Some(-1), Some(0)];
    is_sorted(cells.into_iter().flat_map(|a| cells.map(|b| Row([a, b]))));
    assert_eq!(Row::COUNT, 9);
    let deep = all::<Deep>();
    assert_eq!(deep.len(), (1 + 36) * (1 + 3 * 2) * 2);
    assert!((0u64..).zip(&deep).all(|(rank, value)| value.rank() == Ok(rank)));
    assert_eq!(
        deep.last(),
        Some(&Deep(Some([[2, 1, 0]; 2].into()), [("b".into(), 1.5)].into(), [1.0]))
    );
}

/// In both orders, `len` only removes the lists of other lengths, and keeps the rest in order.
#[test]
fn len_leaves_out_lists() {
    #[derive(Debug, PartialEq, Ranked)]
    struct Within<T, const LEAST: usize, const MOST: usize>(#[ranked(len = LEAST..=MOST)] Vec<T>);

    fn check<T: Ranked + Debug + PartialEq, const LEAST: usize, const MOST: usize>() {
        let within = [Within::<T, LEAST, MOST>::by_size(), Ranked::plain()];
        let orders = [Vec::<T>::by_size(), Ranked::plain()].into_iter().zip(within);
        for (lists, within) in orders.take(if T::count::<Nat>().is_ok() { 2 } else { 1 }) {
            let lists = lists.values(0u64..3000).unwrap().map(Result::unwrap);
            for (rank, list) in
                (0u64..).zip(lists.filter(|list| (LEAST..=MOST).contains(&list.len())))
            {
                let list = Within(list);
                assert_eq!((within.rank(&list), within.unrank(&rank)), (Ok(rank), Ok(list)));
            }
        }
    }

    check::<Option<bool>, 2, 4>();
    check::<Option<bool>, 3, { usize::MAX }>();
    check::<Nat, 0, 2>();
    check::<Vec<bool>, 1, { usize::MAX }>();
    assert_eq!(Within::<bool, 3, 2>::count(), Ok(0u64));
    assert_eq!(Within::<Nat, 0, 0>::count(), Ok(1u64));
    // The table does not grow with the bound. The lists of 6 bits have the size 12.
    assert_eq!(Within::<Nat, 1, { 1 << 31 }>::of_size(3).count(), Ok(5u64));
    assert_eq!(Within::<bool, 1, 60_000>::of_size(12).count(), Ok(64u64));
}

#[test]
fn a_skipped_variant_is_not_there() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Ranked, Finite)]
    enum Cell {
        #[ranked(skip)]
        Borrowed(&'static str),
        Empty,
        #[ranked(skip)]
        Failed {
            why: std::io::ErrorKind,
        },
        Full(bool),
    }
    #[derive(Debug, Ranked, Finite)]
    enum Nothing {
        #[ranked(skip)]
        Only,
    }

    is_sorted([Cell::Empty, Cell::Full(false), Cell::Full(true)]);
    assert_eq!((Cell::COUNT, Nothing::COUNT), (3, 0));
    assert_eq!(
        refusal(&Cell::Borrowed("")),
        "a skipped variant has no rank in the field Cell::Borrowed"
    );
    assert!(refusal(&[Cell::Failed { why: std::io::ErrorKind::Other }]).ends_with("Cell::Failed"));
    assert!(refusal(&Nothing::Only).ends_with("Nothing::Only"));
}

#[test]
fn a_whole_type_goes_via_another() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Ranked, Finite)]
    #[ranked(via = u8, range = 0..3, to = |even| even.0 / 2, from = |half| Self(half * 2))]
    struct Even(u8);

    #[derive(Clone, Debug, PartialEq, Ranked)]
    #[ranked(via = Vec<Self>)]
    enum Forest {
        Of(Vec<Forest>, PhantomData<f64>),
    }
    impl From<Vec<Self>> for Forest {
        fn from(trees: Vec<Self>) -> Self {
            Self::Of(trees, PhantomData)
        }
    }
    impl From<Forest> for Vec<Forest> {
        fn from(Forest::Of(trees, _): Forest) -> Self {
            trees
        }
    }

    is_sorted([0, 2, 4].map(Even));
    assert_eq!(Even::COUNT, 3);
    assert!(refusal(&Even(6)).ends_with("in the field Even"));
    assert_eq!(
        (Forest::of_size(10).count(), Forest::count::<u64>()),
        (Ok(16_796u64), Err(Error::Infinite))
    );
    assert!((0..200u64).all(|rank| Forest::unrank(&rank).unwrap().rank() == Ok(rank)));
}

#[test]
fn bound_replaces_the_inferred_bounds() {
    #[derive(Ranked, Finite)]
    #[ranked(bound = "T: Ranked + Ord")]
    struct Bag<T>(BTreeSet<T>);
    #[derive(Ranked, Finite)]
    struct Id<T>(bool, PhantomData<T>);
    #[derive(Ranked, Finite)]
    #[ranked(bound = "")]
    struct Link<T>(Id<T>, Id<T>);

    assert_eq!((Bag::<Tag>::count(), Bag::<Tag>::COUNT), (Ok(4u64), 4));
    assert_eq!((Link::<f64>::count(), Link::<f64>::COUNT), (Ok(4u64), 4));
}

/// Clippy checks these too, as it would in a user's crate.
#[test]
#[deny(unused_qualifications)]
fn the_derive_works_within_a_macro() {
    macro_rules! named {
        ($names:expr) => {
            #[derive(Ranked, Finite)]
            struct Named(
                #[ranked(values = $names)] String,
                #[ranked(values = [1, #[cfg(not(test))] 2, 3])] u8,
                #[ranked(via = u32, range = ..5)] std::net::Ipv4Addr,
                bool,
            );
        };
    }
    named!(["a", "b", "c"]);
    assert_eq!((Named::COUNT, Named::count()), (60, Ok(60u64)));
}

#[test]
fn a_parameter_with_values_needs_no_bound() {
    trait Levels: Sized {
        const ALL: [Self; 2];
    }

    impl Levels for f32 {
        const ALL: [Self; 2] = [0.5, 1.5];
    }

    #[derive(Debug, PartialEq, Ranked)]
    struct Trial<T: Levels>(
        #[ranked(values = T::ALL)] T,
        #[ranked(each(values = T::ALL))] Option<T>,
    );

    assert_eq!(Trial::unrank(&4u64), Ok(Trial(1.5f32, Some(0.5))));
}
