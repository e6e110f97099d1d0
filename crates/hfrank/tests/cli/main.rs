//! End-to-end tests that run the `hfrank` executable as a user would.
//!
//! This file has the helpers that all the modules share, and the tests that cover every kind, such
//! as those against the stored vectors in `crates/hf-testkit/vectors`.

mod columns;
mod errors;
mod exports;
mod families;
mod forms;
mod giants;
mod interfaces;
mod items;
mod listing;
#[cfg(unix)]
mod manual;
mod notes;
mod schemas;
mod shortcut;
mod spaces;
mod symmetry;
mod tables;
#[cfg(target_os = "linux")]
mod terminal;
mod written;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicU32, Ordering};

const HFRANK: &str = env!("CARGO_BIN_EXE_hfrank");

/// The exit status and output of a finished command.
#[derive(Debug)]
struct Outcome {
    status: Option<i32>,
    stdout: Vec<u8>,
    stderr: String,
}

impl Outcome {
    /// Runs `command` with `input` on its standard input.
    fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A failed write is ignored, because the command may exit before it has read
            // everything.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        Self {
            status: output.status.code(),
            stdout: output.stdout,
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Asserts that the command succeeded, and returns its standard output.
    #[track_caller]
    fn text(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        String::from_utf8(self.stdout).unwrap()
    }

    /// Asserts that the command exited with `status`, and that its standard error contains `words`.
    #[track_caller]
    fn assert_fails(&self, status: i32, words: &str) {
        assert!(
            self.status == Some(status) && self.stderr.contains(words),
            "wanted {status} and {words:?}, got {:?}: {}",
            self.status,
            self.stderr
        );
    }
}

/// Runs `hfrank` with the space-separated `arguments`, and with `input` on its standard input.
fn hfrank(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    Outcome::of(
        Command::new(HFRANK).args(arguments.split(' ')).current_dir(scratch()),
        input.as_ref(),
    )
}

fn scratch() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}

fn workspace() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn fresh_name() -> String {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    format!("{}-{}", std::process::id(), NEXT.fetch_add(1, Ordering::Relaxed))
}

/// Writes a file in the directory where `hfrank` runs, and returns its name.
fn file(content: impl AsRef<[u8]>) -> String {
    let name = fresh_name();
    std::fs::write(scratch().join(&name), content).unwrap();
    name
}

/// Reads a tab-separated file of test vectors, without its comments.
fn rows(table: &str) -> Vec<Vec<String>> {
    let text =
        std::fs::read_to_string(workspace().join("crates/hf-testkit/vectors").join(table)).unwrap();
    text.lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t').map(String::from).collect())
        .collect()
}

#[test]
fn the_vectors_in_both_directions() {
    let rows = [rows("paper.tsv"), rows("itertools.tsv")].concat();
    assert!(rows.len() > 1000);
    for group in rows.chunk_by(|a, b| a[..2] == b[..2]) {
        let column =
            |index: usize| group.iter().map(|row| row[index].clone() + "\n").collect::<String>();
        let (kind, atoms) = (&group[0][0], &group[0][1]);
        let kind = if atoms == "0" { kind.clone() } else { format!("{kind} --atoms {atoms}") };
        assert_eq!(hfrank(&format!("unrank {kind} --json"), column(2)).text(), column(3), "{kind}");
        assert_eq!(hfrank(&format!("rank {kind}"), column(3)).text(), column(2), "{kind}");
    }
}

#[test]
fn the_pitfalls_of_other_libraries() {
    let rows = rows("pitfalls.tsv");
    assert_eq!(rows.len(), 13);
    for row in rows {
        let outcome = hfrank(row[..3].join(" ").trim_end(), "");
        match row[3].as_str() {
            "error" => outcome.assert_fails(1, "argument 1, column"),
            expected => assert_eq!(outcome.text().trim_end(), expected, "{}", row[4]),
        }
    }
}

#[test]
fn every_listed_kind_reads_back_what_it_prints() {
    let kinds = hfrank("kinds", "").text();
    assert_eq!(kinds.lines().count(), 51);
    for form in kinds.lines().filter_map(|line| line.split(' ').next()) {
        let kind = hf_testkit::model::example(form);
        let entry = kind.parse::<hf_kinds::AnyKind>().unwrap().entry();
        let flags = [
            Some("--json"),
            entry.takes_atoms().then_some("--atoms 3"),
            entry.takes_one_based().then_some("--one-based"),
        ];
        for flag in ["--hex"].into_iter().chain(flags.into_iter().flatten()) {
            let values = hfrank(&format!("unrank {kind} {flag} 0 1 42"), "").text();
            let ranks = hfrank(
                &format!("rank {kind} {flag} --hex").replace("--hex --hex", "--hex"),
                values,
            )
            .text();
            assert_eq!(ranks, "0x0\n0x1\n0x2a\n", "{kind} {flag}");
        }
    }
}

#[test]
fn a_long_permutation_goes_there_and_back() {
    let elements: Vec<String> = (0..30_011).map(|i| (i * 7919 % 30_011).to_string()).collect();
    let line = format!("[{}]\n", elements.join(","));
    assert!(hfrank("unrank perm:30011", hfrank("rank perm:30011", &line).text()).text() == line);
}

#[test]
fn version_help_and_completions() {
    let backend = hf_kinds::Nat::BACKEND;
    assert_eq!(
        hfrank("--version", "").text(),
        format!("hfrank {} ({backend})\n", env!("CARGO_PKG_VERSION"))
    );
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = hfrank(&format!("completions {shell}"), "").text();
        assert!(script.contains("one-based"), "{shell}");
        // Only the bash and zsh scripts complete kinds. The others complete flags and subcommands.
        assert!(script.contains("rosenberg-strong") || !["bash", "zsh"].contains(&shell));
    }
}
