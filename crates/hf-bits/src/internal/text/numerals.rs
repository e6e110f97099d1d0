//! Reading a number from serde data, where we write a string and a person may write an integer.

use alloc::string::{String, ToString};
use core::{any::type_name, fmt};
use serde::de::{self, Deserialize, Deserializer, Unexpected, Visitor};

/// Gives `visitor` the string that comes next, or the decimal digits of a non-negative integer.
///
/// `deserialize_any` would be the usual call, but it cannot open all that we have written. The csv
/// crate answers it with a rounded float for a long string of digits, and some formats do not
/// support it. So this asks for a string, and most formats then give an integer if they have one.
/// The exceptions are `serde_json` and serde's own buffer for `flatten` and `untagged`, which refuse.
/// Those keep strings and integers apart, so they are asked for anything. Serde has no way to tell
/// formats apart but by the name of their type.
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

struct IntegersAsText<V>(V);

impl<'de, V: Visitor<'de>> Visitor<'de> for IntegersAsText<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<V::Value, E> {
        self.0.visit_str(text)
    }

    /// Serde's buffer claims to be human-readable even where it holds the data of a binary format.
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
