//! `--columns`: which cells of each row hold the value.

use crate::input::layout::dialect::Dialect;
use crate::input::records::row::{Joining, Row};
use crate::input::values::list::Cell;
use crate::items::composed;
use std::ops::Range;
use std::str::FromStr;

/// The end of a range that goes on to the last cell. No row is this wide, so a range that is written
/// with this end means the same.
pub const OPEN: usize = usize::MAX;

#[derive(Clone)]
enum Column {
    /// Counted from 0.
    Places(Range<usize>),
    Name(String),
}

/// Numbers from 1, ranges of them, and names, with commas between them.
#[derive(Clone)]
pub struct Columns(Vec<Column>);

impl FromStr for Columns {
    type Err = &'static str;

    fn from_str(flag: &str) -> Result<Self, Self::Err> {
        let column = |Cell { offset, text }: Cell<'_>| {
            let (text, is_quoted) = (text.trim(), flag[..offset].ends_with('"'));
            let (first, last) = text.split_once('-').unwrap_or((text, text));
            let last = if last.is_empty() { Ok(OPEN) } else { last.parse() };
            match (first.parse::<usize>(), last) {
                _ if text.is_empty() => Err("expected numbers or names, such as 2,4-6 or x,y"),
                _ if is_quoted => Ok(Column::Name(text.into())),
                (Ok(0), Ok(_)) => {
                    Err("columns count from 1; put a name that is a number in double quotes")
                }
                (Ok(first), Ok(last)) if last < first => Err("the range ends before it starts"),
                (Ok(first), Ok(last)) => Ok(Column::Places(first - 1..last)),
                _ => Ok(Column::Name(text.into())),
            }
        };
        let cells = Row::new(flag, Dialect::Separated(',')).joining(Joining::Any);
        let cells = cells.map(|cell| cell.map_err(|why| why.1).and_then(column));
        cells.collect::<Result<_, _>>().map(Self)
    }
}

impl Columns {
    /// Every cell of a table with so many columns.
    pub fn all(width: usize) -> Self {
        Self(vec![Column::Places(0..if width == 1 { 1 } else { OPEN })])
    }

    /// Whether it is one cell, which holds the whole value. Any more are the elements of a list.
    pub fn is_one(&self) -> bool {
        match &self.0[..] {
            [Column::Places(places)] => places.len() == 1,
            columns => columns.len() == 1,
        }
    }

    /// Their places under `header`, or a name that it does not have exactly once.
    pub fn under(&self, header: &Row<'_>) -> Result<Vec<Range<usize>>, String> {
        let places = self.0.iter().map(|column| match column {
            Column::Places(places) => Ok(places.clone()),
            Column::Name(name) => {
                let only = |is_same: &dyn Fn(&str) -> bool| {
                    let cells = header.clone().map_while(Result::ok).enumerate();
                    let mut same = cells.filter(|(_, cell)| is_same(&composed(cell.text.trim())));
                    same.next().filter(|_| same.next().is_none())
                };
                let (exact, lower) = (composed(name), composed(name).to_lowercase());
                let only = only(&|cell| cell == exact)
                    .or_else(|| only(&|cell| cell.to_lowercase() == lower));
                only.map(|(place, _)| place..place + 1).ok_or_else(|| name.clone())
            }
        });
        places.collect()
    }
}
