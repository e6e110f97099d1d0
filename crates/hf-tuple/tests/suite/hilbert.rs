//! Tests of the Hilbert curve: consecutive points are neighbours, stepping visits every point, and
//! unused high bits of the coordinates cost nothing.

use hf_testkit::allocation::no_allocation;
use hf_testkit::expect::{fault, limit, power_of_two, steps_through_all, too_large};
use hf_tuple::{Error, Hilbert, Limit, Nat, Ranking, Result};

#[test]
fn each_point_is_a_neighbour_of_the_one_before() -> Result<()> {
    let curve = Hilbert::of(3, 4);
    for rank in 1u64..4096 {
        let (before, point) = (curve.unrank(&(rank - 1))?, curve.unrank(&rank)?);
        assert_eq!(before.iter().zip(point).map(|(a, b)| a.abs_diff(b)).sum::<u64>(), 1);
    }
    Ok(())
}

#[test]
fn the_successor_visits_every_point() {
    ["hilbert:1,1", "hilbert:4,1", "hilbert:4,2", "hilbert:3,3", "hilbert:2,5"]
        .into_iter()
        .for_each(steps_through_all);
}

#[test]
fn only_the_levels_in_use_cost_anything() {
    // A level is one bit of each coordinate. In two dimensions, an even number of leading levels of
    // zeros leaves the axes unchanged, so these two curves start with the same points.
    let (vast, small) = (Hilbert::of(u64::MAX, 2), Hilbert::of(3, 2));
    assert_eq!([vast.unrank(&29u64), small.unrank(&29u64)], [Ok(vec![2, 5]), Ok(vec![2, 5])]);
    no_allocation(&vast);
    assert_eq!(limit(vast.count::<Nat>()), Some(Limit::Bits));
    assert_eq!(vast.rank(&[u64::MAX, 0]), Err(Error::Overflow));
    let far = [vec![power_of_two(1 << 20)], vec![Nat::default(); 999]].concat();
    assert_eq!(limit(Hilbert::of(1 << 30, 1000).rank(&far)), Some(Limit::Bits));
    assert_eq!(fault(small.rank(&[7u64, 8])), too_large(8, 8, 1));
    assert_eq!(fault(Hilbert::of(64, 2).rank(&[0, 1u128 << 64])).1, Some(1));
}
