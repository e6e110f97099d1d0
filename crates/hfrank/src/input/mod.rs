//! Where inputs come from: arguments, standard input or a file.
//!
//! Bytes become `lines`, and those `records`. The `reader` sorts them into headers, `idle` ones and
//! rows. A `table` settles its `dialect` once; each `row` is split in that, the `picker` takes its cells,
//! and a `consumer` reads the value. JSON `documents` have a reader of their own. The fuzzer builds the
//! files that know only text.

mod alignment;
mod brackets;
mod columns;
mod consumer;
mod dialect;
mod documents;
pub mod float;
mod header;
mod idle;
mod line;
mod lines;
pub mod list;
pub mod look;
mod notes;
mod picker;
pub mod plain;
mod reader;
mod records;
mod row;
mod table;
mod utf16;

pub use columns::Columns;
pub use consumer::{Consumer, Content};
pub use line::Line;
pub use lines::Lines;

use crate::arguments::Source;
use crate::failure::Failure;
use crate::output::Output;
use crate::progress;
use hf_kinds::Limits;
use reader::Reader;
use std::path::Path;

/// The inputs of `rank` or `unrank`.
pub struct Inputs<'a> {
    pub arguments: &'a [String],
    pub source: &'a Source,
}

impl Inputs<'_> {
    /// Gives each input to `consumer`, until one fails.
    pub fn feed(
        &self,
        consumer: &mut impl Consumer,
        limits: &Limits,
        output: &mut Output,
    ) -> Result<(), Failure> {
        if !self.arguments.is_empty() {
            progress::expect_results(Some(self.arguments.len() as u64));
            return (1..).zip(self.arguments).try_for_each(|(number, text)| {
                consumer.take(&Line::argument(number, text), output).map(drop)
            });
        }
        let file = self.source.input.as_deref().filter(|path| *path != Path::new("-"));
        let lines = Lines::open(file, limits)?;
        progress::expect_bytes(lines.size());
        if consumer.takes_documents() && self.source.columns.is_none() {
            return documents::read(lines, self.source.header.unwrap_or(0), consumer, output);
        }
        Reader::new(self.source, limits, consumer).read(lines, output)
    }
}
