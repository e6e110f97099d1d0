//! Runs the example commands in the manual, in the transcript of each release, and in `--help`.
//!
//! In a `console` block, a line that starts with `$ ` is a command, and the lines up to the next
//! command are its expected output, including standard error. A `console tools` block needs other
//! programs besides `hfrank`.

use crate::{HFRANK, Outcome, fresh_name, hfrank, scratch, workspace};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn fresh_folder() -> PathBuf {
    let folder = scratch().join(fresh_name());
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn run(command: &str, folder: &Path) -> Outcome {
    let search = env::var_os("PATH").unwrap_or_default();
    let search =
        Path::new(HFRANK).parent().map(PathBuf::from).into_iter().chain(env::split_paths(&search));
    let mut bash = Command::new("bash");
    bash.args(["-c", &format!("exec 2>&1; {command}")])
        .env("PATH", env::join_paths(search).unwrap());
    Outcome::of(bash.current_dir(folder), b"")
}

fn inside(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(workspace().join(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn manual() -> impl Iterator<Item = PathBuf> {
    inside("docs")
        .chain(["README.md", "crates/hfrank/README.md"].map(|page| workspace().join(page)))
}

/// Checks the commands in every block that starts with `fence`, and returns how many there were.
fn check_blocks(pages: impl Iterator<Item = PathBuf>, fence: &str) -> usize {
    let mut commands = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let (text, folder) =
            (fs::read_to_string(&page).unwrap().replace("\r\n", "\n"), fresh_folder());
        for block in text.split(fence).skip(1).filter_map(|rest| rest.split("\n```").next()) {
            for example in format!("\n{block}").split("\n$ ").skip(1) {
                let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
                let printed =
                    run(&command.replace("cargo run --release --", "hfrank"), &folder).stdout;
                assert_eq!(
                    String::from_utf8_lossy(&printed).trim_end(),
                    expected,
                    "{}: {command}",
                    page.display()
                );
                commands += 1;
            }
        }
    }
    commands
}

#[test]
fn the_manual_shows_what_is_printed() {
    assert!(check_blocks(manual(), "```console\n") > 20);
}

#[test]
fn what_each_release_printed_is_still_printed() {
    let releases = inside("crates/hf-testkit/tests/releases").filter(|path| path.is_dir());
    assert!(check_blocks(releases.map(|release| release.join("commands.md")), "```console\n") > 20);
}

#[test]
#[ignore = "needs GNU parallel, Graphviz, PARI/GP, SymPy and more-itertools; CI runs it"]
fn the_manual_shows_what_other_programs_print() {
    assert!(check_blocks(manual(), "```console tools\n") > 5);
}

#[test]
fn every_subcommand_has_examples_that_run() {
    for subcommand in [
        "unrank",
        "rank",
        "count",
        "list",
        "sample",
        "calc",
        "draw",
        "hide",
        "reveal",
        "kinds",
        "completions",
    ] {
        let help = hfrank(&format!("{subcommand} --help"), "").text();
        let (_, examples) = help.split_once("Examples:\n").unwrap();
        assert!(examples.contains(&format!("hfrank {subcommand}")));
        run(&format!("set -eo pipefail\n{examples}"), &fresh_folder()).text();
    }
}
