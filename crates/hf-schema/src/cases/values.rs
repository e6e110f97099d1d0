//! Builds the cases of whole values, and finds their shapes.
//!
//! The first of these that applies decides the shape: an `enum` or a `const`, a pending clause, a
//! choice of types, and then the one type that is left. A pending clause is distributed over the
//! other clauses: "A and (B or C)" becomes the union of "A and B" and "A and C".

use super::formulas::{Certainty, Formula, Language, TRUE, Term};
use super::joint::Joint;
use super::{Case, CaseId, Cases, Choice, ClauseId, NEVER, Selection, Shape, Value};
use crate::keywords::{Clause, RuleId, Type};
use crate::mode::Mode;
use alloc::{collections::BTreeSet, format, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::json::{Json, at};

static NULL: [Json; 1] = [Json::Null];
static BOOLEANS: [Json; 2] = [Json::Bool(false), Json::Bool(true)];

impl Value {
    pub(super) const ANY: Self =
        Self { clauses: Vec::new(), filter: TRUE, only: None, has_any_alphabet: false };
}

impl<'a> Cases<'a> {
    /// Returns the case of the values that satisfy all of `rules`.
    pub(crate) fn of_rules(&mut self, rules: impl IntoIterator<Item = RuleId>) -> Result<CaseId> {
        self.of_value(Value { clauses: self.gather(rules), ..Value::ANY })
    }

    /// Returns the case of `value`, whose clauses may repeat and may be of any sort but `Also`.
    pub(super) fn of_value(&mut self, mut value: Value) -> Result<CaseId> {
        let (mut seen, mut filters) = (BTreeSet::new(), Vec::new());
        let is_single = value.clauses.len() == 1;
        value.clauses.retain(|&clause| match self.clause(clause) {
            Clause::Not(_) | Clause::Contains(_) => {
                filters.push(clause);
                false
            }
            _ => is_single || seen.insert(clause),
        });
        let more = self.meeting(&filters, Certainty::Sure);
        value.filter = self.formulas.all([value.filter, more]);
        self.add(Case::Value(value))
    }

    /// Returns the case `id` with more rules and a further filter. The case must be of whole values.
    pub(super) fn extended(
        &mut self,
        id: CaseId,
        rules: &[RuleId],
        filter: Formula,
    ) -> Result<CaseId> {
        let Case::Value(value) = &*self.case(id) else { return Ok(NEVER) };
        let clauses = [&value.clauses[..], &self.gather(rules.iter().copied())].concat();
        let filter = self.formulas.all([value.filter, filter]);
        self.of_value(Value { clauses, filter, ..*value })
    }

    /// Returns the values of the case `id` that satisfy `filter`.
    pub(crate) fn narrowed(&mut self, id: CaseId, filter: Formula) -> Result<CaseId> {
        match &*self.case(id) {
            _ if filter == TRUE => Ok(id),
            Case::Part(part) => {
                let filter = self.restricted(filter, Type::Object)?;
                let mut part = part.clone();
                part.filter = self.formulas.all([part.filter, filter]);
                self.settled(part)
            }
            _ => self.extended(id, &[], filter),
        }
    }

    /// Replaces the pending `clause` by `rules`, and adds `filter`.
    pub(super) fn branch(
        &mut self,
        value: &Value,
        clause: ClauseId,
        rules: &[RuleId],
        filter: Formula,
    ) -> Result<CaseId> {
        let (index, mut clauses) =
            (value.clauses.iter().position(|&it| it == clause), value.clauses.clone());
        index.into_iter().for_each(|index| {
            _ = clauses.splice(index..=index, self.gather(rules.iter().copied()));
        });
        let filter = self.formulas.all([value.filter, filter]);
        self.of_value(Value { clauses, filter, ..*value })
    }

    /// Returns the rules whose own keywords are among `clauses`, and the pending clauses.
    pub(super) fn joint(
        &self,
        clauses: &[ClauseId],
        only: Option<Type>,
    ) -> (Joint<'a>, Vec<ClauseId>) {
        let (mut rules, mut pending) = (Vec::new(), Vec::new());
        for &clause in clauses {
            match self.clause(clause) {
                Clause::Own => rules.push(self.rule(clause.0)),
                Clause::Choice { .. } | Clause::Condition { .. } => pending.push(clause),
                _ => {}
            }
        }
        (Joint { rules, only }, pending)
    }

    pub(crate) fn has_filter(&self, id: CaseId) -> bool {
        matches!(&*self.case(id), Case::Value(value) if value.filter != TRUE)
    }

    /// Returns whether the keywords of a case restrict it to null.
    pub(crate) fn is_null(&self, id: CaseId) -> bool {
        matches!(&*self.case(id), Case::Value(value) if self.joint(&value.clauses, value.only).0.is_null())
    }

    pub(super) fn shape_of_value(&mut self, value: &Value) -> Result<Shape<'a>> {
        let (joint, pending) = self.joint(&value.clauses, value.only);
        if joint.has_constants() {
            return self.constants(value, &joint).map(Shape::Constants);
        }
        let types = joint.types();
        // With several pending clauses, the objects are set apart first, so that `object` can find
        // the clauses that are independent.
        let sets_objects_apart = pending.len() > 1
            && types.len() > 1
            && types.contains(&Type::Object)
            && joint.explicit_types().is_some();
        if !pending.is_empty() && !sets_objects_apart {
            return match self.first_for_whole_value(&joint, &pending) {
                Some(clause) => self.distributed(value, clause),
                None => self.object(value, &joint, pending),
            };
        }
        match types[..] {
            [Type::Null] => self.selected(&NULL, "null", value.filter),
            [Type::Boolean] => self.selected(&BOOLEANS, "boolean", value.filter),
            [one @ (Type::Integer | Type::Number)] => self.numbers(value, &joint, one),
            [Type::String] => self.text(value, &joint),
            [Type::Array] => self.array(value, &joint),
            [Type::Object] => self.object(value, &joint, pending),
            _ => {
                let of_type =
                    |&one| self.add(Case::Value(Value { only: Some(one), ..value.clone() }));
                types.iter().map(of_type).collect::<Result<_>>().map(Shape::Types)
            }
        }
    }

    /// For a basic schema, returns the shape in which the first pending clause is distributed,
    /// whatever the others are. Returns `None` if `shape` already gives the right one.
    pub(crate) fn basic_shape(
        &mut self,
        id: CaseId,
        most_cases: usize,
    ) -> Result<Option<Shape<'a>>> {
        let Case::Value(value) = &*self.case(id) else { return Ok(None) };
        let (joint, pending) = self.joint(&value.clauses, value.only);
        if self.mode == Mode::Extended || pending.is_empty() || joint.has_constants() {
            return Ok(None);
        }
        // Each of these clauses multiplies the cases, until one may bring a constant.
        let mut cases = 1usize;
        for &clause in &pending[..if pending.len() > 1 { pending.len() } else { 0 }] {
            if self.reach(clause).is_global {
                break;
            }
            cases = cases.saturating_mul(self.clause(clause).targets().len());
        }
        if cases > most_cases {
            self.mode.extend()?;
        }
        self.distributed(value, pending[0]).map(Some)
    }

    fn distributed(&mut self, value: &Value, clause: ClauseId) -> Result<Shape<'a>> {
        self.branches(clause, |cases, rules, filter| cases.branch(value, clause, rules, filter))
    }

    /// Returns the union of the branches of a pending clause. `branch` returns the case in which
    /// some rules and a filter take the place of the clause.
    pub(super) fn branches(
        &mut self,
        clause: ClauseId,
        branch: impl Fn(&mut Self, &[RuleId], Formula) -> Result<CaseId>,
    ) -> Result<Shape<'a>> {
        if let Clause::Condition { test, then, otherwise } = *self.clause(clause) {
            let fails = !self.valid(test, Certainty::Possible);
            let taken = Vec::from_iter([test].into_iter().chain(then));
            return Ok(Shape::Split(
                [branch(self, otherwise.as_slice(), fails)?, branch(self, &taken, TRUE)?].into(),
            ));
        }
        let branches =
            self.clause(clause).targets().into_iter().map(|rule| branch(self, &[rule], TRUE));
        Ok(Shape::Choice(Choice { clause, branches: branches.collect::<Result<_>>()? }))
    }

    /// Splits `value`, whose type is `one` and whose restricted filter is `filter`, into the values
    /// that fail `atom` and those that satisfy it.
    pub(super) fn split(
        &mut self,
        value: &Value,
        one: Type,
        filter: Formula,
        atom: Formula,
    ) -> Result<Shape<'a>> {
        let side = |holds| {
            let assumed = self.assuming(filter, atom, holds);
            let filter = self.formulas.when(one, [assumed]);
            self.add(Case::Value(Value { filter, only: Some(one), ..value.clone() }))
        };
        [false, true].into_iter().map(side).collect::<Result<_>>().map(Shape::Split)
    }

    /// Returns `filter` and `atom`, or its negation if not `holds`. The atom then stands only as an
    /// operand of the whole formula, and any bound that it implies is gone.
    pub(super) fn assuming(&mut self, filter: Formula, atom: Formula, holds: bool) -> Formula {
        let own = self.formulas.term(atom);
        let is_decided = |other: &Formula| match (&*own, &*self.formulas.term(*other)) {
            (Term::Above(..), other @ Term::Above(..))
            | (Term::AtLeast(_), other @ Term::AtLeast(_)) => {
                if holds {
                    *other <= *own
                } else {
                    *other >= *own
                }
            }
            _ => *other == atom,
        };
        let decided = Vec::from_iter(self.formulas.atoms(filter).into_iter().filter(is_decided));
        let rest = self.formulas.replaced(filter, decided.into_iter().map(|it| (it, holds.into())));
        self.formulas.all([rest, atom.signed(holds)])
    }

    /// Separates the operands of a restricted filter into single atoms, which may be negated, and
    /// the rest. Returns the former, and the atoms of the latter.
    pub(super) fn units_and_open_atoms(&mut self, filter: Formula) -> (Vec<Formula>, Vec<Formula>) {
        let is_unit = |it: &Formula| !matches!(*self.formulas.term(*it), Term::All(_));
        let (units, rest): (Vec<_>, Vec<_>) =
            self.formulas.conjuncts(filter).into_iter().partition(is_unit);
        let rest = self.formulas.all(rest);
        (units, self.formulas.atoms(rest))
    }

    /// Returns the middle one of the bounds among `atoms`. Splitting there halves the rest.
    pub(super) fn middle_bound(&self, atoms: &[Formula]) -> Option<Formula> {
        let terms = atoms.iter().map(|&atom| (self.formulas.term(atom), atom));
        let mut bounds =
            Vec::from_iter(terms.filter(|it| matches!(*it.0, Term::Above(..) | Term::AtLeast(_))));
        bounds.sort();
        bounds.get(bounds.len() / 2).map(|(_, atom)| *atom)
    }

    fn selected(
        &mut self,
        all: &'a [Json],
        keyword: &'static str,
        filter: Formula,
    ) -> Result<Shape<'a>> {
        let mut values = Vec::new();
        for value in all {
            values.extend(self.holds(filter, value)?.then_some(value));
        }
        Ok(Shape::Constants(Selection { values, all: all.iter().collect(), keyword }))
    }

    /// Returns the values of the `const`, or else of the first `enum`, that are in the case.
    fn constants(&mut self, case: &Value, joint: &Joint<'a>) -> Result<Selection<'a>> {
        const SET: &str =
            "`x-set` cannot be combined with constants; move the `enum` or `const` into `items`";

        let source =
            joint.rules.iter().flat_map(|rule| &rule.constants).min_by_key(|it| !it.is_const);
        if joint.rules.iter().any(|rule| rule.is_set) {
            return Err(at(self.pointer, SET));
        }
        let (valid, typed) = (
            self.meeting(&case.clauses, Certainty::Sure),
            case.only.map_or(TRUE, |it| self.formulas.typed(&[it])),
        );
        let without_sets = if self.has_sets {
            self.meeting(&case.clauses, Certainty::SureWithoutSets)
        } else {
            TRUE
        };
        // Splitting relies on a further rule, such as `"type": "number"`, never adding a constant.
        let is_bounded = self.mode == Mode::Extended || joint.types().contains(&Type::Integer);
        let formats = joint.bounds_of_formats();
        let (whole, mut values) = (self.formulas.all([typed, valid, case.filter]), Vec::new());
        let all = source.map(|it| it.values.clone()).unwrap_or_default();
        for &value in &all {
            let is_out =
                matches!(value, Json::Number(number) if is_bounded && !formats.contains(number));
            if !is_out && self.holds(whole, value)? {
                self.holds(without_sets, value)?
                    .then_some(())
                    .ok_or_else(|| at(self.pointer, SET))?;
                values.push(value);
            }
        }
        for rule in joint.rules.iter().filter(|rule| rule.format.is_some()) {
            for &format in if self.mode == Mode::Basic { &rule.formats[..] } else { &[] } {
                let matches = self.matches(Language::Listed(format));
                let automaton = self.automaton(matches)?;
                if values.iter().filter_map(|it| it.as_str()).any(|it| !automaton.accepts(it)) {
                    self.note_ignored_format(&rule.pointer, "an `enum` or a `const`");
                }
            }
        }
        Ok(Selection {
            values,
            all,
            keyword: if source.is_some_and(|it| it.is_const) { "const" } else { "enum" },
        })
    }

    pub(super) fn note_ignored_format(&mut self, pointer: &str, beside: &str) {
        self.note.get_or_insert_with(|| {
            format!(
                "at {pointer}/format: the format is ignored beside {beside}, so that stored ranks stay \
                the same; to assert both, name the schema's dialect, as in --dialect 2020-12 or dialect=\"2020-12\""
            )
        });
    }
}
