//! Keeps track of the lines before the first value that were detected as a header and skipped, so
//! that the user can be told about them in a single note.

use crate::failure::{Failure, Problem, tell};
use crate::input::records::line::Line;

/// The header lines that were skipped automatically. Lines that `--header` skips are not included.
#[derive(Default)]
pub struct Header {
    /// The note that names all the skipped lines so far.
    note: Option<String>,
    /// The number of the first skipped line, and the error to report if no value follows the
    /// header.
    first: Option<(u64, Failure)>,
}

impl Header {
    pub fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    /// Adds `record` to the header. `last` is the number of the record's last line.
    pub fn skip(&mut self, record: &Line<'_>, last: u64) {
        let message = "this looks like a header, but nothing follows it";
        let lone = || (record.number(), record.failure(Problem::new(0, message)));
        let lines = record.origin().lines(self.first.get_or_insert_with(lone).0, last);
        self.note = Some(format!("note: {lines}: skipped as a header"));
    }

    /// Prints the note about the skipped lines, if there are any. A header with no values after it
    /// is an error, because the skipped lines may have been values that were mistaken for a header.
    pub fn end(self, has_values: bool) -> Result<(), Failure> {
        self.note.into_iter().for_each(tell);
        self.first.filter(|_| !has_values).map_or(Ok(()), |(_, lone)| Err(lone))
    }
}
