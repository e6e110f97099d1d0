//! Shortens big integers for display in messages and labels.

use crate::Natural;
use alloc::format;
use alloc::string::{String, ToString};

/// Formats a number for a label or a message.
///
/// A number of up to 24 digits is written in full. A longer one shows its ends and its length, as
/// in `12676506…03205376 (31 digits)`. A very long one shows only its last digits and its bit
/// length.
pub fn abbreviate<N: Natural>(n: &N) -> String {
    const WHOLE_DIGITS: usize = 24;
    const END_DIGITS: usize = 8;
    /// Above this many bits, the leading decimal digits are omitted, because they cost too much to
    /// compute for a label.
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
