//! Tests that each limit allows exactly its value and is checked before memory is allocated, and
//! that ranks which fit a machine word need no allocation.

use hf_perm::{
    AllPermutations, Combinations, Error, Factoradics, KPermutations, Limit, MultiCombinations,
    MultiPermutations, Nat, Natural, Permutations, Ranking, factorial_sum, message_capacity,
};
use hf_testkit::allocation::{no_allocation, no_allocation_at, within_bytes};
use hf_testkit::expect::{DEFAULT, limit};

#[test]
fn at_the_edge() {
    hf_testkit::edges::check_lists(
        "factoradic perm perm:300 kperm:1000,200 comb:1000,400 multicomb:300,300 multiperm:200,200,200",
    );
}

#[test]
fn astronomical_results_are_refused_before_allocating() {
    within_bytes(10_000, || {
        let too_many_bits = [
            limit(Permutations::of(30_000_000).count::<Nat>()),
            limit(Permutations::of(usize::MAX).count::<Nat>()),
            limit(KPermutations::of(1 << 60, 1 << 30).count::<Nat>()),
            limit(Combinations::of(1 << 40, 1 << 24).count::<Nat>()),
            limit(Combinations::of(usize::MAX, usize::MAX / 2).count::<Nat>()),
            limit(MultiPermutations::of([1 << 27; 3]).count::<Nat>()),
            limit(factorial_sum::<Nat>(usize::MAX, DEFAULT)),
            limit(message_capacity(1 << 40, DEFAULT)),
        ];
        assert_eq!(too_many_bits, [Some(Limit::Bits); 8]);
        let too_many_elements = [
            limit(Permutations::of(4_000_000_000).unrank(&1u64)),
            limit(Combinations::of(1 << 41, 1 << 40).unrank(&1u64)),
            limit(MultiPermutations::of([1 << 40]).unrank(&0u64)),
        ];
        assert_eq!(too_many_elements, [Some(Limit::Elements); 3]);
    });
}

#[test]
fn a_fixed_width_reports_overflow_and_not_a_limit() {
    assert_eq!(Permutations::of(30_000_000).count::<u128>(), Err(Error::Overflow));
}

#[test]
fn words_allocate_nothing() {
    no_allocation(&Factoradics);
    no_allocation_at(&Permutations::of(20), &123_456_789u64);
    no_allocation(&Permutations::of(1000));
    no_allocation(&AllPermutations);
    no_allocation(&KPermutations::of(1_000_000_000_000, 5));
    no_allocation(&Combinations::of(1000, 500));
    no_allocation(&MultiCombinations::of(1_000_000_000_000, 5));
    no_allocation(&MultiPermutations::of([50, 50, 50]));
}

#[test]
fn selections_take_a_small_multiple_of_their_ranks() {
    // The rank of this subset takes 8 kB. Multiplying all its steps together at once, and not in
    // blocks, would take over a megabyte for each product.
    let (kind, subset) =
        (Combinations::of(500_000, 9000), Vec::from_iter((0..9000).map(|i| 55 * i + i % 7)));
    let rank: Nat = within_bytes(500_000, || kind.rank(&subset)).unwrap();
    assert_eq!(within_bytes(500_000, || kind.unrank(&rank)), Ok(subset));
    // This count takes 25,000 bytes.
    let count: Nat = within_bytes(500_000, || Combinations::of(200_000, 100_000).count()).unwrap();
    assert_eq!(count.bit_length(), 199_991);
}
