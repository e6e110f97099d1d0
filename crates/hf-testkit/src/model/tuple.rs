//! Naive reference implementations of the kinds of `hf-tuple`: tuples, lists, mixed radix and
//! Hilbert curves. They work on one bit or digit at a time.
//!
//! A kind numbers its values 0, 1, 2, …, and the number of a value is its rank. In each model,
//! `sizes`, `more_sizes` and `prepared_sizes` are lists of parameters to test with (see [`Model`]).
//! The comment above such a list names the cases in the library that it is chosen to reach. Inside
//! a closure, `sizes` is one kind's parameters, such as `[B, D]` for `hilbert:B,D`.

use super::bits::{from_bits, from_digits, to_bits, to_digits};
use super::interleaving::{INTERLEAVED_BITS, from_tuple, to_tuple};
use super::pairing::{from_pepis, to_pepis};
use super::{Model, Rule, Spelling, big, indexes, reversed, small};
use num_bigint::BigUint;
use std::iter::repeat_n;

/// The kinds of `hf-tuple`.
pub const MODELS: &[Model] = &[
    Model {
        // Interleaving uses PDEP for 3, 5 and 7 elements, halving for an even number below 64, and
        // otherwise bit transposes of one block or of several.
        sizes: "1 2 3 5 6 7 8 9 64 65",
        more_sizes: "4 10 14 32 62 63 128 130 1000",
        prepared_sizes: "4 10 21 22 32 33 63 100",
        bits: INTERLEAVED_BITS,
        ..Model::endless(
            "tuple:K",
            |sizes, rank| to_tuple(sizes[0], rank),
            |sizes, tuple| (tuple.len() == sizes[0]).then(|| from_tuple(tuple)),
        )
    },
    Model::endless(
        "ftuple",
        |_, rank| if *rank == BigUint::ZERO { Vec::new() } else { to_nonempty_list(rank) },
        |_, list| match list {
            [] => Some(BigUint::ZERO),
            _ => Some(from_nonempty_list(list)).filter(|rank| *rank != BigUint::ZERO),
        },
    ),
    Model::endless(
        "ftuple-total",
        |_, rank| if *rank == BigUint::ZERO { Vec::new() } else { to_nonempty_list(&(rank - 1u8)) },
        |_, list| {
            Some(if list.is_empty() { BigUint::ZERO } else { from_nonempty_list(list) + 1u8 })
        },
    ),
    Model::endless("fun", |_, rank| big(to_gaps(rank)), |_, gaps| Some(from_gaps(&indexes(gaps)?))),
    Model::endless("rle", |_, rank| big(to_runs(rank)), |_, runs| Some(from_runs(&indexes(runs)?))),
    Model {
        sizes: "0*0 0 2,3 1,7,1,1,5 3,0,2 3*39 3*40 2*63 4294967296,4294967296 \
            18446744073709551615,18446744073709551615,3",
        more_sizes: "1000003,2,1,97*700",
        // The SIMD kernel packs digits into groups of 15 bits, and needs each digit to fit a byte.
        // These also reach counts around 2^32 and 2^63, a count of exactly 2^64, and 64 digits.
        prepared_sizes: "1 7,3,5 2,3*2 1,2,3,4,5 3*7 5*8 13*8 14*8 217,151,1,1,217,151 3*9 181,181 2*15 255,255 256,3 257,2 1000*3 2*32 3*20 3*21 7*22 3*39 3*40 \
            256*8 1,16*16 2*64 1,2*33 255,129*4 24,60,60 2*51 2*52 3*32 3*33 127*8 127,128",
        is_wide: true,
        ..Model::new(
            "product:A,B,...",
            Rule::List {
                count: |bounds| Some(big(bounds.into()).into_iter().product()),
                unrank: |bounds, rank| big(to_product(bounds, rank)),
                rank: |bounds, digits| from_product(bounds, &indexes(digits)?),
            },
        )
    },
    Model {
        sizes: "64 3,70 70,3 0,70 70,0 1,64,1 9,60,2,99 58,59*3",
        spelling: Some(Spelling {
            arity: None,
            text: |sizes| {
                let bounds = Vec::from_iter(wide(sizes).map(|bound| bound.to_string()));
                format!("product:{}", bounds.join(","))
            },
        }),
        ..Model::new(
            "product-wide:A,B,...",
            Rule::List {
                count: |sizes| Some(wide(sizes).product()),
                unrank: |sizes, rank| {
                    let after = |i: usize| wide(&sizes[i + 1..]).product::<BigUint>();
                    wide(sizes).enumerate().map(|(i, bound)| rank / after(i) % bound).collect()
                },
                rank: |sizes, digits| {
                    let start = (digits.len() == sizes.len()).then_some(BigUint::ZERO)?;
                    wide(sizes).zip(digits).try_fold(start, |rank, (bound, digit)| {
                        (*digit < bound).then(|| rank * bound + digit)
                    })
                },
            },
        )
    },
    Model {
        sizes: "0,0 0,3 3,0 1,1 5,1 2,2 3,2 2,3 16,2 32,2 33,2 21,3 5,4 3,7 1,64 1,70 64,1 65,2 200,3",
        more_sizes: "1,2 64,2 130,5 3,300",
        // The library converts several levels of the curve at each table look-up. These reach each
        // number of levels in the first look-up, and each number of dimensions that has a table.
        prepared_sizes: "1,2 4,2 9,2 10,2 31,2 8,1 9,1 1,3 4,3 20,3 1,4 16,4 12,5 2,32 0,70",
        ..Model::new(
            "hilbert:B,D",
            Rule::List {
                count: |sizes| Some(BigUint::ONE << (sizes[0] * sizes[1])),
                unrank: |sizes, rank| to_point(sizes[0] as u64, sizes[1], rank),
                rank: |sizes, point| {
                    let fits = point.iter().all(|coordinate| coordinate.bits() <= sizes[0] as u64);
                    (fits && point.len() == sizes[1]).then(|| from_point(sizes[0] as u64, point))
                },
            },
        )
    },
];

/// Turns each size `s` into the radix `s * 2^(s % 100)`, so that `product` is also tested with
/// radices that are wider than 64 bits.
fn wide(sizes: &[usize]) -> impl Iterator<Item = BigUint> {
    sizes.iter().map(|&size| BigUint::from(size) << (size % 100))
}

/// One step of Skilling's algorithm for the Hilbert curve. The step is its own inverse.
///
/// It changes only the bits below `level`. If bit `level` of `point[axis]` is set, it inverts those
/// bits of `point[0]`. Otherwise it swaps them between `point[0]` and `point[axis]`.
fn reflect_or_swap(point: &mut [BigUint], level: u64, axis: usize) {
    let below = (BigUint::ONE << level) - 1u8;
    if point[axis].bit(level) {
        point[0] ^= below;
    } else {
        let differing = (&point[0] ^ &point[axis]) & below;
        point[0] ^= &differing;
        point[axis] ^= differing;
    }
}

/// Returns the point at position `rank` along a Hilbert curve with `bits` bits per coordinate.
fn to_point(bits: u64, dimensions: usize, rank: &BigUint) -> Vec<BigUint> {
    let mut point = to_tuple(dimensions, &(rank ^ (rank >> 1u8)));
    point.reverse();
    for level in 0..bits {
        (0..dimensions).rev().for_each(|axis| reflect_or_swap(&mut point, level, axis));
    }
    point
}

fn from_point(bits: u64, point: &[BigUint]) -> BigUint {
    let mut point = point.to_vec();
    for level in (0..bits).rev() {
        (0..point.len()).for_each(|axis| reflect_or_swap(&mut point, level, axis));
    }
    point.reverse();
    let gray = from_tuple(&point);
    (0..gray.bits()).fold(BigUint::ZERO, |rank, shift| rank ^ (&gray >> shift))
}

/// Unranks `fun`: returns the number of zeros before each one bit, least significant first.
fn to_gaps(rank: &BigUint) -> Vec<usize> {
    to_bits(rank).split_inclusive(|&bit| bit).map(|piece| piece.len() - 1).collect()
}

fn from_gaps(gaps: &[usize]) -> BigUint {
    from_bits(gaps.iter().flat_map(|&gap| repeat_n(false, gap).chain([true])))
}

/// Unranks `rle`: returns the length of each run of equal bits, less one, least significant first.
fn to_runs(rank: &BigUint) -> Vec<usize> {
    to_bits(rank).chunk_by(|a, b| a == b).map(|run| run.len() - 1).collect()
}

fn from_runs(runs: &[usize]) -> BigUint {
    from_bits(
        runs.iter().enumerate().flat_map(|(i, &run)| repeat_n((runs.len() - i) % 2 == 1, run + 1)),
    )
}

/// Splits `rank` by the Pepis pairing into the length of a list, less one, and the interleaved bits
/// of its elements.
fn to_nonempty_list(rank: &BigUint) -> Vec<BigUint> {
    let [top_index, tuple] = to_pepis(rank);
    to_tuple(small(&top_index) + 1, &tuple)
}

fn from_nonempty_list(list: &[BigUint]) -> BigUint {
    from_pepis(&(list.len() - 1).into(), &from_tuple(list))
}

/// Returns the mixed-radix digits of `rank`, most significant first, where `bounds` are the
/// radices.
pub(super) fn to_product(bounds: &[usize], rank: &BigUint) -> Vec<usize> {
    if bounds.is_empty() {
        return Vec::new();
    }
    let mut digits = to_digits(rank, |place| bounds[bounds.len() - 1 - place]);
    digits.resize(bounds.len(), 0);
    reversed(&digits)
}

pub(super) fn from_product(bounds: &[usize], digits: &[usize]) -> Option<BigUint> {
    (digits.len() == bounds.len()).then_some(())?;
    from_digits(&reversed(digits), |place| bounds[bounds.len() - 1 - place])
}
