//! Implements the arithmetic of giant numbers.
//!
//! A [`Number`] is either *plain* (an ordinary big integer) or a list of *places*, the bit
//! positions at which its binary digits flip. For example, `0b11100` has the places 2 and 5, so
//! each pair of places bounds a run of ones. Places are themselves `Number`s, so a number can be a
//! tall tower of exponents.
//!
//! A sum merges two lists of places. The merge needs only to compare places and to find their
//! successors (`place + 1`). Both operations are loops with memo tables, so nothing recurses on the
//! height of a tower. Shifts, products and powers are built from sums.

use super::number::{Flips, Number};
use super::order::Comparer;
use crate::hashing::InputHasher;
use alloc::borrow::Cow;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::cmp::Ordering;
use hashbrown::HashMap;
use hf_bits::internal::size::Rough;
use hf_bits::internal::{limbs, memory, negative};
use hf_bits::{Limit, Limits, Nat, Natural, Result};

/// The state of one public call on giant numbers: its limits, its work so far and its memo tables.
pub struct Calculation<'a, const BITS: u64> {
    pub(super) limits: &'a Limits,
    /// The work so far, which counts toward `Limit::Nodes`: one for each 64-bit word created, and
    /// one for each place compared.
    words: u64,
    /// The memo tables. They are allocated on first use, because plain numbers do not need them,
    /// and allocating them would double the cost of adding two plain numbers.
    memory: Option<Box<Memory<BITS>>>,
}

#[derive(Default)]
struct Memory<const BITS: u64> {
    /// Maps the address of a number to `[number, number + 1]`. The entry holds the number itself so
    /// that the address cannot be freed and reused.
    successors: HashMap<*const Flips<BITS>, [Number<BITS>; 2]>,
    comparer: Comparer<BITS>,
}

#[expect(clippy::missing_errors_doc, reason = "they are those of `Giant`")]
impl<'a, const BITS: u64> Calculation<'a, BITS> {
    /// Starts a calculation under these limits.
    #[inline]
    #[must_use]
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, words: 0, memory: None }
    }

    fn memory(&mut self) -> &mut Memory<BITS> {
        self.memory.get_or_insert_default()
    }

    /// Adds to the work so far, and fails if the total exceeds `Limit::Nodes`.
    #[inline]
    pub(super) fn spend(&mut self, words: u64) -> Result<()> {
        self.words = self.words.saturating_add(words);
        self.limits.check(Limit::Nodes, self.words)
    }

    /// Fails early if creating this many places, at four words each, would exceed `Limit::Nodes`.
    pub(super) fn foresee(&self, places: u64) -> Result<()> {
        self.limits.check(Limit::Nodes, self.words.saturating_add(places.saturating_mul(4)))
    }

    /// Charges a big integer against the limits, and converts it to a `Number`.
    #[inline]
    pub(super) fn plain(&mut self, number: Nat) -> Result<Number<BITS>> {
        self.limits.check(Limit::Bits, number.bit_length())?;
        self.spend(number.bit_length() / 64).map(|()| Number::new(number))
    }

    /// Returns the places of `number`. A plain number's places are charged against the limits,
    /// because they have to be created.
    pub(super) fn places<'n>(
        &mut self,
        number: &'n Number<BITS>,
    ) -> Result<Cow<'n, [Number<BITS>]>> {
        if let Number::Plain(_) = number {
            self.spend(4 * number.place_count())?;
        }
        Ok(number.places())
    }

    /// Appends `place`, which must not be below the last of `places`. If the two are equal, the
    /// last is removed instead, because two flips at one position cancel.
    pub(super) fn flip(
        &mut self,
        places: &mut Vec<Number<BITS>>,
        place: Number<BITS>,
    ) -> Result<()> {
        let is_twice =
            places.pop_if(|last| self.memory().comparer.are_equal(last, &place)).is_some();
        let compared = core::mem::take(&mut self.memory().comparer.steps);
        self.spend(place.words() + compared)?;
        if is_twice { Ok(()) } else { memory::push(places, place) }
    }

    pub(super) fn order(&mut self, a: &Number<BITS>, b: &Number<BITS>) -> Result<Ordering> {
        let order = self.memory().comparer.order(a, b);
        let compared = core::mem::take(&mut self.memory().comparer.steps);
        self.spend(compared).map(|()| order)
    }

    pub(super) fn of_places(&mut self, places: Vec<Number<BITS>>) -> Result<Number<BITS>> {
        Number::of_places(places).and_then(|number| self.spend(number.words()).map(|()| number))
    }

    /// Returns `number + 1`.
    ///
    /// An even number only gains a 1 at bit 0. An odd number ends in a run of ones from bit 0 up to
    /// some place `p`, and adding 1 replaces that run with a single 1 at `p`. That bit has the
    /// places `p` and `p + 1`, so the successor of `p` is needed first. The first loop descends
    /// through such odd numbers, and the second builds their successors on the way back up.
    pub(super) fn next(&mut self, number: &Number<BITS>) -> Result<Number<BITS>> {
        let (mut odd, mut lowest) = (Vec::new(), number);
        let mut next = loop {
            let flips = match lowest {
                Number::Plain(plain) => break self.plain(plain + 1)?,
                Number::Flips(flips) => flips,
            };
            if let Some([_, known]) = self.memory().successors.get(&Arc::as_ptr(flips)) {
                break known.clone();
            } else if !flips.places[0].is_zero() {
                break self.joined([0, 1].map(Number::word), &flips.places)?;
            }
            memory::push(&mut odd, flips)?;
            lowest = &flips.places[1];
        };
        for flips in odd.into_iter().rev() {
            next = self.joined([flips.places[1].clone(), next], &flips.places[2..])?;
            self.memory()
                .successors
                .insert(Arc::as_ptr(flips), [Number::Flips(Arc::clone(flips)), next.clone()]);
        }
        Ok(next)
    }

    /// Returns the number whose places are `low` followed by `high`, after equal neighbours cancel.
    fn joined(&mut self, low: [Number<BITS>; 2], high: &[Number<BITS>]) -> Result<Number<BITS>> {
        let mut places = Vec::new();
        low.into_iter()
            .chain(high.iter().cloned())
            .try_for_each(|it| self.flip(&mut places, it))?;
        self.of_places(places)
    }

    /// `a + b`.
    #[inline]
    pub fn add(&mut self, a: &Number<BITS>, b: &Number<BITS>) -> Result<Number<BITS>> {
        match (a, b) {
            (Number::Plain(a), Number::Plain(b)) => self.plain(a + b),
            _ => self.merged(a, b, false),
        }
    }

    /// `a − b`.
    #[inline]
    pub fn subtract(&mut self, a: &Number<BITS>, b: &Number<BITS>) -> Result<Number<BITS>> {
        match (a, b) {
            (Number::Plain(a), Number::Plain(b)) => self.plain(a.try_sub(b)?),
            _ => self.merged(a, b, true),
        }
    }

    /// Adds or subtracts by merging the two lists of places.
    ///
    /// Between two consecutive places, the bits of both operands are constant. The carry is
    /// therefore constant from the second bit of that stretch on, so the result can flip only at
    /// the place itself and at its successor.
    fn merged(
        &mut self,
        a: &Number<BITS>,
        b: &Number<BITS>,
        subtracts: bool,
    ) -> Result<Number<BITS>> {
        if b.is_zero() {
            return Ok(a.clone());
        }
        let (a, b) = (self.places(a)?, self.places(b)?);
        let (mut i, mut j, mut carry, mut places) = (0, 0, false, Vec::new());
        while i < a.len() || j < b.len() {
            let order = match (a.get(i), b.get(j)) {
                (Some(a), Some(b)) => self.order(a, b)?,
                (a, b) => a.is_none().cmp(&b.is_none()),
            };
            let place = if order.is_le() { &a[i] } else { &b[j] };
            (i, j) = (i + usize::from(order.is_le()), j + usize::from(order.is_ge()));
            // `ours` and `theirs` are the bits of `a` and `b` from this place on, and `first` is
            // the bit of the result at this place.
            let (ours, theirs) = (i % 2 == 1, j % 2 == 1);
            let first = ours ^ theirs ^ carry;
            carry = if (ours != subtracts) == theirs { theirs } else { carry };
            if first != (places.len() % 2 == 1) {
                self.flip(&mut places, place.clone())?;
            }
            if first != ours ^ theirs ^ carry {
                let next = self.next(place)?;
                self.flip(&mut places, next)?;
            }
        }
        if carry {
            return Err(negative());
        }
        self.of_places(places)
    }

    /// Adds up `terms` by divide and conquer, because adding them one by one would take quadratic
    /// time.
    pub(super) fn sum(&mut self, terms: &[Number<BITS>]) -> Result<Number<BITS>> {
        match terms {
            [] => Ok(Number::word(0)),
            [only] => Ok(only.clone()),
            _ => {
                let (first, second) = terms.split_at(terms.len() / 2);
                let (first, second) = (self.sum(first)?, self.sum(second)?);
                self.add(&first, &second)
            }
        }
    }

    /// `2^exponent`.
    pub fn power_of_two(&mut self, exponent: &Number<BITS>) -> Result<Number<BITS>> {
        let next = self.next(exponent)?;
        self.joined([exponent.clone(), next], &[])
    }

    /// `number · 2^bits`.
    pub fn shift_left(
        &mut self,
        number: &Number<BITS>,
        bits: &Number<BITS>,
    ) -> Result<Number<BITS>> {
        if let (Number::Plain(plain), Some(bits)) = (number, bits.to_word())
            && let Some(all) = plain.bit_length().checked_add(bits)
            && (all <= BITS || Number::<BITS>::is_dense(all, number.place_count()))
        {
            self.limits.check(Limit::Bits, all)?;
            return self.plain(plain.try_shl(bits)?);
        }
        let mut places = Vec::new();
        for place in self.places(number)?.iter() {
            let moved = self.add(place, bits)?;
            self.flip(&mut places, moved)?;
        }
        self.of_places(places)
    }

    /// `number / 2^bits`, rounded down.
    pub fn shift_right(
        &mut self,
        number: &Number<BITS>,
        bits: &Number<BITS>,
    ) -> Result<Number<BITS>> {
        if let Number::Plain(plain) = number {
            return self.plain(
                plain.shift_right(bits.to_word().unwrap_or(u64::MAX).min(plain.bit_length())),
            );
        }
        let mut places = Vec::new();
        for place in self.places(number)?.iter() {
            let place = if self.order(place, bits)?.is_lt() { bits } else { place };
            let moved = self.subtract(place, bits)?;
            self.flip(&mut places, moved)?;
        }
        self.of_places(places)
    }

    /// `a · b`.
    #[inline]
    pub fn multiply(&mut self, a: &Number<BITS>, b: &Number<BITS>) -> Result<Number<BITS>> {
        match (a, b) {
            (Number::Plain(a), Number::Plain(b)) => {
                self.limits
                    .check(Limit::Bits, (a.bit_length() + b.bit_length()).saturating_sub(1))?;
                self.plain(a.try_mul(b)?)
            }
            _ => self.multiply_sparse(a, b),
        }
    }

    /// Multiplies two numbers of which at least one is not plain.
    ///
    /// If the product may be dense and is within the limit on bits, both operands are written out
    /// as big integers. Otherwise each run of ones `2^high − 2^low` in the operand with fewer
    /// places contributes the term `(many << high) − (many << low)`, where `many` is the other
    /// operand.
    fn multiply_sparse(&mut self, a: &Number<BITS>, b: &Number<BITS>) -> Result<Number<BITS>> {
        let (ours, theirs) = (a.place_count(), b.place_count());
        let bits = a
            .bit_length()
            .to_word()
            .zip(b.bit_length().to_word())
            .and_then(|(a, b)| a.checked_add(b));
        let places = ours.saturating_mul(theirs);
        if bits.is_some_and(|bits| {
            Number::<BITS>::is_dense(bits, places) && bits <= self.limits.get(Limit::Bits)
        }) {
            return self
                .plain(a.to_natural::<Nat>(self.limits)?.try_mul(&b.to_natural(self.limits)?)?);
        }
        self.foresee(places)?;
        let ((few, many), mut terms) = (if ours <= theirs { (a, b) } else { (b, a) }, Vec::new());
        for run in self.places(few)?.chunks(2) {
            let low = self.shift_left(many, &run[0])?;
            let term = if self.next(&run[0])? == run[1] {
                low
            } else {
                self.shift_left(many, &run[1]).and_then(|high| self.subtract(&high, &low))?
            };
            memory::push(&mut terms, term)?;
        }
        self.sum(&terms)
    }

    /// `base^exponent`.
    pub fn power(&mut self, base: &Number<BITS>, exponent: &Number<BITS>) -> Result<Number<BITS>> {
        let Some(twos) = base.trailing_zeros() else {
            return Ok(Number::word(exponent.is_zero().into()));
        };
        // With `base = odd · 2^t`, the result is `odd^exponent` shifted left by `t · exponent`.
        let (odd, twos) = (self.shift_right(base, &twos)?, self.multiply(&twos, exponent)?);
        if odd.to_word() == Some(1) {
            return self.power_of_two(&twos);
        }
        // Each factor of `odd` adds at least one bit, so the exponent must be within the limit on
        // bits.
        let exponent = exponent.amount(Limit::Bits, self.limits)?;
        let mut power = Number::word(1);
        if let Number::Plain(odd) = &odd {
            self.limits.check(Limit::Bits, Rough::of(odd).pow(exponent).bits())?;
            power = self.plain(limbs::power(odd, exponent)?)?;
        } else {
            for bit in (0..exponent.bit_length()).rev() {
                power = self.multiply(&power, &power)?;
                if exponent >> bit & 1 == 1 {
                    power = self.multiply(&power, &odd)?;
                }
            }
        }
        self.shift_left(&power, &twos)
    }

    /// Folds over `root` and the numbers nested in it, in post-order and with an explicit stack.
    ///
    /// `split` returns a number's own data and its parts, which are numbers too. `join` receives
    /// that data and the results for the parts, and returns the result for the number. Each
    /// distinct number is split and joined only once.
    pub(super) fn bottom_up<Own, Made: Copy>(
        &mut self,
        root: &Number<BITS>,
        mut split: impl FnMut(&mut Self, &Number<BITS>) -> Result<(Own, Vec<Number<BITS>>)>,
        mut join: impl FnMut(Own, &[Made]) -> Result<Made>,
    ) -> Result<Made> {
        let mut known = HashMap::with_hasher(InputHasher::default());
        let (mut open, mut made) = (vec![(root.clone(), split(self, root)?, 0)], Vec::new());
        while let Some((_, (_, parts), first)) = open.last() {
            if let Some(part) = parts.get(made.len() - first) {
                if let Some(&known) = known.get(part) {
                    memory::push(&mut made, known)?;
                } else {
                    self.spend(2 * part.words())?;
                    let frame = (part.clone(), split(self, part)?, made.len());
                    memory::push(&mut open, frame)?;
                }
            } else if let Some((number, (own, _), first)) = open.pop() {
                let whole = join(own, &made[first..])?;
                made.truncate(first);
                made.push(whole);
                known.insert(number, whole);
            }
        }
        Ok(made[0])
    }
}
