//! Compares random JSON Schemas with the naive model.
//!
//! Each small document has a rank exactly if the model lists it. Each listed document is valid and
//! ranks back to its position, in both orders, which shows that none is listed twice.

use super::{Effort, Report};
use crate::model::documents::NaiveSchema;
use crate::random::Random;
use crate::random_schemas::{RandomSchemas, small_documents, small_objects};
use hf_bits::{Error, Limit, Limits, Nat, Ranking};
use hf_kinds::Schema;
use serde_json::Value;

const LIMITS: Limits = Limits::DEFAULT.with(Limit::Nodes, 5000).with(Limit::Table, 1 << 20);

pub(super) fn check(effort: Effort, random: &mut Random, report: &mut Report) {
    let (documents, objects, rounds) =
        (small_documents(), small_objects(), if effort == Effort::Full { 10_000 } else { 400 });
    let (mut generator, mut refused) = (RandomSchemas::new(random), 0);
    for round in 0..rounds {
        let is_finite = round % 3 == 0;
        let model = NaiveSchema(if is_finite { generator.conditions() } else { generator.any() });
        // Only an array with `uniqueItems`, or an object with undeclared properties, may be refused.
        let outcome = match model.0.to_string().parse::<Schema>() {
            Ok(schema) if is_finite => compare(&schema, &model, &objects, true),
            Ok(schema) => compare(&schema, &model, &documents, false),
            Err(error) if is_finite && model.0.get("properties").is_some() => {
                Err(error.to_string())
            }
            Err(error) => {
                refused += 1;
                if refused > rounds / 10 {
                    Err(format!("too many are refused: {error}"))
                } else {
                    continue;
                }
            }
        };
        report.record_outcome(
            "random schemas",
            "Nat",
            0,
            outcome.map_err(|it| format!("{}: {it}", model.0)),
        );
    }
}

/// `are_all` says that the schema has no other documents than those among `documents`.
fn compare(
    schema: &Schema,
    model: &NaiveSchema,
    documents: &[Value],
    are_all: bool,
) -> Result<(), String> {
    let mut listed = 0u64;
    for document in documents {
        let rank = schema.rank::<Nat>(&document.to_string());
        let back = rank
            .and_then(|rank| schema.unrank(&rank))
            .map(|text| serde_json::from_str::<Value>(&text).ok());
        match (model.is_listed(document), back) {
            (true, Ok(Some(back))) if back == *document => listed += 1,
            (false, Err(Error::Invalid(_))) => {}
            (is_listed, back) => {
                return Err(format!("{document} is listed: {is_listed}, but gives {back:?}"));
            }
        }
    }
    let count = schema.count::<Nat>().ok();
    if are_all && count != Some(listed.into()) {
        return Err(format!("the count is {count:?}, not {listed}"));
    }
    for order in [schema.clone(), schema.by_size()] {
        let ranks = (0..40).chain((4..14).map(|it| 3u64.pow(it))).map(Nat::from);
        for rank in ranks.filter(|rank| count.as_ref().is_none_or(|count| rank < count)) {
            let text = match (&order).with_limits(LIMITS).unrank(&rank) {
                Err(Error::OverLimit(_)) => continue,
                text => text.map_err(|error| format!("the rank {rank}: {error}"))?,
            };
            // The model takes exponential time in the depth of a document.
            let is_deep = text.matches(['[', '{']).count() > 8;
            let is_valid =
                is_deep || serde_json::from_str(&text).is_ok_and(|it| model.is_valid(&it));
            if !is_valid || order.rank(&text).as_ref() != Ok(&rank) {
                return Err(format!(
                    "the rank {rank} gives {text}, which is invalid or has another rank"
                ));
            }
        }
    }
    Ok(())
}
