//! Heuristics that classify a line or a cell of the input by its appearance: as a header, as
//! filler, as the label of a total, or as the marker of a missing value.
//!
//! The reader uses them to skip what spreadsheets, databases and scripts add around the data. The
//! tests for a header are cautious, because skipping a mistyped value such as `l2` would silently
//! lose data.

use crate::input::layout::dialect::Dialect;
use crate::input::records::brackets::OPENING;
use crate::input::records::row::Row;
use crate::input::values::list::{unquoted, unwrapped};

pub const MISSING: &str = "this marks a missing value: fill it in, or leave its row out";

/// Whether `cell` is a marker that R, Python, SQL or a spreadsheet writes for a missing value.
pub fn is_missing(cell: &str) -> bool {
    let marks = ["NaN", "N/A", "#N/A", "<NA>", "null", "None", "\\N"];
    let is_error = cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
    is_error
        || ["NA", "NaT"].contains(&cell)
        || marks.iter().any(|mark| cell.eq_ignore_ascii_case(mark))
}

/// Whether `text` starts with a spreadsheet error in any language, such as `#N/A`, `#REF!` or
/// `#WERT!`.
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

/// Whether `line` is the row count that psql prints after a table, such as `(3 rows)`.
pub fn is_row_count(line: &str) -> bool {
    let count = line.strip_suffix(" rows)").or_else(|| line.strip_suffix(" row)"));
    count.and_then(|it| it.strip_prefix('(')).is_some_and(|it| it.parse::<u64>().is_ok())
}

/// Whether `line` is filler: a row of empty cells such as `,,`, or a Markdown code fence.
pub fn is_filler(line: &str) -> bool {
    let is_empty = |cell: &str| matches!(cell.trim(), "" | "\"\"");
    // Test the first character first, so that a long value is not scanned to its end.
    !line.starts_with(char::is_alphanumeric)
        && (is_fence(line) || line.split([',', ';', '\t']).all(is_empty))
}

/// Whether `line` is a Markdown code fence: three or more backticks or tildes, and an optional
/// language.
pub fn is_fence(line: &str) -> bool {
    ["```", "~~~"].iter().any(|fence| {
        let language = line.trim().trim_start_matches(&fence[..1]).trim_start();
        line.trim().starts_with(fence)
            && !language.starts_with(char::is_numeric)
            && language.chars().all(char::is_alphanumeric)
    })
}

/// Whether `line`, which comes before the first row of numeric input, is a header.
///
/// In general, each non-empty cell must start with a letter and must not look like a mistyped
/// value. If `is_first` says that no header line precedes this line, it is enough that the line has
/// a name and has no digit, bracket, `#` or empty-set sign.
pub fn is_header(line: &str, is_first: bool) -> bool {
    // Test the first character first, so that a long value is not scanned to its end.
    if line.trim_start().starts_with(|c: char| c.is_numeric() || OPENING.contains(&c)) {
        return false;
    }
    // A tree can start with a letter, in the constructor notation `F [F [],A 2]`.
    if unquoted(line).strip_prefix('F').is_some_and(|rest| rest.trim_start().starts_with('[')) {
        return false;
    }
    // A line with no separator but spaces is treated as one cell, because it may be a title.
    let dialect = Some(Dialect::of(line)).filter(|&found| found != Dialect::Spaces);
    let cells = Row::new(line, dialect.unwrap_or(Dialect::OneColumn));
    let cells = cells.map(|cell| cell.map_or(line.into(), |cell| cell.text));
    let mut cells = cells.filter(|cell| !unquoted(cell).is_empty());
    let is_alone = cells.clone().nth(1).is_none();
    // Beside other names, a marker such as `NA` or `None` is probably a column name too.
    let has_names = cells.clone().any(|cell| is_name(unquoted(&cell)));
    let is_wordy = is_first && !line.contains(|c: char| c.is_numeric() || "[](){}∅Ø#".contains(c));
    cells.all(|cell| {
        let cell = unquoted(&cell);
        let is_value = if is_alone { may_be_value(cell) } else { may_be_element(cell) };
        (has_names && (is_wordy || cell == "None"))
            || (cell.starts_with(char::is_alphabetic) && !is_value && is_name(cell))
    })
}

/// Whether a first line that is not a valid input could be a header, although [`is_header`] is too
/// cautious to skip it. The error message then suggests `--header`.
///
/// Such a line starts with a name, as `id,2023,2024` does, or numbers the columns as pandas does in
/// `,0,1,2`.
pub fn may_be_header(line: &str) -> bool {
    let cells = Row::new(line, Dialect::of(line)).flatten().map(|cell| cell.text);
    let mut cells = cells.skip_while(|cell| unquoted(cell).is_empty()).peekable();
    let is_named = cells.peek().map(|first| unquoted(first)).is_some_and(|first| {
        first.starts_with(char::is_alphabetic) && is_name(first) && !first.contains(OPENING)
    });
    let has_index = line.starts_with([',', ';', '\t']);
    is_named || (has_index && (0..).zip(cells).all(|(place, cell)| cell.parse() == Ok(place)))
}

/// Whether `cell` is a label such as `Total` or `Sum`, which marks a row as the sum of the rows
/// above.
pub fn is_total(cell: &str) -> bool {
    let cell = cell.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    let mut words = cell.split([' ', ':']).skip_while(|word| *word == "grand");
    words.next().is_some_and(|word| ["total", "totals", "subtotal"].contains(&word))
        || ["sum", "summe", "gesamt", "totale", "totaal"].contains(&&cell[..])
}

/// Whether `cell` has a word that is neither a number nor the marker of a missing value.
fn is_name(cell: &str) -> bool {
    !cell.split_whitespace().all(|word| is_missing(word) || is_number(word))
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit()) || ["inf", "Inf", "Infinity"].contains(&word)
}

/// Whether `cell` could be a number in hexadecimal without `0x`, or a number in which letters such
/// as `O` and `l` were typed for 0 and 1.
fn has_only_digits(cell: &str) -> bool {
    cell.chars().all(|c| c.is_ascii_hexdigit())
        || cell.chars().all(|c| c.is_ascii_digit() || "OoIl_".contains(c))
}

/// Whether `cell`, one of several in a line, could be a mistyped number such as `ab12`. It needs at
/// least two digits and two other characters, because `a1` and `c10` are probably column names.
fn may_be_element(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    has_only_digits(cell) && digits >= 2 && cell.len() - digits >= 2
}

/// Whether `cell`, which is alone on its line and starts with a letter, could be a value or a
/// mistyped value. Examples are `c(1, 2)`, `list(1, 2)`, `l 4 0 2 3`, `q42` and `ff`.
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
