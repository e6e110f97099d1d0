//! Splits the text of a list into its elements, in the forms that people type and programs export.
//!
//! A list may be in `[]`, `()` or `{}`, or have no brackets. Its elements are separated by commas,
//! semicolons, tabs or spaces, and may be quoted. [`Cells`] yields the text of each element, called
//! a *cell*, and the caller parses it as a number or a name.
//!
//! Many functions take both a `line` and a slice of that line, so that they can report byte offsets
//! in the line for error messages.

use std::borrow::Cow;

/// The text of one element, without any quotes around it.
pub struct Cell<'a> {
    /// The byte offset in the line at which `text` starts.
    pub offset: usize,
    pub text: Cow<'a, str>,
}

/// A syntax error: its byte offset in the line, and its message.
#[derive(Debug, PartialEq, Eq)]
pub struct Malformed(pub usize, pub &'static str);

pub const EMPTY_CELL: &str = "an empty cell is ambiguous: it may be a zero or a missing element";
pub const BRACKETS: [(char, char); 3] = [('[', ']'), ('(', ')'), ('{', '}')];
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

/// Returns the byte offset of `part` in `line`. `part` must be a slice of `line`.
pub fn offset_in(line: &str, part: &str) -> usize {
    part.as_ptr().addr() - line.as_ptr().addr()
}

/// Trims `text`, and removes one pair of quotes if the pair encloses all of the text.
pub fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inside = |&(open, close): &(char, char)| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.contains(close))
    };
    QUOTES.iter().find_map(inside).map_or(text, str::trim)
}

/// Removes the constructor that R, PARI or NumPy prints around a list. For example, `c(1, 2)`
/// becomes `1, 2`.
pub fn unwrapped(list: &str) -> &str {
    let inside = |name: &&str| list.trim().strip_prefix(*name)?.strip_suffix(')');
    ["c(", "Vecsmall(", "array("].iter().find_map(inside).unwrap_or(list)
}

/// Reads a quoted CSV cell from `text`, which starts just after the opening quote. A doubled
/// `quote` stands for one quote character.
///
/// Returns the content and the text after the closing quote, or `None` if the quote is never
/// closed.
pub fn csv_quoted(text: &str, quote: char) -> Option<(Cow<'_, str>, &str)> {
    let mut end = text.find(quote)?;
    while let Some(rest) = text[end + quote.len_utf8()..].strip_prefix(quote) {
        end = offset_in(text, rest) + rest.find(quote)?;
    }
    let inside = &text[..end];
    let unescaped = if inside.contains(quote) {
        let single = quote.to_string();
        inside.replace(&single.repeat(2), &single).into()
    } else {
        inside.into()
    };
    Some((unescaped, &text[end + quote.len_utf8()..]))
}

/// Reads a string of brackets as a list of bits, with 1 for an opening bracket and 0 for a closing
/// bracket. For example, `(())` gives 1, 1, 0, 0.
///
/// `word` is a slice of `line`. Returns `None` unless it consists of brackets of a single sort,
/// with optional whitespace.
pub fn brackets_as_bits<'a>(
    line: &str,
    word: &'a str,
) -> Option<impl Iterator<Item = Cell<'a>> + use<'a>> {
    let start = offset_in(line, word);
    let brackets = word.char_indices().filter(|(_, character)| !character.is_whitespace());
    let is_all =
        |&(open, close): &(char, char)| brackets.clone().all(|(_, c)| c == open || c == close);
    let (open, _) = BRACKETS.into_iter().find(is_all).filter(|_| !word.trim().is_empty())?;
    let bit = move |bracket| if bracket == open { "1" } else { "0" };
    Some(brackets.map(move |(at, bracket)| Cell { offset: start + at, text: bit(bracket).into() }))
}

/// Splits a list of lists into the text of each inner list. `text` is a slice of `line`.
///
/// The accepted forms are `[[a, b], [c]]`, `[a, b], [c]` and `a, b | c`, with any sort of bracket.
pub fn groups<'a>(line: &'a str, text: &'a str) -> Result<Vec<&'a str>, Malformed> {
    let opens = |text: &str| BRACKETS.iter().any(|(open, _)| text.starts_with(*open));
    let closes = |text: &str| BRACKETS.iter().any(|(_, close)| text.starts_with(*close));
    let mut rest = text.trim();
    // Remove the outer brackets, if they enclose further brackets or nothing.
    if opens(rest) && rest.get(rest.len() - 1..).is_some_and(closes) {
        let inside = rest[1..rest.len() - 1].trim();
        rest = if opens(inside) || inside.is_empty() { inside } else { rest };
    }
    let (mut groups, is_bracketed) = (Vec::new(), opens(rest));
    let cells = Cells { line, rest, separator: None, is_json: rest.starts_with('[') };
    let is_end = |text: &str| if is_bracketed { closes(text) } else { text.starts_with('|') };
    while !rest.is_empty() {
        // Advance `end` to the closing bracket or `|` of this inner list, skipping quoted cells.
        let (mut end, mut starts_cell) = (rest, true);
        while let Some(next) = end.chars().next().filter(|_| !is_end(end)) {
            let quoted = starts_cell.then(|| cells.quoted(end)).flatten();
            end = quoted.map_or(&end[next.len_utf8()..], |(_, after)| after);
            starts_cell = next.is_whitespace() || ",;[({".contains(next);
        }
        if is_bracketed && (end.is_empty() || !opens(rest)) {
            return Err(Malformed(offset_in(line, rest), "expected a block in brackets"));
        }
        groups.push(rest[..offset_in(rest, end) + usize::from(is_bracketed)].trim());
        let is_gap = |c: char| c.is_whitespace() || (is_bracketed && ",;|".contains(c));
        rest = end.get(1..).unwrap_or(end).trim_start_matches(is_gap);
    }
    Ok(groups)
}

/// An iterator over the cells of a list. It ends after the first error.
#[derive(Clone)]
pub struct Cells<'a> {
    line: &'a str,
    /// The part of the list that has not been read yet.
    rest: &'a str,
    /// The character between cells, or `None` if any run of whitespace separates them.
    separator: Option<char>,
    /// Whether a cell in double quotes may be a JSON string with backslash escapes, as `hfrank`
    /// prints names.
    is_json: bool,
}

impl<'a> Cells<'a> {
    /// Returns the cells of `list`, a slice of `line` that may have brackets around it.
    pub fn of(line: &'a str, list: &'a str) -> Result<Self, Malformed> {
        let trimmed = list.trim();
        let start = offset_in(line, trimmed);
        if let Some(&(open, close)) = BRACKETS.iter().find(|(open, _)| trimmed.starts_with(*open)) {
            let inside = trimmed[1..].strip_suffix(close);
            let inside = inside.ok_or(Malformed(
                start,
                "the list does not end with the bracket that closes this one",
            ))?;
            return Ok(Self::new(line, inside.trim(), open == '['));
        }
        match trimmed {
            "" => Err(Malformed(0, "expected a list; write the empty list as []")),
            "∅" | "Ø" => Ok(Self::new(line, &trimmed[..0], false)),
            _ => Ok(Self::bare(line, list)),
        }
    }

    /// Returns the cells of `list`, treating brackets as ordinary characters.
    pub fn bare(line: &'a str, list: &'a str) -> Self {
        let cells = Self::new(line, list.trim_end(), false);
        if cells.separator == Some('\t') { Self::tabbed(line, list) } else { cells }
    }

    /// Returns the cells of `list`, splitting only at tabs and treating brackets as ordinary
    /// characters.
    pub fn tabbed(line: &'a str, list: &'a str) -> Self {
        let rest = list.trim_end_matches(|c: char| c.is_whitespace() && c != '\t');
        Self { line, rest, separator: Some('\t'), is_json: false }
    }

    /// Detects the separator of `list`, which has no outer brackets. The separator is the first
    /// comma or semicolon outside quotes, or else a tab if there is one, or else whitespace.
    fn new(line: &'a str, list: &'a str, is_json: bool) -> Self {
        let mut cells = Self { line, rest: list, separator: None, is_json };
        let mut rest = list.trim_start();
        while let Some(first) = rest.chars().next() {
            match first {
                ',' | ';' => return Self { separator: Some(first), ..cells },
                '\t' => cells.separator = Some(first),
                _ => {}
            }
            rest = match cells.quoted(rest) {
                Some((_, after)) => after,
                None if first.is_whitespace() => &rest[first.len_utf8()..],
                None => {
                    rest.trim_start_matches(|c: char| !c.is_whitespace() && c != ',' && c != ';')
                }
            };
        }
        cells
    }

    /// If `text` starts with a quoted cell, returns its content and the text after the closing
    /// quote.
    fn quoted(&self, text: &'a str) -> Option<(Cow<'a, str>, &'a str)> {
        if self.is_json && text.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
            if let Some(Ok(string)) = strings.next()
                && !text[strings.byte_offset()..].starts_with('"')
            {
                return Some((string.into(), &text[strings.byte_offset()..]));
            }
        }
        // A closing curly quote is searched for only in the next 1024 bytes. Otherwise a line full
        // of opening curly quotes would take quadratic time.
        let &(open, close) = QUOTES.iter().find(|(open, _)| text.starts_with(*open))?;
        let inside = &text[open.len_utf8()..];
        let reach = if open == close { inside.len() } else { inside.floor_char_boundary(1024) };
        let (quoted, after) = csv_quoted(&inside[..reach], close)?;
        Some((quoted, &inside[offset_in(inside, after)..]))
    }

    /// Skips leading whitespace, except for a tab that is the separator.
    fn skip_spaces(&self, text: &'a str) -> &'a str {
        text.trim_start_matches(|c: char| c.is_whitespace() && Some(c) != self.separator)
    }

    /// Reads the next cell and the separator after it.
    fn read_cell(&mut self) -> Result<Cell<'a>, Malformed> {
        let start = self.skip_spaces(self.rest);
        let mut offset = offset_in(self.line, start);
        let (text, after) = if let Some(quoted) = self.quoted(start) {
            offset += start.chars().next().map_or(0, char::len_utf8);
            quoted
        } else {
            let ends =
                |c: char| self.separator.map_or(c.is_whitespace(), |separator| c == separator);
            let (text, after) = start.split_at(start.find(ends).unwrap_or(start.len()));
            (text.trim_end().into(), after)
        };
        if text.is_empty() {
            return Err(Malformed(offset, EMPTY_CELL));
        }
        let next = self.skip_spaces(after);
        self.rest = match self.separator {
            _ if next.is_empty() => next,
            None if next.len() < after.len() => next,
            separator => {
                separator.and_then(|separator| next.strip_prefix(separator)).ok_or(Malformed(
                    offset_in(self.line, next),
                    "expected the same separator as in the rest of the list",
                ))?
            }
        };
        Ok(Cell { offset, text })
    }
}

impl<'a> Iterator for Cells<'a> {
    type Item = Result<Cell<'a>, Malformed>;

    fn next(&mut self) -> Option<Self::Item> {
        (!self.rest.is_empty()).then(|| self.read_cell().inspect_err(|_| self.rest = ""))
    }
}
