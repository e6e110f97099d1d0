//! Compiles a space, and refuses it if a condition raises an exception.
//!
//! An exception is an error only for a configuration that no condition makes false. The space is
//! therefore compiled with exceptions excluding their configurations. If any exception did, the
//! space is compiled again with exceptions excluding nothing. The first configuration that only the
//! second diagram has is the one to report.

use super::diagnosis::result_of;
use super::explore::{Excludes, Explored, explore};
use crate::answers::Answer;
use crate::budget::{Budget, Poll};
use crate::description::{Description, Role, Test};
use crate::diagram::Diagram;
use crate::error::{Raised, SpaceError};
use crate::expression::Exception;
use crate::messages::{clipped, invalid};
use crate::terms::Caller;
use alloc::{format, string::String, vec, vec::Vec};
use hf_bits::{Limits, Nat, Natural, Result};

/// A caller that gives the stored answers of the functions, as `answers` explains.
pub(crate) fn replay(description: &Description) -> impl FnMut(usize, &[usize]) -> Result<Answer> {
    let mut key = Vec::new();
    move |condition, positions| match &description.conditions[condition].test {
        Test::Function(_, answers) if answers.get(positions, &mut key) == Some(Answer::True) => {
            Ok(Answer::True)
        }
        _ => Ok(Answer::False),
    }
}

pub(crate) fn compile(
    description: &Description,
    caller: &mut Caller<'_>,
    limits: &Limits,
    poll: Poll<'_>,
) -> Result<Diagram, SpaceError> {
    let all = Vec::from_iter(0..description.conditions.len());
    let mut compiler = Compiler { description, caller, limits, poll };
    let explored = compiler.explore(&all, |_| true, &mut Budget::new(limits, poll))?;
    // An integer over the limit is an error even where another condition is false. So each condition
    // that might have one is compiled without the others, except for those that decide presence.
    let mut budget = Budget::new(limits, poll);
    for &condition in &explored.unbounded {
        let is_kept = |&other: &usize| {
            other == condition || matches!(description.conditions[other].role, Role::When(_))
        };
        let alone = Vec::from_iter(all.iter().copied().filter(is_kept));
        let is_too_large = |exception| exception == Exception::TooLarge;
        let without = compiler.explore(&alone, is_too_large, &mut budget)?;
        compiler.check(&alone, is_too_large, &without)?;
    }
    compiler.check(&all, |_| true, &explored)?;
    Ok(explored.diagram)
}

struct Compiler<'a, 'c> {
    description: &'a Description,
    caller: &'a mut Caller<'c>,
    limits: &'a Limits,
    poll: Poll<'a>,
}

impl Compiler<'_, '_> {
    fn explore(
        &mut self,
        conditions: &[usize],
        excludes: Excludes,
        budget: &mut Budget<'_>,
    ) -> Result<Explored, SpaceError> {
        explore(self.description, (conditions, excludes), self.caller, budget)
    }

    /// Fails if the exceptions that `excludes` picks have taken any configuration out of `without`.
    fn check(
        &mut self,
        conditions: &[usize],
        excludes: Excludes,
        without: &Explored,
    ) -> Result<(), SpaceError> {
        if !without.has_raised {
            return Ok(());
        }
        let with = self.explore(conditions, |_| false, &mut Budget::new(self.limits, self.poll))?;
        let length = self.description.parameters.len();
        let Some(positions) = first_extra(&with.diagram, &without.diagram, length)? else {
            return Ok(());
        };
        for &condition in conditions {
            let result =
                result_of(self.description, condition, &positions, self.caller, self.limits)?;
            let Some(exception) = result.err().filter(|&exception| excludes(exception)) else {
                continue;
            };
            let place = format!(" in {}", self.description.phrase(condition));
            let mut configuration = String::new();
            self.description.write_configuration(&positions, &mut configuration);
            let cause =
                invalid(exception.reason(), format!("{place}, for {}", clipped(&configuration)));
            let summary = format!("{}{place}", exception.reason());
            return Err(SpaceError::of_raised(cause, Raised { summary, positions, condition }));
        }
        Err(invalid("a function gave two different answers for the same arguments", String::new())
            .into())
    }
}

/// The first list of `larger` that its subset `smaller` lacks. The two agree on every earlier rank
/// and on no later one, so a binary search finds it.
fn first_extra(larger: &Diagram, smaller: &Diagram, length: usize) -> Result<Option<Vec<usize>>> {
    let (mut low, mut high) = (Nat::default(), smaller.count::<Nat>()?);
    if high == larger.count::<Nat>()? {
        return Ok(None);
    }
    let (mut first, mut second) = (vec![0; length], vec![0; length]);
    while low < high {
        let middle = low.try_add(&high)?.shift_right(1);
        larger.unrank(&middle, &mut first)?;
        smaller.unrank(&middle, &mut second)?;
        (low, high) =
            if first == second { (middle.try_add(&1u64.into())?, high) } else { (low, middle) };
    }
    larger.unrank(&low, &mut first).map(|()| Some(first))
}
