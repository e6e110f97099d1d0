//! A buffered reader of the lines of a file or of standard input. It accepts UTF-8, or UTF-16 with
//! a byte-order mark, and lines that end with LF, CRLF or CR.
//!
//! [`Lines`] is a cursor on the current *record*. A record starts as one line. The caller can
//! extend it with the following lines, for example to finish a quoted cell, and can undo that
//! extension.

use super::line::{Line, Origin, Stream};
use super::utf16;
use crate::failure::{Failure, explain};
use crate::progress::Watched;
use hf_kinds::{Error, Limit, Limits};
use memchr::memchr2;
use std::borrow::Cow;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;

const READ_BYTES: usize = 1 << 16;
/// The byte-order mark, in UTF-8.
const MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A callback that runs before each read from the source, because that read may block. Callers use
/// it to flush their output.
pub type BeforeWait<'a> = &'a mut dyn FnMut() -> Result<(), Failure>;

/// A cursor over the records of one file.
pub struct Lines {
    /// Whether to keep a byte-order mark at the start of any line but the first, as part of the
    /// text.
    pub is_verbatim: bool,
    /// The bytes of the file, already converted to UTF-8 if the file is UTF-16.
    source: Box<dyn Read>,
    has_ended: bool,
    stream: Stream,
    size: Option<u64>,
    limits: Limits,
    buffer: Vec<u8>,
    /// The offset in `buffer` at which the current record starts.
    start: usize,
    /// The number of bytes of `buffer` that hold data.
    filled: usize,
    /// The number of lines before the current record.
    passed: u64,
    extent: Extent,
}

/// The size of a record.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    lines: u64,
    /// The length in bytes, without the final line end.
    length: usize,
    /// The length in bytes with the final line end. For CRLF, only the CR is counted, because the
    /// LF may not have arrived yet.
    taken: usize,
    /// Whether the latest line ended with CR, so that an LF directly after it must be skipped.
    ends_with_carriage_return: bool,
}

fn cannot_read(file: Option<&str>, error: &io::Error) -> Failure {
    Failure::Input(format!("cannot read {}: {error}", file.unwrap_or("standard input")))
}

/// Converts `bytes` to text. Invalid UTF-8 is replaced by U+FFFD, and only then is the result
/// `Cow::Owned`. `Line::check_encoding` relies on this to detect the loss.
fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    // Try the strict conversion first, because it is several times as fast as the lossy conversion.
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::from)
}

impl Lines {
    /// Opens the file at `path`, or standard input if `path` is `None`.
    pub fn open(path: Option<&Path>, limits: &Limits) -> Result<Self, Failure> {
        let file = path.map(|path| path.display().to_string());
        let fail = |error| cannot_read(file.as_deref(), &error);
        let opened = path.map(File::open).transpose().map_err(fail)?;
        let about = opened.as_ref().and_then(|opened| opened.metadata().ok());
        let decoded = match opened {
            Some(opened) => utf16::as_utf8(Watched::new(opened)),
            None => utf16::as_utf8(Watched::new(io::stdin())),
        };
        let (source, is_utf16) = decoded.map_err(fail)?;
        Ok(Self {
            is_verbatim: false,
            source,
            has_ended: false,
            stream: Stream { file, is_utf16 },
            size: about.filter(Metadata::is_file).map(|about| about.len()),
            limits: *limits,
            buffer: Vec::new(),
            start: 0,
            filled: 0,
            passed: 0,
            extent: Extent::default(),
        })
    }

    /// The size of the input in bytes, if the input was opened by its path and is a regular file.
    pub fn size(&self) -> Option<u64> {
        self.size
    }

    /// The number of lines up to the end of the current record, which is the number of its last
    /// line.
    pub fn count(&self) -> u64 {
        self.passed + self.extent.lines
    }

    /// Checks, at the end of the input, that there were at least the `skipped` lines that
    /// `--header` asked to skip. An empty input passes.
    pub fn check_skipped(&self, skipped: u64) -> Result<(), Failure> {
        match self.count() {
            count @ 1.. if count < skipped => Err(Failure::Input(format!(
                "--header skips {skipped} lines, but the input has only {count}"
            ))),
            _ => Ok(()),
        }
    }

    /// Reads all the remaining lines as one record.
    pub fn whole(&mut self) -> Result<Line<'_>, Failure> {
        self.advance(&mut || Ok(()))?;
        while self.take_line(&mut || Ok(()))?.is_some() {}
        Ok(self.record())
    }

    /// The current record, without its final line end.
    pub fn record(&self) -> Line<'_> {
        Line::new(text_of(&self.buffer[self.start..][..self.extent.length]), self.origin())
    }

    pub fn record_has(&self, byte: u8) -> bool {
        memchr::memchr(byte, &self.buffer[self.start..][..self.extent.length]).is_some()
    }

    fn origin(&self) -> Origin<'_> {
        Origin::Line { stream: &self.stream, number: self.passed + 1 }
    }

    /// Advances to the next line that is not blank, and returns it. A line with a NUL byte is an
    /// error.
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>, Failure> {
        while self.advance(&mut || Ok(()))? {
            self.record().check_is_text()?;
            if !self.record().is_blank() {
                return Ok(Some(self.record()));
            }
        }
        Ok(None)
    }

    /// Starts a new record with the next line. Returns `false` at the end of the input.
    pub fn advance(&mut self, before_wait: BeforeWait<'_>) -> Result<bool, Failure> {
        self.leave_record();
        let Some(start) = self.take_line(before_wait)? else { return Ok(false) };
        // Concatenated files can have a byte-order mark at the start of a later line too.
        let is_marked = (!self.is_verbatim || self.passed == 0)
            && self.buffer[self.start + start..self.start + self.extent.length].starts_with(MARK);
        let skipped = start + if is_marked { MARK.len() } else { 0 };
        self.start += skipped;
        self.extent.length -= skipped;
        self.extent.taken -= skipped;
        // A file that holds only a byte-order mark has no lines.
        self.extent.lines = (self.extent.taken > 0).into();
        Ok(self.extent.lines > 0)
    }

    /// Adds the next line to the current record, and returns that line. Returns `None` at the end
    /// of the input.
    pub fn extend(&mut self, before_wait: BeforeWait<'_>) -> Result<Option<Cow<'_, str>>, Failure> {
        let start = self.take_line(before_wait)?;
        Ok(start.map(|start| text_of(&self.buffer[self.start..][start..self.extent.length])))
    }

    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// Shrinks the current record to an `extent` that it had earlier. The lines that were added
    /// since then will be read again.
    pub fn retract(&mut self, extent: Extent) {
        self.extent = extent;
    }

    /// The fast path: leaves the current record, and calls `take` with the raw bytes of each
    /// complete line that is already in the buffer.
    ///
    /// Stops at the first line that is over the length limit or for which `take` returns `false`.
    /// The next call of [`Self::advance`] reads that line.
    pub fn take_buffered(
        &mut self,
        mut take: impl FnMut(&[u8]) -> Result<bool, Failure>,
    ) -> Result<(), Failure> {
        self.leave_record();
        let longest = self.limits.get(Limit::LineBytes);
        let mut rest = &self.buffer[self.start..self.filled];
        let mut after_carriage_return = self.extent.ends_with_carriage_return;
        loop {
            if let (true, [b'\n', later @ ..]) = (after_carriage_return, rest) {
                (after_carriage_return, rest) = (false, later);
            }
            match memchr2(b'\n', b'\r', rest) {
                Some(end) if end as u64 <= longest && take(&rest[..end])? => {
                    (after_carriage_return, rest) = (rest[end] == b'\r', &rest[end + 1..]);
                    self.passed += 1;
                }
                _ => break,
            }
        }
        self.extent.ends_with_carriage_return = after_carriage_return;
        self.start = self.filled - rest.len();
        Ok(())
    }

    /// Moves past the current record, which leaves an empty record.
    fn leave_record(&mut self) {
        let Extent { lines, taken, ends_with_carriage_return, .. } = self.extent;
        self.start += taken;
        self.passed += lines;
        self.extent = Extent { ends_with_carriage_return, ..Extent::default() };
    }

    /// Adds one line to the current record, and returns the offset of that line in the record.
    /// Returns `None` at the end of the input.
    fn take_line(&mut self, before_wait: BeforeWait<'_>) -> Result<Option<usize>, Failure> {
        let (mut start, mut searched) = (self.extent.taken, self.extent.taken);
        let mut owes_line_feed = self.extent.ends_with_carriage_return;
        loop {
            let bytes = &self.buffer[self.start..self.filled];
            if start < bytes.len() && std::mem::take(&mut owes_line_feed) && bytes[start] == b'\n' {
                (start, searched) = (start + 1, start + 1);
            }
            let end = memchr2(b'\n', b'\r', &bytes[searched..]).map(|end| searched + end);
            let length = end.unwrap_or(bytes.len());
            // The limit on line length applies to all the lines of a record together.
            let counted = if self.extent.lines == 0 { length - start } else { length };
            self.limits.check(Limit::LineBytes, counted as u64).map_err(|why| self.refuse(&why))?;
            if end.is_some() || (self.has_ended && length > start) {
                self.extent = Extent {
                    lines: self.extent.lines + 1,
                    length,
                    taken: length + usize::from(end.is_some()),
                    ends_with_carriage_return: bytes.get(length) == Some(&b'\r'),
                };
                return Ok(Some(start));
            }
            if self.has_ended {
                return Ok(None);
            }
            searched = length;
            before_wait()?;
            self.read_more()?;
        }
    }

    /// Discards the bytes before the current record, and reads more bytes into the buffer.
    fn read_more(&mut self) -> Result<(), Failure> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.filled, 0);
            self.filled -= std::mem::take(&mut self.start);
        }
        let end = self.filled + READ_BYTES;
        if let Some(more) = end.checked_sub(self.buffer.len()) {
            self.buffer.try_reserve(more).map_err(|_| self.refuse(&Error::OutOfMemory))?;
            self.buffer.resize(end, 0);
        }
        match self.source.read(&mut self.buffer[self.filled..end]) {
            Ok(length) => (self.filled, self.has_ended) = (self.filled + length, length == 0),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(cannot_read(self.stream.file.as_deref(), &error)),
        }
        Ok(())
    }

    /// Converts `error` into a failure that names the first line of the current record.
    fn refuse(&self, error: &Error) -> Failure {
        Failure::Input(format!("{}: {}", self.origin(), explain(error)))
    }
}
