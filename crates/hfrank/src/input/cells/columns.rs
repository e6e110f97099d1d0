//! Parses the value of `--columns`, which selects the cells of each row that hold the input, and
//! finds named columns in a header.
//!
//! The user numbers columns from 1. In the code, a *place* is the index of a column, counted from
//! 0.

use crate::input::layout::dialect::Dialect;
use crate::input::records::row::{Joining, Row};
use crate::input::values::list::Cell;
use crate::items::composed;
use std::ops::Range;
use std::str::FromStr;

/// The end of an open range such as `2-`, which extends to the last cell of each row. No row has
/// this many cells, so it does no harm that a user can also write this number as the end of a
/// range.
pub const OPEN: usize = usize::MAX;

/// One entry of `--columns`.
#[derive(Clone)]
enum Column {
    /// A column number or a range, as places. For example, `2-4` is `1..4`.
    Places(Range<usize>),
    Name(String),
}

/// The selected columns: a comma-separated list of numbers, ranges and names, such as `2,4-6,x`.
#[derive(Clone)]
pub struct Columns(Vec<Column>);

/// A column name that does not match exactly one cell of a header.
pub struct Unmatched {
    pub name: String,
    /// Whether several cells match the name. Otherwise no cell matches.
    pub is_repeated: bool,
}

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
    /// Selects every cell of a table that has `width` columns.
    pub fn all(width: usize) -> Self {
        Self(vec![Column::Places(0..if width == 1 { 1 } else { OPEN })])
    }

    /// Whether exactly one column is selected. A single cell holds a whole value, whereas several
    /// cells are the elements of a list.
    pub fn is_one(&self) -> bool {
        match &self.0[..] {
            [Column::Places(places)] => places.len() == 1,
            columns => columns.len() == 1,
        }
    }

    /// Returns the places of the selected columns, looking up names in `header`.
    ///
    /// A name is matched exactly if possible, and otherwise without regard to letter case. The
    /// error describes the first name that does not match exactly one cell of the header.
    pub fn under(&self, header: &Row<'_>) -> Result<Vec<Range<usize>>, Unmatched> {
        let places = self.0.iter().map(|column| match column {
            Column::Places(places) => Ok(places.clone()),
            Column::Name(name) => {
                let only = |is_same: &dyn Fn(&str) -> bool| {
                    let cells = header.clone().map_while(Result::ok).enumerate();
                    let mut same = cells.filter(|(_, cell)| is_same(&composed(cell.text.trim())));
                    match (same.next(), same.next()) {
                        (Some((place, _)), None) => Ok(place..place + 1),
                        (_, second) => {
                            Err(Unmatched { name: name.clone(), is_repeated: second.is_some() })
                        }
                    }
                };
                let (exact, lower) = (composed(name), composed(name).to_lowercase());
                only(&|cell| cell == exact).or_else(|_| only(&|cell| cell.to_lowercase() == lower))
            }
        });
        places.collect()
    }
}
