//! Interval arithmetic, which says what results a term can have before its variables have values.
//!
//! Bounds may allow results that never occur, but never leave out one that does. The ends of an
//! interval are floats. That is sound for operations on floats because rounding never reverses an
//! order. Integers are exact below 2^53, and above that the ends are moved outward.

use crate::expression::{Binary, Comparison, Exception, Logic, Value};
use core::ops::BitOr;
use num_traits::float::FloatCore;

/// A set of the sorts of result that a term may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct May(u8);

impl May {
    const NOTHING: Self = Self(0);
    const INT: Self = Self(1);
    const FLOAT: Self = Self(2);
    /// A string or `None`.
    const NON_NUMBER: Self = Self(4);
    pub(crate) const UNKNOWN: Self = Self(8);
    pub(crate) const RAISE: Self = Self(16);
    /// The exception may be [`Exception::TooLarge`].
    pub(crate) const TOO_LARGE: Self = Self(32);

    const NUMBER: Self = Self(Self::INT.0 | Self::FLOAT.0);
    const VALUE: Self = Self(Self::NUMBER.0 | Self::NON_NUMBER.0);
    const ANY_RAISE: Self = Self(Self::RAISE.0 | Self::TOO_LARGE.0);
    const NO_VALUE: Self = Self(Self::UNKNOWN.0 | Self::ANY_RAISE.0);

    fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::NOTHING }
    }
}

impl BitOr for May {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Below this, every integer is a float.
const EXACT: f64 = 9_007_199_254_740_992.0;

/// Any result that is a number is in `low..=high`. If an end is infinite, a float may also be NaN.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub(super) low: f64,
    pub(super) high: f64,
    may: May,
}

#[expect(clippy::float_cmp, reason = "the ends of intervals are exact")]
impl Bounds {
    pub(super) const EMPTY: Self = Self::without_number(May::NOTHING);
    pub(super) const UNKNOWN: Self = Self::without_number(May::UNKNOWN);
    /// The results of a user's function.
    pub(super) const OF_CALL: Self =
        Self { low: 0.0, high: 1.0, may: May(May::INT.0 | May::RAISE.0) };

    const fn without_number(may: May) -> Self {
        Self { low: f64::INFINITY, high: f64::NEG_INFINITY, may }
    }

    /// Integers from `low` to `high`, which may have been rounded.
    #[inline]
    fn integers(low: f64, high: f64) -> Self {
        let low = if low.abs() < EXACT { low } else { low.next_down() };
        let high = if high.abs() < EXACT { high } else { high.next_up() };
        Self { low, high, may: May::INT }
    }

    fn any_number(may: May) -> Self {
        Self { low: f64::NEG_INFINITY, high: f64::INFINITY, may }
    }

    /// The results of a test that may be false, may be true, or both.
    #[inline]
    pub(super) fn boolean(may_be_false: bool, may_be_true: bool) -> Self {
        if !may_be_false && !may_be_true {
            return Self::EMPTY;
        }
        Self {
            low: u8::from(!may_be_false).into(),
            high: u8::from(may_be_true).into(),
            may: May::INT,
        }
    }

    #[inline]
    #[expect(clippy::cast_precision_loss, reason = "`integers` allows for the rounding")]
    pub(super) fn of_int(number: i64) -> Self {
        Self::integers(number as f64, number as f64)
    }

    pub(super) fn of_value(value: &Value) -> Self {
        match (value, value.to_float()) {
            (Value::Text(_) | Value::None, _) => Self::without_number(May::NON_NUMBER),
            (&Value::Float(low), _) if low.is_finite() => Self { low, high: low, may: May::FLOAT },
            (Value::Float(_), _) => Self::any_number(May::FLOAT),
            (_, Ok(rounded)) => Self::integers(rounded, rounded),
            (_, Err(_)) => Self::any_number(May::INT),
        }
    }

    pub(super) fn of_exception(exception: Exception) -> Self {
        Self::without_number(May::RAISE | May::TOO_LARGE.only_if(exception == Exception::TooLarge))
    }

    #[inline]
    pub(super) fn union(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            may: self.may | other.may,
        }
    }

    #[inline]
    pub(super) fn with(self, may: May) -> Self {
        Self { may: self.may | may, ..self }
    }

    /// Whether the result may be of any of these sorts.
    #[inline]
    pub(crate) fn may(&self, sorts: May) -> bool {
        self.may.0 & sorts.0 != 0
    }

    /// Those of these sorts that the result may be of.
    #[inline]
    fn among(&self, sorts: May) -> May {
        May(self.may.0 & sorts.0)
    }

    #[inline]
    fn is_unbounded(&self) -> bool {
        self.low == f64::NEG_INFINITY || self.high == f64::INFINITY
    }

    #[inline]
    pub(crate) fn may_be_true(&self) -> bool {
        self.may(May::NON_NUMBER) || self.low < 0.0 || self.high > 0.0
    }

    #[inline]
    pub(crate) fn may_be_false(&self) -> bool {
        self.may(May::NON_NUMBER) || (self.low <= 0.0 && 0.0 <= self.high)
    }

    /// Whether the result is a moderate integer or is unknown. Sums and products of such terms can
    /// be reordered, because they are exact and never raise.
    #[inline]
    pub(super) fn is_plain_integer(&self) -> bool {
        !self.may(May::FLOAT | May::NON_NUMBER | May::RAISE) && !self.is_unbounded()
    }

    /// Whether the only values of the result are 0 and 1.
    pub(super) fn is_boolean(&self) -> bool {
        !self.may(May::FLOAT | May::NON_NUMBER) && self.low >= 0.0 && self.high <= 1.0
    }

    /// The result, if it is always the same integer.
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "equal ends are below 2^53")]
    pub(super) fn only_integer(&self) -> Option<i64> {
        (self.may == May::INT && self.low == self.high).then_some(self.low as i64)
    }

    #[inline]
    pub(super) fn is_always_unknown(&self) -> bool {
        self.may == May::UNKNOWN
    }

    /// The results of a test of this operand, which is unknown or raises whenever the operand does.
    pub(super) fn tested(&self, may_be_false: bool, may_be_true: bool) -> Self {
        Self::boolean(may_be_false, may_be_true).with(self.among(May::NO_VALUE))
    }

    /// The results of a test of this operand that is never unknown.
    pub(super) fn decided(&self, may_be_false: bool, may_be_true: bool) -> Self {
        Self::boolean(may_be_false, may_be_true).with(self.among(May::ANY_RAISE))
    }

    pub(super) fn present(&self) -> Self {
        self.decided(self.may(May::UNKNOWN), self.may(May::VALUE))
    }

    /// The results of looking this operand up in a list whose numbers round to `sorted`. A number
    /// within the bounds is still within them after it is rounded.
    pub(super) fn looked_up(&self, sorted: &[f64]) -> Self {
        let next = sorted.get(sorted.partition_point(|&number| number < self.low));
        let may_match = self.may(May::NON_NUMBER)
            || self.is_unbounded()
            || next.is_some_and(|&number| number <= self.high);
        self.tested(self.may(May::VALUE), may_match)
    }

    /// The results of a conditional expression with this condition.
    pub(super) fn choosing(&self, branches: Self) -> Self {
        branches.with(self.among(May::NO_VALUE))
    }

    pub(super) fn logic(logic: Logic, left: Self, right: Self) -> Self {
        let is_and = logic == Logic::And;
        let may_go_on =
            |operand: &Self| if is_and { operand.may_be_true() } else { operand.may_be_false() };
        // The values of an operand that end the evaluation, and so become the result.
        let deciding = |operand: &Self| match (is_and, operand.is_boolean()) {
            (true, _) if !operand.may_be_false() => Self::EMPTY,
            (false, _) if !operand.may_be_true() => Self::EMPTY,
            (true, _) => Self { low: 0.0, high: 0.0, may: operand.among(May::VALUE) },
            (false, true) => Self::boolean(false, true),
            (false, false) => Self { may: operand.among(May::VALUE), ..*operand },
        };
        let mut result = deciding(&left).with(left.among(May::ANY_RAISE));
        if may_go_on(&left) {
            result = result.union(right);
        }
        if left.may(May::UNKNOWN) {
            let stays_unknown = May::UNKNOWN.only_if(may_go_on(&right));
            result =
                result.union(deciding(&right)).with(right.among(May::NO_VALUE) | stays_unknown);
        }
        result
    }

    #[inline]
    pub(super) fn binary(operator: Binary, a: Self, b: Self) -> Self {
        let inherited = a.among(May::NO_VALUE) | b.among(May::NO_VALUE);
        if !a.may(May::VALUE) || !b.may(May::VALUE) {
            return Self::without_number(inherited);
        }
        let has_non_number = a.may(May::NON_NUMBER) || b.may(May::NON_NUMBER);
        let result = match operator {
            Binary::Compare(comparison) if has_non_number => {
                Self::boolean(true, true).with(May::RAISE.only_if(!comparison.is_equality()))
            }
            Binary::Compare(comparison) => Self::compare(comparison, a, b),
            Binary::Min | Binary::Max if has_non_number || a.is_unbounded() || b.is_unbounded() => {
                a.union(b).with(May::RAISE.only_if(has_non_number))
            }
            Binary::Min => Self { high: a.high.min(b.high), ..a.union(b) },
            Binary::Max => Self { low: a.low.max(b.low), ..a.union(b) },
            _ if !a.may(May::NUMBER) || !b.may(May::NUMBER) => Self::without_number(May::RAISE),
            _ => Self::arithmetic(operator, a, b).with(May::RAISE.only_if(has_non_number)),
        };
        result.with(inherited)
    }

    #[inline]
    fn compare(comparison: Comparison, a: Self, b: Self) -> Self {
        if a.is_unbounded() || b.is_unbounded() {
            return Self::boolean(true, true);
        }
        let (less, greater) = (a.low < b.high, a.high > b.low);
        let equal = a.low <= b.high && b.low <= a.high;
        match comparison {
            Comparison::Equal => Self::boolean(less || greater, equal),
            Comparison::NotEqual => Self::boolean(equal, less || greater),
            Comparison::Less => Self::boolean(equal || greater, less),
            Comparison::AtMost => Self::boolean(greater, less || equal),
            Comparison::Greater => Self::boolean(less || equal, greater),
            Comparison::AtLeast => Self::boolean(less, equal || greater),
        }
    }

    #[inline]
    fn arithmetic(operator: Binary, a: Self, b: Self) -> Self {
        let has_float = a.may(May::FLOAT) || b.may(May::FLOAT);
        let may_be_int = a.may(May::INT) && b.may(May::INT) && operator != Binary::Divide;
        let divides = matches!(operator, Binary::Divide | Binary::FloorDivide | Binary::Modulo);
        let raises = match operator {
            Binary::Power => has_float || b.low < 0.0,
            _ => divides && b.low <= 0.0 && 0.0 <= b.high,
        };
        let may = May::INT.only_if(may_be_int)
            | May::FLOAT.only_if(has_float || operator == Binary::Divide)
            | May::RAISE.only_if(raises);
        let ends = (!a.is_unbounded() && !b.is_unbounded()).then(|| ends(operator, a, b)).flatten();
        let bounded = ends.map(|(low, high)| Self { may, ..Self::integers(low, high) });
        bounded.filter(|result| !result.is_unbounded()).unwrap_or_else(|| {
            Self::any_number(may | May::RAISE | May::TOO_LARGE.only_if(may_be_int && !divides))
        })
    }
}

/// The least and the greatest result of an arithmetic operator on finite intervals, if they are known.
#[inline]
fn ends(operator: Binary, a: Bounds, b: Bounds) -> Option<(f64, f64)> {
    let corners = |apply: fn(f64, f64) -> f64| {
        let [p, q] = [a.low, a.high].map(|x| (apply(x, b.low), apply(x, b.high)));
        (p.0.min(p.1).min(q.0.min(q.1)), p.0.max(p.1).max(q.0.max(q.1)))
    };
    let largest = |bounds: Bounds| bounds.high.max(-bounds.low);
    let has_float = a.may(May::FLOAT) || b.may(May::FLOAT);
    let quotients = || {
        if b.low > 0.0 || b.high < 0.0 {
            return Some(corners(|x, y| x / y));
        }
        // An integer divisor that does not raise is at least 1 in size.
        (!b.may(May::FLOAT)).then(|| (-largest(a), largest(a)))
    };
    // This covers the rounding errors of a quotient or of a power.
    let slack = |x: f64| x.abs() * 1e-12 + f64::MIN_POSITIVE;
    Some(match operator {
        Binary::Add => (a.low + b.low, a.high + b.high),
        Binary::Subtract => (a.low - b.high, a.high - b.low),
        Binary::Multiply => corners(|x, y| x * y),
        Binary::Divide => quotients()?,
        Binary::FloorDivide => {
            let (low, high) = quotients()?;
            // A quotient of integers below 2^52 is never rounded to a whole number.
            let is_exact = !has_float && largest(a) < EXACT / 2.0;
            let (low, high) =
                if is_exact { (low, high) } else { (low - slack(low), high + slack(high)) };
            (FloatCore::floor(low), FloatCore::floor(high))
        }
        Binary::Modulo if a.low >= 0.0 && a.high < b.low => (a.low, a.high),
        Binary::Modulo => {
            let gap = if has_float { 0.0 } else { 1.0 };
            ((b.low + gap).min(0.0), (b.high - gap).max(0.0))
        }
        Binary::Power if !has_float => {
            #[expect(clippy::cast_possible_truncation, reason = "a whole number, and clamped")]
            let power =
                |base: f64, exponent: f64| FloatCore::powi(base, exponent.clamp(0.0, 2e3) as i32);
            let (low, high) = (power(a.low, b.low), power(largest(a).max(1.0), b.high));
            let high = if high < EXACT { high } else { high + slack(high) };
            match a.low {
                1.0.. => (if low < EXACT { low } else { low - slack(low) }, high),
                0.0.. => (0.0, high),
                _ => (-high, high),
            }
        }
        _ => return None,
    })
    .filter(|(low, high)| low.is_finite() && high.is_finite())
}
