//! Implements `cargo xtask package`, which tests the crates as their users will get them: from
//! packaged `.crate` files, and from a git repository.
//!
//! For each of these two sources, it installs the `hfrank` command, and builds a small program from
//! `xtask/consumers` against each library. The shell `checkout` runs in this repository, and the
//! shell `outside` runs in a temporary folder.

use anyhow::{Result, ensure};
use std::fmt::Write;
use std::path::Path;
use xshell::{Shell, cmd};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The start of the manifest of each test program.
const PACKAGE: &str = "[package]\nname = \"consumer\"\nedition = \"2024\"\n[dependencies]";

/// Each library, and what its program in `xtask/consumers` prints.
const LIBRARIES: [(&str, &str); 13] = [
    ("hf-bits", "1267650600228229401496703205377"),
    ("hf-pairing", "605258379714747409540"),
    ("hf-tuple", "[1, 0, 2, 1, 3]"),
    ("hf-perm", "15511210043330985984000000"),
    ("hf-hered", "{{{}},{{},{{}}},{{},{{{}}}}}"),
    ("hf-enum", "[64]"),
    ("hf-parts", "24061467864032622473692149727991"),
    ("hf-strings", "19928148895209409152340197376"),
    ("hf-types", "(1024, 512) 4722366482869645213696"),
    ("hf-schema", "18446744073709551616 512"),
    ("hf-space", "1000000000000000000000"),
    ("hf-symmetry", "2428287420 12676506002282305273966813560"),
    ("hf-kinds", "45274257328051640582702088538742081937252294837706668420660"),
];

pub fn run(checkout: &Shell) -> Result<()> {
    super::require_gmp(checkout)?;
    let scratch = checkout.create_temp_dir()?;
    let outside = Shell::new()?;
    outside.change_dir(scratch.path());
    outside.set_var("CARGO_TARGET_DIR", scratch.path().join("target"));
    // Each program runs only once, on a small input, so optimizing it is not worth the time.
    outside.set_var("CARGO_PROFILE_DEV_OPT_LEVEL", "0");

    let packages = unpack(checkout, &outside)?;
    let hfrank = format!("packages/hfrank-{VERSION}");
    try_source(
        checkout,
        &outside,
        "packages",
        &["--path", &hfrank],
        &format!("version = \"{VERSION}\""),
    )?;
    outside.remove_path(packages)?;

    let url = format!("file://{}", commit_copy(checkout, &outside)?.display());
    try_source(checkout, &outside, "git", &["--git", &url, "hfrank"], &format!("git = {url:?}"))
}

/// Packages every crate and unpacks it outside the checkout. Returns the path of a Cargo
/// configuration file that substitutes the unpacked crates for those of crates.io.
fn unpack(checkout: &Shell, outside: &Shell) -> Result<&'static str> {
    const CONFIGURATION: &str = ".cargo/config.toml";

    let target = outside.current_dir().join("packed");
    cmd!(checkout, "cargo package --quiet --allow-dirty --no-verify --target-dir {target}")
        .run()?;
    outside.create_dir("packages")?;
    let mut patches = String::from("[patch.crates-io]\n");
    for name in
        LIBRARIES.map(|(name, _)| name).into_iter().chain(["hf-grammar", "hf-derive", "hfrank"])
    {
        let (archive, folder) = (
            format!("packed/package/{name}-{VERSION}.crate"),
            format!("packages/{name}-{VERSION}"),
        );
        cmd!(outside, "tar -xzf {archive} -C packages").quiet().run()?;
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            ensure!(outside.path_exists(Path::new(&folder).join(file)), "{name} has no {file}");
        }
        if name != "hfrank" {
            writeln!(patches, "{name} = {{ path = {folder:?} }}")?;
        }
    }
    outside.write_file(CONFIGURATION, patches)?;
    Ok(CONFIGURATION)
}

/// Commits a copy of the checkout's files to a new repository, so that uncommitted work is tested
/// too. Returns the path of that repository.
pub(super) fn commit_copy(checkout: &Shell, outside: &Shell) -> Result<std::path::PathBuf> {
    let repository = outside.create_dir("repository")?;
    for file in cmd!(checkout, "git ls-files --cached --others --exclude-standard").read()?.lines()
    {
        if checkout.path_exists(file) {
            outside.write_file(repository.join(file), checkout.read_binary_file(file)?)?;
        }
    }
    cmd!(outside, "git init --quiet {repository}").quiet().run()?;
    cmd!(outside, "git -C {repository} add --all").quiet().run()?;
    cmd!(outside, "git -C {repository} -c user.name=xtask -c user.email=xtask@localhost -c commit.gpgsign=false commit --quiet -m copy").quiet().run()?;
    Ok(repository)
}

/// Tests the command and every library from one source, which messages call `source`.
///
/// `install` holds the arguments for `cargo install`. `dependency` is the TOML that selects the
/// source in a manifest, such as `git = "..."`.
fn try_source(
    checkout: &Shell,
    outside: &Shell,
    source: &str,
    install: &[&str],
    dependency: &str,
) -> Result<()> {
    let root = outside.current_dir().join(format!("installed-from-{source}"));
    cmd!(outside, "cargo install --quiet --debug --root {root} {install...}").quiet().run()?;
    let printed = cmd!(outside, "{root}/bin/hfrank unrank perm:5 42").read()?;
    ensure!(printed == "[1,4,0,2,3]", "hfrank from {source} printed {printed}");
    let version = cmd!(outside, "{root}/bin/hfrank --version").read()?;
    ensure!(version.ends_with("(dashu)"), "hfrank from {source} is {version}");
    println!("hfrank installs and runs from {source}");

    for (name, expected) in LIBRARIES {
        let _inside = outside.push_dir(outside.create_dir(format!("{name}-from-{source}"))?);
        outside
            .write_file("src/main.rs", checkout.read_file(format!("xtask/consumers/{name}.rs"))?)?;
        outside.write_file("Cargo.toml", format!("{PACKAGE}\n{name} = {{ {dependency} }}\n"))?;
        for (feature, backend) in [("default", "num-bigint"), ("dashu", "dashu"), ("gmp", "GMP")] {
            let run = cmd!(outside, "cargo run --quiet --features {name}/{feature}")
                .ignore_status()
                .output()?;
            let (printed, told) = (String::from_utf8(run.stdout)?, String::from_utf8(run.stderr)?);
            ensure!(run.status.success(), "{name} from {source} on {backend} failed:\n{told}");
            ensure!(
                told.lines().last() == Some(backend),
                "{name} from {source} did not use {backend}"
            );
            ensure!(
                printed.trim_end() == expected,
                "{name} from {source} on {backend} printed {printed}"
            );
        }
        println!("{name} alone runs from {source}, with the same output on each backend");
    }

    let _inside = outside.push_dir(outside.create_dir(format!("renamed-from-{source}"))?);
    outside.write_file("src/lib.rs", checkout.read_file("xtask/consumers/renamed.rs")?)?;
    let renamed = format!("package = \"hf-types\", default-features = false, {dependency}");
    outside.write_file("Cargo.toml", format!("{PACKAGE}\nnumbering = {{ {renamed} }}\n"))?;
    cmd!(outside, "cargo check --quiet").quiet().run()?;
    println!("the derive works from {source} under another name, and without std");
    Ok(())
}
