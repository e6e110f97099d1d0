//! One suite of laws, for every kind, number type and CPU path.

mod giants;
mod inputs;
mod kernels;
pub mod laws;
mod long;
mod prepared;
mod products;
mod report;
pub mod types;

pub use prepared::check_prepared;
pub use report::Report;

use crate::model::{self, Kind, Model};
use crate::random::Random;
use crate::subject::{Subject, subjects};
use hf_bits::Limits;
use hf_bits::internal::arch::for_each_path;
use hf_kinds::{CATALOGUE, Entry};
use laws::Case;
use num_bigint::BigUint;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Effort {
    /// Seconds, and every algorithm, for `cargo test`.
    Quick,
    /// Minutes, and every threshold.
    Full,
}

/// All of `cargo xtask verify`.
pub fn everything() -> Report {
    check_everything(Effort::Full)
}

/// The short form of [`everything`], for an emulator.
pub fn everything_briefly() -> Report {
    check_everything(Effort::Quick)
}

fn check_everything(effort: Effort) -> Report {
    let mut report = run(model::all(), effort);
    types::check(effort, &mut Random::new(2008), &mut report);
    giants::check(effort, &mut Random::new(2008), &mut report);
    let unchecked = without_model(model::all());
    report.mismatches.extend(unchecked.iter().map(|form| format!("{form}: it has no model")));
    report
}

/// The forms in the catalogue that none of `models` defines.
pub fn without_model(models: impl Iterator<Item = &'static Model>) -> Vec<&'static str> {
    let modelled: Vec<&str> = models.map(|model| model.form).collect();
    CATALOGUE.iter().map(Entry::form).filter(|form| !modelled.contains(form)).collect()
}

/// The short form, for the tests of the crate that these are the models of.
pub fn assert_agrees_with(models: &'static [Model]) {
    let report = run(models.iter(), Effort::Quick);
    assert!(report.mismatches().is_empty() && report.checks() > 1000, "{report}");
}

/// The same for a user's own types.
pub fn assert_types_agree() {
    let mut report = Report::default();
    types::check(Effort::Quick, &mut Random::new(2008), &mut report);
    assert!(report.mismatches().is_empty() && report.checks() >= 300, "{report}");
}

/// The same for giant numbers.
pub fn assert_giants_agree() {
    let mut report = Report::default();
    giants::check(Effort::Quick, &mut Random::new(2008), &mut report);
    assert!(report.mismatches().is_empty() && report.checks() >= 400, "{report}");
}

/// A mismatch ends the checks of its kind, not the run.
fn run(models: impl Iterator<Item = &'static Model> + Send + 'static, effort: Effort) -> Report {
    /// The model recurses, and some trees are thousands deep.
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

fn check_kind(kind: &Kind, ranks: &[BigUint], report: &mut Report) -> Result<(), String> {
    let mut subjects = subjects(kind, Limits::DEFAULT);
    let count = kind.count();
    on_all(&mut subjects, |subject| laws::check_count(subject, count.as_ref()))?;
    for rank in ranks {
        let case = Case::new(kind, rank);
        // A long tree is slow to rebuild, so it takes one path. Its kind of list has had them all.
        let is_long_tree = kind.is_tree() && rank.bits() > 2400;
        let mut checked = Vec::new();
        let outcome = on_all(&mut subjects, |subject| {
            if is_long_tree && checked.contains(&subject.number_type()) {
                return Ok(());
            }
            checked.push(subject.number_type());
            // A wider rank is checked too, for its overflow, but is not counted.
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

/// The first mismatch or panic of `check`, over every subject and CPU path.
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

fn on_all_paths(mut check: impl FnMut() -> Result<(), String>) -> Result<(), String> {
    let mut outcome = Ok(());
    for_each_path(|path| {
        if outcome.is_ok() {
            let result =
                catch_unwind(AssertUnwindSafe(&mut check)).unwrap_or(Err("it panicked".into()));
            outcome = result.map_err(|mismatch| format!("on the {path} path, {mismatch}"));
        }
    });
    outcome
}

/// Looks for a smaller rank that fails too: a shorter one, or one with fewer ones.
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
