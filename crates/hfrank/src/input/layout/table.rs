//! The layout of a table: its dialect, its width, and where the picked columns are. The header and the
//! first row settle these, so that text in a later row cannot move a column.

use super::dialect::Dialect;
use crate::failure::{Problem, shorten};
use crate::input::cells::columns::{Columns, OPEN};
use crate::input::cells::heuristics;
use crate::input::cells::picker::Picker;
use crate::input::records::line::Line;
use crate::input::records::row::{Joining, Row};
use crate::input::values::consumer::{Consumer, Content};
use crate::items::quote;
use hf_kinds::Limits;
use std::ops::Range;

pub struct TableLayout {
    columns: Columns,
    content: Content,
    limits: Limits,
    /// Until a header has all the names, one that the last header lacks.
    places: Result<Vec<Range<usize>>, String>,
    dialect: Option<Dialect>,
    width: Option<Width>,
    /// The last header so far that did not have the names.
    header: Option<String>,
    /// The one that had them.
    names: Option<String>,
    /// Whether the names are surely from the header. A title or a comment can have them among its words.
    is_sure: bool,
    /// Whether a skipped line, split at its spaces, has a number in the columns.
    has_skipped_number: bool,
}

/// How many cells a row should have, by what shows it.
#[derive(Clone, Copy)]
pub enum Width {
    Names(usize),
    Header(usize),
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

    /// Those in which the header has the columns, the likeliest first.
    fn header_dialects(&self) -> impl Iterator<Item = Dialect> {
        let header = self.header.as_deref().unwrap_or_default();
        let fits = |&it: &Dialect| self.width_of_header(it).is_some_and(|width| width.cells() > 1);
        let mut dialects = Vec::from_iter(Dialect::separated(header).filter(fits));
        dialects.sort_by_key(|&dialect| Row::new(header, dialect).has_stray_quote());
        dialects.into_iter()
    }

    pub fn has_one_column(&self) -> bool {
        self.width.is_some_and(|width| width.cells() == 1) || self.is_under_one_word()
    }

    /// Whether `record` has the cells that the header or the first row has.
    pub fn is_as_wide(&self, record: &Line<'_>) -> bool {
        self.fits(record) == Some(true)
    }

    /// Whether `record` has a value in the columns, and is not known to have the wrong width.
    pub fn may_be_row(&self, record: &Line<'_>, consumer: &mut impl Consumer) -> bool {
        let dialect = self.likeliest_dialect(&record.text);
        self.fits(record) != Some(false) && self.holds_value(record, dialect, consumer)
    }

    fn fits(&self, record: &Line<'_>) -> Option<bool> {
        let dialect = self.likeliest_dialect(&record.text);
        let due = self.width.or_else(|| self.width_of_header(dialect))?;
        Some(due.cells() == width(&record.text, dialect))
    }

    pub fn lacks_names(&self) -> bool {
        self.places.is_err()
    }

    pub fn has_names(&self) -> bool {
        matches!(self.width, Some(Width::Names(_)))
    }

    /// Whether a line to come may have the names.
    pub fn seeks_names(&self) -> bool {
        !self.is_sure && (self.lacks_names() || self.has_names())
    }

    /// Takes the places of the names from `line`, if there are any and it has them all.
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

    pub fn read_header(&mut self, line: &str) {
        if let stated @ Some(_) = Dialect::stated(line) {
            self.dialect = stated;
        } else if !self.find_names(line) && !line.trim().is_empty() {
            self.keep_header(line, Dialect::of(line));
        }
    }

    pub fn read_markdown_header(&mut self, line: &str) {
        *self = Self::new(self.columns.clone(), self.content, &self.limits);
        (self.dialect, self.is_sure) = (Some(Dialect::Markdown), true);
        if !(self.lacks_names() && self.name_columns(line, Dialect::Markdown)) {
            self.keep_header(line, Dialect::Markdown);
        }
    }

    fn keep_header(&mut self, line: &str, dialect: Dialect) {
        if self.lacks_names() {
            self.places = self.columns.under(&Row::new(line, dialect));
        }
        self.header = Some(line.into());
    }

    /// Whether `line`, which looks like a header, is a row all the same.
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

    /// How to read a row, if it is in `dialect`.
    pub fn picker(&self, dialect: Dialect) -> Result<Picker<'_>, Problem> {
        Ok(Picker {
            places: self.places.as_ref().map_err(|name| self.explain_lack(name))?,
            is_one: self.columns.is_one(),
            dialect,
            // A title, or a name with a space in it, has more words than there are columns.
            width: self
                .width
                .filter(|_| dialect != Dialect::Spaces || self.has_names())
                .map(Width::cells),
            content: self.content,
            limits: &self.limits,
        })
    }

    pub fn holds_value(
        &self,
        row: &Line<'_>,
        dialect: Dialect,
        consumer: &mut impl Consumer,
    ) -> bool {
        let picked = self.picker(dialect).and_then(|it| it.pick(&it.split(&row.text)?));
        picked.is_ok_and(|picked| consumer.is_value(&row.narrowed(&picked)))
    }

    /// The dialect of `row`, which the first row that shows one settles for all.
    pub fn settle(
        &mut self,
        row: &Line<'_>,
        consumer: &mut impl Consumer,
    ) -> Result<Dialect, Problem> {
        let dialect = self.agreed_dialect(&row.text).unwrap_or_else(|| self.decide(row, consumer));
        // `Table 1` and `alice 1` look alike.
        if std::mem::take(&mut self.has_skipped_number) && dialect == Dialect::Spaces {
            let message = "a line before this may be a title or a row, so say with --header how many lines to skip";
            return Err(Problem::new(0, message));
        }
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

    /// A line that is too narrow for the columns is a title.
    fn width_of_header(&self, dialect: Dialect) -> Option<Width> {
        let cells = width(self.header.as_ref()?, dialect);
        let is_covered =
            |it: &Range<usize>| it.start < cells && (it.end <= cells || it.end == OPEN);
        self.places.iter().flatten().all(is_covered).then_some(Width::Header(cells))
    }

    /// Lists that run to the end of their rows may differ in length, and brackets leave it in doubt.
    fn width_of(&self, row: &Line<'_>, dialect: Dialect) -> Option<Width> {
        let count = |joining| Row::new(&row.text, dialect).joining(joining).count();
        let is_ragged = self.places.iter().flatten().any(|places| places.end == OPEN);
        let cells = count(Joining::None);
        (!is_ragged && cells == count(Joining::Any)).then_some(Width::FirstRow(cells))
    }

    /// The dialect that is settled, or else one in which `record` is, or may get, as wide as the header.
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

    pub fn likeliest_dialect(&self, record: &str) -> Dialect {
        self.agreed_dialect(record).unwrap_or_else(|| Dialect::of(record))
    }

    fn decide(&self, row: &Line<'_>, consumer: &mut impl Consumer) -> Dialect {
        let own = Dialect::of(&row.text);
        let whole = self.header_dialects().next().unwrap_or(Dialect::OneColumn);
        let is_first_alone =
            self.columns.is_one() && self.places.iter().flatten().all(|it| it.end == 1);
        if is_first_alone && self.is_one_cell(row, own, whole, consumer) {
            return whole;
        }
        // As in `a,14,3;4`. Decimal commas are likelier, but those seldom leave a value in the columns.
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
            "split at its {this}, as all the rows are; if that is wrong, add the first line sep={other}"
        ));
        chosen
    }

    /// Whether what looks like separators in a row are part of its first cell.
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
        let before =
            self.width.map(Width::cells).or_else(|| Some(width(self.header.as_ref()?, own)));
        let is_value = is_value();
        let differs = before.is_some_and(|before| before == 1 || (is_text && before != cells));
        if is_value && is_text && !differs {
            row.note("split at its spaces, as all the rows are; if a line is one value, leave --columns out");
        }
        is_value && differs
    }

    fn is_under_one_word(&self) -> bool {
        let is_one_word = |header: &String| width(header, Dialect::of(header)) == 1;
        self.columns.is_one()
            && self.dialect.is_none()
            && self.header.as_ref().is_some_and(is_one_word)
    }

    fn explain_lack(&self, name: &str) -> Problem {
        let name = quote(name);
        let message = match self.header.as_deref().map(shorten) {
            Some(header) => format!("no single column is named {name} in the header {header:?}"),
            None => format!("no header before this line has a column named {name}"),
        };
        Problem::new(0, message)
    }
}
