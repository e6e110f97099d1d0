//! Tests of invalid input: an error names the offending element and its position, and nothing
//! panics.

use hf_perm::{
    Combinations, Factoradics, Fault, KPermutations, MultiCombinations, MultiPermutations, Nat,
    Permutations, Ranking, lehmer_to_permutation,
};
use hf_testkit::expect::{fault, repeated, too_large};

#[test]
fn lists() {
    assert_eq!(fault(Combinations::of(9, 3).rank::<u64>(&[3, 1, 3])), repeated(3, 2));
    assert_eq!(fault(MultiPermutations::of([1, 2]).rank::<u64>(&[0, 1, 0])), repeated(0, 2));
    assert_eq!(fault(Factoradics.rank::<u64>(&[0, 2])), too_large(2, 2, 1));
    assert_eq!(fault(lehmer_to_permutation(&[1, 1])), too_large(1, 1, 1));
    assert_eq!(fault(MultiCombinations::of(2, 2).rank::<u64>(&[2, 0])), too_large(2, 2, 0));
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
        // Elements that differ by 64 map to the same bit of a mask, so they could be confused.
        for element in [n, n + 64, 64 * n, usize::MAX] {
            elements[k - 1] = element;
            assert_eq!(fault(rank(&elements)), too_large(element as u64, n as u64, k - 1));
        }
    }
}

#[test]
fn parameters() {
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
}

#[test]
fn advancing_a_value_that_is_not_of_the_kind_does_not_panic() {
    let mut steps = 0;
    for junk in [vec![], vec![usize::MAX; 3], vec![0, usize::MAX], vec![0; 9], vec![2, 2, 1]] {
        steps += usize::from(Combinations::of(usize::MAX, 2).advance::<u64>(&mut junk.clone()));
        steps += usize::from(Combinations::of(3, 2).advance::<u64>(&mut junk.clone()));
        steps += usize::from(MultiCombinations::of(0, 2).advance::<u64>(&mut junk.clone()));
        steps += usize::from(KPermutations::of(3, 2).advance::<u64>(&mut junk.clone()));
    }
    assert!(steps > 0);
}
