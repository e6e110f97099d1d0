//! Prints a giant number as a sum of powers of two, such as `2^(2^128 - 2) - 2^2^127 + 1`.
//!
//! Each run of ones from bit `low` up to bit `high` (exclusive) gives the terms `2^high - 2^low`,
//! or just `2^low` if it is a single bit. Exponents are printed in the same way.
//!
//! An exponent that is stored once may be printed many times, so the text can be far larger than
//! the number. A first pass therefore computes the length and checks it against the limit, and a
//! second pass writes the text.

use super::calculation::Calculation;
use super::number::Number;
use alloc::{format, string::String, string::ToString, vec, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::{Error, Limit, Nat, Natural, Result};

/// A number of up to this many bits is printed in decimal. This does not apply to exponents, for
/// which the threshold is 64 bits.
const SHORT: u64 = 256;

/// The plan for printing one number.
struct Text {
    /// For each power of two, whether it is subtracted, and the index of its exponent's `Text`.
    powers: Vec<(bool, usize)>,
    /// The decimal text after the powers, such as ` + 1`. With no powers, it is the whole number.
    tail: String,
    /// The length of the whole text in bytes.
    length: u64,
}

impl Text {
    fn needs_parentheses(&self) -> bool {
        self.powers.len() + usize::from(!self.tail.is_empty()) > 1
    }
}

/// Whether each power of two is subtracted, and the decimal text that follows the powers.
type Signs = (Vec<bool>, String);

impl<const BITS: u64> Calculation<'_, BITS> {
    /// Returns text that `parse` reads back as the same number.
    ///
    /// # Errors
    /// The same errors as `Giant::to_text`.
    pub fn print(&mut self, number: &Number<BITS>) -> Result<String> {
        if let Ok(short) = number.to_natural::<Nat>(&self.limits.with(Limit::Bits, SHORT)) {
            return Ok(short.to_string());
        }
        let mut texts = Vec::<Text>::new();
        let root =
            self.bottom_up(number, Self::terms, |(signs, tail): Signs, exponents: &[usize]| {
                // Besides its exponent, a power takes 5 bytes for " + 2^", and 2 more for any
                // parentheses. The first power has no sign, which saves 3 bytes.
                let each = |&it: &usize| {
                    texts[it]
                        .length
                        .saturating_add(5 + 2 * u64::from(texts[it].needs_parentheses()))
                };
                let length =
                    exponents.iter().map(each).fold(tail.len() as u64, u64::saturating_add);
                let length = length - if exponents.is_empty() { 0 } else { 3 };
                texts.push(Text {
                    powers: signs.into_iter().zip(exponents.iter().copied()).collect(),
                    tail,
                    length,
                });
                Ok(texts.len() - 1)
            })?;
        self.limits.check(Limit::LineBytes, texts[root].length)?;
        let (mut all, mut open) = (String::new(), vec![(&texts[root], 0)]);
        all.try_reserve(index(texts[root].length)).or(Err(Error::OutOfMemory))?;
        while let Some((text, written)) = open.pop() {
            let Some(&(is_negative, exponent)) = text.powers.get(written) else {
                all.extend([
                    &text.tail[..],
                    if text.needs_parentheses() && !open.is_empty() { ")" } else { "" },
                ]);
                continue;
            };
            let sign = if written == 0 {
                ""
            } else if is_negative {
                " - "
            } else {
                " + "
            };
            all.extend([sign, if texts[exponent].needs_parentheses() { "2^(" } else { "2^" }]);
            open.extend([(text, written + 1), (&texts[exponent], 0)]);
        }
        Ok(all)
    }

    /// Splits a number into signed powers of two, from the highest down, and returns their signs
    /// and exponents.
    ///
    /// The powers below 2^64 are added up into one decimal tail. The whole number is decimal if it
    /// fits a `u64`, or if it is an ordinary big integer whose bits flip more than once in 16 on
    /// average.
    fn terms(&mut self, number: &Number<BITS>) -> Result<(Signs, Vec<Number<BITS>>)> {
        match (number, number.to_word()) {
            (_, Some(word)) => return Ok(((Vec::new(), word.to_string()), Vec::new())),
            (Number::Plain(plain), _) if plain.bit_length() < 16 * number.place_count() => {
                return Ok(((Vec::new(), plain.to_string()), Vec::new()));
            }
            _ => {}
        }
        let (mut signs, mut exponents, mut small) = (Vec::new(), Vec::new(), 0i128);
        for run in self.places(number)?.rchunks(2) {
            let is_one_bit = self.next(&run[0])? == run[1];
            let terms = [(false, &run[1]), (!is_one_bit, &run[0])];
            for &(is_negative, exponent) in &terms[usize::from(is_one_bit)..] {
                if let Some(word @ ..64) = exponent.to_word() {
                    small += if is_negative { -1 << word } else { 1 << word };
                } else {
                    signs.push(is_negative);
                    exponents.push(exponent.clone());
                }
            }
        }
        let tail = match small {
            0 => String::new(),
            _ => format!(" {} {}", if small < 0 { '-' } else { '+' }, small.unsigned_abs()),
        };
        Ok(((signs, tail), exponents))
    }
}
