//! Splits the text of an expression into tokens, one at a time.
//!
//! Literals are written as in Python. Syntax that Python has and this language lacks is an error,
//! so that an expression never means one thing here and another thing there.

use super::value::{Exception, MOST_BITS, Value};
use alloc::{collections::BTreeSet, string::String, vec::Vec};
use num_bigint::BigInt;
use unicode_ident::{is_xid_continue, is_xid_start};

/// A byte offset in the expression, and what is wrong there.
pub(super) type Mistake = (usize, &'static str);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Literal(Value),
    Name(&'a str),
    /// An operator, a bracket, a comma or a keyword.
    Symbol(&'a str),
    End,
}

/// Longer symbols come before the shorter ones that they start with.
const SYMBOLS: [&str; 18] = [
    "**", "//", "==", "!=", "<=", ">=", "<", ">", "+", "-", "*", "/", "%", "(", ")", "[", "]", ",",
];
const KEYWORDS: [&str; 6] = ["and", "or", "not", "in", "if", "else"];

pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn take_while(&mut self, is_wanted: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.len() - rest.trim_start_matches(is_wanted).len();
        self.offset += length;
        &rest[..length]
    }

    /// The next token, with the offset at which it starts.
    pub(super) fn next(&mut self) -> Result<(usize, Token<'a>), Mistake> {
        self.take_while(char::is_whitespace);
        while self.rest().starts_with('#') {
            self.take_while(|c| c != '\n' && c != '\r');
            self.take_while(char::is_whitespace);
        }
        let (start, rest) = (self.offset, self.rest());
        let is_number =
            rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit());
        let token = match rest.chars().next() {
            None => Token::End,
            Some(quote @ ('\'' | '"')) => Token::Literal(self.string(quote)?),
            _ if is_number => Token::Literal(self.number().map_err(|reason| (start, reason))?),
            Some(first) if is_xid_start(first) || first == '_' => {
                match self.take_while(is_xid_continue) {
                    "True" => Token::Literal(Value::Int(1)),
                    "False" => Token::Literal(Value::Int(0)),
                    "None" => Token::Literal(Value::None),
                    word if KEYWORDS.contains(&word) => Token::Symbol(word),
                    _ if self.rest().starts_with(['\'', '"']) => {
                        return Err((start, "a string cannot have a prefix, such as r or f"));
                    }
                    name => Token::Name(name),
                }
            }
            Some(first) => {
                let is_shift = rest.starts_with("<<") || rest.starts_with(">>");
                let symbol =
                    SYMBOLS.into_iter().find(|symbol| !is_shift && rest.starts_with(symbol));
                let symbol = symbol.ok_or((start, advice_on(first)))?;
                self.offset += symbol.len();
                Token::Symbol(symbol)
            }
        };
        Ok((start, token))
    }

    /// The offsets of the brackets, in the whole text, that have a comma directly inside them.
    pub(super) fn tuples(&self) -> BTreeSet<usize> {
        let (mut lexer, mut open, mut tuples) = (Self::new(self.text), Vec::new(), BTreeSet::new());
        loop {
            match lexer.next() {
                Ok((start, Token::Symbol("(" | "["))) => open.push(start),
                Ok((_, Token::Symbol(")" | "]"))) => _ = open.pop(),
                Ok((_, Token::Symbol(","))) => tuples.extend(open.last()),
                Ok((_, Token::End)) | Err(_) => return tuples,
                Ok(_) => {}
            }
        }
    }

    fn number(&mut self) -> Result<Value, &'static str> {
        const MALFORMED: &str = "this number is malformed, or needs a space after it";

        let radix = match self.rest().get(..2) {
            Some("0x" | "0X") => 16,
            Some("0o" | "0O") => 8,
            Some("0b" | "0B") => 2,
            _ => 10,
        };
        let mut previous = ' ';
        let written = self.take_while(|next| {
            let is_exponent_sign = radix == 10 && "eE".contains(previous) && "+-".contains(next);
            previous = next;
            is_xid_continue(next) || next == '.' || is_exponent_sign
        });
        let is_between_digits = |(i, _): (usize, &str)| {
            let (before, after) = (&written[..i], &written[i + 1..]);
            let follows_prefix = radix != 10 && i == 2;
            (follows_prefix || before.ends_with(|c: char| c.is_digit(radix)))
                && after.starts_with(|c: char| c.is_digit(radix))
        };
        if !written.match_indices('_').all(is_between_digits) {
            return Err(MALFORMED);
        }
        let digits = written[if radix == 10 { 0 } else { 2 }..].replace('_', "");
        if radix == 10 && digits.contains(['.', 'e', 'E']) {
            return digits.parse().map(Value::Float).or(Err(MALFORMED));
        }
        let significant = digits.trim_start_matches('0').len();
        if radix == 10 && (1..digits.len()).contains(&significant) {
            return Err("an integer cannot start with a zero");
        }
        // Each digit adds at least one bit, so this bounds the time of the conversion.
        if significant as u64 > MOST_BITS {
            return Err(Exception::TooLarge.reason());
        }
        let number = BigInt::parse_bytes(digits.as_bytes(), radix).ok_or(MALFORMED)?;
        if number.bits() > MOST_BITS {
            Err(Exception::TooLarge.reason())
        } else {
            Ok(number.into())
        }
    }

    fn string(&mut self, quote: char) -> Result<Value, Mistake> {
        let (start, mut string) = (self.offset, String::new());
        self.offset += 1;
        loop {
            string += self.take_while(|c| ![quote, '\\', '\n', '\r'].contains(&c));
            if self.rest().starts_with(quote) {
                self.offset += 1;
                return Ok(Value::Text(string.into()));
            } else if !self.rest().starts_with('\\') {
                return Err((start, "this string has no closing quote"));
            }
            let unknown = r#"the only escapes are \\, \', \", \n, \r, \t, and a character's code after \x, \u or \U"#;
            let (character, length) = escape(&self.rest()[1..]).ok_or((self.offset, unknown))?;
            string.push(character);
            self.offset += 1 + length;
        }
    }
}

/// The character that the text after a backslash stands for, and how many bytes stand for it.
fn escape(text: &str) -> Option<(char, usize)> {
    let digits = match text.chars().next()? {
        same @ ('\\' | '\'' | '"') => return Some((same, 1)),
        'n' => return Some(('\n', 1)),
        'r' => return Some(('\r', 1)),
        't' => return Some(('\t', 1)),
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => return None,
    };
    let hexadecimal = text.get(1..=digits).filter(|code| !code.starts_with('+'))?;
    Some((char::from_u32(u32::from_str_radix(hexadecimal, 16).ok()?)?, 1 + digits))
}

/// The message for a character that starts no token. Most are habits from other languages.
fn advice_on(character: char) -> &'static str {
    match character {
        '=' => {
            "`=` is not an operator, and no function takes a keyword; to compare two values, write `==`"
        }
        '&' => {
            "`&` is not supported; between conditions, write `and`, and to test bits, use `%` and `//`"
        }
        '|' => {
            "`|` is not supported; between conditions, write `or`, and to test bits, use `%` and `//`"
        }
        '!' | '~' => "this operator is not supported; to negate a condition, write `not`",
        '^' => "`^` is not supported; for a power, write `**`",
        '<' | '>' => "shifts are not supported; multiply or divide by a power of two",
        '{' => "sets are not supported; write a list in square brackets",
        '.' => "attributes and methods are not supported",
        '‘' | '’' | '“' | '”' => "a string needs straight quotes",
        _ => "this character is not allowed here",
    }
}
