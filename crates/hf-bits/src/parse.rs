//! Parses natural numbers from decimal, hexadecimal and binary text.
//!
//! Hexadecimal and binary digits are copied straight into the bits of the result. Decimal digits
//! are packed 19 to a `u64`, and those are combined by the product tree of `internal::radix`.

use crate::internal::limbs;
use crate::internal::radix::{self, decimal::DIGITS_PER_WORD};
use crate::{Fault, Limit, Limits, Natural, Result};
use alloc::vec::Vec;

/// The value of each byte as a hexadecimal digit, or 16 if it is no such digit.
static DIGIT_VALUES: [u8; 256] = {
    let (mut values, mut value) = ([16; 256], 0);
    while value < 16 {
        let digit = b"0123456789abcdef"[value as usize];
        (values[digit as usize], values[digit.to_ascii_uppercase() as usize]) = (value, value);
        value += 1;
    }
    values
};

/// Parses a natural number in decimal, in hexadecimal after `0x`, or in binary after `0b`.
///
/// A leading plus, leading zeros and underscores among the digits are allowed.
///
/// ```
/// use hf_bits::{Limits, parse_natural};
///
/// assert_eq!(parse_natural("+0x2_A", &Limits::DEFAULT), Ok(42u64));
/// assert!(parse_natural::<u64>("1.2345E+20", &Limits::DEFAULT).is_err());
/// ```
///
/// # Errors
/// [`Invalid`](crate::Error::Invalid), with the cause and the byte offset, if the text has any
/// other form. [`Overflow`](crate::Error::Overflow) if the number does not fit `N`.
/// [`OverLimit`](crate::Error::OverLimit) if the text or the number exceeds `limits`.
///
/// # Cost
/// Linear for hexadecimal and binary. For a decimal number of `b` bits, `O(M(b) log b)`, where
/// `M(b)` is the cost of multiplying two `b`-bit numbers.
pub fn parse_natural<N: Natural>(text: &str, limits: &Limits) -> Result<N> {
    limits.check(Limit::LineBytes, text.len() as u64)?;
    let unsigned = text.strip_prefix('+').unwrap_or(text);
    let (base, body) = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', body @ ..] => (16, body),
        [b'0', b'b' | b'B', body @ ..] => (2, body),
        body => (10, body),
    };
    let value_of = |byte: &u8| {
        Some(DIGIT_VALUES[usize::from(*byte)]).filter(|&value| value < base).map(u64::from)
    };
    let start = text.len() - body.len();
    if let Some(bad) = body.iter().position(|byte| value_of(byte).is_none() && *byte != b'_') {
        return Err(Fault::Syntax(cause(body, bad, base)).at(start + bad));
    }
    if body.iter().all(|&byte| byte == b'_') {
        return Err(Fault::Syntax("expected a digit").at(start));
    }

    let zeros = body.iter().take_while(|&&byte| byte == b'0' || byte == b'_').count();
    let digits = body[zeros..].iter().filter_map(value_of);
    let length = body[zeros..].iter().filter(|&&byte| byte != b'_').count() as u64;
    let natural: N = if base == 10 {
        // Each digit after the first adds over 3.32 bits.
        limits.check_bits::<N>(length.saturating_sub(1) * 332 / 100)?;
        from_decimal(digits, length, limits)?
    } else {
        let width = u64::from(base.ilog2());
        let top = digits.clone().next().map_or(width, |digit| digit.bit_length());
        limbs::build((length * width + top) - width, limits, |limbs| {
            let mut digits = digits.rev();
            for limb in limbs {
                let placed = (0..64 / width).zip(&mut digits);
                *limb = placed.fold(0, |limb, (place, digit)| limb | digit << (place * width));
            }
            Ok(())
        })?
    };
    limits.check_bits::<N>(natural.bit_length())?;
    Ok(natural)
}

/// Converts `length` decimal digits, most significant first, to a number.
fn from_decimal<N: Natural>(
    mut digits: impl Iterator<Item = u64>,
    length: u64,
    limits: &Limits,
) -> Result<N> {
    let per_word = u64::from(DIGITS_PER_WORD);
    let mut word_of =
        |count: u64| (0..count).zip(&mut digits).fold(0, |word, (_, digit)| word * 10 + digit);
    if length <= per_word {
        return Ok(word_of(length).into());
    }
    let mut words = Vec::from([word_of(length % per_word)]);
    words.extend((0..length / per_word).map(|_| word_of(per_word)));
    let base = 10u64.pow(DIGITS_PER_WORD);
    radix::compose(words.len(), |_| base, |place| words[words.len() - 1 - place], limits)
}

/// Returns the message for the non-digit at `body[bad]`, worded for the most likely mistake.
fn cause(body: &[u8], bad: usize, base: u8) -> &'static str {
    let is_exponent = |pair: &[u8]| matches!(pair, [b'e' | b'E', b'+' | b'-' | b'0'..=b'9']);
    let after_digits = base == 10 && bad > 0;
    // The multi-byte patterns are the UTF-8 of a minus sign (U+2212), a no-break space (U+00A0) and
    // a narrow no-break space (U+202F).
    match &body[bad..] {
        [b'-', ..] | [0xE2, 0x88, 0x92, ..] if bad == 0 => "a natural number cannot be negative",
        rest @ [b'.' | b',' | b'e' | b'E', ..]
            if after_digits && rest.windows(2).any(is_exponent) =>
        {
            "scientific notation is not exact: a spreadsheet may have rounded this number, so \
             store it as text, with all its digits"
        }
        [b',', ..] if after_digits => {
            "a comma in a number is ambiguous: it may group digits, start decimals or separate \
             two numbers"
        }
        [b'.', ..] if after_digits => {
            "a point in a natural number is ambiguous: it may group digits or start decimals"
        }
        [b' ' | b'\t' | b';', ..] | [0xC2, 0xA0, ..] | [0xE2, 0x80, 0xAF, ..] if bad > 0 => {
            "a gap in a number is ambiguous: it may group digits or separate two numbers"
        }
        _ if base == 16 => "expected a hexadecimal digit",
        _ if base == 2 => "expected a binary digit",
        _ => "expected a digit",
    }
}
