//! The general reader, which finds the inputs (ranks, values or expressions) in the lines of a file
//! and passes them to a [`Consumer`], the subcommand that prints their results.
//!
//! The reader works on *records*. A record is one line, or several lines if a quoted cell contains
//! line ends. Each record is one of three things:
//!
//! - A header, which is skipped but may supply the names of the columns.
//! - Non-data, such as a blank line or a comment, which is skipped.
//! - A row. In a table, the row is split into cells by the table's *dialect* (its separator), and
//!   the selected cells are the input. Otherwise the whole record is the input.
//!
//! The file is a table if `--columns` is given or a Markdown table is detected. How much the reader
//! may infer from the appearance of a line depends on the [`Content`]: a line of words cannot be a
//! number, but it can be a list of names or a string.

use super::cells::columns::Columns;
use super::cells::heuristics;
use super::layout::dialect::Dialect;
use super::layout::header::Header;
use super::layout::table::TableLayout;
use super::notes::Notes;
use super::options::Source;
use super::records::line::{Line, Picked};
use super::records::lines::Lines;
use super::records::multiline;
use super::records::non_data::{NonData, has_hash_cell};
use super::records::row::Row;
use super::values::consumer::{Consumer, Content};
use crate::failure::{Failure, Problem};
use crate::output::Output;
use hf_kinds::Limits;

/// The state of reading one file.
pub struct Reader<'a, C> {
    consumer: &'a mut C,
    content: Content,
    limits: &'a Limits,
    /// The number of lines that `--header` skips, if that flag is given.
    skipped: Option<u64>,
    /// The layout of the table, or `None` if the file is not a table.
    table: Option<TableLayout>,
    /// The header lines that have been detected. This becomes `None` at the first row.
    header: Option<Header>,
    notes: Notes,
}

impl<'a, C: Consumer> Reader<'a, C> {
    pub fn new(source: &Source, limits: &'a Limits, consumer: &'a mut C) -> Self {
        let content = consumer.content();
        Self {
            consumer,
            content,
            limits,
            skipped: source.header,
            table: source.columns.clone().map(|columns| TableLayout::new(columns, content, limits)),
            header: Some(Header::default()),
            notes: Notes::default(),
        }
    }

    /// Reads all of `lines`, and stops at the first error.
    pub fn read(mut self, mut lines: Lines, output: &mut Output) -> Result<(), Failure> {
        lines.is_verbatim = self.content == Content::Verbatim && self.table.is_none();
        let outcome = self.read_records(&mut lines, output);
        self.notes.end();
        outcome?;
        lines.check_skipped(self.skipped.unwrap_or(0))?;
        self.header.map_or(Ok(()), |header| header.end(false))
    }

    fn read_records(&mut self, lines: &mut Lines, output: &mut Output) -> Result<(), Failure> {
        // The output is flushed before each wait for input, so that another program can write one
        // line and then read its result.
        while lines.advance(&mut || output.flush())? {
            if self.header.is_some() && self.starts_markdown(lines, output)? {
                continue;
            }
            if lines.record_has(b'"') {
                self.close_quotes(lines, output)?;
            }
            let mut record = lines.record();
            record.is_row = self.table.is_some();
            if self.is_skipped(&record) {
                self.table.iter_mut().for_each(|table| table.read_header(&record.text));
            } else if self.read_record(&record, lines.count(), output)? && self.table.is_none() {
                // After a line has given a result, try the fast path on the lines that follow it.
                lines.take_buffered(|text| self.consumer.take_plain(text, output))?;
            }
        }
        Ok(())
    }

    fn dialect(&self) -> Option<Dialect> {
        self.table.as_ref().and_then(TableLayout::dialect)
    }

    /// Returns the dialects that `record` may be in, the most likely first.
    fn likely_dialects(&self, record: &Line<'_>) -> Vec<Dialect> {
        let line = &record.text[..];
        if let Some(agreed) = self.table.as_ref().and_then(|table| table.agreed_dialect(line)) {
            return vec![agreed];
        }
        let own = Dialect::of(line);
        // Try every separator in two cases: a line that ends inside its first cell shows no
        // separator yet, and a header may be in any dialect.
        let is_header =
            self.is_skipped(record) || self.table.as_ref().is_some_and(TableLayout::lacks_names);
        let is_any = own == Dialect::Spaces || is_header;
        [own]
            .into_iter()
            .chain(Dialect::separated(line).filter(|&it| is_any && it != own))
            .collect()
    }

    /// Whether `--header` skips `record`.
    fn is_skipped(&self, record: &Line<'_>) -> bool {
        self.skipped.is_some_and(|skipped| record.number() <= skipped)
    }

    /// If the current record ends inside a quoted cell, adds lines to it until the quote is closed.
    fn close_quotes(&mut self, lines: &mut Lines, output: &mut Output) -> Result<(), Failure> {
        if self.has_quoted_cells(lines.record()) {
            let likely = self.likely_dialects(&lines.record());
            return multiline::close_quotes(lines, likely, u64::MAX, &mut || output.flush())
                .map(drop);
        }
        self.close_quotes_of_comment(lines, output);
        Ok(())
    }

    /// Handles an open quote in a line of a table that looks like a comment.
    ///
    /// The line may be a row whose first cell starts with `#`, so it is extended to the closing
    /// quote like any row. If the result does not look like a row, the extension is undone.
    fn close_quotes_of_comment(&mut self, lines: &mut Lines, output: &mut Output) {
        /// The most lines to search for the closing quote. Without a bound, every comment with a
        /// stray quote would cause a search of the rest of the file.
        const MOST_LINES: u64 = 100;

        let Some(table) = &self.table else { return };
        let (first, alone) = (lines.record(), lines.extent());
        let (number, is_skipped) = (first.number(), self.is_skipped(&first));
        let mut likely = self.likely_dialects(&first);
        likely.retain(|&dialect| dialect != Dialect::Spaces);
        // An error here can be ignored. Either the extended record is too long, and the extension
        // is undone, or the same error occurs again when the offending line is read.
        let has_ended = multiline::close_quotes(lines, likely, MOST_LINES, &mut || output.flush());
        let record = lines.record();
        let is_row = match has_ended {
            Ok(true) if lines.count() == number => return,
            Ok(true) if is_skipped => !record.ends_with_comment(),
            Ok(true) => table.may_be_row(&record, self.consumer),
            Ok(false) | Err(_) => false,
        };
        if !is_row {
            if !is_skipped {
                self.notes.leave_quote_open(&record);
            }
            lines.retract(alone);
        }
    }

    /// Whether a quote at the start of a cell in `line` certainly opens a quoted cell. In a
    /// comment, or in a name or an unquoted string outside a table, a quote may be an ordinary
    /// character.
    fn has_quoted_cells(&self, mut line: Line<'_>) -> bool {
        line.is_row = true;
        let Some(table) = &self.table else {
            return self.content == Content::Numbers
                && line.without_comment().len() == line.text.len();
        };
        self.content == Content::Verbatim
            || !line.looks_like_comment()
            || has_hash_cell(&line.text, table.likeliest_dialect(&line.text))
    }

    /// Checks whether the current line is the header of a Markdown table, followed by a rule such
    /// as `|---|---|`. If so, consumes both lines, sets up the table, and returns `true`.
    fn starts_markdown(&mut self, lines: &mut Lines, output: &mut Output) -> Result<bool, Failure> {
        if lines.is_verbatim || !lines.record_has(b'|') || self.dialect() == Some(Dialect::Markdown)
        {
            return Ok(false);
        }
        // Look at the next line only if this line is likely to be a header. If it is a row, another
        // program may be waiting for its result before it sends the next line.
        let line = lines.record();
        let is_likely = match (&self.table, self.content) {
            (None, Content::Text) => {
                line.text.trim().starts_with('|') && !self.consumer.is_value(&line)
            }
            _ => {
                line.text.trim().starts_with('|')
                    || heuristics::is_header(line.without_comment(), true)
            }
        };
        if !is_likely || line.looks_like_comment() {
            return Ok(false);
        }
        let Some(names) = multiline::markdown_header(lines, &mut || output.flush())? else {
            return Ok(false);
        };
        let (record, width) = (lines.record(), Row::new(&names, Dialect::Markdown).count());
        if self.table.is_none() && width > 1 && !self.consumer.takes_cells() {
            let message = format!("this table has {width} columns, so pick one with --columns");
            return Err(record.failure(Problem::new(0, message)));
        }
        let all = || TableLayout::new(Columns::all(width), self.content, self.limits);
        self.table.get_or_insert_with(all).read_markdown_header(&names);
        if !self.is_skipped(&record) {
            self.skip_header(&record, lines.count());
        }
        Ok(true)
    }

    /// Skips `record` or passes its input to the consumer, and returns whether a result was
    /// printed. `last` is the number of the record's last line.
    fn read_record(
        &mut self,
        record: &Line<'_>,
        last: u64,
        output: &mut Output,
    ) -> Result<bool, Failure> {
        record.check_is_text()?;
        if self.is_under_header() && self.is_rule(record) {
            self.skip_header(record, last);
            return Ok(false);
        }
        if let Some(non_data) = NonData::of(record, self.table.as_ref(), self.consumer) {
            self.skip_non_data(record, last, non_data);
            return Ok(false);
        }
        // Names and JSON strings can look like non-data, so such a record is still offered to the
        // consumer. `non_data` says what the record is if the consumer declines it.
        let non_data = (self.content == Content::Text).then(|| NonData::by_look(record)).flatten();
        if non_data.is_none() && self.header.is_some() && self.is_header(record) {
            self.skip_header(record, last);
            return Ok(false);
        }
        // This is `Some` only for the first row, which ends the header.
        let is_under_header =
            self.header.is_some().then(|| self.is_under_header()).filter(|_| non_data.is_none());
        let ended = self.header.take_if(|_| non_data.is_none());
        ended.map_or(Ok(()), |header| header.end(true))?;

        let picked = self.pick(record, last, non_data.is_some());
        let narrowed = picked.iter().flatten().next().map(|picked| record.narrowed(picked));
        let input = narrowed.as_ref().unwrap_or(record);
        let taken = match &picked {
            Ok(_) => self.consumer.take(input, output),
            Err(_) if non_data.is_some() => Ok(false),
            Err(problem) => Err(record.failure(problem.clone())),
        };
        match (&taken, non_data, is_under_header) {
            (Ok(true), ..) => self.notes.reach_value(record),
            (Ok(false), Some(non_data), _) => self.skip_non_data(record, last, non_data),
            (Err(Failure::Input(message)), _, Some(is_under_header))
                if self.may_be_header(record, input, is_under_header) =>
            {
                let advice = format!("if this line is a header, pass --header {}", record.number());
                return Err(Failure::Input(format!("{message}; {advice}")));
            }
            _ => {}
        }
        taken
    }

    /// Whether a header has been skipped and no row has been read yet.
    fn is_under_header(&self) -> bool {
        self.header.as_ref().is_some_and(|it| !it.is_empty() || self.skipped > Some(0))
    }

    /// Whether `record` is the line of dashes that a database prints under its column names, such
    /// as `--  ----`.
    ///
    /// A single run of dashes could be a name or a string. Unless the inputs are numbers, a rule
    /// therefore needs at least two runs, in a table of several columns.
    fn is_rule(&self, record: &Line<'_>) -> bool {
        let mut runs = record.text.split_whitespace();
        let least = if self.content == Content::Numbers { 1 } else { 2 };
        let is_table = self.table.as_ref().is_some_and(|table| !table.has_one_column());
        (least == 1 || is_table)
            && runs.clone().nth(least - 1).is_some()
            && record.text.contains("--")
            && runs.all(|run| run.bytes().all(|byte| byte == b'-'))
    }

    /// Skips a record that holds no data. Before the first row, the record is still searched for
    /// column names, because a header may be written as a comment.
    fn skip_non_data(&mut self, record: &Line<'_>, last: u64, non_data: NonData) {
        self.notes.skip(record, last, non_data);
        if let Some(table) = &mut self.table
            && self.header.is_some()
            && table.seeks_names()
        {
            table.find_names(&record.text);
        }
    }

    /// Whether `record`, which comes before the first row, is a header line. If so, the table takes
    /// any column names or separator from it.
    fn is_header(&mut self, record: &Line<'_>) -> bool {
        let is_first = self.header.as_ref().is_some_and(Header::is_empty);
        // Whether a header may be recognised by its appearance alone.
        let is_by_look = self.skipped.is_none() && self.dialect() != Some(Dialect::Markdown);
        let Some(table) = &mut self.table else {
            let is_by_look = is_by_look && self.content == Content::Numbers;
            return is_by_look && heuristics::is_header(record.without_comment(), is_first);
        };
        if table.seeks_names() && table.find_names(&record.text) {
            return true;
        }
        if record.number() == 1 && self.skipped.is_none() && Dialect::stated(&record.text).is_some()
        {
            table.read_header(&record.text);
            return true;
        }
        // A line with only words may still be a row of the table, such as `alice,NA`.
        let is_header = is_by_look
            && (self.content == Content::Numbers || table.lacks_names())
            && heuristics::is_header(record.text.trim_start_matches('#'), false)
            && !table.is_row(record, self.consumer);
        if is_header {
            table.read_header(&record.text);
        }
        is_header
    }

    fn skip_header(&mut self, record: &Line<'_>, last: u64) {
        self.header.iter_mut().for_each(|header| header.skip(record, last));
        self.notes.skip_header();
    }

    /// Whether a first row that the consumer refused looks like a header, so that the error should
    /// suggest `--header`. The test is strict, because following that advice for a real row would
    /// lose data.
    ///
    /// `input` is the part of `record` that the consumer was given.
    fn may_be_header(
        &mut self,
        record: &Line<'_>,
        input: &Line<'_>,
        is_under_header: bool,
    ) -> bool {
        let is_likely = match &self.table {
            Some(table) if table.has_names() || table.lacks_names() => false,
            _ if is_under_header => {
                self.content == Content::Numbers && heuristics::is_header(&record.text, false)
            }
            // A row may start with a label, so a name in the first cell is not enough.
            Some(_) if record.text.starts_with(char::is_alphabetic) => {
                heuristics::is_header(&record.text, false)
            }
            _ => heuristics::may_be_header(&record.text),
        };
        is_likely && self.consumer.is_foreign(input)
    }

    /// Splits `row` into cells and returns the selected cells, or `None` if the file is not a
    /// table. `last` is the number of the row's last line. The checks for ambiguous rows are left
    /// out if `is_non_data` says that the row looks like a comment or an empty row.
    fn pick(
        &mut self,
        row: &Line<'_>,
        last: u64,
        is_non_data: bool,
    ) -> Result<Option<Picked>, Problem> {
        let Some(table) = &mut self.table else { return Ok(None) };
        let dialect = table.settle(row, self.consumer)?;
        let picker = table.picker(dialect)?;
        let split = picker.split(&row.text)?;
        if !is_non_data {
            table.width().map_or(Ok(()), |it| self.notes.check_width(row, &split, &picker, it))?;
            table
                .header()
                .iter()
                .for_each(|header| self.notes.check_alignment(row, header, &picker));
            self.notes.check_cells(row, last, &split, &picker);
        }
        picker.pick(&split).map(Some)
    }
}
