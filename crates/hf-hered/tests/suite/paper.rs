//! Checks every tree that Tarau's paper prints, with the corrections listed in `docs/paper.md`.

use hf_hered::{
    AllPermutations, FTuples, Functions, Hereditary, Notation, Ranking, Result, RunLengths, Sets,
    Transformer, Tree,
};
use hf_testkit::expect::{DEFAULT, both_ways};

#[track_caller]
fn tree(transformer: impl Transformer, atoms: u64, rank: u64, text: &str) {
    both_ways(&Hereditary::new(transformer).with_atoms(atoms), rank, &text.parse().unwrap());
}

fn shown(transformer: impl Transformer, rank: u64) -> String {
    Hereditary::new(transformer).with_atoms(10).unrank(&rank).unwrap().to_string()
}

#[test]
fn hereditarily_finite_sets() -> Result<()> {
    let first_five: Tree =
        "[F [],F [F []],F [F [F []]], F [F [],F [F []]],F [F [F [F []]]]]".parse()?;
    let stream = (0u64..).map(|rank| Hereditary::new(Sets).unrank(&rank));
    assert_eq!(Tree::node(stream.take(5).collect::<Result<Vec<_>>>()?), first_five);
    tree(Sets, 0, 42, "F [F [F []],F [F [],F [F []]], F [F [],F [F [F []]]]]");
    let text = Hereditary::new(Sets).unrank(&42u64)?.display(Notation::Braces, DEFAULT)?;
    assert_eq!(text.to_string(), "{{{}},{{},{{}}},{{},{{{}}}}}");
    Ok(())
}

#[test]
fn hereditarily_finite_functions() {
    tree(Functions, 0, 0, "F []");
    tree(Functions, 0, 1, "F [F []]");
    tree(FTuples, 0, 0, "F []");
    tree(FTuples, 0, 1, "F [F [],F []]");
    tree(RunLengths, 0, 0, "F []");
    tree(RunLengths, 0, 1, "F [F []]");
    tree(Functions, 0, 42, "F [F [F []],F [F []],F [F []]]");
    tree(FTuples, 0, 42, "F [F [F [F [],F [],F []],F []]]");
    tree(RunLengths, 0, 42, "F [F [],F [],F [],F [],F [],F []]");
    tree(Functions, 0, 12345, "F [F [],F [F [F []]],F [], F [],F [F [F []],F []],F []]");
    tree(FTuples, 0, 12345, "F [F [F [F [F [F [],F []]], F []]],F [F [],F [],F [F [],F []]]]");
    tree(RunLengths, 0, 12345, "F [F [],F [F []],F [F [],F []], F [F [],F [],F []],F [F []]]");
}

#[test]
fn functions_with_ten_atoms() {
    let rank = 1234567890;
    tree(Functions, 10, rank, "F [A 3,A 2,A 0,A 1,A 7, A 0,A 1,A 2,A 0,A 2,A 2]");
    tree(FTuples, 10, rank, "F [F [F [F [F [A 0,A 3]], F [F [F [A 2,A 0,A 1]]],A 1]]]");
    tree(
        RunLengths,
        10,
        rank,
        "F [A 2,A 0,A 1,A 1,A 0,A 0,A 6,A 1, A 0,A 0,A 1,A 1,A 1,A 0,A 1,A 0]",
    );
    assert_eq!(shown(Functions, rank), "(3 2 0 1 7 0 1 2 0 2 2)");
    assert_eq!(shown(FTuples, rank), "(((((0 3)) (((2 0 1))) 1)))");
    assert_eq!(shown(RunLengths, rank), "(2 0 1 1 0 0 6 1 0 0 1 1 1 0 1 0)");
}

#[test]
fn hereditarily_finite_permutations() {
    let hfp_42 = "F [F [],F [F [],F [F []]], F [F [F []],F []],F [F []], F [F [],F [F []],F [F [],F [F []]]]]";
    tree(AllPermutations, 0, 42, hfp_42);
    assert_eq!(shown(AllPermutations, 42), "(3 2 0 1)");
    assert_eq!(shown(AllPermutations, 1234567890), "(1 6 (0) 2 0 3 () 7 5 (0 1) 9 4 8)");
}
