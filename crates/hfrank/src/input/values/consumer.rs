//! What the reader needs of `rank` and `unrank`.

use crate::failure::Failure;
use crate::input::records::line::Line;
use crate::output::Output;

/// What an input holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// Only here is a header, a comment or filler known by its look.
    Numbers,
    /// Names, or a JSON string.
    Text,
    /// A string as it is, which may be blank.
    Verbatim,
}

pub trait Consumer {
    fn content(&self) -> Content;

    /// Whether an input is a JSON document, which may have several lines, or share one.
    fn takes_documents(&self) -> bool {
        false
    }

    /// Whether the cells of a row can be the elements of one input.
    fn takes_cells(&self) -> bool;

    /// Whether it would take this. Only what is ambiguous is asked.
    fn is_value(&mut self, input: &Line<'_>) -> bool;

    /// Whether an input that is no value does not even start like one, as the names of a header do not.
    fn is_foreign(&mut self, input: &Line<'_>) -> bool;

    /// Writes the result for an input. `false` skips a record that is no value and looks like a comment or filler.
    fn take(&mut self, input: &Line<'_>, output: &mut Output) -> Result<bool, Failure>;

    /// The same for a plain line, fast. `false` leaves it to `take`.
    fn take_plain(&mut self, text: &[u8], output: &mut Output) -> Result<bool, Failure>;
}
