//! Tests the parts of prepared kinds that the model comparison (`hf_testkit::verify`) does not
//! cover: arrays, limits and allocation.

use hf_perm::{
    Combinations, Error, Fault, KPermutations, Limit, MixedRadix, MultiCombinations,
    MultiPermutations, Permutations, Preparable, Prepared, Ranking, Result,
};
use hf_testkit::allocation::{allocations, within_bytes};
use hf_testkit::expect::{DEFAULT, fault, limit, repeated};

#[test]
fn arrays_masks_and_batches() -> Result<()> {
    let hands = Combinations::of(52, 7).prepare()?;
    let table = ["first", "second"];
    // From more-itertools' `combination_index`.
    let rank: u64 = hands.rank(&[3u8, 9, 17, 20, 33, 40, 51])?;
    let hand: [u8; 7] = hands.unrank(rank)?;
    assert_eq!((rank, hand), (54599109, [3, 9, 17, 20, 33, 40, 51]));
    assert_eq!(table[hands.index(&[0u16, 1, 2, 3, 4, 5, 7])?], "second");
    assert_eq!(hands.unrank_mask(hands.rank_mask(0b111_1111)?)?, 0b111_1111);
    assert_eq!(hands.count(), Ok(133_784_560));

    let (mut many_hands, mut ranks) = (vec![hand; 100], vec![0; 100]);
    hands.rank_batch(&many_hands, &mut ranks)?;
    assert_eq!(ranks, [rank; 100]);
    ranks[70] = 0;
    hands.unrank_batch(&ranks, &mut many_hands)?;
    assert_eq!(many_hands[69..72], [hand, [0, 1, 2, 3, 4, 5, 6], hand]);

    many_hands[45][6] = 3;
    let Err(Error::InBatch(error)) = hands.rank_batch(&many_hands, &mut ranks) else { panic!() };
    assert_eq!((error.entry(), fault(Err::<(), _>(error.error()))), (45, repeated(3, 6)));
    assert_eq!(error.to_string(), "entry 45 of the batch: element 3 is repeated (at position 6)");
    Ok(())
}

#[test]
fn a_wrong_length_is_an_error_everywhere() -> Result<()> {
    let length = |expected, found| (Fault::Length { expected, found }, None);
    let orders = Permutations::of(3).prepare()?;
    assert_eq!(fault(orders.unrank::<u8, 4>(0)), length(3, 4));
    assert_eq!(fault(orders.unrank::<u8, 0>(0)), length(3, 0));
    assert_eq!(fault(orders.rank_batch(&[[0u8, 1, 2]; 2], &mut [0])), length(1, 2));
    assert_eq!(fault(orders.unrank_flat_batch(&[0, 1], &mut [0u8; 5])), length(6, 5));
    let narrow = orders.unrank_batch(&[0; 64], &mut [[0u8; 2]; 64]);
    assert!(matches!(narrow, Err(Error::InBatch(error)) if error.entry() == 0));
    assert_eq!(Permutations::of(0).prepare()?.unrank::<u8, 0>(0), Ok([]));
    Ok(())
}

#[test]
fn limits_are_checked_once_for_all_the_values() {
    let within = |which, allowed| {
        limit(Combinations::of(52, 5).with_limits(DEFAULT.with(which, allowed)).prepare())
    };
    assert_eq!([within(Limit::Bits, 22), within(Limit::Bits, 21)], [None, Some(Limit::Bits)]);
    assert_eq!(
        [within(Limit::Elements, 5), within(Limit::Elements, 4)],
        [None, Some(Limit::Elements)]
    );
    within_bytes(2000, || {
        assert_eq!(within(Limit::Elements, 5), None);
        assert_eq!(Permutations::of(usize::MAX).prepare().err(), Some(Error::Overflow));
        assert_eq!(limit(Combinations::of(1 << 40, 1 << 40).prepare()), Some(Limit::Elements));
        assert!(Combinations::of(1_000_000_000, 2).prepare().is_ok());
        assert!(MultiPermutations::of([10_000_000, 2]).prepare().is_ok());
        assert_eq!(Combinations::of(2, 3).prepare().and_then(|empty| empty.count()), Ok(0));
    });
}

#[track_caller]
fn check_allocation<K: Preparable>(kind: K, length: usize, any_order: bool) {
    let prepared = Prepared::new(kind).unwrap();
    let step = prepared.count().unwrap() as u64 / 70;
    let ranks = Vec::from_iter((0..70).map(|i| i * step));
    let (mut found, mut elements) = (ranks.clone(), vec![0u32; 70 * length]);
    let work = || {
        prepared.unrank_flat_batch(&ranks, &mut elements).unwrap();
        elements.chunks_mut(length).filter(|_| any_order).for_each(<[u32]>::reverse);
        prepared.rank_flat_batch(&elements, &mut found).unwrap();
    };
    assert_eq!((allocations(work), found), (0, ranks));
}

#[test]
fn nothing_is_allocated_after_prepare() {
    check_allocation(Permutations::of(20), 20, false);
    check_allocation(KPermutations::of(1_000_000_000, 2), 2, false);
    check_allocation(MixedRadix::of([1000; 6]), 6, false);
    for (n, k) in [(52, 7), (1000, 3), (1_000_000_000, 2), (1000, 998)] {
        check_allocation(Combinations::of(n, k), k, true);
    }
    check_allocation(MultiCombinations::of(6, 5), 5, true);
    check_allocation(MultiCombinations::of(3, 1000), 1000, true);
    check_allocation(MultiPermutations::of([8, 4, 4]), 16, false);
    check_allocation(MultiPermutations::of([1; 20]), 20, false);

    let hands = Combinations::of(52, 7).prepare().unwrap();
    assert_eq!(allocations(|| assert_eq!(hands.clone().rank_mask(127), Ok(0))), 0);
}
