//! Tests of the kind `space:`, and of `--where`.

use crate::schemas::saved;
use crate::{HFRANK, Outcome, file, hfrank, scratch};
use std::process::Command;

const KERNEL: &str = r#"{"parameters": {"block_x": [16, 32, 64, 128],
                "block_y": {"from": 1, "to": 16},
                "layout": ["rows", "tiles"],
                "tile": {"values": [2, 4, 8], "when": "layout == 'tiles'"}},
 "constraints": ["64 <= block_x * block_y <= 256", "block_y % tile == 0"]}
"#;

/// The configurations of `KERNEL`, from nested loops.
fn expected() -> Vec<String> {
    let mut lines = Vec::new();
    for x in [16, 32, 64, 128] {
        for y in (1..=16).filter(|y| (64..=256).contains(&(x * y))) {
            let start = format!(r#"{{"block_x":{x},"block_y":{y},"layout":"#);
            lines.push(format!("{start}\"rows\"}}\n"));
            let tiles = [2, 4, 8].into_iter().filter(|tile| y % tile == 0);
            lines.extend(tiles.map(|tile| format!("{start}\"tiles\",\"tile\":{tile}}}\n")));
        }
    }
    lines
}

/// Runs the command with arguments that may contain spaces.
fn run(arguments: &[&str]) -> Outcome {
    Outcome::of(Command::new(HFRANK).args(arguments).current_dir(scratch()), b"")
}

#[test]
fn configurations_are_listed_sharded_shuffled_and_ranked() {
    let (kind, lines) = (format!("space:@{}", file(KERNEL)), expected());
    assert_eq!(hfrank(&format!("list {kind}"), "").text(), lines.concat());
    assert_eq!(run(&["list", &format!("SPACE:{KERNEL}"), "--json"]).text(), lines.concat());
    assert_eq!(hfrank(&format!("list {kind} --shard 2/5"), "").text(), lines[10..20].concat());
    // The shuffle and the samples of a seed depend only on the count.
    for command in ["list KIND --shuffle --seed 7", "sample KIND --count 9 --seed 7"] {
        let ranks = hfrank(&command.replace("KIND", "range:50"), "").text();
        let drawn = hfrank(&command.replace("KIND", &kind), "").text();
        assert_eq!(
            drawn,
            String::from_iter(ranks.lines().map(|it| &*lines[it.parse::<usize>().unwrap()]))
        );
        assert_eq!(hfrank(&format!("rank {kind}"), &drawn).text(), ranks);
        assert_eq!(hfrank(&format!("unrank {kind}"), ranks).text(), drawn);
    }
}

#[test]
fn where_keeps_what_is_true_and_can_be_repeated() {
    let (kind, mut lines) = (format!("space:@{}", file(KERNEL)), expected());
    lines.retain(|line| line.contains(r#""tile":4"#));
    assert_eq!(run(&["list", &kind, "--where", "tile == 4"]).text(), lines.concat());
    lines.retain(|line| !line.contains(r#"x":16"#));
    assert_eq!(
        run(&["list", &kind, "--where", "-block_x < -16", "--where=tile == 4"]).text(),
        lines.concat()
    );
    let named = kind.replace("space", r#"space --where "tile == 4 and ':\"' != 1""#);
    assert_eq!(run(&["rank", &named, &lines[1], "--where", "block_x > 16"]).text(), "1\n");
    run(&["count", "perm:3", "--where", "1"]).assert_fails(2, "--where is for space kinds");
    run(&["kinds", "--where", "1"]).assert_fails(2, "--where is for space kinds");
}

#[test]
fn both_files_are_read_however_they_were_saved() {
    let pretty = "{\n  \"layout\": \"rows\",\n  \"block_y\": 5.0, \"block_x\": 16\n}\n";
    for (space, input) in saved(KERNEL).into_iter().zip(saved(pretty)) {
        assert_eq!(hfrank(&format!("rank space:@{}", file(space)), input).text(), "3\n");
    }
}

#[test]
fn an_empty_space_gets_a_note() {
    let outcome = run(&["count", &format!("space:{KERNEL}"), "--where", "block_x * block_y > 256"]);
    let both = "`64 <= block_x * block_y <= 256` and the filter `block_x * block_y > 256` together";
    assert!(outcome.stdout == b"0\n" && outcome.stderr.contains(both), "{}", outcome.stderr);
}

#[test]
fn each_mistake_is_named() {
    let path = file(KERNEL);
    let kind = format!("space:@{path}");
    run(&["count", &kind, "--where", "blok_x > 1"])
        .assert_fails(2, "at column 1 of `blok_x > 1`; did you mean `block_x`?");
    run(&["count", &kind, "--where", "1 % (tile - 2)"]).assert_fails(2, r#"division by zero in the filter `1 % (tile - 2)`, for {"block_x":16,"block_y":4,"layout":"tiles","tile":2}"#);
    run(&["count", &kind, "--max-table", "600"]).assert_fails(1, "<= 256`");
    run(&["count", &kind, "--max-table", "600"]).assert_fails(1, "raise it with --max-table");
    run(&["count", "kernel.json"]).assert_fails(2, "write space:@FILE or schema:@FILE");
    run(&["count", &kind, "--by-size"]).assert_fails(2, "are for schema kinds");
    run(&["count", &format!("space:{path}")]).assert_fails(2, "needs an @");
    run(&["count", "space:@nowhere.json"]).assert_fails(2, "cannot read nowhere.json");
    run(&["count", "space"]).assert_fails(2, "write it as space:JSON or space:@FILE");
    run(&["count", r#"space:{"parameters": {,}}"#]).assert_fails(2, "at character 17 of the space");
    let broken = format!("space:@{}", file(KERNEL.replace("\"tiles\"],", "'tiles'],")));
    run(&["count", &broken]).assert_fails(2, "line 3, column 36");

    let rank = format!("rank {kind}");
    hfrank(&rank, r#"{"block_x":16,"block_y":1,"layout":"rows"}"#).assert_fails(
        1,
        "line 1, column 1: the configuration breaks the constraint `64 <= block_x",
    );
    hfrank(&rank, r#"{"block_x":16,"block_y":4,"layout":"rows","tile":2}"#)
        .assert_fails(1, "has to be left out");
    hfrank(&rank, r#"[{"block_x":16}]"#).assert_fails(1, "jq '.[]'");
}
