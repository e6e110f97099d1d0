//! Values with no type, as tapes and as parts. The README has the format of a tape.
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
