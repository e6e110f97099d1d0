//! Brackets in a row. A CSV writer gives them no meaning, but a script that prints a list among its
//! cells does not quote it.

use crate::input::values::list::BRACKETS;

pub const OPENING: [char; 3] = ['[', '(', '{'];
pub const CLOSING: [char; 3] = [']', ')', '}'];

/// Each character that is outside double quotes, with its offset. A quoted text is its last quote.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_quoted = false;
    text.char_indices().filter(move |(_, character)| {
        is_quoted ^= *character == '"';
        !is_quoted
    })
}

/// `text` up to the partner of the bracket that it starts with.
pub fn group(text: &str) -> Option<&str> {
    let mut depth = 0usize;
    let end = unquoted(text).find(|(_, character)| {
        depth += usize::from(OPENING.contains(character));
        depth = depth.saturating_sub(CLOSING.contains(character).into());
        depth == 0
    });
    text.get(..=end?.0)
}

/// Whether a group is a list or a tree of numbers, words or quoted text, with no empty element.
pub fn is_list(group: &str) -> bool {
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

/// Whether a cell has only the start or the end of a group.
pub fn is_fragment(cell: &str) -> bool {
    cell.matches(OPENING).count() != cell.matches(CLOSING).count()
}
