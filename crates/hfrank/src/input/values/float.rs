//! Parses whole numbers that were written as floats, such as `42.0` or `4.2e+01`, as spreadsheets
//! and NumPy export them. The digits are read as text, with no floating-point arithmetic.

/// The bound below which an `f64` represents every whole number exactly.
const EXACT: u64 = 1 << 53;

/// Returns the whole number that the float `text` denotes.
///
/// The result is `Some(Err(message))` if the float has a fractional part, or is 2^53 or more and so
/// may have been rounded. It is `None` in these cases, which the caller reports:
///
/// - The text is not a float, such as `42` or `abc`, or has extra leading zeros, such as `01.0`.
/// - The float does not show all its digits, such as `1.2345E+20`.
/// - The point may be a thousands separator, as in `1.000`.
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
    // The number of digits after the point once the exponent is applied. The subtraction fails if
    // the exponent moves the point past the last digit.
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
