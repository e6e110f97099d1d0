//! The list parser: it loses and invents nothing, it reads back JSON and CSV, and its shortcut agrees.
#![no_main]

#[path = "../../../crates/hfrank/src/input/list.rs"]
mod list;
#[path = "../../../crates/hfrank/src/input/plain.rs"]
mod plain;

use list::{Cells, Malformed};

fn read(line: &str, list: &str) -> Result<Vec<String>, Malformed> {
    let cells = Cells::of(line, list)?.map(|cell| {
        cell.map(|cell| {
            assert!(line.is_char_boundary(cell.offset) && !cell.text.is_empty());
            cell.text.into_owned()
        })
    });
    cells.collect()
}

fn numbers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty())
}

libfuzzer_sys::fuzz_target!(|line: &str| {
    for list in [line, list::unquoted(line), list::unwrapped(line)] {
        match read(line, list) {
            Err(Malformed(offset, _)) => assert!(line.is_char_boundary(offset)),
            // A JSON escape has digits of its own.
            Ok(_) if line.contains('\\') => {}
            Ok(cells) => assert!(cells.iter().flat_map(|cell| numbers(cell)).eq(numbers(line))),
        }
    }

    match list::groups(line, line) {
        Err(Malformed(offset, _)) => assert!(line.is_char_boundary(offset)),
        Ok(groups) => assert!(groups.into_iter().flat_map(numbers).eq(numbers(line))),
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
    }
});
