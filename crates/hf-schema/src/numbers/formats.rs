//! Interprets the keyword `format`, which can imply a type and, for integers, bounds.

use super::{Arithmetic, Interval};
use crate::keywords::Type;
use hf_bits::internal::json::Decimal;
use num_bigint::BigInt;

/// Returns the range of an integer format such as `int32` or `uint8`, or `None` for any other
/// format. Plain `int` and `uint`, as written for a `usize`, have 64 bits.
pub(crate) fn bounds_of_format(format: &str) -> Option<Interval> {
    let (unsigned, signed) = (format.strip_prefix("uint"), format.strip_prefix("int"));
    let bits: u8 = match unsigned.or(signed)? {
        "" => 64,
        width => width.parse().ok().filter(|bits| [8, 16, 32, 64, 128].contains(bits))?,
    };
    let end = BigInt::from(1) << (bits - u8::from(signed.is_some()));
    let least = if signed.is_some() { -&end } else { BigInt::ZERO };
    Some(Interval {
        low: Some((Decimal::of_units(&least, 0), false)),
        high: Some((Decimal::of_units(&end, 0), true)),
    })
}

/// Returns the type that `format` implies when the schema has no `type`.
pub(crate) fn type_of_format(format: &str) -> Type {
    match format {
        "float" | "double" => Type::Number,
        _ if bounds_of_format(format).is_some() => Type::Integer,
        _ => Type::String,
    }
}
