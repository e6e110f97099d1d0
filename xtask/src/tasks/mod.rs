//! The tasks of `cargo xtask`. This file has `verify`, `bench` and `fuzz`, which only build another
//! program with the right settings and run it. Each longer task has its own module.

pub mod avx512;
pub mod corpus;
pub mod cross;
pub mod package;
pub mod python;
pub mod semver;
mod waugh;

use anyhow::{Context, Result, anyhow};
use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use xshell::{Shell, cmd};

/// Returns the folder in which Cargo builds.
fn target_folder(shell: &Shell) -> PathBuf {
    shell.current_dir().join(shell.var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Builds the GMP backend on its own, so that a missing build tool is not mistaken for a failed
/// check.
fn require_gmp(shell: &Shell) -> Result<()> {
    const ADVICE: &str = "GMP cannot be built. Install m4, make and a C compiler (on Debian: \
        apt-get install m4 make gcc). Where a task has --no-gmp, that leaves GMP out";
    cmd!(shell, "cargo build --release --quiet --package hf-bits --features gmp")
        .quiet()
        .run()
        .context(ADVICE)
}

/// Returns the Cargo flags that enable GMP, after checking that it builds. Returns no flags if
/// `no_gmp` is set.
fn gmp_flags(shell: &Shell, no_gmp: bool) -> Result<&'static [&'static str]> {
    if no_gmp { Ok(&[]) } else { require_gmp(shell).map(|()| &["--features", "gmp"][..]) }
}

/// Runs the program of `hf-testkit`, which compares the libraries with a naive model.
pub fn verify(shell: &Shell, no_gmp: bool) -> Result<()> {
    let gmp = gmp_flags(shell, no_gmp)?;
    let run =
        cmd!(shell, "cargo run --release --quiet --package hf-testkit --features dashu {gmp...}");
    run.quiet().run().map_err(|_| anyhow!("verification failed"))
}

/// Builds the `hfrank` command with each big-integer backend, and the Python package if it is
/// needed. Then runs the program in `benches`, which finds them through environment variables.
pub fn bench(
    shell: &Shell,
    quick: bool,
    no_gmp: bool,
    cpu_path: Option<String>,
    filter: Option<String>,
) -> Result<()> {
    let (gmp, quick) = (gmp_flags(shell, no_gmp)?, quick.then_some("--quick"));
    let cpu_path = cpu_path.map(|path| format!("--cpu-path={path}"));
    let target = target_folder(shell);
    let commands = shell.create_dir(target.join("commands"))?;
    let results = shell.create_dir(target.join("bench"))?;
    let built = target.join(format!("release/hfrank{EXE_SUFFIX}"));
    let pure = [("num-bigint", &["--no-default-features"][..]), ("dashu", &[])];
    for (backend, flags) in pure.into_iter().chain((!no_gmp).then_some(("GMP", gmp))) {
        cmd!(shell, "cargo build --release --quiet --package hfrank {flags...}").quiet().run()?;
        shell.copy_file(&built, commands.join(format!("{backend}{EXE_SUFFIX}")))?;
    }
    // Only the cases with "Python" in their names need the Python package.
    if filter.as_ref().is_none_or(|filter| filter.contains("Python")) {
        match python::with_package(shell, "bench") {
            Ok(python) => shell.set_var("HF_BENCH_PYTHON", python),
            Err(error) => eprintln!("note: the Python package is left out: {error:#}"),
        }
    }
    match waugh::build(shell, &results.join("waugh")) {
        Ok(program) => shell.set_var("HF_BENCH_WAUGH", program),
        Err(error) => eprintln!("note: the library hand-isomorphism is left out: {error:#}"),
    }
    let run = cmd!(
        shell,
        "cargo run --release --quiet --package benches {gmp...} -- --folder {results} {quick...} {cpu_path...} {filter...}"
    );
    Ok(run.env("HF_BENCH_COMMANDS", commands).quiet().run()?)
}

/// Runs each of the fuzz `targets` for `seconds`, or every target if the list is empty.
pub fn fuzz(shell: &Shell, seconds: u32, mut targets: Vec<String>) -> Result<()> {
    let listed = cmd!(shell, "cargo fuzz list --fuzz-dir xtask/fuzz").read();
    let listed = listed.context("this needs cargo-fuzz: cargo install --locked cargo-fuzz")?;
    if targets.is_empty() {
        targets = listed.lines().map(String::from).collect();
    }
    let time = format!("-max_total_time={seconds}");
    for target in targets {
        // Sanitizers are off because they need a nightly compiler. Debug assertions are on because
        // they also enable the overflow checks.
        cmd!(shell, "cargo fuzz run --fuzz-dir xtask/fuzz --sanitizer none --debug-assertions {target} -- {time} -timeout=10 -max_len=512").run()?;
    }
    Ok(())
}
