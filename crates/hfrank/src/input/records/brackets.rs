//! Finds bracketed groups, such as `[1,2]`, in a row of a table.
//!
//! Brackets have no meaning in CSV, but a script that prints a list among its cells often does not
//! quote the list, as in `7,[1,2],x`. The code that splits rows uses these functions to keep such a
//! list in one cell.

use crate::input::values::list::BRACKETS;

pub const OPENING: [char; 3] = ['[', '(', '{'];
pub const CLOSING: [char; 3] = [']', ')', '}'];

/// Returns the characters of `text` that are outside double quotes, with their byte offsets. Each
/// quoted part is represented by its closing quote alone.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_quoted = false;
    text.char_indices().filter(move |(_, character)| {
        is_quoted ^= *character == '"';
        !is_quoted
    })
}

/// Returns the prefix of `text` from its first character, an opening bracket, to the matching
/// closing bracket. Returns `None` if the bracket is never closed. Only the depth of nesting is
/// tracked, so the two brackets may be of different sorts.
pub fn group(text: &str) -> Option<&str> {
    let mut depth = 0usize;
    let end = unquoted(text).find(|(_, character)| {
        depth += usize::from(OPENING.contains(character));
        depth = depth.saturating_sub(CLOSING.contains(character).into());
        depth == 0
    });
    text.get(..=end?.0)
}

/// Whether `group` is a well-formed list, possibly nested, of numbers, words or quoted text. Its
/// brackets must match, and no element may be empty.
pub fn is_list(group: &str) -> bool {
    // `due` is the stack of expected closing brackets. `is_empty` is whether the current element
    // has no text yet.
    let (mut due, mut is_empty) = (Vec::new(), true);
    unquoted(group).all(|(_, character)| {
        let partner = BRACKETS.iter().find(|(open, _)| *open == character).map(|pair| pair.1);
        let is_separator = ",;".contains(character);
        let was_empty = is_empty;
        is_empty = partner.is_some() || is_separator || (is_empty && character.is_whitespace());
        due.extend(partner);
        match character {
            _ if is_separator => !was_empty,
            _ if CLOSING.contains(&character) => due.pop() == Some(character),
            '\t' => !was_empty,
            _ => {
                partner.is_some() || character.is_alphanumeric() || " ._+-'\"∅".contains(character)
            }
        }
    })
}

/// Whether `cell` has unequal numbers of opening and closing brackets, which suggests that a group
/// was split.
pub fn is_fragment(cell: &str) -> bool {
    cell.matches(OPENING).count() != cell.matches(CLOSING).count()
}
