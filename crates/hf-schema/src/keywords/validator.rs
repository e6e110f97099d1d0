//! A JSON Schema validator for values that are written in the schema itself.
//!
//! While a schema is compiled, it decides which entries of an `enum` or `const` satisfy the other
//! keywords, and which declared property names satisfy `propertyNames`. It works on rules, where a
//! `Rule` holds the keywords of one subschema. The documents that users rank are checked elsewhere,
//! in `document::recorder`.

use super::{Clause, Rule, RuleId, Type};
use crate::advice::advise_keywords;
use crate::decimal::Arithmetic;
use crate::step_budget::StepBudget;
use alloc::{collections::BTreeSet, format};
use hf_bits::internal::json::{Json, Members, about, at};
use hf_bits::{Limits, Result};

/// The maximum recursion depth, counted in subschemas.
const MOST_LEVELS: usize = 256;

/// The error message for `x-set` (an array whose order does not matter) on a constant.
pub(crate) const SET_OF_CONSTANTS: &str =
    "`x-set` cannot be combined with constants; move the `enum` or `const` into `items`";

pub(crate) struct Validator<'a> {
    pub(crate) rules: &'a [Rule<'a>],
    pub(crate) budget: &'a StepBudget,
}

impl Validator<'_> {
    /// Returns whether `value` meets every clause of `rule`. `depth` is the recursion depth so far.
    pub(crate) fn is_valid(&self, rule: RuleId, value: &Json, depth: usize) -> Result<bool> {
        let Rule { pointer, clauses, .. } = &self.rules[rule];
        self.budget.spend(1, pointer)?;
        if depth > MOST_LEVELS {
            return Err(at(pointer, "a constant is nested too deep to check"));
        }
        all(clauses.iter().map(|clause| self.meets(rule, clause, value, depth + 1)))
    }

    /// Returns whether `value` meets `clause`, which is one of the clauses of `rule`.
    pub(crate) fn meets(
        &self,
        rule: RuleId,
        clause: &Clause,
        value: &Json,
        depth: usize,
    ) -> Result<bool> {
        match clause {
            Clause::Own => self.meets_own(&self.rules[rule], value, depth),
            Clause::Also(other) => self.is_valid(*other, value, depth),
            Clause::Choice { is_exclusive, alternatives } => {
                let mut valid = 0;
                for &alternative in alternatives {
                    valid += usize::from(self.is_valid(alternative, value, depth)?);
                }
                Ok(valid == 1 || valid > 1 && !is_exclusive)
            }
        }
    }

    /// Returns whether `value` satisfies the keywords of `rule` other than `$ref`, `allOf`, `oneOf`
    /// and `anyOf`.
    fn meets_own(&self, rule: &Rule<'_>, value: &Json, depth: usize) -> Result<bool> {
        const UNSURE: &str = "cannot tell whether this string matches the `pattern`, because \
            wildcards are supported only for printable ASCII";

        let own = Type::of(value);
        let has_type = |types: &[Type]| types.iter().any(|it| it.common(own) == Some(own));
        if !rule.types.as_deref().is_none_or(has_type)
            || !rule.constants.iter().all(|constants| constants.keys.contains(&value.key()))
        {
            return Ok(false);
        }
        Ok(match value {
            Json::Null | Json::Bool(_) => true,
            Json::Number(number) => {
                let steps = rule.step.as_ref().map(|step| number.steps(step, &Limits::DEFAULT));
                rule.interval.contains(number)
                    && steps.transpose()?.is_none_or(|(_, is_exact)| is_exact)
            }
            Json::String(text) if !rule.characters.contains(text.chars().count() as u64) => false,
            Json::String(text) => {
                let matches = |it| self.budget.tables.borrow_mut().matches(it, text, &rule.pointer);
                let found = rule.pattern.as_ref().map_or(Ok(Some(true)), matches)?;
                found.ok_or_else(|| about(&rule.pointer, UNSURE, format!("{text:?}")))?
            }
            Json::Array(_) if rule.is_set => {
                return Err(advise_keywords(&rule.pointer, SET_OF_CONSTANTS));
            }
            Json::Array(items) => self.has_items(rule, items, depth)?,
            Json::Object(members) => self.has_members(rule, members, depth)?,
        })
    }

    fn has_items(&self, rule: &Rule<'_>, items: &[Json], depth: usize) -> Result<bool> {
        let differ = || BTreeSet::from_iter(items.iter().map(Json::key)).len() == items.len();
        let is_valid =
            |(place, item)| rule.item(place).map_or(Ok(true), |it| self.is_valid(it, item, depth));
        Ok(rule.items.contains(items.len() as u64)
            && (!rule.is_unique || differ())
            && all(items.iter().enumerate().map(is_valid))?)
    }

    fn has_members(&self, rule: &Rule<'_>, members: &Members, depth: usize) -> Result<bool> {
        let is_valid = |rule: Option<RuleId>, value: &Json| {
            rule.map_or(Ok(true), |it| self.is_valid(it, value, depth))
        };
        let each = members.all.iter().map(|(name, value)| {
            Ok(is_valid(rule.keys, &Json::String(name.clone()))?
                && is_valid(rule.member(name), value)?)
        });
        Ok(rule.members.contains(members.all.len() as u64)
            && rule.required.iter().all(|name| members.get(name).is_some())
            && all(each)?)
    }
}

/// Like `Iterator::all`, but also stops at the first error.
fn all(mut outcomes: impl Iterator<Item = Result<bool>>) -> Result<bool> {
    outcomes.find(|outcome| *outcome != Ok(true)).unwrap_or(Ok(true))
}
