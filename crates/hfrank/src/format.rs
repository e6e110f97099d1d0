//! [`Format`], which combines the chosen kind (a numbered set of values) with the flags that
//! control how its ranks and values are read and written.
//!
//! This file checks that each flag applies to the kind. It also reads and writes ranks and lists,
//! and explains why a list is invalid. `value.rs` calls it for the values that are lists.
//!
//! An *element* is a number in a list. The libraries count elements from 0, and the user counts
//! them from 1 with `--one-based`. With `--items`, the user writes a name, called an *item*, in
//! place of each element. A *cell* is the text of one element in the input, and a *word* is a
//! `u64`.

use crate::arguments::Style;
use crate::failure::{Failure, Problem, explain, explain_length, shorten};
use crate::flag_values::PartSizes;
use crate::input::list::{self, Cell, Cells, Malformed, offset_in, unquoted, unwrapped};
use crate::input::{Line, Lines, float, heuristics, plain};
use crate::items::{Items, quote};
use crate::output::{Writer, write_hex};
use hf_kinds::{
    AnyKind, AnyValue, CATALOGUE, Entry, Error, Fault, Giant, Invalid, Limit, Limited, Limits, Nat,
    Natural, Notation, Ranking, parse_natural,
};
use std::io::Write;

/// The most positions in one line that are tried as the start of a trailing comment. The number is
/// bounded because each try is a pass over the line.
const COMMENT_STARTS: usize = 8;

pub const LENGTH_MISUSE: &str = "--length is for regex, partition:N and composition:N";
pub const PARTS_MISUSE: &str = "--parts is for partition, composition and setpartition";
pub const DISTINCT_MISUSE: &str = "--distinct is for partition";
pub const SIZE_MISUSE: &str = "--by-size and --size are for schema kinds";

/// A kind, and the settings for reading and writing its ranks and values.
pub struct Format {
    /// The kind, with flags such as `--length` and the limits applied.
    pub kind: Limited<AnyKind>,
    pub limits: Limits,
    /// The notation in which trees are printed.
    pub notation: Notation,
    /// The names from the `--items` file.
    pub items: Option<Items>,
    /// The number that is added to an element before it is printed: 1 with `--one-based`, otherwise
    /// 0.
    pub base: u64,
    /// Whether strings are read and written as JSON strings.
    pub json: bool,
    /// Whether ranks are printed in hexadecimal.
    pub hex: bool,
}

impl From<Malformed> for Problem {
    fn from(Malformed(offset, reason): Malformed) -> Self {
        Self::new(offset, reason)
    }
}

fn has_documents(kind: &AnyKind) -> bool {
    kind.schema().is_some() || kind.space().is_some()
}

impl Format {
    /// Applies the flags in `style` to `kind`, and reads the `--items` file. A flag that does not
    /// apply to the kind is a usage error.
    pub fn new(kind: &AnyKind, style: &Style, limits: Limits) -> Result<Self, Failure> {
        let misuse = |message: &str| Err(Failure::Usage(message.into()));
        let entry = kind.entry();
        let Ok(kind) = style.atoms.map_or(Ok(kind.clone()), |atoms| kind.with_atoms(atoms)) else {
            return misuse("--atoms is for the tree kinds");
        };
        let bounded = style.length.map(|lengths| kind.with_lengths(lengths));
        let Ok(kind) = bounded.unwrap_or(Ok(kind)) else { return misuse(LENGTH_MISUSE) };
        let bounded = match &style.parts {
            Some(PartSizes::Within(span)) => kind.with_parts(*span),
            Some(PartSizes::Among(sizes)) => kind.with_parts_among(sizes),
            None => Ok(kind),
        };
        let Ok(kind) = bounded else {
            return misuse(if entry.name() == "setpartition" {
                "for setpartition, --parts must be a range such as 2-5, not a list"
            } else {
                PARTS_MISUSE
            });
        };
        let bounded = if style.distinct { kind.distinct() } else { Ok(kind) };
        let Ok(kind) = bounded else { return misuse(DISTINCT_MISUSE) };
        let classes = style.symmetry.clone().map(|group| kind.up_to(group)).transpose();
        let kind = classes.map_err(|error| Failure::Usage(explain(&error)))?.unwrap_or(kind);
        let kind = match (kind.schema(), style.by_size, style.size) {
            (_, false, None) => kind,
            (None, ..) => return misuse(SIZE_MISUSE),
            (Some(schema), _, Some(size)) => schema.of_size(size).into(),
            (Some(schema), true, None) => schema.by_size().into(),
        };
        if style.one_based && !entry.takes_one_based() && !entry.takes_atoms() {
            let name = entry.name();
            return misuse(&format!(
                "--one-based means nothing for {name}, because its values do not consist of indexes"
            ));
        }
        if style.one_based && (!entry.takes_one_based() || style.items.is_some()) {
            return misuse("--one-based is for lists of numbers, not for trees or --items");
        }
        let items = match (&style.items, kind.item_count()) {
            (None, _) => None,
            (Some(_), _) if !entry.takes_items() => {
                return misuse(&format!("--items is for {}", kinds_with_items()));
            }
            (Some(path), needed) => {
                let items = Items::read(Lines::open(Some(path), &limits)?, needed, &limits)?;
                if let Some(needed) = needed.filter(|&needed| needed != items.len()) {
                    return Err(Failure::Input(format!(
                        "the number of items in {} is {}, but this kind needs {needed} (each line is an item, unless it is blank or starts with #)",
                        path.display(),
                        items.len(),
                    )));
                }
                Some(items)
            }
        };
        let notation = kind.notation().filter(|_| !style.json).unwrap_or(Notation::Json);
        // A document is already JSON, so `--json` must not quote it as a string.
        let json = style.json && !has_documents(&kind);
        let (kind, base) = (kind.with_limits(limits), style.one_based.into());
        Ok(Self { kind, limits, notation, items, base, json, hex: style.hex })
    }

    /// Whether the values are JSON documents, as those of a schema or a space are.
    pub fn has_documents(&self) -> bool {
        has_documents(self.kind.kind())
    }

    /// Whether the kind supports `--powers`, which writes ranks as expressions such as `2^2^100`.
    pub fn has_powers(&self) -> bool {
        self.kind.kind().unrank_giant(&Giant::default(), &Limits::DEFAULT).is_ok()
    }

    /// Returns the flag that can make this kind finite, if there is such a flag.
    pub fn bounding_flag(&self) -> Option<&'static str> {
        let length = self.kind.kind().entry().takes_lengths().then_some("--length");
        length.or(self.kind.kind().schema().map(|_| "--size"))
    }

    /// Reads the rank on `line`, ignoring a comment, a trailing comma or semicolon, and quotes.
    pub fn read_rank(&self, line: &Line<'_>) -> Result<Nat, Failure> {
        let text = line.without_comment().trim_end();
        let text = unquoted(text.strip_suffix([',', ';']).unwrap_or(text));
        self.number(offset_in(&line.text, text), text).map_err(|mut problem| {
            if text.contains('^') && self.has_powers() {
                problem.message += "; for an expression, pass --powers";
            }
            line.failure(problem)
        })
    }

    pub fn write_rank(&self, rank: &Nat, writer: &mut Writer) -> Result<(), Failure> {
        Ok(if self.hex { write_hex(rank, writer) } else { write!(writer, "{rank}") }?)
    }

    pub fn write_word_rank(&self, rank: u64, writer: &mut Writer) -> Result<(), Failure> {
        Ok(if self.hex {
            write!(writer, "{rank:#x}")
        } else {
            writer.write_all(itoa::Buffer::new().format(rank).as_bytes())
        }?)
    }

    /// Writes a list such as `[1,4,0]`, adding `self.base` to each element. Every element must be
    /// less than `u64::MAX`, so that the addition cannot overflow.
    #[inline]
    pub fn write_words(
        &self,
        words: impl Iterator<Item = u64>,
        writer: &mut Writer,
    ) -> Result<(), Failure> {
        /// The most bytes that one element can add: a comma, 20 digits and the closing bracket.
        const LONGEST: usize = 22;

        // The text is collected in a local buffer, so that its length can stay in a register.
        // Writing directly to `writer` would store the length to memory for each element. `before`
        // is the byte that precedes the next element.
        let (mut stage, mut length, mut before) = ([b'['; 128], 0, b'[');
        for word in words {
            if length + LONGEST > stage.len() {
                writer.write_all(&stage[..std::mem::take(&mut length)])?;
            }
            let mut put = |bytes: &[u8]| {
                stage[length..][..bytes.len()].copy_from_slice(bytes);
                length += bytes.len();
            };
            put(&[std::mem::replace(&mut before, b',')]);
            let word = word + self.base;
            match u8::try_from(word) {
                Ok(small @ ..10) => put(&[b'0' + small]),
                Ok(small @ ..100) => put(&[b'0' + small / 10, b'0' + small % 10]),
                _ => put(itoa::Buffer::new().format(word).as_bytes()),
            }
        }
        // For an empty list, `length` is 0 and `stage[0]` still holds its initial `[`.
        stage[length.max(1)] = b']';
        Ok(writer.write_all(&stage[..=length.max(1)])?)
    }

    /// Returns the items if each value divides them into blocks, as a set partition does.
    pub fn grouped_items(&self) -> Option<&Items> {
        self.items.as_ref().filter(|_| self.kind.kind().entry().groups_items())
    }

    /// Whether the fast path for plain decimal numbers may be used. The fast path neither looks up
    /// names nor checks the limit on bits, so it needs no `--items` and a limit of at least 64
    /// bits.
    pub fn takes_plain_words(&self) -> bool {
        self.items.is_none() && self.limits.get(Limit::Bits) >= 64
    }

    /// The fast path for reading a list of plain decimal numbers into `list`.
    ///
    /// Each number is reduced by `self.base` and then converted by `element`. Returns `None` if the
    /// text is not such a list or has any error, and the caller then uses [`Self::read_list`].
    #[inline]
    pub fn read_plain<E>(
        &self,
        text: &[u8],
        list: &mut Vec<E>,
        element: impl Fn(u64) -> Option<E>,
    ) -> Option<()> {
        // The length is checked here because an argument, unlike a line, has not been checked yet.
        if !self.takes_plain_words() || text.len() as u64 > self.limits.get(Limit::LineBytes) {
            return None;
        }
        let most = self.limits.get(Limit::Elements);
        list.clear();
        plain::list(text, |word| {
            let element = element(word.checked_sub(self.base)?)?;
            ((list.len() as u64) < most).then(|| list.push(element))
        })
    }

    /// Parses a natural number, or a float with an exact whole value such as `42.0`. `offset` is
    /// the position of `text` in its line, for errors.
    fn number(&self, offset: usize, text: &str) -> Result<Nat, Problem> {
        let error = match parse_natural(text, &self.limits) {
            Err(error @ Error::Invalid(_)) => error,
            parsed => {
                return parsed.map_err(|error| quoting(Problem::in_text(offset, &error), text));
            }
        };
        let problem = match float::whole(text) {
            Some(Ok(word)) => match self.limits.check(Limit::Bits, word.bit_length()) {
                Ok(()) => return Ok(word.into()),
                Err(error) => Problem::in_text(offset, &error),
            },
            Some(Err(cause)) => Problem::new(offset, cause),
            None if heuristics::is_missing(text) => Problem::new(offset, heuristics::MISSING),
            None => Problem::in_text(offset, &error),
        };
        Err(quoting(problem, text))
    }

    /// Reads a list in any accepted form. Calls `accept` with each element, counted from 0, and its
    /// byte offset in the line.
    pub fn read_list(
        &self,
        line: &Line<'_>,
        accept: &mut dyn FnMut(Nat, usize) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let is_array = unwrapped(unquoted(line.without_comment())).starts_with('[');
        for (length, cell) in (1..).zip(self.cells(line)?) {
            let Cell { offset, text } = cell?;
            self.limits
                .check(Limit::Elements, length)
                .map_err(|error| Problem::in_text(offset, &error))?;
            let element = if let Some(items) = &self.items {
                items.find(&text, offset)?.into()
            } else {
                // NumPy prints whole floats as `[1. 4.]`. The trailing point is accepted only in
                // square brackets, because elsewhere `1.` may be the number of the row.
                let digits = text.trim().strip_suffix('.').filter(|_| is_array);
                let digits =
                    digits.filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()));
                let float = digits.map(|digits| format!("{digits}.0"));
                let number = self.number(offset, float.as_deref().unwrap_or(text.trim()))?;
                (number - self.base)
                    .map_err(|_| Problem::new(offset, "with --one-based, elements count from 1"))?
            };
            accept(element, offset)?;
        }
        Ok(())
    }

    /// Splits the list on `line` into its cells.
    fn cells<'l>(
        &self,
        line: &'l Line<'_>,
    ) -> Result<Box<dyn Iterator<Item = Result<Cell<'l>, Malformed>> + 'l>, Malformed> {
        let text: &str = &line.text;
        let Some(items) = &self.items else {
            let list = line.without_comment();
            // `unquoted` also trims whitespace, so use its result only if it removed quotes.
            // Otherwise a leading tab has to stay, because the tab marks an empty first cell.
            let list = if unquoted(list).len() < list.trim().len() { unquoted(list) } else { list };
            if let Some(bits) =
                self.is_word(list).then(|| list::brackets_as_bits(text, list)).flatten()
            {
                return Ok(Box::new(bits.map(Ok)));
            }
            return Ok(Box::new(Cells::of(text, unwrapped(list))?));
        };
        // A name may contain brackets, quotes and separators, so a line can be split in several
        // ways. The first split in which every cell is a known name is used.
        let knows_all = |cells: &Cells<'_>| {
            cells.clone().all(|cell| cell.is_ok_and(|cell| items.element(&cell.text).is_some()))
        };
        let (usual, whole) = (Cells::of(text, text), text.trim());
        // A line that is exactly one name is a list of that name, unless the line is also a valid
        // list in the JSON form that the command prints.
        let is_printed =
            (whole.starts_with("[\"") || whole == "[]") && usual.as_ref().is_ok_and(knows_all);
        if !is_printed && items.element(whole).is_some() {
            return Ok(Box::new(
                [Ok(Cell { offset: offset_in(text, whole), text: whole.into() })].into_iter(),
            ));
        }
        let readings =
            [Cells::of(text, text), Ok(Cells::bare(text, text)), Ok(Cells::tabbed(text, text))];
        // A name may also contain `#`, so try the latest possible start of a comment first.
        let gaps = text.rmatch_indices(" #").take(COMMENT_STARTS).map(|(gap, _)| &text[..gap]);
        let trimmed = gaps.chain([line.without_comment(), unquoted(text)]);
        let readings = readings.into_iter().chain(trimmed.map(|list| Cells::of(text, list)));
        let known = readings.flatten().find(knows_all).filter(|_| !whole.is_empty());
        Ok(Box::new(known.map_or(usual, Ok)?))
    }

    /// Whether `list`, if it consists only of brackets, should be read as a Dyck word (a string of
    /// balanced brackets) such as `(())`.
    ///
    /// `[]` always means the empty list. So does `()` if the empty list is a value of the kind, as
    /// it is for `dyck:0`.
    fn is_word(&self, list: &str) -> bool {
        self.kind.kind().entry().takes_brackets()
            && list.trim() != "[]"
            && self.kind.rank::<u64>(&AnyValue::default()).is_err()
    }

    /// Explains why the list on `line`, which was parsed successfully, is not a value of the kind.
    /// The message uses the user's own terms: names with `--items`, and numbers from 1 with
    /// `--one-based`.
    pub fn explain_list(&self, line: &Line<'_>, why: &Invalid) -> Problem {
        // Read the list again to find the byte offset of each element.
        let (mut elements, mut offsets) = (Vec::new(), Vec::new());
        let _ = self.read_list(line, &mut |element, offset| {
            elements.push(usize::try_from(element).unwrap_or(usize::MAX));
            offsets.push(offset);
            Ok(())
        });
        let offset =
            why.position().and_then(|position| offsets.get(position).copied()).unwrap_or(0);
        let message = match (why.fault(), &self.items) {
            (fault, Some(items)) => self.blame_items(items, &elements, fault),
            (Fault::Repeated { element }, _) => {
                Fault::Repeated { element: element.saturating_add(self.base) }.to_string()
            }
            (Fault::TooLarge { element, bound }, _) if self.base == 1 => {
                format!("{} is above {bound}", u128::from(element) + 1)
            }
            (fault @ Fault::TooLarge { element, bound }, _)
                if element == bound
                    && !elements.contains(&0)
                    && self.kind.kind().entry().takes_one_based() =>
            {
                format!("{fault}; elements count from 0, so pass --one-based if these count from 1")
            }
            (fault, _) => explain_length(fault),
        };
        Problem::new(offset, message)
    }

    /// Returns the message for `fault` with names in place of elements. If the kind fixes how often
    /// each item occurs, the message also names a repeated item and a missing item.
    fn blame_items(&self, items: &Items, elements: &[usize], fault: Fault) -> String {
        let name = |element: usize| {
            items.names().get(element).map_or_else(String::new, |name| quote(name))
        };
        let mut seen = vec![0; items.len()];
        elements.iter().for_each(|&element| seen[element] += 1);
        // Finds the first item for which `is_wrong(actual occurrences, required occurrences)`
        // holds.
        let first = |is_wrong: fn(usize, usize) -> bool| {
            (0..items.len()).find(|&i| {
                self.kind
                    .kind()
                    .occurrences(i, elements.len())
                    .is_some_and(|due| is_wrong(seen[i], due))
            })
        };
        let as_index = |element: u64| usize::try_from(element).unwrap_or(usize::MAX);
        let mut message = match (fault, first(|seen, due| seen > due.max(1))) {
            (Fault::Repeated { element }, _) => {
                format!("the item {} is repeated", name(as_index(element)))
            }
            (Fault::TooLarge { element, bound }, _) => {
                format!("the item {} is not among the first {bound}", name(as_index(element)))
            }
            (fault, Some(repeated)) => format!("{fault}: the item {} is repeated", name(repeated)),
            (fault, None) => explain_length(fault),
        };
        if let Some(missing) = first(|seen, due| seen < due) {
            message = format!("{message}; the item {} is missing", name(missing));
        }
        message
    }
}

/// Appends the offending `text` to the message of a problem.
fn quoting(Problem { offset, message }: Problem, text: &str) -> Problem {
    Problem::new(offset, format!("{message}, in {:?}", shorten(text)))
}

/// Returns the names of the kinds that accept `--items`, in the form "a, b and c".
fn kinds_with_items() -> String {
    let mut names =
        Vec::from_iter(CATALOGUE.iter().filter(|entry| entry.takes_items()).map(Entry::name));
    names.dedup();
    let last = names.pop().unwrap_or_default();
    format!("{} and {last}", names.join(", "))
}
