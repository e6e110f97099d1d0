//! The values of expressions, and Python's arithmetic on them.
//!
//! `True` and `False` are the integers 1 and 0 here, because no operator of the language can tell
//! them apart.

use alloc::sync::Arc;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::float::FloatCore;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

/// The most bits of an integer. This keeps one operation under a millisecond.
pub(crate) const MOST_BITS: u64 = 1 << 16;

/// Two values are `==` only if they have the same type and the same bits. Python's `==` is
/// [`Comparison::Equal`].
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Int(i64),
    /// An integer that does not fit `Int`.
    Big(Arc<BigInt>),
    Float(f64),
    Text(Arc<str>),
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
    Min,
    Max,
    Compare(Comparison),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Exception {
    DivisionByZero,
    NotANumber,
    NoOrder,
    FloatPower,
    NegativeExponent,
    FloatOverflow,
    /// An integer has more than [`MOST_BITS`] bits.
    TooLarge,
    /// A function of the user raised an exception.
    InFunction,
}

impl Exception {
    pub(crate) fn reason(self) -> &'static str {
        match self {
            Self::DivisionByZero => "division by zero",
            Self::NotANumber => "arithmetic on a string or on None",
            Self::NoOrder => "`<`, `>`, `min` and `max` need two numbers or two strings",
            Self::FloatPower => "`**` got a float (write `x * x` for a square)",
            Self::NegativeExponent => {
                "`**` got a negative exponent (write a float such as `1e-3`, or divide)"
            }
            Self::FloatOverflow => "a number is too large to convert to a float",
            Self::TooLarge => "an integer has more than 65536 bits",
            Self::InFunction => "an exception was raised",
        }
    }
}

impl Comparison {
    /// Whether the comparison is true of operands in this order. `None` means that the operands are
    /// neither equal nor ordered, as a NaN and a number are.
    #[inline]
    pub(crate) fn holds(self, order: Option<Ordering>) -> bool {
        let Some(order) = order else { return self == Self::NotEqual };
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }

    /// Whether it takes operands of any types.
    pub(crate) fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }
}

impl Binary {
    /// The result for two machine integers, if it is a machine integer too.
    #[inline]
    pub(crate) fn on_small(self, a: i64, b: i64) -> Option<i64> {
        let can_divide = || a.checked_div(b).is_some();
        match self {
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::Multiply => a.checked_mul(b),
            Self::Divide => None,
            Self::FloorDivide => can_divide().then(|| Integer::div_floor(&a, &b)),
            Self::Modulo => can_divide().then(|| a.mod_floor(&b)),
            Self::Power => a.checked_pow(b.try_into().ok()?),
            Self::Min => Some(a.min(b)),
            Self::Max => Some(a.max(b)),
            Self::Compare(comparison) => Some(comparison.holds(Some(a.cmp(&b))).into()),
        }
    }

    pub(crate) fn apply(self, a: &Value, b: &Value) -> Result<Value, Exception> {
        if let (&Value::Int(a), &Value::Int(b)) = (a, b)
            && let Some(result) = self.on_small(a, b)
        {
            return Ok(Value::Int(result));
        }
        // Python's `min` and `max` keep the first argument unless the second one beats it.
        let pick = |beats| Ok(if b.compare(beats, a)? { b.clone() } else { a.clone() });
        match (self, a, b) {
            (Self::Compare(comparison), ..) => Ok(Value::Int(a.compare(comparison, b)?.into())),
            (Self::Min, ..) => pick(Comparison::Less),
            (Self::Max, ..) => pick(Comparison::Greater),
            _ if !a.is_number() || !b.is_number() => Err(Exception::NotANumber),
            (Self::Power, Value::Float(_), _) | (Self::Power, _, Value::Float(_)) => {
                Err(Exception::FloatPower)
            }
            (_, Value::Float(_), _) | (_, _, Value::Float(_)) => {
                self.on_floats(a.to_float()?, b.to_float()?).map(Value::Float)
            }
            // Both convert exactly, so the quotient is rounded only once.
            (Self::Divide, Value::Int(x), Value::Int(y))
                if (x.unsigned_abs() | y.unsigned_abs()) >> f64::MANTISSA_DIGITS == 0 =>
            {
                self.on_floats(a.to_float()?, b.to_float()?).map(Value::Float)
            }
            _ => self.on_integers(&a.to_integer(), &b.to_integer()),
        }
    }

    fn on_integers(self, a: &BigInt, b: &BigInt) -> Result<Value, Exception> {
        let result = match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Power => power(a, b)?,
            _ if b.is_zero() => return Err(Exception::DivisionByZero),
            Self::FloorDivide => a.div_floor(b),
            Self::Modulo => a.mod_floor(b),
            _ => {
                let size = rounded_quotient(a.magnitude(), b.magnitude())?;
                return Ok(Value::Float(if a.sign() == b.sign() { size } else { -size }));
            }
        };
        if result.bits() > MOST_BITS { Err(Exception::TooLarge) } else { Ok(result.into()) }
    }

    fn on_floats(self, a: f64, b: f64) -> Result<f64, Exception> {
        match self {
            Self::Add => return Ok(a + b),
            Self::Subtract => return Ok(a - b),
            Self::Multiply => return Ok(a * b),
            _ if b == 0.0 => return Err(Exception::DivisionByZero),
            Self::Divide => return Ok(a / b),
            _ => {}
        }
        // Rust's `%` is exact and has the sign of `a`. Python's has the sign of `b`.
        let remainder = a % b;
        let is_other_side = remainder != 0.0 && (remainder < 0.0) != (b < 0.0);
        if self == Self::Modulo {
            return Ok(if is_other_side { remainder + b } else { remainder });
        }
        // This is a whole number but for rounding errors, so the nearest whole number is taken.
        let quotient = (a - remainder) / b - f64::from(u8::from(is_other_side));
        let below = FloatCore::floor(quotient);
        Ok(if quotient - below > 0.5 { below + 1.0 } else { below })
    }
}

fn power(base: &BigInt, exponent: &BigInt) -> Result<BigInt, Exception> {
    if exponent.is_negative() {
        return Err(Exception::NegativeExponent);
    }
    if base.bits() <= 1 && !exponent.is_zero() {
        // The powers of 0, 1 and -1 depend only on whether the exponent is even.
        return Ok(if exponent.is_even() { base.abs() } else { base.clone() });
    }
    // The power has at least this many bits, so a huge one is refused before it is computed.
    let fits = |&exponent: &u32| base.bits().saturating_sub(1) * u64::from(exponent) < MOST_BITS;
    Ok(base.pow(exponent.to_u32().filter(fits).ok_or(Exception::TooLarge)?))
}

/// `a / b` as the nearest float, with ties to even.
fn rounded_quotient(a: &BigUint, b: &BigUint) -> Result<f64, Exception> {
    /// The exponent of the least positive float.
    const LEAST_UNIT: i64 = -1074;

    let scaled_quotient = |unit: i64| {
        let (a, b) = (a << (-unit).max(0), b << unit.max(0));
        let (quotient, remainder) = a.div_rem(&b);
        (quotient, (remainder * 2u8).cmp(&b))
    };
    // `unit` is the exponent of the last bit of the result. The first guess may be one too low.
    let digits = i64::from(f64::MANTISSA_DIGITS);
    let guess = (a.bits().cast_signed() - b.bits().cast_signed() - digits).max(LEAST_UNIT);
    let unit = guess + i64::from(scaled_quotient(guess).0.bits().cast_signed() > digits);
    let (quotient, rest) = scaled_quotient(unit);
    let rounds_up = rest.is_gt() || (rest.is_eq() && quotient.is_odd());
    let mantissa = (quotient + u8::from(rounds_up)).to_u64().unwrap_or(0);
    if mantissa == 0 {
        return Ok(0.0);
    }
    // The leading bit of the mantissa lands in the exponent field, and adds the 1 that it lacks.
    let field = (unit - LEAST_UNIT).min(0x7FE).cast_unsigned();
    let bits = (field << (digits - 1)) + mantissa;
    if bits < f64::INFINITY.to_bits() {
        Ok(f64::from_bits(bits))
    } else {
        Err(Exception::FloatOverflow)
    }
}

impl Value {
    fn is_number(&self) -> bool {
        !matches!(self, Self::Text(_) | Self::None)
    }

    pub(crate) fn is_true(&self) -> bool {
        match self {
            Self::Int(number) => *number != 0,
            Self::Big(_) => true,
            Self::Float(number) => *number != 0.0,
            Self::Text(text) => !text.is_empty(),
            Self::None => false,
        }
    }

    /// The nearest float to a number.
    #[expect(clippy::cast_precision_loss, reason = "Python rounds to the nearest float too")]
    pub(crate) fn to_float(&self) -> Result<f64, Exception> {
        match self {
            Self::Int(number) => Ok(*number as f64),
            Self::Big(number) if number.bits() > f64::MAX_EXP as u64 => {
                Err(Exception::FloatOverflow)
            }
            // num-bigint's `to_f64` ignores some low bits, so it can mistake a number for a tie.
            Self::Big(number) => rounded_quotient(number.magnitude(), &1u8.into())
                .map(|size| if number.is_negative() { -size } else { size }),
            Self::Float(number) => Ok(*number),
            Self::Text(_) | Self::None => Err(Exception::NotANumber),
        }
    }

    /// The value of an integer. Anything else gives zero.
    pub(crate) fn to_integer(&self) -> BigInt {
        match self {
            Self::Int(number) => (*number).into(),
            Self::Big(number) => BigInt::clone(number),
            _ => BigInt::ZERO,
        }
    }

    /// The same value, with a whole float as an integer. Two values that Python calls equal have
    /// the same such form.
    pub(crate) fn without_type(&self) -> Self {
        match *self {
            Self::Float(number) if FloatCore::fract(number) == 0.0 => {
                BigInt::from_f64(number).map_or(Self::Float(number), Self::from)
            }
            _ => self.clone(),
        }
    }

    /// How many 64-bit words the value takes, besides its own size.
    pub(crate) fn words(&self) -> u64 {
        match self {
            Self::Big(number) => number.bits().div_ceil(64) + 6,
            Self::Text(text) => text.len() as u64 / 8,
            _ => 0,
        }
    }

    fn compare(&self, comparison: Comparison, other: &Self) -> Result<bool, Exception> {
        let order = match (self, other) {
            (Self::Text(a), Self::Text(b)) => Some(a.cmp(b)),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(b),
            (Self::Float(a), b) if b.is_number() => b.order_to_float(*a).map(Ordering::reverse),
            (a, Self::Float(b)) if a.is_number() => a.order_to_float(*b),
            (a, b) if a.is_number() && b.is_number() => Some(a.to_integer().cmp(&b.to_integer())),
            _ if !comparison.is_equality() => return Err(Exception::NoOrder),
            (Self::None, Self::None) => Some(Ordering::Equal),
            _ => None,
        };
        Ok(comparison.holds(order))
    }

    /// Compares this integer with a float exactly, as Python does.
    fn order_to_float(&self, float: f64) -> Option<Ordering> {
        // Rounding never reverses an order, so only a tie needs exact arithmetic.
        match self.to_float().map(|rounded| rounded.partial_cmp(&float)) {
            Ok(Some(Ordering::Equal)) if float.abs() < 1e15 => Some(Ordering::Equal),
            Ok(order) if order != Some(Ordering::Equal) => order,
            _ => match BigInt::from_f64(float) {
                Some(whole) => Some(self.to_integer().cmp(&whole)),
                None => 0.0.partial_cmp(&float),
            },
        }
    }
}

impl From<BigInt> for Value {
    fn from(number: BigInt) -> Self {
        number.to_i64().map_or_else(|| Self::Big(number.into()), Self::Int)
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => a == b,
            (Self::Big(a), Self::Big(b)) => a == b,
            (Self::Float(a), Self::Float(b)) => a.to_bits() == b.to_bits(),
            (Self::Text(a), Self::Text(b)) => a == b,
            (a, b) => matches!((a, b), (Self::None, Self::None)),
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Int(number) => number.hash(state),
            Self::Big(number) => number.hash(state),
            Self::Float(number) => number.to_bits().hash(state),
            Self::Text(text) => text.hash(state),
            Self::None => {}
        }
    }
}
