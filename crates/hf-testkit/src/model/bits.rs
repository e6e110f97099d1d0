//! Naive reference implementations of the kinds of `hf-bits`: sets, digits, subsets, Gray codes and
//! ranges. They work on one bit or digit at a time.
//!
//! The rank (number) of a set is its bit mask, so `{0, 3}` has rank 9. `sizes` holds a kind's
//! parameters, such as the `N` of `subset:N`.

use super::{Model, Rule, Spelling, big, indexes, small};
use num_bigint::BigUint;

/// The kinds of `hf-bits`.
pub const MODELS: &[Model] = &[
    Model::endless("set", |_, rank| big(to_set(rank)), |_, set| from_set(&indexes(set)?)),
    Model {
        sizes: "2 10 18446744073709551615",
        bits: [2400, 50_000],
        is_wide: true,
        ..Model::endless(
            "digits:B",
            |sizes, rank| big(to_digits(rank, |_| sizes[0])),
            |sizes, digits| from_digits(&indexes(digits)?, |_| sizes[0]),
        )
    },
    Model {
        sizes: "0 1 2 5 63 64 65 127 128 129 300",
        ..Model::new(
            "subset:N",
            Rule::List {
                count: |sizes| Some(BigUint::ONE << sizes[0]),
                unrank: |_, rank| big(to_set(rank)),
                rank: |sizes, set| {
                    from_set(&indexes(set).filter(|set| set.iter().all(|&x| x < sizes[0]))?)
                },
            },
        )
    },
    Model {
        sizes: "0 1 2 5 63 64 65 127 128 129 300",
        ..Model::new(
            "gray:N",
            Rule::List {
                count: |sizes| Some(BigUint::ONE << sizes[0]),
                unrank: |_, rank| big(to_set(&(rank ^ (rank >> 1u8)))),
                rank: |sizes, set| {
                    let mask =
                        from_set(&indexes(set).filter(|set| set.iter().all(|&x| x < sizes[0]))?)?;
                    Some((0..sizes[0]).fold(BigUint::ZERO, |rank, shift| rank ^ (&mask >> shift)))
                },
            },
        )
    },
    Model {
        // The sizes `a,b` stand for `N = a * 2^b`, so that `N` can be wider than 64 bits.
        sizes: "0,0 1,0 7,0 18446744073709551615,0 1,64 3,64 1,128 5,700",
        spelling: Some(Spelling { arity: Some(2), text: |sizes| format!("range:{}", wide(sizes)) }),
        ..Model::new(
            "range:N",
            Rule::List {
                count: |sizes| Some(wide(sizes)),
                unrank: |_, rank| vec![rank.clone()],
                rank: |sizes, list| {
                    (list.len() == 1 && list[0] < wide(sizes)).then(|| list[0].clone())
                },
            },
        )
    },
];

/// Returns the `N` of `range:N` that two sizes stand for.
fn wide(sizes: &[usize]) -> BigUint {
    BigUint::from(sizes[0]) << sizes[1]
}

/// Returns the bits of `number`, least significant first, by repeated halving as in Tarau's paper.
pub(super) fn to_bits(number: &BigUint) -> Vec<bool> {
    let (mut rest, mut bits) = (number.clone(), Vec::new());
    while rest != BigUint::ZERO {
        bits.push(rest.bit(0));
        rest >>= 1u8;
    }
    bits
}

/// The inverse of [`to_bits`].
pub(super) fn from_bits(bits: impl DoubleEndedIterator<Item = bool>) -> BigUint {
    bits.rev().fold(BigUint::ZERO, |number, bit| (number << 1u8) + u8::from(bit))
}

fn to_set(rank: &BigUint) -> Vec<usize> {
    to_bits(rank).into_iter().enumerate().filter(|&(_, bit)| bit).map(|(place, _)| place).collect()
}

/// Returns the bit mask of a set, or `None` if an element is repeated.
fn from_set(set: &[usize]) -> Option<BigUint> {
    let sum: BigUint = set.iter().map(|&element| BigUint::ONE << element).sum();
    // A repeated element causes a carry, which leaves fewer one bits than there are elements.
    (sum.count_ones() == set.len() as u64).then_some(sum)
}

/// Returns the mixed-radix digits of `rank`, least significant first, where `radix(i)` is the radix
/// of digit `i`. Zero has one digit.
pub(super) fn to_digits(rank: &BigUint, radix: impl Fn(usize) -> usize) -> Vec<usize> {
    let (mut rest, mut digits) = (rank.clone(), Vec::new());
    while digits.is_empty() || rest != BigUint::ZERO {
        let radix = radix(digits.len());
        digits.push(small(&(&rest % radix)));
        rest /= radix;
    }
    digits
}

/// The inverse of [`to_digits`]. Returns `None` if a digit is not below its radix.
pub(super) fn from_digits(digits: &[usize], radix: impl Fn(usize) -> usize) -> Option<BigUint> {
    digits.iter().enumerate().rev().try_fold(BigUint::ZERO, |rank, (place, &digit)| {
        (digit < radix(place)).then(|| rank * radix(place) + digit)
    })
}
