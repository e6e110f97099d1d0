//! Turns a case of objects into a `Part` that has all their properties.
//!
//! A pending clause is *local* if its branches only require or constrain properties by name. Local
//! clauses go into the part, where those that share no name are handled independently. Any other
//! clause, such as one with `additionalProperties` in a branch, can affect every property, so it is
//! distributed over the whole object first.

use super::formulas::{Certainty, FALSE, Formula, Language, TRUE, Term};
use super::joint::Joint;
use super::{CaseId, Cases, Class, ClauseId, Field, NEVER, Part, Presence, Shape, Value};
use crate::keywords::{Clause, PatternId, Rule, RuleId, Type};
use crate::patterns::Wildcards;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{rc::Rc, vec, vec::Vec};
use hf_bits::Result;
use hf_grammar::Lengths;

/// What the branches of a clause can do to an object, at any depth of nested clauses.
#[derive(Default)]
pub(super) struct Reach<'a> {
    /// The names that they mention, in the written order.
    pub(super) names: Vec<&'a str>,
    /// Whether one has a constant, or a keyword that concerns all properties.
    pub(super) is_global: bool,
    has_properties: bool,
    /// Whether one names or implies a type other than object.
    has_other_types: bool,
}

impl<'a> Cases<'a> {
    pub(super) fn reach(&mut self, clause: ClauseId) -> Rc<Reach<'a>> {
        if let Some(known) = self.reaches.get(&clause) {
            return known.clone();
        }
        let reach = Rc::new(self.reach_of_rules(self.clause(clause).targets()));
        self.reaches.insert(clause, reach.clone());
        reach
    }

    pub(super) fn reach_of_rules(&self, mut open: Vec<RuleId>) -> Reach<'a> {
        let (mut reach, mut seen, mut names) = (Reach::default(), BTreeSet::new(), BTreeSet::new());
        open.reverse();
        while let Some(id) = open.pop() {
            let rule = self.rule(id);
            if seen.insert(id) {
                self.budget.charge(2 + rule.properties.len() + rule.required.len());
                reach.names.extend(rule.named().filter(|name| names.insert(*name)));
                reach.is_global |= rule.describes_others()
                    || rule.keys.is_some()
                    || rule.members != Lengths::ANY
                    || !rule.constants.is_empty();
                reach.has_properties |= rule.names.is_some();
                let mut types = rule.types.iter().flatten().chain(&rule.implied);
                reach.has_other_types |=
                    rule.format.is_some() || types.any(|it| *it != Type::Object);
                open.extend(rule.clauses.iter().flat_map(Clause::targets).rev());
            }
        }
        reach
    }

    /// Returns the first of the `pending` clauses that has to be distributed over the whole value,
    /// or `None` if the values are objects and all the clauses are local.
    pub(super) fn first_for_whole_value(
        &mut self,
        joint: &Joint<'a>,
        pending: &[ClauseId],
    ) -> Option<ClauseId> {
        /// A part has the names of all the alternatives in each of them, which is quadratic.
        const FEW_ALTERNATIVES: usize = 8;

        if joint.types() != [Type::Object] {
            return pending.first().copied();
        }
        let is_typed = joint.explicit_types().is_some();
        // Until this holds, the `properties` of any branch would close the object.
        let is_settled =
            joint.rules.iter().any(|rule| rule.names.is_some() || rule.describes_others());
        let named = BTreeSet::from_iter(joint.rules.iter().flat_map(|rule| rule.named()));
        pending.iter().copied().find(|&clause| {
            let reach = self.reach(clause);
            let is_union = matches!(self.clause(clause), Clause::Choice { alternatives, .. }
                if pending.len() == 1 || alternatives.len() > FEW_ALTERNATIVES);
            reach.is_global
                || reach.has_properties && !is_settled
                || reach.has_other_types && !is_typed
                || is_union && !reach.names.iter().all(|name| named.contains(name))
        })
    }

    /// Returns the shape of a case of objects whose `pending` clauses are all local.
    pub(super) fn object(
        &mut self,
        value: &Value,
        joint: &Joint<'a>,
        pending: Vec<ClauseId>,
    ) -> Result<Shape<'a>> {
        let filter = self.restricted(value.filter, Type::Object)?;
        if filter == FALSE {
            return Ok(Shape::NEVER);
        }
        let (rules, mut classes) = (&joint.rules, self.classes(joint)?);
        let required = BTreeSet::from_iter(rules.iter().flat_map(|rule| &rule.required));
        let own = rules.iter().flat_map(|rule| rule.names.iter().flatten());
        let mut names =
            Vec::from_iter(own.chain(rules.iter().flat_map(|rule| &rule.required)).copied());
        let own = names.len();
        pending.iter().for_each(|&clause| names.extend(&self.reach(clause).names));
        if !classes.is_empty() {
            self.add_names(filter, &mut names)?;
        }
        let mut fields = BTreeMap::new();
        for (position, name) in names.into_iter().enumerate() {
            self.spend(2 + rules.len())?;
            if !fields.contains_key(name) {
                let is_named = position < own || self.is_in_a_class(&classes, name)?;
                let presence =
                    if required.contains(&name) { Presence::Required } else { Presence::Optional };
                fields.insert(
                    name,
                    Field { position, name, value: self.member(joint, name)?, presence, is_named },
                );
            }
        }
        let words = Rc::new(BTreeSet::from_iter(fields.keys().copied()));
        let filter = self.grounded(filter, &words, !classes.is_empty())?;
        let declared = self.formulas.of(Term::Words(words));
        classes.iter_mut().for_each(|class| class.declared = declared);
        let (keys, count) =
            (classes.iter().map(|class| class.keys).collect(), joint.lengths(|rule| rule.members));
        let part = Part {
            fields: fields.into_values().collect(),
            classes,
            pending,
            filter,
            count,
            ..Part::EMPTY
        };
        Ok(Shape::Object { declared, keys, body: self.settled(part)? })
    }

    /// Appends the names that `filter` treats specially, so that an open object can declare them.
    fn add_names(&mut self, filter: Formula, names: &mut Vec<&'a str>) -> Result<()> {
        for atom in self.formulas.atoms(filter) {
            match *self.formulas.term(atom) {
                Term::Member(name, _) => names.push(name),
                Term::Members(keys, _) => {
                    let keys = self.restricted(keys, Type::String)?;
                    names.extend(
                        self.formulas
                            .atoms(keys)
                            .into_iter()
                            .flat_map(|it| self.formulas.words(it)),
                    );
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Rewrites `filter` for an object with these declared `names`, so that each `Member` atom is
    /// about one of them, and each `Members` atom is only about the other properties.
    fn grounded(
        &mut self,
        filter: Formula,
        names: &BTreeSet<&'a str>,
        is_open: bool,
    ) -> Result<Formula> {
        let mut changes = Vec::new();
        for atom in self.formulas.atoms(filter) {
            match *self.formulas.term(atom) {
                Term::Member(name, _) if !names.contains(name) => changes.push((atom, TRUE)),
                Term::Members(keys, value) => {
                    let (keys, mut each) = (self.restricted(keys, Type::String)?, Vec::new());
                    for &name in names {
                        if self.holds_for_name(keys, name)? {
                            each.push(self.formulas.of(Term::Member(name, value)));
                        }
                    }
                    let is_words =
                        |it: &Formula| matches!(*self.formulas.term(*it), Term::Words(_));
                    let words =
                        Vec::from_iter(self.formulas.atoms(keys).into_iter().filter(is_words));
                    let others =
                        self.formulas.replaced(keys, words.into_iter().map(|it| (it, FALSE)));
                    each.push(
                        self.formulas
                            .of(Term::Members(if is_open { others } else { FALSE }, value)),
                    );
                    changes.push((atom, self.formulas.all(each)));
                }
                _ => {}
            }
        }
        Ok(self.formulas.replaced(filter, changes))
    }

    fn is_in_a_class(&mut self, classes: &[Class], name: &str) -> Result<bool> {
        let keys = Vec::from_iter(classes.iter().map(|class| self.listed(class.keys)));
        let keys = self.formulas.any(keys);
        self.holds_for_name(keys, name)
    }

    /// Returns the case of the values of the property `name`.
    fn member(&mut self, joint: &Joint<'a>, name: &str) -> Result<CaseId> {
        let mut all = Vec::new();
        for rule in &joint.rules {
            let allowed = rule.keys.map_or(TRUE, |keys| self.valid(keys, Certainty::Sure));
            if allowed != TRUE && !self.holds_for_name(allowed, name)? {
                return Ok(NEVER);
            }
            let mut matched = Vec::new();
            for &(pattern, _) in rule.patterned.iter().flatten() {
                let test = self.matches(Language::Pattern(pattern, Wildcards::Unicode));
                matched.extend(self.holds_for_name(test, name)?.then_some(pattern));
            }
            add_subschemas(rule, rule.properties.get(name).copied(), &matched, &mut all);
        }
        self.of_rules(all)
    }

    /// Returns whether `rule` is the schema `false`, directly or through references.
    pub(super) fn is_false(&self, mut rule: RuleId) -> bool {
        while let [Clause::Also(other)] = self.rule(rule).clauses[..] {
            rule = other;
        }
        self.rule(rule).types.as_ref().is_some_and(Vec::is_empty)
    }

    /// Returns the classes of the undeclared properties. A closed object has none: unlike in a
    /// validator, `properties` closes an object unless a keyword describes the other properties.
    fn classes(&mut self, Joint { rules, .. }: &Joint<'a>) -> Result<Vec<Class>> {
        let is_open = rules.iter().any(|it| it.describes_others())
            || rules.iter().all(|it| it.names.is_none());
        let forbids_all = |rule: &&Rule<'a>| {
            rule.patterned.is_none() && rule.additional.is_some_and(|it| self.is_false(it))
        };
        if !is_open || rules.iter().any(forbids_all) {
            return Ok(vec![]);
        }
        let (mut seen, mut all) = (BTreeSet::new(), Vec::new());
        let patterns = rules.iter().flat_map(|rule| rule.patterned.iter().flatten()).map(|it| it.0);
        for (mut names, matched) in self.regions(patterns.filter(|&it| seen.insert(it)))? {
            let mut values = Vec::new();
            rules.iter().for_each(|rule| add_subschemas(rule, None, &matched, &mut values));
            if values.iter().any(|&rule| self.is_false(rule)) {
                continue;
            }
            // A pattern can need characters that the alphabet lacks, so it keeps its ASCII names.
            let has_any_alphabet = !matched.is_empty();
            if self.alphabet.is_some() && has_any_alphabet {
                let languages =
                    matched.iter().map(|&it| Language::Pattern(it, Wildcards::Printable));
                let readable = Vec::from_iter(
                    languages.chain([Language::Alphabet]).map(|it| self.matches(it)),
                );
                let readable = self.formulas.any(readable);
                names = self.formulas.all([names, readable]);
            }
            let (clauses, filter) = (
                self.gather(rules.iter().filter_map(|rule| rule.keys)),
                self.formulas.when(Type::String, [names]),
            );
            let keys = self.of_value(Value {
                clauses,
                filter,
                only: Some(Type::String),
                has_any_alphabet,
            })?;
            let values = self.of_rules(values)?;
            all.push(Class {
                keys,
                declared: FALSE,
                values,
                count: Lengths::ANY,
                can_violate: vec![],
            });
        }
        Ok(all)
    }

    /// Divides all strings by the patterns that they match. Each region is its formula and those
    /// patterns.
    fn regions(
        &mut self,
        patterns: impl Iterator<Item = PatternId>,
    ) -> Result<Vec<(Formula, Vec<PatternId>)>> {
        let mut regions = vec![(TRUE, vec![])];
        for pattern in patterns {
            let matches = self.matches(Language::Pattern(pattern, Wildcards::Unicode));
            for (names, matched) in core::mem::take(&mut regions) {
                self.spend(8 + matched.len())?;
                let [inside, outside] = self.divided(names, matches)?;
                regions.extend(inside.map(|names| (names, [&matched[..], &[pattern]].concat())));
                regions.extend(outside.map(|names| (names, matched)));
            }
        }
        Ok(regions)
    }

    /// Returns the strings of `names` that satisfy `test` and those that do not, or `None` for a
    /// side that has no string.
    pub(super) fn divided(
        &mut self,
        names: Formula,
        test: Formula,
    ) -> Result<[Option<Formula>; 2]> {
        let sides = [test, !test].map(|test| self.formulas.all([names, test]));
        Ok(if !self.has_strings(names, test)? {
            [None, Some(names)]
        } else if !self.has_strings(names, !test)? {
            [Some(names), None]
        } else {
            sides.map(Some)
        })
    }
}

/// Appends the subschemas of `rule` that apply to a property. `named` is the one in `properties`,
/// if any, and `matched` has the patterns that the name matches.
fn add_subschemas(
    rule: &Rule<'_>,
    named: Option<RuleId>,
    matched: &[PatternId],
    all: &mut Vec<RuleId>,
) {
    let (before, patterned) = (all.len(), rule.patterned.iter().flatten());
    all.extend(
        named.into_iter().chain(patterned.filter(|it| matched.contains(&it.0)).map(|it| it.1)),
    );
    all.extend(rule.additional.filter(|_| all.len() == before));
}
