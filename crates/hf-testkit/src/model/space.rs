//! The naive model of one shape of parameter space, for the kind `space:JSON` of the catalogue.
//! `formulas` has the model of spaces with any constraints, which can only be small.
//!
//! The space has the parameters `p0`, `p1`, …, whose sum is bounded, and then a parameter `tag` that
//! is present only if `p0` is not 0. There are `sizes[0] + 1` of the former, each from 0 to
//! `sizes[1]`, and their sum is at most `sizes[2]`. A value is the list of the bytes of its JSON text.

use super::{Model, Rule, Spelling, indexes};
use num_bigint::BigUint;
use serde_json::{Map, Value};

const TAGS: [&str; 2] = ["left", "right"];

/// The single kind of `hf-space`.
pub const MODELS: &[Model] = &[Model {
    sizes: "0,0,0 0,5,3 2,3,4 3,20,30 9,9,40 63,1,64 69,1,35 30,17,200",
    more_sizes: "19,9,171 62,1,63 126,1,127 127,1,128 140,2,100 4,300,700",
    has_thresholds: false,
    fuzzed_up_to: 8,
    spelling: Some(Spelling {
        arity: Some(3),
        text: |sizes| {
            let names = Vec::from_iter((0..=sizes[0]).map(|i| format!("p{i}")));
            let range = |name| format!(r#""{name}":{{"from":0,"to":{}}}"#, sizes[1]);
            let ranges = Vec::from_iter(names.iter().map(range)).join(",");
            let tag = r#""tag":{"values":["left","right"],"when":"p0"}"#;
            let sum = format!("{}<={}", names.join("+"), sizes[2]);
            format!(r#"space:{{"parameters":{{{ranges},{tag}}},"constraints":["{sum}"]}}"#)
        },
    }),
    ..Model::new("space:JSON", Rule::List { count, unrank, rank })
}];

/// `ways[k][s]` is the number of ways for `k` parameters to have a sum of at most `s`.
fn ways(sizes: &[usize]) -> Vec<Vec<BigUint>> {
    let mut ways = vec![vec![BigUint::ONE; sizes[2] + 1]];
    for k in 0..sizes[0] {
        let at_most = |s: usize| (0..=s.min(sizes[1])).map(|value| &ways[k][s - value]).sum();
        ways.push((0..=sizes[2]).map(at_most).collect());
    }
    ways
}

/// The number of configurations that start with the values `prefix`, which is not empty.
fn completions(sizes: &[usize], ways: &[Vec<BigUint>], prefix: &[usize]) -> BigUint {
    let tags = if prefix[0] == 0 { 1 } else { TAGS.len() };
    let left = sizes[2].checked_sub(prefix.iter().sum());
    left.map_or(BigUint::ZERO, |left| &ways[sizes[0] + 1 - prefix.len()][left] * tags)
}

#[expect(clippy::unnecessary_wraps, reason = "a rule has this signature")]
fn count(sizes: &[usize]) -> Option<BigUint> {
    let ways = ways(sizes);
    Some((0..=sizes[1]).map(|first| completions(sizes, &ways, &[first])).sum())
}

fn unrank(sizes: &[usize], rank: &BigUint) -> Vec<BigUint> {
    let (ways, mut left, mut values) = (ways(sizes), rank.clone(), Vec::new());
    for i in 0..=sizes[0] {
        values.push(0);
        while left >= completions(sizes, &ways, &values) {
            left -= completions(sizes, &ways, &values);
            values[i] += 1;
        }
    }
    let mut members =
        Vec::from_iter(values.iter().enumerate().map(|(i, it)| format!(r#""p{i}":{it}"#)));
    members.extend((values[0] > 0).then(|| format!(r#""tag":"{}""#, TAGS[super::small(&left)])));
    format!("{{{}}}", members.join(",")).bytes().map(BigUint::from).collect()
}

fn rank(sizes: &[usize], text: &[BigUint]) -> Option<BigUint> {
    let bytes: Option<Vec<u8>> = indexes(text)?.into_iter().map(|it| it.try_into().ok()).collect();
    let mut members: Map<String, Value> = serde_json::from_slice(&bytes?).ok()?;
    let (ways, mut rank, mut values) = (ways(sizes), BigUint::ZERO, Vec::new());
    for i in 0..=sizes[0] {
        // Comparing as floats accepts every spelling of a number, such as `1e1`.
        let given = members.remove(&format!("p{i}"))?.as_f64();
        let value = (0..=sizes[1]).find(|&it| u32::try_from(it).ok().map(f64::from) == given)?;
        for smaller in 0..value {
            rank += completions(sizes, &ways, &[&values[..], &[smaller]].concat());
        }
        values.push(value);
    }
    if values[0] > 0 {
        let tag = members.remove("tag")?;
        rank += TAGS.iter().position(|it| tag == *it)?;
    }
    (members.is_empty() && values.iter().sum::<usize>() <= sizes[2]).then_some(rank)
}
