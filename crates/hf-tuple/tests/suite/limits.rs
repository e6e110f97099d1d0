//! Tests that each limit allows exactly its value and is checked before memory is allocated, and
//! that ranks which fit a machine word need no allocation.

use hf_testkit::allocation::{no_allocation, within_bytes};
use hf_testkit::expect::{DEFAULT, limit, power_of_two};
use hf_tuple::{
    Error, FTuples, Functions, Limit, MixedRadix, Nat, Ranking, RunLengths, TotalFTuples, Tuples,
};

#[test]
fn at_the_edge() {
    hf_testkit::edges::check_lists("tuple:5 ftuple ftuple-total fun rle product:9999999,99999,999");
}

#[test]
fn astronomical_results_are_refused_before_allocating() {
    let mut lopsided = vec![Nat::default(); 1000];
    lopsided[0] = power_of_two(1 << 20);
    within_bytes(10_000, || {
        let too_many_bits = [
            limit(RunLengths.rank::<Nat>(&[1 << 32])),
            limit(Functions.rank::<Nat>(&[u64::MAX, u64::MAX])),
            limit(Tuples::of(1000).rank(&lopsided)),
        ];
        assert_eq!(too_many_bits, [Some(Limit::Bits); 3]);
        let too_many_elements = [limit(Tuples::of(99_999_999_999).unrank(&1u64))];
        assert_eq!(too_many_elements, [Some(Limit::Elements); 1]);
    });
}

#[test]
fn a_raised_limit_lets_more_through_until_memory_ends() {
    let endless = Tuples::of(1 << 60).with_limits(DEFAULT.with(Limit::Elements, u64::MAX));
    assert_eq!(endless.unrank(&1u64), Err(Error::OutOfMemory));
}

#[test]
fn words_allocate_nothing() {
    no_allocation(&Tuples::of(3));
    no_allocation(&FTuples);
    no_allocation(&TotalFTuples);
    no_allocation(&Functions);
    no_allocation(&RunLengths);
    no_allocation(&MixedRadix::of([1000; 20]));
}
