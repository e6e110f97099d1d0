//! Each type of value, as text.

use crate::failure::{Failure, Problem, explain, explain_length};
use crate::format::Format;
use crate::input::Line;
use crate::input::list::{offset_in, unquoted};
use crate::output::Writer;
use hf_bits::internal::{abbreviate, size};
use hf_bits::{Error, Fault, Nat};
use hf_hered::Tree;
use std::io::{self, Write};

pub trait Value: Sized {
    fn read(line: &Line<'_>, format: &Format<'_>) -> Result<Self, Problem>;

    /// Writes all of the value, or fails before it writes anything.
    fn write(&self, format: &Format<'_>, writer: &mut Writer) -> Result<(), Failure>;

    /// Places an error from ranking the value on `line`.
    fn explain(line: &Line<'_>, format: &Format<'_>, error: &Error) -> Problem {
        format.explain_list(line, error)
    }
}

/// An element of a list.
pub trait Element: Sized {
    fn from_natural(natural: Nat, format: &Format<'_>) -> Result<Self, String>;

    fn to_index(&self) -> Option<usize>;

    fn write(&self, base: u64, writer: &mut Writer) -> io::Result<()>;
}

/// An index.
impl Element for usize {
    fn from_natural(natural: Nat, _: &Format<'_>) -> Result<Self, String> {
        Self::try_from(&natural)
            .map_err(|_| format!("{} is too large to be an element", abbreviate(&natural)))
    }

    fn to_index(&self) -> Option<usize> {
        Some(*self)
    }

    fn write(&self, base: u64, writer: &mut Writer) -> io::Result<()> {
        (*self as u64).write(base, writer)
    }
}

/// A bit position, or a run of bits.
impl Element for u64 {
    fn from_natural(natural: Nat, format: &Format<'_>) -> Result<Self, String> {
        size::bit_position(&natural, &format.limits).map_err(|error| explain(&error))
    }

    fn to_index(&self) -> Option<usize> {
        usize::try_from(*self).ok()
    }

    fn write(&self, base: u64, writer: &mut Writer) -> io::Result<()> {
        writer.write_all(itoa::Buffer::new().format(self + base).as_bytes())
    }
}

impl Element for Nat {
    fn from_natural(natural: Nat, _: &Format<'_>) -> Result<Self, String> {
        Ok(natural)
    }

    fn to_index(&self) -> Option<usize> {
        usize::try_from(self).ok()
    }

    fn write(&self, base: u64, writer: &mut Writer) -> io::Result<()> {
        write!(writer, "{}", self + base)
    }
}

impl<E: Element> Value for Vec<E> {
    fn read(line: &Line<'_>, format: &Format<'_>) -> Result<Self, Problem> {
        let mut list = Self::new();
        format.read_list(line, &mut |natural, offset| {
            list.push(
                E::from_natural(natural, format)
                    .map_err(|message| Problem::new(offset, message))?,
            );
            Ok(())
        })?;
        Ok(list)
    }

    fn write(&self, format: &Format<'_>, writer: &mut Writer) -> Result<(), Failure> {
        if let Some(items) = &format.items {
            let names: Option<Vec<&String>> =
                self.iter().map(|element| items.names().get(element.to_index()?)).collect();
            let too_few =
                || Failure::Input(format!("this value needs more than the {} items", items.len()));
            return Ok(serde_json::to_writer(writer, &names.ok_or_else(too_few)?)
                .map_err(io::Error::from)?);
        }
        writer.write_all(b"[")?;
        for (position, element) in self.iter().enumerate() {
            if position > 0 {
                writer.write_all(b",")?;
            }
            element.write(format.base, writer)?;
        }
        Ok(writer.write_all(b"]")?)
    }
}

impl Value for (Nat, Nat) {
    fn read(line: &Line<'_>, format: &Format<'_>) -> Result<Self, Problem> {
        let pair = <[Nat; 2]>::try_from(Vec::read(line, format)?);
        pair.map(Self::from).map_err(|list| {
            Problem::new(0, explain_length(Fault::Length { expected: 2, found: list.len() }))
        })
    }

    fn write(&self, format: &Format<'_>, writer: &mut Writer) -> Result<(), Failure> {
        Ok(write!(writer, "[{},{}]", &self.0 + format.base, &self.1 + format.base)?)
    }
}

impl Value for Tree {
    fn read(line: &Line<'_>, format: &Format<'_>) -> Result<Self, Problem> {
        let text = unquoted(line.without_comment());
        Self::parse(text, &format.limits)
            .map_err(|error| Problem::in_text(offset_in(&line.text, text), &error))
    }

    fn write(&self, format: &Format<'_>, writer: &mut Writer) -> Result<(), Failure> {
        let text = self.display(format.notation, &format.limits)?;
        Ok(write!(writer, "{text}")?)
    }

    fn explain(line: &Line<'_>, _: &Format<'_>, error: &Error) -> Problem {
        let Error::Invalid(why) = error else { return Problem::new(0, explain(error)) };
        let mut path = why.path().unwrap_or_default().to_vec();
        path.extend(why.position());
        let offset = locate(line.without_comment(), &path);
        // Only a fault of an atom has no position among children.
        let hint =
            if why.position().is_none() { "; --atoms sets how many atoms there are" } else { "" };
        Problem::new(offset, format!("{why}{hint}"))
    }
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
