//! The inputs of a command, from its arguments, standard input or a file.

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
