//! Tests that the spelling of a document does not affect its rank, and the errors for invalid
//! documents.

use super::{json, schema};
use hf_schema::{Nat, Ranking};

const PETS: &str = "{'properties': {
    'age': {'type': 'integer', 'minimum': 0, 'maximum': 30},
    'weight': {'type': 'number'},
    'tags': {'items': {'type': 'string', 'maxLength': 2}, 'x-set': true},
    'pet': {'oneOf': [
        {'type': 'object', 'properties': {'kind': {'const': 'cat'}, 'lives': {'enum': [7, 9]}}, 'required': ['kind']},
        {'type': 'object', 'properties': {'kind': {'const': 'dog'}}, 'required': ['kind']}]}
}, 'required': ['age']}";

#[test]
fn spelling_does_not_count() {
    let compact = json("{'age':10,'weight':-0.025,'tags':['a','🦀é']}");
    let other = json(
        "\u{feff}{\r\n\t'tags': ['\\ud83e\\udd80\\u00E9', '\\u0061'], 'weight': -25.0E-3,\r\n'\\u0061ge': 1.0e+1\r\n}\r\n",
    );
    for order in [schema(PETS), schema(PETS).by_size()] {
        assert_eq!(order.unrank(&order.rank::<Nat>(&other).unwrap()), Ok(compact.clone()));
    }
}

#[test]
fn a_fault_has_its_pointer() {
    let cases = [
        ("[]", "at the root: expected an object"),
        ("{}", "at the root: a required property is missing (\"age\")"),
        ("{'age': 1.5}", "at /age: expected an integer"),
        ("{'age': 1e4000000000}", "at /age: the number is outside its bounds"),
        ("{'age': 1, 'age': 1}", "at the root: a key is repeated; keep one (\"age\")"),
        (
            "{'age': 1, 'a/ge': 1}",
            "at /a~1ge: the schema has no such property, and no `additionalProperties` that allows it",
        ),
        ("{'age': 1, 'tags': ['a', 'abc']}", "at /tags/1: the string is longer than `maxLength`"),
        ("{'age': 1, 'tags': ['a', 'b', 'a']}", "at /tags/2: the item is repeated"),
        (
            "{'age': 1, 'pet': {'kind': 'cat', 'lives': 8}}",
            "at /pet/lives: the value is not in the `enum`",
        ),
        ("{'age': 1, 'pet': {'kind': 'fish'}}", "at /pet: the value is none of the alternatives"),
    ];
    for (document, message) in cases {
        assert_eq!(schema(PETS).rank::<Nat>(&json(document)).unwrap_err().to_string(), message);
    }
}

#[test]
fn similar_faults_are_told_apart() {
    for (text, document, cause) in [
        ("{'enum': [1, 2], 'maximum': 1}", "3", "is not in the `enum`"),
        ("{'enum': [1, 2], 'maximum': 1}", "2", "is in the `enum`, but"),
        ("{'enum': [1, 300], 'format': 'uint8'}", "300", "is in the `enum`, but"),
        ("{'enum': [1, [2]], 'type': 'integer'}", "[2]", "is in the `enum`, but"),
        ("{'const': 2, 'maximum': 1}", "2", "is the `const`, but"),
        ("{'type': 'integer', 'multipleOf': 1.5}", "1.5", "`multipleOf` step (3)"),
        ("{'pattern': '^.$'}", "'é'", "only printable ASCII"),
        ("{'maxProperties': 0}", "{'a': 1}", "`maxProperties` leaves no room"),
    ] {
        let error = schema(text).rank::<Nat>(&json(document)).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    let error = schema("{'items': {'const': 0}}").of_size(2).rank::<Nat>("[0]").unwrap_err();
    assert!(error.to_string().ends_with("wrong size (its size is 1, not 2)"), "{error}");
}

#[test]
fn any_json_is_read_as_serde_json_reads_it() {
    let (any, mut random) = (schema("true"), hf_testkit::random::Random::new(1));
    for rank in (0..3000u64).map(Nat::from).chain((1..300).map(|bits| random.bits(bits).into())) {
        let document = any.unrank(&rank).unwrap();
        assert_eq!(any.rank(&document).as_ref(), Ok(&rank), "{document}");
        let value: serde_json::Value = serde_json::from_str(&document).unwrap();
        // Only small ranks are compared, because `serde_json` rounds long numbers.
        if rank.to_string().len() < 12 {
            assert_eq!(any.rank(&serde_json::to_string_pretty(&value).unwrap()), Ok(rank));
        }
    }
}
