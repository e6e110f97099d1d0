//! Checks random schemas against Python's jsonschema, which `tests/validate.py` runs.
//!
//! Every listed document must be valid. A fixed set of small documents is also tried by brute
//! force, to check which of them have ranks.

use hf_schema::{Error, Nat, Ranking, Schema};
use hf_testkit::random::Random;
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

/// A generator of random schemas.
struct Schemas {
    random: Random,
    /// Whether every valid document of the last schema must have a rank. It is `false` if this
    /// crate reads the schema more strictly than a validator does, for example because `type` is
    /// missing.
    is_exact: bool,
}

impl Schemas {
    fn one_of<T: Clone>(&mut self, all: &[T]) -> T {
        all[self.random.below(all.len())].clone()
    }

    fn several(&mut self, depth: usize, is_inner: bool) -> Value {
        (0..=self.random.below(3)).map(|_| self.schema(depth, is_inner)).collect()
    }

    /// Returns a random schema. `is_inner` means that it describes an item or a property, and so
    /// may refer back to the root.
    fn schema(&mut self, depth: usize, is_inner: bool) -> Value {
        let name = self.one_of(&[
            "null", "boolean", "integer", "integer", "number", "string", "array", "array",
            "object", "object",
        ]);
        let mut schema = json!({"type": name});
        match self.random.below(16) {
            0 => return self.one_of(&[json!(true), json!(false), json!({})]),
            1 if is_inner => return json!({"$ref": "#"}),
            2 | 3 => {
                schema = json!({"enum": Vec::from_iter((0..4).map(|_| self.one_of(&documents()[..40])))});
            }
            4 => schema["type"] = json!([name, self.one_of(&["null", "integer", "string"])]),
            5 => (schema, self.is_exact) = (json!({}), false),
            6 if depth > 0 => {
                // Two objects that are disjoint in this crate but overlap for a validator, which
                // allows undeclared properties.
                let mut alternative = |name: &str| {
                    let required = self.one_of(&[vec![], vec![name]]);
                    json!({"type": "object", "properties": {name: self.schema(0, true)}, "required": required})
                };
                let alternatives = [alternative("a"), alternative("b")];
                self.is_exact = false;
                return json!({self.one_of(&["oneOf", "anyOf"]): alternatives});
            }
            _ => {}
        }
        for _ in 0..self.random.below(5) {
            let (keyword, value) = self.keyword(name, depth);
            schema[keyword] = value;
        }
        if schema.get("properties").is_some() && schema.get("additionalProperties").is_none() {
            self.is_exact = false;
        }
        if depth > 0 && self.random.below(3) == 0 {
            let keyword = self.one_of(&["oneOf", "oneOf", "anyOf", "allOf"]);
            schema = if self.random.below(2) == 0 { json!({}) } else { schema };
            schema[keyword] = self.several(depth - 1, false);
        }
        schema
    }

    fn keyword(&mut self, name: &str, depth: usize) -> (&'static str, Value) {
        let (length, deeper) = (json!(self.random.below(4)), depth.saturating_sub(1));
        match (name, self.random.below(if depth == 0 { 3 } else { 9 })) {
            ("integer" | "number", 0 | 3 | 4) => {
                ("multipleOf", json!(self.one_of(&[0.5, 1.0, 1.5, 2.0])))
            }
            ("integer" | "number", _) => (
                self.one_of(&["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"]),
                json!(self.one_of(&[-1.0, 0.0, 0.5, 2.0, 3.0])),
            ),
            ("string", 0 | 3) => {
                ("pattern", json!(self.one_of(&["a", "^a", "b$", "^[ab]*$", "^(a|bb)$"])))
            }
            ("string", _) => (self.one_of(&["minLength", "maxLength"]), length),
            ("array", 0) => ("uniqueItems", json!(true)),
            ("array", 1..4) => (self.one_of(&["minItems", "maxItems"]), length),
            ("array", 4 | 5) => ("prefixItems", self.several(deeper, true)),
            ("array", _) => ("items", self.schema(deeper, true)),
            ("object", 0) => (self.one_of(&["minProperties", "maxProperties"]), length),
            ("object", 1 | 2) => {
                ("required", json!(self.one_of(&[&["a"][..], &["b"], &["a", "b"]])))
            }
            ("object", 3) => (
                "propertyNames",
                self.one_of(&[json!({"enum": ["a", "b"]}), json!({"pattern": "^[a-c]$"})]),
            ),
            ("object", 4 | 5) => ("additionalProperties", self.schema(deeper, true)),
            ("object", _) => (
                "properties",
                json!({"a": self.schema(deeper, true), self.one_of(&["b", ""]): self.schema(deeper, true)}),
            ),
            _ => ("title", json!("an annotation")),
        }
    }
}

fn documents() -> Vec<Value> {
    let scalars = json!([null, false, true, -1, 0, 0.5, 1, 1.5, 2.0, 3, "", "a", "b", "bb", "ab"]);
    let scalars = scalars.as_array().unwrap();
    let mut all = [&scalars[..], &[json!([]), json!({})]].concat();
    for one in all.clone() {
        all.extend([json!([one]), json!({"a": one}), json!({"b": one})]);
    }
    for (a, b) in
        scalars.iter().step_by(2).flat_map(|a| scalars.iter().step_by(2).map(move |b| (a, b)))
    {
        all.extend([json!([a, b]), json!({"a": a, "b": b})]);
    }
    all
}

/// Returns the input for `validate.py`: the schema, some documents that it lists, and whether each
/// small document has a rank.
fn report(text: &str, schema: &Schema, is_exact: bool, random: &mut Random) -> Value {
    let (count, mut listed) = (schema.count::<Nat>().ok(), Vec::new());
    let ranks = (0..24u64)
        .map(Nat::from)
        .chain([8, 12, 20, 40].map(|bits| Nat::from(random.bits(bits) + 24u8)));
    let ranks = std::collections::BTreeSet::from_iter(
        ranks.filter(|rank| count.as_ref().is_none_or(|count| rank < count)),
    );
    for order in [schema.clone(), schema.by_size()] {
        let mut documents = Vec::new();
        for rank in &ranks {
            match order.unrank(rank) {
                Err(Error::OverLimit(_)) => {}
                document => {
                    let document = document.unwrap_or_else(|error| panic!("{text}: {error}"));
                    assert_eq!(order.rank(&document).as_ref(), Ok(rank), "{text}: {document}");
                    documents.extend((document.len() < 300).then_some(document));
                }
            }
        }
        listed.push(documents);
    }
    let has_rank =
        |document: Value| (schema.rank::<Nat>(&document.to_string()).is_ok(), document.to_string());
    json!({"schema": text, "is_exact": is_exact, "listed": listed, "tried": Vec::from_iter(documents().into_iter().map(has_rank))})
}

#[test]
#[ignore = "needs Python's jsonschema"]
fn random_schemas_agree_with_a_validator() {
    let rounds = std::env::var("HF_SCHEMAS").map_or(600, |rounds| rounds.parse().unwrap());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/validate.py");
    let mut python = Command::new("python3").arg(script).stdin(Stdio::piped()).spawn().unwrap();
    let (mut schemas, mut read) = (Schemas { random: Random::new(1), is_exact: true }, 0);
    for _ in 0..rounds {
        schemas.is_exact = true;
        let text = schemas.schema(2, false).to_string();
        if let Ok(schema) = text.parse::<Schema>() {
            let report = report(&text, &schema, schemas.is_exact, &mut schemas.random);
            writeln!(python.stdin.as_ref().unwrap(), "{report}").unwrap();
            read += 1;
        }
    }
    assert!(python.wait().unwrap().success());
    assert!(read > rounds / 2, "only {read} were not refused");
}
