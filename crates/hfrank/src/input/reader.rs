//! From lines to inputs. Each record is a header, a row or neither; a row of a table is split in
//! the dialect that was settled, its cells are picked, and the consumer reads what they hold.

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

pub struct Reader<'a, C> {
    consumer: &'a mut C,
    content: Content,
    limits: &'a Limits,
    /// The lines of `--header`.
    skipped: Option<u64>,
    /// With `--columns`, or in Markdown. Else each record is one input.
    table: Option<TableLayout>,
    /// Until the first row.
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

    pub fn read(mut self, mut lines: Lines, output: &mut Output) -> Result<(), Failure> {
        lines.is_verbatim = self.content == Content::Verbatim && self.table.is_none();
        let outcome = self.read_records(&mut lines, output);
        self.notes.end();
        outcome?;
        lines.check_skipped(self.skipped.unwrap_or(0))?;
        self.header.map_or(Ok(()), |header| header.end(false))
    }

    fn read_records(&mut self, lines: &mut Lines, output: &mut Output) -> Result<(), Failure> {
        // Flushing before each wait lets another program ask and read one line at a time.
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
                lines.take_buffered(|text| self.consumer.take_plain(text, output))?;
            }
        }
        Ok(())
    }

    fn dialect(&self) -> Option<Dialect> {
        self.table.as_ref().and_then(TableLayout::dialect)
    }

    fn likely_dialects(&self, record: &Line<'_>) -> Vec<Dialect> {
        let line = &record.text[..];
        if let Some(agreed) = self.table.as_ref().and_then(|table| table.agreed_dialect(line)) {
            return vec![agreed];
        }
        let own = Dialect::of(line);
        // A line that ends in its first cell shows no separator yet, and a header may be in any.
        let is_header =
            self.is_skipped(record) || self.table.as_ref().is_some_and(TableLayout::lacks_names);
        let is_any = own == Dialect::Spaces || is_header;
        [own]
            .into_iter()
            .chain(Dialect::separated(line).filter(|&it| is_any && it != own))
            .collect()
    }

    fn is_skipped(&self, record: &Line<'_>) -> bool {
        self.skipped.is_some_and(|skipped| record.number() <= skipped)
    }

    /// Extends a record that ends inside a quoted cell to the end of that cell.
    fn close_quotes(&mut self, lines: &mut Lines, output: &mut Output) -> Result<(), Failure> {
        if self.has_quoted_cells(lines.record()) {
            let likely = self.likely_dialects(&lines.record());
            return multiline::close_quotes(lines, likely, u64::MAX, &mut || output.flush())
                .map(drop);
        }
        self.close_quotes_of_comment(lines, output);
        Ok(())
    }

    /// In a table, a line that looks like a comment may be a row whose first cell starts with `#`.
    /// It is extended too, unless the result does not look like a row.
    fn close_quotes_of_comment(&mut self, lines: &mut Lines, output: &mut Output) {
        /// Without a bound, each comment with a stray quote would have the rest of the file searched.
        const MOST_LINES: u64 = 100;

        let Some(table) = &self.table else { return };
        let (first, alone) = (lines.record(), lines.extent());
        let (number, is_skipped) = (first.number(), self.is_skipped(&first));
        let mut likely = self.likely_dialects(&first);
        likely.retain(|&dialect| dialect != Dialect::Spaces);
        // An error that is not about the length of this record comes again when its line is read.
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

    /// Whether a quote in this line surely starts a cell. One in a comment, in a name or in a bare
    /// string need not.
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

    /// Takes the header of a Markdown table with its rule, if that is what comes.
    fn starts_markdown(&mut self, lines: &mut Lines, output: &mut Output) -> Result<bool, Failure> {
        if lines.is_verbatim || !lines.record_has(b'|') || self.dialect() == Some(Dialect::Markdown)
        {
            return Ok(false);
        }
        // Another program may be waiting for the result of a row, so no row waits for the next line.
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

    /// Reads a record that ends on the line `last`, and says whether it gave a result.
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
        let non_data = (self.content == Content::Text).then(|| NonData::by_look(record)).flatten();
        if non_data.is_none() && self.header.is_some() && self.is_header(record) {
            self.skip_header(record, last);
            return Ok(false);
        }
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

    /// Whether a header has come, and no row yet.
    fn is_under_header(&self) -> bool {
        self.header.as_ref().is_some_and(|it| !it.is_empty() || self.skipped > Some(0))
    }

    /// The dashes that databases print under their names. One run of them could be a name or a string.
    fn is_rule(&self, record: &Line<'_>) -> bool {
        let mut runs = record.text.split_whitespace();
        let least = if self.content == Content::Numbers { 1 } else { 2 };
        let is_table = self.table.as_ref().is_some_and(|table| !table.has_one_column());
        (least == 1 || is_table)
            && runs.clone().nth(least - 1).is_some()
            && record.text.contains("--")
            && runs.all(|run| run.bytes().all(|byte| byte == b'-'))
    }

    fn skip_non_data(&mut self, record: &Line<'_>, last: u64, non_data: NonData) {
        self.notes.skip(record, last, non_data);
        if let Some(table) = &mut self.table
            && self.header.is_some()
            && table.seeks_names()
        {
            table.find_names(&record.text);
        }
    }

    fn is_header(&mut self, record: &Line<'_>) -> bool {
        let is_first = self.header.as_ref().is_some_and(Header::is_empty);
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
        // Where columns are picked, `alice,NA` may be a row.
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

    /// Whether a first row that was refused looks like a header. To skip any other would lose data.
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
            // The label of a row is a name too.
            Some(_) if record.text.starts_with(char::is_alphabetic) => {
                heuristics::is_header(&record.text, false)
            }
            _ => heuristics::may_be_header(&record.text),
        };
        is_likely && self.consumer.is_foreign(input)
    }

    /// The input in a row of the table, if there is a table.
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
