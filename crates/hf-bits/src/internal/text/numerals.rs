//! Deserialises a natural number with serde from either a string or an integer. These crates write
//! big integers as strings, but a person who edits the data may write a plain integer.

use alloc::string::{String, ToString};
use core::{any::type_name, fmt};
use serde::de::{self, Deserialize, Deserializer, Unexpected, Visitor};

/// Passes the next string to `visitor`. A non-negative integer is passed as its decimal digits.
///
/// The usual call for this is `deserialize_any`, but it cannot read everything that these crates
/// write: the csv crate turns a long string of digits into a rounded float, and some formats do not
/// support the call at all. This function therefore asks for a string, and most formats then supply
/// an integer if that is what they hold.
///
/// The exceptions are `serde_json` and serde's own buffer for `flatten` and `untagged`, which
/// return an error instead. Both keep strings and integers apart, so `deserialize_any` is safe for
/// them. They are recognised by the name of their type, because serde has no other way to identify
/// a format.
pub fn string_or_integer<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    deserializer: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    const STRICT: [&str; 3] = ["serde_json::", "::ContentDeserializer", "::ContentRefDeserializer"];

    let visitor = IntegersAsText(visitor);
    if !deserializer.is_human_readable() {
        deserializer.deserialize_string(visitor)
    } else if STRICT.iter().any(|name| type_name::<D>().contains(name)) {
        deserializer.deserialize_any(visitor)
    } else {
        deserializer.deserialize_str(visitor)
    }
}

/// Wraps a visitor of strings so that it also accepts non-negative integers.
struct IntegersAsText<V>(V);

impl<'de, V: Visitor<'de>> Visitor<'de> for IntegersAsText<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<V::Value, E> {
        self.0.visit_str(text)
    }

    /// Bytes are forwarded, because serde's buffer claims to be human-readable even when it holds
    /// the data of a binary format.
    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<V::Value, E> {
        self.0.visit_bytes(bytes)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<V::Value, E> {
        self.visit_u128(number.into())
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<V::Value, E> {
        self.0.visit_str(&number.to_string())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<V::Value, E> {
        self.visit_i128(number.into())
    }

    fn visit_i128<E: de::Error>(self, number: i128) -> Result<V::Value, E> {
        match u128::try_from(number) {
            Ok(number) => self.visit_u128(number),
            Err(_) => Err(E::invalid_value(Unexpected::Other("a negative integer"), &self)),
        }
    }

    fn visit_f64<E: de::Error>(self, _: f64) -> Result<V::Value, E> {
        Err(E::custom(
            "the number was read as a float, which may have lost digits; write it as a string, and \
            keep a long number in CSV out of #[serde(flatten)]",
        ))
    }
}

/// The text of a number, as [`string_or_integer`] reads it.
#[derive(Debug)]
pub struct Numeral(pub String);

impl<'de> Deserialize<'de> for Numeral {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        string_or_integer(deserializer, NumeralVisitor)
    }
}

struct NumeralVisitor;

impl Visitor<'_> for NumeralVisitor {
    type Value = Numeral;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a natural number as a string or an integer")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Numeral, E> {
        Ok(Numeral(text.into()))
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Numeral, E> {
        self.visit_str(str::from_utf8(bytes).map_err(E::custom)?)
    }
}
