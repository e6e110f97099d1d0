//! The input that the picked cells of one row hold.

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

/// All that is known of a table when a row is read.
#[derive(Clone, Copy)]
pub struct Picker<'a> {
    pub places: &'a [Range<usize>],
    /// Whether one cell holds the whole input.
    pub is_one: bool,
    pub dialect: Dialect,
    /// How many cells a row should have.
    pub width: Option<usize>,
    pub content: Content,
    pub limits: &'a Limits,
}

/// A record, split.
#[derive(Clone)]
pub struct Split<'a> {
    pub row: Row<'a>,
    pub cells: usize,
    /// The cells up to the last that is not empty.
    pub filled: usize,
    /// Whether brackets that may or may not make one cell decide what is picked.
    pub is_in_doubt: bool,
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
    /// The width of the table says whether brackets keep a cell together. Where it does not, those of
    /// a list do.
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
        // A string can have one bracket, and a name seldom does.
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

    /// One cell as it is, or several as a JSON array.
    pub fn pick(&self, split: &Split<'_>) -> Result<Picked, Problem> {
        if let Some(Range { end, .. }) = self.places_in(split).find(|it| it.end > split.cells) {
            let message = format!("there is no column {end}: this row has {}", split.cells);
            return Err(Problem::new(split.length, message));
        }
        let (mut picked, is_verbatim) = (Picked::default(), self.content == Content::Verbatim);
        for Cell { offset, text } in self.cells(split) {
            let cell = match (self.content, self.dialect) {
                (Content::Verbatim, _) => &text,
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

    fn places_in(&self, split: &Split<'_>) -> impl Iterator<Item = Range<usize>> {
        // A list may end with its separator.
        let last = split.filled.max(split.cells - 1);
        let close =
            move |&Range { start, end }| start..if end == OPEN { last.max(start + 1) } else { end };
        self.places.iter().map(close)
    }

    fn cells<'a>(&self, split: &Split<'a>) -> impl Iterator<Item = Cell<'a>> {
        self.places_in(split).flat_map(|it| split.row.clone().flatten().take(it.end).skip(it.start))
    }

    /// A cell may have a `#` in it, so a comment needs a space on each side, and no separator after it.
    fn before_comment<'a>(&self, record: &'a str) -> &'a str {
        let ends_comment =
            |c| c == '"' || (self.dialect != Dialect::Spaces && self.dialect.splits_at(c));
        let split = record.contains('#').then(|| record.split_once(" # ")).flatten();
        split.filter(|(_, rest)| !rest.contains(ends_comment)).map_or(record, |(row, _)| row)
    }
}
