//! Reads and writes the value of any kind as text, and explains why a value cannot be ranked.
//!
//! An [`AnyValue`] is a list, a single number, a string or a tree. The functions here choose the
//! code for each variant: `format.rs` for lists, `blocks.rs` for set partitions of named items,
//! `string.rs` for strings and JSON documents, and the library's own parser and printer for trees.

use crate::failure::{self, Failure, Problem};
use crate::format::Format;
use crate::input::list::{offset_in, unquoted};
use crate::input::{Line, heuristics};
use crate::output::{Writer, write_json};
use crate::{blocks, schema, string};
use hf_kinds::{AnyValue, Error, Fault, Nat, Natural, Ranking, Tree};
use std::io::Write;

const UNKNOWN_SHAPE: &str = "the command cannot read or print the values of this kind";

/// Parses `line` into `value`. The variant that `value` already has decides how the text is read,
/// so it must be the variant that the kind uses, as `AnyKind::blank` returns.
pub fn read(line: &Line<'_>, format: &Format, value: &mut AnyValue<Nat>) -> Result<(), Problem> {
    if read_plain(line.text.as_bytes(), format, value).is_some() {
        return Ok(());
    }
    match value {
        AnyValue::Indexes(list) => match format.grouped_items() {
            Some(items) => blocks::read(line, items).map(|read| *list = read),
            None => read_list(line, format, list),
        },
        AnyValue::Text(text) => string::read(line, format.json, text),
        AnyValue::Number(number) => {
            let mut list = Vec::new();
            read_list(line, format, &mut list)?;
            let more = |_| Problem::new(0, "expected one number, not a list");
            [*number] = list.try_into().map_err(more)?;
            Ok(())
        }
        AnyValue::Words(list) => read_list(line, format, list),
        AnyValue::Numbers(list) => read_list(line, format, list),
        AnyValue::Tree(tree) => {
            let text = unquoted(line.without_comment());
            if heuristics::is_missing(text) {
                return Err(Problem::new(offset_in(&line.text, text), heuristics::MISSING));
            }
            let parsed = Tree::parse(text, &format.limits);
            *tree =
                parsed.map_err(|error| Problem::in_text(offset_in(&line.text, text), &error))?;
            Ok(())
        }
        _ => Err(Problem::new(0, UNKNOWN_SHAPE)),
    }
}

/// The fast path of [`read`], for a list of plain decimal numbers that each fit a `u64`. Returns
/// `None` for any other text, which then needs the general parser.
pub fn read_plain<N: Natural>(text: &[u8], format: &Format, value: &mut AnyValue<N>) -> Option<()> {
    match value {
        AnyValue::Indexes(list) => format.read_plain(text, list, |word| word.try_into().ok()),
        AnyValue::Words(list) => format.read_plain(text, list, Some),
        AnyValue::Numbers(list) => format.read_plain(text, list, |word| Some(word.into())),
        _ => None,
    }
}

/// Writes `value`, without a line end. A value that cannot be printed causes an error before any
/// part of it is written.
pub fn write(value: &AnyValue<Nat>, format: &Format, writer: &mut Writer) -> Result<(), Failure> {
    match (&format.items, value) {
        (Some(items), AnyValue::Indexes(list)) if format.grouped_items().is_some() => {
            return blocks::write(list, items, writer);
        }
        (Some(items), AnyValue::Number(number)) => {
            return write_json(&items.names_of(std::slice::from_ref(number))?[0], writer);
        }
        (Some(items), AnyValue::Indexes(list)) => {
            return write_json(&items.names_of(list)?, writer);
        }
        (Some(items), AnyValue::Words(list)) => return write_json(&items.names_of(list)?, writer),
        (Some(items), AnyValue::Numbers(list)) => {
            return write_json(&items.names_of(list)?, writer);
        }
        _ => {}
    }
    match value {
        AnyValue::Indexes(list) => format.write_words(list.iter().map(|&i| i as u64), writer),
        AnyValue::Words(list) => format.write_words(list.iter().copied(), writer),
        AnyValue::Numbers(list) => write_naturals(list, format.base, writer),
        AnyValue::Text(text) => string::write(text, format.json, writer),
        AnyValue::Number(number) => Ok(write!(writer, "{}", number + format.base)?),
        AnyValue::Tree(tree) => {
            Ok(write!(writer, "{}", tree.display(format.notation, &format.limits)?)?)
        }
        _ => Err(Failure::Input(UNKNOWN_SHAPE.into())),
    }
}

/// Converts an error from ranking the value on `line` into a message with a position.
pub fn explain(line: &Line<'_>, format: &Format, error: &Error) -> Problem {
    let Error::Invalid(why) = error else { return Problem::new(0, failure::explain(error)) };
    // `takes_lengths` is true exactly for the strings of a pattern.
    if format.kind.kind().entry().takes_lengths() {
        return string::explain(line, format.json, error);
    }
    if format.has_documents() {
        return schema::explain(line, error);
    }
    if format.grouped_items().is_some() {
        // `blocks::read` has already checked that each item occurs once. An element here is the
        // number of an item's block, so an element that is too large means too many blocks.
        let is_many = matches!(why.fault(), Fault::TooLarge { .. });
        return Problem::new(
            0,
            if is_many { "there are too many blocks".into() } else { why.fault().to_string() },
        );
    }
    // Only an error in a tree has a path.
    let Some(path) = why.path() else { return format.explain_list(line, why) };
    let path = [path, why.position().as_slice()].concat();
    // An error in a node gives the position of the offending child. Only an error in an atom (a
    // leaf that is a plain number) has no such position.
    let hint =
        if why.position().is_none() { "; --atoms sets how many atoms there are" } else { "" };
    Problem::new(locate(line.without_comment(), &path), format!("{why}{hint}"))
}

/// A type in which the elements of a list are stored.
trait Element: Sized {
    /// Converts a parsed number, or returns a message if the number does not fit the type.
    fn from_natural(natural: Nat, format: &Format) -> Result<Self, String>;
}

/// An index, such as an element of a permutation.
impl Element for usize {
    fn from_natural(natural: Nat, _: &Format) -> Result<Self, String> {
        Self::try_from(&natural)
            .map_err(|_| format!("{} is too large to be an element", natural.abbreviated()))
    }
}

/// A bit position in the rank, or the length of a run of bits in the rank.
impl Element for u64 {
    fn from_natural(natural: Nat, format: &Format) -> Result<Self, String> {
        // An element above `u64::MAX` would need a rank of at least 2^64 bits. Let the kind try to
        // rank that element, because its error says by how much the limit is exceeded.
        natural.to_word().ok_or_else(|| {
            let refusal = format.kind.rank(&AnyValue::Numbers(vec![natural])).err();
            failure::explain(&refusal.unwrap_or(Error::Overflow))
        })
    }
}

impl Element for Nat {
    fn from_natural(natural: Nat, _: &Format) -> Result<Self, String> {
        Ok(natural)
    }
}

fn read_list<E: Element>(
    line: &Line<'_>,
    format: &Format,
    list: &mut Vec<E>,
) -> Result<(), Problem> {
    list.clear();
    format.read_list(line, &mut |natural, offset| {
        list.push(
            E::from_natural(natural, format).map_err(|message| Problem::new(offset, message))?,
        );
        Ok(())
    })
}

fn write_naturals(list: &[Nat], base: u64, writer: &mut Writer) -> Result<(), Failure> {
    writer.write_all(b"[")?;
    for (position, element) in list.iter().enumerate() {
        if position > 0 {
            writer.write_all(b",")?;
        }
        if base == 0 { write!(writer, "{element}") } else { write!(writer, "{}", element + base) }?;
    }
    Ok(writer.write_all(b"]")?)
}

/// Returns the byte offset at which a subtree starts in `text`, the notation of a valid tree.
///
/// `path` lists the index of the child to take at each level. For example, `[1, 0]` is the first
/// child of the root's second child. The result is 0 if there is no such subtree.
fn locate(text: &str, path: &[usize]) -> usize {
    // `depth` counts the open brackets, and `reached` counts the nodes of the path that have been
    // entered. `skip` is the number of siblings that still come before the next node of the path.
    let (mut depth, mut reached, mut skip, mut in_atom) = (0, 0, 0, false);
    for (offset, character) in text.char_indices() {
        let opens = "[({".contains(character);
        let starts_atom = character.is_ascii_digit() && !in_atom;
        in_atom =
            starts_atom || (in_atom && (character.is_ascii_alphanumeric() || character == '_'));
        if (opens || starts_atom || "∅Ø".contains(character)) && depth == reached {
            if skip > 0 {
                skip -= 1;
            } else if let Some(&index) = path.get(reached) {
                (reached, skip) = (reached + 1, index);
            } else {
                return offset;
            }
        }
        depth = (depth + usize::from(opens)).saturating_sub("])}".contains(character).into());
    }
    0
}
