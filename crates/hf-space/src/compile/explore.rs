//! Explores the states of a space breadth first, one variable at a time.
//!
//! A state is what remains to be satisfied after some variables have values (see `states`). For
//! each value of its first variable, the terms of the state are simplified. If one of them is now
//! false, the value is excluded. Otherwise the terms that are still undecided make the next state.
//! A long list of values is first tried as a whole and then in halves, because the bounds of the
//! terms can often decide a whole run of values at once.

use super::states::States;
use crate::budget::Budget;
use crate::description::{Description, Role, Test};
use crate::diagram::{Diagram, Draft, Edge};
use crate::error::SpaceError;
use crate::expression::{Exception, Logic};
use crate::interner::next_id;
use crate::messages::listed;
use crate::parameter::ABSENT;
use crate::terms::{Caller, Choice, May, Operator, Substitution, Term, Terms, VariableSet};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, vec::Vec};
use hf_bits::{Error, Result};

/// A run of up to this many values is tried value by value. Trying a run as a whole costs as much
/// as several values, and often decides nothing.
const SHORT_RUN: usize = 16;
/// The words that an edge takes, here and in the diagram.
const STEPS_PER_EDGE: u64 = 3;

/// Says of an exception whether it excludes the configuration that raises it. If it does not, a
/// constraint that raises it counts as true, and a `when` as false.
pub(super) type Excludes = fn(Exception) -> bool;

pub(super) struct Explored {
    pub(super) diagram: Diagram,
    /// Whether any exception excluded anything.
    pub(super) has_raised: bool,
    /// The conditions whose bounds do not rule out [`Exception::TooLarge`].
    pub(super) unbounded: Vec<usize>,
}

/// Compiles the space that has only the conditions with the indexes `conditions`.
pub(super) fn explore(
    description: &Description,
    (conditions, excludes): (&[usize], Excludes),
    caller: &mut Caller<'_>,
    budget: &mut Budget<'_>,
) -> Result<Explored, SpaceError> {
    let mut explorer = Explorer {
        description,
        terms: Terms::new(&description.parameters, budget),
        substitution: Substitution::new(caller),
        states: States::new(description.parameters.len())?,
        excludes,
        has_raised: false,
        unbounded: Vec::new(),
        variable: 0,
        changing: Vec::new(),
        unchanged: Vec::new(),
        next: Vec::new(),
        edges: Vec::new(),
    };
    let root = explorer.run(conditions).map_err(|error| {
        let growth = matches!(error, Error::OverLimit(_)).then(|| explorer.growth());
        SpaceError::of_growth(error, growth.flatten())
    })?;
    let growth = explorer.growth();
    let Explorer { terms, states, has_raised, unbounded, .. } = explorer;
    drop(terms);
    let diagram =
        states.reduce(root, budget).map_err(|error| SpaceError::of_growth(error, growth))?;
    Ok(Explored { diagram, has_raised, unbounded })
}

struct Explorer<'a, 'b, 'c> {
    description: &'a Description,
    terms: Terms<'a, 'b>,
    substitution: Substitution<'a, 'c>,
    states: States,
    excludes: Excludes,
    has_raised: bool,
    unbounded: Vec<usize>,
    /// The variable that is getting its values.
    variable: u32,
    /// The terms of the current state that have that variable, and its other terms.
    changing: Vec<Term>,
    unchanged: Vec<Term>,
    /// The terms of the next state.
    next: Vec<Term>,
    edges: Vec<Edge>,
}

impl Explorer<'_, '_, '_> {
    /// Returns the first state, or `None` if some condition is false from the start.
    fn run(&mut self, conditions: &[usize]) -> Result<Option<u32>> {
        let mut is_possible = true;
        for &condition in conditions {
            let term = self.lower(condition)?;
            if self.terms.bounds(term).may(May::TOO_LARGE) {
                self.unbounded.push(condition);
            }
            is_possible &= self.keep(term)?;
        }
        if !is_possible {
            return Ok(None);
        }
        let (variables, terms) = (next_id(self.description.parameters.len())?, &mut self.terms);
        let prepend = |rest, first| terms.sets.prepend(first, rest, terms.budget);
        let scope = (0..variables).rev().try_fold(VariableSet::EMPTY, prepend)?;
        let root = self.next_state(scope)?;
        for variable in 0..variables {
            self.variable = variable;
            for index in 0..self.states.levels[variable as usize].len() {
                self.expand(self.states.levels[variable as usize][index])?;
            }
        }
        Ok(Some(root))
    }

    fn lower(&mut self, index: usize) -> Result<Term> {
        let (condition, id) = (&self.description.conditions[index], next_id(index)?);
        self.terms.origin = id;
        let term = match &condition.test {
            Test::Expression(expression) => self.terms.lower(expression, None),
            Test::Function(parameters, _) => {
                self.substitution.call(&mut self.terms, id, parameters)
            }
        }?;
        match condition.role {
            Role::Constraint => Ok(term),
            Role::Filter => self.terms.test(Operator::IsTrue, term),
            Role::When(parameter) => self.terms.when(next_id(parameter)?, term),
        }
    }

    /// Adds a term to those of the next state, unless it can no longer fail. Returns false if the
    /// term is sure to exclude the configuration.
    fn keep(&mut self, mut term: Term) -> Result<bool> {
        // The two sides of an `and` may belong to independent parts, so they are kept apart. That
        // is wrong if the left side can raise, because a false right side would then hide the error.
        while let Some((Operator::Logic(Logic::And), [left, right])) = self.terms.parts(term)
            && !self.terms.bounds(left).may(May::RAISE)
        {
            if !self.keep(left)? {
                return Ok(false);
            }
            term = right;
        }
        if let Some((Operator::When(variable), [condition, _])) = self.terms.parts(term) {
            match self.terms.exception(condition) {
                Some(exception) if self.is_excluding(exception) => return Ok(false),
                Some(_) => self.next.push(self.terms.when(variable, Term::FALSE)?),
                None if condition == Term::TRUE => {}
                None => self.next.push(term),
            }
            return Ok(true);
        } else if let Some(exception) = self.terms.exception(term) {
            return Ok(!self.is_excluding(exception));
        } else if let Some(is_true) = self.terms.truth(term) {
            return Ok(is_true);
        }
        let bounds = self.terms.bounds(term);
        if bounds.may_be_false() || bounds.may(May::RAISE) {
            self.next.push(term);
        }
        Ok(bounds.may_be_true() || bounds.may(May::UNKNOWN | May::RAISE))
    }

    fn is_excluding(&mut self, exception: Exception) -> bool {
        let excludes = (self.excludes)(exception);
        self.has_raised |= excludes;
        excludes
    }

    fn next_state(&mut self, scope: VariableSet) -> Result<u32> {
        self.next.sort_unstable();
        self.next.dedup();
        self.states.intern(scope, &self.next, &mut self.terms)
    }

    /// Finds the edges of a connected state.
    fn expand(&mut self, state: u32) -> Result<()> {
        let (scope, mut is_absent) = (self.terms.sets.rest(self.states.scope(state)), false);
        self.changing.clear();
        self.unchanged.clear();
        for &term in self.states.terms(state) {
            match self.terms.parts(term) {
                // A `when` that is true has been dropped, so this one is false.
                Some((Operator::When(variable), _)) if variable == self.variable => {
                    is_absent = true;
                }
                _ if self.terms.first_variable(term) == self.variable => self.changing.push(term),
                _ => self.unchanged.push(term),
            }
        }
        // Expressions go first, so that a function is not called for values that they exclude.
        let (terms, conditions) = (&self.terms, &self.description.conditions);
        self.changing.sort_by_key(|&term| {
            let origin = terms.origin_of(term);
            (matches!(conditions[origin as usize].test, Test::Function(..)), origin)
        });
        self.edges.clear();
        if is_absent {
            self.substitution.choose(self.variable, Choice::Absent);
            if self.is_possible()? {
                self.add_edge(ABSENT, ABSENT, scope)?;
            }
        } else {
            self.try_run(0, self.description.parameters[self.variable as usize].len(), scope)?;
        }
        self.states.set_edges(state, &self.edges)
    }

    /// Adds the edges for `length` positions from `first` on. It recurses at most 64 levels deep.
    fn try_run(&mut self, first: usize, length: usize, scope: VariableSet) -> Result<()> {
        let end = first + length;
        if length == 0 || (length <= SHORT_RUN && !self.changing.is_empty()) {
            for position in first..end {
                self.substitution.choose(self.variable, Choice::Position(position));
                if self.is_possible()? {
                    self.add_edge(position, position, scope)?;
                }
            }
            return Ok(());
        }
        self.substitution.choose(self.variable, Choice::Run(first, length));
        // The bounds of the run are worth keeping for other states, even if the trial is not.
        if !self.changing.is_empty() {
            self.substitution.replacement(&mut self.terms)?;
        }
        let (mark, is_possible) = (self.terms.mark(), self.is_possible()?);
        let depends_on_value = |&term: &Term| self.terms.first_variable(term) == self.variable;
        if is_possible && !self.next.iter().any(depends_on_value) {
            return self.add_edge(first, end - 1, scope);
        }
        self.terms.forget_since(&mark);
        if is_possible {
            self.try_run(first, length / 2, scope)?;
            self.try_run(first + length / 2, length - length / 2, scope)?;
        }
        Ok(())
    }

    /// Applies the current choice to the terms that it changes, and puts the results in `next`.
    /// Returns false if one of them excludes the choice.
    fn is_possible(&mut self) -> Result<bool> {
        self.next.clear();
        for index in 0..self.changing.len() {
            self.terms.origin = self.terms.origin_of(self.changing[index]);
            let term = self.substitution.apply(&mut self.terms, self.changing[index])?;
            if !self.keep(term)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Adds an edge to the state that has the terms in `next`, and those that did not change.
    fn add_edge(&mut self, first: usize, last: usize, scope: VariableSet) -> Result<()> {
        self.next.extend_from_slice(&self.unchanged);
        let (target, before) = (self.next_state(scope)?, self.edges.len());
        Draft::add_edge(&mut self.edges, Edge { first, last, target })?;
        self.terms.budget.spend((self.edges.len() - before) as u64 * STEPS_PER_EDGE)
    }

    /// Says which conditions are to blame for the size of the space. They are those that differ
    /// most among the states of the variable that has the most states.
    fn growth(&self) -> Option<String> {
        let widest = self.states.levels.iter().max_by_key(|level| level.len())?;
        let length = self.description.parameters[self.variable as usize].len();
        // If a variable has more values than any has states, the work went into trying those values.
        let mut blamed =
            Vec::from_iter(self.changing.iter().map(|&term| self.terms.origin_of(term)));
        if widest.len() > 1 && (widest.len() >= length || blamed.is_empty()) {
            let sample = widest.iter().step_by(widest.len() / 4096 + 1);
            let mut forms: BTreeMap<u32, (BTreeSet<Term>, usize)> = BTreeMap::new();
            for &term in sample.clone().flat_map(|&state| self.states.terms(state)) {
                let (different, occurrences) = forms.entry(self.terms.origin_of(term)).or_default();
                different.insert(term);
                *occurrences += 1;
            }
            // Being absent from a state is one more form of a condition.
            let variety = |(different, occurrences): &(BTreeSet<Term>, usize)| {
                different.len() + usize::from(*occurrences < sample.len())
            };
            blamed =
                forms.iter().filter(|(_, it)| variety(it) > 1).map(|(&origin, _)| origin).collect();
            blamed.sort_by_key(|origin| core::cmp::Reverse(variety(&forms[origin])));
        }
        blamed.dedup();
        let phrases = Vec::from_iter(blamed.iter().map(|&it| self.description.phrase(it as usize)));
        (!phrases.is_empty()).then(|| format!("the space grows because of {}", listed(&phrases)))
    }
}
