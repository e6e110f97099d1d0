//! The first stage of reading input: splits bytes into lines, joins lines into records, and splits
//! a record into cells. A *record* is one line, or several lines if a quoted cell or a JSON
//! document continues past a line end.

pub mod brackets;
pub mod documents;
pub mod line;
pub mod lines;
pub mod multiline;
pub mod non_data;
pub mod row;
mod utf16;
