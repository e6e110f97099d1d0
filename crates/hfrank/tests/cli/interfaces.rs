//! Tests that ranks, shuffled orders and shards are the same in all three interfaces: the Rust
//! library, the command and the Python package. Each `through_*` function produces the same report
//! for a kind.

use crate::{HFRANK, Outcome, file, hfrank, workspace};
use hf_kinds::{AnyKind, AnyValue, CATALOGUE, Enumerate, Nat, Notation, Ranking, Result};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fmt::Write};

const SEED: u64 = 7;
/// The number of values that are listed. An infinite kind is shuffled over only the ranks below
/// this number.
const LISTED: u64 = 40;
/// The shard to list, counted from 1, and the number of shards. The shards are of unequal sizes.
const SHARD: (u64, u64) = (2, 3);

/// Kinds that the example of each catalogue entry does not cover: those with flags, and those with
/// parameters or ranks wider than 64 bits.
const VARIANTS: [&str; 21] = [
    "hfs --atoms 3",
    "hff --atoms 3",
    "partition:40 --length 3-9 --distinct",
    "composition:30 --parts 2-5",
    "partition:60 --parts 1,2,5",
    "composition:30 --length 4-9 --parts 2,3,7",
    "setpartition:9 --parts 2-4",
    "setpartition:9,3 --parts 2-",
    "perm:40",
    "multiperm:45,2,3,1,1 --symmetry columns:13,4",
    "product:3,3,3,3,3,3,3,3,3 --symmetry square:3",
    "perm:30 --symmetry (0,1,2)(3,4);(5,29)",
    "necklace:100,3",
    "range:100000000000000000000",
    "product:3,100000000000000000000",
    "kperm:100000000000000000000,3",
    "comb:100000000000000000000,3",
    "multicomb:100000000000000000000,3",
    r#"schema:{"properties":{"a":{"type":"integer"},"b":{"items":{"enum":["x",1.5]}}}}"#,
    r#"schema --dialect draft4 --alphabet [a-c]:{"items":{"format":"date"},"minProperties":1,"not":{"required":["a"]}}"#,
    r#"space --where "b > a":{"parameters":{"a":[0.5,1,2.0],"b":{"from":0,"to":30},"c":[null,[1]]}}"#,
];

#[test]
#[ignore = "needs the Python package that `cargo xtask python` installs; CI runs it"]
fn every_kind_is_the_same_through_each_interface() {
    let examples = CATALOGUE.iter().map(|entry| hf_testkit::model::example(entry.form()));
    let names = Vec::from_iter(examples.chain(VARIANTS.map(String::from)));
    let in_python = through_python(&names);
    assert_eq!(in_python.split_terminator("\n\n").count(), names.len());
    for (name, in_python) in names.iter().zip(in_python.split_terminator("\n\n")) {
        let in_rust = through_rust(name).unwrap();
        assert_eq!(in_rust.lines().count(), 1 + 2 * (40 + 40 + 13 + 13), "{name}");
        assert_eq!(through_the_command(name), in_rust, "{name}, at the command");
        assert_eq!(in_python, in_rust.trim_end(), "{name}, in Python");
    }
}

/// Returns the report for the kind `name`. It has the count, followed by four listings: in order
/// and shuffled, each in full and as one shard. A listing has the values as JSON, and then their
/// ranks.
fn through_rust(name: &str) -> Result<String> {
    let kind: AnyKind = name.parse()?;
    let count = kind.count::<Nat>().ok();
    let mut lines = count.as_ref().map_or("infinite".into(), Nat::to_string) + "\n";
    for (is_shuffled, is_shard) in [(false, false), (false, true), (true, false), (true, true)] {
        let mut values = kind.values(..count.clone().unwrap_or(LISTED.into()))?;
        values = if is_shuffled { values.shuffled(SEED)? } else { values };
        values = values.stop_at(&LISTED.into());
        values = if is_shard { values.shard(SHARD.0, SHARD.1)? } else { values };
        let values = values.collect::<Result<Vec<_>>>()?;
        values.iter().for_each(|value| writeln!(lines, "{}", as_json(&kind, value)).unwrap());
        for value in &values {
            writeln!(lines, "{}", kind.rank::<Nat>(value)?).unwrap();
        }
    }
    Ok(lines)
}

fn as_json(kind: &AnyKind, value: &AnyValue<Nat>) -> String {
    match value {
        AnyValue::Tree(tree) => {
            tree.display(Notation::Json, &hf_kinds::Limits::DEFAULT).unwrap().to_string()
        }
        AnyValue::Text(text) if kind.entry().takes_lengths() => {
            serde_json::to_string(text).unwrap()
        }
        _ => value.to_string(),
    }
}

fn through_the_command(name: &str) -> String {
    let run = |subcommand: &str, flags: &str, input: &str| {
        let mut command = Command::new(HFRANK);
        // The flags of a space or a schema come before its JSON, so the name is one argument.
        let is_whole = name.starts_with("space") || name.starts_with("schema");
        let pieces = if is_whole { 1 } else { usize::MAX };
        command.arg(subcommand).args(name.splitn(pieces, ' ')).args(flags.split_whitespace());
        Outcome::of(&mut command, input.as_bytes()).text()
    };
    let mut lines = run("count", "", "");
    for order in [String::new(), format!("--shuffle --seed {SEED}")] {
        for part in [String::new(), format!("--shard {}/{}", SHARD.0, SHARD.1)] {
            let values = run("list", &format!("--json --count {LISTED} {order} {part}"), "");
            lines = lines + &values + &run("rank", "--json", &values);
        }
    }
    lines
}

/// Runs `script` in the environment that has the Python package, and returns what it prints.
fn python(script: &str, arguments: &[String], input: &str) -> String {
    let target = env::var_os("CARGO_TARGET_DIR").map_or("target".into(), PathBuf::from);
    let program = if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" };
    let python = workspace().join(target).join("python/check").join(program);
    assert!(python.exists(), "run `cargo xtask python` first");
    let mut command = Command::new(python);
    command.arg(workspace().join("crates/hfrank/tests").join(script));
    command.args(arguments).env("PYTHONUTF8", "1");
    Outcome::of(&mut command, input.as_bytes()).text().replace("\r\n", "\n")
}

fn through_python(names: &[String]) -> String {
    let arguments = [SEED, LISTED, SHARD.0, SHARD.1].map(|number| number.to_string());
    python("interfaces.py", &arguments, &names.join("\n"))
}

#[test]
#[ignore = "needs the Python package that `cargo xtask python` installs; CI runs it"]
fn trees_pictures_and_hidden_messages_are_the_same_in_python() {
    const RANKS: [&str; 5] = ["0", "2", "42", "2008", "123456789012345678901234567890"];
    const ITEMS: &str = "é\nb\u{A0}a\nb b\nZ\n\u{FF5E}\n😀\n10\n9\na\nb!\n";

    let kinds = CATALOGUE.iter().filter(|entry| entry.takes_atoms()).map(hf_kinds::Entry::name);
    let (mut requests, mut expected) = (String::new(), String::new());
    for (kind, atoms) in kinds.flat_map(|kind| [(kind, 0), (kind, 3)]) {
        for rank in RANKS {
            writeln!(requests, "{kind} {atoms} {rank}").unwrap();
            expected += &hfrank(&format!("unrank {kind} --atoms {atoms} {rank}"), "").text();
            // A picture that is too large is an error at the command, and empty in the script.
            let picture = hfrank(&format!("draw {kind} --atoms {atoms} {rank} --svg"), "").stdout;
            expected += std::str::from_utf8(&picture).unwrap();
        }
    }
    assert!(expected.matches("<svg").count() > 50);
    expected += &hfrank(&format!("hide {}", file(ITEMS)), "hi").text();
    assert_eq!(
        python("trees.py", &Vec::from_iter(ITEMS.lines().map(String::from)), &requests),
        expected
    );
}
