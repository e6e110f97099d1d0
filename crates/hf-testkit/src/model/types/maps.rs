//! The part of the naive model of Rust types that unranks maps and sets. It follows the definitions
//! in `docs/type-orders.md`, for both the plain order and the order by size.
//!
//! In the plain order, a key or a value is represented by its own rank (its number within its
//! type). A count of `None` means infinite, and `least` and `most` bound the number of entries.
//!
//! A map with at least 2^32 possible keys and no maximum length is ranked as a list of entries. A
//! list whose keys do not ascend is not a valid map, so it stands for a longer map instead, which
//! *spreading* builds from the digits of its keys.

use super::{Lengths, Types, length_of_endless, untuple};
use crate::model::pairing::to_concat;
use num_bigint::BigUint;

/// The rank of the key and the rank of the value, for each entry.
type Entries = Vec<[BigUint; 2]>;

/// Returns the binomial coefficient `C(n, k)`.
pub(super) fn choose(n: &BigUint, k: usize) -> BigUint {
    let step = |ways: BigUint, i: usize| {
        if *n > i.into() { ways * (n - i) / (i + 1) } else { BigUint::ZERO }
    };
    (0..k).fold(BigUint::ONE, step)
}

pub(super) fn power(base: &BigUint, exponent: usize) -> BigUint {
    (0..exponent).map(|_| base).product()
}

/// Returns the subset of `0..things` with `length` elements that has this rank in colexicographic
/// order (the combinatorial number system).
fn subset(things: &BigUint, length: usize, mut rank: BigUint) -> Vec<BigUint> {
    let mut elements = Vec::new();
    for k in (1..=length).rev() {
        let mut element = BigUint::ZERO;
        for bit in (0..things.bits().min(rank.bits() + 16)).rev() {
            element.set_bit(bit, true);
            element.set_bit(bit, choose(&element, k) <= rank);
        }
        rank -= choose(&element, k);
        elements.insert(0, element);
    }
    elements
}

/// Returns the lowest `length` digits of `number`, most significant first.
fn digits(number: &BigUint, base: &BigUint, length: usize) -> Vec<BigUint> {
    (0..length).rev().map(|place| number / power(base, place) % base).collect()
}

/// Spreads a list into a map with ascending keys, where `keys` is the number of possible keys.
///
/// Each key is written as `each` digits in base `width`. The digit at position `p` among all these
/// digits becomes the key `p * width + digit`. The first digit of a key keeps the entry's value,
/// and the other digits get the value 0.
fn spread(list: &Entries, keys: &BigUint) -> Entries {
    let width = |each: usize| keys / (each * list.len());
    let each = (2..99).find(|&each| power(&width(each), each) >= *keys).expect("a short list");
    let mut map = Vec::new();
    for [key, value] in list {
        for (place, digit) in digits(key, &width(each), each).into_iter().rev().enumerate() {
            map.push([width(each) * map.len() + digit, value * u8::from(place == 0)]);
        }
    }
    map
}

/// Returns whether `list` stands for its spread map and not for itself. That is so if its keys do
/// not ascend, or if it is the spread map of another list for which this function returns `true`.
fn is_moved(list: &Entries, keys: &BigUint, least: usize) -> bool {
    let comes_from = |each: usize| {
        let width = keys / list.len();
        let key = |entries: &[[BigUint; 2]]| {
            entries
                .iter()
                .rev()
                .fold(BigUint::ZERO, |key, [digit, _]| key * &width + digit % &width)
        };
        let guess = Vec::from_iter(list.chunks(each).map(|part| [key(part), part[0][1].clone()]));
        guess.len() >= least
            && guess.iter().all(|[key, _]| key < keys)
            && spread(&guess, keys) == *list
            && is_moved(&guess, keys, least)
    };
    list.windows(2).any(|pair| pair[0][0] >= pair[1][0]) || (2..=list.len()).any(comes_from)
}

impl Types {
    /// Unranks a map in the plain order. `entry` holds the rules of its keys and values. Returns
    /// `None` if the map has more entries than the model's remaining budget of nodes.
    pub(super) fn entries(
        &self,
        entry: [usize; 2],
        lengths: Lengths,
        mut rank: BigUint,
    ) -> Option<Entries> {
        let ([keys, values], (least, most)) = (entry.map(|id| self.counts[id].clone()), lengths);
        if least == 0 && rank == BigUint::ZERO {
            return Some(Vec::new());
        }
        // With infinitely many keys, the map is a list of pairs of a gap between keys and a value.
        let Some(keys) = keys else {
            let (length, tuple) = length_of_endless(lengths, rank);
            let mut next = BigUint::ZERO;
            let entry = |rank: BigUint| {
                let [gap, value] =
                    values.as_ref().map_or_else(|| to_concat(&rank), |v| [&rank / v, &rank % v]);
                next += gap + 1u8;
                [&next - 1u8, value]
            };
            return (length <= self.fuel)
                .then(|| untuple(tuple, length).into_iter().map(entry).collect());
        };
        if keys.bits() > 32 && most.is_none() {
            let list = self.listed(&keys, values.as_ref(), lengths, rank)?;
            return Some(if is_moved(&list, &keys, least) { spread(&list, &keys) } else { list });
        }
        let all = usize::try_from(&keys).unwrap_or(usize::MAX);
        let most = most.map_or(all, |most| most.min(all));
        let (chosen, values) = match values {
            Some(values) if least == 0 && most == all => {
                let digits = (0usize..).zip(digits(&rank, &(values + 1u8), all).into_iter().rev());
                let present = digits.filter(|(_, digit)| *digit != BigUint::ZERO);
                return Some(present.map(|(key, digit)| [key.into(), digit - 1u8]).collect());
            }
            Some(values) => {
                let mut length = least;
                while rank >= choose(&keys, length) * power(&values, length) {
                    rank -= choose(&keys, length) * power(&values, length);
                    length += 1;
                }
                (&rank / power(&values, length), digits(&rank, &values, length))
            }
            None => {
                let (length, rank) = length_of_endless((least, Some(most)), rank);
                (&rank % choose(&keys, length), untuple(&rank / choose(&keys, length), length))
            }
        };
        Some(subset(&keys, values.len(), chosen).into_iter().zip(values).map(Into::into).collect())
    }

    /// Unranks a list of `(key, value)` tuples, whose keys may be in any order.
    fn listed(
        &self,
        keys: &BigUint,
        values: Option<&BigUint>,
        lengths: Lengths,
        rank: BigUint,
    ) -> Option<Entries> {
        let base = values.map(|values| keys * values);
        let (length, rank) = self.length(base.as_ref(), lengths, rank)?;
        let ranks =
            base.map_or_else(|| untuple(rank.clone(), length), |base| digits(&rank, &base, length));
        let entry = |rank: BigUint| {
            values.map_or_else(|| [&rank % keys, &rank / keys], |v| [&rank / v, &rank % v])
        };
        Some(ranks.into_iter().map(entry).collect())
    }

    /// Counts the sets of `keys` keys of the rule `key` in which every key has a size below `end`,
    /// and the sizes add up to `size`.
    fn sets(&mut self, key: usize, keys: usize, size: usize, end: usize) -> BigUint {
        if keys == 0 || end == 0 {
            return u8::from(keys == 0 && size == 0).into();
        }
        if let Some(known) = self.sets.get(&[key, keys, size, end]) {
            return known.clone();
        }
        let sets: BigUint =
            (0..=keys).map(|taken| self.sets_with(key, (keys, size), end - 1, taken)).sum();
        self.sets.insert([key, keys, size, end], sets.clone());
        sets
    }

    /// Counts the sets of `keys` keys with total size `size` in which exactly `taken` keys have the
    /// size `each`, and no key is larger.
    fn sets_with(
        &mut self,
        key: usize,
        (keys, size): (usize, usize),
        each: usize,
        taken: usize,
    ) -> BigUint {
        let Some(left) = size.checked_sub(taken * each) else { return BigUint::ZERO };
        choose(&self.ways(&[key], each), taken) * self.sets(key, keys - taken, left, each)
    }

    /// Divides the maps of one size into classes, in rank order. Returns, for each class, the
    /// number of keys, the total size of the keys, and the number of maps in the class.
    pub(super) fn kinds_of_maps(
        &mut self,
        [key, value]: [usize; 2],
        (least, most): Lengths,
        size: usize,
    ) -> Vec<(usize, usize, BigUint)> {
        let mut kinds = Vec::new();
        for keys in least..=size.min(most.unwrap_or(size)) {
            for key_size in 0..=size - keys {
                let values = self.ways(&vec![value; keys], size - keys - key_size);
                kinds.push((keys, key_size, self.sets(key, keys, key_size, key_size + 1) * values));
            }
        }
        kinds
    }

    /// Appends the map at `rank` among the maps of this size to the tape, the flat list of tokens
    /// that encodes a value.
    pub(super) fn write_sized_map(
        &mut self,
        [key, value]: [usize; 2],
        lengths: Lengths,
        size: usize,
        mut rank: BigUint,
    ) {
        let mut kinds = self.kinds_of_maps([key, value], lengths, size).into_iter();
        let mut left = loop {
            let (keys, key_size, count) = kinds.next().expect("the rank is in range");
            if rank < count {
                break (keys, key_size);
            }
            rank -= count;
        };
        let (values, mut keys) = (vec![value; left.0], Vec::new());
        let tuples = self.ways(&values, size - left.0 - left.1);
        let (mut rest, mut rank) = ((size - left.0 - left.1, &rank % &tuples), rank / tuples);
        for each in (0..=left.1).rev() {
            let mut taken = 0;
            while rank >= self.sets_with(key, left, each, taken) {
                rank -= self.sets_with(key, left, each, taken);
                taken += 1;
            }
            left = (left.0 - taken, left.1 - taken * each);
            let smaller = self.sets(key, left.0, left.1, each);
            let chosen = subset(&self.ways(&[key], each), taken, &rank / &smaller);
            keys.splice(0..0, chosen.into_iter().map(|rank| (each, rank)));
            rank %= smaller;
        }
        self.tape.push(keys.len() as u64);
        for (i, (key_size, key_rank)) in keys.into_iter().enumerate() {
            let head;
            [head, rest] = self.split(&values[i..], rest.0, rest.1);
            self.write_sized(key, key_size, key_rank);
            self.write_sized(value, head.0, head.1);
        }
    }
}
