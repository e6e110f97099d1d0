//! UTF-16 as UTF-8. What is malformed stays so, where a common decoder would put a valid U+FFFD.

use std::io::{self, BufRead, BufReader, Cursor, Read};

/// No UTF-8 has this byte.
const MALFORMED: u8 = 0xFF;

/// The bytes of `source`, decoded if they start with a mark of UTF-16, and whether they do.
pub fn as_utf8(source: impl Read + 'static) -> io::Result<(Box<dyn Read>, bool)> {
    let mut source = BufReader::new(source);
    let mut mark = Vec::new();
    // Any other first line may be all that there is to read for now.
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
    unit: fn([u8; 2]) -> u16,
    /// What waits for the rest of its character.
    raw: Vec<u8>,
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
    fn decode(&mut self, is_last: bool) -> Vec<u8> {
        let mut units = self.raw.as_chunks().0;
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
