//! Rejects chains of references that are circular or too long.
//!
//! A *link* is a `$ref`, or a subschema of a keyword such as `allOf` or `not`: it applies another
//! subschema to the same value. A cycle of links is an error. Recursion through `items` or `properties` is
//! allowed, because it moves on to a part of the value.

use super::{Clause, Rule, RuleId};
use alloc::{vec, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::json::at;

/// The maximum number of links in a chain.
const MOST_LINKS: usize = 64;

/// Checks that the links form no cycle, and no chain longer than `MOST_LINKS`.
pub(super) fn check_chains(rules: &[Rule<'_>]) -> Result<()> {
    let mut links = vec![None; rules.len()];
    (0..rules.len())
        .try_for_each(|rule| longest_chain(rules, rule, &mut links, &mut Vec::new()).map(drop))
}

/// Returns the number of links in the longest chain from `rule`, by depth-first search. `links`
/// memoizes the result for each rule, and `open` is the current search path.
fn longest_chain(
    rules: &[Rule<'_>],
    rule: RuleId,
    links: &mut [Option<usize>],
    open: &mut Vec<RuleId>,
) -> Result<usize> {
    if open.contains(&rule) {
        return Err(at(
            &rules[rule].pointer,
            "a `$ref` leads back here with no array or object between",
        ));
    } else if open.len() + links[rule].unwrap_or(0) > MOST_LINKS {
        return Err(at(
            &rules[rule].pointer,
            "over 64 references and alternatives follow each other",
        ));
    } else if let Some(known) = links[rule] {
        return Ok(known);
    }
    let mut longest = 0;
    open.push(rule);
    for next in rules[rule].clauses.iter().flat_map(Clause::targets) {
        longest = longest.max(1 + longest_chain(rules, next, links, open)?);
    }
    open.pop();
    Ok(*links[rule].insert(longest))
}
