//! Tests that each limit holds at exactly its value, and is checked before memory is allocated.

use hf_hered::{Draw, Hereditary, HfSet, Limit, Limits, Notation, Ranking, Sets, Tree};
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::{DEFAULT, limit};

#[test]
fn bits_at_the_edge() {
    hf_testkit::edges::check_bits("hfs hff hff-ftuple hff-ftuple-total hff-rle hfp");
}

#[test]
fn trees_at_the_edge() {
    // The distinct ranks in hfs 42 are 0, 1, 2, 3, 5 and 42, and its text has 12 nodes.
    let text = "{{{}},{{},{{}}},{{},{{{}}}}}";
    let tree: Tree = text.parse().unwrap();
    let outcomes = |limits: &Limits| {
        let family = Hereditary::new(Sets).with_limits(*limits);
        [limit(family.unrank(&42u64)), limit(family.rank::<u64>(&tree))]
    };
    for (which, needed) in
        [(Limit::Nodes, 6), (Limit::TreeBits, 1 + 2 + 2 + 3 + 6), (Limit::Elements, 3)]
    {
        assert_eq!(outcomes(&DEFAULT.with(which, needed)), [None; 2]);
        assert_eq!(outcomes(&DEFAULT.with(which, needed - 1)), [Some(which); 2]);
    }
    for (nodes, expected) in [(12, None), (11, Some(Limit::Nodes))] {
        let limits = DEFAULT.with(Limit::Nodes, nodes);
        assert_eq!(limit(tree.display(Notation::Braces, &limits)), expected);
        assert_eq!(limit(Tree::parse(text, &limits)), expected);
        assert_eq!(
            limit(
                Hereditary::new(Sets)
                    .with_limits(DEFAULT.with(Limit::Nodes, nodes + 3))
                    .draw(&42u64)
            ),
            expected
        );
    }
    assert_eq!(
        limit(Tree::parse(text, &DEFAULT.with(Limit::LineBytes, 27))),
        Some(Limit::LineBytes)
    );
}

#[test]
fn astronomical_results_are_refused_before_allocating() {
    let wide_set = (0..40u64).collect::<HfSet>();
    within_bytes(10_000, || {
        let too_many_elements =
            [limit(wide_set.powerset(DEFAULT)), limit(HfSet::ordinal(usize::MAX, DEFAULT))];
        assert_eq!(too_many_elements, [Some(Limit::Elements); 2]);
        assert_eq!(limit(HfSet::ordinal(1_000_000, DEFAULT)), Some(Limit::Nodes));
    });
}
