//! Tests that a Rust tuple of kinds ranks the Cartesian product of their values. `hf-bits`
//! implements that, but the tests are here because they use this crate's finite kinds.

use hf_perm::{Combinations, Error, Fault, Limit, MixedRadix, Nat, Permutations, Ranking, Sets};
use hf_testkit::expect::{DEFAULT, fault, limit, power_of_two, too_large};

#[test]
fn the_last_varies_fastest() {
    let kind = (Combinations::of(3, 2), MixedRadix::of([2]), Permutations::of(2));
    let mut rank = 0u64;
    for pair in [[0, 1], [0, 2], [1, 2]] {
        for (digit, order) in [(0, [0, 1]), (0, [1, 0]), (1, [0, 1]), (1, [1, 0])] {
            let mut value = (pair.to_vec(), vec![digit], order.to_vec());
            assert_eq!((kind.rank(&value), kind.unrank(&rank)), (Ok(rank), Ok(value.clone())));
            rank += 1;
            assert_eq!(kind.advance::<u64>(&mut value), order == [0, 1]);
            assert!(order == [1, 0] || kind.unrank(&rank) == Ok(value));
        }
    }
    assert_eq!((kind.count(), kind.unrank(&rank)), (Ok(12u64), Err(Error::OutOfRange)));
    assert_eq!(fault(kind.rank::<u64>(&(vec![0, 1], vec![2], vec![0, 1]))), too_large(2, 2, 0));
    // Five balls out of 69 and one out of 26: the published odds of the Powerball jackpot.
    assert_eq!((Combinations::of(69, 5), MixedRadix::of([26])).count(), Ok(292_201_338u64));
    let bit = MixedRadix::of([2]);
    let six = (&bit, &bit, &bit, &bit, &bit, &bit).unrank(&0b110100u64);
    assert_eq!(six, Ok((vec![1], vec![1], vec![0], vec![1], vec![0], vec![0])));
}

#[test]
fn only_the_answer_has_to_fit() {
    let bytes = (MixedRadix::of([2]), MixedRadix::of([256; 8]));
    assert_eq!(bytes.unrank(&u64::MAX), Ok((vec![0], vec![255; 8])));
    assert_eq!(bytes.rank(&(vec![0], vec![255; 8])), Ok(u64::MAX));
    assert_eq!(bytes.rank::<u64>(&(vec![1], vec![0; 8])), Err(Error::Overflow));
    assert_eq!(bytes.rank(&(vec![1], vec![0; 8])), Ok(power_of_two(64)));
    // The count of the permutations is over the limit, but small ranks work because they never need
    // it.
    let vast = (Sets, Permutations::of(20_000)).with_limits(DEFAULT.with(Limit::Bits, 100));
    let (_, order) = vast.unrank(&Nat::from(1u64)).unwrap();
    assert_eq!(vast.rank(&(vec![], order.clone())), Ok(Nat::from(1u64)));
    assert_eq!(limit(vast.rank::<Nat>(&(vec![0], order))), Some(Limit::Bits));
}

#[test]
fn only_the_first_may_be_infinite_and_any_may_be_empty() {
    let kind = (Sets, Permutations::of(3));
    assert_eq!(
        (kind.unrank(&253u64), kind.count::<u64>()),
        (Ok((vec![1, 3, 5], vec![0, 2, 1])), Err(Error::Infinite))
    );
    let endless = (Permutations::of(1), Sets);
    assert!(matches!(fault(endless.count::<u64>()).0, Fault::Other(_)));
    assert!(matches!(fault(endless.unrank(&0u64)).0, Fault::Other(_)));
    assert!(matches!(fault(endless.rank::<u64>(&(vec![0], vec![]))).0, Fault::Other(_)));
    let empty = Combinations::of(1, 2);
    assert_eq!([(Sets, empty).count(), (empty, Permutations::of(99)).count()], [Ok(0u64), Ok(0)]);
    assert_eq!((Sets, empty).unrank(&0u64), Err(Error::OutOfRange));
}

#[test]
fn a_part_keeps_its_limits_and_takes_those_of_the_whole() {
    let (short, part) = (DEFAULT.with(Limit::Elements, 2), Permutations::of(3));
    assert_eq!(limit((part, part.with_limits(short)).unrank(&0u64)), Some(Limit::Elements));
    assert_eq!(limit((part.with_limits(short), part).unrank(&0u64)), Some(Limit::Elements));
    assert_eq!(limit((part, part).with_limits(short).unrank(&0u64)), Some(Limit::Elements));
}
