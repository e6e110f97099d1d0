//! Tests that an invalid or unsupported schema gives an error with the right JSON pointer and
//! cause.

use super::json;
use hf_schema::{Error, Schema};

#[test]
fn each_has_its_pointer_and_its_cause() {
    let cases = [
        (
            "{'properties': {'a/b': {'unevaluatedProperties': {}}}}",
            "/properties/a~1b/unevaluatedProperties",
            "leave it out",
        ),
        ("{'items': {'$dynamicRef': '#a'}}", "/items/$dynamicRef", "use `$ref`"),
        ("{'contains': {}, 'minContains': 2}", "/contains", "`minContains`"),
        ("{'minItems': 1e21, 'maxItems': 1e20}", "/minItems", "this long"),
        ("{'$schema': 'http://json-schema.org/draft-02/schema#'}", "/$schema", "before 4"),
        (
            "{'enum': [[1, 2], [2, 1]], 'anyOf': [{'x-set': true}]}",
            "",
            "`x-set` cannot be combined",
        ),
        ("{'enum': [[[1, 2]]], 'items': {'x-set': true}}", "", "`x-set` cannot be combined"),
        ("{'items': {'enum': ['x'], 'pattern': 'a.{40}b'}}", "/items", "too large"),
        ("{'type': 'int'}", "/type", "a type is"),
        ("{'minLength': 1.5}", "/minLength", "whole number"),
        ("{'multipleOf': 0}", "/multipleOf", "above 0"),
        ("{'exclusiveMinimum': true}", "/exclusiveMinimum", "draft4"),
        ("{'const': [1e5000]}", "/const", "4,096 digits"),
        ("{'properties': {'a': {'required': true}}}", "/properties/a/required", "array of names"),
        ("{'properties': {'a': 'string'}}", "/properties/a", "a schema is"),
        ("{'items': {'type': 'null', 'type': 'null'}}", "/items", "repeated; keep one (\"type\")"),
        ("{'$ref': '#'}", "", "leads back"),
        ("{'anyOf': [{'type': 'null'}, {'$ref': '#'}]}", "", "leads back"),
        ("{'$ref': 'pet.json'}", "/$ref", "nothing is fetched"),
        ("{'$ref': '#/$defs/Pet'}", "/$ref", "nothing at this reference (#/$defs/Pet)"),
        (
            "{'$schema': 'https://json-schema.org/draft/2019-09/schema', 'prefixItems': [{}]}",
            "/prefixItems",
            "older draft",
        ),
        ("{'x-set': true, 'enum': [[1, 2], [2, 1]]}", "", "`x-set` cannot be combined"),
        ("{'pattern': '[b-a]'}", "/pattern", "cannot be read"),
        ("{'pattern': '^((?=a).)+$'}", "/pattern", "cannot be repeated"),
        (
            "{'items': {'$ref': '#'}, 'uniqueItems': true, 'minItems': 1}",
            "",
            "within its own items",
        ),
        ("{'type': 'array', 'not': {'uniqueItems': true}}", "", "fail `uniqueItems`"),
        ("{'uniqueItems': true, 'contains': {'const': 1}}", "", "distinct items"),
        (
            "{'maxProperties': 2, 'not': {'additionalProperties': {'type': 'null'}}}",
            "",
            "only some values",
        ),
        ("{'$ref': '#a'}", "/$ref", "no such anchor"),
    ];
    for (text, pointer, cause) in cases {
        let Err(Error::Invalid(why)) = json(text).parse::<Schema>() else {
            panic!("{text} is not invalid")
        };
        assert!(why.pointer() == Some(pointer) && why.to_string().contains(cause), "{text}: {why}");
    }
}

#[test]
fn similar_causes_are_told_apart() {
    for (text, cause) in [
        ("{'prefixItems': [{}], 'uniqueItems': true}", "`uniqueItems` on a tuple"),
        ("{'prefixItems': [{}], 'x-set': true}", "`x-set` on a tuple"),
        ("{'prefixItems': [{}], 'items': [{}]}", "an array as `items`; keep one"),
        ("{'unevaluatedItems': false}", "`unevaluatedItems` is not"),
        ("{'pattern': '(?<=a)'}", "a look-behind"),
        ("{'pattern': '[a'}", "[ that is not closed"),
        (r"{'pattern': '[a\\'}", "middle of an escape"),
        ("{'$ref': '#/%'}", "write it as %25"),
        ("{'$ref': '#/%ff'}", "not UTF-8"),
    ] {
        let error = json(text).parse::<Schema>().unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn text_that_is_no_json_is_named() {
    let cases = [
        ("", "the JSON ends too early (at byte 0)"),
        ("{\"type\": \"null\",}", "JSON has no comma before a closing bracket (at byte 16)"),
        ("{'type': 1}", "JSON allows only straight double quotes (at byte 1)"),
        ("// why\n{}", "JSON has no comments (at byte 0)"),
        (
            "{\"pattern\": \"\\d\"}",
            "JSON has no such escape; write a backslash as \\\\ (at byte 14)",
        ),
        ("{\"const\": \"\\ud83e\"}", "half a surrogate pair is not a character (at byte 11)"),
        ("{} {}", "there is more after the JSON value; give one at a time (at byte 3)"),
        (
            "# pets\ntype: object\n",
            "this looks like YAML; convert it to JSON, as with `yq -o json` (at byte 0)",
        ),
    ];
    for (text, message) in cases {
        assert_eq!(text.parse::<Schema>().unwrap_err().to_string(), message);
    }
}

#[test]
fn a_pointer_that_stops_short_of_a_schema_is_refused() {
    let api = json("{'$defs': {'Pet': {'title': 'Any', 'default': {}, 'x-order': {}}}}");
    for (reference, within) in [("#", "#/$defs/Pet)"), ("#/$defs", "#/$defs/Pet)")] {
        let error = Schema::at(&api, reference).unwrap_err().to_string();
        assert!(error.contains("no keyword that constrains") && error.ends_with(within), "{error}");
    }
    assert!(Schema::at(&api, "#/$defs/Pet").is_ok());
}

#[test]
fn an_object_that_holds_a_schema_is_refused_however_it_is_reached() {
    let api = json(
        "{'openapi': '3.1.0',
        'paths': {'/pets': {
            'post': {'requestBody': {'$ref': '#/components/requestBodies/Pet'}},
            'put': {'requestBody': {'$ref': '#/paths/~1pets/post/requestBody', 'description': 'a'}},
            'patch': {'requestBody': {'allOf': [{}, {'$ref': '#/components/requestBodies/Pet'}]}},
            'get': {'parameters': [{'$ref': '#/components/parameters/Id'}]}}},
        'components': {
            'schemas': {'Any': {'title': 'any'}, 'Alias': {'$ref': '#/components/schemas/Any'}},
            'requestBodies': {'Pet': {'content': {'application/json': {'schema': {'const': 1}}}}},
            'parameters': {'Id': {'name': 'id', 'required': true, 'schema': {'const': 2}}}}}",
    );
    let body = "#/components/requestBodies/Pet/content/application~1json/schema";
    for (reference, inner) in [
        ("#/components/requestBodies/Pet", body),
        ("#/paths/~1pets/post/requestBody", body),
        ("#/paths/~1pets/put/requestBody", body),
        ("#/paths/~1pets/patch/requestBody", body),
        ("#/paths/~1pets/get/parameters/0", "#/components/parameters/Id/schema"),
        ("#/components", "#/components/schemas/Any"),
        ("#/components/schemas", "#/components/schemas/Any"),
    ] {
        let error = Schema::at(&api, reference).unwrap_err().to_string();
        assert!(error.ends_with(&format!("(it holds {inner})")), "{reference}: {error}");
        assert!(Schema::at(&api, inner).is_ok());
    }
    assert!(Schema::at(&api, "#/components/schemas/Alias").is_ok());
    for annotated in [
        "{'$ref': '#/$defs/Any', '$defs': {'Any': {'externalDocs': {'url': 'u'}}}}",
        "{'allOf': [{'xml': {'name': 'u'}}]}",
    ] {
        assert!(Schema::at(&json(annotated), "#").is_ok(), "{annotated}");
    }
}

#[test]
fn a_class_that_was_written_for_another_engine_has_a_note() {
    let note =
        |pattern: &str| super::schema(&format!("{{'items': {{'pattern': '{pattern}'}}}}")).note();
    for (pattern, syntax) in [
        ("^[[:digit:]]$", "[:digit:], so [[:digit:] is"),
        (r"\\[[^_[:^space:]]+", "[:^space:]"),
        ("[a][:alpha:]", "[:alpha:]"),
        ("[a-z&&[^aeiou]]", "&&"),
        ("[a-c&&b-d]", "&&"),
    ] {
        let note = note(pattern).expect(pattern);
        assert!(note.starts_with("at /items/pattern: ") && note.contains(syntax), "{note}");
    }
    for pattern in [r"\\[:digit:]", "[:abc:]", "[&&]", "[[:]digit:]"] {
        assert_eq!(note(pattern), None, "{pattern}");
    }
}
