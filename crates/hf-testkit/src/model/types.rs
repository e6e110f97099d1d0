//! A user's own types, as a list of rules that name each other by their places. A value is its tape:
//! the variants, the lengths of lists and the ranks of leaves, parents first.

use super::pairing::{to_concat, to_pepis};
use super::small;
use num_bigint::BigUint;
use std::collections::HashMap;

/// One type.
#[derive(Clone, Debug)]
pub enum Rule {
    /// So many values, each of size 0.
    Range(BigUint),
    /// So many values, or endlessly many, each as large as its bits.
    Unsigned(Option<BigUint>),
    /// An integer of so many bits.
    Signed(u8),
    /// A struct.
    Product(Vec<usize>),
    /// So many of one type.
    Array(usize, usize),
    /// The fields of each variant.
    Enum(Vec<Vec<usize>>),
    /// Any number of one type.
    List(usize),
}

/// The rules, of which the first is the whole type.
#[derive(Debug)]
pub struct Types {
    rules: Vec<Rule>,
    counts: Vec<Option<BigUint>>,
    sized: HashMap<(Vec<usize>, usize), BigUint>,
    tape: Vec<u64>,
    /// The steps that one value may still take.
    fuel: usize,
}

impl Types {
    /// The model of these rules.
    pub fn new(rules: &[Rule]) -> Self {
        let (counts, sized, tape) = Default::default();
        let mut types = Self { rules: rules.into(), counts, sized, tape, fuel: 0 };
        types.counts = (0..rules.len()).map(|id| types.count_within(id, &[])).collect();
        types
    }

    /// `None` is infinite.
    pub fn count(&self) -> Option<BigUint> {
        self.counts[0].clone()
    }

    /// The value of a rank that is in range. `None` if it has over `nodes` nodes.
    pub fn plain(&mut self, rank: &BigUint, nodes: usize) -> Option<Vec<u64>> {
        (self.tape, self.fuel) = (Vec::new(), nodes);
        self.write(0, rank.clone()).map(|()| self.tape.clone())
    }

    /// How many values have this size.
    pub fn count_of_size(&mut self, size: usize) -> BigUint {
        self.ways(&[0], size)
    }

    /// The value of a rank that is in range among those of one size.
    pub fn of_size(&mut self, size: usize, rank: &BigUint) -> Vec<u64> {
        self.tape.clear();
        self.write_sized(0, size, rank.clone());
        self.tape.clone()
    }

    /// The least nesting of enums. A shallowest value does not hold its own type, which is in `open`.
    fn depth(&self, fields: &[usize], open: &[usize]) -> Option<usize> {
        let of = |&id: &usize| {
            let within = [open, &[id]].concat();
            match &self.rules[id] {
                _ if open.contains(&id) => None,
                Rule::Range(count) | Rule::Unsigned(Some(count)) if *count == BigUint::ZERO => None,
                Rule::Product(fields) => self.depth(fields, &within),
                Rule::Array(element, 1..) => self.depth(&[*element], &within),
                Rule::Enum(variants) => {
                    variants.iter().filter_map(|v| Some(self.depth(v, &within)? + 1)).min()
                }
                _ => Some(0),
            }
        };
        fields.iter().map(of).try_fold(0, |most, depth| Some(depth?.max(most)))
    }

    fn count_within(&self, id: usize, open: &[usize]) -> Option<BigUint> {
        let product = |fields: &[usize]| match self.depth(fields, &[]) {
            Some(_) => fields
                .iter()
                .map(|&field| self.count_within(field, &[open, &[id]].concat()))
                .product(),
            None => Some(BigUint::ZERO),
        };
        match &self.rules[id] {
            _ if open.contains(&id) => None,
            Rule::Range(count) => Some(count.clone()),
            Rule::Unsigned(count) => count.clone(),
            Rule::Signed(bits) => Some(BigUint::ONE << bits),
            Rule::Product(fields) => product(fields),
            Rule::Array(element, length) => product(&vec![*element; *length]),
            Rule::Enum(variants) => variants.iter().map(|fields| product(fields)).sum(),
            Rule::List(element) => self.depth(&[*element], &[]).is_none().then_some(BigUint::ONE),
        }
    }

    fn count_of(&self, fields: &[usize]) -> Option<BigUint> {
        let counts = fields.iter().map(|&field| self.counts[field].clone());
        if self.depth(fields, &[]).is_none() { Some(BigUint::ZERO) } else { counts.product() }
    }

    fn write_leaf(&mut self, rank: &BigUint) {
        let limbs = if *rank == BigUint::ZERO { vec![0] } else { rank.to_u64_digits() };
        self.tape.push(limbs.len() as u64);
        self.tape.extend(limbs);
    }

    fn write(&mut self, id: usize, mut rank: BigUint) -> Option<()> {
        self.fuel = self.fuel.checked_sub(1)?;
        let fields = match self.rules[id].clone() {
            Rule::Range(_) | Rule::Unsigned(_) | Rule::Signed(_) => {
                self.write_leaf(&rank);
                return Some(());
            }
            Rule::Product(fields) => fields,
            Rule::Array(element, length) => vec![element; length],
            Rule::Enum(variants) => {
                let variant;
                (variant, rank) = self.choose(&variants, rank);
                self.tape.push(variant as u64);
                variants[variant].clone()
            }
            Rule::List(element) => {
                let mut length = 0;
                if let Some(count) = &self.counts[element] {
                    let mut of_this_length = BigUint::ONE;
                    while rank >= of_this_length && length <= self.fuel {
                        rank -= &of_this_length;
                        (of_this_length, length) = (of_this_length * count, length + 1);
                    }
                } else if rank != BigUint::ZERO {
                    let [shorter, tuple] = to_pepis(&(rank - 1u8));
                    (length, rank) = (small(&shorter) + 1, tuple);
                }
                self.tape.push(length as u64);
                vec![element; Some(length).filter(|&length| length <= self.fuel)?]
            }
        };
        let counts = Vec::from_iter(fields.iter().map(|&field| self.counts[field].clone()));
        let mut weight: BigUint = counts.iter().flatten().product();
        let mut infinite =
            untuple(&rank / &weight, counts.iter().filter(|c| c.is_none()).count()).into_iter();
        for (field, count) in fields.into_iter().zip(counts) {
            let part = if let Some(count) = count {
                weight /= &count;
                &rank / &weight % count
            } else {
                infinite.next()?
            };
            self.write(field, part)?;
        }
        Some(())
    }

    /// The variant, and the rank within it.
    fn choose(&self, variants: &[Vec<usize>], mut rank: BigUint) -> (usize, BigUint) {
        let counts = Vec::from_iter(variants.iter().map(|fields| self.count_of(fields)));
        if let Some(counts) = counts.iter().cloned().collect::<Option<Vec<_>>>() {
            let mut variant = 0;
            while rank >= counts[variant] {
                rank -= &counts[variant];
                variant += 1;
            }
            return (variant, rank);
        }
        let before = |round: &BigUint| -> BigUint {
            counts.iter().map(|count| count.as_ref().map_or(round, |count| count.min(round))).sum()
        };
        let mut round = BigUint::ZERO;
        for bit in (0..rank.bits()).rev() {
            round.set_bit(bit, true);
            round.set_bit(bit, before(&round) <= rank);
        }
        let depths = (0..variants.len()).filter_map(|i| Some((self.depth(&variants[i], &[])?, i)));
        let first = depths.min().expect("it has a value").1;
        let turns = [first].into_iter().chain((0..variants.len()).filter(|&i| i != first));
        let mut left = turns.filter(|&i| counts[i].as_ref().is_none_or(|count| *count > round));
        (left.nth(small(&(rank - before(&round)))).expect("a turn"), round)
    }

    /// The values of these fields whose sizes add up to `size`.
    fn ways(&mut self, fields: &[usize], size: usize) -> BigUint {
        if let Some(known) = self.sized.get(&(fields.into(), size)) {
            return known.clone();
        }
        let below = |size| (BigUint::ONE << size) >> 1u8;
        let bits = |count: Option<BigUint>| {
            let clamped =
                |keys: BigUint| count.clone().map_or(keys.clone(), |count| count.min(keys));
            clamped(below(size + 1)) - clamped(below(size))
        };
        let ways = match *fields {
            _ if self.depth(fields, &[]).is_none() => BigUint::ZERO,
            [] => u8::from(size == 0).into(),
            [id] => match self.rules[id].clone() {
                Rule::Range(count) => count * u8::from(size == 0),
                Rule::Unsigned(_) | Rule::Signed(_) => bits(self.counts[id].clone()),
                Rule::Product(fields) => self.ways(&fields, size),
                Rule::Array(element, length) => self.ways(&vec![element; length], size),
                Rule::Enum(_) | Rule::List(_) if size == 0 => {
                    u8::from(matches!(self.rules[id], Rule::List(_))).into()
                }
                Rule::Enum(variants) => {
                    variants.iter().map(|fields| self.ways(fields, size - 1)).sum()
                }
                Rule::List(element) => self.ways(&[element, id], size - 1),
            },
            _ => (0..=size)
                .map(|i| self.ways(&fields[..1], i) * self.ways(&fields[1..], size - i))
                .sum(),
        };
        self.sized.insert((fields.into(), size), ways.clone());
        ways
    }

    /// The size and the rank of the first field, and those of the rest.
    fn split(&mut self, fields: &[usize], size: usize, mut rank: BigUint) -> [(usize, BigUint); 2] {
        for first in 0..=size {
            let rest = self.ways(&fields[1..], size - first);
            let both = self.ways(&fields[..1], first) * &rest;
            if rank < both {
                return [(first, &rank / &rest), (size - first, rank % rest)];
            }
            rank -= both;
        }
        panic!("the rank is out of range")
    }

    fn write_sized(&mut self, id: usize, mut size: usize, mut rank: BigUint) {
        let key = &rank + ((BigUint::ONE << size) >> 1u8);
        let fields = match self.rules[id].clone() {
            Rule::Range(_) | Rule::Unsigned(_) => return self.write_leaf(&key),
            Rule::Signed(bits) => {
                let (zero, magnitude) = (BigUint::ONE << (bits - 1), (&key + 1u8) / 2u8);
                return self.write_leaf(&if key.bit(0) {
                    zero - magnitude
                } else {
                    zero + magnitude
                });
            }
            Rule::Product(fields) => fields,
            Rule::Array(element, length) => vec![element; length],
            Rule::Enum(variants) => {
                let mut variant = 0;
                size -= 1;
                while rank >= self.ways(&variants[variant], size) {
                    rank -= self.ways(&variants[variant], size);
                    variant += 1;
                }
                self.tape.push(variant as u64);
                variants[variant].clone()
            }
            Rule::List(element) => {
                let length = self.tape.len();
                self.tape.push(0);
                while size > 0 {
                    let head;
                    [head, (size, rank)] = self.split(&[element, id], size - 1, rank);
                    self.write_sized(element, head.0, head.1);
                    self.tape[length] += 1;
                }
                return;
            }
        };
        for i in 0..fields.len() {
            let head;
            [head, (size, rank)] = self.split(&fields[i..], size, rank);
            self.write_sized(fields[i], head.0, head.1);
        }
    }
}

fn untuple(rank: BigUint, length: usize) -> Vec<BigUint> {
    if length <= 1 {
        return vec![rank; length];
    }
    let [first, rest] = to_concat(&rank);
    [untuple(first, length / 2), untuple(rest, length - length / 2)].concat()
}
