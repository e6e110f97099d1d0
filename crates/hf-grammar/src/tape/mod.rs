//! The untyped forms of a value, through which Rust values reach the two orders.
//!
//! A *tape* is the flat list of `u64` tokens that encodes a value, and the crate's README gives its
//! format. Unranking produces a tape, from which a `Reader` builds the Rust value. For ranking, a
//! `Writer` flattens the Rust value into `Parts`, which holds the same tokens together with their
//! types. The derive generates the code that drives the reader and the writer.
//!
//! Only that code recurses as deep as the value is nested, because both orders use explicit stacks.
//! To keep its stack frames small, a step that fails returns `None` and stores the error in the
//! `Reader` or the `Writer`.

mod parts;
mod reader;
mod writer;

pub use parts::Parts;
pub(crate) use parts::take_entries;
pub use reader::Reader;
pub use writer::Writer;
