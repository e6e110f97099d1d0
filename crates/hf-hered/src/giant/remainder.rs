//! Computes the remainder of a giant number.
//!
//! A sparse giant number is stored as its *places*, the bit positions at which its binary digits
//! flip. Its value is the alternating sum of `2^place`, so its remainder follows from the remainder
//! of each such power.
//!
//! For a modulus below 2^64, Euler's theorem says that the powers of two eventually repeat, with a
//! period that divides φ of the odd part of the modulus. A huge place therefore matters only
//! through its own remainder by that φ, which is computed recursively. Each level of the recursion
//! at least halves the odd part of the modulus.

use super::calculation::Calculation;
use super::number::{Flips, Number};
use super::totient::{power_modulo, totient};
use alloc::{sync::Arc, vec::Vec};
use hashbrown::HashMap;
use hf_bits::internal::division_by_zero;
use hf_bits::{Fault, Limit, Nat, Natural, Result};

const TOO_TALL: &str = "for a number this large, the modulus must be below 2^64 or a power of two";

impl<const BITS: u64> Calculation<'_, BITS> {
    /// `number % modulus`.
    ///
    /// # Errors
    /// The same errors as `Giant::try_rem`.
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
        // A modulus that is a power of two just cuts off the high bits.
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

    /// Converts both operands to ordinary big integers, and divides them.
    fn written_remainder(
        &mut self,
        number: &Number<BITS>,
        modulus: &Number<BITS>,
    ) -> Result<Number<BITS>> {
        let (number, modulus): (Nat, Nat) =
            (number.to_natural(self.limits)?, modulus.to_natural(self.limits)?);
        self.plain(number.try_div_rem(&modulus)?.1)
    }

    /// Computes the remainder by a modulus that is wider than 64 bits.
    ///
    /// Such a modulus is too large to factor, so φ is not available to reduce the places. Each
    /// place is converted to an ordinary big integer and used as the exponent in
    /// square-and-multiply.
    fn wide_remainder(&mut self, flips: &Flips<BITS>, modulus: &Nat) -> Result<Number<BITS>> {
        let mut sum = Nat::default();
        for place in &flips.places {
            let (exponent, mut power): (Nat, _) = (place.to_natural(self.limits)?, Nat::from(1u8));
            self.spend(exponent.bit_length().saturating_mul(modulus.bit_length() / 8))?;
            for bit in (0..exponent.bit_length()).rev() {
                let is_set = exponent.with_limbs(|limbs| hf_bits::internal::limbs::bit(limbs, bit));
                power = power.try_mul(&power)?.try_shl(is_set.into())?.try_div_rem(modulus)?.1;
            }
            // The signs of the powers alternate, and the highest power is added.
            sum = (power + modulus).try_sub(&sum)?.try_div_rem(modulus)?.1;
        }
        self.plain(sum)
    }
}

/// The memo tables for remainders by moduli that fit a `u64`.
#[derive(Default)]
struct Words<const BITS: u64> {
    /// φ of each odd modulus so far.
    periods: HashMap<u64, u64>,
    /// Each remainder so far, keyed by the address of the number and the modulus.
    remainders: HashMap<(*const Flips<BITS>, u64), u64>,
}

impl<const BITS: u64> Words<BITS> {
    /// Returns `number % modulus`. The recursion is at most 65 calls deep, however tall the
    /// number's tower of exponents is, because the modulus soon shrinks to 1.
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

    /// Returns a small `e` for which `2^e` and `2^exponent` are congruent modulo `modulus`.
    ///
    /// Adding 64 periods makes `e` at least 64, so that `2^e`, like `2^exponent`, is divisible by
    /// every power of two that divides the modulus.
    fn reduced(&mut self, exponent: &Number<BITS>, modulus: u64) -> u128 {
        let odd = modulus >> modulus.trailing_zeros();
        let period = *self.periods.entry(odd).or_insert_with(|| totient(odd));
        u128::from(self.remainder(exponent, period)) + 64 * u128::from(period)
    }
}
