//! The commonest input, read fast: decimal words with one separator. All else is left to the full
//! readers, which give the same for this.

/// So many decimal digits always fit a word.
const MOST_DIGITS: usize = 19;

/// The number at the start of `text`, and what follows it.
#[inline]
fn leading_number(text: &[u8]) -> Option<(u64, &[u8])> {
    let (mut number, mut length) = (0u64, 0);
    while let Some(digit @ b'0'..=b'9') = text.get(length) {
        number = number.wrapping_mul(10).wrapping_add((digit - b'0').into());
        length += 1;
    }
    (1..=MOST_DIGITS).contains(&length).then(|| (number, &text[length..]))
}

/// The number that is all of `text`.
#[inline]
pub fn number(text: &[u8]) -> Option<u64> {
    leading_number(text).and_then(|(number, rest)| rest.is_empty().then_some(number))
}

/// Gives `accept` each number of a list that is not empty, until it declines one.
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
