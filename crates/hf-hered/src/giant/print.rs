//! A number as a sum of powers of two. Shared parts are written again, so its length is worked out first.

use super::calculation::Calculation;
use super::number::Number;
use alloc::{format, string::String, string::ToString, vec, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::{Error, Limit, Nat, Natural, Result};

/// Up to so many bits, a whole number is in decimal. An exponent is so only in a word.
const SHORT: u64 = 256;

/// The text of one number: each sign with its exponent, and what follows them.
struct Text {
    powers: Vec<(bool, usize)>,
    tail: String,
    length: u64,
}

impl Text {
    fn needs_parentheses(&self) -> bool {
        self.powers.len() + usize::from(!self.tail.is_empty()) > 1
    }
}

/// Those that are negative, and the tail.
type Signs = (Vec<bool>, String);

impl<const BITS: u64> Calculation<'_, BITS> {
    /// Text that parses back.
    ///
    /// # Errors
    /// Those of `Giant`.
    pub fn print(&mut self, number: &Number<BITS>) -> Result<String> {
        if let Ok(short) = number.to_natural::<Nat>(&self.limits.with(Limit::Bits, SHORT)) {
            return Ok(short.to_string());
        }
        let mut texts = Vec::<Text>::new();
        let root =
            self.bottom_up(number, Self::terms, |(signs, tail): Signs, exponents: &[usize]| {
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

    /// From the highest power down. The small ones are added up, and all are where they are many.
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
