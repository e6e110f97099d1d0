//! Implements `cargo xtask cross`, which checks that other CPUs give the same results, by running
//! cross-compiled tests under QEMU.
//!
//! It runs two test programs of `hf-testkit`: `releases`, which checks the programs and stored data
//! of past releases, and `short_verify`, which compares the libraries with a naive model.

use anyhow::{Context, Result, bail, ensure};
use clap::builder::PossibleValue;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use xshell::{Shell, cmd};

/// A Linux target, with the names that Debian gives its tools.
#[derive(Clone, Copy)]
pub struct Target {
    rust_triple: &'static str,
    gnu_triple: &'static str,
    debian_architecture: &'static str,
    emulator: &'static str,
}

const TARGETS: &[Target] = &[
    Target {
        rust_triple: "aarch64-unknown-linux-gnu",
        gnu_triple: "aarch64-linux-gnu",
        debian_architecture: "arm64",
        emulator: "qemu-aarch64",
    },
    // This target has a 32-bit `usize`.
    Target {
        rust_triple: "armv7-unknown-linux-gnueabihf",
        gnu_triple: "arm-linux-gnueabihf",
        debian_architecture: "armhf",
        emulator: "qemu-arm",
    },
    // This target is big-endian.
    Target {
        rust_triple: "s390x-unknown-linux-gnu",
        gnu_triple: "s390x-linux-gnu",
        debian_architecture: "s390x",
        emulator: "qemu-s390x",
    },
];

impl clap::ValueEnum for Target {
    fn value_variants<'a>() -> &'a [Self] {
        TARGETS
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.rust_triple))
    }
}

/// Checks each of `targets`, or every known target if the list is empty.
pub fn run(shell: &Shell, targets: &[Target]) -> Result<()> {
    let targets = if targets.is_empty() { TARGETS } else { targets };
    // A check takes minutes, so a missing tool is reported before the first one starts.
    let shells = targets.iter().map(|target| target.configured_shell(shell));
    for (target, shell) in targets.iter().zip(shells.collect::<Result<Vec<_>>>()?) {
        let (triple, began) = (target.rust_triple, Instant::now());
        run_tests(&shell, triple, "releases")?;
        run_tests(&shell, triple, "short_verify")?;
        println!("{triple} passed in {:.0?}", began.elapsed());
    }
    Ok(())
}

/// Returns the target folder for cross builds. It is separate because a change of `RUSTC_BOOTSTRAP`
/// makes Cargo rebuild the procedural macros, and then every crate that uses them.
fn folder(shell: &Shell) -> PathBuf {
    super::target_folder(shell).join("cross")
}

/// Runs one of the test programs of hf-testkit.
fn run_tests(shell: &Shell, triple: &str, program: &str) -> Result<()> {
    // With the feature `dashu`, the tests cover both of the big-integer libraries that are written
    // in Rust, num-bigint and dashu.
    let test = cmd!(shell, "cargo test --package hf-testkit --features dashu --test {program}")
        .args(["--target", triple, "--target-dir"])
        .arg(folder(shell))
        .args(["--", "--include-ignored", "--nocapture"]);
    let output = Command::from(test).stderr(Stdio::inherit()).output()?;
    let printed = String::from_utf8_lossy(&output.stdout);
    print!("{printed}");
    ensure!(output.status.success(), "`{program}` failed on {triple}");
    ensure!(passed_tests(&printed) > 0, "`{program}` ran no test on {triple}");
    Ok(())
}

/// Returns the number of passed tests from a summary such as
/// `test result: ok. 12 passed; 0 failed`, or 0 if there is no such summary.
pub(super) fn passed_tests(printed: &str) -> usize {
    let summary = printed.lines().find_map(|line| line.strip_prefix("test result: ok. "));
    summary.and_then(|summary| summary.split(' ').next()?.parse().ok()).unwrap_or(0)
}

impl Target {
    /// Returns a shell in which Cargo builds for this target and runs the result in the emulator.
    /// Fails if a tool is missing.
    fn configured_shell(&self, host: &Shell) -> Result<Shell> {
        let Self { rust_triple, gnu_triple, debian_architecture, emulator } = *self;
        let (linker, c_library) = (format!("{gnu_triple}-gcc"), format!("/usr/{gnu_triple}"));
        let missing = |tool: &str, package: &str| {
            format!("{rust_triple} needs {tool} (on Debian: apt-get install {package})")
        };
        ensure!(is_installed(host, emulator), missing(emulator, "qemu-user"));
        ensure!(is_installed(host, &linker), missing(&linker, &format!("gcc-{gnu_triple}")));
        ensure!(
            Path::new(&c_library).join("include/stdio.h").exists(),
            missing(
                &format!("its C library in {c_library}"),
                &format!("libc6-dev-{debian_architecture}-cross")
            )
        );

        let shell = host.clone();
        let setting = format!("CARGO_TARGET_{}", rust_triple.to_uppercase().replace('-', "_"));
        shell.set_var(format!("{setting}_LINKER"), linker);
        shell.set_var(format!("{setting}_RUNNER"), format!("{emulator} -L {c_library}"));
        provide_standard_library(&shell, rust_triple)?;
        Ok(shell)
    }
}

fn is_installed(shell: &Shell, program: &str) -> bool {
    cmd!(shell, "{program} --version").output().is_ok()
}

/// Configures `shell` to build the standard library from source, unless rustup has already
/// installed it for this target.
fn provide_standard_library(shell: &Shell, triple: &str) -> Result<()> {
    const SOURCE: &str = "lib/rustlib/src/rust/library";

    let built = cmd!(shell, "rustc --print target-libdir --target {triple}").read()?;
    if Path::new(&built).exists() {
        return Ok(());
    }
    // Building the standard library is an unstable feature. `RUSTC_BOOTSTRAP` allows it on a stable
    // toolchain.
    shell.set_var("RUSTC_BOOTSTRAP", "1");
    shell.set_var("CARGO_UNSTABLE_BUILD_STD", "std");
    let sysroot = cmd!(shell, "rustc --print sysroot").read()?;
    if !Path::new(&sysroot).join(SOURCE).exists() {
        // This internal variable is Cargo's only way to use source from outside the toolchain.
        shell.set_var("__CARGO_TESTS_ONLY_SRC_ROOT", conda_rust_src(shell, triple)?.join(SOURCE));
    }
    Ok(())
}

/// Returns the folder of conda-forge's `rust-src` package for this compiler, and installs the
/// package there on first use.
fn conda_rust_src(shell: &Shell, triple: &str) -> Result<PathBuf> {
    let advice = format!("run `rustup target add {triple}` or `rustup component add rust-src`");
    let compiler = cmd!(shell, "rustc --version").read()?;
    let version = compiler.split(' ').nth(1).context("rustc printed no version")?;
    let folder = folder(shell).join(format!("rust-src-{version}"));
    if folder.join("lib/rustlib").exists() {
        return Ok(folder);
    }
    if !is_installed(shell, "micromamba") {
        bail!("{triple} needs its standard library: {advice}, or install micromamba");
    }
    cmd!(shell, "micromamba create --yes --quiet --no-deps --override-channels --channel conda-forge --prefix {folder} rust-src={version}")
        .run()
        .with_context(|| format!("rust-src {version} cannot be installed from conda-forge: {advice}"))?;
    Ok(folder)
}
