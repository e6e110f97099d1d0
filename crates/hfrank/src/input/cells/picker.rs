//! Splits one row of a table into cells, and extracts the cells that `--columns` selects.
//!
//! The reader gets a [`Picker`] from the table's layout, and calls [`Picker::split`] and then
//! [`Picker::pick`] for each row. The difficult part is unquoted brackets: `7,[1,2]` has two cells
//! if the brackets enclose a list, and three cells if they are ordinary characters.

use super::columns::OPEN;
use crate::failure::Problem;
use crate::input::layout::dialect::Dialect;
use crate::input::records::brackets::{self, OPENING};
use crate::input::records::line::Picked;
use crate::input::records::row::{Joining, Row};
use crate::input::values::consumer::Content;
use crate::input::values::list::{Cell, EMPTY_CELL, offset_in};
use hf_kinds::{Limit, Limits};
use std::ops::Range;

/// What is known about a table at the time when a row is read.
#[derive(Clone, Copy)]
pub struct Picker<'a> {
    /// The indexes of the selected columns, counted from 0. A range that ends at [`OPEN`] extends
    /// to the end of the row.
    pub places: &'a [Range<usize>],
    /// Whether a single cell holds the whole input. Otherwise each cell is one element of a list.
    pub is_one: bool,
    pub dialect: Dialect,
    /// The number of cells that a row should have, if that is known.
    pub width: Option<usize>,
    pub content: Content,
    pub limits: &'a Limits,
}

/// A row, with the chosen way of splitting it into cells.
#[derive(Clone)]
pub struct Split<'a> {
    /// An iterator over the cells.
    pub row: Row<'a>,
    /// The number of cells, which is at least 1.
    pub cells: usize,
    /// The number of cells up to and including the last cell that is not empty.
    pub filled: usize,
    /// Whether the selected cells would differ under another plausible reading of the brackets.
    pub is_in_doubt: bool,
    /// The length of the row in bytes, which is where a missing column is reported.
    length: usize,
}

impl<'a> Split<'a> {
    fn of(row: Row<'a>, length: usize) -> Result<Self, Problem> {
        let (mut cells, mut filled) = (0, 0);
        for cell in row.clone() {
            cells += 1;
            filled = if cell?.text.trim().is_empty() { filled } else { cells };
        }
        Ok(Self { row, cells: cells.max(1), filled, is_in_doubt: false, length })
    }
}

impl Picker<'_> {
    /// Splits `record`, and decides whether unquoted brackets keep their contents in one cell.
    ///
    /// Each [`Joining`] is tried. The first choice is a split that has the width of the table and
    /// leaves no selected cell with unbalanced brackets. If there is no such split, the next choice
    /// is to keep only well-formed lists together.
    pub fn split<'a>(&self, record: &'a str) -> Result<Split<'a>, Problem> {
        let text =
            if self.content == Content::Numbers { self.before_comment(record) } else { record };
        let split =
            |joining| Split::of(Row::new(text, self.dialect).joining(joining), record.len());
        if !text.contains(OPENING) {
            return split(Joining::None);
        }
        let [plain, lists, any] = [Joining::None, Joining::Lists, Joining::Any].map(split);
        let all = [&plain, &lists, &any];
        let fits = |split: &&Split<'_>| Some(split.cells) == self.width;
        let is_whole =
            |split: &&Split<'_>| !self.cells(split).any(|cell| brackets::is_fragment(&cell.text));
        // Unbalanced brackets are accepted in a verbatim string. In a name they are rare, so there
        // they count as a sign of a wrong split.
        let is_verbatim = self.content == Content::Verbatim;
        if let Some(fitting) =
            all.into_iter().flatten().filter(fits).find(|it| is_verbatim || is_whole(it))
        {
            return Ok(fitting.clone());
        }
        let chosen = lists.iter().find(is_whole).or_else(|| plain.iter().find(fits));
        let chosen = chosen.or_else(|| any.iter().find(is_whole));
        let texts = |split| self.cells(split).map(|cell| cell.text);
        let is_in_doubt = plain.iter().zip(&any).any(|(plain, any)| {
            (is_verbatim || is_whole(&plain))
                && texts(any).next().is_some()
                && !texts(plain).eq(texts(any))
        });
        Ok(Split { is_in_doubt, ..chosen.cloned().map_or_else(|| lists.clone(), Ok)? })
    }

    /// Returns the selected cells: the text of a single cell, or a JSON array for the elements of a
    /// list. A missing cell is an error, and so is an empty cell unless the input is a verbatim
    /// string.
    pub fn pick(&self, split: &Split<'_>) -> Result<Picked, Problem> {
        if let Some(Range { end, .. }) = self.places_in(split).find(|it| it.end > split.cells) {
            let message = format!("there is no column {end}: this row has only {}", split.cells);
            return Err(Problem::new(split.length, message));
        }
        let (mut picked, is_verbatim) = (Picked::default(), self.content == Content::Verbatim);
        for Cell { offset, text } in self.cells(split) {
            let cell = match (self.content, self.dialect) {
                (Content::Verbatim, _) => &text,
                // Remove the Markdown for code and emphasis.
                (Content::Numbers, Dialect::Markdown) => text.trim_matches(['`', '*']),
                _ => text.trim(),
            };
            let offset = offset + offset_in(&text, cell);
            if cell.is_empty() && !is_verbatim {
                return Err(Problem::new(offset, EMPTY_CELL));
            }
            if self.is_one {
                return Ok(Picked::one(cell, offset));
            }
            let room = self.limits.check(Limit::Elements, picked.cells() as u64 + 1);
            room.map_err(|error| Problem::in_text(offset, &error))?;
            picked.push(cell, offset);
        }
        Ok(picked)
    }

    pub fn is_picked(&self, place: usize) -> bool {
        self.places.iter().any(|places| places.contains(&place))
    }

    /// Returns the ranges of selected columns, with each open range ended at the last cell of
    /// `split`.
    fn places_in(&self, split: &Split<'_>) -> impl Iterator<Item = Range<usize>> {
        // Leave out one empty cell at the end, because a list may end with a separator.
        let last = split.filled.max(split.cells - 1);
        let close =
            move |&Range { start, end }| start..if end == OPEN { last.max(start + 1) } else { end };
        self.places.iter().map(close)
    }

    /// Returns the selected cells of `split`.
    fn cells<'a>(&self, split: &Split<'a>) -> impl Iterator<Item = Cell<'a>> {
        self.places_in(split).flat_map(|it| split.row.clone().flatten().take(it.end).skip(it.start))
    }

    /// Returns `record` without a trailing comment. A cell may contain `#`, so a `#` starts a
    /// comment only if it has a space on each side and no separator or double quote comes after it.
    fn before_comment<'a>(&self, record: &'a str) -> &'a str {
        let ends_comment =
            |c| c == '"' || (self.dialect != Dialect::Spaces && self.dialect.splits_at(c));
        let split = record.contains('#').then(|| record.split_once(" # ")).flatten();
        split.filter(|(_, rest)| !rest.contains(ends_comment)).map_or(record, |(row, _)| row)
    }
}
