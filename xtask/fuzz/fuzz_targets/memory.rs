//! Fuzzes the libraries with inputs that are too large for the naive model: trees that share
//! subtrees, and very large ranks. With no model to compare with, the main check is that peak
//! memory stays in proportion to the limits, which `fuzz::bounded` asserts.
#![no_main]

use fuzz::bounded;
use hf_hered::{
    AllPermutations, Draw, FTuples, Functions, Hereditary, HfSet, Limits, Nat, Ranking, RunLengths,
    Sets, TotalFTuples, Transformer, Tree, Tuples,
};
use hf_testkit::subject::subjects;
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use num_bigint::BigUint;

/// The highest limit on the bits of a rank in `long_ranks`. It is below the length at which a
/// conversion starts threads, because the memory of other threads would not be counted.
const LONG_BITS: u64 = 40_000;

/// The highest limit on bits in `trees`, and the number of atoms (leaves that hold a number). It is
/// large so that a rank can take far more memory than its tree.
const WIDE_BITS: u64 = 1 << 21;

/// Builds a tree in which the children of each node are repeated copies of atoms and of earlier
/// nodes. Returns the tree, and an estimate of the bytes that it occupies.
fn shared_tree(bytes: &mut Unstructured<'_>) -> Result<(Tree, usize)> {
    let (mut trees, mut held) = (vec![Tree::default()], 0);
    while !bytes.is_empty() && trees.len() < 40 {
        let mut children = Vec::new();
        for _ in 0..bytes.int_in_range(1..=3)? {
            let child = match bytes.int_in_range(0..=3)? {
                0 => Tree::atom(bytes.int_in_range(0..=WIDE_BITS)?),
                1 => bytes.choose(&trees)?.clone(),
                _ => trees[trees.len() - 1].clone(),
            };
            children.extend(std::iter::repeat_n(child, *bytes.choose(&[1, 1, 2, 3, 140])?));
        }
        held += 48 + size_of_val(&children[..]);
        trees.push(Tree::node(children));
    }
    Ok((trees.swap_remove(trees.len() - 1), held))
}

fn rank(transformer: impl Transformer, tree: &Tree, held: usize, limits: &Limits) {
    let family = Hereditary::new(transformer).with_atoms(WIDE_BITS).with_limits(*limits);
    drop(bounded(limits, held, || family.rank::<Nat>(tree)));
}

/// Ranks one shared tree as each kind of tree, deserializes it, and runs set operations on it.
fn trees(mut bytes: Unstructured<'_>) -> Result<()> {
    let limits = &fuzz::limits_up_to(&mut bytes, WIDE_BITS)?;
    let (tree, held) = shared_tree(&mut bytes)?;
    rank(Sets, &tree, held, limits);
    rank(Functions, &tree, held, limits);
    rank(RunLengths, &tree, held, limits);
    rank(FTuples, &tree, held, limits);
    rank(TotalFTuples, &tree, held, limits);
    rank(AllPermutations, &tree, held, limits);

    let json = serde_json::to_string(&tree).unwrap();
    let mut data = serde_json::Deserializer::from_str(&json);
    let read = bounded(limits, 0, || Tree::deserialize_with_limits(&mut data, limits));
    assert!(read.ok().is_none_or(|read| read == tree));

    bounded(limits, held, || {
        let Ok(set) = HfSet::try_from(tree) else { return };
        let closure = set.transitive_closure();
        assert_eq!(closure.union(&set).difference(&set).intersection(&set), HfSet::new());
        drop((closure.iter().rev().collect::<HfSet>(), closure.powerset(limits)));
    });
    Ok(())
}

/// Unranks, counts and draws diagrams, with enlarged parameters and with a rank that repeats the
/// input bytes.
fn long_ranks(mut bytes: Unstructured<'_>) -> Result<()> {
    let (mut kind, limits) = (fuzz::kind(&mut bytes)?, &fuzz::limits_up_to(&mut bytes, LONG_BITS)?);
    for size in kind.sizes.iter_mut().filter(|size| **size <= 140) {
        *size <<= bytes.int_in_range(0..=12)?;
    }
    let repeats = bytes.int_in_range(1..=40)?;
    let digits = bytes.take_rest().repeat(repeats);
    let rank = BigUint::from_bytes_le(&digits);
    let mut subject = subjects(&kind, *limits).pop().unwrap();
    let table = fuzz::table_bytes(&kind, limits);
    drop(bounded(limits, table + digits.len(), || subject.try_unrank(&rank)));
    drop(bounded(limits, table + 8 * kind.sizes.len(), || subject.count()));
    drop(bounded(limits, digits.len(), || Hereditary::new(Sets).with_limits(*limits).draw(&rank)));
    drop(bounded(limits, digits.len(), || Tuples::of(repeats).with_limits(*limits).draw(&rank)));
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match bytes {
        [0..128, rest @ ..] => trees(Unstructured::new(rest)),
        _ => long_ranks(Unstructured::new(bytes.get(1..).unwrap_or_default())),
    }
    .unwrap_or(());
});
