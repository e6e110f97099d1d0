//! Tests that an invalid or unsupported schema gives an error with the right JSON pointer and
//! cause.

use super::json;
use hf_schema::{Error, Schema};

#[test]
fn each_has_its_pointer_and_its_cause() {
    let cases = [
        ("{'properties': {'a/b': {'not': {}}}}", "/properties/a~1b/not", "`not`"),
        ("{'items': {'if': {}}}", "/items/if", "oneOf"),
        ("{'type': 'number', 'minimum': 0}", "", "add `multipleOf`"),
        ("{'items': {'type': 'string', 'format': 'email'}}", "/items/format", "add a `pattern`"),
        ("{'type': 'string', 'format': 'int64'}", "/format", "add a `pattern`"),
        ("{'type': ['integer', 'string'], 'format': 'int64'}", "/format", "add a `pattern`"),
        ("{'minItems': 1e21, 'maxItems': 1e20}", "/minItems", "this long"),
        ("{'$schema': 'http://json-schema.org/draft-02/schema#'}", "/$schema", "before 6"),
        (
            "{'enum': [[1, 2], [2, 1]], 'anyOf': [{'x-set': true}]}",
            "/anyOf/0",
            "`x-set` cannot be combined",
        ),
        ("{'enum': [[[1, 1]]], 'items': {'x-set': true}}", "/items", "`x-set` cannot be combined"),
        ("{'items': {'enum': ['x'], 'pattern': 'a.{40}b'}}", "/items", "leave the pattern out"),
        ("{'type': 'int'}", "/type", "a type is"),
        ("{'minLength': 1.5}", "/minLength", "whole number"),
        ("{'maxLength': 2147483647}", "", "lower `maxLength`"),
        ("{'multipleOf': 0}", "/multipleOf", "above 0"),
        ("{'exclusiveMinimum': true}", "/exclusiveMinimum", "draft 4"),
        ("{'const': [1e5000]}", "/const", "4,096 digits"),
        ("{'properties': {'a': {'required': true}}}", "/properties/a/required", "array of names"),
        ("{'properties': {'a': 'string'}}", "/properties/a", "a schema is"),
        ("{'items': {'type': 'null', 'type': 'null'}}", "/items", "repeated; keep one (\"type\")"),
        ("{'$ref': '#'}", "", "leads back"),
        ("{'anyOf': [{'type': 'null'}, {'$ref': '#'}]}", "", "leads back"),
        ("{'$ref': 'pet.json'}", "/$ref", "nothing is fetched"),
        ("{'$ref': '#/$defs/Pet'}", "/$ref", "nothing at this reference (#/$defs/Pet)"),
        (
            "{'$schema': 'http://json-schema.org/draft-07/schema#', 'items': {'$ref': '#', 'maxItems': 1}}",
            "/items",
            "`allOf`",
        ),
        (
            "{'$schema': 'https://json-schema.org/draft/2019-09/schema', 'prefixItems': [{}]}",
            "/prefixItems",
            "older draft",
        ),
        (
            "{'items': {'$schema': 'http://json-schema.org/draft-04/schema#'}}",
            "/items/$schema",
            "differs from",
        ),
        ("{'x-set': true, 'enum': [[1, 2], [2, 1]]}", "", "`x-set` cannot be combined"),
        ("{'items': {'pattern': '^[a-z]+$', 'maxLength': 65535}}", "/items", "lower `maxLength`"),
        ("{'items': {'type': 'boolean'}, 'maxItems': 2147483647}", "", "lower a `maxItems`"),
        ("{'pattern': '(?=a)'}", "/pattern", "look-ahead"),
        ("{'pattern': 'a^b'}", "/pattern", "anchor"),
        ("{'pattern': '[b-a]'}", "/pattern", "cannot be read"),
        ("{'allOf': [{'pattern': 'a'}, {'pattern': 'b'}]}", "/allOf/1/pattern", "only one"),
        ("{'enum': ['é'], 'pattern': '.'}", "", "cannot tell"),
        ("{'items': {'type': 'string'}, 'uniqueItems': true}", "", "finitely many"),
        ("{'items': {'format': 'int64'}, 'uniqueItems': true}", "", "fewer than 2^32"),
        ("{'items': {'$ref': '#'}, 'uniqueItems': true}", "", "within its own items"),
        ("{'properties': {'a': {}, 'b': {}}, 'minProperties': 1}", "", "optional"),
        (
            "{'anyOf': [{'type': 'null'}, {'type': 'integer'}, {'type': 'number'}]}",
            "/anyOf",
            "those at 1 and 2",
        ),
        // These overlap for a validator. It lets the second object have the property `a`, and in
        // the next case it lets any string satisfy `minimum`.
        (
            "{'oneOf': [{'properties': {'a': {}}, 'required': ['a']}, {'properties': {'b': {}}}]}",
            "/oneOf",
            "those at 0 and 1",
        ),
        ("{'oneOf': [{'type': 'string'}, {'minimum': 0, 'multipleOf': 1}]}", "/oneOf", "share"),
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
fn a_tag_that_is_not_required_is_named() {
    let pet = |tag| format!("{{'type': 'object', 'properties': {{'kind': {{'const': '{tag}'}}}}}}");
    let pets = json(&format!("{{'oneOf': [{}, {}]}}", pet("cat"), pet("dog")));
    let error = pets.parse::<Schema>().unwrap_err().to_string();
    assert!(error.ends_with(r#"`required` in both ("kind", in those at 0 and 1)"#), "{error}");
}

#[test]
fn old_openapi_ignores_what_is_beside_a_reference() {
    let api = |version| {
        json(&format!(
            "{{'openapi': '{version}', 'a': {{}}, 'b': {{'$ref': '#/a', 'type': 'null'}}}}"
        ))
    };
    assert!(Schema::at(&api("3.0.3"), "#/b").unwrap_err().to_string().contains("`allOf`"));
    assert!(Schema::at(&api("3.1.0"), "#/b").is_ok());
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
