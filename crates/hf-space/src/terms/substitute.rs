//! Gives a variable a value in a term.
//!
//! Variables get their values in ascending order, so only a subterm whose first variable is this one
//! can change. Those subterms are rebuilt in post-order with an explicit stack, because a long sum
//! of floats is a deep term. Each node remembers its result, so a shared subterm is rebuilt once.

use super::bounds::Bounds;
use super::store::{Operator, Term, Terms};
use super::variable_sets::{VariableSet, VariableSets};
use crate::answers::Answer;
use crate::expression::Exception;
use alloc::vec::Vec;
use hf_bits::Result;
use hf_bits::internal::memory;

/// What is assumed of a variable.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Choice {
    Position(usize),
    Absent,
    /// It has one of so many positions, from the first number on. A term that depends on which
    /// one still has the variable afterwards.
    Run(usize, usize),
}

/// Calls the function of the condition with the given index. It gets the positions of the
/// function's parameters, in ascending order of those parameters.
pub(crate) type Caller<'a> = dyn FnMut(usize, &[usize]) -> Result<Answer> + 'a;

/// One choice for one variable, to apply to any number of terms.
pub(crate) struct Substitution<'a, 'c> {
    caller: &'a mut Caller<'c>,
    /// Counts the choices, from 1.
    number: u64,
    variable: u32,
    choice: Choice,
    /// What replaces the variable, once that has been needed.
    replacement: Option<Term>,
    stack: Vec<Term>,
    arguments: Vec<usize>,
}

impl<'a, 'c> Substitution<'a, 'c> {
    pub(crate) fn new(caller: &'a mut Caller<'c>) -> Self {
        let (variable, choice, replacement) = (VariableSets::NONE, Choice::Absent, None);
        Self {
            caller,
            number: 0,
            variable,
            choice,
            replacement,
            stack: Vec::new(),
            arguments: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn choose(&mut self, variable: u32, choice: Choice) {
        self.number += 1;
        (self.variable, self.choice, self.replacement) = (variable, choice, None);
    }

    /// The result for a term that does not change, or has been rebuilt already.
    #[inline]
    fn known(&self, terms: &Terms<'_, '_>, term: Term) -> Option<Term> {
        match terms.node(term) {
            Some(node) if node.first_variable == self.variable => {
                (node.visit.0 == self.number).then_some(node.visit.1)
            }
            _ => Some(term),
        }
    }

    pub(crate) fn apply(&mut self, terms: &mut Terms<'_, '_>, root: Term) -> Result<Term> {
        if let Some(result) = self.known(terms, root) {
            return Ok(result);
        }
        let mut term = root;
        self.stack.clear();
        while let Some(index) = term.node_index() {
            let result = match self.rebuild(terms, term, index)? {
                Ok(result) => result,
                Err(operand) => {
                    memory::push(&mut self.stack, core::mem::replace(&mut term, operand))?;
                    continue;
                }
            };
            terms.budget.spend(1)?;
            terms.nodes[index].visit = (self.number, result);
            let Some(parent) = self.stack.pop() else { return Ok(result) };
            term = parent;
        }
        Ok(term)
    }

    /// The new term for a node, or else an operand that has to be rebuilt first.
    #[inline]
    fn rebuild(
        &mut self,
        terms: &mut Terms<'_, '_>,
        term: Term,
        index: usize,
    ) -> Result<Result<Term, Term>> {
        let (operator, [left, right]) = (terms.nodes[index].operator, terms.nodes[index].operands);
        match operator {
            Operator::Variable(_) => return self.replacement(terms).map(Ok),
            Operator::Call(condition) => return self.supply(terms, term, condition).map(Ok),
            _ => {}
        }
        let Some(a) = self.known(terms, left) else { return Ok(Err(left)) };
        if let Operator::Logic(logic) = operator
            && let Some(result) = terms.short_circuit(logic, a)
        {
            return Ok(Ok(result));
        }
        let Some(b) = self.known(terms, right) else { return Ok(Err(right)) };
        terms.apply(operator, [a, b]).map(Ok)
    }

    /// The term that replaces the variable.
    #[inline]
    pub(crate) fn replacement(&mut self, terms: &mut Terms<'_, '_>) -> Result<Term> {
        if let Some(known) = self.replacement {
            return Ok(known);
        }
        let replacement = match self.choice {
            Choice::Position(position) => {
                terms.constant(&terms.parameters[self.variable as usize].operand(position))
            }
            Choice::Absent => terms.unknown(),
            Choice::Run(first, length) => terms.variable(self.variable, Some((first, length))),
        }?;
        Ok(*self.replacement.insert(replacement))
    }

    /// The term for the function of a condition, which takes these parameters in ascending order.
    pub(crate) fn call(
        &mut self,
        terms: &mut Terms<'_, '_>,
        condition: u32,
        parameters: &[usize],
    ) -> Result<Term> {
        let (mut variables, mut bounds) = (VariableSet::EMPTY, Bounds::OF_CALL);
        for &parameter in parameters.iter().rev() {
            let variable = crate::interner::next_id(parameter)?;
            variables = terms.sets.prepend(variable, variables, terms.budget)?;
            if terms.parameters[parameter].is_optional() {
                bounds = bounds.union(Bounds::UNKNOWN);
            }
        }
        if parameters.is_empty() {
            self.arguments.clear();
            return self.answer(terms, condition);
        }
        terms.intern(Operator::Call(condition), [Term::FALSE; 2], |_| Ok((bounds, variables)))
    }

    /// Gives a call its next argument, and makes the call if that was the last one.
    fn supply(&mut self, terms: &mut Terms<'_, '_>, call: Term, condition: u32) -> Result<Term> {
        let position = match self.choice {
            Choice::Position(position) => position,
            Choice::Absent => return terms.unknown(),
            Choice::Run(..) => return Ok(call),
        };
        let (bounds, waiting) = (terms.bounds(call), terms.sets.rest(terms.variables(call)));
        if waiting != VariableSet::EMPTY {
            let operands = [call, Term::from_position(position)];
            return terms.intern(Operator::Call(condition), operands, |_| Ok((bounds, waiting)));
        }
        self.arguments.clear();
        self.arguments.push(position);
        let mut latest = call;
        while let Some((_, [earlier, position])) = terms.parts(latest)
            && earlier != Term::FALSE
        {
            self.arguments.push(position.to_position());
            latest = earlier;
        }
        self.arguments.reverse();
        self.answer(terms, condition)
    }

    fn answer(&mut self, terms: &mut Terms<'_, '_>, condition: u32) -> Result<Term> {
        // The answer is stored with its arguments.
        terms.budget.spend(3 + self.arguments.len() as u64 / 2)?;
        match (self.caller)(condition as usize, &self.arguments)? {
            Answer::False => Ok(Term::FALSE),
            Answer::True => Ok(Term::TRUE),
            Answer::Raised => terms.raised(Exception::InFunction),
        }
    }
}
