//! Fuzzes the code with which the `hfrank` command reads lists and the rows of tables. It checks
//! that:
//!
//! - splitting a line neither loses nor invents a number, and errors point at a character boundary;
//! - text that the `serde_json` and `csv` crates write is read back as the same cells;
//! - the fast path for plain lines agrees with the full reader.
//!
//! The command's source files are included by path, because these readers are private to it.
#![no_main]

#[expect(dead_code, reason = "some of it is for the command")]
#[path = "../../../crates/hfrank/src/input/records/brackets.rs"]
mod brackets;
#[expect(dead_code, reason = "some of it is for the command")]
#[path = "../../../crates/hfrank/src/input/layout/dialect.rs"]
mod dialect;
#[path = "../../../crates/hfrank/src/input/values/float.rs"]
mod float;
#[expect(dead_code, reason = "some of it is for the command")]
#[path = "../../../crates/hfrank/src/input/cells/heuristics.rs"]
mod heuristics;
#[path = "../../../crates/hfrank/src/input/values/list.rs"]
mod list;
#[path = "../../../crates/hfrank/src/input/values/plain.rs"]
mod plain;
#[path = "../../../crates/hfrank/src/input/records/row.rs"]
mod row;

/// Recreates the module paths through which the included files import each other.
mod input {
    pub(crate) mod layout {
        pub(crate) use crate::dialect;
    }
    pub(crate) mod records {
        pub(crate) use crate::{brackets, row};
    }
    pub(crate) mod values {
        pub(crate) use crate::list;
    }
}

use dialect::Dialect;
use list::{Cells, Malformed};
use row::{Joining, Row};

/// Splits `list`, which is a part of `line`, into its cells.
fn read(line: &str, list: &str) -> Result<Vec<String>, Malformed> {
    let cells = Cells::of(line, list)?.map(|cell| {
        cell.map(|cell| {
            assert!(line.is_char_boundary(cell.offset) && !cell.text.is_empty());
            cell.text.into_owned()
        })
    });
    cells.collect()
}

/// Returns each run of ASCII digits in `text`.
fn numbers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty())
}

/// Splits `cells` at each `|`, and writes the pieces as a record with the csv crate. Checks that
/// the record is read back as the same cells, and that only its last line ends outside quotes.
fn read_back_csv(cells: &str, separator: u8) {
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    writer.write_record(cells.split('|')).unwrap();
    let written = String::from_utf8(writer.into_inner().unwrap()).unwrap();
    let (record, dialect) = (&written[..written.len() - 1], Dialect::Separated(separator.into()));
    let row = Row::new(record, dialect).joining(Joining::None);
    assert!(!row.clone().has_stray_quote());
    assert!(row.map(|cell| cell.unwrap().text).eq(cells.split('|')));

    let mut lines = record.split('\n');
    let mut is_open = Row::new(lines.next().unwrap(), dialect).ends_in_quotes();
    for line in lines {
        assert!(is_open);
        is_open = Row::still_in_quotes(line, dialect).unwrap();
    }
    assert!(!is_open);
}

libfuzzer_sys::fuzz_target!(|line: &str| {
    for list in [line, list::unquoted(line), list::unwrapped(line)] {
        match read(line, list) {
            Err(Malformed(offset, _)) => assert!(line.is_char_boundary(offset)),
            // A JSON escape such as `\u0041` has digits that are not part of any number.
            Ok(_) if line.contains('\\') => {}
            Ok(cells) => assert!(cells.iter().flat_map(|cell| numbers(cell)).eq(numbers(line))),
        }
    }

    match list::groups(line, line) {
        Err(Malformed(offset, _)) => assert!(line.is_char_boundary(offset)),
        Ok(groups) => assert!(groups.into_iter().flat_map(numbers).eq(numbers(line))),
    }

    for dialect in [Dialect::of(line), Dialect::OneColumn, Dialect::Markdown] {
        for joining in [Joining::None, Joining::Lists, Joining::Any] {
            match Row::new(line, dialect).joining(joining).collect::<Result<Vec<_>, _>>() {
                Err(Malformed(offset, _)) => assert!(line.is_char_boundary(offset)),
                Ok(cells) => {
                    assert!(cells.iter().flat_map(|it| numbers(&it.text)).eq(numbers(line)))
                }
            }
        }
    }
    b",;\t".iter().for_each(|&separator| read_back_csv(line, separator));
    if let Some(bits) = list::brackets_as_bits(line, line) {
        assert_eq!(
            bits.filter(|bit| bit.text == "1").count(),
            line.matches(['(', '[', '{']).count()
        );
    }
    // A line that is skipped as a header or as filler must never be a list of numbers.
    if heuristics::is_header(line, true) || heuristics::is_filler(line) {
        let is_number = |cell: &String| cell.parse::<u64>().is_ok();
        let cells = read(line, list::unwrapped(line)).unwrap_or_default();
        assert!(cells.is_empty() || !cells.iter().all(is_number));
    }
    if let Some(Ok(whole)) = float::whole(line) {
        assert_eq!(line.parse::<f64>(), whole.to_string().parse());
    }

    let mut words = Vec::new();
    if plain::list(line.as_bytes(), |word| Some(()).inspect(|()| words.push(Ok(word)))).is_some() {
        let cells = read(line, line).unwrap();
        assert!(cells.iter().map(|cell| cell.trim().parse::<u64>()).eq(words));
    }
    assert!(plain::number(line.as_bytes()).is_none_or(|number| line.parse() == Ok(number)));

    let names: Vec<String> =
        line.split('|').filter(|name| !name.is_empty()).map(String::from).collect();
    let json = serde_json::to_string(&names).unwrap();
    assert_eq!(read(&json, &json).as_ref(), Ok(&names));
    let blocks = format!("[{json},{json}]");
    assert_eq!(list::groups(&blocks, &blocks), Ok(vec![&json[..]; 2]));
    for separator in [",", ";", "\t", " "].into_iter().filter(|_| !names.is_empty()) {
        let quoted: Vec<String> =
            names.iter().map(|name| format!("\"{}\"", name.replace('"', "\"\""))).collect();
        let row = quoted.join(separator);
        assert_eq!(read(&row, &row).as_ref(), Ok(&names));
        let cells = Row::new(&row, Dialect::of(&row)).map(|cell| cell.unwrap().text);
        assert!(cells.eq(names.iter().map(String::as_str)));
    }
});
