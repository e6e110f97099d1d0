//! Converts UTF-16 input to UTF-8 as it is read, so that the rest of the command handles only
//! UTF-8.
//!
//! Malformed UTF-16 becomes invalid UTF-8, which is later reported as an error. A typical decoder
//! would write U+FFFD instead, and that valid character could not be told from real input.

use std::io::{self, BufRead, BufReader, Cursor, Read};

/// The byte that replaces malformed UTF-16. It never occurs in valid UTF-8.
const MALFORMED: u8 = 0xFF;

/// Returns a reader of `source`, and whether `source` starts with a UTF-16 byte-order mark. If so,
/// the reader converts the text to UTF-8. Otherwise the reader passes the bytes through unchanged.
pub fn as_utf8(source: impl Read + 'static) -> io::Result<(Box<dyn Read>, bool)> {
    let mut source = BufReader::new(source);
    let mut mark = Vec::new();
    // Wait for a second byte only if the first byte can start a byte-order mark. On a pipe or a
    // terminal, a first line of one byte may be all that is available for now.
    if let [0xFE | 0xFF, ..] = source.fill_buf()? {
        source.by_ref().take(2).read_to_end(&mut mark)?;
    }
    let unit = match mark[..] {
        [0xFF, 0xFE] => u16::from_le_bytes,
        [0xFE, 0xFF] => u16::from_be_bytes,
        _ => return Ok((Box::new(Cursor::new(mark).chain(source)), false)),
    };
    Ok((Box::new(Decoder { source, unit, raw: mark, decoded: Cursor::default() }), true))
}

struct Decoder<R> {
    source: R,
    /// Converts two bytes to a code unit, in the byte order of the file.
    unit: fn([u8; 2]) -> u16,
    /// The bytes that have been read but not decoded, because their character is incomplete.
    raw: Vec<u8>,
    /// The UTF-8 that has not been returned yet.
    decoded: Cursor<Vec<u8>>,
}

impl<R: BufRead> Read for Decoder<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            let fresh = self.source.fill_buf()?;
            let length = fresh.len();
            self.raw.extend_from_slice(fresh);
            self.source.consume(length);
            if self.raw.is_empty() {
                break;
            }
            self.decoded = Cursor::new(self.decode(length == 0));
        }
        self.decoded.read(bytes)
    }
}

impl<R> Decoder<R> {
    /// Removes the complete characters from `raw`, and returns them as UTF-8. `is_last` means that
    /// the input has ended, so an incomplete character is malformed.
    fn decode(&mut self, is_last: bool) -> Vec<u8> {
        let mut units = self.raw.as_chunks().0;
        // Keep a final high surrogate until the second half of its pair arrives.
        if let [before @ .., last] = units
            && !is_last
            && (0xD800..0xDC00).contains(&(self.unit)(*last))
        {
            units = before;
        }
        let mut text = Vec::with_capacity(units.len());
        for character in char::decode_utf16(units.iter().copied().map(self.unit)) {
            match character {
                Ok(character) => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                Err(_) => text.push(MALFORMED),
            }
        }
        self.raw.drain(..2 * units.len());
        if is_last && self.raw.pop().is_some() {
            text.push(MALFORMED);
        }
        text
    }
}
