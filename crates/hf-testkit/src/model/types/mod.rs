//! A user's own types, as a list of rules that name each other by their places. A value is its tape:
//! the variants, the lengths of lists and maps and the ranks of leaves, parents first.

mod maps;

use super::pairing::to_concat;
use super::small;
use maps::{choose, power};
use num_bigint::BigUint;
use std::{cell::Cell, collections::HashMap};

/// The fewest, and the most if there is a bound.
pub type Lengths = (usize, Option<usize>);

/// The model declines a type with more keys, unless they are wide, or with a longer count.
const MOST_KEYS: usize = 40;
const MOST_BITS: u64 = 1 << 15;

/// One type.
#[derive(Clone, Debug)]
pub enum Rule {
    /// So many values, each of size 0.
    Range(BigUint),
    /// So many values, or endlessly many, each as large as its bits.
    Unsigned(Option<BigUint>),
    /// So many integers, of which half are negative, or one more.
    Signed(BigUint),
    /// A struct.
    Product(Vec<usize>),
    /// So many of one type.
    Array(usize, usize),
    /// The fields of each variant.
    Enum(Vec<Vec<usize>>),
    /// One type, backwards.
    Reversed(usize),
    /// Some number of one type.
    List(usize, Lengths),
    /// Some number of keys, each with a value.
    Map([usize; 2], Lengths),
}

/// The rules, of which the first is the whole type.
#[derive(Debug)]
pub struct Types {
    rules: Vec<Rule>,
    counts: Vec<Option<BigUint>>,
    sized: HashMap<(Vec<usize>, usize), BigUint>,
    sets: HashMap<[usize; 4], BigUint>,
    /// The rule for the tail of each list.
    tails: HashMap<(usize, Lengths), usize>,
    is_too_large: Cell<bool>,
    tape: Vec<u64>,
    /// The steps that one value may still take.
    fuel: usize,
}

impl Types {
    /// The model of these rules, unless it would be too slow. None of them is [circular](is_circular).
    pub fn new(rules: &[Rule]) -> Option<Self> {
        let (counts, sized, sets, tails, is_too_large, tape) = Default::default();
        let mut types =
            Self { rules: rules.into(), counts, sized, sets, tails, is_too_large, tape, fuel: 0 };
        types.counts = (0..rules.len()).map(|id| types.count_within(id, &[])).collect();
        (!types.is_too_large.get()).then_some(types)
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
                Rule::List(_, (least, Some(most))) | Rule::Map(_, (least, Some(most)))
                    if least > most =>
                {
                    None
                }
                Rule::Array(element, 1..)
                | Rule::Reversed(element)
                | Rule::List(element, (1.., _)) => self.depth(&[*element], &within),
                Rule::Map([key, _], (least @ 2.., _))
                    if self.count_within(*key, &[]).is_some_and(|keys| keys < (*least).into()) =>
                {
                    None
                }
                Rule::Map(entry, (1.., _)) => self.depth(entry, &within),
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
        let count = match &self.rules[id] {
            _ if open.contains(&id) => None,
            _ if self.depth(&[id], &[]).is_none() => Some(BigUint::ZERO),
            Rule::Range(count) | Rule::Signed(count) => Some(count.clone()),
            Rule::Unsigned(count) => count.clone(),
            Rule::Reversed(field) => product(&[*field]),
            Rule::Product(fields) => product(fields),
            Rule::Array(element, length) => product(&vec![*element; *length]),
            Rule::Enum(variants) => variants.iter().map(|fields| product(fields)).sum(),
            Rule::List(_, (_, Some(0))) | Rule::Map(_, (_, Some(0))) => Some(BigUint::ONE),
            Rule::List(element, _) if self.depth(&[*element], &[]).is_none() => Some(BigUint::ONE),
            Rule::Map(entry, _) if self.depth(entry, &[]).is_none() => Some(BigUint::ONE),
            Rule::List(element, (least, most)) => {
                let count = product(&[*element])?;
                Some((*least..=(*most)?).map(|length| power(&count, length)).sum())
            }
            Rule::Map([key, value], (least, most)) => {
                let keys = product(&[*key])?;
                let few = || (keys.bits() <= 32).then(|| small(&keys));
                let most = most.or_else(few)?;
                self.is_too_large.set(self.is_too_large.get() || most > MOST_KEYS);
                let values = product(&[*value])?;
                Some(
                    (*least..=most.min(MOST_KEYS))
                        .map(|n| choose(&keys, n) * power(&values, n))
                        .sum(),
                )
            }
        };
        if count.as_ref().is_some_and(|count| count.bits() > MOST_BITS) {
            self.is_too_large.set(true);
            return Some(BigUint::ONE);
        }
        count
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
            Rule::Reversed(field) => {
                rank = self.counts[field].as_ref().map_or(rank.clone(), |count| count - 1u8 - rank);
                vec![field]
            }
            Rule::List(element, lengths) => {
                let length;
                (length, rank) = self.length(self.counts[element].as_ref(), lengths, rank)?;
                self.tape.push(length as u64);
                vec![element; length]
            }
            Rule::Map([key, value], lengths) => {
                let entries = self.entries([key, value], lengths, rank)?;
                self.tape.push(entries.len() as u64);
                return entries.into_iter().try_for_each(|[key_rank, value_rank]| {
                    self.write(key, key_rank)?;
                    self.write(value, value_rank)
                });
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

    /// The length of a list whose element has this count, and its rank among those of that length.
    fn length(
        &self,
        count: Option<&BigUint>,
        lengths: Lengths,
        mut rank: BigUint,
    ) -> Option<(usize, BigUint)> {
        let mut length = lengths.0;
        if let Some(count) = count {
            let mut of_this_length = power(count, length);
            while rank >= of_this_length && length <= self.fuel {
                rank -= &of_this_length;
                (of_this_length, length) = (of_this_length * count, length + 1);
            }
        } else if length > 0 || rank != BigUint::ZERO {
            (length, rank) = length_of_endless(lengths, rank);
        }
        (length <= self.fuel).then_some((length, rank))
    }

    /// The rule for what follows the first element of a list. `None` if there can be no first.
    fn tail(&mut self, element: usize, (least, most): Lengths) -> Option<usize> {
        (most != Some(0)).then_some(())?;
        let lengths = (least.saturating_sub(1), most.map(|most| most - 1));
        Some(*self.tails.entry((element, lengths)).or_insert_with(|| {
            self.rules.push(Rule::List(element, lengths));
            self.rules.len() - 1
        }))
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
                Rule::Reversed(field) => self.ways(&[field], size),
                Rule::Map(entry, lengths) => {
                    self.kinds_of_maps(entry, lengths, size).into_iter().map(|kind| kind.2).sum()
                }
                Rule::Enum(_) | Rule::List(..) if size == 0 => {
                    u8::from(matches!(self.rules[id], Rule::List(_, (0, _)))).into()
                }
                Rule::Enum(variants) => {
                    variants.iter().map(|fields| self.ways(fields, size - 1)).sum()
                }
                Rule::List(element, lengths) => self
                    .tail(element, lengths)
                    .map_or(BigUint::ZERO, |tail| self.ways(&[element, tail], size - 1)),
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
            Rule::Signed(count) => {
                // Outwards from the middle, to each side in turn.
                let (middle, steps) = (&count / 2u8, (&key + 1u8) / 2u8);
                let is_below = key.bit(0) != count.bit(0);
                return self.write_leaf(&if is_below { middle - steps } else { middle + steps });
            }
            Rule::Reversed(field) => vec![field],
            Rule::Map(entry, lengths) => return self.write_sized_map(entry, lengths, size, rank),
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
            Rule::List(..) => {
                let (length, mut list) = (self.tape.len(), id);
                self.tape.push(0);
                while let (1.., &Rule::List(element, lengths)) = (size, &self.rules[list]) {
                    list = self.tail(element, lengths).expect("the rank is in range");
                    let head;
                    [head, (size, rank)] = self.split(&[element, list], size - 1, rank);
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

/// Whether a map needs two keys, which hold that map.
pub fn is_circular(rules: &[Rule]) -> bool {
    fn holds(rules: &[Rule], outer: usize, id: usize, steps: usize) -> bool {
        let children = match &rules[outer] {
            Rule::Product(fields) => fields.clone(),
            Rule::Enum(variants) => variants.concat(),
            Rule::Array(child, 1..) | Rule::Reversed(child) | Rule::List(child, _) => vec![*child],
            Rule::Map(entry, _) => entry.into(),
            _ => Vec::new(),
        };
        outer == id
            || steps > 0 && children.into_iter().any(|child| holds(rules, child, id, steps - 1))
    }

    let mut maps = rules.iter().enumerate();
    maps.any(|(id, rule)| matches!(rule, Rule::Map([key, _], (2.., _)) if holds(rules, *key, id, rules.len())))
}

/// The length, which is not zero, of a list of an infinite type, and the tuple of its elements.
fn length_of_endless((least, most): Lengths, rank: BigUint) -> (usize, BigUint) {
    let (mut length, mut number) = (least.max(1), rank + u8::from(least > 0));
    while Some(length) != most && !number.bit(0) {
        (length, number) = (length + 1, number / 2u8);
    }
    (length, if Some(length) == most { number - 1u8 } else { number / 2u8 })
}

fn untuple(rank: BigUint, length: usize) -> Vec<BigUint> {
    if length <= 1 {
        return vec![rank; length];
    }
    let [first, rest] = to_concat(&rank);
    [untuple(first, length / 2), untuple(rest, length - length / 2)].concat()
}
