//! Notes on rows that are read one way, and may have been meant another.

use super::cells::heuristics;
use super::cells::picker::{Picker, Split};
use super::layout::alignment;
use super::layout::dialect::Dialect;
use super::layout::table::Width;
use super::records::line::Line;
use super::records::non_data::NonData;
use crate::failure::{Problem, tell};
use std::fmt::Display;

/// How many notes of one sort are given. More would bury the others.
const MOST: u8 = 5;

#[derive(Clone, Copy)]
enum Doubt {
    Wide,
    Shifted,
    Gap,
    Brackets,
    Comment,
    Quote,
}

#[derive(Default)]
pub struct Notes {
    given: [u8; Doubt::Quote as usize + 1],
    /// The first and the last line of the empty rows since the last value.
    gap: Option<(u64, u64)>,
    has_noted_pandas: bool,
    /// The note for the last row, if that is a total.
    total: Option<String>,
}

impl Notes {
    fn give(&mut self, doubt: Doubt, place: impl Display, message: impl Display) {
        let given = &mut self.given[doubt as usize];
        if *given < MOST {
            *given += 1;
            let more = if *given == MOST { " (no more of these are noted)" } else { "" };
            tell(format_args!("note: {place}: {message}{more}"));
        }
    }

    /// For a record that ends on the line `last`.
    pub fn skip(&mut self, row: &Line<'_>, last: u64, non_data: NonData) {
        match non_data {
            NonData::Plain if last == row.number() || has_only_comments(row) => {}
            NonData::Plain | NonData::LikeRow => {
                let message =
                    "skipped as a comment; if it is a row, put its first cell in double quotes";
                self.give(Doubt::Comment, row.origin().lines(row.number(), last), message);
            }
            // These are harmless before a header and after the last value, so the note waits.
            NonData::EmptyRow if row.text.trim() != r#""""# => {
                self.gap = Some((self.gap.map_or(row.number(), |(first, _)| first), row.number()));
            }
            NonData::EmptyRow => {
                if !std::mem::replace(&mut self.has_noted_pandas, true) {
                    row.note(
                        "skipped as empty, as is any like it; pandas writes a missing value so",
                    );
                }
            }
        }
    }

    /// For a comment that is read as one line, although its quote could take in the rest of `joined`.
    pub fn leave_quote_open(&mut self, joined: &Line<'_>) {
        if !has_only_comments(joined) {
            let message = "this comment leaves a quote open, but only this line is skipped; \
                start each line of a comment with #";
            self.give(Doubt::Quote, joined.origin(), message);
        }
    }

    pub fn skip_header(&mut self) {
        self.gap = None;
    }

    pub fn reach_value(&mut self, row: &Line<'_>) {
        if let Some((first, last)) = self.gap.take() {
            let message = "skipped as empty, so the results after it are out of step with the rows";
            self.give(Doubt::Gap, row.origin().lines(first, last), message);
        }
    }

    /// Under names, a row of the wrong width is an error: R leaves the column of row names out of its
    /// header, which would shift all the others.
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
            let advice = ". If each row starts with a label that the header has no name for, pick the columns by number, with the label as 1";
            return Err(Problem::new(0, explain(filled) + advice));
        }
        // An empty last cell hides a surplus one, and many rows end with a separator.
        if filled > due || (cells > due && has_grouped_number(split)) {
            self.give(
                Doubt::Wide,
                row.origin(),
                explain(if filled > due { filled } else { cells }),
            );
        }
        Ok(())
    }

    pub fn check_alignment(&mut self, row: &Line<'_>, header: &str, picker: &Picker<'_>) {
        if picker.dialect == Dialect::Spaces
            && alignment::is_shifted(header, &row.text, |place| picker.is_picked(place))
        {
            let message = "its cells are counted, and do not line up with their names; a blank cell, or one with a space, needs double quotes";
            self.give(Doubt::Shifted, row.origin(), message);
        }
    }

    /// For a row that ends on the line `last`.
    pub fn check_cells(
        &mut self,
        row: &Line<'_>,
        last: u64,
        split: &Split<'_>,
        picker: &Picker<'_>,
    ) {
        // Two ditto marks make one quoted cell of all the rows between them.
        let is_row =
            |line: &str| line.split(|c| picker.dialect.splits_at(c)).count() == split.cells;
        if last > row.number() && split.cells > 1 && row.text.lines().all(is_row) {
            let message = "read as one row with a quoted cell, though each line looks like a row";
            self.give(Doubt::Quote, row.origin().lines(row.number(), last), message);
        }
        if split.is_in_doubt {
            let message = format!(
                "read as {} cells, though its brackets leave that in doubt; quote a cell that holds the separator, or add a header",
                split.cells
            );
            self.give(Doubt::Brackets, row.origin(), message);
        }
        // Nearly every row is ruled out by this, with no split.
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

    pub fn end(self) {
        self.total.into_iter().for_each(tell);
    }
}

fn has_only_comments(record: &Line<'_>) -> bool {
    let mut lines = record.text.split(['\n', '\r']).map(str::trim_start);
    lines.all(|line| line.is_empty() || line.starts_with('#'))
}

/// Whether two cells side by side may be one number, as `1,234`.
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
