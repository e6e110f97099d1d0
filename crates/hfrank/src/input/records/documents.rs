//! JSON documents that follow each other, as jq reads them: on a line each, pretty-printed, or side by
//! side. This only finds where each ends. The library reads it, and says what is wrong.

use super::line::Picked;
use super::lines::Lines;
use crate::failure::Failure;
use crate::input::values::consumer::Consumer;
use crate::output::Output;

/// The first `skipped` lines are those of `--header`.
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

/// Joined files have byte-order marks between them, and `jq --seq` writes a record separator.
fn is_gap(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\x1E')
}

#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "two are of a byte, and two of a line")]
struct Nesting {
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
    is_comment: bool,
    is_after_value: bool,
}

impl Nesting {
    /// Says whether the byte is outside all brackets and strings, or is the end of the last.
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

    /// Whether the next line belongs to this one. Only what follows a comment tells whether this is YAML.
    fn stays_open(&mut self, line: &str) -> bool {
        let line = line.trim();
        if line.is_empty() || self.depth == 0 && line.starts_with('#') {
            self.is_comment |= !line.is_empty();
            return self.depth > 0 || self.is_comment;
        }
        // A record that was cut short must not take in the rest of the file.
        let is_broken = self.is_after_value && !line.starts_with([',', ':', ']', '}']);
        line.bytes().for_each(|byte| _ = self.step(byte));
        self.is_after_value = !line.ends_with([',', ':', '[', '{']);
        self.depth > 0 && !self.is_in_string && !is_broken
    }
}

/// That of the first document. What cannot be one takes all the text, so that its error sees it all.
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
