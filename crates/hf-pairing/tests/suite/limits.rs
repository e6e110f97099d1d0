//! Tests that each limit allows exactly its value and is checked before memory is allocated, and
//! that ranks which fit a machine word need no allocation.

use hf_pairing::{
    BitMerge, Cantor, Concat, Error, Fault, Limit, Nat, Pepis, Ranking, RosenbergStrong, Szudzik,
};
use hf_testkit::allocation::{no_allocation, within_bytes};
use hf_testkit::expect::{fault, limit, nat, power_of_two};

#[test]
fn at_the_edge() {
    hf_testkit::edges::check_bits("cantor pepis bitmerge szudzik rosenberg-strong concat");
}

#[test]
fn astronomical_results_are_refused_before_allocating() {
    let huge = power_of_two(70);
    within_bytes(10_000, || {
        let too_many_bits = [
            limit(Pepis.rank(&(huge.clone(), nat("1")))),
            limit(Pepis.rank(&(Nat::from(u64::MAX), nat("1")))),
        ];
        assert_eq!(too_many_bits, [Some(Limit::Bits); 2]);
    });
}

#[test]
fn a_fixed_width_reports_overflow_and_not_a_limit() {
    assert_eq!(Pepis.rank(&(1u128 << 70, 1)), Err(Error::Overflow));
}

#[test]
fn a_batch_has_a_rank_for_each_pair() {
    assert!(matches!(fault(BitMerge.rank_batch(&[(1, 2)], &mut [])).0, Fault::Length { .. }));
}

#[test]
fn words_allocate_nothing() {
    no_allocation(&Cantor);
    no_allocation(&Pepis);
    no_allocation(&Concat);
    no_allocation(&BitMerge);
    no_allocation(&Szudzik);
    no_allocation(&RosenbergStrong);
}
