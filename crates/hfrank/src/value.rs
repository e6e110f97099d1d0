//! Each type of value, as text.

use crate::failure::{self, Failure, Problem};
use crate::format::Format;
use crate::input::list::{offset_in, unquoted};
use crate::input::{Line, heuristics};
use crate::output::{Writer, write_json};
use crate::{blocks, schema, string};
use hf_kinds::{AnyValue, Error, Fault, Nat, Natural, Ranking, Tree};
use std::io::Write;

const UNKNOWN_SHAPE: &str = "the command has no text for the values of this kind";

/// Reads into `value`, which has the variant of the kind.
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
            let more = |_| Problem::new(0, "expected one number, and no list");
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

/// The same for a plain list of words. `None` leaves it to the full reader.
pub fn read_plain<N: Natural>(text: &[u8], format: &Format, value: &mut AnyValue<N>) -> Option<()> {
    match value {
        AnyValue::Indexes(list) => format.read_plain(text, list, |word| word.try_into().ok()),
        AnyValue::Words(list) => format.read_plain(text, list, Some),
        AnyValue::Numbers(list) => format.read_plain(text, list, |word| Some(word.into())),
        _ => None,
    }
}

/// Writes all of the value, or fails before it writes anything.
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

/// Places an error from ranking the value on `line`.
pub fn explain(line: &Line<'_>, format: &Format, error: &Error) -> Problem {
    let Error::Invalid(why) = error else { return Problem::new(0, failure::explain(error)) };
    if format.kind.kind().entry().takes_lengths() {
        return string::explain(line, format.json, error);
    }
    if format.has_documents() {
        return schema::explain(line, error);
    }
    if format.grouped_items().is_some() {
        // All else about blocks was checked as they were read.
        let is_many = matches!(why.fault(), Fault::TooLarge { .. });
        return Problem::new(
            0,
            if is_many { "there are too many blocks".into() } else { why.fault().to_string() },
        );
    }
    let Some(path) = why.path() else { return format.explain_list(line, why) };
    let path = [path, why.position().as_slice()].concat();
    // Only a fault of an atom has no position among children.
    let hint =
        if why.position().is_none() { "; --atoms sets how many atoms there are" } else { "" };
    Problem::new(locate(line.without_comment(), &path), format!("{why}{hint}"))
}

/// An element of a list.
trait Element: Sized {
    fn from_natural(natural: Nat, format: &Format) -> Result<Self, String>;
}

/// An index.
impl Element for usize {
    fn from_natural(natural: Nat, _: &Format) -> Result<Self, String> {
        Self::try_from(&natural)
            .map_err(|_| format!("{} is too large to be an element", natural.abbreviated()))
    }
}

/// A bit position, or a run of bits.
impl Element for u64 {
    fn from_natural(natural: Nat, format: &Format) -> Result<Self, String> {
        // No rank has such a bit, and the kind says by how much it is over the limit.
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

/// The byte at which the subtree at `path` starts, in the text of a valid tree.
fn locate(text: &str, path: &[usize]) -> usize {
    // `reached` of the open nodes are on the path, and `skip` siblings come before its next step.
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
