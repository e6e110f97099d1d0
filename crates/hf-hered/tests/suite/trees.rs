//! Tests very deep and very large trees, and the errors for invalid trees.

use hf_hered::{
    AllPermutations, Draw, Error, FTuples, Fault, Functions, Hereditary, HfSet, Layer, Limit,
    Limits, Nat, Natural, Notation, Ranking, Result, Sets, Transformer, Tree, Tuples,
};
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{DEFAULT, fault, limit, power_of_two};
use std::cell::Cell;
use std::hash::{BuildHasher, RandomState};

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

fn tree(text: &str) -> Tree {
    text.parse().unwrap()
}

#[test]
fn a_deep_chain_round_trips_without_stack_or_its_intermediate_ranks() {
    on_a_small_stack(|| {
        let (family, rank) = (Hereditary::new(FTuples), power_of_two(100_000));
        within_bytes(32 << 20, || {
            let chain = family.unrank(&rank).unwrap();
            // Each level halves the rank, down to 1, which is (() ()).
            assert_eq!(chain.depth(), 100_001);
            assert_eq!(family.rank(&chain).as_ref(), Ok(&rank));
        });
    });
}

#[test]
fn no_operation_recurses() {
    on_a_small_stack(|| {
        let text = format!("{}7{}", "(".repeat(100_000), ")".repeat(100_000));
        let nest = |atom| (0..100_000).fold(Tree::atom(atom), |inner, _| Tree::node([inner]));
        let (parsed, built) = (tree(&text), nest(7));
        assert!(parsed == built.clone() && parsed < nest(8));
        assert!(built.to_string() == text && format!("{parsed:?}") == text);
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(&parsed), hasher.hash_one(&built));
        assert_ne!(hasher.hash_one(&parsed), hasher.hash_one(nest(8)));
        assert!(
            serde_json::from_str::<Tree>(&serde_json::to_string(&built).unwrap()).unwrap()
                == parsed
        );
        assert_eq!(HfSet::try_from(built).unwrap().transitive_closure().len(), 100_000);
    });
}

#[test]
fn seven_braces_have_a_rank_and_eight_have_its_size() {
    let rank =
        |depth| Hereditary::new(Sets).rank::<Nat>(&tree(&("{".repeat(depth) + &"}".repeat(depth))));
    assert_eq!(rank(7), Ok(power_of_two(65536)));
    assert_eq!(limit(rank(8)), Some(Limit::Bits));
    assert!(rank(8).unwrap_err().to_string().contains("needs at least 2^65536"));
}

#[test]
fn a_small_graph_with_a_huge_text_is_not_printed() {
    let doubled = (0..80).fold(Tree::default(), |half, _| Tree::node([half.clone(), half]));
    assert_eq!(limit(doubled.display(Notation::Json, DEFAULT)), Some(Limit::Nodes));
    assert_eq!(doubled.to_string(), "<too large to print: 81 distinct subtrees>");
}

#[test]
fn fold_visits_equal_subtrees_once_however_they_were_made() {
    let mut visits = 0;
    let whole = Tree::node([tree("((1) 2)"), tree("(1)"), Tree::node([Tree::atom(1)])]);
    let sum = whole.fold(|layer| {
        visits += 1;
        match layer {
            Layer::Atom(number) => number,
            Layer::Node(children) => children.sum(),
        }
    });
    assert_eq!((sum, visits, whole.node_count(), whole.depth()), (5, 5, 5, 3));
    assert_eq!(tree("((1) (2 3))").children().next().unwrap().node_count(), 2);
}

/// A transformer that splits `n` into `n − 1` and `n − 2 + lift`. Without shared subtrees, its tree
/// would grow exponentially with `n`.
struct Fibonacci<'a> {
    calls: &'a Cell<u32>,
    floor: u128,
    lift: u64,
}

impl Transformer for Fibonacci<'_> {
    fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, _: &Limits) -> Result<()> {
        self.calls.set(self.calls.get() + 1);
        if n.with_limbs(u128::from_limbs)? > self.floor + 1 {
            children
                .extend([n.try_sub(&1.into())?, n.try_add(&self.lift.into())?.try_sub(&2.into())?]);
        }
        Ok(())
    }

    fn join<N: Natural>(&self, children: &[N], _: &Limits) -> Result<N> {
        Ok(children.first().cloned().unwrap_or_default())
    }
}

#[test]
fn each_rank_is_unranked_once_in_a_word_and_beyond() {
    for floor in [0, 1 << 100, (1 << 64) - 50] {
        let calls = Cell::new(0);
        let tree = Hereditary::new(Fibonacci { calls: &calls, floor, lift: 0 })
            .unrank(&(floor + 100))
            .unwrap();
        assert_eq!((calls.get(), tree.depth()), (101, 99));
    }
}

#[test]
fn a_transformer_that_does_not_descend_gets_an_error() {
    let calls = Cell::new(0);
    let family = |lift| Hereditary::new(Fibonacci { calls: &calls, floor: 0, lift });
    for rank in [5, u64::MAX.into(), 1u128 << 90] {
        let (why, position) = fault(family(2).unrank(&rank));
        assert!(why.to_string().contains("not below its parent") && position == Some(1));
    }
    assert!(
        fault(family(0).rank::<u64>(&tree("(())"))).0.to_string().contains("not below its parent")
    );
    let slow_descent = family(0).with_limits(DEFAULT.with(Limit::Nodes, 1000));
    assert_eq!(limit(slow_descent.unrank(&u64::MAX)), Some(Limit::Nodes));
    assert_eq!(limit(slow_descent.unrank(&u128::MAX)), Some(Limit::Nodes));
}

#[test]
fn an_invalid_tree_has_the_path_to_its_node() {
    let place = |outcome: Result<Nat>| match outcome {
        Err(Error::Invalid(why)) => (why.path().unwrap().to_vec(), why.position()),
        other => panic!("{other:?}"),
    };
    let with_atoms = Hereditary::new(Functions).with_atoms(3);
    assert_eq!(place(with_atoms.rank(&tree("(0 (1 2 (3)))"))), (vec![1, 2, 0], None));
    let twice_in_another_order = tree("{{}, {{{},{{}}}, {{{}},{}}}}");
    assert_eq!(place(Hereditary::new(Sets).rank(&twice_in_another_order)), (vec![1], Some(1)));
    assert_eq!(
        place(HfSet::try_from(twice_in_another_order).map(|_| Nat::default())),
        (vec![1], Some(1))
    );
    assert_eq!(
        place(Hereditary::new(AllPermutations).rank(&tree("(() ((())))"))),
        (vec![1], Some(0))
    );
    let message = with_atoms.rank::<u64>(&tree("(0 (7))")).unwrap_err().to_string();
    assert_eq!(message, "7 is not below 3 in the node at root/1/0");
}

#[test]
fn text_that_is_no_tree_is_refused_at_its_byte() {
    let cases = [
        ("", 0),
        ("(()", 0),
        ("())", 2),
        ("(]", 1),
        ("1 2", 2),
        ("(1,,2)", 3),
        ("(,)", 1),
        ("(∅ x)", 5),
        ("F 1", 2),
        ("[A]", 2),
        ("(-1)", 1),
        ("18446744073709551616", 0),
    ];
    for (text, offset) in cases {
        let (why, position) = fault(text.parse::<Tree>());
        assert!(
            matches!(why, Fault::Syntax(_)) && position == Some(offset),
            "{text}: {why} at {position:?}"
        );
    }
}

#[test]
fn a_picture_escapes_its_labels_and_has_a_largest_size() -> Result<()> {
    let svg = hf_hered::Dot::of_tree(&"(())".parse()?, true, |_| "<a&b>".into()).to_svg()?;
    assert_eq!((svg.matches(">&lt;a&amp;b&gt;</text>").count(), svg.contains("<a")), (2, false));

    // The set of the numbers below n has those numbers and itself as its subtrees.
    let below = |n| Hereditary::new(Sets).draw(&(power_of_two(n) - 1)?)?.to_svg();
    assert_eq!(below(32)?.matches(r#"class="node""#).count(), 33);
    assert!(below(100).unwrap_err().to_string().ends_with("it has 101 nodes, and the most is 100"));
    // The root has 64 arrows, and the numbers below 64 have 192 one bits.
    assert!(below(64).unwrap_err().to_string().ends_with("it has 256 arrows, and the most is 200"));
    Ok(())
}

#[test]
fn drawings() -> Result<()> {
    let dot = Hereditary::new(Functions).with_atoms(1).draw(&4u64)?.to_string();
    let expected = "digraph {\n  n1 [label=\"4\"];\n  n1 -> n0 [label=\" 0 \", fontsize=10];\n  \
        n1 -> n0 [label=\" 1 \", fontsize=10];\n  n0 [label=\"0\", shape=box];\n}";
    assert_eq!(dot, expected);
    // 42 is [2,1,2], and 2 is [0,1,0].
    let dot = Tuples::of(3).draw(&42u64)?.to_string();
    assert_eq!(
        (dot.matches("shape=box").count(), dot.matches("->").count(), dot.lines().count()),
        (2, 6, 12)
    );
    let dot = Hereditary::new(Sets).draw(&power_of_two(100))?.to_string();
    assert!(dot.contains("\"12676506…03205376 (31 digits)\""));
    assert!(Tuples::of(1).draw(&42u64).is_err());
    Ok(())
}

#[test]
fn equal_trees_with_different_sharing_compare_in_linear_space() {
    let tangled = |seed| {
        let (mut random, width) = (hf_testkit::random::Random::new(seed), 2000);
        let above = |level: Vec<Tree>, _| {
            Vec::from_iter(
                (0..width)
                    .map(|i| Tree::node([level[i].clone(), level[random.below(width)].clone()])),
            )
        };
        (0..26).fold(vec![Tree::atom(0); width], above).swap_remove(0)
    };
    let (left, right) = (tangled(1), tangled(2));
    within_bytes(16 << 20, || assert!(left == right));
}
