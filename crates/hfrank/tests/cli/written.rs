//! A randomised test of `--columns`. The `csv` crate writes tables whose cells hold awkward text,
//! and the command must read exactly the values in the selected column, or else report an error.

use crate::hfrank;
use csv::{QuoteStyle, Terminator, WriterBuilder};
use hf_testkit::random::Random;

const TABLES: u64 = 1500;

const AWKWARD: [&str; 34] = [
    "(", ")", "[", "]", "{", "}", ",", ";", "\t", " ", "\"", "'", "\n", "\r\n", "#", " # ", "|",
    "\\", "a", "ok :)", "7", "12", "234", "é", "\u{A0}", "NaN", "-", "```", "~~~", "sep=", "Total",
    "x", "[1,2]", "",
];

/// The characters of the strings that are ranked, in order.
const LETTERS: [char; 10] = ['\t', '\n', ' ', '"', '#', '(', ')', ',', ';', 'a'];

struct Table {
    rows: Vec<Vec<String>>,
    /// The index of the column that holds the values.
    picked: usize,
    has_strings: bool,
    /// The expected line of output for each row below the header.
    ranks: Vec<String>,
}

fn choose<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

impl Table {
    fn random(random: &mut Random) -> Self {
        let (width, has_strings) = (1 + random.below(5), random.below(2) == 0);
        let (picked, mut ranks) = (random.below(width), Vec::new());
        let mut header = Vec::from_iter((0..width).map(|place| {
            let name = choose(random, &["name", "size (cm)", "a, b", "p;q", "two\nlines", "#", ""]);
            if place == 0 && name.is_empty() { "id".into() } else { name.to_owned() }
        }));
        header[picked] = "value".into();
        let mut rows = vec![header];
        for _ in 0..=random.below(6) {
            let mut text =
                |_| String::from_iter((0..random.below(4)).map(|_| choose(random, &AWKWARD)));
            let mut row = Vec::from_iter((0..width).map(&mut text));
            // Sometimes make a row that looks like a comment, and whose second line looks like a
            // row.
            if width > 1 && random.below(12) == 0 {
                let second = vec!["99"; width].join(choose(random, &[",", ";", "\t"]));
                (row[0], row[width - 1]) = ("# a".into(), format!("two\n{second}"));
            }
            let digits = Vec::from_iter((0..random.below(4)).map(|_| random.below(LETTERS.len())));
            let rank = digits.iter().fold(0, |rank, digit| rank * LETTERS.len() + digit + 1);
            row[picked] = if has_strings {
                digits.iter().map(|&digit| LETTERS[digit]).collect()
            } else {
                rank.to_string()
            };
            ranks.push(rank.to_string());
            rows.push(row);
        }
        Self { rows, picked, has_strings, ranks }
    }

    fn written(&self, random: &mut Random) -> Vec<u8> {
        let mut writer = WriterBuilder::new()
            .delimiter(choose(random, b",;\t"))
            .terminator(choose(random, &[Terminator::CRLF, Terminator::Any(b'\n')]))
            .quote_style(choose(
                random,
                &[
                    QuoteStyle::Necessary,
                    QuoteStyle::Necessary,
                    QuoteStyle::NonNumeric,
                    QuoteStyle::Always,
                ],
            ))
            .from_writer(Vec::new());
        self.rows.iter().for_each(|row| writer.write_record(row).unwrap());
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        match random.below(4) {
            0 => format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            1 => format!("\u{FEFF}{text}").into(),
            _ => text.into(),
        }
    }

    /// Whether `printed` has the ranks of the rows in order. If `is_whole` is false, the command
    /// stopped at an error, and a prefix of the ranks is enough.
    ///
    /// The command treats a row such as `# a,7` as a comment, but a CSV writer does not know to
    /// quote it. Such a row may be missing from the output if `has_note` says that the command
    /// reported it.
    fn matches(&self, printed: &str, is_whole: bool, has_note: bool) -> bool {
        let is_comment = |cell: &str| {
            let word = cell.trim_start().split(char::is_whitespace).next().unwrap_or_default();
            !word.is_empty() && word.trim_matches('#').is_empty() && cell.trim_start() != word
        };
        let printed = Vec::from_iter(printed.lines());
        // The possible numbers of printed lines that the rows so far account for.
        let mut counts = vec![0];
        for (row, rank) in self.rows[1..].iter().zip(&self.ranks) {
            if !is_whole && counts.contains(&printed.len()) {
                return true;
            }
            let read = counts.iter().filter(|&&count| printed.get(count) == Some(&&rank[..]));
            let read = Vec::from_iter(read.map(|count| count + 1));
            counts.retain(|_| has_note && !self.has_strings && is_comment(&row[0]));
            counts.extend(read);
        }
        counts.contains(&printed.len())
    }
}

#[test]
fn the_picked_values_come_in_order_or_there_is_an_error() {
    let mut refused = 0;
    for seed in 0..TABLES {
        let random = &mut Random::new(seed);
        let table = Table::random(random);
        let file = table.written(random);
        let number = format!("{} --header 1", table.picked + 1);
        // The header `value,p;q` has two columns whether it is split at commas or at semicolons.
        // Only selecting the column by name shows which separator is meant.
        let is_ambiguous = table.rows[0].iter().any(|name| name == "p;q");
        let columns = if is_ambiguous { "value" } else { choose(random, &["value", &number]) };
        let kind = if table.has_strings {
            r##"rank regex:[\t\n\x20"#(),;a]*"##
        } else {
            "unrank range:9999"
        };
        let outcome = hfrank(&format!("{kind} --columns {columns}"), &file);
        let printed = String::from_utf8_lossy(&outcome.stdout);
        let has_note = outcome.stderr.contains("skipped as a comment");
        let is_right = matches!(outcome.status, Some(0 | 1))
            && table.matches(&printed, outcome.status == Some(0), has_note);
        let file = String::from_utf8_lossy(&file);
        assert!(is_right, "seed {seed}, --columns {columns}: {file:?} gave {outcome:?}");
        refused += u64::from(outcome.status != Some(0));
    }
    assert!(refused <= TABLES / 100, "{refused} were refused");
}
