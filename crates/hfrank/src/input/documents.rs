//! JSON documents that follow each other, as jq reads them: on a line each, pretty-printed, or side by
//! side. This only finds where each ends. The library reads it, and says what is wrong.

use super::consumer::Consumer;
use super::line::Picked;
use super::lines::Lines;
use crate::failure::Failure;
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
struct Nesting {
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
    is_comment: bool,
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

    /// Whether the next line belongs to this one. A string cannot go on, and only what follows a
    /// comment tells whether this is YAML.
    fn stays_open(&mut self, line: &str) -> bool {
        let start = line.trim_start().chars().next();
        self.is_comment = self.depth == 0 && start.map_or(self.is_comment, |start| start == '#');
        if self.is_comment {
            return true;
        }
        line.bytes().for_each(|byte| _ = self.step(byte));
        self.depth > 0 && !self.is_in_string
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
