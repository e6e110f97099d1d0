//! Fuzzes the parser of trees. A parsed tree must have a node for each opening bracket or empty-set
//! sign in the text, and must survive a round trip through each notation and through serde.
#![no_main]

use hf_hered::{Error, HfSet, Limit, Limits, Notation, Tree};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let limits =
        Limits::DEFAULT.with(Limit::Nodes, 200).with(Limit::Elements, 50).with(Limit::Bits, 64);
    let tree = match fuzz::bounded(&limits, text.len(), || Tree::parse(text, &limits)) {
        Ok(tree) => tree,
        Err(Error::Invalid(why)) => return assert!(text.is_char_boundary(why.position().unwrap())),
        Err(error) => return assert!(matches!(error, Error::OverLimit(_)) && text.len() > 50),
    };
    assert_eq!(
        tree.to_string().matches('(').count(),
        text.matches(['(', '[', '{', '∅', 'Ø']).count()
    );
    for notation in [Notation::Braces, Notation::Parentheses, Notation::Json] {
        let printed = tree.display(notation, &limits).unwrap().to_string();
        assert_eq!(Tree::parse(&printed, &limits).as_ref(), Ok(&tree));
    }
    assert_eq!(serde_json::from_str::<Tree>(&serde_json::to_string(&tree).unwrap()).unwrap(), tree);
    if let Ok(set) = HfSet::try_from(tree) {
        assert_eq!(set.iter().rev().collect::<HfSet>(), set);
        assert!(set.is_subset(&set.transitive_closure()));
    }
});
