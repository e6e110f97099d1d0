//! Reads and writes values that are strings, such as those of a `regex:` kind.
//!
//! By default a string is one line, taken exactly as it is. With `--json`, it is a JSON string in
//! double quotes. [`Stage`] is a fast path with which `list` prints many short strings.

use crate::failure::{Failure, Problem, shorten};
use crate::input::Line;
use crate::input::list::offset_in;
use crate::output::{Output, Writer, write_json};
use crate::progress;
use hf_kinds::Error;
use std::io::Write;

/// Reads the string on `line` into `text`.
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

/// Writes `text`, without a line end. Without `is_json`, a string that could not be read back from
/// a line is an error.
pub fn write(text: &str, is_json: bool, writer: &mut Writer) -> Result<(), Failure> {
    if is_json {
        return write_json(&text, writer);
    }
    // When the line is read back, LF or CR would end it, NUL would be refused, and a leading
    // byte-order mark would be dropped.
    if text.bytes().any(|byte| matches!(byte, b'\n' | b'\r' | 0)) || text.starts_with('\u{FEFF}') {
        return Err(needs_json(text));
    }
    Ok(writer.write_all(text.as_bytes())?)
}

#[cold]
fn needs_json(text: &str) -> Failure {
    Failure::Input(format!(
        "the string {:?} cannot be printed as a plain line; pass --json",
        shorten(text)
    ))
}

/// Converts an error from ranking the string on `line` into a message with a position.
pub fn explain(line: &Line<'_>, is_json: bool, error: &Error) -> Problem {
    let mut problem = Problem::in_text(0, error);
    if is_json {
        // The error has an offset in the decoded string. Convert it to an offset in the JSON text.
        let inside = &line.text.trim_start()[1..];
        problem.offset = offset_in(&line.text, inside) + escaped_length(inside, problem.offset);
    }
    problem
}

/// Returns how many bytes of `escaped` encode the first `plain` bytes of the decoded string.
/// `escaped` is a valid JSON string without its opening quote.
fn escaped_length(escaped: &str, mut plain: usize) -> usize {
    let mut length = 0;
    while plain > 0 {
        // The length of the next escape or byte, before and after decoding.
        let (read, meant) = match escaped.as_bytes().get(length..) {
            Some([b'\\', b'u', ..]) => {
                let code = escaped.get(length + 2..length + 6);
                let code = code.and_then(|digits| u32::from_str_radix(digits, 16).ok());
                // A surrogate pair decodes to four bytes of UTF-8, so each half counts as two.
                (6, code.and_then(char::from_u32).map_or(2, char::len_utf8))
            }
            Some([b'\\', ..]) => (2, 1),
            _ => (1, 1),
        };
        (length, plain) = (length + read, plain.saturating_sub(meant));
    }
    length
}

/// The length in bytes from which a string bypasses [`Stage`], because copying the whole string at
/// once is then faster.
const LONG: usize = 32;

/// An output buffer for short strings that need no escaping, one per line.
///
/// A string is copied into the buffer byte by byte. The enumeration has only just written the last
/// byte of the string, and a load of several bytes at once would have to wait for that store.
pub struct Stage {
    bytes: [u8; 1 << 14],
    /// The number of bytes in use.
    length: usize,
    /// The number of strings in the buffer, for the progress display.
    lines: u64,
}

impl Stage {
    pub fn new() -> Self {
        Self { bytes: [0; _], length: 0, lines: 0 }
    }

    /// Appends `text` and a line end.
    ///
    /// Returns `false` if the buffer is full, or if `text` is long or has a byte that needs the
    /// checks in `write`. The caller must then call [`Self::flush`], followed by `write`.
    #[inline]
    pub fn put(&mut self, text: &str) -> bool {
        // Require room for this line and for the longest run that `put_run` can add after it, which
        // goes through all 128 ASCII characters.
        let room = self.bytes[self.length..].first_chunk_mut::<{ 129 * LONG }>();
        let Some(room) = room.filter(|_| text.len() < LONG) else { return false };
        for (slot, byte) in room.iter_mut().zip(text.bytes()) {
            // This excludes line ends, NUL, and 0xEF, the first byte of a byte-order mark.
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

    /// Appends the `run` strings that follow `text`, each of which has a last character one higher
    /// than the string before. For example, a run of 2 after `ax` is `ay` and `az`.
    ///
    /// `text` must be the string that was just passed to [`Self::put`], and it is changed to the
    /// last string of the run. Returns `false`, and changes nothing, if the last character would
    /// not be ASCII.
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

    /// Moves the buffered lines to `output`.
    pub fn flush(&mut self, output: &mut Output) -> Result<(), Failure> {
        progress::count_results(std::mem::take(&mut self.lines));
        output.bytes(&self.bytes[..std::mem::take(&mut self.length)])
    }
}
