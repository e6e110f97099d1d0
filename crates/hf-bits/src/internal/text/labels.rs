//! Long numbers in messages.

use crate::Natural;
use alloc::format;
use alloc::string::{String, ToString};

/// A number for a label or a message: whole if it is short, else its ends and its length.
pub fn abbreviate<N: Natural>(n: &N) -> String {
    const WHOLE_DIGITS: usize = 24;
    const END_DIGITS: usize = 8;
    /// Past this, finding the leading decimal digits costs more than a label is worth.
    const DECIMAL_BITS: u64 = 1 << 12;

    let bits = n.bit_length();
    if bits > DECIMAL_BITS {
        let tail = n.try_div_rem(&N::from(100_000_000)).map_or(0, |(_, tail)| tail.low_word());
        return format!("…{tail:0END_DIGITS$} ({bits} bits)");
    }
    let digits = n.to_string();
    match digits.len() {
        ..=WHOLE_DIGITS => digits,
        length => {
            let (head, tail) = (&digits[..END_DIGITS], &digits[length - END_DIGITS..]);
            format!("{head}…{tail} ({length} digits)")
        }
    }
}
