//! Translates the `pattern` of a schema into the regular expression syntax of hf-strings.
//!
//! A schema's pattern has JavaScript's syntax (ECMA-262) and may match anywhere in a string. A
//! pattern of hf-strings has the regex crate's syntax and must match the whole string. So a
//! recursive descent parser rewrites each term, and `.*` is added at each end that has no anchor.
//! For example, `^a` becomes `^\x{61}.*`.

use alloc::{format, string::String, vec, vec::Vec};

/// The error is a message, to which the caller adds the JSON pointer.
type Result<T> = core::result::Result<T, &'static str>;
/// The branches that `|` separates, each a sequence of terms.
pub(super) type Alternatives = Vec<Vec<Term>>;

/// The maximum nesting depth of groups. It is below what the parser of hf-strings allows.
const MOST_LEVELS: usize = 48;

/// Every character, as the contents of a class.
const UNICODE: &str = r"\x00-\x{10ffff}";
/// The characters of JavaScript's `\s`.
const SPACES: &str = r"\t-\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

/// What `.`, `\s` and negated classes match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Wildcards {
    /// Only ASCII, as in hf-strings. These are the strings that get ranks.
    Printable,
    /// What they match in JavaScript, and so for a validator.
    Unicode,
}

impl Wildcards {
    /// Returns the pattern for the text before and after a match.
    pub(super) fn anything(self) -> &'static str {
        if self == Self::Printable { ".*" } else { r"[\x00-\x{10ffff}]*" }
    }

    /// Returns the class of the characters that are not among `items`.
    fn negated(self, items: &str) -> String {
        if self == Self::Printable {
            format!("[^{items}]")
        } else {
            format!("[{UNICODE}--[{items}]]")
        }
    }
}

#[derive(Clone)]
pub(super) enum Term {
    /// The anchor `^`.
    Start,
    /// The anchor `$`.
    End,
    /// A look-ahead, and whether it is negative.
    Ahead(Alternatives, bool),
    /// A group and its quantifier, such as `*` or `{2,3}`. The quantifier is empty if there is
    /// none.
    Group(Alternatives, String),
    /// A set of single characters in the syntax of hf-strings, and its quantifier.
    Class(String, String),
}

impl Term {
    fn contains(&self, test: fn(&Self) -> bool) -> bool {
        test(self)
            || matches!(self, Self::Group(all, _) if all.iter().flatten().any(|it| it.contains(test)))
    }

    pub(super) fn has_look_ahead(&self) -> bool {
        self.contains(|term| matches!(term, Self::Ahead(..)))
    }

    /// Returns whether the term has no anchor and no look-ahead.
    pub(super) fn is_ordinary(&self) -> bool {
        !self.contains(|term| matches!(term, Self::Start | Self::End | Self::Ahead(..)))
    }
}

/// One character, or an escape that stands for a class of characters.
enum Atom {
    Character(char),
    /// One of `\d`, `\s`, `\w` and their negations, identified by its letter.
    Class(char),
}

pub(super) fn parsed(pattern: &str, wildcards: Wildcards) -> Result<Alternatives> {
    let mut rest = Parser(pattern, wildcards);
    let all = rest.alternatives(MOST_LEVELS)?;
    if rest.0.is_empty() { Ok(all) } else { Err("the pattern has a ) that closes nothing") }
}

/// Checks the syntax of `pattern`, and returns whether it has a look-ahead.
pub(crate) fn has_look_ahead(pattern: &str) -> Result<bool> {
    Ok(parsed(pattern, Wildcards::Printable)?.iter().flatten().any(Term::has_look_ahead))
}

/// Translates `text` if it is a single class, character or escape.
pub(super) fn class(text: &str, wildcards: Wildcards) -> Option<String> {
    let [terms] = &parsed(text, wildcards).ok()?[..] else { return None };
    match &terms[..] {
        [Term::Class(class, repeat)] if repeat.is_empty() => Some(class.clone()),
        _ => None,
    }
}

/// Returns a warning if a character class in `pattern` seems to be written for another regex
/// engine, and means something else in JavaScript.
pub(crate) fn doubt(pattern: &str) -> Option<String> {
    let mut parser = Parser(pattern, Wildcards::Printable);
    loop {
        let rest = parser.0;
        match parser.next().ok()? {
            '\\' => _ = parser.next(),
            '[' => {
                parser.class().ok()?;
                if let found @ Some(_) = doubt_of_class(&rest[..rest.len() - parser.0.len()]) {
                    return found;
                }
            }
            _ => {}
        }
    }
}

/// Returns a warning if `class` seems to use a POSIX class or the operator `&&`.
///
/// JavaScript ends a class at its first `]`, so a POSIX class can only be at the end of `class`.
/// For example, the class in `[[:digit:]]` is `[[:digit:]`.
fn doubt_of_class(class: &str) -> Option<String> {
    const POSIX_NAMES: &str =
        "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";

    let name = class.strip_suffix(":]").and_then(|start| Some(start.rsplit_once("[:")?.1));
    let is_known =
        |name: &&str| POSIX_NAMES.split(' ').any(|it| it == name.trim_start_matches('^'));
    let syntax = match name.filter(is_known) {
        Some(name) => &format!("POSIX classes such as [:{name}:]"),
        None if class.contains("&&[") || class.contains("&&") && class.contains('-') => {
            "operator &&"
        }
        None => return None,
    };
    Some(format!(
        "a pattern in a schema is read as JavaScript reads it, which has no {syntax}, so {class} is \
        a class of the characters between its outer brackets; write ranges such as [0-9] instead"
    ))
}

/// Lets a match start and end anywhere, unless it is anchored.
pub(super) fn unanchored(mut all: Alternatives, wildcards: Wildcards) -> Alternatives {
    let anything = Term::Class(wildcards.anything().into(), String::new());
    unanchor(&mut all, &anything, true);
    unanchor(&mut all, &anything, false);
    all
}

/// Adds `anything` at the start (if `is_start`) or at the end of each alternative that has no anchor
/// there. An anchor anywhere else is left in place, and hf-strings rejects it.
fn unanchor(all: &mut Alternatives, anything: &Term, is_start: bool) {
    for terms in all {
        let end = if is_start { terms.first_mut() } else { terms.last_mut() };
        match (end, is_start) {
            (Some(Term::Start), true) | (Some(Term::End), false) => {}
            (Some(Term::Group(inner, repeat)), _) if repeat.is_empty() => {
                unanchor(inner, anything, is_start);
            }
            _ => terms.insert(if is_start { 0 } else { terms.len() }, anything.clone()),
        }
    }
}

/// Writes alternatives that have no look-ahead in the syntax of hf-strings.
pub(super) fn written(all: &[Vec<Term>]) -> String {
    let term = |term: &Term| match term {
        Term::Start => "^".into(),
        Term::End => "$".into(),
        Term::Group(inner, repeat) => format!("(?:{}){repeat}", written(inner)),
        Term::Class(class, repeat) => format!("{class}{repeat}"),
        Term::Ahead(..) => unreachable!("the module `assertions` builds look-aheads"),
    };
    Vec::from_iter(all.iter().map(|terms| String::from_iter(terms.iter().map(term)))).join("|")
}

impl Atom {
    /// Writes the atom in the syntax of hf-strings. Every literal character becomes a hexadecimal
    /// escape, so that it cannot be mistaken for an operator.
    fn written(&self, wildcards: Wildcards) -> String {
        match *self {
            Self::Character(one) => format!("\\x{{{:x}}}", u32::from(one)),
            Self::Class('s') if wildcards == Wildcards::Unicode => format!("[{SPACES}]"),
            Self::Class(letter) if letter.is_ascii_uppercase() => {
                wildcards.negated(&Self::Class(letter.to_ascii_lowercase()).written(wildcards))
            }
            Self::Class(letter) => format!("\\{letter}"),
        }
    }
}

/// A parser that holds the unread rest of the pattern.
struct Parser<'a>(&'a str, Wildcards);

impl Parser<'_> {
    /// Consumes `text` if it comes next, and returns whether it did.
    fn eat(&mut self, text: &str) -> bool {
        self.0.strip_prefix(text).map(|rest| self.0 = rest).is_some()
    }

    fn next(&mut self) -> Result<char> {
        let next = self.0.chars().next().ok_or("the pattern ends in the middle of an escape")?;
        self.0 = &self.0[next.len_utf8()..];
        Ok(next)
    }

    /// Parses up to a `)` or the end of the pattern. `levels` is how much deeper groups may nest.
    fn alternatives(&mut self, levels: usize) -> Result<Alternatives> {
        let (mut all, mut terms) = (vec![], vec![]);
        while !self.0.is_empty() && !self.0.starts_with(')') {
            if self.eat("|") {
                all.push(core::mem::take(&mut terms));
            } else {
                terms.push(self.term(levels)?);
            }
        }
        all.push(terms);
        Ok(all)
    }

    fn term(&mut self, levels: usize) -> Result<Term> {
        if !self.repeat()?.is_empty() {
            return Err("the pattern has a repeat with nothing to repeat");
        }
        let atom = match self.next()? {
            '^' => return Ok(Term::Start),
            '$' => return Ok(Term::End),
            '(' => return self.group(levels.checked_sub(1).ok_or("the pattern nests too deep")?),
            '.' => self.1.negated(r"\n\r\u2028\u2029"),
            '[' => self.class()?,
            '\\' => self.escape()?.written(self.1),
            other => Atom::Character(other).written(self.1),
        };
        Ok(Term::Class(atom, self.repeat()?))
    }

    /// Parses a group whose `(` has been consumed.
    fn group(&mut self, levels: usize) -> Result<Term> {
        let is_negative = self.0.starts_with("?!");
        if self.eat("?=") || self.eat("?!") {
            // A look-ahead only filters strings, so its wildcards have their full meaning.
            let outer = core::mem::replace(&mut self.1, Wildcards::Unicode);
            let inner = self.closed(levels)?;
            self.1 = outer;
            return Ok(Term::Ahead(inner, is_negative));
        } else if self.eat("?<=") || self.eat("?<!") {
            return Err("a look-behind in a pattern is not supported");
        } else if self.eat("?<") || self.eat("?P<") {
            self.0 = self.0.split_once('>').ok_or("the name of a group has no closing >")?.1;
        } else if !self.eat("?:") && self.0.starts_with('?') {
            return Err("a pattern in a schema has no flags; write [Aa] for either case");
        }
        Ok(Term::Group(self.closed(levels)?, self.repeat()?))
    }

    /// Parses the contents of a group and its `)`.
    fn closed(&mut self, levels: usize) -> Result<Alternatives> {
        let inner = self.alternatives(levels)?;
        self.eat(")").then_some(inner).ok_or("the pattern has a ( that is not closed")
    }

    /// Parses a quantifier, and returns an empty string if there is none. The `?` of a lazy
    /// quantifier is dropped, because it does not change which strings match.
    fn repeat(&mut self) -> Result<String> {
        let is_count = |byte: &u8| byte.is_ascii_digit() || *byte == b',';
        let within = self.0.strip_prefix('{').unwrap_or("").bytes().take_while(is_count).count();
        let length = match self.0.as_bytes() {
            [b'*' | b'+' | b'?', ..] => 1,
            [b'{', b',', ..] => return Err("validators differ on {,n} in a pattern; write {0,n}"),
            [b'{', rest @ ..] if within > 0 && rest.get(within) == Some(&b'}') => within + 2,
            _ => return Ok(String::new()),
        };
        let repeat;
        (repeat, self.0) = self.0.split_at(length);
        self.eat("?");
        Ok(repeat.into())
    }

    /// Parses and translates a character class whose `[` has been consumed.
    fn class(&mut self) -> Result<String> {
        let (is_negated, mut items) = (self.eat("^"), String::new());
        while !self.eat("]") {
            let first = self.class_atom()?;
            items += &first.written(self.1);
            if !self.0.starts_with("-]") && self.eat("-") {
                let last = self.class_atom()?;
                let is_range = matches!((&first, &last), (Atom::Character(_), Atom::Character(_)));
                items.extend([if is_range { "-" } else { "\\-" }, &last.written(self.1)]);
            }
        }
        // JavaScript allows the empty class `[]` but the regex crate does not, so an empty
        // intersection stands in for it.
        let items = if items.is_empty() { "a&&b" } else { &items };
        Ok(if is_negated { self.1.negated(items) } else { format!("[{items}]") })
    }

    fn class_atom(&mut self) -> Result<Atom> {
        match self.next().map_err(|_| "the pattern has a [ that is not closed")? {
            '\\' if self.eat("b") => Ok(Atom::Character('\x08')),
            '\\' => self.escape(),
            other => Ok(Atom::Character(other)),
        }
    }

    /// Parses an escape whose backslash has been consumed.
    fn escape(&mut self) -> Result<Atom> {
        let code = match self.next()? {
            letter @ ('d' | 'D' | 's' | 'S' | 'w' | 'W') => return Ok(Atom::Class(letter)),
            't' => 9,
            'n' => 10,
            'v' => 11,
            'f' => 12,
            'r' => 13,
            '0' if !self.0.starts_with(|next: char| next.is_ascii_digit()) => 0,
            'c' if self.0.starts_with(|next: char| next.is_ascii_alphabetic()) => {
                u32::from(self.next()?) % 32
            }
            'x' => self.hexadecimal(2)?,
            'u' if self.eat("{") => {
                self.hexadecimal(self.0.find('}').unwrap_or(0)).inspect(|_| _ = self.eat("}"))?
            }
            'u' => self.code_point()?,
            'p' | 'P' => {
                return Err("\\p{…} is not supported, as it changes with Unicode; give ranges");
            }
            'b' | 'B' => return Err("a word boundary in a pattern is not supported"),
            '0'..='9' | 'k' => return Err("a back-reference in a pattern is not supported"),
            other if other.is_ascii_alphabetic() => {
                return Err("a pattern in a schema has no such escape");
            }
            other => other.into(),
        };
        char::from_u32(code)
            .map(Atom::Character)
            .ok_or("an escape in the pattern is not a Unicode character")
    }

    /// Parses the four digits after `\u`, and a second `\uXXXX` if the two form a surrogate pair.
    fn code_point(&mut self) -> Result<u32> {
        let first = self.hexadecimal(4)?;
        if !matches!(first, 0xD800..0xDC00) || !self.eat("\\u") {
            return Ok(first);
        }
        Ok(match self.hexadecimal(4)? {
            second @ 0xDC00..0xE000 => 0x1_0000 + ((first - 0xD800) << 10) + second - 0xDC00,
            _ => first,
        })
    }

    fn hexadecimal(&mut self, length: usize) -> Result<u32> {
        let digits = self.0.get(..length).filter(|digits| !digits.starts_with('+'));
        let code = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        code.ok_or("an escape in the pattern lacks a digit").inspect(|_| self.0 = &self.0[length..])
    }
}
