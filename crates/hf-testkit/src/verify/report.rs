//! Defines [`Report`], which collects the results of comparing the libraries with the naive model.

use std::collections::BTreeMap;
use std::fmt;

/// The number of checks that ran, and the mismatches that they found. It prints as a table with a
/// row for each thing checked and a column for each number type.
#[derive(Debug, Default)]
pub struct Report {
    /// The names of the CPU paths that ran, such as `portable` and `avx2`.
    pub(super) paths: Vec<&'static str>,
    pub(super) mismatches: Vec<String>,
    number_types: Vec<&'static str>,
    rows: BTreeMap<String, Row>,
}

#[derive(Debug, Default)]
struct Row {
    /// The number of checks in each number type.
    checks: BTreeMap<&'static str, u64>,
    /// The bit length of the largest number that was checked.
    largest_bits: u64,
}

impl Report {
    /// Counts one check, on a number of `bits` bits, in the row `name`.
    pub(super) fn record(&mut self, name: &str, number_type: &'static str, bits: u64) {
        if !self.number_types.contains(&number_type) {
            self.number_types.push(number_type);
        }
        let row = self.rows.entry(name.into()).or_default();
        *row.checks.entry(number_type).or_default() += 1;
        row.largest_bits = row.largest_bits.max(bits);
    }

    /// Counts one check, and stores its mismatch unless the row `name` already has one.
    pub(super) fn record_outcome(
        &mut self,
        name: &str,
        number_type: &'static str,
        bits: u64,
        outcome: Result<(), String>,
    ) {
        self.record(name, number_type, bits);
        if let Err(mismatch) = outcome
            && !self.mismatches.iter().any(|earlier| earlier.starts_with(name))
        {
            self.mismatches.push(format!("{name}: in {number_type}, {mismatch}"));
        }
    }

    /// The description of each mismatch, with a small input that shows it.
    pub fn mismatches(&self) -> &[String] {
        &self.mismatches
    }

    /// The number of checks that ran.
    pub fn checks(&self) -> u64 {
        self.rows.values().flat_map(|row| row.checks.values()).sum()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:20}", "checks")?;
        self.number_types.iter().try_for_each(|name| write!(f, "{name:>12}"))?;
        writeln!(f, "{:>14}", "largest bits")?;
        for (name, row) in &self.rows {
            write!(f, "{name:20}")?;
            for number_type in &self.number_types {
                write!(f, "{:>12}", row.checks.get(number_type).unwrap_or(&0))?;
            }
            writeln!(f, "{:>14}", row.largest_bits)?;
        }
        writeln!(f, "CPU paths: {}", self.paths.join(", "))?;
        if !self.number_types.contains(&"GMP") {
            writeln!(f, "GMP was left out.")?;
        }
        self.mismatches.iter().try_for_each(|mismatch| writeln!(f, "MISMATCH {mismatch}"))?;
        write!(f, "{} checks, {} mismatches", self.checks(), self.mismatches.len())
    }
}
