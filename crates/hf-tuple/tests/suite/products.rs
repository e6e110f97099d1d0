//! Tests of `MixedRadix` at the edges of its kernel for four to eight digits, which packs each
//! digit into 16 bits and each weight into 32.

use hf_testkit::expect::{fault, too_large};
use hf_tuple::{MixedRadix, Ranking};

/// Lists of 3 to 9 bounds, in which one or two bounds are near 2^15 and the others are small.
fn edge_bounds() -> Vec<Vec<usize>> {
    let mut all = Vec::new();
    for (length, large) in (3..=9).flat_map(|n| [1, 32_767, 32_768, 65_536].map(|it| (n, it))) {
        for (first, second) in (0..length).flat_map(|i| (i..length).map(move |j| (i, j))) {
            let bound = |i: usize| if i == first || i == second { large } else { 2 + i % 2 };
            all.push((0..length).map(bound).collect());
        }
    }
    all
}

#[test]
fn the_largest_digits_rank_as_by_horners_rule() {
    for bounds in edge_bounds() {
        // The last round lowers no digit.
        for lowered in 0..=bounds.len() {
            let digit = |(i, &bound): (usize, &usize)| if i == lowered { 0 } else { bound - 1 };
            let digits = Vec::from_iter(bounds.iter().enumerate().map(digit));
            let pairs = digits.iter().zip(&bounds);
            let expected = pairs.fold(0, |rank, (&it, &bound)| rank * bound as u64 + it as u64);
            assert_eq!(MixedRadix::of(&bounds).rank(&digits), Ok(expected), "{bounds:?}");
        }
    }
}

#[test]
fn a_digit_is_refused_whichever_of_its_bits_make_it_too_large() {
    for bounds in edge_bounds() {
        let kind = MixedRadix::of(&bounds);
        for (position, &bound) in bounds.iter().enumerate() {
            let patterns = (0..usize::BITS).flat_map(|bit| [1 << bit, usize::MAX << bit]);
            for digit in patterns.chain([bound]).filter(|&digit| digit >= bound) {
                let mut digits = vec![0; bounds.len()];
                digits[position] = digit;
                let expected = too_large(digit as u64, bound as u64, position);
                assert_eq!(fault(kind.rank::<u64>(&digits)), expected);
            }
        }
    }
}
