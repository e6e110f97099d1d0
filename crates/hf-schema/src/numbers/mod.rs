//! The sets of numbers that a schema can describe, and their orders.

mod arithmetic;
mod decimals;
mod formats;
mod multiples;

pub(crate) use arithmetic::{Arithmetic, Interval, magnitude, signed, unzigzag, zigzag};
pub(crate) use decimals::Decimals;
pub(crate) use formats::{bounds_of_format, type_of_format};
pub(crate) use multiples::Multiples;
