//! An error names the element and the position at fault.

use crate::{DEFAULT, fault};
use hf_bits::{Digits, Error, Fault, Nat, Ranking, Sets, parse_natural};
use hf_pairing::BitMerge;
use hf_perm::{
    Combinations, Factoradics, KPermutations, MixedRadix, MultiCombinations, MultiPermutations,
    Permutations, lehmer_to_permutation,
};
use hf_tuple::{Tuples, function_to_set, set_to_function};

fn repeated(element: u64, position: usize) -> (Fault, Option<usize>) {
    (Fault::Repeated { element }, Some(position))
}

fn too_large(element: u64, bound: u64, position: usize) -> (Fault, Option<usize>) {
    (Fault::TooLarge { element, bound }, Some(position))
}

#[test]
fn lists() {
    assert_eq!(fault(Sets.rank::<u64>(&[3, 1, 3])), repeated(3, 2));
    assert_eq!(fault(set_to_function(&[3, 1, 3])), repeated(3, 2));
    assert_eq!(fault(Combinations::of(9, 3).rank::<u64>(&[3, 1, 3])), repeated(3, 2));
    assert_eq!(fault(MultiPermutations::of([1, 2]).rank::<u64>(&[0, 1, 0])), repeated(0, 2));
    assert_eq!(fault(Digits::in_base(10).rank::<u64>(&[9, 10])), too_large(10, 10, 1));
    assert_eq!(fault(Factoradics.rank::<u64>(&[0, 2])), too_large(2, 2, 1));
    assert_eq!(fault(lehmer_to_permutation(&[1, 1])), too_large(1, 1, 1));
    assert_eq!(fault(MixedRadix::of([2, 3]).rank::<u64>(&[1, 3])), too_large(3, 3, 1));
    assert_eq!(fault(MultiCombinations::of(2, 2).rank::<u64>(&[2, 0])), too_large(2, 2, 0));
    assert_eq!(fault(Tuples::of(3).rank(&[1u64])), (Fault::Length { expected: 3, found: 1 }, None));
    assert_eq!(function_to_set(&[u64::MAX, 0]), Err(Error::Overflow));
}

#[test]
fn permutations_in_each_algorithm() {
    for (n, k) in [(3, 3), (20, 20), (64, 64), (100, 30), (100, 100), (1 << 40, 100)] {
        let mut elements: Vec<usize> = (0..k).rev().collect();
        let rank = |elements: &[usize]| match n {
            _ if n == k => Permutations::of(n).rank::<Nat>(elements),
            _ => KPermutations::of(n, k).rank(elements),
        };
        elements[k - 1] = 1;
        assert_eq!(fault(rank(&elements)), repeated(1, k - 1));
        // 64 more is the same bit of a mask.
        for element in [n, n + 64, 64 * n, usize::MAX] {
            elements[k - 1] = element;
            assert_eq!(fault(rank(&elements)), too_large(element as u64, n as u64, k - 1));
        }
    }
}

#[test]
fn parameters() {
    assert!(matches!(fault(Tuples::of(0).unrank(&0u64)).0, Fault::Other(_)));
    assert!(matches!(fault(Digits::in_base(1).unrank(&5u64)).0, Fault::Other(_)));
    assert!(matches!(
        fault(MultiCombinations::of(usize::MAX, 2).count::<Nat>()).0,
        Fault::Other(_)
    ));
    assert!(matches!(
        fault(MultiPermutations::of([usize::MAX, 1]).count::<Nat>()).0,
        Fault::Other(_)
    ));
    assert!(matches!(fault(Permutations::of(21).rank_batch(&[], &mut [])).0, Fault::Other(_)));
    assert!(matches!(
        fault(Permutations::of(3).unrank_batch(&[0], &mut [0; 2])).0,
        Fault::Length { .. }
    ));
    assert!(matches!(fault(BitMerge.rank_batch(&[(1, 2)], &mut [])).0, Fault::Length { .. }));
}

#[test]
fn advancing_a_value_that_is_not_of_the_kind_does_not_panic() {
    let mut steps = 0;
    for junk in [vec![], vec![usize::MAX; 3], vec![0, usize::MAX], vec![0; 9], vec![2, 2, 1]] {
        steps += usize::from(Combinations::of(usize::MAX, 2).advance::<u64>(&mut junk.clone()));
        steps += usize::from(Combinations::of(3, 2).advance::<u64>(&mut junk.clone()));
        steps += usize::from(MultiCombinations::of(0, 2).advance::<u64>(&mut junk.clone()));
        steps += usize::from(KPermutations::of(3, 2).advance::<u64>(&mut junk.clone()));
        steps += usize::from(MixedRadix::of([0, 2]).advance::<u64>(&mut junk.clone()));
    }
    assert!(steps > 0);
}

#[test]
fn number_text_is_refused_with_its_cause() {
    for (text, offset, cause) in [
        ("", 0, "expected a digit"),
        ("0x_", 2, "expected a digit"),
        ("-1", 0, "negative"),
        ("1.2345E+20", 1, "spreadsheet"),
        ("1e5", 1, "scientific"),
        ("1,234", 1, "comma"),
        ("1.000", 1, "point"),
        ("1\u{A0}234", 1, "gap"),
        ("0b12", 3, "binary"),
        ("12é", 2, "expected a digit"),
    ] {
        let (found, position) = fault(parse_natural::<Nat>(text, DEFAULT));
        assert!(found.to_string().contains(cause) && position == Some(offset), "{text}: {found}");
    }
}
