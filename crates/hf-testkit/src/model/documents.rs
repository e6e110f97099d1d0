//! The naive model of which documents a JSON Schema lists: a direct validator, and the exceptions
//! that docs/schemas.md gives, checked by trying every alternative.
//!
//! It knows the keywords of draft 2020-12 that `random_schemas` writes. A `$ref` is always to the
//! root, a pattern is one of `PATTERNS`, and numbers are floats.

use serde_json::{Map, Value, json};

type Matcher = fn(&str) -> bool;

/// The patterns that the model knows, each with its meaning.
pub const PATTERNS: [(&str, Matcher); 6] = [
    ("a", |text| text.contains('a')),
    ("^a", |text| text.starts_with('a')),
    ("b$", |text| text.ends_with('b')),
    ("^[ab]*$", |text| text.chars().all(|it| "ab".contains(it))),
    ("^(a|bb|c)$", |text| ["a", "bb", "c"].contains(&text)),
    ("^(?!a$)", |text| text != "a"),
];

/// The keywords that imply each type, if no subschema has a `type`.
const IMPLYING: [(&str, &str); 4] = [
    ("number", "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf"),
    ("string", "minLength maxLength pattern"),
    ("array", "minItems maxItems uniqueItems items prefixItems contains"),
    (
        "object",
        "minProperties maxProperties required properties additionalProperties patternProperties \
        propertyNames dependentRequired dependentSchemas",
    ),
];

fn matches(pattern: &str, text: &str) -> bool {
    PATTERNS.iter().find(|(known, _)| *known == pattern).unwrap().1(text)
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], |all| all)
}

fn members(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flat_map(Map::iter)
}

fn has_type(document: &Value, name: &str) -> bool {
    match document {
        Value::Null => name == "null",
        Value::Bool(_) => name == "boolean",
        Value::Number(it) => {
            name == "number" || name == "integer" && it.as_f64().unwrap().fract() == 0.0
        }
        Value::String(_) => name == "string",
        Value::Array(_) => name == "array",
        Value::Object(_) => name == "object",
    }
}

fn item(schema: &Value, index: usize) -> Option<&Value> {
    schema["prefixItems"].get(index).or(schema.get("items"))
}

fn member<'a>(schema: &'a Value, name: &str) -> Vec<&'a Value> {
    let patterned =
        members(&schema["patternProperties"]).filter(|(pattern, _)| matches(pattern, name));
    let all =
        Vec::from_iter(schema["properties"].get(name).into_iter().chain(patterned.map(|it| it.1)));
    if all.is_empty() { schema.get("additionalProperties").into_iter().collect() } else { all }
}

/// A schema, as its root.
#[derive(Debug)]
pub struct NaiveSchema(pub Value);

impl NaiveSchema {
    /// Returns whether a validator accepts `document`. Its whole numbers must be integers.
    #[must_use]
    pub fn is_valid(&self, document: &Value) -> bool {
        self.satisfies(&self.0, document)
    }

    /// Returns whether `document` has a rank. Its strings must be printable ASCII.
    #[must_use]
    pub fn is_listed(&self, document: &Value) -> bool {
        self.lists(&[&self.0], &[], document)
    }

    fn satisfies(&self, schema: &Value, document: &Value) -> bool {
        *schema != false
            && members(schema).all(|(keyword, value)| self.meets(schema, keyword, value, document))
    }

    #[expect(clippy::cast_precision_loss, reason = "the lengths are small")]
    fn meets(&self, schema: &Value, keyword: &str, value: &Value, document: &Value) -> bool {
        let valid = |schema: &Value| self.satisfies(schema, document);
        let (bound, has) = (value.as_f64().unwrap_or(0.0), |name: &Value| {
            document.get(name.as_str().unwrap()).is_some()
        });
        let number = document.as_f64();
        let length = |of: &str| match document {
            Value::String(text) if of == "Length" => Some(text.chars().count() as f64),
            Value::Array(items) if of == "Items" => Some(items.len() as f64),
            Value::Object(all) if of == "Properties" => Some(all.len() as f64),
            _ => None,
        };
        let items = list(document);
        match keyword {
            "$ref" => valid(&self.0),
            "allOf" => list(value).iter().all(valid),
            "anyOf" => list(value).iter().any(valid),
            "oneOf" => list(value).iter().filter(|it| valid(it)).count() == 1,
            "not" => !valid(value),
            "if" => valid(&schema[if valid(value) { "then" } else { "else" }]),
            "type" => value
                .as_array()
                .map_or(std::slice::from_ref(value), |it| it)
                .iter()
                .any(|it| has_type(document, it.as_str().unwrap())),
            "const" => value == document,
            "enum" => list(value).contains(document),
            "minimum" => number.is_none_or(|it| it >= bound),
            "maximum" => number.is_none_or(|it| it <= bound),
            "exclusiveMinimum" => number.is_none_or(|it| it > bound),
            "exclusiveMaximum" => number.is_none_or(|it| it < bound),
            "multipleOf" => number.is_none_or(|it| it % bound == 0.0),
            "pattern" => document.as_str().is_none_or(|it| matches(value.as_str().unwrap(), it)),
            "uniqueItems" => (0..items.len()).all(|at| !items[..at].contains(&items[at])),
            "contains" => !document.is_array() || items.iter().any(|it| self.satisfies(value, it)),
            "items" | "prefixItems" => (0..)
                .zip(items)
                .all(|(at, it)| item(schema, at).is_none_or(|of| self.satisfies(of, it))),
            "required" => !document.is_object() || list(value).iter().all(has),
            "propertyNames" => {
                members(document).all(|(name, _)| self.satisfies(value, &json!(name)))
            }
            "properties" | "patternProperties" | "additionalProperties" => members(document)
                .all(|(name, it)| member(schema, name).iter().all(|of| self.satisfies(of, it))),
            "dependentRequired" => members(value)
                .all(|(name, all)| document.get(name).is_none() || list(all).iter().all(has)),
            "dependentSchemas" => {
                members(value).all(|(name, of)| document.get(name).is_none() || valid(of))
            }
            _ => match keyword.split_at_checked(3) {
                Some(("min", of)) => length(of).is_none_or(|it| it >= bound),
                Some(("max", of)) => length(of).is_none_or(|it| it <= bound),
                _ => true,
            },
        }
    }

    /// Returns whether some choice of the alternatives in `open` lists `document`, where the
    /// subschemas `applied` are already known to apply.
    fn lists<'a>(&'a self, open: &[&'a Value], applied: &[&'a Value], document: &Value) -> bool {
        let Some((&schema, open)) = open.split_first() else {
            return self.lists_with(applied, document);
        };
        let (mut open, applied) = (open.to_vec(), [applied, &[schema]].concat());
        let valid = |schema: &&Value| self.satisfies(schema, document);
        open.extend(schema.get("$ref").map(|_| &self.0));
        open.extend(list(&schema["allOf"]).iter().chain(list(&schema["oneOf"]).iter().find(valid)));
        let present =
            members(&schema["dependentSchemas"]).filter(|(name, _)| document.get(name).is_some());
        open.extend(present.map(|(_, dependent)| dependent));
        match schema.get("if").filter(|_| schema.get("then").or(schema.get("else")).is_some()) {
            Some(test) if valid(&test) => open.extend([test, &schema["then"]]),
            Some(_) => open.push(&schema["else"]),
            None => {}
        }
        let with = |taken: Option<&'a Value>| {
            self.lists(&[&open, taken.as_slice()].concat(), &applied, document)
        };
        valid(&schema)
            && schema
                .get("anyOf")
                .map_or_else(|| with(None), |all| list(all).iter().map(Some).any(with))
    }

    /// Checks the exceptions for a valid document, to which just these subschemas apply.
    fn lists_with(&self, applied: &[&Value], document: &Value) -> bool {
        let has = |keywords: &str| {
            keywords.split(' ').any(|keyword| applied.iter().any(|it| it.get(keyword).is_some()))
        };
        let implied = Vec::from_iter(IMPLYING.iter().filter(|(_, keywords)| has(keywords)));
        let is_typed = has("type")
            || implied.is_empty()
            || implied.iter().any(|(name, _)| has_type(document, name));
        let names = |schema: &&Value, name: &String| {
            let needed =
                members(&schema["dependentRequired"]).filter(|it| document.get(it.0).is_some());
            ["properties", "dependentRequired", "dependentSchemas"]
                .iter()
                .any(|it| schema[it].get(name).is_some())
                || needed
                    .map(|it| it.1)
                    .chain([&schema["required"]])
                    .any(|all| list(all).contains(&json!(name)))
        };
        let is_closed = has("properties") && !has("additionalProperties patternProperties");
        let lists_member = |(name, value): (&String, &Value)| {
            (!is_closed || applied.iter().any(|it| names(it, name)))
                && self.lists(
                    &Vec::from_iter(applied.iter().flat_map(|it| member(it, name))),
                    &[],
                    value,
                )
        };
        let lists_item = |(at, value)| {
            self.lists(&Vec::from_iter(applied.iter().filter_map(|it| item(it, at))), &[], value)
        };
        has("enum const")
            || is_typed
                && members(document).all(lists_member)
                && (0..).zip(list(document)).all(lists_item)
    }
}
