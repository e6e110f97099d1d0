//! The tests of schemas.

mod documents;
mod keywords;
mod limits;
mod refusals;
mod twins;
mod validator;

use hf_schema::{Enumerate, Nat, Ranking, Schema};

/// Single quotes stand for double ones.
fn json(text: &str) -> String {
    text.replace('\'', "\"")
}

fn schema(text: &str) -> Schema {
    json(text).parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Its first documents, with spaces between them. Each ranks back.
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
