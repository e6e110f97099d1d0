//! Remainders. A number is a sum of powers of two, and those repeat with a period that divides φ of the odd
//! part of the modulus. So a place counts only by its own remainder, and each level down halves the modulus.

use super::calculation::Calculation;
use super::number::{Flips, Number};
use super::totient::{power_modulo, totient};
use alloc::{sync::Arc, vec::Vec};
use hashbrown::HashMap;
use hf_bits::internal::division_by_zero;
use hf_bits::{Fault, Limit, Nat, Natural, Result};

const TOO_TALL: &str =
    "a number this large has a remainder only by one below 2^64, or by a power of two";

impl<const BITS: u64> Calculation<'_, BITS> {
    /// `number % modulus`.
    ///
    /// # Errors
    /// Those of `Giant`.
    pub fn remainder(
        &mut self,
        number: &Number<BITS>,
        modulus: &Number<BITS>,
    ) -> Result<Number<BITS>> {
        let flips = match (number, modulus) {
            (Number::Plain(a), Number::Plain(b)) => return self.plain(a.try_div_rem(b)?.1),
            (Number::Flips(flips), _) if number >= modulus => flips,
            _ if number < modulus => return Ok(number.clone()),
            _ => return self.written_remainder(number, modulus),
        };
        if let Some(twos) = modulus.trailing_zeros()
            && self.power_of_two(&twos)? == *modulus
        {
            let mut places = Vec::new();
            for place in &flips.places {
                let cut = if self.order(place, &twos)?.is_lt() { place } else { &twos };
                self.flip(&mut places, cut.clone())?;
            }
            return self.of_places(places);
        }
        match modulus.to_word() {
            Some(0) => Err(division_by_zero()),
            Some(word) => Ok(Number::word(Words::default().remainder(number, word))),
            None if number == modulus => Ok(Number::word(0)),
            None if number.bit_length().bit_length().to_word().is_none()
                || modulus.bit_length().to_word().is_none() =>
            {
                Err(Fault::Other(TOO_TALL).into())
            }
            None if number.bit_length().amount(Limit::Bits, self.limits).is_ok() => {
                self.written_remainder(number, modulus)
            }
            None => self.wide_remainder(flips, &modulus.to_natural(self.limits)?),
        }
    }

    fn written_remainder(
        &mut self,
        number: &Number<BITS>,
        modulus: &Number<BITS>,
    ) -> Result<Number<BITS>> {
        let (number, modulus): (Nat, Nat) =
            (number.to_natural(self.limits)?, modulus.to_natural(self.limits)?);
        self.plain(number.try_div_rem(&modulus)?.1)
    }

    /// Nothing can factor such a modulus, so each place has to be written.
    fn wide_remainder(&mut self, flips: &Flips<BITS>, modulus: &Nat) -> Result<Number<BITS>> {
        let mut sum = Nat::default();
        for place in &flips.places {
            let (exponent, mut power): (Nat, _) = (place.to_natural(self.limits)?, Nat::from(1u8));
            self.spend(exponent.bit_length().saturating_mul(modulus.bit_length() / 8))?;
            for bit in (0..exponent.bit_length()).rev() {
                let is_set = exponent.with_limbs(|limbs| hf_bits::internal::limbs::bit(limbs, bit));
                power = power.try_mul(&power)?.try_shl(is_set.into())?.try_div_rem(modulus)?.1;
            }
            // The signs alternate, and the last is a plus.
            sum = (power + modulus).try_sub(&sum)?.try_div_rem(modulus)?.1;
        }
        self.plain(sum)
    }
}

/// What is known of the moduli in a word.
#[derive(Default)]
struct Words<const BITS: u64> {
    periods: HashMap<u64, u64>,
    remainders: HashMap<(*const Flips<BITS>, u64), u64>,
}

impl<const BITS: u64> Words<BITS> {
    /// It recurses at most 65 deep, however tall the number is.
    fn remainder(&mut self, number: &Number<BITS>, modulus: u64) -> u64 {
        let flips = match number {
            _ if modulus == 1 => return 0,
            Number::Plain(plain) => {
                return plain.try_div_rem(&modulus.into()).map_or(0, |it| it.1.low_word());
            }
            Number::Flips(flips) => flips,
        };
        let key = (Arc::as_ptr(flips), modulus);
        if let Some(&known) = self.remainders.get(&key) {
            return known;
        }
        let mut sum = 0;
        for place in &flips.places {
            let exponent = place.to_word().map_or_else(|| self.reduced(place, modulus), u128::from);
            let power = power_modulo(2, exponent, modulus);
            sum = if power >= sum { power - sum } else { modulus - (sum - power) };
        }
        *self.remainders.entry(key).or_insert(sum)
    }

    /// A small exponent with the same power, which has all the twos of the modulus too.
    fn reduced(&mut self, exponent: &Number<BITS>, modulus: u64) -> u128 {
        let odd = modulus >> modulus.trailing_zeros();
        let period = *self.periods.entry(odd).or_insert_with(|| totient(odd));
        u128::from(self.remainder(exponent, period)) + 64 * u128::from(period)
    }
}
