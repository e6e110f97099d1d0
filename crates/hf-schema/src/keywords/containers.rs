//! Detects a reference that points at a *container* instead of a schema.
//!
//! A container is a JSON object that holds schemas but is not one itself, such as `#/components` or
//! a request body in an OpenAPI description. A validator would ignore its members as unknown
//! keywords and accept any JSON, which is never what the user meant. So it is rejected, with an
//! error that names a schema inside it.

use super::{Clause, Rule};
use alloc::collections::BTreeSet;
use alloc::{format, string::String, vec, vec::Vec};
use hf_bits::internal::json::{Json, about, child};
use hf_bits::{Error, Result};

/// Rejects a root schema that allows any JSON because it is a container, or only refers to one.
/// `schemas[i]` is the JSON that `rules[i]` was read from.
pub(super) fn check_root(rules: &[Rule<'_>], schemas: &[&Json]) -> Result<()> {
    const REASON: &str = "this has no keyword that constrains, so any JSON would be valid; \
        name a schema within it by its pointer, or write `true`";

    // Follow `$ref` and `allOf` from the root, and collect in `ends` the subschemas that have no
    // clause. Any other sort of clause constrains the value, so the root is a real schema.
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
        // An object that holds a schema is always refused. The root, whose id is 0, is also refused
        // if it holds any other object. Elsewhere such a member could be an annotation such as `xml`.
        let first = objects_in(schemas[id]).next().filter(|_| id == 0);
        let first = || first.map(|(name, _)| child(pointer, name));
        Some(refused(pointer, REASON, &schema_within(schemas[id], pointer).or_else(first)?))
    };
    ends.into_iter().find_map(refusal).map_or(Ok(()), Err)
}

/// The caller has found that the `required` of this object is a boolean. If the object also holds a
/// schema, it is an OpenAPI request body or parameter, and this returns the error for that.
pub(super) fn misplaced_flag(object: &Json, pointer: &str) -> Option<Error> {
    const REASON: &str =
        "this describes a part of a request, and is not a schema; name the schema within it";

    schema_within(object, pointer).map(|inner| refused(pointer, REASON, &inner))
}

fn refused(pointer: &str, reason: &'static str, inner: &str) -> Error {
    about(pointer, reason, format!("it holds #{inner}"))
}

/// Returns the members of `value` that are objects, except for annotations such as `default`.
fn objects_in(value: &Json) -> impl Iterator<Item = (&str, &Json)> {
    let members = if let Json::Object(members) = value { &members.all[..] } else { &[] };
    let is_note = |name: &str| ["default", "example", "x-"].iter().any(|it| name.starts_with(it));
    let members = members.iter().map(|(name, member)| (name.as_str(), member));
    members.filter(move |(name, member)| matches!(member, Json::Object(_)) && !is_note(name))
}

/// Returns the JSON pointer of the first schema in `container`. The recursion is safe because the
/// JSON parser limits the nesting depth.
fn schema_within(container: &Json, pointer: &str) -> Option<String> {
    objects_in(container).find_map(|(name, member)| {
        let path = match name {
            "schema" => child("", name),
            "schemas" | "definitions" | "$defs" => {
                child(&child("", name), objects_in(member).next()?.0)
            }
            // Its members are named by the user, so one called `schema` is only a property.
            "properties" => return None,
            _ => schema_within(member, "").map(|path| child("", name) + &path)?,
        };
        Some(format!("{pointer}{path}"))
    })
}
