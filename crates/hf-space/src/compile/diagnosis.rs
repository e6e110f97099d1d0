//! Says which conditions exclude one configuration, or exclude all of them.

use super::explore::explore;
use crate::answers::Answer;
use crate::budget::Budget;
use crate::description::{Description, Role, Test};
use crate::expression::Exception;
use crate::parameter::ABSENT;
use crate::terms::{Caller, Terms};
use alloc::vec::Vec;
use hf_bits::{Limits, Result};

/// Evaluates a condition for one configuration. The truth value is `None` if it is unknown.
pub(super) fn result_of(
    description: &Description,
    condition: usize,
    positions: &[usize],
    caller: &mut Caller<'_>,
    limits: &Limits,
) -> Result<Result<Option<bool>, Exception>> {
    Ok(match &description.conditions[condition].test {
        Test::Expression(expression) => {
            let mut budget = Budget::of(limits);
            let mut terms = Terms::new(&description.parameters, &mut budget);
            let term = terms.lower(expression, Some(positions))?;
            terms.exception(term).map_or(Ok(terms.truth(term)), Err)
        }
        Test::Function(parameters, _) => {
            let arguments = Vec::from_iter(parameters.iter().map(|&index| positions[index]));
            match (!arguments.contains(&ABSENT))
                .then(|| caller(condition, &arguments))
                .transpose()?
            {
                Some(Answer::Raised) => Err(Exception::InFunction),
                answer => Ok(answer.map(|answer| answer == Answer::True)),
            }
        }
    })
}

/// The first condition that a configuration is known to break. A `when` is broken if its parameter
/// has the wrong presence. The position of an absent parameter is [`ABSENT`]. With
/// `infers_absence`, the position 0 of a parameter that has to be absent is changed to that.
pub(crate) fn broken_condition(
    description: &Description,
    (positions, infers_absence): (&mut [usize], bool),
    limits: &Limits,
) -> Result<Option<usize>> {
    let mut key = Vec::new();
    // A function that was never asked about these arguments is not to blame.
    let mut stored =
        |condition: usize, arguments: &[usize]| match &description.conditions[condition].test {
            Test::Function(_, answers) => {
                Ok(answers.get(arguments, &mut key).unwrap_or(Answer::Raised))
            }
            Test::Expression(_) => Ok(Answer::Raised),
        };
    // Presence is settled first, in the order of the parameters, because the rest depends on it.
    let mut order = Vec::from_iter(0..description.conditions.len());
    order.sort_by_key(|&index| match description.conditions[index].role {
        Role::When(parameter) => parameter,
        _ => usize::MAX,
    });
    // A `when` that has no result is not true, but it is blamed only if nothing else is.
    let mut last_resort = None;
    for index in order {
        let result = result_of(description, index, positions, &mut stored, limits)?;
        let is_broken = match (description.conditions[index].role, result) {
            (Role::When(parameter), _) => {
                let is_present = result == Ok(Some(true));
                let has_no_values = description.parameters[parameter].is_empty();
                if (!is_present || has_no_values) && infers_absence && positions[parameter] == 0 {
                    positions[parameter] = ABSENT;
                }
                let is_wrong = is_present == (positions[parameter] == ABSENT);
                last_resort = last_resort.or(is_wrong.then_some(index));
                is_wrong && result.is_ok()
            }
            (_, Err(_)) => false,
            (Role::Constraint, Ok(truth)) => truth == Some(false),
            (Role::Filter, Ok(truth)) => truth != Some(true),
        };
        if is_broken {
            return Ok(Some(index));
        }
    }
    Ok(last_resort)
}

/// For an empty space, some of its constraints and filters that are enough to exclude everything.
///
/// It drops ever smaller runs of them for as long as the space stays empty. No member of the result
/// can be dropped, unless the search ran into the limit on tables.
pub(crate) fn conflict(description: &Description, limits: &Limits) -> Vec<usize> {
    let is_when = |&index: &usize| matches!(description.conditions[index].role, Role::When(_));
    let (whens, mut needed): (Vec<usize>, Vec<usize>) =
        (0..description.conditions.len()).partition(is_when);
    let (mut budget, mut caller) = (Budget::of(limits), super::checks::replay(description));
    let mut length = needed.len();
    while length > 0 {
        let mut start = 0;
        while start < needed.len() {
            let dropped = start..needed.len().min(start + length);
            let trial = [&whens, &needed[..start], &needed[dropped.end..]].concat();
            match explore(description, (&trial, |_| false), &mut caller, &mut budget) {
                Ok(explored) if explored.diagram.is_empty() => drop(needed.drain(dropped)),
                Ok(_) => start = dropped.end,
                Err(_) => return needed,
            }
        }
        length /= 2;
    }
    needed
}
