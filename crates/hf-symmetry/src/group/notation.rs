//! Parses and prints a group: its name with its sizes, or its generators in cycle notation.

use super::{Cycles, Description, Length, Name, SymmetryGroup};
use alloc::vec::Vec;
use core::{fmt, str::FromStr};
use hashbrown::HashSet;
use hf_bits::internal::memory;
use hf_bits::{Error, Fault, Result};

/// Each named group, with its name, its number of sizes, and the message for any other number.
const NAMES: [(Name, &str, usize, &str); 6] = [
    (Name::Square, "square", 1, "write it as square:N"),
    (Name::Rectangle, "rectangle", 2, "write it as rectangle:R,C"),
    (Name::Mirror, "mirror", 2, "write it as mirror:R,C"),
    (Name::Columns, "columns", 2, "write it as columns:R,C"),
    (Name::Cycle, "cycle", 1, "write it as cycle:N"),
    (Name::Dihedral, "dihedral", 1, "write it as dihedral:N"),
];

const UNKNOWN: &str = "a group is square:N, rectangle:R,C, mirror:R,C, columns:R,C, cycle:N, \
    dihedral:N, or generators such as (0 1 2 3);(1 3)";

/// A text, and the part of it that has not been read.
struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn error(&self, reason: &'static str) -> Error {
        Fault::Syntax(reason).at(self.text.len() - self.rest.len())
    }

    /// Skips spaces, and then `mark` if it is next.
    fn skips(&mut self, mark: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    /// Skips spaces, and returns the characters that pass `test` with the text that follows them.
    fn peek(&mut self, test: fn(&char) -> bool) -> (&'a str, &'a str) {
        self.rest = self.rest.trim_start();
        self.rest.split_at(self.rest.find(|it| !test(&it)).unwrap_or(self.rest.len()))
    }

    /// Reads a number that passes `check`. `expected` is the message if there is no number.
    fn number(
        &mut self,
        expected: &'static str,
        check: impl FnOnce(usize) -> Result<(), &'static str>,
    ) -> Result<usize> {
        let (digits, rest) = self.peek(char::is_ascii_digit);
        let reason = if digits.is_empty() { expected } else { "the number is too large" };
        let number = digits.parse().map_err(|_| self.error(reason))?;
        check(number).map_err(|reason| self.error(reason))?;
        self.rest = rest;
        Ok(number)
    }

    fn finish(&mut self, reason: &'static str) -> Result<()> {
        self.rest = self.rest.trim_start();
        if self.rest.is_empty() { Ok(()) } else { Err(self.error(reason)) }
    }

    fn named(&mut self) -> Result<SymmetryGroup> {
        let (word, rest) = self.peek(char::is_ascii_alphabetic);
        let found = NAMES.iter().find(|it| it.1.eq_ignore_ascii_case(word));
        let &(name, _, arity, advice) = found.ok_or_else(|| self.error(UNKNOWN))?;
        self.rest = rest;
        let mut sizes = [1; 2];
        for (size, mark) in sizes[2 - arity..].iter_mut().zip([':', ',']) {
            if !self.skips(mark) {
                return Err(self.error(advice));
            }
            *size = self.number(advice, |_| Ok(()))?;
        }
        self.finish(advice)?;
        let [rows, columns] = sizes;
        Ok(SymmetryGroup::named(name, if name == Name::Square { columns } else { rows }, columns))
    }

    fn generator(&mut self) -> Result<Cycles> {
        const REPEATED: &str =
            "this point occurs twice in one generator; put `;` between two generators";

        let (mut cycles, mut seen) = (Cycles::new(), HashSet::new());
        if !self.skips('(') {
            return Err(self.error("expected `(`"));
        }
        loop {
            let mut cycle = Vec::new();
            while !self.skips(')') {
                let has_comma = !cycle.is_empty() && self.skips(',');
                let expected =
                    if has_comma { "expected a point" } else { "expected a point or `)`" };
                let is_new = |point| seen.insert(point).then_some(()).ok_or(REPEATED);
                memory::push(&mut cycle, self.number(expected, is_new)?)?;
            }
            cycles.extend((!cycle.is_empty()).then_some(cycle));
            if !self.skips('(') {
                return Ok(cycles);
            }
        }
    }
}

/// Parses the syntax described at [`SymmetryGroup`]. Any other text is a [`Fault::Syntax`] at the
/// byte where it goes wrong.
impl FromStr for SymmetryGroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut reader = Reader { text, rest: text };
        if !text.trim_start().starts_with('(') {
            return reader.named();
        }
        let mut generators = Vec::from([reader.generator()?]);
        while reader.skips(';') {
            memory::push(&mut generators, reader.generator()?)?;
        }
        reader.finish("expected `(` for another cycle, or `;` before another generator")?;
        Ok(Self(Description::Generators(generators.into(), Length(None))))
    }
}

impl fmt::Display for SymmetryGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Description::Named { name, rows, columns } => NAMES
                .iter()
                .filter(|it| it.0 == *name)
                .try_for_each(|&(_, word, arity, _)| match arity {
                    1 => write!(f, "{word}:{columns}"),
                    _ => write!(f, "{word}:{rows},{columns}"),
                }),
            Description::Generators(generators, _) => {
                generators.iter().enumerate().try_for_each(|(place, cycles)| {
                    f.write_str(if place > 0 { ";" } else { "" })?;
                    write_generator(f, cycles)
                })
            }
        }
    }
}

fn write_generator(f: &mut fmt::Formatter<'_>, cycles: &Cycles) -> fmt::Result {
    for cycle in cycles {
        for (place, point) in cycle.iter().enumerate() {
            write!(f, "{}{point}", if place > 0 { ' ' } else { '(' })?;
        }
        f.write_str(")")?;
    }
    f.write_str(if cycles.is_empty() { "()" } else { "" })
}

impl fmt::Debug for SymmetryGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
