//! Benchmarks of ranking (numbering) Rust values through the trait `Ranked`, for both derived and
//! standard types. The name of every case here starts with "type".
//!
//! Each function that returns a [`Contest`] sets up one comparison between *sides*, which are
//! implementations of the same work.
#![allow(unsafe_code, reason = "the derive of linearize writes some")]

use super::{DIRECTIONS, Direction};
use crate::{Case, Contest, Side, Target, by_hand};
use hf_testkit::random::Random;
use hf_types::rand_core::SeedableRng;
use hf_types::{MixedRadix, Nat, Order, Permutations, RankMap, Ranked};
use linearize::{Linearize, LinearizeExt, StaticMap};
use rand_chacha::ChaCha8Rng;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hint::black_box;
use std::time::Instant;

const PER_RUN: usize = 1024;

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for (direction, way) in DIRECTIONS {
        cases.push(Case::new(format!("type of enums and bools, {way}"), move || finite(direction)));
        cases.push(Case::new(format!("type Corners, {way}"), move || corners(direction)));
        cases.push(Case::new(format!("type Vec<u8> of 10^5, {way}"), move || {
            growth(direction, |random| u8::try_from(random.below(256)).unwrap(), Vec::from_iter)
        }));
        cases.push(Case::new(format!("type String of 10^5, {way}"), move || {
            growth(direction, |random| ['a', 'é', '語', '🦀'][random.below(4)], String::from_iter)
        }));
        cases.push(Case::new(format!("type BTreeSet<u64> of 10^5, {way}"), move || {
            growth(direction, Random::word, BTreeSet::from_iter)
        }));
        cases.push(Case::new(format!("type HashMap<i128, bool> of 10^5, {way}"), move || {
            let entry = |random: &mut Random| (random.word().into(), random.below(2) == 0);
            growth(direction, entry, HashMap::<i128, bool>::from_iter)
        }));
        cases.push(Case::new(format!("type BTreeMap<String, u8> of 10^5, {way}"), move || {
            let entry = |random: &mut Random| (format!("{:x}", random.word() >> 16), 7u8);
            growth(direction, entry, BTreeMap::from_iter)
        }));
    }
    for exponent in [2, 4, 6] {
        cases.push(Case::new(format!("type Expr of 10^{exponent} nodes"), move || {
            trees(10usize.pow(exponent))
        }));
    }
    cases.push(Case::new("type RankMap, indexing", indexing));
    cases.push(Case::new("type Expr of size 1,000, uniform", sampling));
    cases
}

#[derive(Clone, Copy, PartialEq, Ranked, Linearize)]
enum Suit {
    Clubs,
    Diamonds,
    Hearts,
    Spades,
}

#[derive(Clone, Copy, PartialEq, Ranked, Linearize)]
enum Seat {
    Left,
    Middle,
    Right,
}

#[derive(Clone, Copy, PartialEq, Ranked, Linearize)]
enum Bid {
    Pass,
    Trump(Suit, bool),
    Double(Seat),
}

#[derive(Clone, Copy, PartialEq, Ranked, Linearize)]
struct Table {
    dealer: Seat,
    bid: Bid,
    lead: Suit,
    turn: Seat,
    is_open: bool,
}

/// Compares ranking or unranking a small finite type with the crate linearize.
fn finite(direction: Direction) -> Contest {
    let mut random = Random::new(1);
    let sample =
        |_| Some(random.below(Table::LENGTH)).map(|i| (Table::from_linear(i).unwrap(), i as u64));
    let samples = Vec::from_iter((0..4 * PER_RUN).filter_map(sample));
    let ours = direction.side(
        "u64",
        PER_RUN,
        samples.iter().copied(),
        |table, rank| *rank = table.rank().unwrap(),
        |rank, table| *table = Table::unrank(rank).unwrap(),
    );
    let theirs = direction.side(
        "linearize",
        PER_RUN,
        samples.iter().map(|&(table, _)| (table, table.linearize())),
        |table, rank| *rank = table.linearize(),
        |&rank, table| *table = Table::from_linear(rank).unwrap(),
    );
    Contest { ours: vec![(ours, Target::Within(1.25))], theirs: vec![theirs] }
}

/// Compares indexing a `RankMap` with indexing linearize's `StaticMap`.
fn indexing() -> Contest {
    let mut random = Random::new(1);
    let keys = (0..4 * PER_RUN).filter_map(|_| Table::from_linear(random.below(Table::LENGTH)));
    let samples = Vec::from_iter(keys.map(|key| (key, key.linearize())));
    let ours = RankMap::from_fn(|key: Table| key.linearize()).unwrap();
    let theirs = Box::new(StaticMap::from_fn(|key: Table| key.linearize()));
    let ours = Side::new("RankMap", PER_RUN, samples.iter().copied(), move |key, value| {
        *value = ours[key];
    });
    let theirs = Side::new("linearize", PER_RUN, samples, move |key, value| {
        *value = theirs[key];
    });
    Contest { ours: vec![(ours, Target::Within(1.1))], theirs: vec![theirs] }
}

/// The positions and the twists of the corners of a Rubik's cube.
#[derive(Clone, Copy, PartialEq, Ranked)]
struct Corners {
    #[ranked(with = Permutations::of(8))]
    order: [u8; 8],
    #[ranked(with = MixedRadix::of([3; 7]))]
    twist: [u8; 7],
}

/// Compares the derived code for [`Corners`] with special-purpose code.
fn corners(direction: Direction) -> Contest {
    const TWISTS: u64 = 3u64.pow(7);

    let rank = |Corners { order, twist }: &Corners| {
        Some(by_hand::rank_kperm::<8, 8>(order)? * TWISTS + by_hand::rank_product::<3, 7>(twist)?)
    };
    let unrank = |rank: u64| Corners {
        order: by_hand::unrank_kperm::<8, 8>(rank / TWISTS),
        twist: by_hand::unrank_product::<3, 7>(rank % TWISTS),
    };
    let mut random = Random::new(1);
    let ranks = (0..4 * PER_RUN).map(|_| random.word() % (40_320 * TWISTS));
    let samples = Vec::from_iter(ranks.map(|rank| (unrank(rank), rank)));
    let ours = direction.side(
        "u64",
        PER_RUN,
        samples.iter().copied(),
        |corners, rank| *rank = corners.rank().unwrap(),
        |rank, corners| *corners = Corners::unrank(rank).unwrap(),
    );
    let theirs = direction.side(
        "special-purpose code",
        PER_RUN,
        samples.into_iter(),
        move |corners, found| *found = rank(corners).unwrap(),
        move |&rank, corners| *corners = unrank(rank),
    );
    Contest { ours: vec![(ours, Target::Faster(1.1))], theirs: vec![theirs] }
}

/// Compares a collection of 10^5 elements with one of 10^4. A quadratic algorithm would take a
/// hundred times as long on the larger collection, and so miss the target.
fn growth<E, L: Ranked + Clone + PartialEq>(
    direction: Direction,
    element: fn(&mut Random) -> E,
    list: fn(Vec<E>) -> L,
) -> Contest {
    let side = |name, length: usize| {
        let mut random = Random::new(1);
        let lists = (0..2).map(|_| list((0..length).map(|_| element(&mut random)).collect()));
        direction.side(
            name,
            1,
            lists.map(|list| (list.clone(), list.rank::<Nat>().unwrap())),
            |list, rank| *rank = list.rank().unwrap(),
            |rank, list| *list = L::unrank(rank).unwrap(),
        )
    };
    Contest {
        ours: vec![(side(Nat::BACKEND, 100_000), Target::Within(40.0))],
        theirs: vec![side("10^4", 10_000)],
    }
}

#[derive(Clone, PartialEq, Ranked)]
enum Expr {
    Add(Box<Expr>, Box<Expr>),
    Neg(Box<Expr>),
    Var(#[ranked(range = 0..2)] u8),
    Num(i8),
}

/// Generates a random expression with `nodes` nodes. An `Add` divides its nodes between its two
/// operands uniformly at random.
fn expr(nodes: usize, random: &mut Random) -> Expr {
    match (nodes, random.word().to_le_bytes()) {
        (1, [..128, byte, ..]) => Expr::Var(byte % 2),
        (1, [_, byte, ..]) => Expr::Num(byte.cast_signed()),
        (2, _) | (_, [..32, ..]) => Expr::Neg(Box::new(expr(nodes - 1, random))),
        _ => {
            let left = 1 + random.below(nodes - 2);
            Expr::Add(Box::new(expr(left, random)), Box::new(expr(nodes - 1 - left, random)))
        }
    }
}

/// Creates a side that times `call` on each input. The results are checked and dropped after the
/// timing has stopped.
fn timed<I: 'static, O: PartialEq + 'static>(
    name: &str,
    cases: Vec<(I, O)>,
    call: fn(&I) -> O,
) -> Side {
    let run = move || {
        let began = Instant::now();
        let found = Vec::from_iter(cases.iter().map(|(input, _)| call(black_box(input))));
        let seconds = began.elapsed().as_secs_f64();
        assert!(found.iter().eq(cases.iter().map(|(_, answer)| answer)), "a wrong answer");
        crate::share(seconds, cases.len())
    };
    Side { name: name.into(), run: Box::new(run) }
}

/// Compares ranking and unranking expressions of `nodes` nodes with cloning them.
fn trees(nodes: usize) -> Contest {
    let mut random = Random::new(1);
    let trees = Vec::from_iter((0..20_000usize.div_ceil(nodes)).map(|_| expr(nodes, &mut random)));
    let ranked = || trees.iter().map(|tree| (tree.clone(), tree.rank::<Nat>().unwrap()));
    let rank = timed("rank", ranked().collect(), |tree| tree.rank::<Nat>().unwrap());
    let unrank = timed("unrank", ranked().map(|(tree, rank)| (rank, tree)).collect(), |rank| {
        Expr::unrank(rank).unwrap()
    });
    let clone = timed(
        "cloning it",
        trees.iter().map(|tree| (tree.clone(), tree.clone())).collect(),
        Expr::clone,
    );
    Contest {
        ours: vec![(rank, Target::Within(4.0)), (unrank, Target::Within(4.0))],
        theirs: vec![clone],
    }
}

/// Times drawing a uniformly random expression of size 1,000, both with and without building the
/// tables of counts first. Each sample is checked by ranking it, which fails for any other size.
fn sampling() -> Contest {
    let side = |name: &str, order: Box<dyn Fn() -> Order<Expr>>, is_ranked: bool| {
        let mut generator = ChaCha8Rng::seed_from_u64(1);
        let run = move || {
            let (began, order) = (Instant::now(), order());
            let expr = order.sampler::<Nat>().unwrap().sample(&mut generator).unwrap();
            let (drawn, rank) = (began.elapsed(), order.rank::<Nat>(&expr).unwrap());
            let ranked = began.elapsed().saturating_sub(drawn);
            assert!(order.unrank(&rank).unwrap() == expr, "no round trip");
            if is_ranked { ranked } else { drawn }.as_secs_f64()
        };
        Side { name: name.into(), run: Box::new(run) }
    };
    let kept = Expr::of_size(1000);
    kept.count::<Nat>().unwrap();
    let second = kept.clone();
    let ours = vec![
        (
            side("the first, with its tables", Box::new(|| Expr::of_size(1000)), false),
            Target::Under(2.0),
        ),
        (side("a later one", Box::new(move || kept.clone()), false), Target::Under(0.02)),
    ];
    Contest { ours, theirs: vec![side("ranking one", Box::new(move || second.clone()), true)] }
}
