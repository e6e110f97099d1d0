//! Turns a case back into a formula, which holds for exactly the values that have ranks in it.
//!
//! A value of an `anyOf` belongs to the first alternative that has it. So each later alternative
//! gets the negation of that formula as a filter. A validator's meaning would not do, because it
//! accepts values that an alternative does not list, such as objects with other properties.

use super::formulas::{Certainty, FALSE, Formula, TRUE, Term};
use super::scalars::{below_power_of_ten, power_of_ten};
use super::{ArrayShape, Case, CaseId, Cases, NEVER, Part, Repeats, Shape, Value};
use crate::keywords::{Clause, Constants, Type};
use crate::numbers::Decimals;
use alloc::{rc::Rc, vec, vec::Vec};
use hf_bits::Result;
use hf_grammar::Lengths;

impl Cases<'_> {
    /// Returns the formula of the case `id`, without expanding it yet.
    pub(super) fn listed(&mut self, id: CaseId) -> Formula {
        match &*self.case(id) {
            Case::Value(value) if *value == Value::ANY && self.alphabet.is_none() => TRUE,
            _ if id == NEVER => FALSE,
            _ => self.formulas.of(Term::Listed(id)),
        }
    }

    fn each_listed(&mut self, cases: &[CaseId]) -> Vec<Formula> {
        cases.iter().map(|&case| self.listed(case)).collect()
    }

    /// Expands the formula of the case `id` by one level.
    pub(super) fn formula_of_case(&mut self, id: CaseId) -> Result<Formula> {
        // A filter or a count is taken out first, because a part would give it a local meaning.
        let (first, rest) = match &*self.case(id) {
            Case::Value(value) if value.filter != TRUE => (
                value.filter,
                self.add(Case::Value(Value { filter: TRUE, ..value.clone() }))
                    .map(|it| self.listed(it))?,
            ),
            Case::Part(part) if part.count != Lengths::ANY => {
                let rest = self.settled(Part { count: Lengths::ANY, ..part.clone() })?;
                (self.formulas.lengths(part.count), self.listed(rest))
            }
            // With the types first, the rest is not expanded for a value of another type.
            Case::Value(value) => {
                let types = self.joint(&value.clauses, value.only).0.explicit_types();
                (
                    types.map_or(TRUE, |types| self.formulas.typed(&types)),
                    self.formula_of_shape(id)?,
                )
            }
            _ => (TRUE, self.formula_of_shape(id)?),
        };
        Ok(self.formulas.all([first, rest]))
    }

    fn formula_of_shape(&mut self, id: CaseId) -> Result<Formula> {
        let (one, atoms) = match &*self.shape(id)? {
            Shape::Constants(all) => {
                let constants = Constants::new(all.values.iter().copied(), false);
                return Ok(self.formulas.of(Term::Among(Rc::new(constants))));
            }
            Shape::Types(all) | Shape::Split(all) => return Ok(self.union(all)),
            Shape::Choice(choice) => {
                let mut both = [self.union(&choice.branches), TRUE];
                if let Clause::Choice { is_exclusive: true, alternatives } =
                    self.clause(choice.clause)
                {
                    let valid = self.each_valid(alternatives, Certainty::Possible);
                    both[1] = self.formulas.exactly_one(&valid, &valid);
                }
                return Ok(self.formulas.all(both));
            }
            Shape::Parts(all) => {
                let each = self.each_listed(all);
                return Ok(self.formulas.all(each));
            }
            Shape::Members => return Ok(self.formula_of_members(id)),
            Shape::Multiples(all, excluded, _) => {
                let mut atoms = vec![
                    self.within(&all.interval),
                    self.formulas.of(Term::MultipleOf(all.step.clone())),
                ];
                atoms.extend(
                    excluded.iter().map(|it| !self.formulas.of(Term::MultipleOf(it.clone()))),
                );
                (Type::Number, atoms)
            }
            Shape::Decimals(all) => (Type::Number, self.atoms_of_decimals(all)),
            Shape::Text(text) => {
                (Type::String, vec![self.formulas.lengths(text.lengths), self.whole_language(text)])
            }
            Shape::Array(array) => (Type::Array, self.atoms_of_array(array)),
            Shape::Object { declared, keys, body } => {
                let allowed = self.union(keys);
                let forbidden = self.formulas.all([!*declared, !allowed]);
                (
                    Type::Object,
                    vec![self.listed(*body), self.formulas.of(Term::Members(forbidden, FALSE))],
                )
            }
        };
        let both = [self.formulas.typed(&[one]), self.formulas.when(one, atoms)];
        Ok(self.formulas.all(both))
    }

    fn union(&mut self, cases: &[CaseId]) -> Formula {
        let each = self.each_listed(cases);
        self.formulas.any(each)
    }

    /// The case has no filter, so it excludes no multiples.
    fn atoms_of_decimals(&mut self, decimals: &Decimals) -> Vec<Formula> {
        let (most, bounds) = (decimals.most_digits, self.within(&decimals.interval));
        if most == u64::MAX {
            return vec![bounds];
        }
        let with_whole_digits = |whole: u64| {
            let step = Term::MultipleOf(power_of_ten(-(most - whole).cast_signed()));
            let both = [self.within(&below_power_of_ten(whole)), self.formulas.of(step)];
            self.formulas.all(both)
        };
        let short = Vec::from_iter((1..=most).map(with_whole_digits));
        vec![bounds, self.formulas.any(short)]
    }

    fn atoms_of_array(&mut self, array: &ArrayShape) -> Vec<Formula> {
        let mut terms = Vec::from_iter(
            (0..).zip(self.each_listed(&array.first)).map(|(at, it)| Term::Item(at, it)),
        );
        terms.push(Term::Items(array.first.len(), self.listed(array.later)));
        terms.extend((array.repeats != Repeats::Allowed).then_some(Term::Unique));
        let lengths = self.formulas.lengths(array.lengths);
        terms.into_iter().map(|term| self.formulas.of(term)).chain([lengths]).collect()
    }

    fn formula_of_members(&mut self, id: CaseId) -> Formula {
        let Case::Part(part) = &*self.case(id) else { return FALSE };
        let mut fields = Vec::from_iter(&part.fields);
        fields.sort_by_key(|field| field.position);
        let mut atoms = Vec::new();
        for field in fields {
            let value = self.listed(field.value);
            atoms.extend(field.is_present().then(|| self.formulas.has(field.name)));
            atoms.push(self.formulas.of(Term::Member(field.name, value)));
        }
        for class in &part.classes {
            let (keys, values) = (self.listed(class.keys), self.listed(class.values));
            let keys = self.formulas.all([!class.declared, keys]);
            atoms.push(self.formulas.of(Term::Members(keys, values)));
            // A class has a count only if the part is a whole object with no optional field.
            if class.count != Lengths::ANY {
                atoms.push(self.formulas.lengths(part.possible_count()));
            }
        }
        self.formulas.all(atoms)
    }
}
