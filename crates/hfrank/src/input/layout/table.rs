//! Determines the layout of a table: its *dialect* (the separator between cells), its *width* (the
//! number of cells in a row), and the *places* (indexes from 0) of the columns that `--columns`
//! selects.
//!
//! The header and the first row settle the layout, so that the text of a later row cannot move a
//! column. The reader passes the header lines to [`TableLayout::read_header`] or
//! [`TableLayout::find_names`], and then calls [`TableLayout::settle`] and [`TableLayout::picker`]
//! for each row. Where appearance is not enough, the layout asks the [`Consumer`], the subcommand
//! that receives the input, whether a way of splitting the row gives a valid value.
//!
//! In this file, "the names" are the column names in `--columns`. There are none if all columns are
//! selected by number.

use super::dialect::Dialect;
use crate::failure::{Problem, shorten};
use crate::input::cells::columns::{Columns, OPEN, Unmatched};
use crate::input::cells::heuristics;
use crate::input::cells::picker::Picker;
use crate::input::records::line::Line;
use crate::input::records::row::{Joining, Row};
use crate::input::values::consumer::{Consumer, Content};
use crate::items::quote;
use hf_kinds::Limits;
use std::ops::Range;

/// What is known so far about the layout of a table.
pub struct TableLayout {
    columns: Columns,
    content: Content,
    limits: Limits,
    /// The places of the selected columns. Until a header with all the names is found, this is an
    /// error about a name that could not be found in the latest header line.
    places: Result<Vec<Range<usize>>, Unmatched>,
    /// The dialect, once it is settled.
    dialect: Option<Dialect>,
    width: Option<Width>,
    /// The latest header line in which the names were not found.
    header: Option<String>,
    /// The header line in which the names were found.
    names: Option<String>,
    /// Whether `names` is certainly the real header. A comment, or a title that is split at spaces,
    /// may contain the names by chance, so a later line may still replace it.
    is_sure: bool,
    /// Whether a line that looked like a header has a number in a selected column when it is split
    /// at spaces. If the table turns out to be separated by spaces, that line may have been a row.
    has_skipped_number: bool,
}

/// The number of cells that a row should have, and the line from which that number was taken.
#[derive(Clone, Copy)]
pub enum Width {
    /// From the header in which the names were found.
    Names(usize),
    /// From a header, when the columns are selected by number.
    Header(usize),
    /// From the first row, when there is no usable header.
    FirstRow(usize),
}

impl Width {
    pub fn cells(self) -> usize {
        let (Self::Names(cells) | Self::Header(cells) | Self::FirstRow(cells)) = self;
        cells
    }
}

fn width(record: &str, dialect: Dialect) -> usize {
    Row::new(record, dialect).count()
}

impl TableLayout {
    pub fn new(columns: Columns, content: Content, limits: &Limits) -> Self {
        Self {
            // With an empty header, this succeeds only if all columns are selected by number.
            places: columns.under(&Row::new("", Dialect::Spaces)),
            columns,
            content,
            limits: *limits,
            dialect: None,
            width: None,
            header: None,
            names: None,
            is_sure: false,
            has_skipped_number: false,
        }
    }

    pub fn dialect(&self) -> Option<Dialect> {
        self.dialect
    }

    pub fn width(&self) -> Option<Width> {
        self.width
    }

    pub fn header(&self) -> Option<&str> {
        self.names.as_deref().or(self.header.as_deref())
    }

    /// Returns the dialects in which the header has several cells and includes all selected
    /// columns, the most likely first.
    fn header_dialects(&self) -> impl Iterator<Item = Dialect> {
        let header = self.header.as_deref().unwrap_or_default();
        let fits = |&it: &Dialect| self.width_of_header(it).is_some_and(|width| width.cells() > 1);
        let mut dialects = Vec::from_iter(Dialect::separated(header).filter(fits));
        dialects.sort_by_key(|&dialect| Row::new(header, dialect).has_stray_quote());
        dialects.into_iter()
    }

    /// Whether the table is known to have a single column, or its header suggests so.
    pub fn has_one_column(&self) -> bool {
        self.width.is_some_and(|width| width.cells() == 1) || self.is_under_one_word()
    }

    /// Whether the width of the table is known and `record` has exactly that many cells.
    pub fn is_as_wide(&self, record: &Line<'_>) -> bool {
        self.fits(record) == Some(true)
    }

    /// Whether `record` has a valid value in the selected columns, and is not known to have the
    /// wrong width.
    pub fn may_be_row(&self, record: &Line<'_>, consumer: &mut impl Consumer) -> bool {
        let dialect = self.likeliest_dialect(&record.text);
        self.fits(record) != Some(false) && self.holds_value(record, dialect, consumer)
    }

    /// Whether `record` has the width of the table, or `None` if that width is unknown.
    fn fits(&self, record: &Line<'_>) -> Option<bool> {
        let dialect = self.likeliest_dialect(&record.text);
        let due = self.width.or_else(|| self.width_of_header(dialect))?;
        Some(due.cells() == width(&record.text, dialect))
    }

    /// Whether some columns are selected by name, and no header with the names has been found yet.
    pub fn lacks_names(&self) -> bool {
        self.places.is_err()
    }

    /// Whether some columns are selected by name, and a header with the names has been found.
    pub fn has_names(&self) -> bool {
        matches!(self.width, Some(Width::Names(_)))
    }

    /// Whether later lines should be searched for the names, because they have not been found or
    /// the line that had them may not be the real header.
    pub fn seeks_names(&self) -> bool {
        !self.is_sure && (self.lacks_names() || self.has_names())
    }

    /// Looks for the names in `line`, trying each dialect. If the line has them all, takes the
    /// layout from it and returns `true`. Returns `false` if no column is selected by name.
    pub fn find_names(&mut self, line: &str) -> bool {
        if !self.has_names() && !self.lacks_names() {
            return false;
        }
        // NumPy writes its header as a comment.
        let uncommented = line.strip_prefix("# ");
        let found = uncommented.into_iter().chain([line]).find_map(|header| {
            let stated = self.dialect.filter(|_| self.lacks_names());
            let dialects = stated.into_iter().chain(Dialect::separated(header));
            dialects.chain([Dialect::Spaces]).find(|&dialect| self.name_columns(header, dialect))
        });
        found.inspect(|&it| self.is_sure = it != Dialect::Spaces && uncommented.is_none()).is_some()
    }

    /// If `line` has all the names when it is split in `dialect`, takes the places, the dialect and
    /// the width from it, and returns `true`.
    fn name_columns(&mut self, line: &str, dialect: Dialect) -> bool {
        let readings = [Joining::Lists, Joining::None, Joining::Any];
        readings.into_iter().any(|joining| {
            let header = Row::new(line, dialect).joining(joining);
            let places @ Ok(_) = self.columns.under(&header) else { return false };
            let cells = header.count();
            let is_alone = cells == 1 && dialect != Dialect::Markdown;
            self.dialect = Some(if is_alone { Dialect::OneColumn } else { dialect });
            (self.places, self.width) = (places, Some(Width::Names(cells)));
            self.names = Some(line.into());
            true
        })
    }

    /// Takes what it can from a header line: the separator from a line such as `sep=;`, or else the
    /// names. Any other line that is not blank is kept as the latest header.
    pub fn read_header(&mut self, line: &str) {
        if let stated @ Some(_) = Dialect::stated(line) {
            self.dialect = stated;
        } else if !self.find_names(line) && !line.trim().is_empty() {
            self.keep_header(line, Dialect::of(line));
        }
    }

    /// Starts a Markdown table with the header `line`, and forgets what earlier lines suggested.
    pub fn read_markdown_header(&mut self, line: &str) {
        *self = Self::new(self.columns.clone(), self.content, &self.limits);
        (self.dialect, self.is_sure) = (Some(Dialect::Markdown), true);
        if !(self.lacks_names() && self.name_columns(line, Dialect::Markdown)) {
            self.keep_header(line, Dialect::Markdown);
        }
    }

    /// Stores `line` as the latest header, and updates which name is reported as not found.
    fn keep_header(&mut self, line: &str, dialect: Dialect) {
        if self.lacks_names() {
            self.places = self.columns.under(&Row::new(line, dialect));
        }
        self.header = Some(line.into());
    }

    /// Whether `line` is a row even though it looks like a header, judging by its selected cells.
    pub fn is_row(&mut self, line: &Line<'_>, consumer: &mut impl Consumer) -> bool {
        let dialect = self.dialect.unwrap_or(Dialect::Spaces);
        let cells = |places: &Range<usize>| {
            Row::new(&line.text, dialect).flatten().take(places.end).skip(places.start)
        };
        let mut picked = self.places.iter().flatten().flat_map(cells).map(|cell| cell.text);
        if self.has_names() {
            return picked
                .any(|cell| cell.trim().is_empty() || !heuristics::is_header(&cell, false));
        }
        self.has_skipped_number |= picked.any(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        Dialect::separated(&line.text).any(|dialect| self.holds_value(line, dialect, consumer))
    }

    /// Returns the [`Picker`] that extracts the selected cells from a row in `dialect`. It is an
    /// error if the names have not been found.
    pub fn picker(&self, dialect: Dialect) -> Result<Picker<'_>, Problem> {
        Ok(Picker {
            places: self.places.as_ref().map_err(|unmatched| self.explain_lack(unmatched))?,
            is_one: self.columns.is_one(),
            dialect,
            // A width that was counted in words is unreliable unless the names were found, because
            // a title, or a column name with a space, has more words than the table has columns.
            width: self
                .width
                .filter(|_| dialect != Dialect::Spaces || self.has_names())
                .map(Width::cells),
            content: self.content,
            limits: &self.limits,
        })
    }

    /// Whether the selected cells of `row`, split in `dialect`, are a valid input for `consumer`.
    pub fn holds_value(
        &self,
        row: &Line<'_>,
        dialect: Dialect,
        consumer: &mut impl Consumer,
    ) -> bool {
        let picked = self.picker(dialect).and_then(|it| it.pick(&it.split(&row.text)?));
        picked.is_ok_and(|picked| consumer.is_value(&row.narrowed(&picked)))
    }

    /// Returns the dialect in which to split `row`. The first row that has a separator fixes the
    /// dialect for all later rows. The width is recorded too, if it is not known yet.
    pub fn settle(
        &mut self,
        row: &Line<'_>,
        consumer: &mut impl Consumer,
    ) -> Result<Dialect, Problem> {
        let dialect = self.agreed_dialect(&row.text).unwrap_or_else(|| self.decide(row, consumer));
        // In a table separated by spaces, the title `Table 1` cannot be told from the row
        // `alice 1`.
        if std::mem::take(&mut self.has_skipped_number) && dialect == Dialect::Spaces {
            let message = "an earlier line may be a title or a row; pass --header with the number of lines to skip";
            return Err(Problem::new(0, message));
        }
        // A line that may be a comment must not settle the layout.
        if self.content == Content::Text && row.looks_like_comment() {
            return Ok(dialect);
        }
        let splits = |dialect| width(&row.text, dialect) > 1;
        let is_new = self.dialect.is_none() && (splits(dialect) || splits(Dialect::of(&row.text)));
        if is_new {
            self.dialect = Some(dialect);
        }
        if is_new || self.width.is_none() {
            let header = self.dialect.and_then(|settled| self.width_of_header(settled));
            self.width = header.or(self.width).or_else(|| self.width_of(row, dialect));
        }
        Ok(dialect)
    }

    /// Returns the width of the header in `dialect`. Returns `None` if there is no header, or if it
    /// has too few cells for the selected columns, because such a line is only a title.
    fn width_of_header(&self, dialect: Dialect) -> Option<Width> {
        let cells = width(self.header.as_ref()?, dialect);
        let is_covered =
            |it: &Range<usize>| it.start < cells && (it.end <= cells || it.end == OPEN);
        self.places.iter().flatten().all(is_covered).then_some(Width::Header(cells))
    }

    /// Returns the width of `row`, if later rows can be expected to have the same width.
    ///
    /// Returns `None` for an open range such as `2-`, because lists that extend to the end of their
    /// rows may differ in length. Also returns `None` if brackets make the number of cells
    /// ambiguous.
    fn width_of(&self, row: &Line<'_>, dialect: Dialect) -> Option<Width> {
        let count = |joining| Row::new(&row.text, dialect).joining(joining).count();
        let is_ragged = self.places.iter().flatten().any(|places| places.end == OPEN);
        let cells = count(Joining::None);
        (!is_ragged && cells == count(Joining::Any)).then_some(Width::FirstRow(cells))
    }

    /// Returns the settled dialect, or else a dialect in which `record` has as many cells as the
    /// header. A record that ends inside a quoted cell may have fewer, because it continues on the
    /// next line.
    pub fn agreed_dialect(&self, record: &str) -> Option<Dialect> {
        let agrees = |&dialect: &Dialect| {
            let cells = width(self.header.as_deref().unwrap_or_default(), dialect);
            [Joining::None, Joining::Lists, Joining::Any].into_iter().any(|joining| {
                let row = Row::new(record, dialect).joining(joining);
                let count = row.clone().count();
                count == cells || (count < cells && row.ends_in_quotes())
            })
        };
        self.dialect.or_else(|| self.header_dialects().find(agrees))
    }

    /// Returns the best guess at the dialect of `record`, without settling it.
    pub fn likeliest_dialect(&self, record: &str) -> Dialect {
        self.agreed_dialect(record).unwrap_or_else(|| Dialect::of(record))
    }

    /// Chooses the dialect of `row` when neither the header nor an earlier row determines it.
    fn decide(&self, row: &Line<'_>, consumer: &mut impl Consumer) -> Dialect {
        // `own` is the dialect that the row appears to use. `whole` is the dialect to use if the
        // row turns out to be a single cell.
        let own = Dialect::of(&row.text);
        let whole = self.header_dialects().next().unwrap_or(Dialect::OneColumn);
        let is_first_alone =
            self.columns.is_one() && self.places.iter().flatten().all(|it| it.end == 1);
        if is_first_alone && self.is_one_cell(row, own, whole, consumer) {
            return whole;
        }
        // A row such as `a,14,3;4` has semicolons but even more commas. Those are most likely
        // decimal commas, but splitting at decimal commas seldom leaves a valid value in the
        // selected columns. So the row is ambiguous, and gets a note, only if splitting at commas
        // does give a valid value.
        let is_wider = |dialect| width(&row.text, dialect) > width(&row.text, own);
        let commas = Dialect::Separated(',');
        if own != Dialect::Separated(';')
            || !is_wider(commas)
            || !self.holds_value(row, commas, consumer)
        {
            return own;
        }
        let (chosen, this, other) = if self.holds_value(row, own, consumer) {
            (own, "semicolons", ',')
        } else {
            (commas, "commas", ';')
        };
        row.note(format_args!(
            "this row and all later rows are split at {this}; if that is wrong, start the input with the line sep={other}"
        ));
        chosen
    }

    /// Whether the apparent separators in `row` are really part of its first cell, as the space in
    /// `Ann Lee` is under the header `name`.
    ///
    /// `own` is the dialect that the row appears to use, and `whole` is the dialect that would keep
    /// the row in one cell.
    fn is_one_cell(
        &self,
        row: &Line<'_>,
        own: Dialect,
        whole: Dialect,
        consumer: &mut impl Consumer,
    ) -> bool {
        let (cells, is_text) = (width(&row.text, own), self.content != Content::Numbers);
        let mut is_value = || self.holds_value(row, whole, consumer);
        if own != Dialect::Spaces {
            return is_text && whole == Dialect::OneColumn && self.has_one_column() && is_value();
        }
        if is_text && self.is_under_one_word() {
            return true;
        }
        if cells <= 1 {
            return is_text && row.text.trim() != row.text && is_value();
        }
        // The width that the header or an earlier row suggests.
        let before =
            self.width.map(Width::cells).or_else(|| Some(width(self.header.as_ref()?, own)));
        let is_value = is_value();
        let differs = before.is_some_and(|before| before == 1 || (is_text && before != cells));
        if is_value && is_text && !differs {
            row.note("this row and all later rows are split at spaces; if each line is one value, leave out --columns");
        }
        is_value && differs
    }

    /// Whether one column is selected, the dialect is not settled, and the header is a single word.
    fn is_under_one_word(&self) -> bool {
        let is_one_word = |header: &String| width(header, Dialect::of(header)) == 1;
        self.columns.is_one()
            && self.dialect.is_none()
            && self.header.as_ref().is_some_and(is_one_word)
    }

    /// Returns the error for a column name that could not be matched to one cell of a header.
    fn explain_lack(&self, unmatched: &Unmatched) -> Problem {
        let name = quote(&unmatched.name);
        let message = match self.header.as_deref().map(shorten) {
            Some(header) if unmatched.is_repeated => {
                format!(
                    "several columns are named {name} in the header {header:?}; pick one by its number"
                )
            }
            Some(header) => format!("no column is named {name} in the header {header:?}"),
            None => format!("no header before this line has a column named {name}"),
        };
        Problem::new(0, message)
    }
}
