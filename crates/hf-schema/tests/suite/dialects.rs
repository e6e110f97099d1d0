//! Tests the differences between dialects, and references among several documents.

use super::{first, json, lists, schema, separates, starts};
use hf_schema::{Dialect, Limits, Ranking, Schema, SchemaOptions};

const DRAFT_4: &str = "'$schema': 'http://json-schema.org/draft-04/schema#'";

fn in_dialect(name: &str, text: &str) -> String {
    first(
        &SchemaOptions::new().with_dialect(name.parse().unwrap()).read(&json(text), "#").unwrap(),
        9,
    )
}

#[test]
fn draft_4() {
    lists(
        &format!(
            "{{{DRAFT_4}, 'type': 'integer', 'exclusiveMinimum': true, 'minimum': 1, 'maximum': 3, 'exclusiveMaximum': false}}"
        ),
        "2 3",
    );
    lists(&format!("{{{DRAFT_4}, 'type': 'boolean', 'const': true}}"), "false true");
    separates(&schema(&format!("{{{DRAFT_4}, 'type': 'integer'}}")), "1", "1.0");
    lists(
        &format!(
            "{{{DRAFT_4}, 'allOf': [{{'$ref': '#one'}}], 'definitions': {{'a': {{'id': '#one', 'enum': [1]}}}}}}"
        ),
        "1",
    );
}

#[test]
fn a_dialect_overrides_the_document() {
    let beside = format!(
        "{{{DRAFT_4}, '$ref': '#/$defs/n', 'maximum': 1, '$defs': {{'n': {{'enum': [1, 2], 'if': true, 'then': {{'const': 2}}}}}}}}"
    );
    for (name, expected) in [
        ("draft4", "1 2"),
        ("draft6", "1 2"),
        ("draft7", "2"),
        ("2019-09", ""),
        ("2020-12", ""),
        ("openapi-3.0", "2"),
    ] {
        assert_eq!(in_dialect(name, &beside), expected, "{name}");
        assert_eq!(name.parse::<Dialect>().unwrap().to_string(), name);
    }
    assert!("7".parse::<Dialect>().unwrap_err().to_string().contains("draft7"));
}

#[test]
fn only_its_own_dialect_reads_nullable() {
    assert_eq!(
        in_dialect("openapi-3.0", "{'type': 'boolean', 'nullable': true}"),
        "null false true"
    );
    // As OpenAPI 3.0.3 says, `nullable` only widens the `type` beside it.
    assert_eq!(
        in_dialect("openapi-3.0", "{'type': 'integer', 'enum': [1], 'nullable': true}"),
        "1"
    );
    let api = json(
        "{'openapi': '3.0.3', 'a': {'type': 'boolean', 'nullable': true}, 'b': {'$ref': '#/a', 'const': true}}",
    );
    let detected = SchemaOptions::new().read(&api, "#/b").unwrap();
    assert_eq!(first(&detected, 9), "false true");
    assert!(detected.note().unwrap().contains("openapi-3.0"));
}

#[test]
fn an_integer_format_only_ends_the_order_of_an_extended_schema() {
    let read = |keywords: &str| {
        let text = json(&format!("{{'type': 'integer', {keywords}}}"));
        SchemaOptions::new().with_dialect("openapi-3.1".parse().unwrap()).read(&text, "#").unwrap()
    };
    for (keywords, start, count, last) in [
        ("'format': 'int8'", "0 -1 1", 256u64, "-128"),
        ("'format': 'int8', 'multipleOf': 3", "0 -3 3", 85, "126"),
        ("'format': 'int8', 'minimum': 1, 'maximum': 127", "1 2 3", 127, "127"),
        ("'format': 'int8', 'maximum': 5", "5 4 3", 134, "-128"),
        ("'format': 'int8', 'not': {'multipleOf': 3}", "-128 -127 -125", 171, "127"),
        ("'format': 'uint8'", "0 1 2", 256, "255"),
    ] {
        let integers = read(keywords);
        assert_eq!((first(&integers, 3).as_str(), integers.count()), (start, Ok(count)));
        assert_eq!(first(&integers, 999).rsplit(' ').next(), Some(last));
        assert_eq!(first(&integers.of_size(2), 9).split(' ').count(), 2, "{keywords}");
    }
    assert_eq!(read("'format': 'uint8', 'maximum': 9").of_size(0).count(), Ok(10u64));
    assert_eq!(first(&schema("{'format': 'int8'}").of_size(0), 2), "-128 -127");
}

#[test]
fn a_condition_cannot_bring_back_a_constant_that_its_format_leaves_out() {
    lists(
        "{'properties': {'a': {'enum': [1, 7, 1000], 'format': 'int8'}}, 'required': ['a'],
        'dependentSchemas': {'a': {'properties': {'a': {'type': 'number', 'minimum': 5}}}}}",
        "{'a':7}",
    );
}

#[test]
fn an_empty_size_has_advice() {
    let advice = |text, size| schema(text).of_size(size).nearest_sizes(&Limits::DEFAULT).unwrap();
    // Each boolean in a list adds 2 to the size.
    let lists = "{'items': {'type': 'boolean'}, 'minItems': 2, 'maxItems': 3}";
    assert_eq!(advice(lists, 1), "no document has the size 1, and the least size is 4");
    assert_eq!(advice(lists, 5), "no document has the size 5; try 4 or 6");
    assert_eq!(advice(lists, 50), "no document has the size 50; try 6");
}

#[test]
fn a_reference_is_not_misled_by_a_similar_id() {
    for text in [
        "{'x-doc': {'$id': 'urn:a', 'const': 1}, '$defs': {'a': {'$id': 'urn:a', 'const': 2}}, '$ref': 'urn:a'}",
        "{'$id': 'http://e.test/r', '$defs': {'x': {'$id': 'a%2Fb', 'const': 1}, 'y': {'$id': 'a/b', 'const': 2}}, '$ref': 'a/b'}",
        "{'$schema': 'http://json-schema.org/draft-07/schema#', 'allOf': [{'$ref': '#a'}],
        'definitions': {'b': {'$id': '#a', '$ref': '#/definitions/c'}, 'c': {'const': 1}, 'a': {'$id': '#a', 'const': 2}}}",
    ] {
        lists(text, "2");
    }
    let api = json("{'paths': {'/pets': {'const': 1}}}");
    let refusal = |reference| Schema::at(&api, reference).unwrap_err().to_string();
    assert!(refusal("#/paths//pets").contains("write / as ~1"));
    assert!(refusal("Pet").contains("has to start with #"));
}

#[test]
fn an_inner_id_starts_a_resource() {
    lists(
        "{'$id': 'https://x.test/a/root.json', 'prefixItems': [{'$ref': 'b/inner.json'}, {'$ref': '/a/b/inner.json#two'}], 'minItems': 2, 'maxItems': 2,
        '$defs': {'n': {'const': 0}, 'enum': {'$id': 'b/inner.json', '$ref': '#/$defs/n', '$defs': {'n': {'const': 1}, 'm': {'$anchor': 'two', 'const': 2}}}}}",
        "[1,2]",
    );
}

#[test]
fn a_reference_that_repeats_a_relative_id_is_resolved_against_it() {
    // Within `a/b.json`, the reference `a/b.json` names `a/a/b.json`.
    let outer = |inner: &str| {
        format!(
            "{{'$id': 'a/b.json', '$ref': 'a/b.json#/$defs/n', '$defs': {{'n': {{'const': 1}}{inner}}}}}"
        )
    };
    let nested = outer(", 'x': {'$id': 'a/b.json', '$defs': {'n': {'const': 2}}}");
    lists(&nested, "2");
    lists(&outer(""), "1");
    assert_eq!(first(&Schema::at(&json(&nested), "a/b.json#/$defs/n").unwrap(), 9), "1");
}

#[test]
fn a_reference_to_a_relative_id_of_its_own_keeps_a_schema_basic() {
    // An extended schema would start at 0.
    let text = "{'$id': 'a/b.json', '$ref': 'a/b.json#/$defs/n',
        '$defs': {'n': {'type': 'integer', 'format': 'int32'}}}";
    starts(text, "-2147483648");
}

#[test]
fn other_documents_are_found_by_their_uri_or_their_id() {
    let options = SchemaOptions::new()
        .with_ref("../shared/a b.json", &json("{'$defs': {'n': {'$ref': 'c.json'}}}"))
        .with_ref("../shared/c.json", &json("{'$id': 'urn:c', 'enum': [1, 2]}"));
    let read = |text: &str| options.read(&json(text), "#");
    for main in [
        "{'$ref': '../shared/a%20b.json#/$defs/n'}",
        "{'$ref': 'urn:c'}",
        "{'$id': 'https://x.test/v1/main', '$ref': '/shared/c.json'}",
    ] {
        assert_eq!(first(&read(main).unwrap(), 9), "1 2", "{main}");
    }
    let missing = read("{'$id': 'https://x.test/v1/main', 'items': {'$ref': 'd.json#/a'}}")
        .unwrap_err()
        .to_string();
    assert!(
        missing.starts_with("at /items/$ref: ") && missing.ends_with("(https://x.test/v1/d.json)"),
        "{missing}"
    );
    assert_ne!(read("true").unwrap(), schema("true"));

    let wrong = |text: &str| {
        SchemaOptions::new()
            .with_ref("d.json", &json(text))
            .read(&json("{'$ref': 'd.json'}"), "#")
            .unwrap_err()
            .to_string()
    };
    assert!(wrong("{'type': 'int'}").starts_with("at d.json#/type: "));
    assert!(wrong("{").starts_with("at d.json#: the document cannot be read"));
}
