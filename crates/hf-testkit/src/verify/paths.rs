//! Runs a check on each *CPU path*: the portable code, and each set of CPU-specific kernels that
//! the machine supports.

use hf_bits::internal::arch::{self, Vectors};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

/// The name of the only path to run, which saves time in an emulator.
pub(super) static ONLY: LazyLock<Option<String>> =
    LazyLock::new(|| std::env::var("HF_CPU_PATH").ok());

/// Calls `work` on each path, with its name.
pub(super) fn for_each_path(mut work: impl FnMut(&'static str)) {
    let mut has_run = false;
    arch::for_each_path(|path| {
        if ONLY.as_ref().is_none_or(|only| only == path) {
            work(path);
            has_run = true;
        }
    });
    assert!(has_run, "HF_CPU_PATH names a path that this CPU does not have");
}

/// Runs `check` on every CPU path, and returns the first mismatch or panic as an error.
pub(super) fn on_all_paths(mut check: impl FnMut() -> Result<(), String>) -> Result<(), String> {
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

/// Runs `check` once with no vector instructions, and once with each set of them that the machine
/// has. The second argument of `check` tells whether the set in use is the machine's best.
pub(super) fn with_each_vectors(mut check: impl FnMut(Option<Vectors>, bool)) {
    let (best, mut seen) = (Vectors::get(), Vec::new());
    for_each_path(|_| {
        let vectors = Vectors::get();
        if !seen.contains(&vectors) {
            seen.push(vectors);
            check(vectors, vectors == best);
        }
    });
}
