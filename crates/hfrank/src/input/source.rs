//! The entry point for reading the inputs of `rank`, `unrank` and `calc`. It chooses between the
//! command-line arguments, the reader of JSON documents, and the general reader of lines and
//! tables.

use super::options::Source;
use super::reader::Reader;
use super::records::documents;
use super::records::line::Line;
use super::records::lines::Lines;
use super::values::consumer::Consumer;
use crate::failure::Failure;
use crate::output::Output;
use crate::progress;
use hf_kinds::Limits;
use std::path::Path;

/// Where the ranks, values or expressions of a subcommand come from.
pub struct Inputs<'a> {
    /// The inputs on the command line. If there are none, the inputs are read from `source`.
    pub arguments: &'a [String],
    /// The flags `--input`, `--header` and `--columns`.
    pub source: &'a Source,
}

impl Inputs<'_> {
    /// Passes each input to `consumer`, which prints its result. Stops at the first error.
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
