//! The string of a pattern: a bare line, taken as it is, or a JSON string.

use crate::failure::{Failure, Problem, shorten};
use crate::input::Line;
use crate::input::list::offset_in;
use crate::output::{Output, Writer, write_json};
use crate::progress;
use hf_kinds::Error;
use std::io::Write;

pub fn read(line: &Line<'_>, is_json: bool, text: &mut String) -> Result<(), Problem> {
    line.check_encoding()?;
    if !is_json {
        line.text.as_ref().clone_into(text);
        return Ok(());
    }
    *text = serde_json::from_str(&line.text).map_err(|error| {
        let message = "with --json, a string is written in double quotes, with JSON's escapes";
        Problem::new(if error.is_data() { 0 } else { error.column().saturating_sub(1) }, message)
    })?;
    Ok(())
}

pub fn write(text: &str, is_json: bool, writer: &mut Writer) -> Result<(), Failure> {
    if is_json {
        return write_json(&text, writer);
    }
    // Reading would end the line there, refuse it, or drop a byte-order mark.
    if text.bytes().any(|byte| matches!(byte, b'\n' | b'\r' | 0)) || text.starts_with('\u{FEFF}') {
        return Err(needs_json(text));
    }
    Ok(writer.write_all(text.as_bytes())?)
}

#[cold]
fn needs_json(text: &str) -> Failure {
    Failure::Input(format!("a line cannot hold the string {:?}; pass --json", shorten(text)))
}

/// Places an error from ranking the string on `line`.
pub fn explain(line: &Line<'_>, is_json: bool, error: &Error) -> Problem {
    let mut problem = Problem::in_text(0, error);
    if is_json {
        let inside = &line.text.trim_start()[1..];
        problem.offset = offset_in(&line.text, inside) + escaped_length(inside, problem.offset);
    }
    problem
}

/// How many bytes of the valid JSON `escaped` stand for the first `plain` bytes of its string.
fn escaped_length(escaped: &str, mut plain: usize) -> usize {
    let mut length = 0;
    while plain > 0 {
        let (read, meant) = match escaped.as_bytes().get(length..) {
            Some([b'\\', b'u', ..]) => {
                let code = escaped.get(length + 2..length + 6);
                let code = code.and_then(|digits| u32::from_str_radix(digits, 16).ok());
                // Each half of a surrogate pair is half of four bytes.
                (6, code.and_then(char::from_u32).map_or(2, char::len_utf8))
            }
            Some([b'\\', ..]) => (2, 1),
            _ => (1, 1),
        };
        (length, plain) = (length + read, plain.saturating_sub(meant));
    }
    length
}

/// From this length on, copying a string whole is faster than staging it.
const LONG: usize = 32;

/// Short, plain strings on their way out. Each is copied by bytes: its last one has just been written,
/// and a wider load would have to wait for that.
pub struct Stage {
    bytes: [u8; 1 << 14],
    length: usize,
    lines: u64,
}

impl Stage {
    pub fn new() -> Self {
        Self { bytes: [0; _], length: 0, lines: 0 }
    }

    /// Adds a line. `false` leaves it to `write`, after a `flush`.
    #[inline]
    pub fn put(&mut self, text: &str) -> bool {
        // What is left after this line holds the longest run, of all the ASCII characters.
        let room = self.bytes[self.length..].first_chunk_mut::<{ 129 * LONG }>();
        let Some(room) = room.filter(|_| text.len() < LONG) else { return false };
        for (slot, byte) in room.iter_mut().zip(text.bytes()) {
            if !(b' '..0xEF).contains(&byte) {
                return false;
            }
            *slot = byte;
        }
        room[text.len()] = b'\n';
        self.length += text.len() + 1;
        self.lines += 1;
        true
    }

    /// Adds the `run` strings after `text`, which has just been put, and moves it to the last. In a run,
    /// the last character goes up by one.
    #[inline]
    pub fn put_run(&mut self, text: &mut String, run: u64) -> bool {
        let (width, first) = (text.len() + 1, text.bytes().last().unwrap_or(u8::MAX));
        let last =
            u8::try_from(run).ok().and_then(|run| first.checked_add(run)).filter(u8::is_ascii);
        let Some(last) = last else { return false };
        let mut line = [0; LONG];
        line.copy_from_slice(&self.bytes[self.length - width..][..LONG]);
        for byte in (first..last).map(|before| before + 1) {
            let room = &mut self.bytes[self.length..][..LONG];
            room.copy_from_slice(&line);
            room[width - 2] = byte;
            self.length += width;
        }
        self.lines += run;
        text.pop();
        text.push(last.into());
        true
    }

    pub fn flush(&mut self, output: &mut Output) -> Result<(), Failure> {
        progress::count_results(std::mem::take(&mut self.lines));
        output.bytes(&self.bytes[..std::mem::take(&mut self.length)])
    }
}
