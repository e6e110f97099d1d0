//! An exact decimal representation of JSON numbers, with comparison and formatting.

use crate::internal::cast::index;
use alloc::string::{String, ToString};
use core::cmp::Ordering;
use core::iter::repeat_n;

/// The number `±digits · 10^exponent`.
///
/// `digits` has no leading or trailing zeros, so equal numbers have equal fields. For example, 1.50
/// has the digits `15` and the exponent −1. Zero has no digits.
#[derive(Clone, Debug, Default, Eq)]
pub struct Decimal {
    is_negative: bool,
    digits: String,
    exponent: i64,
    /// See [`float_sign`](Self::float_sign). Comparisons ignore this field.
    pub(super) float_sign: Option<bool>,
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.parts() == other.parts()
    }
}

impl Decimal {
    /// If the parser read this number with a point or an exponent, returns whether it had a minus
    /// sign. That tells `1.0` from `1`, and `-0.0` from `0.0`.
    pub fn float_sign(&self) -> Option<bool> {
        self.float_sign
    }

    /// Returns `(is_negative, digits, exponent)`.
    pub fn parts(&self) -> (bool, &str, i64) {
        (self.is_negative, &self.digits, self.exponent)
    }

    /// Creates `±digits · 10^exponent`. `digits` may have leading and trailing zeros.
    pub fn new(is_negative: bool, digits: &str, exponent: i64) -> Self {
        let kept = digits.trim_end_matches('0');
        if kept.is_empty() {
            return Self::default();
        }
        let exponent = exponent + i64::try_from(digits.len() - kept.len()).unwrap_or(0);
        Self {
            is_negative,
            digits: kept.trim_start_matches('0').into(),
            exponent,
            float_sign: None,
        }
    }

    pub fn one() -> Self {
        Self::new(false, "1", 0)
    }

    /// The number of digits after the decimal point.
    pub fn places(&self) -> u64 {
        self.exponent.min(0).unsigned_abs()
    }

    /// Estimates the number of digits in the form without an exponent. It is too high for a number
    /// with digits on both sides of the point, such as 1.5, and is 0 for zero.
    pub fn length(&self) -> u64 {
        self.digits.len() as u64 + self.exponent.unsigned_abs()
    }

    pub fn is_positive(&self) -> bool {
        !self.is_negative && !self.digits.is_empty()
    }

    /// Appends the number to `text`, without an exponent.
    pub fn write(&self, text: &mut String) {
        let (whole, part) =
            self.digits.split_at(self.digits.len().saturating_sub(index(self.places())));
        text.extend(self.is_negative.then_some('-'));
        text.push_str(if whole.is_empty() { "0" } else { whole });
        text.extend(repeat_n('0', index(self.exponent.max(0).unsigned_abs())));
        if !part.is_empty() {
            text.push('.');
            text.extend(repeat_n('0', index(self.places()) - part.len()));
            text.push_str(part);
        }
    }

    /// Appends a short canonical form, such as `15e-1`. Two numbers have the same form exactly when
    /// they are equal.
    pub fn write_key(&self, text: &mut String) {
        text.extend(self.is_negative.then_some('-'));
        text.extend([&self.digits, "e", &self.exponent.to_string()]);
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let sign = |it: &Self| i8::from(it.is_positive()) - i8::from(it.is_negative);
        let top = |it: &Self| i128::from(it.exponent) + it.digits.len() as i128;
        let by_size = (top(self), &self.digits).cmp(&(top(other), &other.digits));
        sign(self).cmp(&sign(other)).then(if self.is_negative {
            by_size.reverse()
        } else {
            by_size
        })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
