//! Lines of text, however they were saved.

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
const MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Runs whenever more has to be read.
pub type BeforeWait<'a> = &'a mut dyn FnMut() -> Result<(), Failure>;

/// Reads UTF-8, or UTF-16 with a byte-order mark, in lines that end with LF, CRLF or CR.
///
/// It stands on one record: a line, which can be extended by those that follow.
pub struct Lines {
    /// Whether a byte-order mark after the first line is text.
    pub is_verbatim: bool,
    source: Box<dyn Read>,
    has_ended: bool,
    stream: Stream,
    size: Option<u64>,
    limits: Limits,
    buffer: Vec<u8>,
    /// Where the record starts in `buffer`, and where what has been read ends.
    start: usize,
    filled: usize,
    /// How many lines come before the record.
    passed: u64,
    extent: Extent,
}

/// How far a record goes.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    lines: u64,
    length: usize,
    /// The length with the last line end, but for the LF of a CRLF, which may not have come yet.
    taken: usize,
    ends_with_carriage_return: bool,
}

fn cannot_read(file: Option<&str>, error: &io::Error) -> Failure {
    Failure::Input(format!("cannot read {}: {error}", file.unwrap_or("standard input")))
}

/// Bytes that are no UTF-8 become U+FFFD, in a copy.
fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    // The strict check is several times as fast.
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::from)
}

impl Lines {
    /// The lines of a file, or else of standard input.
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

    /// The bytes in all, where that is known.
    pub fn size(&self) -> Option<u64> {
        self.size
    }

    /// How many lines there are up to the end of the record.
    pub fn count(&self) -> u64 {
        self.passed + self.extent.lines
    }

    /// At the end, whether there were the lines for `--header` to skip.
    pub fn check_skipped(&self, skipped: u64) -> Result<(), Failure> {
        match self.count() {
            count @ 1.. if count < skipped => Err(Failure::Input(format!(
                "--header skips {skipped} lines, and the input has {count}"
            ))),
            _ => Ok(()),
        }
    }

    /// All that is left, as one record.
    pub fn whole(&mut self) -> Result<Line<'_>, Failure> {
        self.advance(&mut || Ok(()))?;
        while self.take_line(&mut || Ok(()))?.is_some() {}
        Ok(self.record())
    }

    pub fn record(&self) -> Line<'_> {
        Line::new(text_of(&self.buffer[self.start..][..self.extent.length]), self.origin())
    }

    pub fn record_has(&self, byte: u8) -> bool {
        memchr::memchr(byte, &self.buffer[self.start..][..self.extent.length]).is_some()
    }

    fn origin(&self) -> Origin<'_> {
        Origin::Line { stream: &self.stream, number: self.passed + 1 }
    }

    /// The next line that is not blank.
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>, Failure> {
        while self.advance(&mut || Ok(()))? {
            self.record().check_is_text()?;
            if !self.record().is_blank() {
                return Ok(Some(self.record()));
            }
        }
        Ok(None)
    }

    /// Moves on to the next line, and says whether there was one.
    pub fn advance(&mut self, before_wait: BeforeWait<'_>) -> Result<bool, Failure> {
        self.leave_record();
        let Some(start) = self.take_line(before_wait)? else { return Ok(false) };
        // Files that were joined have a mark on later lines too.
        let is_marked = (!self.is_verbatim || self.passed == 0)
            && self.buffer[self.start + start..self.start + self.extent.length].starts_with(MARK);
        let skipped = start + if is_marked { MARK.len() } else { 0 };
        self.start += skipped;
        self.extent.length -= skipped;
        self.extent.taken -= skipped;
        // A mark alone is an empty file.
        self.extent.lines = (self.extent.taken > 0).into();
        Ok(self.extent.lines > 0)
    }

    /// Adds the next line to the record, and gives it.
    pub fn extend(&mut self, before_wait: BeforeWait<'_>) -> Result<Option<Cow<'_, str>>, Failure> {
        let start = self.take_line(before_wait)?;
        Ok(start.map(|start| text_of(&self.buffer[self.start..][start..self.extent.length])))
    }

    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// Gives back the lines that were added since the record had this extent.
    pub fn retract(&mut self, extent: Extent) {
        self.extent = extent;
    }

    /// Gives `take` each whole line that has been read already, as it is, until it declines one.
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

    fn leave_record(&mut self) {
        let Extent { lines, taken, ends_with_carriage_return, .. } = self.extent;
        self.start += taken;
        self.passed += lines;
        self.extent = Extent { ends_with_carriage_return, ..Extent::default() };
    }

    /// Takes one more line into the record, and says where in that it starts.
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

    fn refuse(&self, error: &Error) -> Failure {
        Failure::Input(format!("{}: {}", self.origin(), explain(error)))
    }
}
