//! Picks the error to report when a value is in none of the domains of a union.

use super::recorder::wrong;
use crate::cases::Presence;
use crate::domains::{Domain, DomainId};
use crate::keywords::Type;
use alloc::vec::Vec;
use hf_bits::Error;
use hf_bits::internal::json::Json;

/// Returns the most useful of `failures`, which has each domain of the union with its error.
///
/// A domain is *plausible* if it has the value's type and matches its tags. A tag is a property
/// with a few allowed values, such as `"kind": "cat"`. If the plausible domains all have the same
/// error, that is the one. Otherwise the error is a general one.
pub(super) fn likeliest(
    domains: &[Domain],
    union: DomainId,
    mut failures: Vec<(DomainId, Error)>,
    value: &Json,
) -> Error {
    if failures.is_empty() {
        return wrong("the schema allows no value here");
    }
    let is_split = matches!(domains[union], Domain::Split(_));
    if !is_split || failures.iter().any(|(_, error)| *error != failures[0].1) {
        failures.retain(|(domain, _)| is_plausible(domains, *domain, value, is_split));
    }
    match failures.pop() {
        Some((_, last))
            if failures.iter().all(|(_, error)| *error == last)
                && (is_split || failures.is_empty()) =>
        {
            last
        }
        _ if is_split => wrong("the value does not meet the conditions of the schema"),
        _ => wrong("the value is none of the alternatives"),
    }
}

/// In a choice, only a required property with a single allowed value counts as a tag. The domains
/// of a split can differ in any constants, and in which properties they have.
fn is_plausible(domains: &[Domain], domain: DomainId, value: &Json, is_split: bool) -> bool {
    let is_like = |one: Type| one.common(Type::of(value)).is_some();
    let agrees = |domain: DomainId, presence, found: Option<&Json>| match (&domains[domain], found)
    {
        (Domain::Constants(tag), _)
            if is_split || tag.values.len() == 1 && presence != Presence::Optional =>
        {
            found.map_or(presence == Presence::Optional, |it| tag.places.contains_key(&it.key()))
        }
        (Domain::Choice(none), Some(_)) => !(is_split && none.is_empty()),
        _ => true,
    };
    match &domains[domain] {
        Domain::Constants(all) => all.values.iter().map(Type::of).any(is_like),
        Domain::Choice(all) => !all.is_empty(),
        Domain::Object(object) => {
            is_like(Type::Object) && is_plausible(domains, object.body, value, is_split)
        }
        Domain::Parts(all) => all.iter().all(|&part| is_plausible(domains, part, value, is_split)),
        Domain::Members(members) => {
            members.properties.iter().all(|it| agrees(it.domain, it.presence, value.get(&it.name)))
        }
        other => other.only_type().is_none_or(is_like),
    }
}
