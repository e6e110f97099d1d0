//! Tests the serde formats. Users store data in them, so the literals here must never change.

use hf_hered::{Hereditary, HfSet, Limit, Ranking, Sets, Tree};
use hf_testkit::expect::{DEFAULT, nat};

#[test]
fn trees() {
    let tree: Tree = "(18446744073709551615 () (()))".parse().unwrap();
    let json = r#"[{"atom":"18446744073709551615"},{"node":[]},{"node":[1]},{"node":[0,1,2]}]"#;
    assert_eq!(serde_json::to_string(&tree).unwrap(), json);
    assert_eq!(serde_json::from_str::<Tree>(json).unwrap(), tree);
    let (tree, bytes) = ("(3 3)".parse::<Tree>().unwrap(), [2, 0, 1, b'3', 1, 2, 0, 0]);
    assert_eq!(postcard::to_allocvec(&tree).unwrap(), bytes);
    assert_eq!(postcard::from_bytes::<Tree>(&bytes).unwrap(), tree);
}

#[test]
fn equal_trees_give_equal_data_however_they_were_made() {
    let unranked = Hereditary::new(Sets).unrank(&nat("0xDEAD_BEEF_DEAD_BEEF_DEAD")).unwrap();
    let sorted = HfSet::try_from(unranked.clone()).unwrap();
    assert_eq!(serde_json::to_string(&unranked).unwrap(), serde_json::to_string(&sorted).unwrap());
}

#[test]
fn sharing_is_kept() {
    let ordinal = HfSet::ordinal(200, DEFAULT).unwrap();
    assert_eq!(
        serde_json::from_str::<HfSet>(&serde_json::to_string(&ordinal).unwrap()).unwrap(),
        ordinal
    );
}

#[test]
fn what_is_read_is_validated() {
    for (json, cause) in [
        ("[]", "at least one"),
        (r#"[{"node":[0]}]"#, "not before it"),
        (r#"[{"node":[]},{"atom":"1"}]"#, "not part of"),
        (r#"[{"atom":"x"}]"#, "digit"),
        (r#"[{"atom":"1"}]"#, "not a set"),
        (r#"[{"node":[]},{"node":[]},{"node":[0,1]}]"#, "repeated"),
    ] {
        let error = serde_json::from_str::<HfSet>(json).unwrap_err().to_string();
        assert!(error.contains(cause), "{json}: {error}");
    }
}

#[test]
fn a_node_has_no_more_children_than_the_limit_on_elements() {
    // Two entries: the empty node, and one with 2^25 + 1 children, all of them entry 0.
    let mut bytes = vec![2, 1, 0, 1, 0x81, 0x80, 0x80, 0x10];
    bytes.resize(bytes.len() + (1 << 25) + 1, 0);
    assert!(postcard::from_bytes::<Tree>(&bytes).is_err());
    let raised = DEFAULT.with(Limit::Elements, (1 << 25) + 1);
    let mut data = postcard::Deserializer::from_bytes(&bytes);
    let tree = Tree::deserialize_with_limits(&mut data, &raised).unwrap();
    assert_eq!(tree.children().len(), (1 << 25) + 1);
}

#[test]
fn reading_stops_at_the_first_child_too_many() {
    let json = format!(r#"[{{"atom":"1"}},{{"node":[{}0]}}]"#, "0,".repeat(100_000));
    let error = hf_testkit::allocation::within_bytes(10_000, || {
        let mut data = serde_json::Deserializer::from_str(&json);
        Tree::deserialize_with_limits(&mut data, &DEFAULT.with(Limit::Elements, 5)).unwrap_err()
    });
    assert!(error.to_string().contains("5 elements in one list: this needs at least 6"), "{error}");
}

#[test]
fn an_atom_or_a_giant_may_be_an_integer() {
    assert_eq!(serde_json::from_str::<Tree>(r#"[{"atom":7}]"#).unwrap(), Tree::atom(7));
    assert_eq!(serde_json::from_str::<hf_hered::Giant>("42").unwrap(), hf_hered::Giant::from(42));
    assert!(serde_json::from_str::<hf_hered::Giant>("-42").is_err());
}
