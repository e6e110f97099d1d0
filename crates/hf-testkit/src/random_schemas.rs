//! Generates random JSON Schemas, and the small documents to try against them.

use crate::model::documents::PATTERNS;
use crate::random::Random;
use serde_json::{Value, json};

const NAMES: [&str; 4] = ["a", "b", "c", "bb"];
const TYPES: [&str; 10] = [
    "null", "boolean", "integer", "integer", "number", "string", "array", "array", "object",
    "object",
];

/// Returns some scalars, and small arrays and objects of them.
#[must_use]
pub fn small_documents() -> Vec<Value> {
    let scalars =
        json!([0, 1, "a", true, null, 0.5, "b", false, -1, 1.5, 2, 3, "", "bb", "ab", 0.25]);
    let scalars = scalars.as_array().unwrap();
    let mut all = [&scalars[..], &[json!([]), json!({})]].concat();
    for one in all.clone() {
        all.extend([json!([one]), json!({"a": one}), json!({"b": one})]);
    }
    for (a, b) in scalars[..6].iter().flat_map(|a| scalars[..6].iter().map(move |b| (a, b))) {
        all.extend([
            json!([a, b]),
            json!([a, b, 1]),
            json!({"a": a, "b": b}),
            json!({"a": 0, "c": a, "bb": b}),
        ]);
        all.extend([json!({"a": {"a": a, "b": b}}), json!([{"a": a}, [b]])]);
    }
    all
}

/// Returns every object whose properties are among four names, and have the values 0, 1 and "a".
#[must_use]
pub fn small_objects() -> Vec<Value> {
    let object = |code: usize| {
        let member = |(at, name): (usize, &&str)| {
            Some((name.to_string(), json!([0, 1, "a"]).get(code >> (2 * at) & 3)?.clone()))
        };
        Value::Object(NAMES.iter().enumerate().filter_map(member).collect())
    };
    (0..256).map(object).collect()
}

/// A generator of schemas for draft 2020-12.
#[derive(Debug)]
pub struct RandomSchemas<'a> {
    random: &'a mut Random,
    constants: Vec<Value>,
}

impl<'a> RandomSchemas<'a> {
    /// Draws from `random`.
    pub fn new(random: &'a mut Random) -> Self {
        Self { random, constants: small_documents()[..40].into() }
    }

    fn pick<T: Clone>(&mut self, all: &[T]) -> T {
        all[self.random.below(all.len())].clone()
    }

    /// Returns a schema of any keywords.
    pub fn any(&mut self) -> Value {
        let name = self.pick(&TYPES);
        self.schema(name, 2, false)
    }

    /// Returns a schema of nested conditions, whose documents are among `small_objects`.
    pub fn conditions(&mut self) -> Value {
        let values = json!({"enum": [0, 1, "a"]});
        let mut schema = json!({"type": "object", "allOf": self.several(4, |it| it.condition(2))});
        if self.random.below(2) == 0 {
            (schema["propertyNames"], schema["additionalProperties"]) =
                (json!({"enum": NAMES}), values);
        } else {
            schema["properties"] = NAMES.iter().map(|name| (*name, values.clone())).collect();
            // `patternProperties` would open the object.
            if schema.to_string().contains("patternProperties") {
                schema["additionalProperties"] = json!(false);
            }
        }
        schema
    }

    fn several(&mut self, most: usize, mut one: impl FnMut(&mut Self) -> Value) -> Value {
        (0..=self.random.below(most)).map(|_| one(self)).collect()
    }

    fn condition(&mut self, depth: usize) -> Value {
        let name = self.pick(&NAMES);
        let value = self.pick(&[
            json!({"const": 0}),
            json!({"type": "integer"}),
            json!({"not": {"const": 1}}),
            json!(false),
        ]);
        let mut schema = match self.random.below(if depth == 0 { 9 } else { 24 }) {
            0..3 => json!({"required": [name]}),
            3..6 => json!({"properties": {name: value}}),
            6 | 7 => json!({"properties": {name: value}, "required": [name]}),
            8 => json!({self.pick(&["minProperties", "maxProperties"]): self.random.below(4)}),
            9 => json!({"dependentRequired": {name: [self.pick(&NAMES)]}}),
            10 => json!({"dependentSchemas": {name: self.condition(depth - 1)}}),
            11 => json!({"patternProperties": {self.pick(&PATTERNS).0: value}}),
            _ => json!({}),
        };
        if schema == json!({}) {
            self.combine(&mut schema, |it| it.condition(depth - 1));
        }
        schema
    }

    /// Adds a keyword that applies other subschemas to the same value.
    fn combine(&mut self, schema: &mut Value, mut inner: impl FnMut(&mut Self) -> Value) {
        match self.pick(&["oneOf", "oneOf", "anyOf", "anyOf", "allOf", "not", "if", "if"]) {
            "not" => schema["not"] = inner(self),
            "if" => {
                for keyword in
                    self.pick(&[&["if", "then"][..], &["if", "else"], &["if", "then", "else"]])
                {
                    schema[keyword] = inner(self);
                }
            }
            keyword => {
                let most = self.pick(&[3, 3, 3, 7]);
                schema[keyword] = self.several(most, inner);
            }
        }
    }

    fn inner(&mut self, depth: usize) -> Value {
        let name = self.pick(&TYPES);
        self.schema(name, depth.saturating_sub(1), true)
    }

    /// Returns a schema that is mostly about the type `name`. `is_inner` means that it describes an
    /// item or a property, and so may refer back to the root.
    fn schema(&mut self, name: &'static str, depth: usize, is_inner: bool) -> Value {
        let mut schema = match self.random.below(16) {
            0 => return self.pick(&[json!(true), json!(false), json!({})]),
            1 if is_inner => return json!({"$ref": "#"}),
            2 => json!({"enum": self.several(4, |it| it.constants[it.random.below(40)].clone())}),
            3 => json!({"const": self.constants[self.random.below(40)]}),
            4 => json!({"type": [name, if name == "null" { "string" } else { "null" }]}),
            5..8 => json!({}),
            _ => json!({"type": name}),
        };
        for _ in 0..self.random.below(4) {
            let (keyword, value) = self.keyword(name, depth);
            schema[keyword] = value;
        }
        while depth > 0 && self.random.below(5) < 2 {
            // Subschemas of one type overlap in more interesting ways than those of different types.
            self.combine(&mut schema, |it| {
                let other = it.pick(&TYPES);
                let name = it.pick(&[name, name, name, other]);
                it.schema(name, depth - 1, false)
            });
        }
        schema
    }

    fn keyword(&mut self, name: &str, depth: usize) -> (&'static str, Value) {
        let (length, key, pattern) =
            (json!(self.random.below(4)), self.pick(&NAMES[..3]), self.pick(&PATTERNS).0);
        match (name, self.random.below(if depth == 0 { 3 } else { 12 })) {
            ("integer" | "number", 0 | 3 | 4) => {
                ("multipleOf", json!(self.pick(&[0.5, 1.0, 1.5, 2.0])))
            }
            ("integer" | "number", _) => (
                self.pick(&["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"]),
                json!(self.pick(&[-1.0, 0.0, 0.5, 2.0, 3.0])),
            ),
            ("string", 0 | 3..7) => ("pattern", json!(pattern)),
            ("string", _) => (self.pick(&["minLength", "maxLength"]), length),
            ("array", 0) if self.random.below(2) == 0 => ("uniqueItems", json!(true)),
            ("array", 0..4) => (self.pick(&["minItems", "maxItems"]), length),
            ("array", 4 | 5) => ("prefixItems", self.several(3, |it| it.inner(depth))),
            ("array", 6) => ("contains", self.inner(depth)),
            ("array", _) => ("items", self.inner(depth)),
            ("object", 0) => (self.pick(&["minProperties", "maxProperties"]), length),
            ("object", 1 | 2) => ("required", json!([key])),
            ("object", 3) => (
                "propertyNames",
                self.pick(&[json!({"enum": ["a", "b"]}), json!({"pattern": pattern})]),
            ),
            ("object", 4 | 5) => ("additionalProperties", self.inner(depth)),
            ("object", 6) => {
                ("patternProperties", json!({pattern: self.inner(depth), "^a": self.inner(depth)}))
            }
            ("object", 7) => ("dependentRequired", json!({key: ["b"]})),
            ("object", _) => {
                ("properties", json!({"a": self.inner(depth), key: self.inner(depth)}))
            }
            _ => ("title", json!("an annotation")),
        }
    }
}
