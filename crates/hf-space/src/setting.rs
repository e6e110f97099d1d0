//! One value of a parameter, and its form in JSON.

use crate::expression::{Exception, MOST_BITS, Value};
use alloc::string::{String, ToString};
use alloc::{format, sync::Arc, vec::Vec};
use core::fmt;
use hf_bits::Result;
use hf_bits::internal::json::{self, Decimal, Json};
use num_bigint::BigInt;

/// One value of a [`Parameter`](crate::Parameter): an integer of any size, a float, a string, a
/// boolean or `None`. A setting from a JSON text can also be an array or an object.
///
/// Make one with `From`, and read it with the methods that start with `as_`. It is displayed as
/// JSON. Settings of different types are never equal, so `1`, `1.0` and `true` are three settings.
///
/// ```
/// use hf_space::Setting;
///
/// assert_eq!(Setting::from(16).as_int(), Some(16));
/// assert_eq!(Setting::from("rows").to_string(), r#""rows""#);
/// assert_ne!(Setting::from(1), Setting::from(1.0));
/// assert_eq!(Setting::from(None::<u32>), Setting::NONE);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Setting(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Value(Value),
    Bool(bool),
    Array(Arc<[Setting]>),
    /// The members are in their written order.
    Object(Arc<[(String, Setting)]>),
    /// A value that only the caller knows, such as a Python object.
    Opaque,
}

impl Setting {
    /// Python's `None`, which is `null` in JSON.
    pub const NONE: Self = Self(Repr::Value(Value::None));

    /// Not public API. Stands for a value that an expression cannot read.
    #[doc(hidden)]
    pub const OPAQUE: Self = Self(Repr::Opaque);

    /// Not public API. The integer with these bytes, in little-endian two's complement.
    #[doc(hidden)]
    #[must_use]
    pub fn from_signed_bytes(bytes: &[u8]) -> Self {
        Self::of(BigInt::from_signed_bytes_le(bytes).into())
    }

    pub(crate) fn of(value: Value) -> Self {
        Self(Repr::Value(value))
    }

    pub(crate) fn array(items: Arc<[Self]>) -> Self {
        Self(Repr::Array(items))
    }

    /// The number, if this is an integer that fits an `i64`.
    #[must_use]
    pub fn as_int(&self) -> Option<i64> {
        if let Repr::Value(Value::Int(number)) = self.0 { Some(number) } else { None }
    }

    /// The number, if this is a float. An integer gives the nearest float.
    #[must_use]
    pub fn as_float(&self) -> Option<f64> {
        if let Repr::Value(value) = &self.0 { value.to_float().ok() } else { None }
    }

    /// The boolean, if this is one.
    #[must_use]
    pub fn as_bool(&self) -> Option<bool> {
        if let Repr::Bool(flag) = self.0 { Some(flag) } else { None }
    }

    /// The string, if this is one.
    #[must_use]
    pub fn as_str(&self) -> Option<&str> {
        if let Repr::Value(Value::Text(text)) = &self.0 { Some(text) } else { None }
    }

    /// What an expression sees of this setting, or why it cannot read the setting.
    #[inline]
    pub(crate) fn operand(&self) -> Result<Value, &'static str> {
        match &self.0 {
            Repr::Value(Value::Float(number)) if number.is_nan() => {
                Err("an expression cannot read a parameter that has the value NaN")
            }
            Repr::Value(Value::Big(number)) if number.bits() > MOST_BITS => {
                Err(Exception::TooLarge.reason())
            }
            Repr::Value(value) => Ok(value.clone()),
            Repr::Bool(flag) => Ok(Value::Int((*flag).into())),
            _ => Err(
                "an expression can read a parameter only if all its values are integers, 64-bit floats, strings, booleans or None",
            ),
        }
    }

    pub(crate) fn integer(&self) -> Option<&Value> {
        match &self.0 {
            Repr::Value(value @ (Value::Int(_) | Value::Big(_))) => Some(value),
            _ => None,
        }
    }

    /// A setting that is equal for two settings that are the same JSON value. It has the members of
    /// each object sorted. Unless `is_exact`, it also has each whole float as an integer.
    pub(crate) fn key(&self, is_exact: bool) -> Self {
        Self(match &self.0 {
            Repr::Value(Value::Float(number)) if number.is_nan() => {
                Repr::Value(Value::Float(f64::NAN))
            }
            Repr::Value(value) if !is_exact => Repr::Value(value.without_type()),
            Repr::Array(items) => {
                Repr::Array(items.iter().map(|item| item.key(is_exact)).collect())
            }
            Repr::Object(members) => {
                let keyed = members.iter().map(|(name, value)| (name.clone(), value.key(is_exact)));
                let mut sorted = Vec::from_iter(keyed);
                sorted.sort_by(|a, b| a.0.cmp(&b.0));
                Repr::Object(sorted.into())
            }
            other => other.clone(),
        })
    }

    /// The error is the reason why a number in `json` cannot be a setting.
    pub(crate) fn from_json(json: &Json) -> Result<Self, &'static str> {
        Ok(Self(match json {
            Json::Null => Repr::Value(Value::None),
            Json::Bool(flag) => Repr::Bool(*flag),
            Json::Number(number) => Repr::Value(number_of(number)?),
            Json::String(text) => Repr::Value(Value::Text(text.as_str().into())),
            Json::Array(items) => {
                Repr::Array(items.iter().map(Self::from_json).collect::<Result<_, _>>()?)
            }
            Json::Object(members) => {
                let member =
                    |(name, value): &(String, Json)| Ok((name.clone(), Self::from_json(value)?));
                Repr::Object(members.all.iter().map(member).collect::<Result<_, _>>()?)
            }
        }))
    }

    /// Appends the setting as compact JSON.
    pub(crate) fn write(&self, text: &mut String) {
        use fmt::Write;

        match &self.0 {
            Repr::Value(Value::Int(number)) => _ = write!(text, "{number}"),
            Repr::Value(Value::Big(number)) => _ = write!(text, "{number}"),
            // JSON has no infinity. This is how Python writes it.
            Repr::Value(Value::Float(number)) if number.is_infinite() => {
                text.push_str(if *number < 0.0 { "-Infinity" } else { "Infinity" });
            }
            // `Debug` always writes a point or an exponent, so the number reads back as a float.
            Repr::Value(Value::Float(number)) => _ = write!(text, "{number:?}"),
            Repr::Value(Value::Text(string)) => json::write_string(string.chars(), text),
            Repr::Value(Value::None) | Repr::Opaque => text.push_str("null"),
            Repr::Bool(flag) => _ = write!(text, "{flag}"),
            Repr::Array(items) => {
                text.push('[');
                for item in items.iter() {
                    item.write(text);
                    text.push(',');
                }
                json::close(text, ']');
            }
            Repr::Object(members) => {
                write_object(members.iter().map(|(k, v)| (&**k, v.clone())), text);
            }
        }
    }
}

pub(crate) fn write_object<'a>(
    members: impl Iterator<Item = (&'a str, Setting)>,
    text: &mut String,
) {
    text.push('{');
    for (name, setting) in members {
        json::write_string(name.chars(), text);
        text.push(':');
        setting.write(text);
        text.push(',');
    }
    json::close(text, '}');
}

/// A number that is written with a point or an exponent is a float. Any other is an integer.
fn number_of(number: &Decimal) -> Result<Value, &'static str> {
    let (_, digits, exponent) = number.parts();
    if let Some(is_negative) = number.float_sign() {
        let size = format!("0{digits}e{exponent}").parse::<f64>().ok().filter(|it| it.is_finite());
        let size = size.ok_or("this number is too large for a float")?;
        return Ok(Value::Float(if is_negative { -size } else { size }));
    }
    // Each digit adds more than three bits, so this bounds the time of the conversion.
    if number.length() > MOST_BITS / 3 {
        return Err(Exception::TooLarge.reason());
    }
    let mut text = String::new();
    number.write(&mut text);
    let integer = text.parse::<BigInt>().ok().filter(|integer| integer.bits() <= MOST_BITS);
    integer.map(Value::from).ok_or(Exception::TooLarge.reason())
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Setting {
            fn from(number: $integer) -> Self {
                let small = number.try_into().map(Value::Int);
                Self::of(small.unwrap_or_else(|_| BigInt::from(number).into()))
            }
        }
    )*};
}

from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<f64> for Setting {
    fn from(number: f64) -> Self {
        Self::of(Value::Float(number))
    }
}

impl From<bool> for Setting {
    fn from(flag: bool) -> Self {
        Self(Repr::Bool(flag))
    }
}

impl From<&str> for Setting {
    fn from(text: &str) -> Self {
        Self::of(Value::Text(text.into()))
    }
}

impl From<String> for Setting {
    fn from(text: String) -> Self {
        Self::of(Value::Text(text.into()))
    }
}

impl<T: Into<Self>> From<Option<T>> for Setting {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::NONE, Into::into)
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.write(&mut text);
        f.pad(&text)
    }
}

impl fmt::Debug for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_string())
    }
}
