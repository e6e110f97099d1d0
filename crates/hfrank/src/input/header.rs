//! The lines before the first value.

use super::line::{Line, Origin};
use super::look;
use super::picker::Picker;
use crate::failure::{Failure, Problem, tell};

/// The lines that were taken for a header by their look, or by the names in them.
#[derive(Default)]
pub struct Header {
    note: Option<String>,
    first: Option<(u64, Failure)>,
}

impl Header {
    /// Skips `line` if it is one more of them. `by_look` is for input where no value is a word.
    pub fn takes(
        &mut self,
        line: &Line<'_>,
        by_look: bool,
        picker: Option<&mut Picker<'_>>,
    ) -> bool {
        let Origin::Line { file, number } = line.origin() else { return false };
        let text =
            if line.is_row { line.text.trim_start_matches('#') } else { line.without_comment() };
        // Where columns are picked, `alice,NA` may be a row.
        let mut is_header = by_look && look::is_header(text, self.first.is_none() && !line.is_row);
        if let Some(picker) = picker {
            is_header = (picker.seeks_names() && picker.find_names(&line.text))
                || (is_header && !picker.is_row(&line.text));
            if is_header {
                picker.read_header(&line.text);
            }
        }
        if is_header {
            let message = "this looks like a header, but nothing follows it";
            let (first, _) =
                self.first.get_or_insert_with(|| (number, line.failure(Problem::new(0, message))));
            let file = file.map(|file| format!("{file}: ")).unwrap_or_default();
            let lines = if *first == number {
                format!("line {number}")
            } else {
                format!("lines {first} to {number}")
            };
            self.note = Some(format!("note: {file}{lines}: skipped as a header"));
        }
        is_header
    }

    /// Says what was skipped. A header alone may be values that were misread, so that is an error.
    pub fn end(self, has_values: bool) -> Result<(), Failure> {
        self.note.into_iter().for_each(tell);
        self.first.filter(|_| !has_values).map_or(Ok(()), |(_, lone)| Err(lone))
    }
}
