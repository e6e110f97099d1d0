//! The sets of numbers that a schema can describe, and their orders.

mod arithmetic;
mod decimals;
mod formats;
mod multiples;

pub(crate) use arithmetic::{Arithmetic, Interval, magnitude, signed, unzigzag, zigzag};
pub(crate) use decimals::Decimals;
pub(crate) use formats::{bounds_of_format, type_of_format};
pub(crate) use multiples::Multiples;

/// The reason for refusing a number that is a multiple of something that `not` excludes.
fn excluded_multiple(number: &hf_bits::internal::json::Decimal) -> &'static str {
    if number.places() == 0 {
        "the schema excludes this integer"
    } else {
        "the number is a multiple of a `multipleOf` step that the schema excludes"
    }
}
