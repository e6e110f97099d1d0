//! The interface between the code that reads input and the subcommands `rank`, `unrank` and `calc`.
//!
//! An *input* is the text of one rank, value or expression. The reader passes each input to a
//! [`Consumer`], which prints its result. The reader also asks the consumer about ambiguous lines,
//! for example to tell a header from a value.

use crate::failure::Failure;
use crate::input::records::line::Line;
use crate::output::Output;

/// The sort of text that an input holds, which decides how lines that are not inputs are
/// recognised.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// Numbers, or lists, trees or expressions of numbers. Only with this content can a header, a
    /// comment or filler (a code fence or a row of empty cells) be recognised by its appearance
    /// alone.
    Numbers,
    /// Names from `--items`, or a JSON string.
    Text,
    /// A string that is taken exactly as it is written, and may be blank.
    Verbatim,
}

/// A subcommand that prints one result for each input.
pub trait Consumer {
    fn content(&self) -> Content;

    /// Whether each input is a JSON document. A document may span several lines, or share a line
    /// with other documents.
    fn takes_documents(&self) -> bool {
        false
    }

    /// Whether an input is a list whose elements may come from several cells of a row.
    fn takes_cells(&self) -> bool;

    /// Whether `input` is valid. This prints nothing, and the reader calls it only for ambiguous
    /// lines.
    fn is_value(&mut self, input: &Line<'_>) -> bool;

    /// Whether `input`, which is invalid, does not even begin like a valid input. That is true of
    /// the column names in a header, for example.
    fn is_foreign(&mut self, input: &Line<'_>) -> bool;

    /// Prints the result for `input` and returns `true`. Returns `false` to skip an input that is
    /// invalid and looks like a comment or filler.
    fn take(&mut self, input: &Line<'_>, output: &mut Output) -> Result<bool, Failure>;

    /// The fast path of [`Self::take`], for a line of plain decimal numbers. Returns `false`, and
    /// prints nothing, if the line has to go through `take`.
    fn take_plain(&mut self, text: &[u8], output: &mut Output) -> Result<bool, Failure>;
}
