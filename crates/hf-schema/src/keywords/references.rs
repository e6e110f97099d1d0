//! Resolves a `$ref` within its document, and rejects chains of references that are circular or too
//! long.
//!
//! A *link* is a `$ref`, or an entry of `allOf`, `oneOf` or `anyOf`: it applies another subschema
//! to the same value. A cycle of links is an error. Recursion through `items` or `properties` is
//! allowed, because it moves on to a part of the value.

use super::{Clause, Rule, RuleId};
use alloc::{string::String, vec, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::json::{Json, at};

/// The maximum number of links in a chain.
const MOST_LINKS: usize = 64;

/// Returns the value that `reference` names and its JSON pointer, or an error message.
pub(super) fn resolved<'a>(
    document: &'a Json,
    reference: &str,
) -> Result<(&'a Json, String), &'static str> {
    let (base, fragment) = reference.split_once('#').unwrap_or((reference, ""));
    let own = document.get("$id").and_then(Json::as_str).map(|id| id.trim_end_matches('#'));
    if !base.is_empty() && Some(base) != own {
        return Err(
            "a reference has to start with #, since nothing is fetched; copy the schema to `$defs`",
        );
    }
    let bytes = decoded(fragment).ok_or("a % in a reference starts an escape; write it as %25")?;
    let pointer =
        String::from_utf8(bytes).map_err(|_| "the % escapes of the reference are not UTF-8")?;
    if !pointer.is_empty() && !pointer.starts_with('/') {
        return Err("an anchor is not supported; give a pointer, such as #/$defs/Name");
    }
    let mut value = document;
    for step in pointer.split('/').skip(1) {
        if value.get("$id").and_then(Json::as_str).is_some_and(|id| !id.starts_with('#'))
            && !core::ptr::eq(value, document)
        {
            return Err("the reference passes through an inner `$id`; remove that `$id`");
        }
        let next = match value {
            Json::Array(items) => step.parse().ok().and_then(|place: usize| items.get(place)),
            _ => value.get(&step.replace("~1", "/").replace("~0", "~")),
        };
        value = next.ok_or("the document has nothing at this reference")?;
    }
    Ok((value, pointer))
}

/// Decodes the percent escapes of a URI fragment. Returns `None` if an escape is malformed.
fn decoded(fragment: &str) -> Option<Vec<u8>> {
    let mut parts = fragment.split('%');
    let mut bytes = Vec::from(parts.next()?);
    for part in parts {
        let (code, rest) = part.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(code, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    Some(bytes)
}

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
    for &next in rules[rule].clauses.iter().flat_map(Clause::targets) {
        longest = longest.max(1 + longest_chain(rules, next, links, open)?);
    }
    open.pop();
    Ok(*links[rule].insert(longest))
}
