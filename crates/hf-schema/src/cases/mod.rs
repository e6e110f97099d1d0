//! The second stage of compiling a schema: splits its values into cases.
//!
//! A *case* is a set of JSON values. It is described by the clauses that a value has to meet, and
//! by a *filter*, which is a formula (see `formulas`). The clauses have this crate's meaning, in
//! which `properties` closes an object. The filter holds whatever has a validator's meaning or has
//! to fail, such as `not`, the test of an `else`, and the other alternatives of a `oneOf`.
//!
//! `Cases::shape` takes one step: it describes a case in terms of simpler cases. It distributes a
//! choice over the other clauses, or it splits the case on one atom of the filter, or it finds that
//! a plain string, number, array or object is left. Equal cases are stored once, so recursive
//! schemas give finitely many. Everything else is built on that step:
//! - `emptiness` searches the shapes to prove that a case has no value.
//! - `listing` turns a shape back into a formula, so that a case can be subtracted from another.
//! - `overlap` finds the alternatives that need such a subtraction.
//! - The next stage, `domains`, walks the shapes from the root.
//!
//! For the algebra, see Attouche and others, "Witness Generation for JSON Schema" (2022).

mod arrays;
mod emptiness;
mod formulas;
mod joint;
mod languages;
mod listing;
mod objects;
mod overlap;
mod parts;
mod scalars;
mod shape;
mod splitting;
mod suspects;
mod validity;
mod values;

pub(crate) use formulas::{Formula, TRUE};
pub(crate) use shape::{ArrayShape, Choice, Repeats, Selection, Shape, TextShape};

use crate::keywords::{Clause, Rule, RuleId, Rules, Type};
use crate::mode::Mode;
use crate::patterns::Alphabet;
use crate::step_budget::StepBudget;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{rc::Rc, string::String, vec, vec::Vec};
use emptiness::Emptiness;
use formulas::{Certainty, FALSE, Formulas};
use hf_bits::Result;
use hf_bits::internal::json::at;
use hf_grammar::Lengths;
use hf_strings::internal_dfa::{Dfa, Work};
use objects::Reach;

/// The index of a case.
pub(crate) type CaseId = usize;

/// The case that has no value.
pub(crate) const NEVER: CaseId = 0;

/// A clause, as its rule and its index in that rule.
pub(crate) type ClauseId = (RuleId, usize);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Case<'a> {
    Never,
    Value(Value),
    Part(Part<'a>),
    /// Parts that share no property, side by side in one object.
    Parts(Vec<CaseId>),
}

/// A case of whole JSON values.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Value {
    /// The clauses in the written order. Each is `Own`, `Choice` or `Condition`. The last two are
    /// *pending*: they still have to be replaced by one of their branches.
    clauses: Vec<ClauseId>,
    filter: Formula,
    /// A type that acts as one more `type` keyword.
    only: Option<Type>,
    /// Whether the caller's alphabet does not apply.
    has_any_alphabet: bool,
}

/// A case for some of the properties of an object. It says nothing about the others.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Part<'a> {
    /// The declared properties, sorted by name.
    pub(crate) fields: Vec<Field<'a>>,
    /// The properties that the object does not declare, in classes. Two classes share no name,
    /// unless they are neighbours that have the same `keys` and share no value.
    pub(crate) classes: Vec<Class>,
    /// The clauses that still have to be replaced by one of their branches.
    pending: Vec<ClauseId>,
    /// A formula of the atoms for objects. Its `Members` and `AtLeast` concern only this part, and
    /// `Members` only the undeclared properties.
    filter: Formula,
    /// The `Members` atoms that some undeclared property has to violate.
    violated: Vec<Formula>,
    /// How many properties this part can have.
    count: Lengths,
}

/// A declared property.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Field<'a> {
    /// Its position in a printed object.
    pub(crate) position: usize,
    pub(crate) name: &'a str,
    /// Its values, if it is present.
    pub(crate) value: CaseId,
    pub(crate) presence: Presence,
    /// Whether it is allowed so far. A closed object needs a subschema that applies and names it.
    pub(crate) is_named: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Presence {
    Optional,
    /// It is present in this case, but has the size of an optional property, so that splitting a
    /// case changes the size of no document.
    Forced,
    Required,
}

/// The undeclared properties whose names match the same patterns.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Class {
    pub(crate) keys: CaseId,
    /// The `Words` atom of the declared names, which are not keys of the class.
    pub(crate) declared: Formula,
    pub(crate) values: CaseId,
    pub(crate) count: Lengths,
    /// The atoms of `Part::violated` that apply to these names.
    can_violate: Vec<Formula>,
}

/// A case, with what has been found out about it.
struct Known<'a> {
    case: Rc<Case<'a>>,
    /// The JSON pointer to report in errors.
    pointer: &'a str,
    shape: Option<Rc<Shape<'a>>>,
}

/// All the cases of one schema.
pub(crate) struct Cases<'a> {
    rules: &'a Rules<'a>,
    pub(crate) mode: Mode,
    pub(crate) alphabet: Option<&'a Alphabet>,
    budget: &'a StepBudget,
    pub(crate) formulas: Formulas<'a>,
    all: Vec<Known<'a>>,
    ids: BTreeMap<Rc<Case<'a>>, CaseId>,
    /// The JSON pointer of the case that is being worked on.
    pointer: &'a str,
    /// How many formulas are being expanded inside each other.
    depth: usize,
    /// A warning, if a `format` had to be ignored.
    pub(crate) note: Option<String>,

    /// Whether any rule has values that are `Possible` but not `Sure`.
    has_doubts: bool,
    has_sets: bool,
    emptiness: Emptiness,
    valid: BTreeMap<(RuleId, Certainty), Formula>,
    expanded: BTreeMap<Formula, Formula>,
    restricted: BTreeMap<(Formula, Type), Formula>,
    reaches: BTreeMap<ClauseId, Rc<Reach<'a>>>,
    automata: BTreeMap<Formula, Result<Dfa>>,
    /// The steps that all the automata and their counts have taken.
    work: Work,
}

impl<'a> Cases<'a> {
    pub(crate) fn new(
        rules: &'a Rules<'a>,
        mode: Mode,
        alphabet: Option<&'a Alphabet>,
        budget: &'a StepBudget,
    ) -> Self {
        let has_sets = rules.all.iter().any(|rule| rule.is_set);
        let has_formats =
            mode == Mode::Extended && rules.all.iter().any(|it| !it.formats.is_empty());
        let (ids, emptiness, valid, expanded, restricted, reaches, automata) = Default::default();
        Self {
            rules,
            mode,
            alphabet,
            budget,
            formulas: Formulas::new(budget),
            all: vec![Known { case: Rc::new(Case::Never), pointer: "", shape: None }],
            ids,
            pointer: &rules.all[0].pointer,
            depth: 0,
            note: None,
            has_doubts: has_sets || has_formats,
            has_sets,
            emptiness,
            valid,
            expanded,
            restricted,
            reaches,
            automata,
            work: 0,
        }
    }

    pub(crate) fn case(&self, id: CaseId) -> Rc<Case<'a>> {
        self.all[id].case.clone()
    }

    pub(crate) fn pointer(&self, id: CaseId) -> &'a str {
        self.all[id].pointer
    }

    pub(crate) fn spend(&self, steps: usize) -> Result<()> {
        self.budget.spend(steps, self.pointer)
    }

    fn rule(&self, id: RuleId) -> &'a Rule<'a> {
        &self.rules.all[id]
    }

    fn clause(&self, (rule, index): ClauseId) -> &'a Clause {
        &self.rule(rule).clauses[index]
    }

    fn add(&mut self, case: Case<'a>) -> Result<CaseId> {
        /// The steps for a new case, which cover its memory and its shape.
        const STEPS_PER_CASE: usize = 48;

        let (first, size) = match &case {
            Case::Never | Case::Value(Value { filter: FALSE, .. }) => return Ok(NEVER),
            Case::Value(value) => (value.clauses.first(), value.clauses.len()),
            Case::Part(part) => {
                (None, 2 * part.fields.len() + part.pending.len() + part.classes.len())
            }
            Case::Parts(all) => (None, all.len()),
        };
        let pointer = first.map_or(self.pointer, |&(rule, _)| &self.rule(rule).pointer);
        self.spend(8 + size)?;
        if let Some(&known) = self.ids.get(&case) {
            return Ok(known);
        }
        self.spend(STEPS_PER_CASE + size)?;
        let case = Rc::new(case);
        self.ids.insert(case.clone(), self.all.len());
        self.all.push(Known { case, pointer, shape: None });
        Ok(self.all.len() - 1)
    }

    /// Returns the clauses of `rules` in the written order, with `$ref` and `allOf` expanded.
    fn gather(&self, rules: impl IntoIterator<Item = RuleId>) -> Vec<ClauseId> {
        let (mut clauses, mut seen) = (Vec::new(), BTreeSet::new());
        rules.into_iter().for_each(|rule| self.gather_into(rule, &mut clauses, &mut seen));
        clauses
    }

    /// The recursion is safe because `check_chains` has limited the length of a chain of references.
    fn gather_into(&self, rule: RuleId, clauses: &mut Vec<ClauseId>, seen: &mut BTreeSet<RuleId>) {
        self.budget.charge(1);
        if seen.insert(rule) {
            for (index, clause) in self.rule(rule).clauses.iter().enumerate() {
                match clause {
                    Clause::Also(other) => self.gather_into(*other, clauses, seen),
                    _ => clauses.push((rule, index)),
                }
            }
        }
    }

    /// Describes a case in terms of simpler cases.
    pub(crate) fn shape(&mut self, id: CaseId) -> Result<Rc<Shape<'a>>> {
        if let Some(known) = &self.all[id].shape {
            return Ok(known.clone());
        }
        let outer = core::mem::replace(&mut self.pointer, self.all[id].pointer);
        let shape = match &*self.case(id) {
            Case::Never => Ok(Shape::NEVER),
            Case::Value(value) => self.shape_of_value(value),
            Case::Part(part) => self.shape_of_part(part),
            Case::Parts(all) => Ok(Shape::Parts(all.clone())),
        };
        self.pointer = outer;
        Ok(self.all[id].shape.insert(Rc::new(shape?)).clone())
    }

    /// Makes errors from now on have the JSON pointer of the case `id`.
    pub(crate) fn report_at(&mut self, id: CaseId) {
        self.pointer = self.all[id].pointer;
    }

    /// Calls `work` one level deeper, so that the recursion cannot overflow the stack.
    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        const MOST_LEVELS: usize = 1200;

        if self.depth == MOST_LEVELS {
            return Err(at(self.pointer, "constants or conditions are nested too deep to check"));
        }
        self.depth += 1;
        let outcome = self.spend(1).and_then(|()| work(self));
        self.depth -= 1;
        outcome
    }
}
