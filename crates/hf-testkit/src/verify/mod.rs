//! Compares the libraries with the naive model. `cargo xtask verify` runs the full version of these
//! checks, and the tests of each crate run a short version.
//!
//! The same checks run for every *kind* (a numbered set of values, such as `perm:5`), in every
//! number type, and on every *CPU path*: the portable code, and each set of CPU-specific kernels
//! that the machine supports. A *subject* is the libraries' implementation of one kind in one
//! number type. When a subject disagrees with the model, the failing rank is shrunk before it is
//! reported.

mod blocks;
mod giants;
mod inputs;
mod kernels;
pub mod laws;
mod long;
mod paths;
mod prepared;
mod products;
mod report;
mod schemas;
mod spaces;
pub mod symmetries;
pub mod types;

pub use prepared::check_prepared;
pub use report::Report;

use crate::model::{self, Kind, Model};
use crate::random::Random;
use crate::subject::{Subject, subjects};
use hf_bits::Limits;
use hf_kinds::{CATALOGUE, Entry};
use laws::Case;
use num_bigint::BigUint;
use paths::{for_each_path, on_all_paths, with_each_vectors};
use std::time::Instant;

/// How thorough a run is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Effort {
    /// Takes seconds and reaches every algorithm. `cargo test` uses this.
    Quick,
    /// Takes minutes and tests around every threshold between algorithms.
    Full,
}

/// Runs all the checks of `cargo xtask verify`.
pub fn everything() -> Report {
    check_everything(Effort::Full)
}

/// Runs a short version of [`everything`], which is fast enough for an emulator.
pub fn everything_briefly() -> Report {
    check_everything(Effort::Quick)
}

fn check_everything(effort: Effort) -> Report {
    let mut report = run(model::all(), effort);
    types::check(effort, &mut Random::new(2008), &mut report);
    giants::check(effort, &mut Random::new(2008), &mut report);
    schemas::check(effort, &mut Random::new(2008), &mut report);
    spaces::check(effort, &mut Random::new(2008), &mut report);
    symmetries::check(effort, &mut Random::new(2008), &mut report);
    let unchecked = without_model(model::all());
    report.mismatches.extend(unchecked.iter().map(|form| format!("{form}: it has no model")));
    report
}

/// Returns the kinds in the catalogue of `hf-kinds` that none of `models` defines, each as its
/// form, such as `comb:N,K`.
pub fn without_model(models: impl Iterator<Item = &'static Model>) -> Vec<&'static str> {
    let modelled: Vec<&str> = models.map(|model| model.form).collect();
    CATALOGUE.iter().map(Entry::form).filter(|form| !modelled.contains(form)).collect()
}

/// Runs the short checks for `models`, and panics on a mismatch. Each crate's tests call this with
/// the models of that crate.
pub fn assert_agrees_with(models: &'static [Model]) {
    let report = run(models.iter(), Effort::Quick);
    // A run that is restricted to one CPU path makes fewer checks.
    let least = if paths::ONLY.is_some() { 250 } else { 1000 };
    assert!(report.mismatches().is_empty() && report.checks() > least, "{report}");
}

/// Runs the short checks of randomly generated Rust types, and panics on a mismatch.
pub fn assert_types_agree() {
    assert_passes(types::check, 300);
}

/// Runs the short checks of giant numbers (`hf_hered::Giant`), and panics on a mismatch.
pub fn assert_giants_agree() {
    assert_passes(giants::check, 400);
}

/// Runs the short checks of random JSON Schemas, and panics on a mismatch.
pub fn assert_schemas_agree() {
    assert_passes(schemas::check, 360);
}

/// Runs the short checks of random parameter spaces, and panics on a mismatch.
pub fn assert_spaces_agree() {
    assert_passes(spaces::check, 1400);
}

/// Runs the short checks of classes under random groups, and panics on a mismatch.
pub fn assert_symmetries_agree() {
    assert_passes(symmetries::check, 300);
}

/// Runs the short form of `check`, and panics on a mismatch or on fewer than `least` checks.
fn assert_passes(check: fn(Effort, &mut Random, &mut Report), least: u64) {
    let mut report = Report::default();
    check(Effort::Quick, &mut Random::new(2008), &mut report);
    assert!(report.mismatches().is_empty() && report.checks() >= least, "{report}");
}

/// Checks each model at each of its parameter lists. A mismatch stops the checks of that kind only.
fn run(models: impl Iterator<Item = &'static Model> + Send + 'static, effort: Effort) -> Report {
    /// The stack is large because the model is recursive, and some trees are thousands of levels
    /// deep.
    const STACK_BYTES: usize = 1 << 28;

    let work = move || {
        let (mut report, mut random) = (Report::default(), Random::new(2008));
        for_each_path(|path| report.paths.push(path));
        for model in models {
            let (kinds, began) = (inputs::kinds(model, effort), Instant::now());
            if kinds.is_empty() {
                report.mismatches.push(format!("{}: its model has no sizes to try", model.form));
            }
            for kind in kinds {
                let ranks = inputs::ranks(&kind, effort, &mut random);
                if let Err(mismatch) = check_kind(&kind, &ranks, &mut report) {
                    report.mismatches.push(format!("{kind}: {mismatch}"));
                }
            }
            prepared::check(model, effort, &mut random, &mut report);
            kernels::check(model, effort, &mut random, &mut report);
            if effort == Effort::Full {
                eprintln!("{:28} {:.1?}", model.form, began.elapsed());
            }
        }
        report
    };
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
    thread.expect("a thread starts").join().expect("the model does not panic")
}

/// Checks the count of `kind` and each of `ranks`, and stops at the first mismatch.
fn check_kind(kind: &Kind, ranks: &[BigUint], report: &mut Report) -> Result<(), String> {
    let mut subjects = subjects(kind, Limits::DEFAULT);
    let count = kind.count();
    on_all(&mut subjects, |subject| laws::check_count(subject, count.as_ref()))?;
    for rank in ranks {
        let case = Case::new(kind, rank);
        // A large tree is slow to rebuild, so it is checked on one CPU path only. The kind of lists
        // that the tree is built from is checked separately on every path.
        let is_long_tree = kind.is_tree() && rank.bits() > 2400;
        let mut checked = Vec::new();
        let outcome = on_all(&mut subjects, |subject| {
            if is_long_tree && checked.contains(&subject.number_type()) {
                return Ok(());
            }
            checked.push(subject.number_type());
            // A rank that does not fit the number type is checked for its overflow error, but is
            // left out of the report's totals.
            if subject.fits(rank) {
                report.record(kind.model.name(), subject.number_type(), rank.bits());
            }
            case.check(subject)
        });
        if let Err(mismatch) = outcome {
            return Err(shrink(kind, rank.clone(), mismatch, &mut subjects));
        }
    }
    Ok(())
}

/// Runs `check` on every subject and CPU path, and returns the first mismatch or panic as an error.
fn on_all(
    subjects: &mut [Box<dyn Subject>],
    mut check: impl FnMut(&mut dyn Subject) -> Result<(), String>,
) -> Result<(), String> {
    subjects.iter_mut().try_for_each(|subject| {
        let number_type = subject.number_type();
        on_all_paths(|| check(subject.as_mut()))
            .map_err(|mismatch| format!("in {number_type}, {mismatch}"))
    })
}

/// Looks for a smaller rank that also fails, by dropping or clearing the low bits of `rank`.
/// Returns the description of the smallest failure that it finds.
fn shrink(
    kind: &Kind,
    mut rank: BigUint,
    mut mismatch: String,
    subjects: &mut [Box<dyn Subject>],
) -> String {
    const TRIES: usize = 100;

    let mut cut = rank.bits() / 2;
    for _ in 0..TRIES {
        let candidates = [&rank >> cut, &rank >> cut << cut];
        let failing =
            candidates.into_iter().filter(|smaller| *smaller < rank).find_map(|smaller| {
                let case = Case::new(kind, &smaller);
                Some((on_all(subjects, |subject| case.check(subject)).err()?, smaller))
            });
        match failing {
            Some(smaller) => (mismatch, rank) = smaller,
            None if cut > 1 => cut /= 2,
            None => break,
        }
    }
    format!("rank {rank:#x}: {mismatch}")
}
