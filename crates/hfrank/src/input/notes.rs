//! Notes on standard error about rows of the input that are ambiguous.
//!
//! The reader follows fixed rules, but a row may have been meant differently. For example,
//! `b,1,234` is read as three cells, although `1,234` may be one number. The reader calls the
//! methods of [`Notes`] as it goes, and each note gives the line and says how the row was read. A
//! note does not stop the command. The only error here comes from [`Notes::check_width`].

use super::cells::heuristics;
use super::cells::picker::{Picker, Split};
use super::layout::alignment;
use super::layout::dialect::Dialect;
use super::layout::table::Width;
use super::records::line::Line;
use super::records::non_data::NonData;
use crate::failure::{Problem, tell};
use std::fmt::Display;

/// The most notes that are printed for each [`Doubt`], so that one sort of note cannot bury the
/// others.
const MOST: u8 = 5;

/// The sorts of note, which are counted separately.
#[derive(Clone, Copy)]
enum Doubt {
    /// A row has more cells than the header or the first row.
    Wide,
    /// In a table aligned with spaces, a selected cell is under the wrong column name.
    Shifted,
    /// Empty rows were skipped before a value.
    Gap,
    /// Unquoted brackets allow a row to be split in more than one way.
    Brackets,
    /// A record that was skipped as a comment may be a row.
    Comment,
    /// A quote may or may not join several lines. This variant must stay last, because it gives the
    /// length of `Notes::given`.
    Quote,
}

/// The notes that have been printed, and those that are waiting to be printed.
#[derive(Default)]
pub struct Notes {
    /// The number of notes printed so far for each [`Doubt`].
    given: [u8; Doubt::Quote as usize + 1],
    /// The first and last line numbers of the empty rows that were skipped since the last value.
    gap: Option<(u64, u64)>,
    /// Whether the note about a line that is only `""` has been printed.
    has_noted_pandas: bool,
    /// The note to print at the end if the latest row, which is labelled as a total, is the last
    /// row.
    total: Option<String>,
}

impl Notes {
    /// Prints a note, unless [`MOST`] notes of its sort have been printed.
    fn give(&mut self, doubt: Doubt, place: impl Display, message: impl Display) {
        let given = &mut self.given[doubt as usize];
        if *given < MOST {
            *given += 1;
            let more =
                if *given == MOST { " (further notes of this sort are not shown)" } else { "" };
            tell(format_args!("note: {place}: {message}{more}"));
        }
    }

    /// Handles a record that is skipped because it holds no data. `last` is the number of its last
    /// line.
    pub fn skip(&mut self, row: &Line<'_>, last: u64, non_data: NonData) {
        match non_data {
            NonData::Plain if last == row.number() || has_only_comments(row) => {}
            NonData::Plain | NonData::LikeRow => {
                let message =
                    "skipped as a comment; if it is a row, put its first cell in double quotes";
                self.give(Doubt::Comment, row.origin().lines(row.number(), last), message);
            }
            // Empty rows are harmless before a header and after the last value, so the note is
            // delayed until another value follows.
            NonData::EmptyRow if row.text.trim() != r#""""# => {
                self.gap = Some((self.gap.map_or(row.number(), |(first, _)| first), row.number()));
            }
            NonData::EmptyRow => {
                if !std::mem::replace(&mut self.has_noted_pandas, true) {
                    row.note(
                        "skipped as empty, as are later lines like it; this is how pandas writes a missing value",
                    );
                }
            }
        }
    }

    /// Handles a comment line with an unclosed quote, which is skipped on its own. `joined` is that
    /// line with the following lines that the quote could have included. No note is needed if those
    /// lines are all comments too.
    pub fn leave_quote_open(&mut self, joined: &Line<'_>) {
        if !has_only_comments(joined) {
            let message = "this comment leaves a quote open, but only this line is skipped; \
                start each line of a comment with #";
            self.give(Doubt::Quote, joined.origin(), message);
        }
    }

    /// Forgets any empty rows so far, because they came before a header.
    pub fn skip_header(&mut self) {
        self.gap = None;
    }

    /// Prints the delayed note about any empty rows before `row`, which holds a value.
    pub fn reach_value(&mut self, row: &Line<'_>) {
        if let Some((first, last)) = self.gap.take() {
            let message = "skipped as empty, so the results after it are out of step with the rows";
            self.give(Doubt::Gap, row.origin().lines(first, last), message);
        }
    }

    /// Prints a note if `row` has more cells than the table's `width`.
    ///
    /// If the columns were selected by name, a row that is too wide is an error, and so is a row
    /// that is too narrow in a table separated by spaces. The reason is that R omits the column of
    /// row names from its header, which would shift every other column.
    pub fn check_width(
        &mut self,
        row: &Line<'_>,
        split: &Split<'_>,
        picker: &Picker<'_>,
        width: Width,
    ) -> Result<(), Problem> {
        let (due, &Split { cells, filled, .. }) = (width.cells(), split);
        let model = if let Width::FirstRow(_) = width { "the first row" } else { "the header" };
        let explain = |cells| {
            format!(
                "this row has {cells} cells and {model} has {due}; quote any cell that holds the separator"
            )
        };
        let is_narrow = picker.dialect == Dialect::Spaces && filled < due;
        if matches!(width, Width::Names(_)) && (filled > due || is_narrow) {
            let advice = "; if each row starts with a label that has no name in the header, pick the columns by number, counting the label as column 1";
            return Err(Problem::new(0, explain(filled) + advice));
        }
        // Empty cells at the end are normally ignored, because many rows end with a separator. They
        // do count if the row may contain a number such as `1,234`, because splitting that number
        // would have pushed an empty last cell past the width.
        if filled > due || (cells > due && has_grouped_number(split)) {
            self.give(
                Doubt::Wide,
                row.origin(),
                explain(if filled > due { filled } else { cells }),
            );
        }
        Ok(())
    }

    /// Prints a note if the table is aligned with spaces and a selected cell is under the wrong
    /// name.
    pub fn check_alignment(&mut self, row: &Line<'_>, header: &str, picker: &Picker<'_>) {
        if picker.dialect == Dialect::Spaces
            && alignment::is_shifted(header, &row.text, |place| picker.is_picked(place))
        {
            let message = "the cells of this row do not line up with the header, and are read by counting from the left; put double quotes around a cell that is blank or contains a space";
            self.give(Doubt::Shifted, row.origin(), message);
        }
    }

    /// Prints notes about ambiguous quotes and brackets in `row`, and remembers whether the row is
    /// labelled as a total. `last` is the number of the row's last line.
    pub fn check_cells(
        &mut self,
        row: &Line<'_>,
        last: u64,
        split: &Split<'_>,
        picker: &Picker<'_>,
    ) {
        // If two rows each use `"` as a ditto mark, everything between the marks is read as one
        // quoted cell. The sign of this is that every line of the record has the full number of
        // cells.
        let is_row =
            |line: &str| line.split(|c| picker.dialect.splits_at(c)).count() == split.cells;
        if last > row.number() && split.cells > 1 && row.text.lines().all(is_row) {
            let message = "read as one row with a quoted cell, though each line looks like a row";
            self.give(Doubt::Quote, row.origin().lines(row.number(), last), message);
        }
        if split.is_in_doubt {
            let message = format!(
                "read as {} cells, although its brackets allow another split; quote a cell that holds the separator, or add a header",
                split.cells
            );
            self.give(Doubt::Brackets, row.origin(), message);
        }
        // Every label that `is_total` accepts contains one of these strings. Searching for them
        // rules out nearly every row without splitting it again.
        let may_be_label =
            |word: &[u8]| [b"tot", b"sum", b"ges"].iter().any(|it| word.eq_ignore_ascii_case(*it));
        let mut cells = split.row.clone().flatten().enumerate();
        let is_total = row.text.as_bytes().windows(3).any(may_be_label)
            && cells
                .any(|(place, cell)| !picker.is_picked(place) && heuristics::is_total(&cell.text));
        self.total = is_total.then(|| {
            format!(
                "note: {}: this row is labelled as a total, and is read like the others",
                row.origin()
            )
        });
    }

    /// Prints the note about the last row, if that row is labelled as a total.
    pub fn end(self) {
        self.total.into_iter().for_each(tell);
    }
}

fn has_only_comments(record: &Line<'_>) -> bool {
    let mut lines = record.text.split(['\n', '\r']).map(str::trim_start);
    lines.all(|line| line.is_empty() || line.starts_with('#'))
}

/// Whether two adjacent cells may be one number with a thousands separator, such as `1,234`.
fn has_grouped_number(split: &Split<'_>) -> bool {
    let digits = || {
        split
            .row
            .clone()
            .flatten()
            .map(|cell| cell.text.bytes().take_while(u8::is_ascii_digit).count())
    };
    digits().zip(digits().skip(1)).any(|pair| matches!(pair, (1..=3, 3)))
}
