//! Tests the flag `--symmetry` and the kind `necklace`.

use crate::{file, hfrank, rows};
use std::collections::BTreeSet;

#[test]
fn the_vectors_hold_in_both_directions() {
    for rows in rows("symmetry.tsv").chunk_by(|a, b| a[..2] == b[..2]) {
        let kind = format!("{} --symmetry {}", rows[0][0], rows[0][1]);
        let column =
            |index: usize| String::from_iter(rows.iter().map(|row| format!("{}\n", row[index])));
        assert_eq!(hfrank(&format!("count {kind}"), "").text().trim(), rows[0][2]);
        assert_eq!(hfrank(&format!("unrank {kind}"), column(3)).text(), column(4));
        assert_eq!(hfrank(&format!("rank {kind}"), column(4)).text(), column(3));
    }
}

#[test]
fn classes_have_items_shards_shuffles_and_samples() {
    let kind = format!("perm:4 --symmetry dihedral:4 --items {}", file("Ann\nBob\nCy\nDee\n"));
    let run = |command: &str, input: &str| hfrank(&command.replace("KIND", &kind), input).text();
    let tables = run("list KIND", "").replace(['"', '[', ']'], "");
    assert_eq!(tables, "Ann,Bob,Cy,Dee\nAnn,Bob,Dee,Cy\nAnn,Cy,Bob,Dee\n");
    assert_eq!(run("rank KIND", "Dee,Bob,Cy,Ann\nCy,Dee,Bob,Ann\n"), "2\n1\n");

    let lines = |text: String| BTreeSet::from_iter(text.lines().map(String::from));
    let shards =
        ["1/2", "2/2"].map(|it| run(&format!("list KIND --shuffle --seed 3 --shard {it}"), ""));
    assert_eq!(lines(shards.concat()), lines(run("list KIND", "")));
    assert_eq!(lines(run("sample KIND --count 60 --seed 1", "")), lines(run("list KIND", "")));

    let beads = format!("rank necklace:3,2 --items {} blue,red,blue", file("red\nblue\n"));
    assert_eq!(hfrank(&beads, "").text(), "2\n");
}

#[test]
fn a_bad_group_names_its_cause() {
    for (arguments, status, cause) in [
        (
            "count perm:4 --symmetry (0,1)(1,2)",
            2,
            "twice in one generator; put `;` between two generators, at character 7",
        ),
        ("count perm:4 --symmetry round", 2, "a group is square:N"),
        ("count perm:4 --symmetry (1,2,3,4) --one-based", 2, "which count from 0"),
        ("count perm:8 --symmetry square:3", 2, "it has 9, and the kind has 8"),
        ("count product:2,3 --symmetry cycle:2", 2, "different bounds"),
        ("count comb:4,2 --symmetry cycle:4", 2, "only multiperm, perm:N and product"),
        ("kinds --symmetry cycle:4", 2, "is for the commands that take a kind"),
        ("count multiperm:398,2 --symmetry columns:10,40", 1, "raise it with --max-table"),
        ("rank multiperm:2,2 --symmetry cycle:4 1,1,1,0", 1, "repeated"),
    ] {
        hfrank(arguments, "").assert_fails(status, cause);
    }
}
