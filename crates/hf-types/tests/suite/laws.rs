//! Tests of the laws that hold for every type, by brute force, `derive(Ord)`, known counts and
//! round trips.

use super::{Config, Expr, Mode, Record, Rose, Tree};
use hf_testkit::expect::{nat, power_of_two};
use hf_testkit::random::Random;
use hf_types::{Error, Limit, Limits, Nat, Natural, Ranked};
use std::collections::{BTreeSet, VecDeque};
use std::{convert::Infallible, fmt::Debug, marker::PhantomData, rc::Rc, sync::Arc};

/// Limits that force the general path, since the `u64` fast path runs only under the defaults.
const UNUSUAL: Limits = Limits::DEFAULT.with(Limit::Depth, 100);

/// Asserts that the plain order is exactly `values`, sorted, and that the order by size has each of
/// them once.
pub(super) fn is_sorted<T: Ranked + Ord + Debug>(values: impl IntoIterator<Item = T>) {
    let (values, general, by_size) =
        (BTreeSet::from_iter(values), T::plain().with_limits(UNUSUAL), T::by_size());
    let count = values.len() as u64;
    assert_eq!([T::count(), general.count()], [Ok(count), Ok(count)]);
    for (rank, value) in (0u64..).zip(&values) {
        assert_eq!([value.rank(), general.rank(value)], [Ok(rank), Ok(rank)], "{value:?}");
        assert_eq!([T::unrank(&rank).as_ref(), general.unrank(&rank).as_ref()], [Ok(value); 2]);
        assert_eq!(by_size.unrank(&by_size.rank::<u64>(value).unwrap()).as_ref(), Ok(value));
    }
    for past in [count, count + 1, count * 2, u64::MAX] {
        let found = [T::unrank(&past), general.unrank(&past), by_size.unrank(&past)];
        assert_eq!(found.map(Result::err), [const { Some(Error::OutOfRange) }; 3]);
    }
}

fn pairs<A: Clone, B: Clone>(a: impl IntoIterator<Item = A>, b: &[B]) -> Vec<(A, B)> {
    a.into_iter().flat_map(|a| b.iter().map(move |b| (a.clone(), b.clone()))).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Ranked)]
enum Never {}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Ranked)]
enum Sparse<T, const N: usize> {
    Gone(u8, Never),
    Row { cells: [T; N] },
    Empty(#[ranked(range = 3..3)] u8),
    Letter(#[ranked(range = 'x'..='z')] char, PhantomData<T>),
}

#[test]
fn a_finite_type_goes_by_ord() {
    let modes = [Mode::Off, Mode::Level(1), Mode::Level(2), Mode::Level(3), Mode::Auto];
    let caches = [None, Some(false), Some(true)];
    let fields = pairs(pairs(i8::MIN..=i8::MAX, &modes), &caches);
    is_sorted(fields.iter().cloned().map(|((offset, mode), cache)| Config { mode, offset, cache }));
    is_sorted(
        fields.into_iter().map(|((offset, mode), cache)| (cache, Box::new(offset), (), mode)),
    );
    is_sorted(pairs(caches, &caches).into_iter().map(<[_; 2]>::from).map(Ok).chain([Err(())]));
    is_sorted::<Never>([]);
    is_sorted::<(Nat, Infallible)>([]);
    is_sorted::<Vec<Never>>([vec![]]);
    is_sorted::<[Never; 0]>([[]]);
    let rows = pairs([false, true], &[false, true])
        .into_iter()
        .map(|row| Sparse::Row { cells: row.into() });
    is_sorted::<Sparse<bool, 2>>(
        rows.chain(['x', 'y', 'z'].map(|c| Sparse::Letter(c, PhantomData))),
    );
}

#[test]
fn discriminants_are_ignored() {
    #[derive(Debug, PartialEq, Ranked)]
    enum Level {
        High = 9,
        Low = 1,
    }
    assert_eq!((Level::High.rank(), Level::unrank(&1u64)), (Ok(0u64), Ok(Level::Low)));
}

#[test]
fn leaves_end_where_their_types_do() {
    assert_eq!(
        [i64::MIN.rank(), (-1isize).rank(), usize::MAX.rank()],
        [0, u64::MAX / 2, u64::MAX].map(Ok)
    );
    assert_eq!([i128::MAX.rank(), 0i128.rank()], [Ok(u128::MAX), Ok(1u128 << 127)]);
    assert_eq!((i128::unrank(&0u64), u128::unrank(&u128::MAX)), (Ok(i128::MIN), Ok(u128::MAX)));
    assert_eq!((u64::count::<u64>(), u128::count()), (Err(Error::Overflow), Ok(power_of_two(128))));
    assert_eq!(
        ((0u8, u64::MAX).rank(), (1u8, 0u64).rank::<u64>()),
        (Ok(u64::MAX), Err(Error::Overflow))
    );
    assert_eq!(
        (Some(u64::MAX - 1).rank(), Some(u64::MAX).rank::<u64>()),
        (Ok(u64::MAX), Err(Error::Overflow))
    );
    for (rank, character) in (0u64..).zip('\0'..=char::MAX) {
        assert_eq!((character.rank(), char::unrank(&rank)), (Ok(rank), Ok(character)));
    }
    assert_eq!(char::count(), Ok(1_112_064u64));
    // The rank within a size fits a `u64`, although the plain rank does not.
    assert_eq!(u128::of_size(65).unrank(&u64::MAX), Ok((1 << 65) - 1));
    let first: Vec<_> = (0..5u64).map(|rank| i32::by_size().unrank(&rank)).collect();
    assert_eq!(first, [0, -1, 1, -2, 2].map(Ok));
}

#[test]
fn lists_of_a_finite_type_go_by_length() {
    let (mut rank, mut lists) = (0u64, vec![vec![]]);
    for _ in 0..6 {
        for list in &lists {
            assert_eq!((list.rank(), Vec::unrank(&rank).as_ref()), (Ok(rank), Ok(list)));
            assert_eq!(
                [VecDeque::from(list.clone()).rank(), Box::<[_]>::from(&list[..]).rank()],
                [Ok(rank), Ok(rank)]
            );
            rank += 1;
        }
        let longer = pairs(lists, &[None, Some(false), Some(true)]).into_iter();
        lists = longer.map(|(list, last)| [list, vec![last]].concat()).collect();
    }
    assert_eq!(String::from("ab").rank(), Ok(98 * 1_112_064 + 99u64));
}

#[test]
fn long_lists_are_their_digits() {
    let mut random = Random::new(4);
    let words: Vec<u64> = (0..3001).map(|i| [0, u64::MAX, random.word()][i / 100 % 3]).collect();
    let digits =
        Nat::from_be_bytes(&Vec::from_iter(words.iter().flat_map(|word| word.to_be_bytes())));
    let shorter = |bits, length: u64| {
        ((power_of_two(bits * length) - 1).unwrap() / (power_of_two(bits) - 1).unwrap()).unwrap()
    };
    let (bytes, rank) = (
        Vec::from_iter(words.iter().flat_map(|word| word.to_be_bytes())),
        &digits + shorter(8, 8 * 3001),
    );
    assert!(bytes.rank() == Ok(rank.clone()) && Vec::unrank(&rank) == Ok(bytes));
    let rank = &digits + shorter(64, 3001);
    assert!(words.rank() == Ok(rank.clone()) && Vec::unrank(&rank) == Ok(words.clone()));
    let array: [u64; 3001] = words.try_into().unwrap();
    assert!(array.rank() == Ok(digits.clone()) && Ranked::unrank(&digits) == Ok(array));
}

#[test]
fn counts_by_size_are_the_catalan_and_motzkin_numbers() {
    #[derive(Ranked)]
    enum Motzkin {
        Two(Rc<Motzkin>, Arc<Motzkin>),
        One(Box<Motzkin>),
        Leaf,
    }
    let (trees, roses, motzkins) = (Tree::by_size(), Rose::by_size(), Motzkin::by_size());
    let (mut catalan, mut before, mut motzkin) = (nat("1"), nat("0"), nat("1"));
    for (size, n) in (0..150).zip(0u64..) {
        let counts = [trees.of_size(2 * size + 1).count(), roses.of_size(size).count()];
        assert_eq!(counts, [Ok(catalan.clone()), Ok(catalan.clone())]);
        assert_eq!(
            (trees.of_size(2 * size).count(), motzkins.of_size(size + 1).count()),
            (Ok(0u64), Ok(motzkin.clone()))
        );
        catalan = (catalan * (4 * n + 2) / (n + 2)).unwrap();
        (motzkin, before) =
            (((&motzkin * (2 * n + 3) + before * (3 * n)) / (n + 3)).unwrap(), motzkin);
    }
}

#[test]
fn small_expressions_by_brute_force() {
    let mut sizes: Vec<Vec<Expr>> = vec![vec![]];
    for size in 0..7 {
        let boxed = |size: usize| Vec::from_iter(sizes[size].iter().cloned().map(Box::new));
        let sums = (0..=size).flat_map(|left| pairs(boxed(left), &boxed(size - left)));
        let mut all = Vec::from_iter(sums.map(|(left, right)| Expr::Add(left, right)));
        all.extend(boxed(size).into_iter().map(Expr::Neg));
        all.extend([0, 1].map(Expr::Var).into_iter().filter(|_| size == 0));
        let numbers = (0..=255u64).filter(|key| key.bit_length() == size as u64);
        all.extend(numbers.map(|key| Expr::Num(hf_types::unzigzag(key).try_into().unwrap())));
        sizes.push(all);
    }
    let (order, all) = (Expr::by_size(), sizes.concat());
    assert!(all.len() > 2000);
    for (rank, expr) in (0u64..).zip(all) {
        assert_eq!((order.rank(&expr), order.unrank(&rank)), (Ok(rank), Ok(expr)));
    }
}

#[derive(Debug, PartialEq, Ranked)]
enum Term<T> {
    Block(Vec<Statement<T>>, Box<Self>),
    Value(T),
}

#[derive(Debug, PartialEq, Ranked)]
enum Statement<T> {
    Let(String, Term<T>),
    Both(Box<[Statement<T>; 2]>),
}

#[test]
fn round_trips_overflow_exactly() {
    fn check<T: Ranked + Debug>() {
        let mut random = Random::new(5);
        for order in [T::plain(), T::by_size()] {
            let long =
                (60..70).chain([127, 128, 129, 300]).map(|bits| Nat::from(random.striped(bits)));
            for rank in
                (0..50u64).map(Nat::from).chain([u64::MAX.into(), power_of_two(64)]).chain(long)
            {
                let value = order.unrank(&rank).unwrap();
                assert_eq!(
                    (order.rank(&value), order.rank(&value)),
                    (u64::try_from(&rank), u128::try_from(&rank))
                );
                assert_eq!(order.rank(&value), Ok(rank));
            }
        }
    }
    check::<Expr>();
    check::<Record>();
    check::<Term<bool>>();
    check::<Term<Rose>>();
    check::<Statement<(u128, Nat)>>();
}

#[test]
fn a_type_that_only_holds_itself_has_no_value() {
    #[derive(Debug, Ranked)]
    struct Stream(u8, Box<Stream>);

    assert_eq!(
        [Stream::count(), Stream::of_size(3).count(), Term::<Stream>::count()],
        [Ok(0u64), Ok(0), Ok(0)]
    );
    assert_eq!(
        (Stream::unrank(&0u64).err(), Option::<Stream>::count()),
        (Some(Error::OutOfRange), Ok(1u64))
    );
}
