//! The serde formats. Users store them, so the literals here never change.

use hf_hered::{Hereditary, HfSet, Ranking, Sets, Tree};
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
