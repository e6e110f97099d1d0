//! Tests the order of bounded decimals, and numbers under `not`, against brute force.

use super::{first, lists, schema, starts};
use hf_schema::{Nat, Ranking};
use hf_testkit::expect::power_of_two;

type Test = fn(f64) -> bool;

/// Returns every decimal of at most four digits with its value, by size and then ascending.
fn short_decimals() -> Vec<(usize, f64, String)> {
    let spell = |units: i32, places: i32| (f64::from(units) / 10f64.powi(places)).to_string();
    let all = (0..4).flat_map(|places| (-9999..=9999).map(move |units| spell(units, places)));
    let sized =
        |text: String| (text.matches(char::is_numeric).count(), text.parse().unwrap(), text);
    let mut all = Vec::from_iter(all.map(sized));
    all.sort_by(|a, b| a.partial_cmp(b).unwrap());
    all.dedup();
    all
}

#[test]
fn bounded_decimals_are_ordered_by_their_digits() {
    starts("{'minimum': 0, 'maximum': 1}", "0 1 0.1 0.2");
    let all = short_decimals();
    let cases: [(&str, Test); 8] = [
        ("'minimum': 0", |it| it >= 0.0),
        ("'exclusiveMaximum': 0", |it| it < 0.0),
        ("'minimum': -12.25, 'maximum': 100", |it| (-12.25..=100.0).contains(&it)),
        ("'exclusiveMinimum': 0.005, 'exclusiveMaximum': 0.0123456", |it| {
            it > 0.005 && it < 0.0123456
        }),
        ("'exclusiveMinimum': -1000, 'maximum': -99.9", |it| it > -1000.0 && it <= -99.9),
        ("'minimum': 9.99, 'maximum': 1e300", |it| it >= 9.99),
        ("'type': 'number', 'not': {'type': 'integer'}", |it| it.fract() != 0.0),
        ("'minimum': -10.5, 'maximum': 20, 'not': {'type': 'integer'}", |it| {
            (-10.5..=20.0).contains(&it) && it.fract() != 0.0
        }),
    ];
    for (keywords, is_valid) in cases {
        let (decimals, expected) = (
            schema(&format!("{{{keywords}}}")),
            Vec::from_iter(all.iter().filter(|it| is_valid(it.1))),
        );
        for (rank, (size, _, text)) in (0u64..).zip(&expected).step_by(expected.len() / 1500 + 1) {
            assert_eq!(
                (decimals.unrank(&rank).as_ref(), decimals.rank(text)),
                (Ok(text), Ok(rank)),
                "{keywords}"
            );
            assert_eq!(decimals.size_of(text), Ok(*size));
        }
        assert_eq!(
            decimals.of_size(4).count(),
            Ok(expected.iter().filter(|it| it.0 == 4).count() as u64)
        );
        let far = power_of_two(3000) + 12_345;
        assert_eq!(decimals.rank::<Nat>(&decimals.unrank(&far).unwrap()), Ok(far));
    }
}

#[test]
fn decimals_can_be_finitely_many() {
    lists("{'minimum': 2.5, 'maximum': 2.5}", "2.5");
    lists("{'minimum': 0.75, 'maximum': 1.1, 'x-max-digits': 2}", "1 0.8 0.9 1.1");
    assert_eq!(first(&schema("{'minimum': 2.5, 'maximum': 2.5}").of_size(2), 9), "2.5");
}

#[test]
fn excluded_numbers_are_skipped() {
    lists("{'type': 'integer', 'minimum': 1, 'maximum': 6, 'not': {'enum': [5, 2]}}", "1 3 4 6");
    starts("{'type': 'integer', 'not': {'multipleOf': 2}}", "1 -1 3 -3");
    let sieved = schema(
        "{'type': 'integer', 'minimum': -50, 'maximum': 50, 'not': {'anyOf': [{'multipleOf': 2}, {'multipleOf': 1.5}, {'multipleOf': 35}]}}",
    );
    let expected = (-50..=50).filter(|it| it % 2 != 0 && it % 3 != 0 && it % 35 != 0);
    assert_eq!(first(&sieved, 99), Vec::from_iter(expected.map(|it| it.to_string())).join(" "));
}
