//! Serde support for `Nat`: a decimal string in human-readable formats, and little-endian bytes in
//! binary formats. Users store this data, so the format must never change.

use super::Nat;
use crate::Limits;
use crate::internal::numerals::string_or_integer;
use core::fmt;
use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::{Serialize, Serializer};

impl Serialize for Nat {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // The number is written as a string, because many JSON readers round integers above 2^53.
        if serializer.is_human_readable() {
            serializer.collect_str(self)
        } else {
            serializer.serialize_bytes(&self.to_le_bytes())
        }
    }
}

/// Deserialises under the default limits. A human-readable format may also hold a non-negative
/// integer instead of a string.
impl<'de> Deserialize<'de> for Nat {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            string_or_integer(deserializer, NatVisitor)
        } else {
            deserializer.deserialize_byte_buf(NatVisitor)
        }
    }
}

struct NatVisitor;

impl Visitor<'_> for NatVisitor {
    type Value = Nat;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a natural number as a string of digits, an integer, or little-endian bytes")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Nat, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Nat, E> {
        Limits::DEFAULT.check_bits::<Nat>(bytes.len() as u64 * 8).map_err(E::custom)?;
        Ok(Nat::from_le_bytes(bytes))
    }
}
