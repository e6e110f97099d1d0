//! What a line or a cell is, by its look: a header, filler, a total, or the mark of a missing value.

use crate::input::layout::dialect::Dialect;
use crate::input::records::brackets::OPENING;
use crate::input::records::row::Row;
use crate::input::values::list::{unquoted, unwrapped};

pub const MISSING: &str = "this marks a missing value: fill it in, or leave its row out";

/// Whether it is what R, Python, SQL or a spreadsheet writes where there is no value.
pub fn is_missing(cell: &str) -> bool {
    let marks = ["NaN", "N/A", "#N/A", "<NA>", "null", "None", "\\N"];
    let is_error = cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
    is_error
        || ["NA", "NaT"].contains(&cell)
        || marks.iter().any(|mark| cell.eq_ignore_ascii_case(mark))
}

/// Whether it starts with an error of a spreadsheet, in any language: `#N/A`, `#REF!`, `#WERT!`.
pub fn starts_with_error(text: &str) -> bool {
    let is_in_name = |c: char| c.is_uppercase() || "/0_¡¿".contains(c);
    let after = text.strip_prefix('#').unwrap_or("").trim_start_matches(is_in_name);
    let name = &text[..text.len() - after.len()];
    let ends_cell = |rest: &str| rest.is_empty() || rest.starts_with([',', ';', '\t', '"', '\r']);
    let english = ["#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!", "#SPILL!", "#N/A"];
    english.iter().any(|error| text.starts_with(error))
        || (["#NV", "#N/D", "#N/B", "#Н/Д"].contains(&name) && ends_cell(after))
        || (name.len() > 3 && after.strip_prefix(['!', '?']).is_some_and(ends_cell))
}

/// Whether it is the last line of psql: `(3 rows)`.
pub fn is_row_count(line: &str) -> bool {
    let count = line.strip_suffix(" rows)").or_else(|| line.strip_suffix(" row)"));
    count.and_then(|it| it.strip_prefix('(')).is_some_and(|it| it.parse::<u64>().is_ok())
}

/// Whether it is a row of empty cells, or a fence of Markdown.
pub fn is_filler(line: &str) -> bool {
    let is_empty = |cell: &str| matches!(cell.trim(), "" | "\"\"");
    // A long value is not read to its end.
    !line.starts_with(char::is_alphanumeric)
        && (is_fence(line) || line.split([',', ';', '\t']).all(is_empty))
}

pub fn is_fence(line: &str) -> bool {
    ["```", "~~~"].iter().any(|fence| {
        let language = line.trim().trim_start_matches(&fence[..1]).trim_start();
        line.trim().starts_with(fence)
            && !language.starts_with(char::is_numeric)
            && language.chars().all(char::is_alphanumeric)
    })
}

/// Whether a line before the first number is a header. The very first needs only to have no digit
/// and no bracket.
pub fn is_header(line: &str, is_first: bool) -> bool {
    // A long value is not read to its end.
    if line.trim_start().starts_with(|c: char| c.is_numeric() || OPENING.contains(&c)) {
        return false;
    }
    // The paper writes a tree as `F [F [],A 2]`.
    if unquoted(line).strip_prefix('F').is_some_and(|rest| rest.trim_start().starts_with('[')) {
        return false;
    }
    // Spaces do not split a title.
    let dialect = Some(Dialect::of(line)).filter(|&found| found != Dialect::Spaces);
    let cells = Row::new(line, dialect.unwrap_or(Dialect::OneColumn));
    let cells = cells.map(|cell| cell.map_or(line.into(), |cell| cell.text));
    let mut cells = cells.filter(|cell| !unquoted(cell).is_empty());
    let is_alone = cells.clone().nth(1).is_none();
    // Among other names, a mark is more likely one too.
    let has_names = cells.clone().any(|cell| is_name(unquoted(&cell)));
    let is_wordy = is_first && !line.contains(|c: char| c.is_numeric() || "[](){}∅Ø#".contains(c));
    cells.all(|cell| {
        let cell = unquoted(&cell);
        let is_value = if is_alone { may_be_value(cell) } else { may_be_element(cell) };
        (has_names && (is_wordy || cell == "None"))
            || (cell.starts_with(char::is_alphabetic) && !is_value && is_name(cell))
    })
}

/// Whether a first line that is no value could be a header that `is_header` dare not skip: it starts
/// with a name, or it numbers the columns as pandas does.
pub fn may_be_header(line: &str) -> bool {
    let cells = Row::new(line, Dialect::of(line)).flatten().map(|cell| cell.text);
    let mut cells = cells.skip_while(|cell| unquoted(cell).is_empty()).peekable();
    let is_named = cells.peek().map(|first| unquoted(first)).is_some_and(|first| {
        first.starts_with(char::is_alphabetic) && is_name(first) && !first.contains(OPENING)
    });
    let has_index = line.starts_with([',', ';', '\t']);
    is_named || (has_index && (0..).zip(cells).all(|(place, cell)| cell.parse() == Ok(place)))
}

/// Whether it is what labels the sum of the rows above.
pub fn is_total(cell: &str) -> bool {
    let cell = cell.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    let mut words = cell.split([' ', ':']).skip_while(|word| *word == "grand");
    words.next().is_some_and(|word| ["total", "totals", "subtotal"].contains(&word))
        || ["sum", "summe", "gesamt", "totale", "totaal"].contains(&&cell[..])
}

fn is_name(cell: &str) -> bool {
    !cell.split_whitespace().all(|word| is_missing(word) || is_number(word))
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit()) || ["inf", "Inf", "Infinity"].contains(&word)
}

/// Hexadecimal with no `0x`, or letters that look like 0 and 1.
fn has_only_digits(cell: &str) -> bool {
    cell.chars().all(|c| c.is_ascii_hexdigit())
        || cell.chars().all(|c| c.is_ascii_digit() || "OoIl_".contains(c))
}

/// For one cell of several, where `a1` and `c10` are likely names.
fn may_be_element(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    has_only_digits(cell) && digits >= 2 && cell.len() - digits >= 2
}

/// For the only cell of a line, which starts with a letter.
fn may_be_value(cell: &str) -> bool {
    let rest = cell.trim_start_matches(|c: char| c.is_alphabetic() || c == '.');
    let is_letter = cell[..cell.len() - rest.len()].chars().count() == 1;
    let words = cell.split_whitespace();
    let (numbers, words) = (words.clone().filter(|word| is_number(word)).count(), words.count());

    let is_call = rest.strip_prefix(OPENING).is_some_and(|it| !it.starts_with(char::is_alphabetic));
    let is_list = 2 * numbers > words || (is_letter && (numbers, words) == (1, 2));
    let has_stray_letter = is_letter && rest.len() > 1 && rest.bytes().all(|b| b.is_ascii_digit());
    unwrapped(cell) != cell
        || is_call
        || cell == "Ø"
        || is_list
        || has_stray_letter
        || has_only_digits(cell)
}
