//! Tests peak memory. A call may use only a small multiple of its limits and of the size of its
//! input. A call that is certain to fail must allocate almost nothing.

use hf_hered::{
    AllPermutations, Draw, Error, FTuples, Functions, Hereditary, HfSet, Limit, Limits, Nat,
    Natural, Ranking, Result, RunLengths, Sets, TotalFTuples, Transformer, Tree,
};
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{DEFAULT, limit, power_of_two};
use hf_testkit::random::Random;
use hf_testkit::subject::from_model;

/// The memory that a refused call may use. A rank of 2^28 bits would take 32 times as much.
const MEBIBYTE: u64 = 1 << 20;

fn refusal(transformer: impl Transformer, atoms: u64, tree: &Tree) -> Result<Nat> {
    within_bytes(MEBIBYTE, || Hereditary::new(transformer).with_atoms(atoms).rank(tree))
}

fn copies(count: usize, child: Tree) -> Tree {
    Tree::node(std::iter::repeat_n(child, count))
}

/// A tree whose `hff-ftuple` rank doubles in length at each level.
fn doubled(levels: usize, atom: u64) -> Tree {
    (0..levels).fold(Tree::atom(atom), |half, _| copies(2, half))
}

#[test]
fn a_wide_child_is_not_copied_for_each_edge() {
    let tree = copies(200, copies(1, Tree::atom(268_435_000)));
    assert_eq!(limit(refusal(Sets, 300_000_000, &tree)), Some(Limit::Bits));
    assert_eq!(limit(refusal(Functions, 300_000_000, &tree)), Some(Limit::Bits));
    assert_eq!(limit(refusal(RunLengths, 300_000_000, &tree)), Some(Limit::Bits));
    let tree = copies(200, doubled(21, u64::MAX - 1));
    assert_eq!(limit(refusal(FTuples, u64::MAX, &tree)), Some(Limit::Bits));
    assert_eq!(limit(refusal(TotalFTuples, u64::MAX, &tree)), Some(Limit::Bits));
    let tree = copies(5000, Tree::node((0..5000).rev().map(Tree::atom)));
    assert!(matches!(refusal(AllPermutations, 5000, &tree), Err(Error::Invalid(_))));
}

#[test]
fn siblings_are_not_ranked_for_a_doomed_parent() {
    let singletons = Tree::node((0..100).map(|i| copies(1, Tree::atom(268_435_000 + i))));
    let message = refusal(Sets, 300_000_000, &singletons).unwrap_err().to_string();
    assert!(message.contains("needs at least 2^268435000"), "{message}");
    let towers = Tree::node((1..100).map(|i| doubled(21, u64::MAX - i)));
    assert_eq!(limit(refusal(FTuples, u64::MAX, &towers)), Some(Limit::Bits));
}

/// A transformer with the same ranks as `Functions`, but without its bounds on their sizes.
struct Opaque;

impl Transformer for Opaque {
    fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, limits: &Limits) -> Result<()> {
        Functions.split(n, children, limits)
    }

    fn join<N: Natural>(&self, children: &[N], limits: &Limits) -> Result<N> {
        Functions.join(children, limits)
    }
}

#[test]
fn the_copies_for_a_transformer_of_ones_own_count_as_tree_bits() {
    let tree = copies(2000, copies(1, Tree::atom(99_999)));
    let limits = DEFAULT.with(Limit::TreeBits, 1_000_000);
    let family = Hereditary::new(Opaque).with_atoms(100_000).with_limits(limits);
    assert_eq!(limit(within_bytes(MEBIBYTE, || family.rank::<Nat>(&tree))), Some(Limit::TreeBits));
}

#[test]
fn wide_ranks_count_exactly_toward_the_bits_of_a_tree() {
    // 2^200 halves down to 1, which is (() ()), so the ranks have 201, 200, …, 1 and 0 bits.
    let (rank, needed) = (power_of_two(200), 201 * 202 / 2);
    let family = |bits| Hereditary::new(FTuples).with_limits(DEFAULT.with(Limit::TreeBits, bits));
    let chain = family(needed).unrank(&rank).unwrap();
    assert_eq!(family(needed).rank(&chain), Ok(rank));
    assert_eq!(limit(family(needed - 1).rank::<Nat>(&chain)), Some(Limit::TreeBits));
}

#[test]
fn a_drawing_stops_at_its_own_limit_and_not_at_that_of_a_stored_tree() {
    let rank: Nat = from_model(&Random::new(1).bits(40_000)).unwrap();
    let family = Hereditary::new(Sets).with_limits(DEFAULT.with(Limit::Nodes, 25_000));
    assert!(family.unrank(&rank).is_ok());
    assert_eq!(limit(within_bytes(MEBIBYTE / 2, || family.draw(&rank))), Some(Limit::Nodes));
}

#[test]
fn sorting_sets_remembers_no_more_pairs_than_there_are_sets() {
    let chain = |atom: u64| (0..400).fold(HfSet::from([atom]), |inner, _| HfSet::from([inner]));
    let ascending = Vec::from_iter(&(0..150).map(chain).collect::<HfSet>().transitive_closure());
    let shuffled = Random::new(2).permutation(ascending.len()).into_iter().map(|i| &ascending[i]);
    let sorted: HfSet = within_bytes(200 * ascending.len() as u64, || shuffled.cloned().collect());
    assert!(sorted.iter().eq(ascending));
}
