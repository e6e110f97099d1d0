//! Where the columns are in one file, and the value that they hold in a row.

use super::columns::{Columns, OPEN};
use super::line::{Line, Picked};
use super::list::{Cell, EMPTY_CELL, offset_in};
use super::row::{self, Row, SEPARATORS, SPACES};
use super::{Content, look};
use crate::failure::{Problem, shorten};
use crate::items::quote;
use hf_kinds::{Limit, Limits};
use std::ops::Range;

pub struct Picker<'a> {
    columns: &'a Columns,
    /// Until a header has all the names, one that the last header lacks.
    places: Result<Vec<Range<usize>>, &'a str>,
    /// The first row that shows one settles it, so that text in a later row cannot move the columns.
    separator: Option<char>,
    /// The last header so far, shortened, with its separator and the number of its cells.
    header: Option<(String, char, usize)>,
    /// How many cells the header with the names has.
    named: Option<usize>,
    /// Whether that is surely the header. A title or a comment can have the names among its words.
    is_sure: bool,
    /// Whether a skipped line, split at its spaces, has a number in the columns.
    has_skipped_number: bool,
}

impl<'a> Picker<'a> {
    pub fn new(columns: &'a Columns) -> Self {
        let places = columns.under(&Row::new("", SPACES));
        Self {
            columns,
            places,
            separator: None,
            header: None,
            named: None,
            is_sure: false,
            has_skipped_number: false,
        }
    }

    pub fn lacks_names(&self) -> bool {
        self.places.is_err()
    }

    /// Whether a line to come may have the names.
    pub fn seeks_names(&self) -> bool {
        self.lacks_names() || (self.named.is_some() && !self.is_sure)
    }

    /// Whether `line`, which looks like a header, is a row under the one that has the names.
    pub fn is_row(&mut self, line: &str) -> bool {
        let separator = self.separator.unwrap_or(SPACES);
        let places = self.places.iter().flatten();
        let cells = |places: &Range<usize>| {
            Row::new(line, separator).flatten().take(places.end).skip(places.start)
        };
        let is_no_label =
            |cell: Cell<'_>| cell.text.trim().is_empty() || !look::is_header(&cell.text, false);
        let mut picked = places.flat_map(cells);
        if self.named.is_some() {
            return picked.any(is_no_label);
        }
        let has_number = picked.any(|cell| cell.text.starts_with(|c: char| c.is_ascii_digit()));
        self.has_skipped_number |= has_number;
        false
    }

    /// Takes the places of the names from `line`, if there are any and it has them all.
    pub fn find_names(&mut self, line: &str) -> bool {
        if self.named.is_none() && !self.lacks_names() {
            return false;
        }
        // NumPy writes its header as a comment.
        let (line, is_comment) = line.strip_prefix("# ").map_or((line, false), |rest| (rest, true));
        let own = row::separator(line);
        let likely = Some(own).filter(|&own| own != SPACES);
        for separator in likely.into_iter().chain(SEPARATORS).chain([SPACES]) {
            let header = Row::new(line, separator);
            if let places @ Ok(_) = self.columns.under(&header) {
                (self.places, self.separator) = (places, Some(separator));
                (self.named, self.is_sure) =
                    (Some(header.count()), separator != SPACES && !is_comment);
                return true;
            }
        }
        false
    }

    pub fn read_header(&mut self, line: &str) {
        let stated = line.trim_matches('"').strip_prefix("sep=");
        if let Some(separator) = stated.and_then(|stated| stated.chars().next()) {
            self.separator = Some(separator);
        } else if !self.find_names(line) && !line.trim().is_empty() {
            let separator = row::separator(line);
            let header = Row::new(line, separator);
            if self.lacks_names() {
                self.places = self.columns.under(&header);
            }
            self.header = Some((shorten(line), separator, header.count()));
        }
    }

    fn separator_for(&mut self, input: &Line<'_>) -> char {
        let line = &input.text[..];
        if let Some(separator) = self.separator {
            return separator;
        }
        let separator = match self.header {
            Some((_, separator @ (',' | ';' | '\t'), cells))
                if Row::new(line, separator).count() == cells =>
            {
                separator
            }
            _ => row::separator(line),
        };
        let is_shown = Row::new(line, separator).nth(1).is_some() && !input.looks_like_comment();
        self.separator = is_shown.then_some(separator);
        separator
    }

    /// The value in `line`: one cell as it is, or several as a JSON array.
    pub fn pick(
        &mut self,
        line: &Line<'_>,
        content: Content,
        limits: &Limits,
    ) -> Result<Picked, Problem> {
        let (separator, is_verbatim) = (self.separator_for(line), content == Content::Verbatim);
        let places = self.places.as_ref().map_err(|name| self.explain_lack(name))?;
        // `Table 1` and `alice 1` look alike.
        if std::mem::take(&mut self.has_skipped_number) && separator == SPACES {
            return Err(Problem::new(
                0,
                "a line before this may be a title or a row, so say with --header how many lines to skip",
            ));
        }
        let is_numeric = content == Content::Numbers;
        let text = if is_numeric { before_comment(&line.text, separator) } else { &line.text };
        let row = Row::new(text, separator);
        let (cells, filled) = count(&row)?;
        // R leaves the column of row names out of its header, which would shift all the others.
        if let Some(named) = self.named
            && (filled > named || (separator == SPACES && filled < named))
        {
            let message = format!("this row has {filled} cells and the header has {named}");
            let advice = "; quote any cell that holds the separator, or pick the columns by number";
            return Err(Problem::new(0, message + advice));
        }
        let mut picked = Picked::default();
        for &Range { start, end } in places {
            // A list may end with its separator.
            let end = if end == OPEN { filled.max(cells - 1).max(start + 1) } else { end };
            if end > cells {
                let message = format!("there is no column {end}: this row has {cells}");
                return Err(Problem::new(line.text.len(), message));
            }
            for Cell { offset, text } in row.clone().flatten().take(end).skip(start) {
                let cell = if is_verbatim { &text } else { text.trim() };
                let offset = offset + offset_in(&text, cell);
                if cell.is_empty() && !is_verbatim {
                    return Err(Problem::new(offset, EMPTY_CELL));
                }
                if self.columns.is_one() {
                    return Ok(Picked::one(cell, offset));
                }
                let room = limits.check(Limit::Elements, picked.cells() as u64 + 1);
                room.map_err(|error| Problem::in_text(offset, &error))?;
                picked.push(cell, offset);
            }
        }
        Ok(picked)
    }

    fn explain_lack(&self, name: &str) -> Problem {
        let name = quote(name);
        Problem::new(
            0,
            match &self.header {
                Some((header, ..)) => {
                    format!("no single column is named {name} in the header {header:?}")
                }
                None => format!("no header before this line has a column named {name}"),
            },
        )
    }
}

/// The cells of a row: all, and those up to the last that is not empty.
fn count(row: &Row<'_>) -> Result<(usize, usize), Problem> {
    let (mut cells, mut filled) = (0, 0);
    for cell in row.clone() {
        cells += 1;
        filled = if cell?.text.trim().is_empty() { filled } else { cells };
    }
    Ok((cells.max(1), filled))
}

/// A cell may have a `#` in it, so a comment needs a space on each side, and no separator after it.
fn before_comment(line: &str, separator: char) -> &str {
    let is_comment =
        |rest: &str| !rest.contains('"') && (separator == SPACES || !rest.contains(separator));
    line.split_once(" # ").filter(|(_, rest)| is_comment(rest)).map_or(line, |(row, _)| row)
}
