//! Where inputs come from: arguments, standard input or a file.
//!
//! The `reader` takes a file through four stages, which each have a folder: `records`, `layout`, `cells`
//! and `values`. It gives `notes` where it has to guess. The fuzzer builds the files that know only text.

mod cells;
mod layout;
mod notes;
mod options;
mod reader;
mod records;
mod source;
mod values;

pub use cells::{columns::Columns, heuristics};
pub use options::{Source, number};
pub use records::{line::Line, lines::Lines};
pub use source::Inputs;
pub use values::consumer::{Consumer, Content};
pub use values::{float, list, plain};
