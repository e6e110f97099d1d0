//! Holds the API to that of the last release.

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

/// Its folder in `crates/hf-testkit/tests/releases` pins what a comparison of signatures cannot.
const LAST_RELEASE: &str = "23e1c5a";

/// These have no Rust signatures that are held to a release: the command, the test kit, the engine
/// behind hf-types and hf-schema, the procedural macro, and the native part of the Python package.
const NO_LIBRARY: [&str; 5] = ["hfrank", "hf-testkit", "hf-grammar", "hf-derive", "hf-python"];

pub fn run(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo semver-checks --version")
        .read()
        .context("this needs cargo-semver-checks: cargo install --locked cargo-semver-checks")?;
    super::require_gmp(shell)?;
    let crates = cmd!(shell, "git ls-tree --name-only {LAST_RELEASE}:crates").read()?;
    let libraries = crates.lines().filter(|name| !NO_LIBRARY.contains(name));
    let packages: Vec<String> = libraries.map(|name| format!("--package={name}")).collect();
    // Below 1.0 a version may allow a break. A release here never does, whatever its number.
    let check = cmd!(
        shell,
        "cargo semver-checks --baseline-rev {LAST_RELEASE} --release-type minor --all-features {packages...}"
    );
    Ok(check.run()?)
}
