//! Tests `Naturals`, `Subsets` and `GraySubsets`, and ranks in machine integers such as `u8`.

use hf_bits::{Error, Limit, Nat, Naturals, Ranking, Sets, Subsets};
use hf_testkit::allocation::no_allocation;
use hf_testkit::expect::{fault, limit, power_of_two, repeated, steps_through_all, too_large};

#[test]
fn a_subset_has_a_successor_masks_and_faults() {
    ["subset:6", "gray:0", "gray:6"].into_iter().for_each(steps_through_all);
    no_allocation(&Subsets::of(200));
    assert_eq!(fault(Subsets::of(4).rank::<u64>(&[1, 4])), too_large(4, 4, 1));
    assert_eq!(fault(Subsets::of(4).rank::<u64>(&[1, 3, 1])), repeated(1, 2));
    assert_eq!(fault(Subsets::of(4).rank_mask(0b1010_0101)), too_large(5, 4, 2));
    assert_eq!(Subsets::of(4).unrank_mask(15), Ok(15));
    assert_eq!(Subsets::of(4).unrank_mask(16), Err(Error::OutOfRange));
    for all in [64, usize::MAX].map(Subsets::of) {
        assert_eq!(
            [all.rank_mask(u64::MAX), all.unrank_mask(u64::MAX)],
            [Ok(u64::MAX), Ok(u64::MAX)]
        );
    }
    assert_eq!(limit(Subsets::of(usize::MAX).count::<Nat>()), Some(Limit::Bits));
}

#[test]
fn a_bound_may_be_wider_than_the_ranks() {
    let wide = Naturals::below(&power_of_two(200));
    no_allocation(&wide);
    let mut number = u64::MAX - 1;
    assert_eq!([(); 2].map(|()| wide.advance::<u64>(&mut number)), [true, false]);
    assert!(fault(wide.rank(&power_of_two(200))).0.to_string().contains("not below"));
}

#[test]
fn a_narrow_rank_is_exact_or_an_overflow() {
    // The rank of a set is its bit mask.
    assert_eq!(Sets.rank_as(&[0, 1, 2, 3, 4, 5, 6, 7]), Ok(u8::MAX));
    assert_eq!(Sets.rank_as::<u8>(&[8]), Err(Error::Overflow));
    assert_eq!(Sets.rank_as(&[31]), Ok(1u32 << 31));
    assert_eq!(Sets.rank_as::<u32>(&[32]), Err(Error::Overflow));
    assert_eq!(Sets.rank_as::<usize>(&[usize::BITS.into()]), Err(Error::Overflow));
    assert_eq!(Sets.unrank_from(1u32 << 31 | 2), Ok(vec![1, 31]));

    assert_eq!(Subsets::of(31).count_as(), Ok(1u32 << 31));
    assert_eq!(Subsets::of(32).count_as::<u32>(), Err(Error::Overflow));
    assert_eq!(Subsets::of(3).unrank_from(8usize), Err(Error::OutOfRange));
    assert_eq!(Sets.count_as::<usize>(), Err(Error::Infinite));
}
