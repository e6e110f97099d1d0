//! The naive model of the numbering of Rust types, as `#[derive(Ranked)]` and schemas use it. It
//! counts and unranks in both of the orders that `docs/type-orders.md` defines: the *plain order*,
//! and the *order by size*, which lists all values of size 0, then all of size 1, and so on.
//!
//! A type is described by a list of [`Rule`]s that refer to each other by index, called `id`, so
//! types can be recursive. Rule 0 is the whole type. Wherever a count is an `Option`, `None` means
//! infinite.
//!
//! A value is returned as a *tape*, the flat list of tokens that encodes it in pre-order. An enum
//! writes the index of its variant, and a list or a map writes its length. A leaf writes the number
//! of limbs (64-bit digits) in its rank, and then those limbs.

mod maps;

use super::pairing::to_concat;
use super::small;
use maps::{choose, power};
use num_bigint::BigUint;
use std::{cell::Cell, collections::HashMap};

/// The minimum length of a list or a map, and its maximum length if it has one.
pub type Lengths = (usize, Option<usize>);

/// The model skips a type with a map that can have more entries than this. It makes an exception
/// for a map with infinitely many possible keys, or with at least 2^32 and no maximum length.
const MOST_KEYS: usize = 40;
/// The model skips a type whose count has more bits than this.
const MOST_BITS: u64 = 1 << 15;

/// The shape of one type. A `usize` is the index of another rule, unless stated otherwise.
#[derive(Clone, Debug)]
pub enum Rule {
    /// A leaf with this many values, each of size 0.
    Range(BigUint),
    /// An unsigned integer with this many values, or infinitely many. Its size is its bit length.
    Unsigned(Option<BigUint>),
    /// A signed integer with this many values. Half of them, rounded up, are negative.
    Signed(BigUint),
    /// A struct with these fields.
    Product(Vec<usize>),
    /// An array: the rule of its elements, and then its length.
    Array(usize, usize),
    /// An enum, given as the fields of each variant.
    Enum(Vec<Vec<usize>>),
    /// A type whose plain order is reversed if it is finite, as by `Reverse`.
    Reversed(usize),
    /// A list: the rule of its elements, and its allowed lengths.
    List(usize, Lengths),
    /// A map: the rules of its keys and of its values, and its allowed numbers of entries.
    Map([usize; 2], Lengths),
}

/// The model of one type, with its memo tables.
#[derive(Debug)]
pub struct Types {
    rules: Vec<Rule>,
    /// The number of values of each rule.
    counts: Vec<Option<BigUint>>,
    /// The memo table of `ways`.
    sized: HashMap<(Vec<usize>, usize), BigUint>,
    /// The memo table of the method `sets`.
    sets: HashMap<[usize; 4], BigUint>,
    /// The memo table of `tail`.
    tails: HashMap<(usize, Lengths), usize>,
    /// Whether counting exceeded `MOST_KEYS` or `MOST_BITS`.
    is_too_large: Cell<bool>,
    /// The value that is being written.
    tape: Vec<u64>,
    /// The number of nodes that the value being written in the plain order may still have.
    fuel: usize,
}

impl Types {
    /// Creates the model, or returns `None` if the type is so large that the model would be too
    /// slow. The rules must not be [circular](is_circular).
    pub fn new(rules: &[Rule]) -> Option<Self> {
        let (counts, sized, sets, tails, is_too_large, tape) = Default::default();
        let mut types =
            Self { rules: rules.into(), counts, sized, sets, tails, is_too_large, tape, fuel: 0 };
        types.counts = (0..rules.len()).map(|id| types.count_within(id, &[])).collect();
        (!types.is_too_large.get()).then_some(types)
    }

    /// Returns the number of values, or `None` if there are infinitely many.
    pub fn count(&self) -> Option<BigUint> {
        self.counts[0].clone()
    }

    /// Returns the tape of the value at `rank` in the plain order, or `None` if that value has more
    /// than `nodes` nodes. The rank must be in range.
    pub fn plain(&mut self, rank: &BigUint, nodes: usize) -> Option<Vec<u64>> {
        (self.tape, self.fuel) = (Vec::new(), nodes);
        self.write(0, rank.clone()).map(|()| self.tape.clone())
    }

    /// Returns the number of values of this size.
    pub fn count_of_size(&mut self, size: usize) -> BigUint {
        self.ways(&[0], size)
    }

    /// Returns the tape of the value at `rank` among the values of this size. The rank must be in
    /// range.
    pub fn of_size(&mut self, size: usize, rank: &BigUint) -> Vec<u64> {
        self.tape.clear();
        self.write_sized(0, size, rank.clone());
        self.tape.clone()
    }

    /// Returns the least depth to which enums are nested in any value of the tuple `fields`, or
    /// `None` if the tuple has no values.
    ///
    /// `open` holds the rules that are being expanded. The search does not enter them again,
    /// because a shallowest value never contains a value of its own type.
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

    /// Counts the values of rule `id`. `open` holds the rules that are being expanded, so meeting
    /// one of them again means that the type is recursive and infinite.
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

    /// Counts the values of the tuple `fields`.
    fn count_of(&self, fields: &[usize]) -> Option<BigUint> {
        let counts = fields.iter().map(|&field| self.counts[field].clone());
        if self.depth(fields, &[]).is_none() { Some(BigUint::ZERO) } else { counts.product() }
    }

    fn write_leaf(&mut self, rank: &BigUint) {
        let limbs = if *rank == BigUint::ZERO { vec![0] } else { rank.to_u64_digits() };
        self.tape.push(limbs.len() as u64);
        self.tape.extend(limbs);
    }

    /// Appends the value of rule `id` at `rank` in the plain order. Returns `None` if the fuel runs
    /// out.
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
        // The finite fields are the low digits of the rank, in mixed radix. The quotient that
        // remains is split among the infinite fields.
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

    /// Splits the rank of a list into its length and its rank among the lists of that length.
    /// `count` is the number of possible elements. Returns `None` if the length exceeds the fuel.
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

    /// Returns the rule for a list without its first element, and adds that rule if it is missing.
    /// Returns `None` if the list must be empty.
    fn tail(&mut self, element: usize, (least, most): Lengths) -> Option<usize> {
        (most != Some(0)).then_some(())?;
        let lengths = (least.saturating_sub(1), most.map(|most| most - 1));
        Some(*self.tails.entry((element, lengths)).or_insert_with(|| {
            self.rules.push(Rule::List(element, lengths));
            self.rules.len() - 1
        }))
    }

    /// Splits the plain rank of an enum into a variant and the rank within that variant.
    ///
    /// A finite enum lists all the values of one variant before the next. In an infinite enum the
    /// variants take turns: round `r` holds value `r` of each variant that has such a value, and
    /// the variant with the shallowest value goes first.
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
        // The number of values in all the rounds before `round`.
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

    /// Counts the values of the tuple `fields` whose sizes add up to `size`.
    fn ways(&mut self, fields: &[usize], size: usize) -> BigUint {
        if let Some(known) = self.sized.get(&(fields.into(), size)) {
            return known.clone();
        }
        // The number of naturals whose bit length is less than `size`.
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

    /// Splits a rank among the tuples of total size `size`. Returns the size and the rank of the
    /// first field, and then the size and the rank of the tuple of the remaining fields.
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

    /// Appends the value of rule `id` at `rank` among its values of this size.
    fn write_sized(&mut self, id: usize, mut size: usize, mut rank: BigUint) {
        let key = &rank + ((BigUint::ONE << size) >> 1u8);
        let fields = match self.rules[id].clone() {
            Rule::Range(_) | Rule::Unsigned(_) => return self.write_leaf(&key),
            Rule::Signed(count) => {
                // Zigzag order: outwards from the middle of the range, alternating between the
                // sides.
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

/// Returns whether some map must have at least two entries while its key type contains that same
/// map. The libraries refuse such a type.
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

/// Splits the rank of a non-empty list of an infinite type into its length and the rank of the
/// tuple of its elements. This inverts `lengthened` of `docs/type-orders.md`.
fn length_of_endless((least, most): Lengths, rank: BigUint) -> (usize, BigUint) {
    let (mut length, mut number) = (least.max(1), rank + u8::from(least > 0));
    while Some(length) != most && !number.bit(0) {
        (length, number) = (length + 1, number / 2u8);
    }
    (length, if Some(length) == most { number - 1u8 } else { number / 2u8 })
}

/// Splits one rank into `length` ranks, by applying the inverse of the pairing function `concat`
/// recursively to each half.
fn untuple(rank: BigUint, length: usize) -> Vec<BigUint> {
    if length <= 1 {
        return vec![rank; length];
    }
    let [first, rest] = to_concat(&rank);
    [untuple(first, length / 2), untuple(rest, length - length / 2)].concat()
}
