//! Objects that contain schemas and are no schemas themselves, such as `#/components` or a request
//! body in the description of an API. A validator takes their members for unknown keywords and accepts
//! any JSON, which is never what the user meant.

use super::{Clause, Rule};
use alloc::collections::BTreeSet;
use alloc::{format, string::String, vec, vec::Vec};
use hf_bits::internal::json::{Json, about, child};
use hf_bits::{Error, Result};

/// Refuses a root that allows any JSON because it is such a container, or only refers to one.
/// `schemas` has the JSON that each rule was read from.
pub(super) fn check_root(rules: &[Rule<'_>], schemas: &[&Json]) -> Result<()> {
    const REASON: &str = "this has no keyword that constrains, so any JSON would be valid; \
        name a schema within it by its pointer, or write `true`";

    let (mut pending, mut seen, mut ends) = (vec![0], BTreeSet::new(), Vec::new());
    while let Some(id) = pending.pop() {
        for clause in &rules[id].clauses {
            let Clause::Also(next) = *clause else { return Ok(()) };
            pending.extend(seen.insert(next).then_some(next));
        }
        ends.extend(rules[id].clauses.is_empty().then_some(id));
    }
    let refusal = |id: usize| {
        let pointer = &rules[id].pointer;
        // Behind a reference, an object that holds no schema is an annotation, such as `xml`.
        let first = objects_in(schemas[id]).next().filter(|_| id == 0);
        let first = || first.map(|(name, _)| child(pointer, name));
        Some(refused(pointer, REASON, &schema_within(schemas[id], pointer).or_else(first)?))
    };
    ends.into_iter().find_map(refusal).map_or(Ok(()), Err)
}

/// The error for an object whose `required` is a flag, if it is a request body or a parameter.
pub(super) fn misplaced_flag(object: &Json, rule: &Rule<'_>) -> Option<Error> {
    const REASON: &str =
        "this describes a part of a request, and is not a schema; name the schema within it";

    schema_within(object, &rule.pointer).map(|inner| refused(&rule.pointer, REASON, &inner))
}

fn refused(pointer: &str, reason: &'static str, inner: &str) -> Error {
    about(pointer, reason, format!("it holds #{inner}"))
}

/// The members that are objects and no annotations.
fn objects_in(value: &Json) -> impl Iterator<Item = (&str, &Json)> {
    let members = if let Json::Object(members) = value { &members.all[..] } else { &[] };
    let is_note = |name: &str| ["default", "example", "x-"].iter().any(|it| name.starts_with(it));
    let members = members.iter().map(|(name, member)| (name.as_str(), member));
    members.filter(move |(name, member)| matches!(member, Json::Object(_)) && !is_note(name))
}

/// The pointer to the first schema in a container. The parser bounds the depth.
fn schema_within(container: &Json, pointer: &str) -> Option<String> {
    objects_in(container).find_map(|(name, member)| {
        let path = match name {
            "schema" => child("", name),
            "schemas" | "definitions" | "$defs" => {
                child(&child("", name), objects_in(member).next()?.0)
            }
            "properties" => return None,
            _ => schema_within(member, "").map(|path| child("", name) + &path)?,
        };
        Some(format!("{pointer}{path}"))
    })
}
