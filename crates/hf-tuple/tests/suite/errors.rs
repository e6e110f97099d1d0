//! Tests of invalid input: an error names the offending element and its position, and nothing
//! panics.

use hf_testkit::expect::{fault, repeated, too_large};
use hf_tuple::{Error, Fault, MixedRadix, Ranking, Tuples, function_to_set, set_to_function};

#[test]
fn lists() {
    assert_eq!(fault(set_to_function(&[3, 1, 3])), repeated(3, 2));
    assert_eq!(fault(MixedRadix::of([2, 3]).rank::<u64>(&[1, 3])), too_large(3, 3, 1));
    assert_eq!(fault(Tuples::of(3).rank(&[1u64])), (Fault::Length { expected: 3, found: 1 }, None));
    assert!(matches!(fault(Tuples::of(0).unrank(&0u64)).0, Fault::Other(_)));
    assert_eq!(function_to_set(&[u64::MAX, 0]), Err(Error::Overflow));
}

#[test]
fn advancing_a_value_that_is_not_of_the_kind_does_not_panic() {
    let junk = [vec![], vec![usize::MAX; 3], vec![0, usize::MAX], vec![0; 9], vec![2, 2, 1]];
    let steps = junk.map(|mut junk| MixedRadix::of([0, 2]).advance::<u64>(&mut junk));
    assert_eq!(steps, [false, false, false, true, false]);
}
