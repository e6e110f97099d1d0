//! Benchmarks of kinds (numbered sets of values) whose ranks fit a 64-bit word. The name of every
//! case here starts with "word".
//!
//! A *side* is one implementation of the work. Ours are the *prepared* kind, which is the fast form
//! for such ranks, called on one value or on a batch of values, and the unprepared kind, called
//! through `Ranking`. They are usually compared with a *yardstick*, the special-purpose code in
//! `by_hand.rs`. A parameter `in_a_batch` is the speed target for batches.

use super::{DIRECTIONS, Direction};
use crate::by_hand::{self, Boards};
use crate::{Case, Contest, Side, Target};
use hf_bits::{Natural, Preparable, Prepared, PreparedElement, Ranking};
use hf_perm::{
    Colex, Combinations, KPermutations, MixedRadix, MultiPermutations, ParityPermutations,
    Permutations,
};
use hf_testkit::model::Kind;
use hf_testkit::random::Random;
use hf_tuple::{Hilbert, Tuples};
use num_bigint::BigUint;
use std::hint::black_box;
use std::rc::Rc;

const BATCH: usize = 4096;

/// The number of single calls in one timed run. The calls cycle through four times this many
/// inputs, which fit in the L2 cache.
const PER_RUN: usize = 1024;

pub fn cases() -> Vec<Case> {
    // Only the `main` cases enter the geometric mean. A `neighbour` repeats one of them at a nearby
    // size.
    let (main, neighbour) = (Target::InTheMean(0.8), Target::Within(0.8));
    [
        permutations::<8>(main),
        permutations::<16>(main),
        selections::<12, 6>(main),
        product::<3, 7>(main),
        hands::<52, 5>(main),
        hands::<52, 7>(main),
        unsorted::<52, 7>(main),
        masks::<52, 7>(main),
        boards::<16>([8, 4, 4], main),
        morton(main),
        permutations::<9>(neighbour),
        selections::<16, 7>(neighbour),
        product::<5, 8>(neighbour),
        hands::<49, 6>(neighbour),
        boards::<14>([7, 4, 3], neighbour),
        hilbert::<32>(),
        hilbert::<16>(),
        colex::<52, 7>(),
        parity::<8>(),
        parity::<12>(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Returns random ranks, each with its value from the naive model.
fn samples<E: TryFrom<BigUint>, const K: usize>(kind: &str) -> Vec<([E; K], u64)> {
    let (kind, mut random) = (Kind::new(kind), Random::new(1));
    let count = kind.count().map_or(1 << 63, |count| count.try_into().unwrap_or(u64::MAX));
    let sample = |rank: u64| {
        let elements = kind.unrank(&rank.into()).unwrap().numbers().unwrap().into_iter();
        let elements: Vec<E> = elements.filter_map(|element| element.try_into().ok()).collect();
        (elements.try_into().ok().unwrap(), rank)
    };
    (0..2 * BATCH).map(|_| random.word() % count).map(sample).collect()
}

/// Ranks and unranks values of the type `V`, one at a time. A pair of functions implements it.
trait Converter<V>: Clone + 'static {
    fn rank(&self, value: &V) -> u64;
    fn unrank(&self, rank: u64) -> V;
}

impl<V, R: Fn(&V) -> Option<u64> + Clone + 'static, U: Fn(u64) -> V + Clone + 'static> Converter<V>
    for (R, U)
{
    #[inline]
    fn rank(&self, value: &V) -> u64 {
        self.0(value).unwrap()
    }

    #[inline]
    fn unrank(&self, rank: u64) -> V {
        self.1(rank)
    }
}

trait Item: Copy + PartialEq + 'static {}

impl<V: Copy + PartialEq + 'static> Item for V {}

/// Creates the sides for one direction (rank or unrank) and one set of samples.
struct Sides<V> {
    direction: Direction,
    samples: Vec<(V, u64)>,
}

impl<V: Item> Sides<V> {
    /// The samples for single calls.
    fn few(&self) -> impl Iterator<Item = (V, u64)> {
        self.samples[..4 * PER_RUN].iter().copied()
    }

    fn one_call(&self, name: &str, converter: impl Converter<V>) -> Side {
        let second = converter.clone();
        let rank = move |value: &V, rank: &mut u64| *rank = converter.rank(value);
        self.direction
            .side(name, PER_RUN, self.few(), rank, move |&rank, value| *value = second.unrank(rank))
    }

    fn batch(
        &self,
        name: &str,
        rank: impl Fn(&[V], &mut [u64]) + 'static,
        unrank: impl Fn(&[u64], &mut [V]) + 'static,
    ) -> Side {
        let batches = self.samples.chunks(BATCH).map(|batch| batch.iter().copied().unzip());
        let rank = move |values: &Vec<V>, ranks: &mut Vec<u64>| rank(values, ranks);
        self.direction
            .side(name, 1, batches, rank, move |ranks, values| unrank(ranks, values))
            .per_item(BATCH)
    }

    /// Converts a batch by calling `converter` in a plain loop, which the compiler may vectorize.
    fn looped(&self, name: &str, converter: impl Converter<V>) -> Side {
        let second = converter.clone();
        self.batch(
            name,
            move |values, ranks| {
                ranks
                    .iter_mut()
                    .zip(values)
                    .for_each(|(rank, value)| *rank = converter.rank(value));
            },
            move |ranks, values| {
                values
                    .iter_mut()
                    .zip(ranks)
                    .for_each(|(value, &rank)| *value = second.unrank(rank));
            },
        )
    }
}

impl<E: PreparedElement + PartialEq, const K: usize> Sides<[E; K]> {
    /// Returns the sides of the prepared kind: single calls, and then batches.
    fn prepared<P: Preparable + 'static>(&self, kind: &P) -> [Side; 2] {
        let a = Prepared::new(black_box(kind.clone())).unwrap();
        let (b, c, d) = (a.clone(), a.clone(), a.clone());
        [
            self.one_call(
                "prepared",
                (move |value: &[E; K]| a.rank(value).ok(), move |rank| b.unrank(rank).unwrap()),
            ),
            self.batch(
                "prepared",
                move |values, ranks| c.rank_batch(values, ranks).unwrap(),
                move |ranks, values| d.unrank_batch(ranks, values).unwrap(),
            ),
        ]
    }

    /// Returns the side of the unprepared kind. The elements are converted to `W` before the
    /// timing.
    fn plain<N: Natural, W: From<E> + Clone + PartialEq + 'static>(
        &self,
        kind: impl Ranking<Value<N> = Vec<W>, Input<N> = [W]> + Clone + 'static,
    ) -> Side {
        let (kind, second) = black_box((kind.clone(), kind));
        self.direction.side(
            &format!("Ranking, {}", std::any::type_name::<N>()),
            PER_RUN,
            self.few().map(|(value, rank)| (value.map(W::from).to_vec(), N::from(rank))),
            move |value, rank| *rank = kind.rank::<N>(value).unwrap(),
            move |rank, value| second.unrank_into(rank, value).unwrap(),
        )
    }
}

/// Our sides: the prepared kind for single calls and for batches, and the unprepared kind if it
/// accepts this representation of a value.
type Ours = ([Side; 2], Option<Side>);

/// Creates the four cases that compare `ours` with `yardstick`.
fn row<V: Item>(
    name: &str,
    samples: impl Fn() -> Vec<(V, u64)> + 'static,
    in_a_batch: Target,
    ours: impl Fn(&Sides<V>) -> Ours + 'static,
    yardstick: impl Converter<V>,
) -> Vec<Case> {
    const BY_HAND: &str = "special-purpose code";

    let kind = name.to_owned();
    let contest = move |direction, is_batch| {
        let sides = Sides { direction, samples: samples() };
        let ([one_call, batch], plain) = ours(&sides);
        if is_batch {
            let theirs = vec![sides.looped(BY_HAND, yardstick.clone())];
            return Contest { ours: vec![(batch, in_a_batch)], theirs };
        }
        let ours = [one_call].into_iter().chain(plain).zip(targets(&kind, direction)).collect();
        Contest { ours, theirs: vec![sides.one_call(BY_HAND, yardstick.clone())] }
    };
    four_cases(name, contest)
}

/// Returns the targets for one call on the prepared kind and on the unprepared kind.
fn targets(kind: &str, direction: Direction) -> [Target; 2] {
    let (prepared, plain) = (Target::Within(1.1), Target::WithinOrUnder(3.0, 15e-9));
    match (kind, direction) {
        ("product:3,3,3,3,3,3,3", Direction::Rank) => [prepared, Target::Faster(0.8)],
        ("comb:52,7", Direction::Rank) => [prepared, Target::Faster(1.0)],
        ("multiperm:8,4,4", Direction::Unrank) => [Target::Faster(1.2), plain],
        _ => [prepared, plain],
    }
}

/// Creates a case for ranking and for unranking, each by single calls and by batches. The second
/// argument of `contest` is `true` for batches.
fn four_cases(name: &str, contest: impl Fn(Direction, bool) -> Contest + 'static) -> Vec<Case> {
    let contest = Rc::new(contest);
    let case = |(direction, way), (is_batch, how)| {
        let contest = Rc::clone(&contest);
        Case::new(format!("word {name}, {way}, {how}"), move || contest(direction, is_batch))
    };
    DIRECTIONS
        .into_iter()
        .flat_map(|way| [(false, "one call"), (true, "batch")].map(|how| case(way, how)))
        .collect()
}

/// Calls [`row`] for a kind whose values are lists of `K` small indexes.
fn of_indexes<P, const K: usize>(
    name: String,
    kind: P,
    in_a_batch: Target,
    yardstick: impl Converter<[u8; K]>,
) -> Vec<Case>
where
    P: Preparable<Value<u64> = Vec<usize>, Input<u64> = [usize]> + 'static,
{
    let ours = move |sides: &Sides<[u8; K]>| {
        (sides.prepared(&kind), Some(sides.plain::<u64, usize>(kind.clone())))
    };
    row(&name.clone(), move || samples(&name), in_a_batch, ours, yardstick)
}

fn permutations<const N: usize>(in_a_batch: Target) -> Vec<Case> {
    let yardstick = (by_hand::rank_kperm::<N, N>, by_hand::unrank_kperm::<N, N>);
    of_indexes(format!("perm:{N}"), Permutations::of(N), in_a_batch, yardstick)
}

/// Compares even permutations with our own code for all permutations.
fn parity<const N: usize>() -> Vec<Case> {
    four_cases(&format!("evenperm:{N}"), |direction, is_batch| {
        let sides =
            |kind: &str| Sides::<[u8; N]> { direction, samples: samples(&format!("{kind}:{N}")) };
        let pick = |[one_call, batch]: [Side; 2]| if is_batch { batch } else { one_call };
        let ours = pick(sides("evenperm").prepared(&ParityPermutations::even(N)));
        let theirs =
            Side { name: "perm".into(), ..pick(sides("perm").prepared(&Permutations::of(N))) };
        Contest { ours: vec![(ours, Target::Within(1.1))], theirs: vec![theirs] }
    })
}

fn selections<const N: usize, const K: usize>(in_a_batch: Target) -> Vec<Case> {
    let yardstick = (by_hand::rank_kperm::<N, K>, by_hand::unrank_kperm::<N, K>);
    of_indexes(format!("kperm:{N},{K}"), KPermutations::of(N, K), in_a_batch, yardstick)
}

fn product<const BASE: u64, const K: usize>(in_a_batch: Target) -> Vec<Case> {
    let yardstick = (by_hand::rank_product::<BASE, K>, by_hand::unrank_product::<BASE, K>);
    let kind = MixedRadix::of([usize::try_from(BASE).unwrap(); K]);
    of_indexes(
        format!("product:{}", vec![BASE.to_string(); K].join(",")),
        kind,
        in_a_batch,
        yardstick,
    )
}

fn hands<const N: usize, const K: usize>(in_a_batch: Target) -> Vec<Case> {
    let yardstick = (by_hand::rank_comb::<N, K>, by_hand::unrank_comb::<N, K>);
    of_indexes(format!("comb:{N},{K}"), Combinations::of(N, K), in_a_batch, yardstick)
}

fn mask_of<const K: usize>(hand: &[u8; K]) -> u64 {
    hand.iter().fold(0, |mask, &card| mask | 1 << (card % 64))
}

/// Ranks hands whose cards are in random order. The yardstick builds a bit mask, which is faster
/// than sorting. There are no cases for unranking, because it always returns a sorted hand.
fn unsorted<const N: usize, const K: usize>(in_a_batch: Target) -> Vec<Case> {
    let shuffled = || {
        let mut random = Random::new(2);
        let shuffle = |(hand, rank): ([u8; K], u64)| {
            let order = random.permutation(K);
            (std::array::from_fn(|i| hand[order[i]]), rank)
        };
        samples(&format!("comb:{N},{K}")).into_iter().map(shuffle).collect()
    };
    let kind = Combinations::of(N, K);
    let ours = move |sides: &Sides<[u8; K]>| {
        (sides.prepared(&kind), Some(sides.plain::<u64, usize>(kind)))
    };
    let rank = |hand: &[u8; K]| {
        let all_bits = hand.iter().fold(0, |all, card| all | card);
        by_hand::rank_comb_mask::<N, K>(mask_of(hand)).filter(|_| all_bits < 64)
    };
    let yardstick = (rank, by_hand::unrank_comb::<N, K>);
    let mut cases = row(&format!("comb:{N},{K} unsorted"), shuffled, in_a_batch, ours, yardstick);
    cases.retain(|case| !case.name.contains("unrank"));
    cases
}

/// Converts hands that are represented as bit masks.
fn masks<const N: usize, const K: usize>(in_a_batch: Target) -> Vec<Case> {
    let as_masks = || {
        let hands = samples::<u8, K>(&format!("comb:{N},{K}"));
        hands.into_iter().map(|(hand, rank)| (mask_of(&hand), rank)).collect()
    };
    let ours = |sides: &Sides<u64>| {
        let a = black_box(Combinations::of(N, K)).prepare().unwrap();
        let (b, c, d) = (a.clone(), a.clone(), a.clone());
        let calls =
            (move |&mask: &u64| a.rank_mask(mask).ok(), move |rank| b.unrank_mask(rank).unwrap());
        let batch = sides.batch(
            "prepared",
            move |masks, ranks| c.rank_mask_batch(masks, ranks).unwrap(),
            move |ranks, masks| d.unrank_mask_batch(ranks, masks).unwrap(),
        );
        ([sides.one_call("prepared", calls), batch], None)
    };
    let yardstick = (
        |&mask: &u64| by_hand::rank_comb_mask::<N, K>(mask),
        |rank| mask_of(&by_hand::unrank_comb::<N, K>(rank)),
    );
    row(&format!("comb:{N},{K} as a mask"), as_masks, in_a_batch, ours, yardstick)
}

fn boards<const K: usize>(counts: [u8; 3], in_a_batch: Target) -> Vec<Case> {
    let boards: &Boards = Box::leak(Box::new(Boards::new(counts)));
    let yardstick = (|board: &[u8; K]| boards.rank(board), |rank| boards.unrank(rank));
    let [a, b, c] = counts;
    of_indexes(
        format!("multiperm:{a},{b},{c}"),
        MultiPermutations::of(counts.map(usize::from)),
        in_a_batch,
        yardstick,
    )
}

fn morton(in_a_batch: Target) -> Vec<Case> {
    let kind = Tuples::of(3);
    let ours = move |sides: &Sides<[u32; 3]>| {
        (sides.prepared(&kind), Some(sides.plain::<u128, u128>(kind)))
    };
    row(
        "tuple:3",
        || samples("tuple:3"),
        in_a_batch,
        ours,
        (by_hand::rank_morton3, by_hand::unrank_morton3),
    )
}

/// Compares two-dimensional Hilbert curves with the crate `fast_hilbert`.
fn hilbert<const BITS: u8>() -> Vec<Case> {
    let name = format!("hilbert:{BITS},2");
    let peer = (
        |&[x, y]: &[u32; 2]| Some(fast_hilbert::xy2h(x, y, BITS)),
        |rank| <[u32; 2]>::from(fast_hilbert::h2xy::<u32>(rank, BITS)),
    );
    four_cases(&name.clone(), move |direction, is_batch| {
        let sides = Sides { direction, samples: samples(&name) };
        let [one_call, batch] = sides.prepared(&Hilbert::of(BITS.into(), 2));
        let (ours, theirs) = if is_batch {
            ((batch, Target::Faster(2.0)), sides.looped("fast_hilbert", peer))
        } else {
            ((one_call, Target::Faster(0.9)), sides.one_call("fast_hilbert", peer))
        };
        Contest { ours: vec![ours], theirs: vec![theirs] }
    })
}

/// Compares combinations in colexicographic order with our own code for lexicographic order.
fn colex<const N: usize, const K: usize>() -> Vec<Case> {
    four_cases(&format!("colex:{N},{K}"), |direction, is_batch| {
        let sides =
            |name| Sides { direction, samples: samples::<u8, K>(&format!("{name}:{N},{K}")) };
        let pick = |[one_call, batch]: [Side; 2]| if is_batch { batch } else { one_call };
        let ours = pick(sides("colex").prepared(&Colex::of(N, K)));
        let theirs = pick(sides("comb").prepared(&Combinations::of(N, K)));
        let theirs = vec![Side { name: format!("our comb:{N},{K}"), ..theirs }];
        Contest { ours: vec![(ours, Target::Faster(0.9))], theirs }
    })
}
