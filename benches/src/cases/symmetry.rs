//! Benchmarks of ranks up to symmetry: poker hands, chessboards and necklaces.
//!
//! No other code has our order, so our answers come from the algorithm that has no fast tables.

use super::python::Interpreter;
use super::{DIRECTIONS, Direction};
use crate::external::{Peer, WAUGH};
use crate::{Case, Contest, Side, Target, by_hand};
use hf_perm::KPermutations;
use hf_symmetry::{
    Classes, MultiPermutations, Nat, Necklaces, Preparable, Prepared, PreparedElement,
};
use hf_symmetry::{Ranking, SymmetryGroup, UpTo};
use hf_testkit::model::symmetry::NaiveGroup;
use hf_testkit::random::Random;
use hf_testkit::subject::from_model;
use std::array::from_fn;
use std::process::Command;

/// The calls cycle through this many values, so that they reach all parts of the tables.
const VALUES: usize = 65_536;
const PER_RUN: usize = 4096;

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for (direction, way) in DIRECTIONS {
        cases.extend([
            holdem::<5, 2>("flop", direction, way),
            holdem::<6, 3>("turn", direction, way),
            holdem::<7, 4>("river", direction, way),
        ]);
        for n in [100, 200, 400] {
            let prepare = move || Contest {
                ours: vec![(necklaces(2 * n, direction), Target::Within(10.0))],
                theirs: vec![necklaces(n, direction)],
            };
            cases.push(Case::new(
                format!("symmetry, a necklace of twice the length, {way}"),
                prepare,
            ));
        }
    }
    cases.extend([chess::<3>(), chess::<4>(), chess::<5>()].into_iter().flatten());
    cases.push(Case::new("symmetry, the tables of hold'em", || Contest {
        ours: vec![(tables(4), Target::Under(0.1))],
        theirs: vec![tables(2)],
    }));
    cases
}

fn deals(rounds: usize) -> Classes {
    let dealt = &[2, 3, 1, 1][..rounds];
    let counts = [&[52 - dealt.iter().sum::<usize>()], dealt].concat();
    MultiPermutations::of(counts).up_to(SymmetryGroup::columns(13, 4)).unwrap()
}

/// Times building the tables for this many rounds.
fn tables(rounds: usize) -> Side {
    let count = [169, 1_286_792, 55_190_538, 2_428_287_420][rounds - 1];
    Side::new(&format!("{rounds} rounds"), 1, [((), count); 2], move |(), found| {
        *found = deals(rounds).by_points().unwrap().prepare().unwrap().count().unwrap();
    })
}

/// A random list of points, its rank, and the points of the least member of its class.
type Sample<const K: usize> = ([u8; K], u64, [u8; K]);

fn samples<const K: usize>(classes: &Classes, points: usize) -> Vec<Sample<K>> {
    let (plain, mut random) = (classes.without_fast_tables().unwrap(), Random::new(1));
    let by_points = plain.by_points().unwrap();
    let bytes = |list: &[usize]| from_fn(|i| u8::try_from(list[i]).unwrap());
    let sample = |_| {
        let given = &random.permutation(points)[..K];
        let rank = by_points.rank(given).unwrap();
        (bytes(given), rank, bytes(&by_points.unrank(&rank).unwrap()))
    };
    (0..VALUES).map(sample).collect()
}

/// Returns the sides for one call and for a batch. `written` converts a list of points to a value.
fn sides<
    K: Preparable + 'static,
    E: PreparedElement + PartialEq,
    const L: usize,
    const P: usize,
>(
    name: &str,
    kind: &Prepared<K>,
    (samples, direction): (&[Sample<P>], Direction),
    written: impl Fn(&[u8; P]) -> [E; L],
) -> [Side; 2] {
    let pairs =
        samples.iter().map(|(given, rank, least)| (written(direction.pick(given, least)), *rank));
    let pairs = Vec::from_iter(pairs);
    let [a, b, c, d] = from_fn(|_| kind.clone());
    let one = direction.side(
        &format!("{name}, one call"),
        PER_RUN,
        pairs.iter().copied(),
        move |value, rank| *rank = a.rank(value).unwrap(),
        move |&rank, value| *value = b.unrank(rank).unwrap(),
    );
    let batch = direction.side(
        &format!("{name}, batch"),
        1,
        pairs.chunks(PER_RUN).map(|batch| batch.iter().copied().unzip()),
        move |values: &Vec<_>, ranks: &mut Vec<_>| c.rank_batch(values, ranks).unwrap(),
        move |ranks, values| d.unrank_batch(ranks, values).unwrap(),
    );
    [one, batch.per_item(PER_RUN)]
}

fn holdem<const CARDS: usize, const ROUNDS: usize>(
    street: &str,
    direction: Direction,
    way: &'static str,
) -> Case {
    let prepare = move || {
        let deals = deals(ROUNDS);
        let work = (&samples::<CARDS>(&deals, 52)[..], direction);
        let masks = |cards: &[u8; CARDS]| -> [u64; ROUNDS] {
            from_fn(|round| {
                cards[[0, 2, 5, 6][round]..[2, 5, 6, 7][round]].iter().map(|card| 1 << card).sum()
            })
        };
        let ours = [
            sides("cards", &deals.by_points().unwrap().prepare().unwrap(), work, |cards| *cards),
            sides("masks", &deals.by_masks().unwrap().prepare().unwrap(), work, masks),
        ];
        let mut program = Command::new(std::env::var_os(WAUGH).expect("the program"));
        let mut waugh = Interpreter::of(program.args([&ROUNDS.to_string(), way]));
        let targets = [1.0, 2.0].map(Target::Faster);
        Contest {
            ours: ours.into_iter().flat_map(|sides| sides.into_iter().zip(targets)).collect(),
            theirs: vec![Side {
                name: Peer::Waugh.name().into(),
                run: Box::new(move || waugh.time(1)),
            }],
        }
    };
    Case {
        needs: Some(Peer::Waugh),
        ..Case::new(format!("symmetry, hold'em {street}, {way}"), prepare)
    }
}

fn chess_counts(pieces: usize) -> MultiPermutations {
    MultiPermutations::of([vec![64 - pieces], vec![1; pieces]].concat())
}

fn board<const K: usize>(squares: &[u8; K]) -> [u8; 64] {
    let mut board = [0; 64];
    squares.iter().zip(1..).for_each(|(&square, piece)| board[usize::from(square)] = piece);
    board
}

/// Compares `kind` with `by_hand`, which tries all eight symmetries. `answer` gives its expected
/// result from the squares of the eight images.
fn chess_contest<C: Preparable + 'static, const K: usize, const L: usize>(
    kind: impl Fn(&Classes) -> Prepared<C>,
    written: impl Fn(&[u8; K]) -> [u8; L],
    by_hand: impl Fn(&[u8; L]) -> Option<u64> + 'static,
    answer: impl Fn(&[[u8; K]]) -> Option<u64>,
) -> Contest {
    let boards = chess_counts(K).up_to(SymmetryGroup::square(8)).unwrap();
    let (samples, group) = (samples::<K>(&boards, 64), NaiveGroup::named("square:8"));
    let with_gaps = samples.iter().map(|(squares, ..)| {
        let image =
            |it: &Vec<usize>| squares.map(|square| it[usize::from(square)].try_into().unwrap());
        (written(squares), answer(&Vec::from_iter(group.0.iter().map(image))).unwrap())
    });
    let theirs = Side::new("special-purpose code", PER_RUN, with_gaps, move |value, rank| {
        *rank = by_hand(value).unwrap();
    });
    let [one, _] = sides("prepared", &kind(&boards), (&samples, Direction::Rank), written);
    Contest { ours: vec![(one, Target::Faster(1.0))], theirs: vec![theirs] }
}

/// Ranks `K` different pieces on a chessboard. The other code takes the least of eight boards, or
/// the least of eight lists of squares.
fn chess<const K: usize>() -> [Case; 3] {
    let by_points = |boards: &Classes| boards.by_points().unwrap().prepare().unwrap();
    let whole = |boards: &Classes| boards.prepare().unwrap();
    let of_squares = |images: &[[u8; K]]| {
        KPermutations::of(64, K).rank(&images.iter().min()?.map(usize::from)).ok()
    };
    let of_boards = |images: &[[u8; K]]| {
        chess_counts(K).rank(&images.iter().map(board).min()?.map(usize::from)).ok()
    };
    let name = |how| format!("symmetry, {K} chess pieces, {how}, rank");
    [
        Case::new(name("a board against the least board"), move || {
            let all = chess_counts(K).prepare().unwrap();
            chess_contest(
                whole,
                board,
                move |it| all.rank(&by_hand::least_board(it)).ok(),
                of_boards,
            )
        }),
        Case::new(name("a board against the least squares"), move || {
            chess_contest(whole, board, by_hand::rank_least_board::<K>, of_squares)
        }),
        Case::new(name("squares against the least squares"), move || {
            chess_contest(
                by_points,
                |squares| *squares,
                by_hand::rank_least_squares::<K>,
                of_squares,
            )
        }),
    ]
}

/// The side for random necklaces of two colours, which are checked by a round trip.
fn necklaces(n: usize, direction: Direction) -> Side {
    let (kind, mut random) = (Necklaces::of(n, 2), Random::new(1));
    let count = kind.count::<Nat>().unwrap();
    let sample = |_| {
        let rank = (from_model::<Nat>(&random.bits(2 * n as u64)).unwrap() % &count).unwrap();
        (kind.unrank(&rank).unwrap(), rank)
    };
    direction.side(
        &format!("necklace:{n},2"),
        8,
        (0..32).map(sample),
        move |ring, rank| *rank = kind.rank(ring).unwrap(),
        move |rank, ring| kind.unrank_into(rank, ring).unwrap(),
    )
}
