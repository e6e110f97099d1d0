//! Converts between a JSON document and its tape, the flat list of `u64` tokens that encodes a
//! value for hf-grammar to rank.
//!
//! `recorder` validates a document and writes its tape, and `printer` turns a tape back into JSON.
//! Both follow the schema's domains, where a domain is the set of values allowed at one place in a
//! document.

mod blame;
mod printer;
mod recorder;
mod scalars;

pub(crate) use printer::print;
pub(crate) use recorder::record;

use crate::domains::DomainId;
use crate::model::Model;
use hf_bits::internal::json::Json;
use hf_bits::{Limit, Limits, Nat, Result};
use hf_grammar::{Grammar, Numbering, Parts};

/// The maximum nesting depth of domains in one document. No `Limits` can raise it, because both
/// conversions are recursive.
pub(crate) const MOST_LEVELS: usize = 512;

fn check_depth(depth: usize) -> Result<()> {
    Limits::DEFAULT.with(Limit::Depth, MOST_LEVELS as u64).check(Limit::Depth, depth as u64)
}

/// Returns the rank of `value` in the plain (default) order of a domain that is set apart (see
/// `Model::apart`).
pub(crate) fn plain_rank(
    model: &Model,
    domain: DomainId,
    value: &Json,
    limits: &Limits,
) -> Result<Nat> {
    rank_of_tape(&model.apart[&domain], &record(model, domain, value, limits)?, limits)
}

fn rank_of_tape(grammar: &Grammar, tape: &[u64], limits: &Limits) -> Result<Nat> {
    Numbering::PLAIN.rank(grammar, &Parts::of_tape(grammar, tape, limits)?, limits)
}
