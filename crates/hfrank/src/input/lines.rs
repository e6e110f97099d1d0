//! Lines of text, however they were saved.

use super::line::{Line, Origin};
use crate::failure::{Failure, Problem, explain};
use crate::progress::Watched;
use hf_kinds::{Limit, Limits};
use memchr::memchr2;
use std::borrow::Cow;
use std::fs::{File, Metadata};
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

const BUFFER_BYTES: usize = 1 << 16;

/// Reads UTF-8, or UTF-16 with a byte-order mark, in lines that end with LF, CRLF or CR.
pub struct Lines {
    /// Whether blank lines count, and a byte-order mark after the first line.
    pub is_verbatim: bool,
    reader: BufReader<Box<dyn Read>>,
    file: Option<String>,
    size: Option<u64>,
    limits: Limits,
    line: Vec<u8>,
    number: u64,
    after_carriage_return: bool,
}

fn cannot_read(file: Option<&str>, error: &io::Error) -> Failure {
    Failure::Input(format!("cannot read {}: {error}", file.unwrap_or("standard input")))
}

impl Lines {
    /// The lines of a file, or else of standard input.
    pub fn open(path: Option<&Path>, limits: &Limits) -> Result<Self, Failure> {
        let file = path.map(|path| path.display().to_string());
        let fail = |error| cannot_read(file.as_deref(), &error);
        let opened = path.map(File::open).transpose().map_err(fail)?;
        let about = opened.as_ref().and_then(|opened| opened.metadata().ok());
        let size = about.filter(Metadata::is_file).map(|about| about.len());
        let source: Box<dyn Read> = match opened {
            Some(opened) => Box::new(Watched::new(opened)),
            None => Box::new(Watched::new(io::stdin())),
        };
        let mut reader = BufReader::with_capacity(BUFFER_BYTES, source);
        // No UTF-8 starts with these bytes, and both marks of UTF-16 do.
        if let [0xFE | 0xFF, ..] = reader.fill_buf().map_err(fail)? {
            let decoded = encoding_rs_io::DecodeReaderBytes::new(reader);
            reader = BufReader::with_capacity(BUFFER_BYTES, Box::new(decoded));
        }
        Ok(Self {
            is_verbatim: false,
            reader,
            file,
            size,
            limits: *limits,
            line: Vec::new(),
            number: 0,
            after_carriage_return: false,
        })
    }

    /// The bytes in all, where that is known.
    pub fn size(&self) -> Option<u64> {
        self.size
    }

    /// Gives `take` each whole line that has been read already, as it is, until it declines one.
    pub fn take_buffered(
        &mut self,
        mut take: impl FnMut(&[u8]) -> Result<bool, Failure>,
    ) -> Result<(), Failure> {
        let (buffer, longest) = (self.reader.buffer(), self.limits.get(Limit::LineBytes));
        let mut rest = buffer;
        loop {
            if let (true, [b'\n', later @ ..]) = (self.after_carriage_return, rest) {
                (self.after_carriage_return, rest) = (false, later);
            }
            match memchr2(b'\n', b'\r', rest) {
                Some(end) if end as u64 <= longest && take(&rest[..end])? => {
                    (self.after_carriage_return, rest) = (rest[end] == b'\r', &rest[end + 1..]);
                    self.number += 1;
                }
                _ => break,
            }
        }
        self.reader.consume(buffer.len() - rest.len());
        Ok(())
    }

    /// The next line that is not blank. Bytes that are no UTF-8 become U+FFFD,
    /// which no reader of a line accepts. `before_wait` runs whenever more has to be read.
    pub fn next_line(
        &mut self,
        before_wait: &mut dyn FnMut() -> Result<(), Failure>,
    ) -> Result<Option<Line<'_>>, Failure> {
        loop {
            if !self.read_unmarked(before_wait)? {
                return Ok(None);
            }
            let line = self.current();
            if let Some(offset) = line.text.find('\0') {
                let message =
                    "this is not text, or it is UTF-16 with no byte-order mark; save it as UTF-8";
                return Err(line.failure(Problem::new(offset, message)));
            }
            if self.is_verbatim || !line.text.trim_start().is_empty() {
                return Ok(Some(self.current()));
            }
        }
    }

    /// The next line, whatever it holds.
    pub fn any_line(&mut self) -> Result<Option<Line<'_>>, Failure> {
        Ok(self.read_unmarked(&mut || Ok(()))?.then(|| self.current()))
    }

    fn read_unmarked(
        &mut self,
        before_wait: &mut dyn FnMut() -> Result<(), Failure>,
    ) -> Result<bool, Failure> {
        let is_there = self.read_line(before_wait)?;
        // Files that were joined have a mark on later lines too.
        let can_be_marked = !self.is_verbatim || self.number == 1;
        if can_be_marked && self.line.starts_with("\u{FEFF}".as_bytes()) {
            self.line.drain(.."\u{FEFF}".len());
        }
        Ok(is_there)
    }

    fn current(&self) -> Line<'_> {
        let origin = Origin::Line { file: self.file.as_deref(), number: self.number };
        // The strict check is several times as fast.
        let text = str::from_utf8(&self.line).map(Cow::from);
        Line::new(text.unwrap_or_else(|_| String::from_utf8_lossy(&self.line)), origin)
    }

    /// Fills `line`, and says whether there was one.
    fn read_line(
        &mut self,
        before_wait: &mut dyn FnMut() -> Result<(), Failure>,
    ) -> Result<bool, Failure> {
        self.line.clear();
        self.number += 1;
        loop {
            if self.reader.buffer().is_empty() {
                before_wait()?;
            }
            let bytes = match self.reader.fill_buf() {
                Ok([]) => return Ok(!self.line.is_empty()),
                Ok(bytes) => bytes,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(cannot_read(self.file.as_deref(), &error)),
            };
            if std::mem::take(&mut self.after_carriage_return) && bytes[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = memchr2(b'\n', b'\r', bytes);
            let length = end.unwrap_or(bytes.len());
            let room = self.limits.check(Limit::LineBytes, (self.line.len() + length) as u64);
            if let Err(error) = room.and_then(|()| {
                self.line.try_reserve(length).map_err(|_| hf_kinds::Error::OutOfMemory)
            }) {
                let origin = Origin::Line { file: self.file.as_deref(), number: self.number };
                return Err(Failure::Input(format!("{origin}: {}", explain(&error))));
            }
            self.line.extend_from_slice(&bytes[..length]);
            self.after_carriage_return = bytes.get(length) == Some(&b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}
