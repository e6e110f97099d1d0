//! Naive reference implementations of the pairing functions of `hf-pairing`, written from their
//! formulas.
//!
//! A pairing function is a bijection from pairs `(x, y)` of natural numbers to single natural
//! numbers, their ranks. Each model gives the function that unranks, and then the function that
//! ranks.

use super::interleaving::{INTERLEAVED_BITS, from_tuple, to_tuple};
use super::{Model, small};
use crate::random::Random;
use num_bigint::BigUint;

/// The kinds of `hf-pairing`.
pub const MODELS: &[Model] = &[
    Model {
        edges: corners,
        ..Model::endless(
            "cantor",
            |_, rank| {
                let sum = ((rank * 8u8 + 1u8).sqrt() - 1u8) / 2u8;
                let y = rank - &sum * (&sum + 1u8) / 2u8;
                vec![sum - &y, y]
            },
            |_, pair| of_pair(pair, |x, y| (x + y) * (x + y + 1u8) / 2u8 + y),
        )
    },
    Model::endless("pepis", |_, rank| to_pepis(rank).into(), |_, pair| of_pair(pair, from_pepis)),
    Model {
        bits: INTERLEAVED_BITS,
        ..Model::endless(
            "bitmerge",
            |_, rank| to_tuple(2, rank),
            |_, pair| (pair.len() == 2).then(|| from_tuple(pair)),
        )
    },
    Model {
        edges: corners,
        ..Model::endless(
            "szudzik",
            |_, rank| on_square(rank, |m, step| step - m),
            |_, pair| of_pair(pair, |x, y| if x < y { y * y + x } else { x * x + x + y }),
        )
    },
    Model {
        edges: corners,
        ..Model::endless(
            "rosenberg-strong",
            |_, rank| on_square(rank, |m, step| m * 2u8 - step),
            |_, pair| of_pair(pair, |x, y| x.max(y) * x.max(y) + x.max(y) + x - y),
        )
    },
    Model {
        edges: |_| (1..=130).chain([1023, 1024, 1025, 2049]).map(shorter_than).collect(),
        ..Model::endless(
            "concat",
            |_, rank| to_concat(rank).into(),
            |_, pair| of_pair(pair, from_concat),
        )
    },
];

/// Returns the number of pairs of bit strings whose total length is less than `length`.
fn shorter_than(length: u64) -> BigUint {
    (0..length).map(|shorter| BigUint::from(shorter + 1) << shorter).sum()
}

/// Ranks a pair by `concat`. Each number `n` stands for a bit string, which is `n + 1` without its
/// leading one. Pairs are ordered by total length, then by the length of `x`, then by their bits.
fn from_concat(x: &BigUint, y: &BigUint) -> BigUint {
    let [x, y] = [x, y].map(|n| (n + 1u8).to_str_radix(2).split_off(1));
    let (bits, length) = (format!("0{x}{y}"), (x.len() + y.len()) as u64);
    let bits = BigUint::parse_bytes(bits.as_bytes(), 2).expect("binary digits");
    shorter_than(length) + (BigUint::from(x.len()) << length) + bits
}

/// The inverse of [`from_concat`].
pub(super) fn to_concat(rank: &BigUint) -> [BigUint; 2] {
    let (mut rest, mut length) = (rank.clone(), 0u64);
    while rest >= BigUint::from(length + 1) << length {
        rest -= BigUint::from(length + 1) << length;
        length += 1;
    }
    let a = small(&(&rest >> length)) as u64;
    let [all, x, y] = [length, a, length - a].map(|bits| BigUint::ONE << bits);
    [&rest % all / &y + x - 1u8, rest % &y + y - 1u8]
}

/// Applies `formula` to a list of two numbers. Returns `None` for any other length.
fn of_pair(pair: &[BigUint], formula: fn(&BigUint, &BigUint) -> BigUint) -> Option<BigUint> {
    if let [x, y] = pair { Some(formula(x, y)) } else { None }
}

/// Returns `2^x * (2y + 1) - 1`.
pub(super) fn from_pepis(x: &BigUint, y: &BigUint) -> BigUint {
    ((y * 2u8 + 1u8) << small(x)) - 1u8
}

/// The inverse of [`from_pepis`].
pub(super) fn to_pepis(rank: &BigUint) -> [BigUint; 2] {
    let twos = (rank + 1u8).trailing_zeros().expect("not zero");
    [twos.into(), (((rank + 1u8) >> twos) - 1u8) / 2u8]
}

/// Unranks for a pairing that fills square shells, where shell `m` holds the pairs with
/// `max(x, y) = m` and starts at rank `m^2`.
///
/// The first `m` steps of a shell are `(step, m)`. The remaining steps are
/// `(m, past_corner(m, step))`.
fn on_square(rank: &BigUint, past_corner: fn(&BigUint, BigUint) -> BigUint) -> Vec<BigUint> {
    let m = rank.sqrt();
    let step = rank - &m * &m;
    if step < m { vec![step, m] } else { vec![m.clone(), past_corner(&m, step)] }
}

/// Returns ranks at which a shell or a diagonal starts or turns: `r^2`, `r(r + 1)` and
/// `r(r + 1) / 2`. Their sizes are around the limits of an `f64` square root, of `u64` and of
/// `u128`.
fn corners(random: &mut Random) -> Vec<BigUint> {
    let halves = [26, 27, 31, 32, 33, 63, 64, 65, 500].into_iter();
    halves
        .flat_map(|half| [random.bits(half), (BigUint::ONE << half) - 1u8])
        .flat_map(|root| [&root * &root, &root * (&root + 1u8), &root * (&root + 1u8) / 2u8])
        .collect()
}
