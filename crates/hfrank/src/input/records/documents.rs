//! Splits the input of `rank` into JSON documents, for a JSON Schema or a parameter space.
//!
//! As with jq, documents may be one per line, pretty-printed over several lines, or side by side on
//! one line. This file only counts brackets and quotes to find where each document ends. The
//! kind then parses the document and reports any error in it.

use super::line::Picked;
use super::lines::Lines;
use crate::failure::Failure;
use crate::input::values::consumer::Consumer;
use crate::output::Output;

/// Passes each document in `lines` to `consumer`, after skipping the first `skipped` lines for
/// `--header`.
pub fn read(
    mut lines: Lines,
    skipped: u64,
    consumer: &mut impl Consumer,
    output: &mut Output,
) -> Result<(), Failure> {
    while lines.advance(&mut || output.flush())? {
        if lines.count() <= skipped {
            continue;
        }
        let mut nesting = Nesting::default();
        let mut is_open = nesting.stays_open(&lines.record().text);
        while is_open && let Some(line) = lines.extend(&mut || output.flush())? {
            is_open = nesting.stays_open(&line);
        }
        let record = lines.record();
        record.check_is_text()?;
        let mut rest = record.text.trim_start_matches(is_gap);
        while !rest.is_empty() {
            let (document, later) = rest.split_at(first_length(rest));
            let picked = Picked::one(document, record.text.len() - rest.len());
            consumer.take(&record.narrowed(&picked), output)?;
            rest = later.trim_start_matches(is_gap);
        }
    }
    lines.check_skipped(skipped)
}

/// Whether `character` may come between documents. Besides whitespace, concatenated files have
/// byte-order marks between them, and `jq --seq` writes the ASCII record separator.
fn is_gap(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\x1E')
}

/// The state of a scan through JSON text.
#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "two are of a byte, and two of a line")]
struct Nesting {
    /// The number of open brackets and braces.
    depth: usize,
    is_in_string: bool,
    /// Whether the previous byte was a backslash that escapes the next byte.
    is_escaped: bool,
    /// Whether a line that starts with `#` has been seen outside all brackets.
    is_comment: bool,
    /// Whether the previous line ended with a complete value or key.
    is_after_value: bool,
}

impl Nesting {
    /// Scans one byte, and returns whether all brackets and strings are closed after it.
    fn step(&mut self, byte: u8) -> bool {
        match (self.is_in_string, byte) {
            _ if self.is_escaped => self.is_escaped = false,
            (true, b'\\') => self.is_escaped = true,
            (_, b'"') => self.is_in_string ^= true,
            (false, b'[' | b'{') => self.depth += 1,
            (false, b']' | b'}') => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self.depth == 0 && !self.is_in_string
    }

    /// Scans one line, and returns whether the next line belongs to the same document.
    ///
    /// A `#` comment is joined to the line after it, because only that line lets the parser's error
    /// say whether the input is YAML.
    fn stays_open(&mut self, line: &str) -> bool {
        let line = line.trim();
        if line.is_empty() || self.depth == 0 && line.starts_with('#') {
            self.is_comment |= !line.is_empty();
            return self.depth > 0 || self.is_comment;
        }
        // A value must be followed by punctuation. If it is not, the document was cut short, and it
        // ends here so that it does not swallow the rest of the file.
        let is_broken = self.is_after_value && !line.starts_with([',', ':', ']', '}']);
        line.bytes().for_each(|byte| _ = self.step(byte));
        self.is_after_value = !line.ends_with([',', ':', '[', '{']);
        self.depth > 0 && !self.is_in_string && !is_broken
    }
}

/// Returns the length in bytes of the first document in `text`.
///
/// If the text does not start with a document, or starts with a key and a colon, the result is the
/// whole length. The parser then sees all the text when it chooses its error message.
fn first_length(text: &str) -> usize {
    let length = if text.starts_with(['[', '{', '"']) {
        let mut nesting = Nesting::default();
        text.bytes().position(|byte| nesting.step(byte)).map(|last| last + 1)
    } else {
        let word =
            text.split(|it| is_gap(it) || matches!(it, '[' | '{' | '"')).next().unwrap_or(text);
        let is_number =
            word.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit());
        (is_number || ["true", "false", "null"].contains(&word)).then_some(word.len())
    };
    length.filter(|&length| !text[length..].starts_with(':')).unwrap_or(text.len())
}
