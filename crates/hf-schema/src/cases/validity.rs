//! Translates rules into formulas with a validator's meaning, and evaluates formulas.

use super::formulas::{Certainty, FALSE, Formula, Language, TRUE, Term};
use super::{Cases, ClauseId};
use crate::keywords::{Clause, Constants, Rule, RuleId, Type};
use crate::mode::Mode;
use crate::numbers::{Arithmetic, Interval};
use crate::patterns::Wildcards;
use alloc::{collections::BTreeSet, rc::Rc, vec::Vec};
use hf_bits::internal::json::Json;
use hf_bits::{Limits, Result};
use hf_grammar::Lengths;

impl Certainty {
    /// Returns the certainty for a subschema that has to fail: a value is sure to fail if it cannot
    /// possibly be valid.
    fn opposite(self) -> Self {
        if self == Self::Possible { Self::Sure } else { Self::Possible }
    }
}

impl<'a> Cases<'a> {
    /// Returns the formula of the values that are valid under `rule`.
    pub(super) fn valid(&mut self, id: RuleId, certainty: Certainty) -> Formula {
        let (rule, certainty) =
            (self.rule(id), if self.has_doubts { certainty } else { Certainty::Sure });
        if let Some(&known) = self.valid.get(&(id, certainty)) {
            return known;
        }
        let has_subschemas = rule.implied.iter().any(|it| matches!(it, Type::Array | Type::Object));
        // A rule for scalars is expanded at once, so that two rules that say the same give the same
        // formula.
        let formula = match rule.clauses[..] {
            [] => TRUE,
            [Clause::Also(other)] => self.valid(other, certainty),
            [Clause::Own] if !has_subschemas => self.own(rule, certainty),
            _ => self.formulas.of(Term::Valid(id, certainty)),
        };
        self.valid.insert((id, certainty), formula);
        formula
    }

    /// Returns the formula of the values that meet all the `clauses`.
    pub(super) fn meeting(&mut self, clauses: &[ClauseId], certainty: Certainty) -> Formula {
        let all = Vec::from_iter(clauses.iter().map(|&clause| self.meets(clause, certainty)));
        self.formulas.all(all)
    }

    fn meets(&mut self, clause: ClauseId, certainty: Certainty) -> Formula {
        let opposite = certainty.opposite();
        match *self.clause(clause) {
            Clause::Own => self.own(self.rule(clause.0), certainty),
            Clause::Also(rule) => self.valid(rule, certainty),
            Clause::Not(rule) => !self.valid(rule, opposite),
            Clause::Contains(rule) => {
                let others = !self.valid(rule, certainty);
                let has_none = self.formulas.of(Term::Items(0, others));
                self.formulas.when(Type::Array, [!has_none])
            }
            Clause::Choice { is_exclusive, ref alternatives } => {
                let chosen = self.each_valid(alternatives, certainty);
                if !is_exclusive {
                    return self.formulas.any(chosen);
                }
                let rivals = self.each_valid(alternatives, opposite);
                self.formulas.exactly_one(&chosen, &rivals)
            }
            Clause::Condition { test, then, otherwise } => {
                let tests = [self.valid(test, certainty), !self.valid(test, opposite)];
                let branches = [(tests[0], then), (tests[1], otherwise)].map(|(test, branch)| {
                    let branch = self.valid_if_given(branch, certainty);
                    self.formulas.all([test, branch])
                });
                self.formulas.any(branches)
            }
        }
    }

    pub(super) fn each_valid(&mut self, rules: &[RuleId], certainty: Certainty) -> Vec<Formula> {
        rules.iter().map(|&rule| self.valid(rule, certainty)).collect()
    }

    fn valid_if_given(&mut self, rule: Option<RuleId>, certainty: Certainty) -> Formula {
        rule.map_or(TRUE, |rule| self.valid(rule, certainty))
    }

    /// Returns the formula of the own keywords of `rule`.
    fn own(&mut self, rule: &'a Rule<'a>, certainty: Certainty) -> Formula {
        let mut all = Vec::from_iter(rule.types.as_ref().map(|types| self.formulas.typed(types)));
        all.extend(rule.constants.iter().map(|it| self.formulas.of(Term::Among(it.clone()))));
        for one in [Type::Number, Type::String, Type::Array, Type::Object] {
            let atoms = match one {
                Type::String => self.of_strings(rule, certainty),
                _ if !rule.implied.contains(&one) => continue,
                Type::Number => {
                    let step =
                        rule.step.clone().map(|step| self.formulas.of(Term::MultipleOf(step)));
                    step.into_iter().chain([self.within(&rule.interval)]).collect()
                }
                Type::Array => self.of_arrays(rule, certainty),
                _ => self.of_objects(rule, certainty),
            };
            all.push(self.formulas.when(one, atoms));
        }
        self.formulas.all(all)
    }

    pub(super) fn within(&mut self, Interval { low, high }: &Interval) -> Formula {
        let low = low.clone().map(|(low, is_out)| self.formulas.of(Term::Above(low, is_out)));
        let high = high.clone().map(|(high, is_out)| !self.formulas.of(Term::Above(high, !is_out)));
        self.formulas.all(low.into_iter().chain(high))
    }

    fn of_strings(&mut self, rule: &'a Rule<'a>, certainty: Certainty) -> Vec<Formula> {
        let mut atoms = Vec::from([self.formulas.lengths(rule.characters)]);
        atoms
            .extend(rule.pattern.map(|it| self.matches(Language::Pattern(it, Wildcards::Unicode))));
        // A format beside the rule's own constants gets a note only if one of them fails it.
        let has_strings = rule.types.as_ref().is_none_or(|types| types.contains(&Type::String));
        let has_format = has_strings && rule.format.is_some() && !rule.formats.is_empty();
        if self.mode == Mode::Basic && has_format && rule.constants.is_empty() {
            let beside = rule.pattern.map_or("constants or declared names", |_| "a `pattern`");
            self.note_ignored_format(&rule.pointer, beside);
        }
        for &format in if self.mode == Mode::Extended { &rule.formats[..] } else { &[] } {
            if certainty != Certainty::Possible {
                atoms.push(self.formulas.lengths(Lengths { least: 0, most: format.longest() }));
                atoms.push(self.matches(Language::Listed(format)));
            } else if format.is_refutable {
                atoms.push(self.matches(Language::Loose(format)));
            }
        }
        atoms
    }

    pub(super) fn matches(&mut self, language: Language) -> Formula {
        self.formulas.of(Term::Matches(language))
    }

    fn of_arrays(&mut self, rule: &'a Rule<'a>, certainty: Certainty) -> Vec<Formula> {
        let mut atoms = Vec::from([self.formulas.lengths(rule.items)]);
        for (index, item) in self.each_valid(&rule.first_items, certainty).into_iter().enumerate() {
            atoms.push(self.formulas.of(Term::Item(index, item)));
        }
        let later = self.valid_if_given(rule.later_items, certainty);
        atoms.push(self.formulas.of(Term::Items(rule.first_items.len(), later)));
        if rule.is_set && certainty == Certainty::SureWithoutSets {
            atoms.push(FALSE);
        } else if rule.is_unique || rule.is_set && certainty == Certainty::Sure {
            atoms.push(self.formulas.of(Term::Unique));
        }
        atoms
    }

    fn of_objects(&mut self, rule: &'a Rule<'a>, certainty: Certainty) -> Vec<Formula> {
        let mut atoms = Vec::from([self.formulas.lengths(rule.members)]);
        atoms.extend(rule.required.iter().map(|name| self.formulas.has(name)));
        for &name in rule.names.iter().flatten() {
            let value = self.valid(rule.properties[name], certainty);
            atoms.push(self.formulas.of(Term::Member(name, value)));
        }
        let names =
            self.formulas.of(Term::Words(Rc::new(rule.properties.keys().copied().collect())));
        let (mut others, mut pairs) = (Vec::from([!names]), Vec::new());
        for &(pattern, value) in rule.patterned.iter().flatten() {
            let keys = self.matches(Language::Pattern(pattern, Wildcards::Unicode));
            pairs.push((keys, self.valid(value, certainty)));
            others.push(!keys);
        }
        pairs.push((self.formulas.all(others), self.valid_if_given(rule.additional, certainty)));
        pairs.push((!self.valid_if_given(rule.keys, certainty), FALSE));
        atoms.extend(
            pairs.into_iter().map(|(keys, value)| self.formulas.of(Term::Members(keys, value))),
        );
        atoms
    }

    /// Returns what a `Valid` or a `Listed` term stands for.
    fn expanded(&mut self, formula: Formula) -> Result<Formula> {
        if let Some(&known) = self.expanded.get(&formula) {
            return Ok(known);
        }
        let expanded = match *self.formulas.term(formula) {
            Term::Valid(rule, certainty) => {
                let clauses =
                    Vec::from_iter((0..self.rule(rule).clauses.len()).map(|it| (rule, it)));
                self.meeting(&clauses, certainty)
            }
            Term::Listed(case) => self.formula_of_case(case)?,
            _ => formula,
        };
        self.expanded.insert(formula, expanded);
        Ok(expanded)
    }

    /// Simplifies `formula` for the values of one type, so that it has only the atoms of that type.
    pub(super) fn restricted(&mut self, formula: Formula, one: Type) -> Result<Formula> {
        let (plain, one) = (formula.without_sign(), one.widened());
        if plain == TRUE {
            return Ok(formula);
        } else if let Some(known) = self.restricted.get(&(plain, one)) {
            return Ok(known.signed(!formula.is_negated()));
        }
        let restricted = self.nested(|cases| match &*cases.formulas.term(plain) {
            Term::All(all) => {
                let mut operands = Vec::new();
                // Stop at the first that fails, because a later one may be costly to expand.
                for &operand in all {
                    operands.push(cases.restricted(operand, one)?);
                    if operands.last() == Some(&FALSE) {
                        break;
                    }
                }
                Ok(cases.formulas.all(operands))
            }
            &Term::When(own, inner) => cases.restricted(if own == one { inner } else { TRUE }, one),
            Term::Valid(..) | Term::Listed(_) => {
                cases.expanded(plain).and_then(|it| cases.restricted(it, one))
            }
            Term::Among(constants) => Ok(cases.among(constants, one)),
            _ => Ok(plain),
        })?;
        self.restricted.insert((plain, one), restricted);
        Ok(restricted.signed(!formula.is_negated()))
    }

    /// Returns the constants of one type as a formula of its atoms. Null and the booleans have no
    /// atoms, and are only ever evaluated.
    fn among(&mut self, constants: &Constants<'a>, one: Type) -> Formula {
        let values = constants.values.iter().copied().filter(|it| Type::of(it).widened() == one);
        if one == Type::String {
            let words = BTreeSet::from_iter(values.filter_map(Json::as_str));
            return if words.is_empty() {
                FALSE
            } else {
                self.formulas.of(Term::Words(Rc::new(words)))
            };
        }
        let each = Vec::from_iter(values.map(|value| self.equal_to(value)));
        self.formulas.any(each)
    }

    fn equal_to(&mut self, value: &'a Json) -> Formula {
        let (formulas, length) = (&mut self.formulas, value.parts() as u64);
        let mut atoms = Vec::from([formulas.lengths(Lengths { least: length, most: length })]);
        let mut add = |value, atom: &dyn Fn(Formula) -> Term<'a>| {
            let only = formulas.of(Term::Among(Rc::new(Constants::new([value], true))));
            atoms.push(formulas.of(atom(only)));
        };
        match value {
            Json::Number(number) => {
                let end = Some((number.clone(), false));
                return self.within(&Interval { low: end.clone(), high: end });
            }
            Json::Array(items) => {
                (0..).zip(items).for_each(|(at, item)| add(item, &|it| Term::Item(at, it)));
            }
            Json::Object(members) => {
                members
                    .all
                    .iter()
                    .for_each(|(name, value)| add(value, &|it| Term::Member(name, it)));
                atoms.extend(members.all.iter().map(|(name, _)| formulas.has(name)));
            }
            _ => {}
        }
        self.formulas.all(atoms)
    }

    /// Returns whether `value` satisfies `formula`.
    pub(super) fn holds(&mut self, formula: Formula, value: &Json) -> Result<bool> {
        let plain = formula.without_sign();
        let holds = plain == TRUE || self.nested(|cases| cases.term_holds(plain, value))?;
        Ok(holds != formula.is_negated())
    }

    fn all_hold<'v>(&mut self, all: impl Iterator<Item = (Formula, &'v Json)>) -> Result<bool> {
        for (formula, value) in all {
            if !self.holds(formula, value)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn term_holds(&mut self, formula: Formula, value: &Json) -> Result<bool> {
        match (&*self.formulas.term(formula), value) {
            (Term::All(all), _) => self.all_hold(all.iter().map(|&one| (one, value))),
            (&Term::When(one, inner), _) => {
                self.holds(if Type::of(value).widened() == one { inner } else { TRUE }, value)
            }
            (Term::Valid(..) | Term::Listed(_), _) => {
                self.expanded(formula).and_then(|it| self.holds(it, value))
            }
            (&Term::Item(index, item), Json::Array(items)) => {
                self.all_hold(items.get(index).map(|it| (item, it)).into_iter())
            }
            (&Term::Items(from, item), Json::Array(items)) => {
                self.all_hold(items.iter().skip(from).map(|it| (item, it)))
            }
            (&Term::Member(name, inner), _) => {
                self.all_hold(value.get(name).map(|it| (inner, it)).into_iter())
            }
            (&Term::Members(keys, inner), Json::Object(members)) => {
                for (name, value) in &members.all {
                    if self.holds_for_name(keys, name)? && !self.holds(inner, value)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            (term, _) => self.plain_term_holds(formula, term, value),
        }
    }

    pub(super) fn holds_for_name(&mut self, formula: Formula, name: &str) -> Result<bool> {
        self.holds(formula, &Json::String(name.into()))
    }

    /// Evaluates a term that has no formula in it. It is kept out of the frames of the recursion.
    #[inline(never)]
    fn plain_term_holds(
        &mut self,
        formula: Formula,
        term: &Term<'a>,
        value: &Json,
    ) -> Result<bool> {
        let key =
            |value: &Json| Some(value.key()).inspect(|key| self.budget.charge(2 + key.len() / 16));
        Ok(match (term, value) {
            (Term::Among(constants), _) => {
                key(value).is_some_and(|it| constants.keys.contains(&it))
            }
            (Term::Above(low, is_out), Json::Number(number)) => {
                number > low || number == low && !is_out
            }
            (Term::MultipleOf(step), Json::Number(number)) => {
                number.steps(step, &Limits::DEFAULT)?.1
            }
            (&Term::AtLeast(least), Json::String(text)) => text.chars().count() as u64 >= least,
            (&Term::AtLeast(least), _) => value.parts() as u64 >= least,
            (Term::Words(words), Json::String(text)) => words.contains(text.as_str()),
            (Term::Matches(_), Json::String(text)) => self.automaton(formula)?.accepts(text),
            (Term::Unique, Json::Array(items)) => {
                BTreeSet::from_iter(items.iter().map(key)).len() == items.len()
            }
            _ => unreachable!("an atom stands only inside a `When` for its type"),
        })
    }
}
