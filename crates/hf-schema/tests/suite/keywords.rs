//! Tests the documents that each keyword lists. The expected values follow from the specification.

use super::{first, json, lists, schema, starts};
use hf_schema::{Nat, Ranking, Schema};

#[test]
fn constants() {
    lists(
        "{'enum': [1, 'a', 1.0, 10e-1, null, true, {'b': 1, 'a': 2}, {'a': 2, 'b': 1}]}",
        "1 'a' null true {'b':1,'a':2}",
    );
    lists("{'enum': [1, 'a', 2.0, 2.5, 7], 'type': 'integer', 'maximum': 5}", "1 2");
    lists("{'enum': ['é', 'ab', 3, '🦀'], 'maxLength': 1}", "'é' 3 '🦀'");
    lists("{'enum': [1, 2, 3], 'oneOf': [{'minimum': 2}, {'maximum': 2}]}", "1 3");
    lists("{'enum': [0, false], 'const': -0.0}", "0");
    lists("{'type': ['boolean', 'null']}", "null false true");
    lists("{'type': 'integer', 'format': 'uint8', 'enum': [-1, 1, 300]}", "1");
    lists("{'enum': ['a', 'é'], 'pattern': '^[a-z]+$'}", "'a'");
    lists("{'format': 'date', 'allOf': [{'enum': ['x', 'y']}], 'enum': ['y', 'x']}", "'x' 'y'");
    lists("false", "");
}

#[test]
fn numbers() {
    lists("{'type': 'integer', 'exclusiveMinimum': -1.5, 'exclusiveMaximum': 2}", "-1 0 1");
    lists("{'minimum': -0.1, 'maximum': 0.3, 'multipleOf': 0.1}", "-0.1 0 0.1 0.2 0.3");
    lists("{'type': 'integer', 'minimum': 0, 'maximum': 7, 'multipleOf': 1.5}", "0 3 6");
    lists(
        "{'allOf': [{'multipleOf': 0.04}, {'multipleOf': 0.06, 'minimum': 0}], 'maximum': 0.25}",
        "0 0.12 0.24",
    );
    lists(
        "{'type': 'integer', 'minimum': 18446744073709551615, 'maximum': 1.8446744073709551616e19}",
        "18446744073709551615 18446744073709551616",
    );
    lists("{'type': 'integer', 'format': 'int8', 'minimum': 126}", "126 127");
    lists("{'type': 'integer', 'minimum': 0.2, 'maximum': 0.8}", "");
    starts("{'type': 'integer'}", "0 -1 1 -2 2");
    starts("{'type': 'integer', 'maximum': -3}", "-3 -4 -5");
    starts("{'type': 'number'}", "0 0.1 0.2 -1 1 0.3");
    assert_eq!(schema("{'format': 'uint128'}").count(), Ok(Nat::from(u128::MAX) + 1));
}

#[test]
fn patterns_are_those_of_javascript() {
    let count = |pattern: &str, length: usize| {
        let text =
            serde_json::json!({"pattern": pattern, "minLength": length, "maxLength": length});
        text.to_string().parse::<Schema>().unwrap().count::<u64>().unwrap()
    };
    lists("{'pattern': '^[a&&b]$'}", "'&' 'a' 'b'");
    lists("{'pattern': '^(?<x>[+--]|[[])$'}", "'+' ',' '-' '['");
    lists(r"{'pattern': '^\\uD83E\\uDD80\\u{e9}\\cJ\\/a{x}$'}", r"'🦀é\n/a{x}'");
    lists("{'pattern': '^(a[]|b)??$'}", "'' 'b'");
    // There are 95 printable ASCII characters.
    assert_eq!(count("a", 2), 95 * 95 - 94 * 94);
    assert_eq!(count("^a|b$", 2), 95 + 95 - 1);
    assert_eq!(count("(^a$|^bc)", 3), 95);
    assert_eq!([count(r"^[\w-.]$", 1), count("^[^]$", 1), count("", 1)], [65, 95, 95]);
}

#[test]
fn arrays() {
    lists(
        "{'items': {'enum': [1, 2]}, 'minItems': 1, 'maxItems': 2}",
        "[1] [2] [1,1] [1,2] [2,1] [2,2]",
    );
    lists("{'items': {'enum': [1, 2]}, 'uniqueItems': true}", "[] [1] [2] [1,2] [2,1]");
    lists("{'items': {'enum': [1, 2]}, 'uniqueItems': true, 'x-set': true}", "[] [1] [2] [1,2]");
    lists("{'items': {'enum': [1, 2]}, 'uniqueItems': true, 'minItems': 3}", "");
    lists(
        "{'prefixItems': [{'const': 1}, {'type': 'boolean'}], 'items': false}",
        "[] [1] [1,false] [1,true]",
    );
    lists(
        "{'items': [{'const': 1}], 'additionalItems': {'const': 2}, 'minItems': 1, 'maxItems': 3}",
        "[1] [1,2] [1,2,2]",
    );
    lists("{'items': {'const': 1}, 'additionalItems': false, 'maxItems': 1}", "[] [1]");
}

#[test]
fn objects() {
    lists(
        "{'properties': {'b': {'const': 1}, 'a': {'type': 'boolean'}}, 'required': ['a']}",
        "{'a':false} {'a':true} {'b':1,'a':false} {'b':1,'a':true}",
    );
    lists("{'properties': {}, 'required': ['a'], 'additionalProperties': false}", "");
    lists(
        "{'properties': {'a': {'const': 1}}, 'maxProperties': 1, 'additionalProperties': {'$ref': '#/$defs/no'}, '$defs': {'no': false}}",
        "{} {'a':1}",
    );
    starts("{'properties': {}, 'required': ['a']}", "{'a':null} {'a':false}");
    lists(
        "{'properties': {'b': {'const': 1}}, 'required': ['b'], 'propertyNames': {'pattern': '^[abc]$'}, 'additionalProperties': {'const': 0}}",
        "{'b':1} {'b':1,'a':0} {'b':1,'c':0} {'b':1,'a':0,'c':0}",
    );
    lists(
        "{'propertyNames': {'enum': ['a', 7, 'b']}, 'additionalProperties': {'const': 0}, 'minProperties': 1, 'maxProperties': 1}",
        "{'a':0} {'b':0}",
    );
    lists("{'properties': {'long': {'const': 1}}, 'propertyNames': {'maxLength': 1}}", "{}");
    // Each `additionalProperties` knows only the `properties` beside it.
    lists(
        "{'allOf': [{'properties': {'a': {'const': 1}}, 'additionalProperties': false}, {'properties': {'b': {}}}]}",
        "{} {'a':1}",
    );
    starts(
        r"{'properties': {'': {'const': 1}}, 'required': [''], 'additionalProperties': {'const': 0}}",
        r"{'':1} {'':1,'\u0000':0}",
    );
}

#[test]
fn references() {
    lists(
        "{'$ref': '#/$defs/a~1b%20c~01', '$defs': {'a/b c~1': {'const': 1}, 'unused': {'not': {}}}}",
        "1",
    );
    lists(
        "{'$id': 'urn:x', '$ref': 'urn:x#/$defs/n/0', 'maximum': 1, '$defs': {'n': [{'type': 'integer', 'minimum': 0}]}}",
        "0 1",
    );
    starts("{'items': {'$ref': '#'}, 'maxItems': 1}", "[] [[]] [[[]]]");
    lists("{'properties': {'next': {'$ref': '#'}}, 'required': ['next']}", "");

    let api = json("{'openapi': '3.1.0', 'components': {'schemas': {
        'Pet': {'oneOf': [{'$ref': '#/components/schemas/Cat'}, {'$ref': '#/components/schemas/Dog'}], 'discriminator': {'propertyName': 'kind'}},
        'Base': {'type': 'object', 'properties': {'kind': {'type': 'string'}}, 'required': ['kind']},
        'Cat': {'allOf': [{'$ref': '#/components/schemas/Base'}, {'properties': {'kind': {'const': 'cat'}}}]},
        'Dog': {'allOf': [{'$ref': '#/components/schemas/Base'}, {'properties': {'kind': {'const': 'dog'}, 'good': {'const': true}}}]}}}}");
    let pets = Schema::at(&api, "#/components/schemas/Pet").unwrap();
    assert_eq!(first(&pets, 9), "{'kind':'cat'} {'kind':'dog'} {'kind':'dog','good':true}");
    assert!(api.parse::<Schema>().unwrap_err().to_string().contains("name one schema"));
}

#[test]
fn alternatives() {
    lists("{'anyOf': [{'const': 1}, {'type': 'null'}, {'enum': ['a']}]}", "null 1 'a'");
    lists(
        "{'type': 'integer', 'oneOf': [{'minimum': 2, 'maximum': 3}, {'minimum': 0, 'exclusiveMaximum': 2}]}",
        "2 3 0 1",
    );
    // In this crate an object with `properties` has no others, so no value is in both alternatives.
    lists(
        "{'anyOf': [{'properties': {'a': {'const': 1}}, 'required': ['a']}, {'properties': {'b': {'const': 1}}}]}",
        "{'a':1} {} {'b':1}",
    );
}
