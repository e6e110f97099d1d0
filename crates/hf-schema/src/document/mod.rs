//! Between a document and its tape, which is what hf-grammar ranks.

mod printer;
mod recorder;

pub(crate) use printer::print;
pub(crate) use recorder::record;

use crate::domains::DomainId;
use crate::model::Model;
use hf_bits::internal::json::Json;
use hf_bits::{Limit, Limits, Nat, Result};
use hf_grammar::{Grammar, Numbering, Parts};

/// Both ways recurse on the domains of a document, so no limit admits more of them within each other.
pub(crate) const MOST_LEVELS: usize = 512;

fn check_depth(depth: usize) -> Result<()> {
    Limits::DEFAULT.with(Limit::Depth, MOST_LEVELS as u64).check(Limit::Depth, depth as u64)
}

/// The rank of a value of a domain that has a grammar of its own.
pub(crate) fn plain_rank(
    model: &Model,
    (domain, grammar): (DomainId, &Grammar),
    value: &Json,
    limits: &Limits,
) -> Result<Nat> {
    rank_of_tape(grammar, &record(model, domain, value, limits)?, limits)
}

fn rank_of_tape(grammar: &Grammar, tape: &[u64], limits: &Limits) -> Result<Nat> {
    Numbering::PLAIN.rank(grammar, &Parts::of_tape(grammar, tape, limits)?, limits)
}
