//! The integration tests of hf-schema, and the helpers that they share.

mod documents;
mod keywords;
mod like_types;
mod limits;
mod refusals;
mod validator;

use hf_schema::{Enumerate, Nat, Ranking, Schema};

/// Replaces single quotes with double quotes, so that tests can write JSON without escapes.
fn json(text: &str) -> String {
    text.replace('\'', "\"")
}

fn schema(text: &str) -> Schema {
    json(text).parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Returns the first `most` documents, separated by spaces, and checks the rank of each.
fn first(schema: &Schema, most: usize) -> String {
    let listed = schema.values::<u64>(..).unwrap().take(most).map(Result::unwrap);
    let check = |(rank, document): (u64, String)| {
        assert_eq!(schema.rank::<Nat>(&document), Ok(rank.into()), "{document}");
        document.replace('"', "'")
    };
    Vec::from_iter((0..).zip(listed).map(check)).join(" ")
}

#[test]
fn the_kind_agrees_with_its_model() {
    hf_testkit::verify::assert_agrees_with(hf_testkit::model::schema::MODELS);
}
