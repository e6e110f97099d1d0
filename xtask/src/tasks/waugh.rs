//! Builds the program that times Kevin Waugh's C library hand-isomorphism for the benchmarks.
//!
//! The crate `hand_indexer` has a copy of the library's source. Its own build needs `cmake` and
//! libclang, so this only downloads the crate, and compiles the two C files itself.

use anyhow::Result;
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

const MANIFEST: &str = r#"
[package]
name = "download"
edition = "2024"

[lib]
path = "Cargo.toml"

[dependencies]
hand_indexer = "=0.1.2"

[workspace]
"#;

/// Builds the program in `folder`, and returns its path.
pub fn build(shell: &Shell, folder: &Path) -> Result<PathBuf> {
    let (manifest, crates) = (folder.join("Cargo.toml"), folder.join("vendor"));
    let (source, program) = (crates.join("hand_indexer/c_hand_indexer/src"), folder.join("waugh"));
    if !shell.path_exists(&source) {
        shell.write_file(&manifest, MANIFEST)?;
        cmd!(
            shell,
            "cargo vendor --quiet --respect-source-config --manifest-path {manifest} {crates}"
        )
        .quiet()
        .read()?;
    }
    let files = ["hand_index.c", "deck.c"].map(|name| source.join(name));
    cmd!(shell, "cc -O3 -DNDEBUG -w -I {source} benches/peers/waugh.c {files...} -lm -o {program}")
        .quiet()
        .run()?;
    Ok(program)
}
