//! Fast parsers for the most common input: a decimal number of at most 19 digits, or a list of such
//! numbers with one sort of separator, such as `[1,4,0]` or `1 4 0`.
//!
//! These functions return `None` for any other text, and the caller then uses the general parsers
//! (`list.rs` for lists). For text that is accepted here, the general parsers give the same result.

/// The largest number of decimal digits that always fits a `u64`.
const MOST_DIGITS: usize = 19;

/// Returns the number at the start of `text`, and the bytes after it.
#[inline]
fn leading_number(text: &[u8]) -> Option<(u64, &[u8])> {
    let (mut number, mut length) = (0u64, 0);
    while let Some(digit @ b'0'..=b'9') = text.get(length) {
        number = number.wrapping_mul(10).wrapping_add((digit - b'0').into());
        length += 1;
    }
    (1..=MOST_DIGITS).contains(&length).then(|| (number, &text[length..]))
}

/// Parses the whole of `text` as one number.
#[inline]
pub fn number(text: &[u8]) -> Option<u64> {
    leading_number(text).and_then(|(number, rest)| rest.is_empty().then_some(number))
}

/// Calls `accept` with each number of a non-empty list. Returns `None` as soon as `accept` does, or
/// as soon as the text turns out not to be a plain list.
#[inline]
pub fn list(text: &[u8], mut accept: impl FnMut(u64) -> Option<()>) -> Option<()> {
    let mut rest = match text {
        [b'[', inside @ .., b']'] | [b'(', inside @ .., b')'] | [b'{', inside @ .., b'}'] => inside,
        bare => bare,
    };
    let separator = match leading_number(rest)?.1 {
        [separator @ (b';' | b'\t' | b' '), ..] => *separator,
        _ => b',',
    };
    loop {
        let (number, after) = leading_number(rest)?;
        accept(number)?;
        rest = match after {
            [] => return Some(()),
            [next, b' ', later @ ..] | [next, later @ ..] if *next == separator => later,
            _ => return None,
        };
    }
}
