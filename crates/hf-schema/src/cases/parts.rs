//! Simplifies a `Part`, which is a case for some of the properties of an object.
//!
//! Whatever concerns one property alone is moved from the filter into that property's field, and a
//! condition whose test has become certain is replaced by its branch. This is unit propagation, as
//! in a SAT solver. It makes parts equal that were reached in different ways.

use super::formulas::{Certainty, FALSE, Formula, TRUE, Term};
use super::{Case, CaseId, Cases, Class, ClauseId, Field, NEVER, Part, Presence, Shape};
use crate::keywords::{Clause, RuleId, Type};
use crate::lengths::Range;
use alloc::{collections::BTreeSet, vec::Vec};
use hf_bits::Result;
use hf_grammar::Lengths;

impl Field<'_> {
    pub(crate) fn is_present(&self) -> bool {
        self.presence != Presence::Optional
    }

    fn force(&mut self) {
        self.presence = self.presence.max(Presence::Forced);
    }
}

impl Part<'_> {
    pub(super) const EMPTY: Self = Self {
        fields: Vec::new(),
        classes: Vec::new(),
        pending: Vec::new(),
        filter: TRUE,
        violated: Vec::new(),
        count: Lengths::ANY,
    };

    /// Returns the index of a field. A part has a field for each name that it mentions.
    pub(super) fn index(&self, name: &str) -> usize {
        self.fields.partition_point(|field| field.name < name)
    }

    /// Returns the numbers of properties that the fields and classes allow by themselves.
    pub(super) fn possible_count(&self) -> Lengths {
        let fields =
            self.fields.iter().map(|it| (it.is_present().into(), (it.value != NEVER).into()));
        let classes = self.classes.iter().map(|class| (class.count.least, class.count.most));
        fields.chain(classes).fold(Lengths { least: 0, most: 0 }, |sum, (least, most)| Lengths {
            least: sum.least.saturating_add(least),
            most: sum.most.saturating_add(most),
        })
    }

    /// Returns whether no clause and no formula links the properties.
    pub(super) fn is_plain(&self) -> bool {
        self.pending.is_empty() && self.filter == TRUE
    }

    /// Moves `count` into the fields and classes if that is possible, and drops a bound that always
    /// holds.
    fn settle_count(&mut self) {
        let possible = self.possible_count();
        let count = self.count.meet(possible);
        let is_determined = |field: &Field<'_>| field.is_present() || field.value == NEVER;
        if count.is_empty() {
            self.filter = FALSE;
        } else if let [class] = &mut self.classes[..]
            && self.fields.iter().all(is_determined)
            && self.pending.is_empty()
            && self.filter == TRUE
            && self.violated.is_empty()
        {
            (class.count, self.count) =
                (count.after(possible.least - class.count.least), Lengths::ANY);
            return;
        } else if count != possible && self.classes.is_empty() && count.least == possible.most {
            self.fields.iter_mut().filter(|it| it.value != NEVER).for_each(Field::force);
        } else if count != possible && self.classes.is_empty() && count.most == possible.least {
            self.fields.iter_mut().filter(|it| !it.is_present()).for_each(|it| it.value = NEVER);
        }
        let possible = self.possible_count();
        let least = if count.least > possible.least { count.least } else { 0 };
        self.count =
            Lengths { least, most: if count.most < possible.most { count.most } else { u64::MAX } };
    }
}

impl<'a> Cases<'a> {
    /// Simplifies `part`, and returns its case.
    pub(super) fn settled(&mut self, mut part: Part<'a>) -> Result<CaseId> {
        loop {
            self.spend(part.fields.len() / 4 + 1)?;
            let open = self.open_names(&part.pending);
            for field in part.fields.iter_mut().filter(|it| !it.is_named && !open.contains(it.name))
            {
                field.value = NEVER;
            }
            let before = (part.filter, part.pending.clone());
            part.filter = self.decided(&part, part.filter, &open)?;
            self.move_operands(&mut part)?;
            self.take_certain_branches(&mut part, &open)?;
            if part.filter == FALSE
                || part.fields.iter().any(|it| it.is_present() && it.value == NEVER)
            {
                return Ok(NEVER);
            } else if before.0 == part.filter && before.1 == part.pending {
                break;
            }
        }
        if part.count != Lengths::ANY {
            part.settle_count();
        }
        if part.filter == FALSE { Ok(NEVER) } else { self.add(Case::Part(part)) }
    }

    /// Returns the names that the `pending` clauses mention. Their fields can still get more rules,
    /// and a further rule can add values to a case, because it can name more properties.
    pub(super) fn open_names(&mut self, pending: &[ClauseId]) -> BTreeSet<&'a str> {
        let mut names = BTreeSet::new();
        for &clause in pending {
            let reach = self.reach(clause);
            self.budget.charge(2 * reach.names.len());
            names.extend(&reach.names);
        }
        names
    }

    /// Replaces the atoms of `formula` that the fields of `part` plainly decide.
    fn decided(
        &mut self,
        part: &Part<'a>,
        formula: Formula,
        open: &BTreeSet<&str>,
    ) -> Result<Formula> {
        let mut changes = Vec::new();
        for atom in self.formulas.atoms(formula) {
            let Term::Member(name, inner) = *self.formulas.term(atom) else { continue };
            let field = &part.fields[part.index(name)];
            match self.always(field.value, inner, !open.contains(name))? {
                Some(true) => changes.push((atom, TRUE)),
                Some(false) if field.is_present() => changes.push((atom, FALSE)),
                Some(false) if inner != FALSE => changes.push((atom, !self.formulas.has(name))),
                _ => {}
            }
        }
        Ok(self.formulas.replaced(formula, changes))
    }

    /// Returns `Some(true)` if all the values of a case plainly satisfy `formula`, and `Some(false)`
    /// if none does. Unless `is_final`, the answer also holds after the case gets more rules.
    fn always(&mut self, id: CaseId, formula: Formula, is_final: bool) -> Result<Option<bool>> {
        /// Trying more constants than this for every atom takes longer than splitting the case.
        const FEW_CONSTANTS: usize = 16;

        let Case::Value(value) = &*self.case(id) else { return Ok(Some(true)) };
        let filters = self.formulas.conjuncts(value.filter);
        self.budget.charge(2 + filters.len() / 8);
        let is_implied = match *self.formulas.term(formula) {
            _ if filters.contains(&formula) || filters.contains(&!formula) => {
                return Ok(Some(filters.contains(&formula)));
            }
            Term::Valid(rule, _) => self.gather([rule]).iter().all(|it| value.clauses.contains(it)),
            Term::Listed(other) if let Case::Value(other) = &*self.case(other) => {
                is_final
                    && (&other.clauses, other.only) == (&value.clauses, value.only)
                    && self.formulas.conjuncts(other.filter).iter().all(|it| filters.contains(it))
            }
            _ => formula.without_sign() == TRUE,
        };
        if is_implied {
            return Ok(Some(!formula.is_negated()));
        } else if self.count_of_constants(id)?.is_none_or(|count| count > FEW_CONSTANTS) {
            return Ok(None);
        }
        let Shape::Constants(all) = &*self.shape(id)? else { return Ok(None) };
        let outcomes: Vec<bool> =
            all.values.iter().map(|it| self.holds(formula, it)).collect::<Result<_>>()?;
        Ok([true, false].into_iter().find(|it| !outcomes.contains(&!it)))
    }

    /// Returns the number of values of a case that has an `enum` or a `const`, or is of booleans.
    fn count_of_constants(&mut self, id: CaseId) -> Result<Option<usize>> {
        let Case::Value(value) = &*self.case(id) else { return Ok(Some(0)) };
        let (joint, pending) = self.joint(&value.clauses, value.only);
        if !(joint.has_constants()
            || pending.is_empty() && joint.explicit_types().is_some_and(|it| it == [Type::Boolean]))
        {
            return Ok(None);
        }
        Ok(if let Shape::Constants(all) = &*self.shape(id)? {
            Some(all.values.len())
        } else {
            None
        })
    }

    /// Gives the values of `field` more rules and a further filter.
    fn extend_field(
        &mut self,
        field: &mut Field<'a>,
        rules: &[RuleId],
        filter: Formula,
    ) -> Result<()> {
        let new = self.extended(field.value, rules, filter)?;
        // If the constants stay the same, so does the case, and the part can equal another.
        field.value = match self.count_of_constants(new)? {
            Some(0) => NEVER,
            count @ Some(_) if count == self.count_of_constants(field.value)? => field.value,
            _ => new,
        };
        Ok(())
    }

    /// Moves each operand of the filter that concerns only one field, the classes or the count.
    fn move_operands(&mut self, part: &mut Part<'a>) -> Result<()> {
        let mut rest = Vec::new();
        for operand in self.formulas.conjuncts(part.filter) {
            match *self.formulas.term(operand) {
                Term::AtLeast(bound) => part.count = part.count.cut(bound, !operand.is_negated()),
                Term::Members(keys, value) => self.move_to_classes(part, operand, keys, value)?,
                _ if self.move_to_field(part, operand)? => {}
                _ => rest.push(operand),
            }
        }
        part.filter = self.formulas.all(rest);
        Ok(())
    }

    /// Applies `operand` to a field if it concerns only that field, and returns whether it does.
    fn move_to_field(&mut self, part: &mut Part<'a>, operand: Formula) -> Result<bool> {
        let (mut only, mut inner) = (None, Vec::new());
        for atom in self.formulas.atoms(operand) {
            match *self.formulas.term(atom) {
                Term::Member(name, value) if *only.get_or_insert(name) == name => {
                    inner.push((atom, value));
                }
                _ => return Ok(false),
            }
        }
        let Some(index) = only.map(|name| part.index(name)) else { return Ok(false) };
        if self.formulas.replaced(operand, inner.iter().map(|it| (it.0, TRUE))) == FALSE {
            part.fields[index].force();
        }
        let filter = self.formulas.replaced(operand, inner);
        if filter != TRUE {
            self.extend_field(&mut part.fields[index], &[], filter)?;
        }
        Ok(true)
    }

    /// Applies `operand`, which is `Members(keys, value)` or its negation. It first splits the
    /// classes, so that each has only names that satisfy `keys` or only names that do not.
    fn move_to_classes(
        &mut self,
        part: &mut Part<'a>,
        operand: Formula,
        keys: Formula,
        value: Formula,
    ) -> Result<()> {
        let atom = operand.without_sign();
        part.violated.extend(operand.is_negated().then_some(atom));
        for class in core::mem::take(&mut part.classes) {
            let Case::Value(own) = &*self.case(class.keys) else { continue };
            let names = self.restricted(own.filter, Type::String)?;
            let sides = if keys == TRUE { [Some(names), None] } else { self.divided(names, keys)? };
            for (side, is_inside) in sides.into_iter().zip([true, false]) {
                let Some(side) = side else { continue };
                let filter =
                    if side == names { TRUE } else { self.formulas.when(Type::String, [side]) };
                let mut class = Class { keys: self.narrowed(class.keys, filter)?, ..class.clone() };
                if is_inside && operand.is_negated() {
                    class.can_violate.push(atom);
                } else if is_inside {
                    class.values = self.narrowed(class.values, value)?;
                }
                part.classes.push(class);
            }
        }
        Ok(())
    }

    /// Replaces each condition whose test is certain to hold, or to fail, by that branch.
    fn take_certain_branches(&mut self, part: &mut Part<'a>, open: &BTreeSet<&str>) -> Result<()> {
        for clause in part.pending.clone() {
            let Clause::Condition { test, then, otherwise } = *self.clause(clause) else {
                continue;
            };
            let mut is = |certainty, outcome| {
                let valid = self.valid(test, certainty);
                let valid = self.restricted(valid, Type::Object)?;
                self.decided(part, valid, open).map(|it| it == outcome)
            };
            if is(Certainty::Possible, FALSE)? {
                self.take(part, clause, otherwise.as_slice())?;
            } else if is(Certainty::Sure, TRUE)? {
                self.take(part, clause, &Vec::from_iter([test].into_iter().chain(then)))?;
            }
        }
        Ok(())
    }

    /// Returns the case of `part` in which `rules` and `filter` replace the pending `clause`.
    pub(super) fn branch_of_part(
        &mut self,
        part: &Part<'a>,
        clause: ClauseId,
        rules: &[RuleId],
        filter: Formula,
    ) -> Result<CaseId> {
        let (mut part, filter) = (part.clone(), self.restricted(filter, Type::Object)?);
        part.filter = self.formulas.all([part.filter, filter]);
        self.take(&mut part, clause, rules)?;
        self.settled(part)
    }

    /// Replaces the pending `clause` by `rules`, which must be local.
    fn take(&mut self, part: &mut Part<'a>, clause: ClauseId, rules: &[RuleId]) -> Result<()> {
        let Some(index) = part.pending.iter().position(|&it| it == clause) else { return Ok(()) };
        let (mut inner, mut filters) = (Vec::new(), Vec::from([part.filter]));
        for clause in self.gather(rules.iter().copied()) {
            let rule = self.rule(clause.0);
            match self.clause(clause) {
                Clause::Own
                    if rule.types.as_ref().is_some_and(|it| !it.contains(&Type::Object)) =>
                {
                    filters.push(FALSE);
                }
                Clause::Own => {
                    for name in rule.named() {
                        let index = part.index(name);
                        part.fields[index].is_named = true;
                    }
                    for name in &rule.required {
                        let index = part.index(name);
                        part.fields[index].force();
                    }
                    for (name, &value) in &rule.properties {
                        let index = part.index(name);
                        self.extend_field(&mut part.fields[index], &[value], TRUE)?;
                    }
                }
                Clause::Choice { .. } | Clause::Condition { .. } => {
                    inner.extend(Some(clause).filter(|it| !part.pending.contains(it)));
                }
                _ => {
                    let filter = self.meeting(&[clause], Certainty::Sure);
                    filters.push(self.restricted(filter, Type::Object)?);
                }
            }
        }
        part.pending.splice(index..=index, inner);
        part.filter = self.formulas.all(filters);
        Ok(())
    }
}
