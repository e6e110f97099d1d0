//! Generates random type definitions, and compares the numbering of their values in `hf-types` with
//! the naive model. Both the plain order and the order by size are checked.
//!
//! A type is a list of [`Rule`]s that refer to each other by index, and rule 0 is the whole type.
//! No Rust type is compiled: this module builds the grammar that `#[derive(Ranked)]` would build.
//! Values are compared as *tapes*, the flat lists of tokens that encode them.

use super::laws::expect;
use super::{Effort, Report};
use crate::model::types::{Lengths, Rule, Types, is_circular};
use crate::random::Random;
use crate::subject::to_model;
use hf_bits::{Error, Limit, Limits, Nat, Result};
use hf_types::internal::{self, Builder, Grammar, Leaf, Node, Numbering, Sizing, Writer};
use num_bigint::BigUint;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The model gives up on a value that has more nodes than this. The libraries get a limit that is
/// 16 times as large.
const NODES: usize = 400;
const LIMITS: Limits = Limits::DEFAULT.with(Limit::Nodes, 16 * NODES as u64);

pub(super) fn check(effort: Effort, random: &mut Random, report: &mut Report) {
    for _ in 0..if effort == Effort::Full { 6000 } else { 500 } {
        let rules = rules(&mut |bound| random.below(bound));
        let long = [5, 9, 20, 63, 64, 65, 130, 700, 2600]
            .map(|bits| [random.bits(bits), random.striped(bits)]);
        let ranks = Vec::from_iter((0..12u8).map(BigUint::from).chain(long.into_iter().flatten()));
        let outcome = catch_unwind(AssertUnwindSafe(|| check_types(&rules, &ranks)));
        let outcome = outcome.unwrap_or(Err("it panicked".into()));
        let outcome = outcome.map_err(|mismatch| format!("for {rules:?}, {mismatch}"));
        report.record_outcome("random types", "Nat", 2600, outcome);
    }
}

/// Generates up to six types that may contain each other in any way, including recursively.
/// `below(n)` must return a number in `0..n`.
pub fn rules(below: &mut dyn FnMut(usize) -> usize) -> Vec<Rule> {
    let types = 1 + below(6);
    let count = |below: &mut dyn FnMut(usize) -> usize| match below(8) {
        0 => (BigUint::ONE << [32u8, 64, 65, 130][below(4)]) - below(2),
        _ => below(7).into(),
    };
    let fields = |below: &mut dyn FnMut(usize) -> usize| {
        let most = [3, 6][below(4) / 3];
        Vec::from_iter((0..below(most)).map(|_| below(types)))
    };
    let lengths = |below: &mut dyn FnMut(usize) -> usize| match below(2) {
        0 => (0, None),
        _ => (below(4) * below(3) / 2, below(6).checked_sub(1)),
    };
    let rule = |id| match below(if id == 0 { 12 } else { 20 }) {
        0 | 1 => Rule::Product(fields(below)),
        2..=4 => Rule::Enum((0..below(5)).map(|_| fields(below)).collect()),
        5 | 6 => Rule::List(below(types), lengths(below)),
        7 => Rule::Array(below(types), [0, 1, 2, 3, 20][below(if id == 0 { 5 } else { 4 })]),
        8..=10 => Rule::Map([below(types), below(types)], lengths(below)),
        11 => Rule::Reversed(below(types)),
        12..=14 => Rule::Range(count(below)),
        15 | 16 => Rule::Unsigned(Some(count(below))),
        17 | 18 => Rule::Unsigned(None),
        _ => Rule::Signed((BigUint::ONE << [1u8, 3, 64, 128][below(4)]) - below(2)),
    };
    (0..types).map(rule).collect()
}

/// Translates the rules into the libraries' grammar. Rule `i` becomes node `i`, and the variants of
/// enums are added after all the rules.
fn grammar(rules: &[Rule]) -> Result<Grammar> {
    let leaf = |count: Option<&BigUint>, sizing| {
        Node::Leaf(Leaf { count: count.cloned().map(Nat::from), sizing, is_long: true })
    };
    let within =
        |&(least, most): &Lengths| internal::Lengths::new(least..=most.unwrap_or(usize::MAX));
    Builder::build(&LIMITS, |builder| {
        let mut products = Vec::new();
        for rule in rules {
            builder.add(match rule {
                Rule::Range(count) => leaf(Some(count), Sizing::Flat),
                Rule::Unsigned(count) => leaf(count.as_ref(), Sizing::Bits),
                Rule::Signed(count) => leaf(Some(count), Sizing::ZigZag),
                Rule::Product(fields) => Node::product(fields),
                Rule::Array(element, length) => Node::Array(*element, *length),
                Rule::Reversed(field) => Node::Reversed(*field),
                Rule::List(element, lengths) => Node::List(*element, within(lengths)),
                Rule::Map(entry, lengths) => Node::Map(*entry, within(lengths)),
                Rule::Enum(variants) => {
                    let first = rules.len() + products.len();
                    products.extend(variants.iter().map(|fields| Node::product(fields)));
                    Node::Enum((first..first + variants.len()).collect())
                }
            });
        }
        products.into_iter().for_each(|product| _ = builder.add(product));
        0
    })
}

/// Reads a value of rule `id` from `tape`, and makes the calls on `writer` that derived code would
/// make to rank that value.
fn take_apart(rules: &[Rule], id: usize, tape: &mut &[u64], writer: &mut Writer<'_>) -> Option<()> {
    let mut word = || usize::try_from(*tape.split_off_first()?).ok();
    let (outer, fields) = match &rules[id] {
        Rule::Product(fields) => (writer.product()?, fields.clone()),
        Rule::Array(element, length) => (writer.list(*length)?, vec![*element; *length]),
        Rule::Reversed(field) => (writer.product()?, vec![*field]),
        Rule::Map(entry, _) => {
            let length = word()?;
            let outer = writer.list(length)?;
            for _ in 0..length {
                let others = writer.entry();
                entry.iter().try_for_each(|&part| take_apart(rules, part, tape, writer))?;
                writer.leave(others)?;
            }
            (outer, Vec::new())
        }
        Rule::List(element, _) => {
            word().and_then(|length| Some((writer.list(length)?, vec![*element; length])))?
        }
        Rule::Enum(variants) => {
            word().and_then(|i| Some((writer.variant(i as u64)?, variants[i].clone())))?
        }
        _ => {
            let limbs = word()?;
            return writer.long_leaf(tape.split_off(..limbs)?);
        }
    };
    fields.into_iter().try_for_each(|field| take_apart(rules, field, tape, writer))?;
    writer.leave(outer)
}

/// Compares the counts, ranking and unranking of a type with the model, in both orders.
///
/// Where the set of values is finite, each of `ranks` is reduced modulo the count, and the last
/// rank is checked too.
pub fn check_types(rules: &[Rule], ranks: &[BigUint]) -> Result<(), String> {
    if is_circular(rules) {
        return expect("refusal", &matches!(grammar(rules), Err(Error::Invalid(_))), &true);
    }
    let Some(mut model) = Types::new(rules) else { return Ok(()) };
    let grammar = grammar(rules).map_err(|error| error.to_string())?;
    let both_ways = |order: &Numbering, rank: &BigUint, tape: Vec<u64>| {
        let (rank, way) = (Nat::from(rank.clone()), |way| format!("{way} of {rank}"));
        let parts =
            Writer::record(&grammar, &LIMITS, |to| take_apart(rules, 0, &mut &tape[..], to));
        let found = parts.and_then(|parts| order.rank(&grammar, &parts, &LIMITS));
        expect(&way("rank"), &found, &Ok(rank.clone()))?;
        expect(&way("unrank"), &order.unrank(&grammar, &rank, &LIMITS), &Ok(tape))
    };
    let ends_at = |order: &Numbering, count: Option<&BigUint>| {
        let found = order.count::<Nat>(&grammar, &LIMITS).map(|count| to_model(&count));
        expect("count", &found, &count.cloned().ok_or(Error::Infinite))?;
        let past = count.map(|count| order.unrank(&grammar, &count.clone().into(), &LIMITS));
        past.map_or(Ok(()), |past| expect("unrank of the count", &past, &Err(Error::OutOfRange)))
    };
    let within = |count: Option<&BigUint>| match count {
        Some(count) if *count == BigUint::ZERO => Vec::new(),
        Some(count) => ranks.iter().map(|rank| rank % count).chain([count - 1u8]).collect(),
        None => ranks.to_vec(),
    };

    let (plain, by_size, count) = (Numbering::PLAIN, Numbering::PLAIN.sized(None), model.count());
    ends_at(&plain, count.as_ref())?;
    ends_at(&by_size, count.as_ref())?;
    for rank in within(count.as_ref()) {
        match model
            .plain(&rank, NODES)
            .map_or_else(|| plain.unrank(&grammar, &rank.clone().into(), &LIMITS), Ok)
        {
            Err(Error::OverLimit(_)) => {}
            tape => both_ways(&plain, &rank, tape.map_err(|error| error.to_string())?)?,
        }
    }
    let mut smaller = BigUint::ZERO;
    for size in 0..12 {
        let (of_size, count) = (by_size.sized(Some(size)), model.count_of_size(size));
        ends_at(&of_size, Some(&count))?;
        for rank in within(Some(&count)).into_iter().rev().step_by(4) {
            let tape = model.of_size(size, &rank);
            both_ways(&of_size, &rank, tape.clone())?;
            both_ways(&by_size, &(&smaller + rank), tape)?;
        }
        smaller += count;
    }
    Ok(())
}
