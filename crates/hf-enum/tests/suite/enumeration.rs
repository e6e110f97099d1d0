//! Tests iteration over ranges, and sharding, shuffling and sampling.

use hf_enum::rand_core::SeedableRng;
use hf_enum::{
    Enumerate, Error, Limit, Nat, Natural, ParallelIterator, Ranking, Result, Sets, Values,
};
use hf_hered::Hereditary;
use hf_perm::{AllPermutations, Combinations, Permutations};
use hf_testkit::expect::{DEFAULT, limit, nat};
use hf_tuple::Tuples;
use rand_chacha::ChaCha8Rng;
use std::collections::HashMap;

/// A kind whose values are 1-tuples that hold their own rank.
const NUMBERS: Tuples = Tuples::of(1);

fn ranks<N: Natural>(values: impl Iterator<Item = Result<Vec<N>>>) -> Vec<N> {
    values.flat_map(Result::unwrap).collect()
}

fn all<K: Ranking>(values: Result<Values<K, u64>>) -> Vec<K::Value<u64>> {
    values.unwrap().map(Result::unwrap).collect()
}

#[test]
fn iteration_from_both_ends_matches_a_plain_range() -> Result<()> {
    let kind = Combinations::of(7, 3);
    let triples =
        (0..7).flat_map(|a| (a + 1..7).flat_map(move |b| (b + 1..7).map(move |c| vec![a, b, c])));
    let expected: Vec<Vec<usize>> = triples.collect();
    assert_eq!(all(kind.values(..)), expected);
    let mut random = hf_testkit::random::Random::new(6);
    for _ in 0..300 {
        let (mut ours, mut plain) = (kind.values(3u64..30)?, expected[3..30].iter());
        for _ in 0..14 {
            let skip = random.below(3) * random.below(4);
            let (found, wanted) = match random.below(3) {
                0 => (ours.next(), plain.next()),
                1 => (ours.nth(skip), plain.nth(skip)),
                _ => (ours.nth_back(skip), plain.nth_back(skip)),
            };
            assert_eq!(
                (found.transpose()?.as_ref(), ours.remaining()?),
                (wanted, plain.len() as u64)
            );
        }
    }
    Ok(())
}

#[test]
fn a_successor_that_gives_up_falls_back_to_unranking() {
    assert_eq!(
        all(AllPermutations.values(..5)),
        [vec![], vec![0], vec![0, 1], vec![1, 0], vec![0, 1, 2]]
    );
    assert_eq!(
        all(Hereditary::new(Sets).values(2..4)),
        ["{{{}}}", "{{},{{}}}"].map(|text| text.parse().unwrap())
    );
}

#[test]
#[expect(clippy::reversed_empty_ranges, reason = "it is the input under test")]
fn ranges_are_never_clamped() -> Result<()> {
    let kind = Permutations::of(3);
    assert_eq!(kind.values(0u64..7).err(), Some(Error::OutOfRange));
    assert_eq!(kind.values(7u64..).err(), Some(Error::OutOfRange));
    assert_eq!(kind.values(9u64..9).err(), Some(Error::OutOfRange));
    assert_eq!(
        Permutations::of(25).values(..nat("15511210043330985984000001")).err(),
        Some(Error::OutOfRange)
    );
    assert!(matches!(kind.values(4u64..2), Err(Error::Invalid(_))));
    assert_eq!(kind.values(6u64..)?.count(), 0);
    assert_eq!(kind.values(2u64..)?.resume_at(&1).err(), Some(Error::OutOfRange));
    assert_eq!(kind.values(2u64..)?.resume_at(&7).err(), Some(Error::OutOfRange));
    assert_eq!(kind.values(2u64..)?.resume_at(&6)?.count(), 0);
    Ok(())
}

#[test]
fn the_edge_of_the_number_type() -> Result<()> {
    let top = u64::MAX;
    assert_eq!(ranks(NUMBERS.values(top - 1..=top)?), [top - 1, top]);
    assert_eq!(NUMBERS.values(top..)?.collect::<Vec<_>>(), [Ok(vec![top]), Err(Error::Overflow)]);
    assert_eq!(NUMBERS.values(0..=top)?.shard(2, 2)?.checkpoint(), Ok(1 << 63));
    assert_eq!(NUMBERS.values(0..=top)?.shard(1, 1)?.next_back(), Some(Ok(vec![top])));
    let bytes = hf_perm::MixedRadix::of([256; 8]);
    assert_eq!(all(bytes.values(top..)), [vec![255; 8]]);
    assert!(bytes.sampler::<u64>().is_ok());
    let mut uncountable = Permutations::of(21).values(top..)?;
    assert!(uncountable.next().unwrap().is_ok());
    assert_eq!((uncountable.next(), uncountable.next()), (Some(Err(Error::Overflow)), None));
    assert_eq!(Permutations::of(21).values(0u64..)?.shard(1, 2).err(), Some(Error::Overflow));
    Ok(())
}

#[test]
fn every_checkpoint_resumes_the_rest_of_its_shard() -> Result<()> {
    let shard = NUMBERS.values(0u64..20)?.shuffled(3)?.shard(2, 3)?;
    for done in 0..10 {
        let mut walk = shard.clone();
        walk.nth(done);
        assert_eq!(ranks(shard.clone().resume_at(&walk.checkpoint()?)?), ranks(walk));
    }
    Ok(())
}

#[test]
fn steps_keep_to_the_limit_on_bits() -> Result<()> {
    let mut values =
        Permutations::of(5).with_limits(DEFAULT.with(Limit::Bits, 4)).values(0u64..)?;
    assert_eq!(values.by_ref().take(16).flatten().count(), 16);
    assert_eq!(limit(values.next().unwrap()), Some(Limit::Bits));
    Ok(())
}

#[test]
fn an_endless_range_has_no_back_shard_or_shuffle() -> Result<()> {
    let endless = || NUMBERS.values(5u64..);
    assert_eq!(endless()?.shard(1, 2).err(), Some(Error::Infinite));
    assert!(endless()?.shuffled(1).is_err() && endless()?.parallel().is_err());
    assert!(endless()?.next_back().unwrap().is_err());
    assert_eq!(ranks(endless()?.stop_at(&8).rev()), [7, 6, 5]);
    Ok(())
}

#[test]
fn shards_are_even_and_give_exactly_the_range() -> Result<()> {
    for (length, count) in (0..30).flat_map(|length| (1..12).map(move |count| (length, count))) {
        let shard = |index| NUMBERS.values(10u64..10 + length)?.shard(index, count);
        let shards: Vec<Vec<u64>> = (1..=count).map(|index| ranks(shard(index).unwrap())).collect();
        assert_eq!(shards.concat(), Vec::from_iter(10..10 + length));
        assert!(
            shards
                .iter()
                .all(|shard| [length / count, length.div_ceil(count)]
                    .contains(&(shard.len() as u64)))
        );
        assert!(shard(0).is_err() && shard(count + 1).is_err());
    }
    let in_parallel: Result<Vec<Vec<u64>>> = NUMBERS.values(0u64..5000)?.parallel()?.collect();
    assert_eq!(in_parallel?.concat(), Vec::from_iter(0..5000));
    Ok(())
}

#[test]
fn a_shuffle_visits_each_value_once_and_can_be_sharded() -> Result<()> {
    for length in [0, 1, 2, 255, 256, 257, 5000] {
        let walk = NUMBERS.values(7u64..7 + length)?.shuffled(length)?;
        let mut order = ranks(walk.clone());
        let shards = (1..=3).flat_map(|index| ranks(walk.clone().shard(index, 3).unwrap()));
        assert_eq!(Vec::from_iter(shards), order);
        assert!(length < 3 || !order.is_sorted());
        order.sort_unstable();
        assert_eq!(order, Vec::from_iter(7..7 + length));
    }
    Ok(())
}

/// The values are from a separate implementation, in Python, of what `docs/enumeration.md` says.
/// Users store seeds, so they never change.
#[test]
fn a_seed_gives_the_same_values_everywhere() -> Result<()> {
    fn draws<N: Natural>(bound: &N, count: usize) -> Vec<N> {
        let (sampler, mut generator) =
            (NUMBERS.sampler_below(bound).unwrap(), ChaCha8Rng::seed_from_u64(7));
        ranks((0..count).map(|_| sampler.sample(&mut generator)))
    }
    let order = [6u8, 7, 1, 5, 8, 0, 3, 2, 4, 9];
    assert_eq!(ranks(NUMBERS.values(0u64..10)?.shuffled(7)?), order.map(u64::from));
    assert_eq!(ranks(NUMBERS.values(..nat("10"))?.shuffled(7)?), order.map(Nat::from));
    assert_eq!(
        ranks(NUMBERS.values(..10u128.pow(18))?.shuffled(1)?.take(2)),
        [461828025256853050, 110700565930785867]
    );
    let second_deck = nat("25747014034288436310248566042281569872771837113603827271535340242110");
    let deck = Permutations::of(52);
    assert_eq!(deck.values::<Nat>(..)?.shuffled(7)?.nth(1), Some(deck.unrank(&second_deck)));

    assert_eq!(draws(&1000u64, 5), [955, 314, 305, 739, 904]);
    let wide = [252108376186462931612228600763, 478229571672452750851220739377];
    assert_eq!(draws(&10u128.pow(30), 2), wide);
    assert_eq!(draws(&nat("10").pow(30)?, 2), wide.map(Nat::from));
    Ok(())
}

/// 24 outcomes, 200 expected of each. Chi-squared with 23 degrees of freedom passes 49.7 once in a
/// thousand times.
#[test]
fn samples_and_small_shuffles_are_uniform() -> Result<()> {
    fn chi_squared<T: std::hash::Hash + Eq>(mut draw: impl FnMut(u64) -> T) -> f64 {
        let mut tally = HashMap::new();
        (0..4800).for_each(|seed| *tally.entry(draw(seed)).or_insert(0.0) += 1.0);
        assert_eq!(tally.len(), 24);
        tally.values().map(|seen| (seen - 200.0f64).powi(2) / 200.0).sum()
    }
    let (sampler, mut generator) =
        (Permutations::of(4).sampler::<u64>()?, ChaCha8Rng::seed_from_u64(1));
    assert!(chi_squared(|_| sampler.sample(&mut generator).unwrap()) < 49.7);
    let four = NUMBERS.values(0u64..4)?;
    assert!(chi_squared(|seed| ranks(four.clone().shuffled(seed).unwrap())) < 49.7);
    Ok(())
}

#[test]
fn sampling_needs_something_finite_to_draw_from() {
    assert!(Sets.sampler::<u64>().is_err() && Sets.sampler_below(&0u64).is_err());
    assert!(Combinations::of(2, 3).sampler::<u64>().is_err());
    assert_eq!(Permutations::of(3).sampler_below(&7u64).err(), Some(Error::OutOfRange));
}

#[test]
fn lending_allocates_nothing() {
    let plain = Permutations::of(6).values::<u64>(..).unwrap();
    for mut values in [plain.clone(), plain.shuffled(1).unwrap()] {
        values.next_ref();
        let mut seen = 1;
        let spent = hf_testkit::allocation::allocations(|| {
            while values.next_ref().is_some() {
                seen += 1;
            }
        });
        assert_eq!((seen, spent), (720, 0));
    }
}

#[test]
fn no_limit_hides_the_end_of_a_kind() -> Result<()> {
    let bits = |allowed| DEFAULT.with(Limit::Bits, allowed);
    // The count takes four bits, and each rank at most three.
    let cube = hf_perm::MixedRadix::of([2; 3]).with_limits(bits(3));
    assert_eq!(all(cube.values(..)).len(), 8);
    assert_eq!(cube.values::<u64>(..)?.shard(2, 2)?.remaining(), Ok(4));
    assert!(cube.sampler::<u64>().is_ok());
    assert_eq!(cube.values(0u64..100).err(), Some(Error::OutOfRange));
    assert_eq!(cube.sampler_below(&9u64).err(), Some(Error::OutOfRange));
    let wide = hf_perm::MixedRadix::of([2; 200]).with_limits(bits(200));
    assert_eq!(wide.values::<Nat>(..)?.next_back(), Some(Ok(vec![1; 200])));

    let count = nat("15511210043330985984000000");
    for limits in [bits(3), bits(70), DEFAULT.with(Limit::Elements, 5)] {
        let kind = Permutations::of(25).with_limits(limits);
        assert!(kind.values::<Nat>(..&count).is_ok());
        assert_eq!(kind.values::<Nat>(..=&count).err(), Some(Error::OutOfRange));
    }
    assert_eq!(limit(Permutations::of(4).with_limits(bits(4)).sampler::<u64>()), Some(Limit::Bits));
    Ok(())
}

#[test]
fn a_walk_can_be_left_or_cut_in_the_middle_of_a_run() -> Result<()> {
    let kind = Combinations::of(9, 2);
    let pairs = Vec::from_iter((0..9).flat_map(|a| (a + 1..9).map(move |b| vec![a, b])));
    for (done, end) in (0..=36).flat_map(|end| (0..=end).map(move |done| (done, end))) {
        let after = || {
            let mut walk = kind.values::<u64>(..).unwrap();
            (0..done).for_each(|_| drop(walk.next_ref()));
            walk
        };
        let (rest, mut seen) = (&pairs[done..end], Vec::new());
        assert_eq!((after().checkpoint()?, after().remaining()?), (done as u64, 36 - done as u64));
        after().stop_at(&(end as u64)).for_each_ref(|pair| seen.push(pair.clone()))?;
        assert_eq!(seen, rest);
        assert_eq!(all(after().clone().shard(1, 1)), pairs[done..]);
        assert_eq!(all(after().shard(1, 1)), pairs[done..]);
        assert_eq!(all(after().resume_at(&(end as u64))), pairs[end..]);
    }
    let (mut seen, four_bits) = (0, kind.with_limits(DEFAULT.with(Limit::Bits, 4)));
    assert_eq!(limit(four_bits.values(0u64..)?.for_each_ref(|_| seen += 1)), Some(Limit::Bits));
    assert_eq!(seen, 16);
    // Runs that would pass the end of the type.
    let (wide, mut seen) = (Combinations::of(1 << 40, 2), 0);
    assert_eq!(wide.values(u64::MAX - 9..)?.for_each_ref(|_| seen += 1), Err(Error::Overflow));
    assert_eq!(seen, 10);
    Ok(())
}

#[test]
fn a_position_is_where_the_walk_meets_its_value() {
    let wide = Nat::from(3u64).pow(100).unwrap();
    for end in [4u64, 5, 259, 260, 1000].map(Nat::from).into_iter().chain([wide]) {
        let kind = hf_enum::Naturals::below(&(&end + 1));
        let plain = kind.values(Nat::from(3u64)..end.clone()).unwrap();
        for walk in [plain.clone(), plain.shuffled(7).unwrap()] {
            for (position, value) in (3u64..1000).map(Nat::from).zip(walk.clone().flatten()) {
                assert_eq!(walk.value_at(&position).as_ref(), Ok(&value));
                assert_eq!(walk.position_of(&value), Ok(position));
            }
            for outside in [Nat::from(2u64), end.clone()] {
                assert_eq!(walk.value_at(&outside), Err(Error::OutOfRange));
                assert_eq!(walk.position_of(&outside), Err(Error::OutOfRange));
            }
            let mut rest = walk;
            let passed = Vec::from_iter(rest.by_ref().take(2).flatten());
            assert!(passed.iter().all(|it| rest.position_of(it) == Err(Error::OutOfRange)));
        }
    }
}

/// The naturals, from a kind with a bug that makes it panic at the rank 3.
#[derive(Clone)]
struct PanicsAtThree;

impl Ranking for PanicsAtThree {
    type Value<N: Natural> = N;
    type Input<N: Natural> = N;

    fn rank_within<N: Natural>(&self, value: &N, _: &hf_enum::Limits) -> Result<N> {
        Ok(value.clone())
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        value: &mut N,
        _: &hf_enum::Limits,
    ) -> Result<()> {
        assert!(*rank != N::from(3), "the bug");
        value.clone_from(rank);
        Ok(())
    }
}

#[test]
fn the_checkpoint_survives_a_panic_in_the_kind() -> Result<()> {
    let mut values = PanicsAtThree.values::<u64>(0..10)?;
    let walk = std::panic::AssertUnwindSafe(|| while values.next_ref().is_some() {});
    assert!(std::panic::catch_unwind(walk).is_err());
    assert_eq!((values.checkpoint(), values.remaining()), (Ok(3), Ok(7)));
    Ok(())
}
