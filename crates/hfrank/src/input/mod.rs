//! Finds the inputs of `rank`, `unrank` and `calc` in the arguments, in standard input or in a
//! file. An *input* is the text of one rank, value or expression. The entry point is
//! [`Inputs::feed`].
//!
//! A file may be a plain list with one input per line, or a table such as a CSV export. `reader`
//! takes it through four stages, each of which has a folder:
//!
//! 1. `records` splits the bytes into records. A record is a line, or several lines if a quoted
//!    cell contains line ends.
//! 2. `layout` determines the separator, the header and the width of a table, once for all rows.
//! 3. `cells` picks the cells that `--columns` selects from each row.
//! 4. `values` parses the lists and numbers in those cells.
//!
//! Where the reader has to guess, `notes` prints a note on standard error.
//!
//! The fuzz target `xtask/fuzz/fuzz_targets/list.rs` compiles the files that only parse text, such
//! as `records/row.rs` and `values/list.rs`. Those files must not depend on the rest of the
//! command.

mod cells;
mod json_file;
mod layout;
mod notes;
mod options;
mod reader;
mod records;
mod source;
mod values;

pub use cells::{columns::Columns, heuristics};
pub use json_file::read_json_file;
pub use options::{Source, number};
pub use records::{line::Line, lines::Lines};
pub use source::Inputs;
pub use values::consumer::{Consumer, Content};
pub use values::{float, list, plain};
