//! What a line or a cell is, by its look: a header, filler, or the mark of a missing value. The
//! fuzzer builds this file with `list.rs` and `row.rs` alone.

use super::list::{unquoted, unwrapped};
use super::row::{self, OPENING, Row, SPACES};

pub const MISSING: &str = "this marks a missing value: fill it in, or leave its row out";

/// Whether it is what R, Python, SQL or a spreadsheet writes where there is no value.
pub fn is_missing(cell: &str) -> bool {
    let marks = ["NaN", "N/A", "#N/A", "<NA>", "null", "None", "\\N"];
    let is_error = cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
    is_error
        || ["NA", "NaT"].contains(&cell)
        || marks.iter().any(|mark| cell.eq_ignore_ascii_case(mark))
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
    let separator = Some(row::separator(line)).filter(|&found| found != SPACES).unwrap_or('\n');
    let cells = Row::new(line, separator).map(|cell| cell.map_or(line.into(), |cell| cell.text));
    let mut cells = cells.filter(|cell| !unquoted(cell).is_empty());
    let is_alone = cells.clone().nth(1).is_none();
    let is_name = |cell: &str| !cell.split_whitespace().all(|it| is_missing(it) || is_number(it));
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
