//! Lists as people type and export them.

use std::borrow::Cow;

/// One element as it was written, without its quotes.
pub struct Cell<'a> {
    /// The byte of the line at which `text` starts.
    pub offset: usize,
    pub text: Cow<'a, str>,
}

/// Why a line is no list, and at which byte.
#[derive(Debug, PartialEq, Eq)]
pub struct Malformed(pub usize, pub &'static str);

pub const EMPTY_CELL: &str = "an empty cell is ambiguous: it may be a zero or a missing element";
pub const BRACKETS: [(char, char); 3] = [('[', ']'), ('(', ')'), ('{', '}')];
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

/// The byte of `line` at which `part`, a slice of it, starts.
pub fn offset_in(line: &str, part: &str) -> usize {
    part.as_ptr().addr() - line.as_ptr().addr()
}

/// The text without the spaces around it, and without one pair of quotes around all of it.
pub fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inside = |&(open, close): &(char, char)| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.contains(close))
    };
    QUOTES.iter().find_map(inside).map_or(text, str::trim)
}

/// A list without the constructor that R, PARI or NumPy prints around it.
pub fn unwrapped(list: &str) -> &str {
    let inside = |name: &&str| list.trim().strip_prefix(*name)?.strip_suffix(')');
    ["c(", "Vecsmall(", "array("].iter().find_map(inside).unwrap_or(list)
}

/// Reads up to a closing `quote`, where a doubled one stands for itself. Also gives the rest.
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

/// A 1 for each opening bracket and a 0 for each closing one, if `word` has only brackets of one sort.
/// It is a slice of `line`.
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

/// The lists in a list of lists, which is a slice of `line`. Each is in brackets, with or without more
/// around them all, or else they have `|` between them.
pub fn groups<'a>(line: &'a str, text: &'a str) -> Result<Vec<&'a str>, Malformed> {
    let opens = |text: &str| BRACKETS.iter().any(|(open, _)| text.starts_with(*open));
    let closes = |text: &str| BRACKETS.iter().any(|(_, close)| text.starts_with(*close));
    let mut rest = text.trim();
    if opens(rest) && rest.get(rest.len() - 1..).is_some_and(closes) {
        let inside = rest[1..rest.len() - 1].trim();
        rest = if opens(inside) || inside.is_empty() { inside } else { rest };
    }
    let (mut groups, is_bracketed) = (Vec::new(), opens(rest));
    let cells = Cells { line, rest, separator: None, is_json: rest.starts_with('[') };
    let is_end = |text: &str| if is_bracketed { closes(text) } else { text.starts_with('|') };
    while !rest.is_empty() {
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

/// The cells of a list, one at a time. It ends after an error.
#[derive(Clone)]
pub struct Cells<'a> {
    line: &'a str,
    rest: &'a str,
    /// `None` is any run of spaces.
    separator: Option<char>,
    /// Whether double quotes hold JSON strings, as `hfrank` prints them.
    is_json: bool,
}

impl<'a> Cells<'a> {
    /// The cells of `list`, which is a slice of `line`, with or without brackets around it.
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
            "" => Err(Malformed(0, "expected a list; the empty one is []")),
            "∅" | "Ø" => Ok(Self::new(line, &trimmed[..0], false)),
            _ => Ok(Self::bare(line, list)),
        }
    }

    /// The cells of `list`, in which a bracket is text like any other.
    pub fn bare(line: &'a str, list: &'a str) -> Self {
        let cells = Self::new(line, list.trim_end(), false);
        if cells.separator == Some('\t') { Self::tabbed(line, list) } else { cells }
    }

    /// The same for a row that is split at tabs alone, whatever else its cells hold.
    pub fn tabbed(line: &'a str, list: &'a str) -> Self {
        let rest = list.trim_end_matches(|c: char| c.is_whitespace() && c != '\t');
        Self { line, rest, separator: Some('\t'), is_json: false }
    }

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

    /// The quoted text at the start of `text`, and what follows it.
    fn quoted(&self, text: &'a str) -> Option<(Cow<'a, str>, &'a str)> {
        if self.is_json && text.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
            if let Some(Ok(string)) = strings.next()
                && !text[strings.byte_offset()..].starts_with('"')
            {
                return Some((string.into(), &text[strings.byte_offset()..]));
            }
        }
        // Curly quotes are looked for within a short reach, or a line of them would take forever.
        let &(open, close) = QUOTES.iter().find(|(open, _)| text.starts_with(*open))?;
        let inside = &text[open.len_utf8()..];
        let reach = if open == close { inside.len() } else { inside.floor_char_boundary(1024) };
        let (quoted, after) = csv_quoted(&inside[..reach], close)?;
        Some((quoted, &inside[offset_in(inside, after)..]))
    }

    fn skip_spaces(&self, text: &'a str) -> &'a str {
        text.trim_start_matches(|c: char| c.is_whitespace() && Some(c) != self.separator)
    }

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
                    "expected the separator that the rest of the list has",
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
