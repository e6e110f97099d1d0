//! Implements `cargo xtask semver`, which runs cargo-semver-checks to confirm that the Rust API is
//! still compatible with the last release.

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

/// The commit of the last release. The folder with this name in `crates/hf-testkit/tests/releases`
/// tests the behaviour that a comparison of signatures cannot see.
const LAST_RELEASE: &str = "23e1c5a";

/// The crates that promise no stable Rust API: the command, the test kit, the engine behind
/// hf-types and hf-schema, the procedural macro, and the native part of the Python package.
const NO_LIBRARY: [&str; 5] = ["hfrank", "hf-testkit", "hf-grammar", "hf-derive", "hf-python"];

pub fn run(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo semver-checks --version")
        .read()
        .context("this needs cargo-semver-checks: cargo install --locked cargo-semver-checks")?;
    super::require_gmp(shell)?;
    let crates = cmd!(shell, "git ls-tree --name-only {LAST_RELEASE}:crates").read()?;
    let libraries = crates.lines().filter(|name| !NO_LIBRARY.contains(name));
    let packages: Vec<String> = libraries.map(|name| format!("--package={name}")).collect();
    // Before 1.0, semantic versioning lets a new version break the API. This project never does, so
    // every release is checked as a minor one, whatever its version number.
    let check = cmd!(
        shell,
        "cargo semver-checks --baseline-rev {LAST_RELEASE} --release-type minor --all-features {packages...}"
    );
    Ok(check.run()?)
}
