//! Checks random schemas against jsonschema-rs, which `tests/validate.py` runs.
//!
//! Every listed document must be valid. For a fixed set of small documents, the validator must also
//! agree with the naive model, which `verify` compares with this crate.

use hf_schema::{Error, Limit, Limits, Nat, Ranking, Schema};
use hf_testkit::model::documents::NaiveSchema;
use hf_testkit::random::Random;
use hf_testkit::random_schemas::{RandomSchemas, small_documents};
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

/// Returns the input for `validate.py`: the schema, some documents that it lists, and whether the
/// model finds each small document valid.
fn report(model: &NaiveSchema, schema: &Schema, random: &mut Random) -> Value {
    let text = model.0.to_string();
    let (count, mut listed) = (schema.count::<Nat>().ok(), Vec::new());
    let ranks = (0..24u64)
        .map(Nat::from)
        .chain([8, 12, 20, 40, 200].map(|bits| Nat::from(random.bits(bits) + 24u8)));
    let ranks = std::collections::BTreeSet::from_iter(
        ranks.filter(|rank| count.as_ref().is_none_or(|count| rank < count)),
    );
    for order in [schema.clone(), schema.by_size()] {
        let mut documents = Vec::new();
        for rank in &ranks {
            match (&order).with_limits(Limits::DEFAULT.with(Limit::Nodes, 10_000)).unrank(rank) {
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
    let tried = small_documents().into_iter().map(|it| (model.is_valid(&it), it.to_string()));
    json!({"schema": text, "listed": listed, "tried": Vec::from_iter(tried)})
}

#[test]
#[ignore = "needs Python's jsonschema-rs"]
fn random_schemas_agree_with_a_validator() {
    let rounds = std::env::var("HF_SCHEMAS").map_or(600, |rounds| rounds.parse().unwrap());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/validate.py");
    let mut python = Command::new("python3").arg(script).stdin(Stdio::piped()).spawn().unwrap();
    let (mut seeds, mut random, mut read) = (Random::new(1), Random::new(2), 0);
    let mut schemas = RandomSchemas::new(&mut seeds);
    for round in 0..rounds {
        let model = NaiveSchema(if round % 4 == 0 { schemas.conditions() } else { schemas.any() });
        if let Ok(schema) = model.0.to_string().parse::<Schema>() {
            let report = report(&model, &schema, &mut random);
            writeln!(python.stdin.as_ref().unwrap(), "{report}").unwrap();
            read += 1;
        }
    }
    assert!(python.wait().unwrap().success());
    assert!(read > rounds * 9 / 10, "only {read} were not refused");
}
