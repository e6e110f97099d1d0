//! A recursive descent parser for JSON (RFC 8259).
//!
//! Its errors recognise common mistakes, such as YAML, comments, trailing commas and Python's
//! literals. An object with a repeated key is rejected.

use super::Decimal;
use super::{Json, Members};
use super::{about, inside};
use crate::internal::memory;
use crate::{Error, Fault, Result};
use alloc::{format, string::String, string::ToString, vec::Vec};

/// Parses `text` as exactly one JSON value, which may be preceded by a byte-order mark. Arrays and
/// objects may be nested at most `levels` deep.
pub fn parse(text: &str, levels: usize) -> Result<Json> {
    let mut parser = Parser { text, offset: 0 };
    parser.eat("\u{feff}");
    let value = parser.value(levels).and_then(|value| match parser.peek() {
        Some(_) => Err(parser.fault("there is more after the JSON value; give one at a time")),
        None => Ok(value),
    });
    value.map_err(|error| if is_yaml(text) { Fault::Syntax(YAML).at(0) } else { error })
}

const YAML: &str = "this looks like YAML; convert it to JSON, as with `yq -o json`";

/// Guesses whether `text` is YAML, from its first line that is neither blank nor a comment.
fn is_yaml(text: &str) -> bool {
    let mut lines = text.trim_start_matches('\u{feff}').lines().map(str::trim);
    let line = lines.find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or("");
    let has_key = !line.starts_with(['{', '[']) && (line.contains(": ") || line.ends_with(':'));
    has_key || ["---", "- ", "%YAML"].iter().any(|start| line.starts_with(start))
}

struct Parser<'a> {
    text: &'a str,
    /// The byte offset in `text` of the next character to read.
    offset: usize,
}

impl<'a> Parser<'a> {
    /// A syntax error at the current offset. At the end of the text, `reason` is replaced by a
    /// message that says so.
    fn fault(&self, reason: &'static str) -> Error {
        let reason = match self.text.as_bytes().get(self.offset) {
            None => "the JSON ends too early",
            Some(_) => reason,
        };
        Fault::Syntax(reason).at(self.offset)
    }

    /// Like `fault`, for a place where a value or punctuation is expected. If the text there is a
    /// common mistake, the message names that mistake instead of `reason`.
    fn unexpected(&self, reason: &'static str) -> Error {
        let rest = &self.text[self.offset..];
        let starts = |words: &[&str]| words.iter().any(|word| rest.starts_with(word));
        self.fault(match rest.as_bytes().first() {
            Some(b'/' | b'#') => "JSON has no comments",
            _ if rest.starts_with(['\'', '“', '”', '‘']) => {
                "JSON allows only straight double quotes"
            }
            _ if rest.starts_with(char::is_whitespace) => {
                "this whitespace is not a plain space, so JSON does not allow it"
            }
            _ if starts(&["```", "~~~"]) => "JSON has no Markdown fence",
            _ if starts(&["NaN", "Infinity"]) => "JSON has no NaN or Infinity",
            _ if starts(&["True", "False", "None"]) => {
                "JSON writes true, false and null in lower case"
            }
            Some(b']' | b'}') if self.text[..self.offset].trim_end().ends_with(',') => {
                "JSON has no comma before a closing bracket"
            }
            _ => reason,
        })
    }

    fn take_while(&mut self, is_wanted: impl Fn(&u8) -> bool) -> &'a str {
        let rest = &self.text[self.offset..];
        let length = rest.bytes().take_while(is_wanted).count();
        self.offset += length;
        &rest[..length]
    }

    /// Skips whitespace, and returns the next byte without consuming it.
    fn peek(&mut self) -> Option<u8> {
        self.take_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        self.text.as_bytes().get(self.offset).copied()
    }

    /// Consumes `word` if it comes next, and returns whether it did.
    fn eat(&mut self, word: &str) -> bool {
        let is_there = self.text[self.offset..].starts_with(word);
        self.offset += if is_there { word.len() } else { 0 };
        is_there
    }

    /// Like `eat`, but skips whitespace first.
    fn mark(&mut self, mark: &str) -> bool {
        self.peek();
        self.eat(mark)
    }

    fn value(&mut self, levels: usize) -> Result<Json> {
        match self.peek() {
            Some(b'[' | b'{') if levels == 0 => Err(self.fault("the JSON is nested too deep")),
            Some(b'[') => self.array(levels - 1),
            Some(b'{') => self.object(levels - 1),
            _ => self.scalar(),
        }
    }

    fn scalar(&mut self) -> Result<Json> {
        match self.peek() {
            Some(b'"') => self.string().map(Json::String),
            Some(b'-' | b'0'..=b'9') => self.number().map(Json::Number),
            _ if self.eat("null") => Ok(Json::Null),
            _ if self.eat("true") => Ok(Json::Bool(true)),
            _ if self.eat("false") => Ok(Json::Bool(false)),
            _ => Err(self.unexpected("expected a JSON value")),
        }
    }

    /// Consumes the opening bracket if `is_first`, and otherwise a comma. Returns `true` if an item
    /// or member follows, or consumes the closing bracket `end` and returns `false`.
    fn goes_on(&mut self, is_first: bool, end: &str) -> Result<bool> {
        self.offset += usize::from(is_first);
        match self.mark(end) {
            true => Ok(false),
            false if is_first || self.mark(",") => Ok(true),
            false => Err(self.unexpected("expected a comma or the closing bracket")),
        }
    }

    fn array(&mut self, levels: usize) -> Result<Json> {
        let mut items = Vec::new();
        while self.goes_on(items.is_empty(), "]")? {
            let item =
                self.value(levels).map_err(|error| inside(error, &items.len().to_string()))?;
            memory::push(&mut items, item)?;
        }
        Ok(Json::Array(items))
    }

    fn object(&mut self, levels: usize) -> Result<Json> {
        let mut members = Vec::new();
        while self.goes_on(members.is_empty(), "}")? {
            let name = self.name()?;
            let value = self.value(levels).map_err(|error| inside(error, &name))?;
            memory::push(&mut members, (name, value))?;
        }
        let repeated = |name| about("", "a key is repeated; keep one", format!("{name:?}"));
        Members::new(members).map(Json::Object).map_err(repeated)
    }

    /// Parses the key of a member and the colon after it.
    fn name(&mut self) -> Result<String> {
        if self.peek() != Some(b'"') {
            return Err(self.unexpected("expected a key in double quotes"));
        }
        let name = self.string()?;
        if self.mark(":") { Ok(name) } else { Err(self.unexpected("expected a colon")) }
    }

    fn digits(&mut self) -> Result<&'a str> {
        Some(self.take_while(u8::is_ascii_digit))
            .filter(|digits| !digits.is_empty())
            .ok_or_else(|| self.unexpected("expected a digit"))
    }

    fn number(&mut self) -> Result<Decimal> {
        let (start, is_negative, whole) = (self.offset, self.eat("-"), self.digits()?);
        if whole.len() > 1 && whole.starts_with('0') {
            return Err(Fault::Syntax("a JSON number cannot have a leading zero").at(start));
        }
        let whole_end = self.offset;
        let (part, mut exponent) = (if self.eat(".") { self.digits()? } else { "" }, 0);
        if self.eat("e") || self.eat("E") {
            let sign = if !self.eat("+") && self.eat("-") { -1 } else { 1 };
            let size = self.digits()?.parse::<u32>();
            exponent = sign
                * i64::from(size.or(Err(Fault::Syntax("the exponent is too large").at(start)))?);
        }
        let exponent = exponent - (part.len() as u64).cast_signed();
        let mut number = Decimal::new(is_negative, &[whole, part].concat(), exponent);
        number.float_sign = (self.offset > whole_end).then_some(is_negative);
        Ok(number)
    }

    fn string(&mut self) -> Result<String> {
        let mut string = String::new();
        self.offset += 1;
        loop {
            string.push_str(self.take_while(|byte| !matches!(byte, b'"' | b'\\' | ..b' ')));
            if self.eat("\"") {
                return Ok(string);
            } else if !self.eat("\\") {
                return Err(
                    self.fault("a control character in a string needs an escape, such as \\n")
                );
            }
            string.push(self.escape()?);
        }
    }

    /// Parses the escape sequence after a backslash.
    fn escape(&mut self) -> Result<char> {
        const SHORT: [(&str, char); 8] = [
            ("\"", '"'),
            ("\\", '\\'),
            ("/", '/'),
            ("b", '\x08'),
            ("f", '\x0C'),
            ("n", '\n'),
            ("r", '\r'),
            ("t", '\t'),
        ];

        let start = self.offset - 1;
        if let Some((_, character)) = SHORT.into_iter().find(|(letter, _)| self.eat(letter)) {
            return Ok(character);
        } else if !self.eat("u") {
            return Err(self.fault("JSON has no such escape; write a backslash as \\\\"));
        }
        let first = self.code()?;
        let second = (matches!(first, 0xD800..0xDC00) && self.eat("\\u")).then(|| self.code());
        let character = char::decode_utf16([first].into_iter().chain(second.transpose()?)).next();
        character
            .and_then(Result::ok)
            .ok_or_else(|| Fault::Syntax("half a surrogate pair is not a character").at(start))
    }

    /// Parses the four hexadecimal digits of a `\u` escape, as a UTF-16 code unit.
    fn code(&mut self) -> Result<u16> {
        let digits = self.text[self.offset..].get(..4).filter(|it| !it.starts_with('+'));
        let code = digits.and_then(|digits| u16::from_str_radix(digits, 16).ok());
        code.ok_or_else(|| self.fault("expected four hexadecimal digits"))
            .inspect(|_| self.offset += 4)
    }
}
