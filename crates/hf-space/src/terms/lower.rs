//! Turns the syntax tree of an expression into a term.

use super::bounds::{Bounds, May};
use super::store::{Members, Operator, Term, Terms};
use super::variable_sets::VariableSet;
use crate::expression::{Binary, Comparison, Expression, Link, Logic};
use crate::interner::next_id;
use crate::parameter::ABSENT;
use alloc::{vec, vec::Vec};
use hf_bits::Result;

const EQUAL: Binary = Binary::Compare(Comparison::Equal);

impl Terms<'_, '_> {
    /// The term of an expression. With a `configuration`, which has the position of every parameter,
    /// the term is the expression's result.
    pub(crate) fn lower(
        &mut self,
        expression: &Expression,
        configuration: Option<&[usize]>,
    ) -> Result<Term> {
        let lower_all = |terms: &mut Self, all: &mut dyn Iterator<Item = &Expression>| {
            all.map(|operand| terms.lower(operand, configuration)).collect::<Result<Vec<Term>>>()
        };
        self.budget.spend(1)?;
        match expression {
            Expression::Constant(value) => self.constant(value),
            Expression::Parameter(index) => self.parameter(*index, configuration),
            Expression::Present(index) => {
                let parameter = self.parameter(*index, configuration)?;
                self.test(Operator::Present, parameter)
            }
            Expression::Not(operand) => {
                let operand = self.lower(operand, configuration)?;
                self.test(Operator::Not, operand)
            }
            Expression::Abs(operand) => {
                let operand = self.lower(operand, configuration)?;
                let negated = self.binary(Binary::Multiply, Term::MINUS_ONE, operand)?;
                self.binary(Binary::Max, operand, negated)
            }
            Expression::Chain(first, rest) => {
                let first = self.lower(first, configuration)?;
                let operands = lower_all(self, &mut rest.iter().map(|(_, operand)| operand))?;
                self.chain(first, &Vec::from_iter(rest.iter().map(|link| link.0).zip(operands)))
            }
            Expression::Compare(first, links) => {
                let (mut left, mut tests) = (self.lower(first, configuration)?, Vec::new());
                for link in links {
                    tests.push(match link {
                        Link::Compare(comparison, right) => {
                            let right = self.lower(right, configuration)?;
                            self.compare(*comparison, core::mem::replace(&mut left, right), right)?
                        }
                        Link::In { is_negated, list } => {
                            let list = lower_all(self, &mut list.iter())?;
                            self.membership(left, &list, *is_negated)?
                        }
                    });
                }
                self.connect(Logic::And, tests)
            }
            Expression::Logic(logic, operands) => {
                let operands = lower_all(self, &mut operands.iter())?;
                self.connect(*logic, operands)
            }
            Expression::If(parts) => {
                let parts = lower_all(self, &mut parts.iter())?;
                let branches = self.branches(parts[1], parts[2])?;
                self.conditional(parts[0], branches)
            }
        }
    }

    fn parameter(&mut self, index: usize, configuration: Option<&[usize]>) -> Result<Term> {
        let parameter = &self.parameters[index];
        match configuration.map(|positions| positions[index]) {
            Some(ABSENT) => self.unknown(),
            Some(position) => self.constant(&parameter.operand(position)),
            None if parameter.len() == 1 && !parameter.is_optional() => {
                self.constant(&parameter.operand(0))
            }
            None => self.variable(next_id(index)?, None),
        }
    }

    /// The term for a variable. With a `run`, which is a first position and a length, the variable
    /// is known to be present and to have one of those positions.
    pub(super) fn variable(&mut self, index: u32, run: Option<(usize, usize)>) -> Result<Term> {
        let operands = <[usize; 2]>::from(run.unwrap_or((0, 0))).map(Term::from_position);
        self.intern(Operator::Variable(index), operands, |terms| {
            let parameter = &terms.parameters[index as usize];
            let (first, length) = run.unwrap_or((0, parameter.len()));
            let may_be_absent = run.is_none() && parameter.is_optional();
            let mut bounds = if may_be_absent { Bounds::UNKNOWN } else { Bounds::EMPTY };
            for position in parameter.extremes(first, length) {
                terms.budget.spend(1)?;
                bounds = bounds.union(Bounds::of_value(&parameter.operand(position)));
            }
            Ok((bounds, terms.sets.prepend(index, VariableSet::EMPTY, terms.budget)?))
        })
    }

    /// Joins operands by `and` or by `or`. They nest to the right, so that the first ones drop out
    /// and leave the rest unchanged.
    fn connect(&mut self, logic: Logic, mut operands: Vec<Term>) -> Result<Term> {
        let last = operands.pop().unwrap_or(Term::TRUE);
        operands.into_iter().rev().try_fold(last, |rest, operand| self.logic(logic, operand, rest))
    }

    /// Applies operators from left to right.
    fn chain(&mut self, first: Term, rest: &[(Binary, Term)]) -> Result<Term> {
        let all_are = |operators: &[Binary]| rest.iter().all(|link| operators.contains(&link.0));
        if all_are(&[Binary::Add, Binary::Subtract]) && self.is_plain_chain(first, rest) {
            return self.sum(first, rest);
        } else if all_are(&[Binary::Multiply]) && self.is_plain_chain(first, rest) {
            let factors = Vec::from_iter([first].into_iter().chain(rest.iter().map(|link| link.1)));
            // With a factor of 0, the written order stays small, but another order could overflow.
            // So `0 * a * b` becomes `0 * a + 0 * b`, which is also unknown if `a` or `b` is.
            let is_zero = |bounds: Bounds| bounds.low == 0.0 && bounds.high == 0.0;
            if factors.iter().any(|&factor| is_zero(self.bounds(factor))) {
                let zeros =
                    factors.iter().map(|&it| self.binary(Binary::Multiply, Term::FALSE, it));
                let zeros = zeros.collect::<Result<_>>()?;
                return self.in_normal_form(Binary::Add, zeros);
            }
            return self.in_normal_form(Binary::Multiply, factors);
        }
        let result =
            rest.iter().try_fold(first, |left, &(it, right)| self.binary(it, left, right))?;
        let is_call = rest.len() > 1 && all_are(&[Binary::Min, Binary::Max]);
        if !is_call || !self.bounds(result).may(May::RAISE) {
            return Ok(result);
        }
        // A function evaluates all its arguments before it compares any. So an unknown argument
        // hides an error in comparing the earlier ones. The guard is unknown in just that case.
        let mut guard = self.binary(EQUAL, first, first)?;
        for &(_, argument) in rest {
            guard = self.binary(EQUAL, guard, argument)?;
        }
        let branches = self.branches(result, result)?;
        self.conditional(guard, branches)
    }

    /// Whether the operands of a chain, and all its partial results, are plain integers.
    fn is_plain_chain(&self, first: Term, rest: &[(Binary, Term)]) -> bool {
        let plain = |bounds: Bounds| bounds.is_plain_integer().then_some(bounds);
        let step = |left, &(operator, right): &(Binary, Term)| {
            plain(Bounds::binary(operator, left, plain(self.bounds(right))?))
        };
        plain(self.bounds(first)).and_then(|first| rest.iter().try_fold(first, step)).is_some()
    }

    /// A sum of plain integers, with constant factors multiplied out: `a - 2 * (b + c)` has the
    /// three operands `a`, `-2 * b` and `-2 * c`.
    fn sum(&mut self, first: Term, rest: &[(Binary, Term)]) -> Result<Term> {
        let sign = |operator| if operator == Binary::Add { Term::TRUE } else { Term::MINUS_ONE };
        let (mut pending, mut operands) = (vec![(Term::TRUE, first)], Vec::new());
        pending.extend(rest.iter().map(|&(operator, term)| (sign(operator), term)));
        while let Some((factor, term)) = pending.pop() {
            self.budget.spend(1)?;
            match (self.split_head(Binary::Add, term), self.split_head(Binary::Multiply, term)) {
                ((head, Some(tail)), _) => pending.extend([(factor, head), (factor, tail)]),
                (_, (head, Some(tail)))
                    if head.to_small().is_some() && factor.to_small().is_some() =>
                {
                    pending.push((self.binary(Binary::Multiply, factor, head)?, tail));
                }
                _ => operands.push(self.binary(Binary::Multiply, factor, term)?),
            }
        }
        self.in_normal_form(Binary::Add, operands)
    }

    /// Adds or multiplies plain integers. Starting from the last variable takes linear time, where
    /// the written order could take quadratic time.
    fn in_normal_form(&mut self, operator: Binary, mut operands: Vec<Term>) -> Result<Term> {
        operands.sort_by_key(|&operand| self.sort_key(operand));
        let last = operands.pop().unwrap_or(Term::FALSE);
        operands.into_iter().rev().try_fold(last, |rest, next| self.binary(operator, next, rest))
    }

    /// A comparison of two sums becomes one of their difference with zero. It then has one partial
    /// sum to remember, and not two.
    fn compare(&mut self, comparison: Comparison, a: Term, b: Term) -> Result<Term> {
        let has_sum = [a, b].iter().any(|&side| self.split_head(Binary::Add, side).1.is_some());
        let both_vary = [a, b].iter().all(|&side| self.variables(side) != VariableSet::EMPTY);
        let subtraction = [(Binary::Subtract, b)];
        if has_sum && both_vary && self.is_plain_chain(a, &subtraction) {
            let difference = self.sum(a, &subtraction)?;
            return self.binary(Binary::Compare(comparison), difference, Term::FALSE);
        }
        self.binary(Binary::Compare(comparison), a, b)
    }

    fn membership(&mut self, operand: Term, list: &[Term], is_negated: bool) -> Result<Term> {
        let (mut members, mut others) = (Members::default(), Vec::new());
        for &member in list {
            match self.value(member) {
                Some(value) => {
                    members.numbers.extend(value.to_float().ok().filter(|it| it.is_finite()));
                    members.values.insert(value.without_type());
                }
                None => others.push(member),
            }
        }
        members.values.retain(|value| value.to_float().map_or(true, |number| !number.is_nan()));
        members.numbers.sort_by(f64::total_cmp);
        let id = next_id(self.lists.len())?;
        self.lists.push(members);
        let mut is_in = self.test(Operator::In(id), operand)?;
        // Unlike `or`, `max` evaluates both operands, as Python evaluates the whole list.
        for other in others {
            let is_equal = self.binary(EQUAL, operand, other)?;
            is_in = self.binary(Binary::Max, is_in, is_equal)?;
        }
        if is_negated { self.test(Operator::Not, is_in) } else { Ok(is_in) }
    }
}
