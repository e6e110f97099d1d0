//! Tests that a Rust type and the equivalent schema have the same ranks, both in the plain order
//! and in the order by size.

use super::schema;
use hf_schema::{Nat, Ranking};
use hf_testkit::random::Random;
use hf_types::Ranked;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

fn agree<T: Ranked>(text: &str, as_json: fn(&T) -> Value) {
    let (schema, mut random) = (schema(text), Random::new(1));
    assert_eq!(schema.count::<Nat>(), T::count());
    let ranks = Vec::from_iter(
        (0..300u64).map(Nat::from).chain((9..60).map(|bits| random.bits(bits).into())),
    );
    for (schema, order) in [(schema.clone(), T::plain()), (schema.by_size(), T::by_size())] {
        for rank in &ranks {
            let value = order.unrank(rank).unwrap();
            let document = as_json(&value).to_string();
            assert_eq!(schema.rank(&document).as_ref(), Ok(rank), "{document}");
            assert_eq!(schema.rank(&schema.unrank(rank).unwrap()).as_ref(), Ok(rank));
            assert_eq!(schema.size_of(&document), order.size_of(&value));
        }
    }
}

#[test]
fn a_record() {
    #[derive(Ranked)]
    struct Record {
        #[ranked(range = -2..=5)]
        level: i8,
        cache: Option<bool>,
        #[ranked(len = 1..=3)]
        name: String,
        #[ranked(with = hf_strings::Strings::matching("[a-c]+").unwrap())]
        code: String,
        sizes: BTreeSet<Nat>,
        notes: BTreeMap<String, (bool, ())>,
    }

    let text = "{'type': 'object', 'required': ['level', 'name', 'code', 'sizes', 'notes'], 'properties': {
        'level': {'type': 'integer', 'minimum': -2, 'maximum': 5},
        'cache': {'type': 'boolean'},
        'name': {'type': 'string', 'minLength': 1, 'maxLength': 3},
        'code': {'type': 'string', 'pattern': '^[a-c]+$'},
        'sizes': {'type': 'array', 'items': {'type': 'integer', 'minimum': 0}, 'uniqueItems': true, 'x-set': true},
        'notes': {'type': 'object', 'additionalProperties':
            {'type': 'array', 'prefixItems': [{'type': 'boolean'}, {'type': 'null'}], 'minItems': 2, 'maxItems': 2}}}}";
    agree(text, |it: &Record| {
        let sizes =
            Vec::from_iter(it.sizes.iter().map(|size| size.to_string().parse::<u64>().unwrap()));
        let mut value = json!({"level": it.level, "name": it.name, "code": it.code, "sizes": sizes, "notes": it.notes});
        it.cache.inspect(|cache| value["cache"] = json!(cache));
        value
    });
}

#[test]
fn a_recursive_union() {
    #[derive(Ranked)]
    enum Expr {
        Call(Vec<Expr>),
        Negated(Option<Box<Expr>>),
        Flag(bool),
    }

    fn as_json(expr: &Expr) -> Value {
        match expr {
            Expr::Call(all) => json!({"op": "call", "of": Vec::from_iter(all.iter().map(as_json))}),
            Expr::Negated(one) => json!({"op": "not", "of": one.as_deref().map(as_json)}),
            Expr::Flag(flag) => json!(flag),
        }
    }

    let text = "{'oneOf': [
        {'type': 'object', 'required': ['op', 'of'], 'properties': {'op': {'const': 'call'}, 'of': {'type': 'array', 'items': {'$ref': '#'}}}},
        {'type': 'object', 'required': ['op', 'of'], 'properties': {'op': {'const': 'not'}, 'of': {'anyOf': [{'$ref': '#'}, {'type': 'null'}]}}},
        {'type': 'boolean'}]}";
    agree(text, as_json);
}

/// The tests of the Python package check a dataclass against the same test vectors.
#[test]
fn a_type_and_its_schema_have_the_rows_of_the_dataclass() {
    #[derive(Ranked)]
    struct Trial {
        kernel: Kernel,
        cache: Option<bool>,
        #[ranked(len = 1..=3)]
        name: String,
        seeds: BTreeSet<Nat>,
        notes: BTreeMap<String, Vec<bool>>,
    }

    #[derive(Ranked)]
    enum Kernel {
        Linear,
        Poly(#[ranked(range = 2..=5)] u8),
    }

    fn as_json(Trial { kernel, cache, name, seeds, notes }: &Trial) -> Value {
        let kernel = match kernel {
            Kernel::Linear => json!({"kind": "linear"}),
            Kernel::Poly(degree) => json!({"kind": "poly", "degree": degree}),
        };
        let seeds = Vec::from_iter(seeds.iter().map(|seed| u64::try_from(seed).unwrap()));
        json!({"kernel": kernel, "cache": cache, "name": name, "seeds": seeds, "notes": notes})
    }

    let text = "{'required': ['kernel', 'cache', 'name', 'seeds', 'notes'], 'properties': {
        'kernel': {'type': 'object', 'required': ['kind'], 'oneOf': [
            {'properties': {'kind': {'const': 'linear'}}},
            {'properties': {'kind': {'const': 'poly'}, 'degree': {'type': 'integer', 'minimum': 2, 'maximum': 5}}, 'required': ['degree']}]},
        'cache': {'type': ['boolean', 'null']},
        'name': {'minLength': 1, 'maxLength': 3},
        'seeds': {'items': {'type': 'integer', 'minimum': 0}, 'x-set': true},
        'notes': {'additionalProperties': {'items': {'type': 'boolean'}}}}}";
    agree(text, as_json);
    let rows = hf_testkit::vectors::LIKE_TYPES.lines().filter(|row| !row.starts_with('#'));
    let check = |row: &&str| {
        let [order, rank, document] = Vec::from_iter(row.split('\t'))[..] else { panic!("{row}") };
        let order = if order == "plain" { Trial::plain() } else { Trial::by_size() };
        let trial = order.unrank::<Nat>(&rank.parse().unwrap()).unwrap();
        assert_eq!(as_json(&trial), document.parse::<Value>().unwrap());
    };
    assert_eq!(rows.inspect(check).count(), 24);
}
