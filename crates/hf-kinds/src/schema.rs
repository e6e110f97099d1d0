//! Parses and writes the name of a JSON Schema kind.
//!
//! The syntax is `schema [FLAG]...:JSON[#POINTER]`, where the pointer selects a schema within the
//! JSON. The flags are `--by-size`, `--size N`, `--dialect NAME`, `--alphabet CLASS` and
//! `--ref URI=JSON`. A flag ends at a space and the flags end at a colon, so their values are
//! percent-encoded as in a URI.

use crate::parameters::{number, placed, size};
use alloc::string::String;
use core::fmt::{self, Write};
use hf_bits::internal::json::percent_decoded;
use hf_bits::{Fault, Result};
use hf_schema::{Schema, SchemaOptions};

const FORMS: &str = "write it as schema:JSON; the flags before the colon are --by-size or --size N, \
    --dialect NAME, --alphabet CLASS and --ref URI=JSON";

/// The flags in the name of a schema.
#[derive(Clone, Debug, Default)]
pub struct SchemaFlags {
    /// The settings for reading the schema.
    pub options: SchemaOptions,
    is_by_size: bool,
    size: Option<usize>,
}

#[expect(clippy::missing_errors_doc, reason = "they are those of parsing a kind")]
impl SchemaFlags {
    /// Parses `head`, which is the part of `text` before its first colon.
    pub fn parse(text: &str, head: &str) -> Result<Self> {
        let (mut flags, mut words) = (Self::default(), head.split_whitespace().skip(1));
        let wrong = || Fault::Syntax(FORMS).at(0);
        let decoded = |value: &str| {
            percent_decoded(value).map_err(|why| placed(Fault::Syntax(why).into(), text, value))
        };
        while let Some(flag) = words.next() {
            let mut value = || words.next().ok_or_else(wrong);
            let options = flags.options.clone();
            match flag {
                "--by-size" | "--size" if flags.is_by_size => return Err(wrong()),
                "--by-size" => flags.is_by_size = true,
                "--size" => {
                    (flags.is_by_size, flags.size) = (true, Some(size(&number(text, value()?)?)?));
                }
                "--dialect" => flags.options = options.with_dialect(value()?.parse()?),
                "--alphabet" => flags.options = options.with_alphabet(&decoded(value()?)?),
                "--ref" => {
                    let (uri, document) = value()?.split_once('=').ok_or_else(wrong)?;
                    flags.options = options.with_ref(&decoded(uri)?, &decoded(document)?);
                }
                _ => return Err(wrong()),
            }
        }
        Ok(flags)
    }

    /// Reads the schema at `reference` in `document`, and gives it the order of the flags.
    pub fn read(&self, document: &str, reference: &str) -> Result<Schema> {
        let schema = self.options.read(document, reference)?;
        Ok(match self.size {
            Some(size) => schema.of_size(size),
            None if self.is_by_size => schema.by_size(),
            None => schema,
        })
    }
}

/// Splits `JSON#POINTER` into the JSON and the reference, which keeps its `#` and may be empty.
#[must_use]
pub fn split_pointer(tail: &str) -> (&str, &str) {
    // The last `#` starts the pointer, unless a quote follows it. JSON can have a `#` only inside a
    // string, so a `#` that belongs to the JSON is always followed by a closing quote.
    let end = tail.rfind(['#', '"']).filter(|&last| tail[last..].starts_with('#'));
    tail.split_at(end.unwrap_or(tail.len()))
}

/// Parses `text`. `head` and `tail` are its subslices before and after the first colon, and `tail`
/// is `None` if there is no colon.
pub(crate) fn parse(text: &str, head: &str, tail: Option<&str>) -> Result<Schema> {
    let tail = tail.ok_or_else(|| Fault::Syntax(FORMS).at(0))?;
    let (flags, (document, reference)) = (SchemaFlags::parse(text, head)?, split_pointer(tail));
    if tail.starts_with('@') {
        let fault = Fault::Syntax("only the command reads a file; give the JSON itself");
        return Err(placed(fault.into(), text, tail));
    }
    flags.read(document, reference).map_err(|it| placed(it, text, document))
}

/// Writes everything after the name `schema`: the flags, the JSON and the pointer.
pub(crate) fn write(schema: &Schema, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let ((document, pointer, is_by_size, size), (dialect, alphabet, refs)) =
        (schema.source(), schema.options().parts());
    match size {
        Some(size) => write!(f, " --size {size}")?,
        None if is_by_size => f.write_str(" --by-size")?,
        None => {}
    }
    dialect.iter().try_for_each(|dialect| write!(f, " --dialect {dialect}"))?;
    alphabet.iter().try_for_each(|class| write!(f, " --alphabet {}", encoded(class)))?;
    refs.iter()
        .try_for_each(|(uri, text)| write!(f, " --ref {}={}", encoded(uri), encoded(text)))?;
    write!(f, ":{document}{}{pointer}", if pointer.is_empty() { "" } else { "#" })
}

fn encoded(value: &str) -> String {
    let mut text = String::new();
    for character in value.chars() {
        if character.is_whitespace() || "%:=".contains(character) {
            character
                .encode_utf8(&mut [0; 4])
                .bytes()
                .for_each(|byte| _ = write!(text, "%{byte:02X}"));
        } else {
            text.push(character);
        }
    }
    text
}
