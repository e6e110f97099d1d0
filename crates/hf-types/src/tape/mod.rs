//! A value with no type. A `Writer` takes one apart, into the parts of its grammar. A `Reader` puts one
//! together from a tape, parents before their children: an enum has the index of its variant, a list or a
//! map its length, and a leaf its plain rank: one word, or for a long leaf a number of limbs and the limbs.
//!
//! Only writing and reading recurse as deep as a value is. To keep their frames small, a failure is
//! `None`, and the error stays behind.

mod parts;
mod reader;
mod writer;

pub use parts::Parts;
pub(crate) use parts::take_entries;
pub use reader::Reader;
pub use writer::Writer;
