//! Explains why a configuration is not in a space, and why a space is empty.

use crate::compile::{broken_condition, conflict};
use crate::description::{Description, Role};
use crate::messages::{invalid, listed, quoted};
use crate::parameter::ABSENT;
use alloc::{format, string::String, vec::Vec};
use hf_bits::{Error, Fault, Limits};

/// The error for a configuration that is not in the space. An absent parameter has the position 0
/// if `infers_absence` is set, and otherwise the position [`ABSENT`].
#[cold]
pub fn excluded(
    description: &Description,
    positions: &[usize],
    infers_absence: bool,
    limits: &Limits,
) -> Error {
    let marker = if infers_absence { 0 } else { ABSENT };
    for (index, (parameter, &position)) in description.parameters.iter().zip(positions).enumerate()
    {
        if position < parameter.len() || (position == marker && parameter.is_optional()) {
            continue;
        }
        if position == ABSENT && !infers_absence {
            return invalid("a parameter is missing", format!(": {}", quoted(parameter.name())));
        }
        return Fault::TooLarge { element: position as u64, bound: parameter.len() as u64 }
            .at(index);
    }
    let mut positions = Vec::from(positions);
    let index = match broken_condition(description, (&mut positions, infers_absence), limits) {
        Ok(Some(index)) => index,
        Ok(None) => return Fault::Other("the constraints exclude this configuration").into(),
        Err(error) => return error,
    };
    let phrase = description.phrase(index);
    match description.conditions[index].role {
        Role::When(parameter) if positions[parameter] == ABSENT => {
            invalid("a parameter is missing", format!(", because {phrase} is true"))
        }
        Role::When(_) => {
            invalid("a parameter has to be left out", format!(", because {phrase} is not true"))
        }
        _ => invalid("the configuration breaks", format!(" {phrase}")),
    }
}

/// A sentence that says why an empty space is empty.
pub fn empty(description: &Description, limits: &Limits) -> String {
    let conflict = conflict(description, limits);
    let phrases = Vec::from_iter(conflict.into_iter().map(|it| description.phrase(it)));
    let mut valueless = description.parameters.iter().filter(|parameter| parameter.is_empty());
    let valueless = valueless.clone().find(|it| !it.is_optional()).or_else(|| valueless.next());
    let cause = match (phrases.len(), valueless) {
        (0, Some(parameter)) => format!("the parameter {} has no values", quoted(parameter.name())),
        (0 | 1, _) => format!("{} excludes every configuration", listed(&phrases)),
        _ => format!("{} together exclude every configuration", listed(&phrases)),
    };
    format!("the space is empty, because {cause}")
}
