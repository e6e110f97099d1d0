//! Fuzzes the reader of JSON Schema. Its JSON parser must agree with `serde_json`, apart from a few
//! stricter rules. For each accepted schema, unranking a number must give a JSON document that
//! ranks back to the same number.
#![no_main]

use hf_bits::{Error, Fault, Limit, Limits, Nat, Ranking};
use hf_schema::Schema;

/// Fragments of schemas, separated by whitespace. Each input byte from 128 up stands for one of
/// them, so that the fuzzer finds valid schemas quickly.
const WORDS: &str = r##""type": "enum": "const": "$ref":"#" "$ref":"#/items" "allOf":[ "oneOf":[ "anyOf":[ "minimum":
    "exclusiveMaximum": "multipleOf": "format":"int8" "minLength": "maxLength": "pattern":" "items": "prefixItems":[
    "minItems": "maxItems": "uniqueItems":true "x-set":true "properties":{"a": "required":["a"] "additionalProperties":
    "propertyNames": "minProperties": "maxProperties": "null" "boolean" "integer" "number" "string" "array" "object"
    "not": "if": "then": "else": "contains": "dependentRequired":{"a":["b"]} "dependentSchemas":{"a": "b":
    "patternProperties":{"^a": "format":"date" "format":"uri" (?= (?! "x-max-digits": "$anchor":"a" "$ref":"#a" "$id":"b"
    "$schema":"draft-04" true false null {} }] }, {"type":"boolean"}"##;

const LIMITS: Limits =
    Limits::DEFAULT.with(Limit::Nodes, 2000).with(Limit::Table, 100_000).with(Limit::Depth, 100);

fn check(schema: &Schema) {
    for rank in [0u64, 1, 2, 3, 10, 99, 12_345].map(Nat::from) {
        match schema.with_limits(LIMITS).unrank(&rank) {
            Ok(document) => {
                serde_json::from_str::<serde::de::IgnoredAny>(&document).unwrap();
                assert_eq!(schema.rank(&document), Ok(rank), "{document}");
            }
            Err(Error::OutOfRange) => assert!(schema.count::<Nat>().unwrap() <= rank),
            Err(error) => assert!(matches!(error, Error::OverLimit(_)), "{error}"),
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let words = Vec::from_iter(WORDS.split_whitespace());
    let word = |&byte: &u8| match byte.checked_sub(128) {
        Some(place) => words[usize::from(place) % words.len()].into(),
        None => String::from(char::from(byte)),
    };
    let text = format!("{{{}}}", String::from_iter(bytes.iter().map(word)));
    // Skip any text with a long number, because it can give a count of millions of bits, which is
    // correct but slow.
    if text
        .as_bytes()
        .windows(3)
        .any(|it| it[0].is_ascii_digit() && it[1..].iter().all(u8::is_ascii_alphanumeric))
    {
        return;
    }
    match (text.parse::<Schema>(), serde_json::from_str::<serde::de::IgnoredAny>(&text)) {
        (Ok(schema), theirs) => {
            theirs.unwrap();
            check(&schema);
            check(&schema.by_size());
        }
        // Our parser may refuse JSON that `serde_json` accepts, but only for these reasons.
        (Err(Error::Invalid(why)), Ok(_)) if let Fault::Syntax(reason) = why.fault() => {
            assert!(
                ["surrogate", "too deep", "exponent"].iter().any(|it| reason.contains(it)),
                "{why}"
            );
        }
        _ => {}
    }
});
