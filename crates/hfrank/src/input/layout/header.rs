//! The lines before the first value.

use crate::failure::{Failure, Problem, tell};
use crate::input::records::line::Line;

/// What has been skipped as a header, with no flag to say so.
#[derive(Default)]
pub struct Header {
    note: Option<String>,
    first: Option<(u64, Failure)>,
}

impl Header {
    pub fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    /// Adds a record that ends on the line `last`.
    pub fn skip(&mut self, record: &Line<'_>, last: u64) {
        let message = "this looks like a header, but nothing follows it";
        let lone = || (record.number(), record.failure(Problem::new(0, message)));
        let lines = record.origin().lines(self.first.get_or_insert_with(lone).0, last);
        self.note = Some(format!("note: {lines}: skipped as a header"));
    }

    /// Says what was skipped. A header alone may be values that were misread, so that is an error.
    pub fn end(self, has_values: bool) -> Result<(), Failure> {
        self.note.into_iter().for_each(tell);
        self.first.filter(|_| !has_values).map_or(Ok(()), |(_, lone)| Err(lone))
    }
}
