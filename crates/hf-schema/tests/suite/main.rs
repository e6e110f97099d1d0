//! The integration tests of hf-schema, and the helpers that they share.

mod conditions;
mod dialects;
mod documents;
mod keywords;
mod like_types;
mod limits;
mod numbers;
mod refusals;
mod strings;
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

/// Asserts that `expected` is all the documents of the schema, in order.
#[track_caller]
fn lists(text: &str, expected: &str) {
    assert_eq!(first(&schema(text), 99), expected);
}

/// Asserts that `expected` is the first documents of the schema, in order.
#[track_caller]
fn starts(text: &str, expected: &str) {
    assert_eq!(first(&schema(text), expected.split(' ').count()), expected);
}

/// Asserts which of some documents have a rank. Each list has spaces between its documents.
#[track_caller]
fn separates(schema: &Schema, with_rank: &str, without: &str) {
    let has_rank = |document: &&str| schema.rank::<Nat>(&json(document)).is_ok();
    let all = with_rank.split_whitespace().chain(without.split_whitespace());
    assert_eq!(Vec::from_iter(all.filter(has_rank)), Vec::from_iter(with_rank.split_whitespace()));
}

#[test]
fn random_schemas_agree_with_their_model() {
    hf_testkit::verify::assert_schemas_agree();
}

#[test]
fn the_kind_agrees_with_its_model() {
    hf_testkit::verify::assert_agrees_with(hf_testkit::model::schema::MODELS);
}
