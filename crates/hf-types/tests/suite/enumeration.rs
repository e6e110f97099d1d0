//! Tests that the ranges, shards, shuffles and samples of an `Order` visit the same ranks as those
//! of any other kind.

use super::{Config, Expr, Rose, Tree};
use hf_testkit::expect::limit;
use hf_types::rand_core::SeedableRng;
use hf_types::*;
use rand_chacha::ChaCha8Rng;

fn ranks(order: &Order<Tree>, values: impl Iterator<Item = Result<Tree>>) -> Vec<u64> {
    values.map(|tree| order.rank(&tree.unwrap()).unwrap()).collect()
}

/// Returns the ranks that were visited in a one-digit kind, whose digit equals its rank.
fn plain_ranks(values: impl Iterator<Item = Result<Vec<usize>>>) -> Vec<u64> {
    values.map(|digits| digits.unwrap()[0] as u64).collect()
}

#[test]
fn each_order_is_walked_as_any_kind_is() -> Result<()> {
    let identity = MixedRadix::of([429]);
    for order in [Tree::plain(), Tree::by_size(), Tree::of_size(15)] {
        let (ours, theirs) = (order.values(0u64..429)?, identity.values(0u64..429)?);
        assert_eq!(ranks(&order, ours.clone()), Vec::from_iter(0..429));
        assert_eq!(ranks(&order, ours.clone().rev().step_by(100)), [428, 328, 228, 128, 28]);
        let mut shard = ours.clone().shuffled(7)?.shard(2, 8)?;
        shard.nth(3);
        assert_eq!((shard.checkpoint(), shard.remaining()), (Ok(58), Ok(50)));
        let resumed = ours.clone().shuffled(7)?.resume_at(&58)?.stop_at(&108);
        let expected = plain_ranks(theirs.shuffled(7)?.shard(2, 8)?.skip(4));
        assert_eq!([ranks(&order, shard), ranks(&order, resumed)], [expected.clone(), expected]);
        assert_eq!(
            ranks(&order, ours.parallel()?.collect::<Vec<_>>().into_iter()),
            Vec::from_iter(0..429)
        );

        let (ours, theirs) = (order.sampler_below(&429u64)?, identity.sampler::<u64>()?);
        let (mut a, mut b) = (ChaCha8Rng::seed_from_u64(1), ChaCha8Rng::seed_from_u64(1));
        let expected = plain_ranks((0..20).map(|_| theirs.sample(&mut b)));
        assert_eq!(ranks(&order, (0..20).map(|_| ours.sample(&mut a))), expected);
    }
    Ok(())
}

#[test]
fn a_finite_order_has_an_end() -> Result<()> {
    assert_eq!(Tree::of_size(15).values::<u64>(..)?.count(), 429);
    assert_eq!(Config::by_size().values::<Nat>(..)?.count(), 3840);
    assert_eq!(Tree::of_size(15).values(0u64..430).err(), Some(Error::OutOfRange));
    assert_eq!(Tree::of_size(2).values::<u64>(..)?.next(), None);
    assert_eq!(Tree::by_size().sampler::<u64>().err(), Some(Error::Infinite));
    assert_eq!(<[u8; 8]>::plain().values::<u64>(..)?.last(), Some(Ok([255; 8])));
    let order = Expr::of_size(300);
    let expr = order.sampler::<Nat>()?.sample(&mut ChaCha8Rng::seed_from_u64(1))?;
    assert_eq!(order.unrank(&order.rank::<Nat>(&expr)?), Ok(expr));
    Ok(())
}

#[test]
fn a_walk_ends_at_the_value_that_fails() -> Result<()> {
    let shallow = Tree::by_size().with_limits(Limits::DEFAULT.with(Limit::Depth, 2));
    let mut values = shallow.values::<u64>(..)?;
    assert_eq!(limit(values.nth(2).unwrap()), Some(Limit::Depth));
    assert_eq!((values.next(), values.checkpoint()), (None, Ok(2)));
    Ok(())
}

#[test]
fn an_order_is_a_kind_where_its_type_allows() {
    let both = (Rose::by_size(), Permutations::of(3));
    assert_eq!(both.unrank(&7u64), Ok((Rose(vec![Rose::default()]), vec![0, 2, 1])));
}
