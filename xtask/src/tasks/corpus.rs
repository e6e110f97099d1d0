//! `cargo xtask corpus`, which measures how many of a file's JSON Schemas the command can read.
//!
//! Each line of the file is a JSON object with the name of its `set`, a `schema`, and the lists
//! `valid` and `invalid` of example documents. A set that is named after a draft is read in that
//! dialect. The file may be compressed with gzip.

use anyhow::{Context, Result, ensure};
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use std::path::Path;
use xshell::{Shell, cmd};

/// A schema is *read* if it lists its first documents within 10 seconds and 2 GB.
const WITHIN_BOUNDS: &str = r#"ulimit -v 2000000; exec timeout 10 "$@""#;

#[derive(Clone, Copy, Default)]
struct Tally {
    schemas: usize,
    read: usize,
    /// For the schemas that were read: their valid examples, and those of them that have a rank.
    valid: [usize; 2],
    /// The same for the invalid examples.
    invalid: [usize; 2],
}

pub fn run(shell: &Shell, file: &Path) -> Result<()> {
    let lines = cmd!(shell, "gzip -dcf {file}").quiet().read().context("cannot read the corpus")?;
    cmd!(shell, "cargo build --release --quiet --package hfrank").quiet().run()?;
    let hfrank = super::target_folder(shell).join("release/hfrank");
    let folder = shell.create_temp_dir()?;
    let path = folder.path().join("schema.json");
    let kind = format!("schema:@{}", path.display());

    let (mut sets, mut total) = (BTreeMap::<String, Tally>::new(), Tally::default());
    let mut causes = BTreeMap::<String, Vec<String>>::new();
    for (number, line) in (1..).zip(lines.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let fields: BTreeMap<&str, &RawValue> =
            serde_json::from_str(line).with_context(|| format!("line {number}"))?;
        let field = |name| {
            fields
                .get(name)
                .map(|it| it.get())
                .with_context(|| format!("line {number} has no `{name}`"))
        };
        let set: String = serde_json::from_str(field("set")?)?;
        shell.write_file(&path, field("schema")?)?;
        let dialect = set
            .strip_prefix("draft")
            .map(|it| format!("--dialect={}", if it.len() > 1 { it } else { &set }));
        let hfrank = |task: &[&str], input: &str| {
            let dialect = &dialect;
            cmd!(shell, "sh -c {WITHIN_BOUNDS} sh {hfrank} {task...} {kind} {dialect...}")
                .stdin(input)
                .quiet()
                .ignore_status()
                .output()
        };
        let listed = hfrank(&["list", "--count=8"], "")?;
        let mut ranked = [[0; 2]; 2];
        if listed.status.success() {
            for (name, [all, with_rank]) in ["valid", "invalid"].into_iter().zip(&mut ranked) {
                for example in serde_json::from_str::<Vec<&RawValue>>(field(name)?)? {
                    *all += 1;
                    *with_rank +=
                        usize::from(hfrank(&["rank", "--hex"], example.get())?.status.success());
                }
            }
        } else {
            causes
                .entry(cause(&String::from_utf8_lossy(&listed.stderr)))
                .or_default()
                .push(number.to_string());
        }
        for tally in [sets.entry(set.clone()).or_default(), &mut total] {
            tally.schemas += 1;
            tally.read += usize::from(listed.status.success());
            let sums = tally.valid.iter_mut().chain(&mut tally.invalid);
            sums.zip(ranked.as_flattened()).for_each(|(sum, more)| *sum += more);
        }
    }
    print(sets.iter().map(|(set, tally)| (set.as_str(), *tally)).chain([("all", total)]), causes);
    ensure!(total.invalid[1] == 0, "an invalid example has a rank");
    Ok(())
}

/// Reduces the command's message to the part that is the same for every schema with that cause.
fn cause(stderr: &str) -> String {
    let Some(message) = stderr.lines().find_map(|line| line.strip_prefix("error: ")) else {
        return "over 10 seconds or 2 GB".into();
    };
    let message =
        message.strip_prefix("at ").and_then(|it| it.split_once(": ")).map_or(message, |it| it.1);
    message.split([';', '(']).next().unwrap_or(message).trim().into()
}

fn print<'a>(sets: impl Iterator<Item = (&'a str, Tally)>, causes: BTreeMap<String, Vec<String>>) {
    let share = |part: usize, all: usize| {
        format!("{part} of {all} ({}%)", (100 * part).checked_div(all).unwrap_or(0))
    };
    println!(
        "| set | schemas read | valid examples with a rank | invalid examples with a rank |\n|---|---|---|---|"
    );
    for (set, Tally { schemas, read, valid, invalid }) in sets {
        println!(
            "| {set} | {} | {} | {} of {} |",
            share(read, schemas),
            share(valid[1], valid[0]),
            invalid[1],
            invalid[0]
        );
    }
    let mut causes = Vec::from_iter(causes);
    causes.sort_by_key(|(_, lines)| std::cmp::Reverse(lines.len()));
    println!("\n| refused | cause | first lines |\n|---|---|---|");
    for (cause, lines) in causes {
        println!("| {} | {cause} | {} |", lines.len(), lines[..lines.len().min(8)].join(", "));
    }
}
