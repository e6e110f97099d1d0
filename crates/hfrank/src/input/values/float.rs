//! Whole numbers that were written as floats.

/// Below this, a float holds every whole number.
const EXACT: u64 = 1 << 53;

/// The number that `text` spells, or why it may not be what was meant. `None` is no float, or one
/// that does not show all its digits, or one that may be a grouped number, as `1.000` may.
pub fn whole(text: &str) -> Option<Result<u64, &'static str>> {
    let unsigned = text.strip_prefix('+').unwrap_or(text);
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, Some(exponent.parse::<i32>().ok()?)),
        None => (unsigned, None),
    };
    let (integer, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = integer.bytes().chain(decimals.bytes());
    let is_grouped =
        exponent.is_none() && decimals.len() == 3 && integer.len() <= 3 && integer != "0";
    let is_padded = integer.len() > 1 && integer.starts_with('0');
    let is_bare = decimals.is_empty() && exponent.is_none();
    if is_bare
        || integer.is_empty()
        || is_grouped
        || is_padded
        || !digits.clone().all(|b| b.is_ascii_digit())
    {
        return None;
    }
    // None if the point moves past the last digit.
    let fraction =
        decimals.len().checked_add_signed(-isize::try_from(exponent.unwrap_or(0)).ok()?)?;
    let length = (integer.len() + decimals.len()).saturating_sub(fraction);
    if digits.clone().skip(length).any(|digit| digit != b'0') {
        return Some(Err("this is not a whole number"));
    }
    let append =
        |number: u64, digit: u8| Some(number * 10 + u64::from(digit - b'0')).filter(|&n| n < EXACT);
    Some(digits.take(length).try_fold(0, append).ok_or(
        "a float from 2^53 up may have been rounded, so store this number as an integer or as text",
    ))
}
