//! The naive model of one shape of JSON Schema: a pair of a boolean flag and a list of digits, such
//! as `[true,[0,2,1]]`. One shape is enough here, because schemas are numbered in the same way as
//! Rust types, which have their own model in `types`.
//!
//! A value is the list of the bytes of its JSON text. Values are ordered by the flag, then by the
//! number of digits, and then lexicographically. The parameter `sizes[0]` is the maximum number of
//! digits, and `sizes[1] + 1` is the largest digit.

use super::{Model, Rule, Spelling, indexes};
use num_bigint::BigUint;

/// The single kind of `hf-schema`.
pub const MODELS: &[Model] = &[Model {
    sizes: "0,0 1,0 3,1 5,8 19,8 40,8 63,0 70,0 12,1000000",
    more_sizes: "62,0 64,0 126,0 127,0 300,8 20,4294967295",
    has_thresholds: false,
    fuzzed_up_to: 20,
    spelling: Some(Spelling {
        arity: Some(2),
        text: |sizes| {
            let (most, largest) = (sizes[0], sizes[1] + 1);
            let digit = format!(r#"{{"type":"integer","minimum":0,"maximum":{largest}}}"#);
            let pair = format!(r#"[{{"type":"boolean"}},{{"items":{digit},"maxItems":{most}}}]"#);
            format!(r#"schema:{{"prefixItems":{pair},"minItems":2,"maxItems":2}}"#)
        },
    }),
    ..Model::new(
        "schema:JSON",
        Rule::List { count: |sizes| Some(lists(sizes) * 2u8), unrank, rank },
    )
}];

fn base(sizes: &[usize]) -> usize {
    sizes[1] + 2
}

/// Returns the number of lists that have fewer than `length` digits.
fn shorter(length: usize, base: usize) -> BigUint {
    (0..length).fold(BigUint::ZERO, |count, _| count * base + 1u8)
}

/// Returns the number of lists of every allowed length.
fn lists(sizes: &[usize]) -> BigUint {
    shorter(sizes[0] + 1, base(sizes))
}

fn unrank(sizes: &[usize], rank: &BigUint) -> Vec<BigUint> {
    let (flag, mut left, mut digits) = (*rank >= lists(sizes), rank % lists(sizes), Vec::new());
    // The rank of a list, read in bijective numeration, gives its digits.
    while left > BigUint::ZERO {
        left -= 1u8;
        digits.insert(0, (&left % base(sizes)).to_string());
        left /= base(sizes);
    }
    format!("[{flag},[{}]]", digits.join(",")).bytes().map(BigUint::from).collect()
}

fn rank(sizes: &[usize], text: &[BigUint]) -> Option<BigUint> {
    let bytes: Option<Vec<u8>> = indexes(text)?.into_iter().map(|it| it.try_into().ok()).collect();
    let (flag, digits): (bool, Vec<usize>) = serde_json::from_slice(&bytes?).ok()?;
    let is_valid = digits.len() <= sizes[0] && digits.iter().all(|&digit| digit < base(sizes));
    let within = digits.iter().fold(BigUint::ZERO, |number, digit| number * base(sizes) + digit);
    is_valid.then(|| lists(sizes) * u8::from(flag) + shorter(digits.len(), base(sizes)) + within)
}
