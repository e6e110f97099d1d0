//! Sets, pairs and lists, one bit at a time.

use super::small;
use num_bigint::BigUint;
use std::iter::repeat_n;

/// By repeated halving, as the paper does.
fn to_bits(number: &BigUint) -> Vec<bool> {
    let (mut rest, mut bits) = (number.clone(), Vec::new());
    while rest != BigUint::ZERO {
        bits.push(rest.bit(0));
        rest >>= 1u8;
    }
    bits
}

fn from_bits(bits: impl DoubleEndedIterator<Item = bool>) -> BigUint {
    bits.rev().fold(BigUint::ZERO, |number, bit| (number << 1u8) + u8::from(bit))
}

pub fn to_set(rank: &BigUint) -> Vec<usize> {
    to_bits(rank).into_iter().enumerate().filter(|&(_, bit)| bit).map(|(place, _)| place).collect()
}

pub fn from_set(set: &[usize]) -> Option<BigUint> {
    let sum: BigUint = set.iter().map(|&element| BigUint::ONE << element).sum();
    // A repeated element carries, and leaves fewer ones.
    (sum.count_ones() == set.len() as u64).then_some(sum)
}

pub fn to_gaps(rank: &BigUint) -> Vec<usize> {
    to_bits(rank).split_inclusive(|&bit| bit).map(|piece| piece.len() - 1).collect()
}

pub fn from_gaps(gaps: &[usize]) -> BigUint {
    from_bits(gaps.iter().flat_map(|&gap| repeat_n(false, gap).chain([true])))
}

pub fn to_runs(rank: &BigUint) -> Vec<usize> {
    to_bits(rank).chunk_by(|a, b| a == b).map(|run| run.len() - 1).collect()
}

pub fn from_runs(runs: &[usize]) -> BigUint {
    from_bits(
        runs.iter().enumerate().flat_map(|(i, &run)| repeat_n((runs.len() - i) % 2 == 1, run + 1)),
    )
}

pub fn to_tuple(k: usize, rank: &BigUint) -> Vec<BigUint> {
    let mut tuple = vec![BigUint::ZERO; k];
    for (place, j) in (0..rank.bits()).zip((0..k).cycle()) {
        tuple[j].set_bit(place / k as u64, rank.bit(place));
    }
    tuple
}

pub fn from_tuple(tuple: &[BigUint]) -> BigUint {
    let mut rank = BigUint::ZERO;
    for (j, element) in (0..).zip(tuple) {
        (0..element.bits()).for_each(|i| rank.set_bit(i * tuple.len() as u64 + j, element.bit(i)));
    }
    rank
}

pub fn to_nonempty_list(rank: &BigUint) -> Vec<BigUint> {
    let [top_index, tuple] = unpair("pepis", rank);
    to_tuple(small(&top_index) + 1, &tuple)
}

pub fn from_nonempty_list(list: &[BigUint]) -> BigUint {
    pair("pepis", &(list.len() - 1).into(), &from_tuple(list))
}

pub fn pair(name: &str, x: &BigUint, y: &BigUint) -> BigUint {
    let m = x.max(y);
    match name {
        "cantor" => (x + y) * (x + y + 1u8) / 2u8 + y,
        "pepis" => ((y * 2u8 + 1u8) << small(x)) - 1u8,
        "szudzik" if x < y => y * y + x,
        "szudzik" => x * x + x + y,
        _ => m * m + m + x - y,
    }
}

pub fn unpair(name: &str, rank: &BigUint) -> [BigUint; 2] {
    let m = rank.sqrt();
    let step = rank - &m * &m;
    match name {
        "cantor" => {
            let sum = ((rank * 8u8 + 1u8).sqrt() - 1u8) / 2u8;
            let y = rank - &sum * (&sum + 1u8) / 2u8;
            [sum - &y, y]
        }
        "pepis" => {
            let twos = (rank + 1u8).trailing_zeros().expect("not zero");
            [twos.into(), (((rank + 1u8) >> twos) - 1u8) / 2u8]
        }
        _ if step < m => [step, m],
        "szudzik" => [m.clone(), step - m],
        _ => [m.clone(), m * 2u8 - step],
    }
}
