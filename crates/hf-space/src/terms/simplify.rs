//! Applies an operator to terms, and returns the simplest term that has the same results.
//!
//! There are three sorts of simplification. Operations on constants are evaluated. A term whose
//! bounds allow only one result becomes that result. Sums and products of integers are put into a
//! normal form, `constant + (x + (y + …))`, with the operands in the order of their first variables.
//! Giving `x` a value then only changes the constant, so all choices with the same partial sum leave
//! the same term. Floats are never reordered, because that would change their rounding.

use super::bounds::{Bounds, May};
use super::store::{Operator, Term, Terms};
use super::variable_sets::VariableSet;
use crate::expression::{Binary, Exception, Logic, MOST_BITS};
use hf_bits::Result;

impl Terms<'_, '_> {
    #[inline]
    pub(super) fn apply(&mut self, operator: Operator, [a, b]: [Term; 2]) -> Result<Term> {
        match operator {
            Operator::Binary(binary) => self.binary(binary, a, b),
            Operator::Logic(logic) => self.logic(logic, a, b),
            Operator::When(variable) => self.when(variable, a),
            Operator::If => self.conditional(a, b),
            Operator::Branches => self.branches(a, b),
            test => self.test(test, a),
        }
    }

    /// The node for an operation with these bounds, or a constant if they allow only one result.
    #[inline]
    fn folded(&mut self, operator: Operator, operands: [Term; 2], bounds: Bounds) -> Result<Term> {
        if let Some(term) = bounds.only_integer().and_then(Term::from_small) {
            return Ok(term);
        } else if bounds.is_always_unknown() {
            return self.unknown();
        }
        self.intern(operator, operands, |terms| Ok((bounds, terms.variables_of_both(operands)?)))
    }

    #[inline]
    fn variables_of_both(&mut self, [a, b]: [Term; 2]) -> Result<VariableSet> {
        self.sets.union(self.variables(a), self.variables(b), self.budget)
    }

    /// Whether a constant is true. `None` for any other term.
    #[inline]
    pub(crate) fn truth(&self, term: Term) -> Option<bool> {
        self.value(term).map(|value| value.is_true())
    }

    #[inline]
    pub(super) fn binary(&mut self, operator: Binary, a: Term, b: Term) -> Result<Term> {
        if let (Some(x), Some(y)) = (a.to_small(), b.to_small())
            && let Some(result) = operator.on_small(x, y).and_then(Term::from_small)
        {
            return Ok(result);
        }
        let (left, right) = (self.bounds(a), self.bounds(b));
        let bounds = Bounds::binary(operator, left, right);
        if self.variables(a) == VariableSet::EMPTY {
            if let (Some(x), Some(y)) = (self.value(a), self.value(b)) {
                let (result, words) = (operator.apply(&x, &y), x.words() + y.words());
                let words = words
                    + match &result {
                        Ok(value) => value.words(),
                        // The result may have been computed before it was refused.
                        Err(Exception::TooLarge) => MOST_BITS / 64,
                        Err(_) => 0,
                    };
                // Long multiplication and long division take quadratic time.
                self.budget.spend(words + words * words / 256)?;
                return match result {
                    Ok(value) => self.constant(&value),
                    Err(exception) => self.raised(exception),
                };
            } else if self.exception(a).is_some() {
                return Ok(a);
            }
        }
        if !left.may(May::RAISE) && self.exception(b).is_some() {
            return Ok(b);
        }
        let is_plain =
            left.is_plain_integer() && right.is_plain_integer() && bounds.is_plain_integer();
        match operator {
            Binary::Add | Binary::Multiply if is_plain => self.merged(operator, [a, b]),
            Binary::Subtract if is_plain => {
                let negated = self.binary(Binary::Multiply, Term::MINUS_ONE, b)?;
                self.binary(Binary::Add, a, negated)
            }
            _ => self.folded(Operator::Binary(operator), [a, b], bounds),
        }
    }

    /// The first operand of a sum or a product in normal form, and the sum or product of the rest.
    #[inline]
    pub(super) fn split_head(&self, operator: Binary, term: Term) -> (Term, Option<Term>) {
        match self.node(term) {
            Some(node)
                if node.operator == Operator::Binary(operator)
                    && node.bounds.is_plain_integer() =>
            {
                (node.operands[0], Some(node.operands[1]))
            }
            _ => (term, None),
        }
    }

    /// Where an operand belongs in a normal form. Constants come first.
    #[inline]
    pub(super) fn sort_key(&self, term: Term) -> u32 {
        self.first_variable(term).wrapping_add(1)
    }

    /// Merges two sums, or two products, as one merges two sorted lists.
    fn merged(&mut self, operator: Binary, both: [Term; 2]) -> Result<Term> {
        let (mut rests, start) = (both.map(Some), self.heads.len());
        while let [Some(a), Some(b)] = rests {
            let [(x, after_x), (y, after_y)] = [a, b].map(|term| self.split_head(operator, term));
            let head;
            (head, rests) = if self.value(x).is_some() && self.value(y).is_some() {
                (self.binary(operator, x, y)?, [after_x, after_y])
            } else if self.sort_key(x) <= self.sort_key(y) {
                (x, [after_x, Some(b)])
            } else {
                (y, [Some(a), after_y])
            };
            self.heads.push(head);
        }
        self.budget.spend((self.heads.len() - start) as u64 / 2)?;
        let identity = if operator == Binary::Add { Term::FALSE } else { Term::TRUE };
        let mut result = rests[0].or(rests[1]).unwrap_or(identity);
        while self.heads.len() > start
            && let Some(head) = self.heads.pop()
        {
            result = match (self.variables(result), head == identity) {
                (_, true) => result,
                (VariableSet::EMPTY, _) if result == identity => head,
                // The rest has folded to a constant, which belongs in front.
                (VariableSet::EMPTY, _) if self.value(result).is_some() => {
                    self.binary(operator, result, head)?
                }
                _ => {
                    let bounds = Bounds::binary(operator, self.bounds(head), self.bounds(result));
                    self.folded(Operator::Binary(operator), [head, result], bounds)?
                }
            };
        }
        Ok(result)
    }

    /// The result of `a and …` or `a or …`, if `a` is a constant that decides it.
    #[inline]
    pub(super) fn short_circuit(&self, logic: Logic, a: Term) -> Option<Term> {
        (self.truth(a) == Some(logic == Logic::Or) || self.exception(a).is_some()).then_some(a)
    }

    pub(super) fn logic(&mut self, logic: Logic, a: Term, b: Term) -> Result<Term> {
        if let Some(result) = self.short_circuit(logic, a) {
            return Ok(result);
        }
        let (left, is_or) = (self.bounds(a), logic == Logic::Or);
        let may_decide = if is_or { left.may_be_true() } else { left.may_be_false() };
        let is_passed =
            self.truth(a).is_some() || !(may_decide || left.may(May::UNKNOWN | May::RAISE));
        if is_passed {
            return Ok(b);
        } else if left.is_always_unknown() && self.variables(b) == VariableSet::EMPTY {
            return Ok(self.short_circuit(logic, b).unwrap_or(a));
        } else if left.is_boolean() && b == if is_or { Term::FALSE } else { Term::TRUE } {
            return Ok(a);
        }
        self.folded(Operator::Logic(logic), [a, b], Bounds::logic(logic, left, self.bounds(b)))
    }

    pub(super) fn branches(&mut self, a: Term, b: Term) -> Result<Term> {
        self.intern(Operator::Branches, [a, b], |terms| {
            Ok((terms.bounds(a).union(terms.bounds(b)), terms.variables_of_both([a, b])?))
        })
    }

    pub(super) fn conditional(&mut self, condition: Term, branches: Term) -> Result<Term> {
        let bounds = self.bounds(condition);
        match (self.truth(condition), self.parts(branches)) {
            (Some(is_true), Some((_, [then, otherwise]))) => {
                Ok(if is_true { then } else { otherwise })
            }
            _ if self.variables(condition) == VariableSet::EMPTY => Ok(condition),
            _ => self.folded(
                Operator::If,
                [condition, branches],
                bounds.choosing(self.bounds(branches)),
            ),
        }
    }

    /// Applies one of the operators that test a single operand.
    pub(crate) fn test(&mut self, operator: Operator, operand: Term) -> Result<Term> {
        let of = |is_true| Ok(if is_true { Term::TRUE } else { Term::FALSE });
        let bounds = self.bounds(operand);
        let (may_be_true, may_be_false) = (bounds.may_be_true(), bounds.may_be_false());
        let result = match (operator, self.value(operand)) {
            _ if self.exception(operand).is_some() => return Ok(operand),
            (Operator::IsTrue, _) if !bounds.may(May::UNKNOWN) => return Ok(operand),
            (Operator::IsTrue, _) => bounds.decided(true, may_be_true),
            (Operator::Not, Some(value)) => return of(!value.is_true()),
            (Operator::Not, None) => bounds.tested(may_be_true, may_be_false),
            (Operator::In(list), Some(value)) => {
                return of(self.lists[list as usize].values.contains(&value.without_type()));
            }
            (Operator::In(list), None) => bounds.looked_up(&self.lists[list as usize].numbers),
            _ => bounds.present(),
        };
        self.folded(operator, [operand, Term::FALSE], result)
    }

    /// The term that makes `variable` present only if `condition` is true. Once the condition is
    /// decided, the operand of that term is `TRUE`, `FALSE` or an exception.
    pub(crate) fn when(&mut self, variable: u32, condition: Term) -> Result<Term> {
        let bounds = self.bounds(condition);
        let may_fail = bounds.may_be_false() || bounds.may(May::UNKNOWN);
        let condition = match self.truth(condition) {
            _ if bounds.may(May::RAISE) => condition,
            Some(false) => Term::FALSE,
            None if !bounds.may_be_true() => Term::FALSE,
            None if may_fail => condition,
            _ => Term::TRUE,
        };
        self.intern(Operator::When(variable), [condition, Term::FALSE], |terms| {
            let own = terms.sets.prepend(variable, VariableSet::EMPTY, terms.budget)?;
            Ok((bounds, terms.sets.union(terms.variables(condition), own, terms.budget)?))
        })
    }
}
