//! Tests whether two domains (sets of allowed values) may share a value.
//!
//! `disjointness` uses the test on the alternatives of a `oneOf` or `anyOf`. It is conservative:
//! `false` proves that the domains are disjoint, but `true` may only mean that no proof was found.
//! For example, it does not compare two patterns, or two `multipleOf` steps.

use super::{Array, Domain, DomainId, Object, Steps, narrowest};
use crate::decimal::Arithmetic;
use crate::step_budget::StepBudget;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::json::Json;
use hf_bits::{Limits, Result};
use hf_grammar::Lengths;

/// The maximum recursion depth. Anything deeper is assumed to overlap.
const MOST_LEVELS: usize = 96;

pub(super) struct Overlap<'a> {
    pub(super) domains: &'a [Domain],
    pub(super) budget: &'a StepBudget,
}

/// The stack of the pairs of domains that are being compared.
type Open = Vec<(DomainId, DomainId)>;

impl Overlap<'_> {
    /// Returns whether `a` and `b` may share a value. `pointer` is the JSON pointer to report if
    /// the budget runs out.
    ///
    /// Recursive domains can lead back to a pair that is already in `open`. That inner pair is
    /// treated as disjoint. This is sound because the smallest shared value cannot contain a
    /// smaller shared value of the same pair.
    pub(super) fn may_share(
        &self,
        a: DomainId,
        b: DomainId,
        pointer: &str,
        open: &mut Open,
    ) -> Result<bool> {
        self.budget.spend(1, pointer)?;
        if open.contains(&(a, b)) || open.len() > MOST_LEVELS {
            return Ok(open.len() > MOST_LEVELS);
        }
        open.push((a, b));
        let shares = match (&self.domains[a], &self.domains[b]) {
            (Domain::Choice(all), _) => {
                any(all.iter().map(|&a| self.may_share(a, b, pointer, open)))
            }
            (_, Domain::Choice(all)) => {
                any(all.iter().map(|&b| self.may_share(a, b, pointer, open)))
            }
            (Domain::Constants(a), Domain::Constants(b)) => {
                self.budget.spend(a.places.len() / 4, pointer)?;
                Ok(a.places.keys().any(|key| b.places.contains_key(key)))
            }
            (Domain::Constants(all), _) => {
                any(all.values.iter().map(|it| self.may_have(b, it, pointer, 0)))
            }
            (_, Domain::Constants(all)) => {
                any(all.values.iter().map(|it| self.may_have(a, it, pointer, 0)))
            }
            (
                Domain::Steps(Steps { interval: a, .. }) | Domain::Decimals(a),
                Domain::Steps(Steps { interval: b, .. }) | Domain::Decimals(b),
            ) => {
                let mut both = a.clone();
                both.narrow(b);
                Ok(!both.is_empty())
            }
            (Domain::Text(a, _), Domain::Text(b, _)) => Ok(common(*a, *b).is_some()),
            (Domain::Array(a), Domain::Array(b)) => self.arrays(a, b, pointer, open),
            (Domain::Object(a), Domain::Object(b)) => self.objects(a, b, pointer, open),
            _ => Ok(false),
        };
        open.pop();
        shares
    }

    /// Compares two array domains by their lengths, and by the items that any shared array must
    /// have.
    fn arrays(&self, a: &Array, b: &Array, pointer: &str, open: &mut Open) -> Result<bool> {
        let Some(lengths) = common(a.lengths(), b.lengths()) else { return Ok(false) };
        let places = 0..index(lengths.least).min(a.first.len().max(b.first.len()) + 1);
        self.all_share(places.map(|place| a.item(place).zip(b.item(place))), pointer, open)
    }

    /// Compares two object domains by the properties that either one requires.
    fn objects(&self, a: &Object, b: &Object, pointer: &str, open: &mut Open) -> Result<bool> {
        self.budget.spend((a.properties.len() + b.properties.len()) / 4, pointer)?;
        let required = a.properties.iter().chain(&b.properties).filter(|it| it.is_required);
        let mut pairs =
            Vec::from_iter(required.map(|it| a.member(&it.name).zip(b.member(&it.name))));
        // Compare missing and constant properties first, because they decide the question fastest.
        pairs.sort_by_key(|pair| {
            pair.is_some_and(|(a, _)| !matches!(self.domains[a], Domain::Constants(_)))
        });
        self.all_share(pairs.into_iter(), pointer, open)
    }

    /// Returns whether every pair may share a value. `None` stands for an item or property that one
    /// side cannot have, which proves the two sides disjoint.
    fn all_share(
        &self,
        pairs: impl Iterator<Item = Option<(DomainId, DomainId)>>,
        pointer: &str,
        open: &mut Open,
    ) -> Result<bool> {
        let differs = |pair: Option<(DomainId, DomainId)>| {
            pair.map_or(Ok(true), |(a, b)| Ok(!self.may_share(a, b, pointer, open)?))
        };
        Ok(!any(pairs.map(differs))?)
    }

    /// Returns whether `domain` may contain the constant `value`.
    fn may_have(
        &self,
        domain: DomainId,
        value: &Json,
        pointer: &str,
        depth: usize,
    ) -> Result<bool> {
        self.budget.spend(1, pointer)?;
        let lacks = |domain: Option<DomainId>, value| {
            domain.map_or(Ok(true), |it| Ok(!self.may_have(it, value, pointer, depth + 1)?))
        };
        Ok(match (&self.domains[domain], value) {
            _ if depth > MOST_LEVELS => true,
            (Domain::Choice(all), _) => {
                any(all.iter().map(|&one| self.may_have(one, value, pointer, depth + 1)))?
            }
            (Domain::Constants(all), _) => all.places.contains_key(&value.key()),
            (Domain::Steps(it), Json::Number(number)) => {
                it.interval.contains(number) && number.steps(&it.step, &Limits::DEFAULT)?.1
            }
            (Domain::Decimals(interval), Json::Number(number)) => interval.contains(number),
            (Domain::Text(lengths, pattern), Json::String(text)) => {
                let matches = |it| self.budget.tables.borrow_mut().matches(it, text, pointer);
                lengths.contains(text.chars().count() as u64)
                    && pattern.as_ref().map_or(Ok(None), matches)? != Some(false)
            }
            (Domain::Array(array), Json::Array(items)) => {
                array.lengths().contains(items.len() as u64)
                    && !any(items
                        .iter()
                        .enumerate()
                        .map(|(place, item)| lacks(array.item(place), item)))?
            }
            (Domain::Object(object), Json::Object(members)) => {
                object
                    .properties
                    .iter()
                    .all(|it| !it.is_required || members.get(&it.name).is_some())
                    && !any(members
                        .all
                        .iter()
                        .map(|(name, value)| lacks(object.member(name), value)))?
            }
            _ => false,
        })
    }
}

/// Returns the lengths that both ranges allow, or `None` if there are none.
fn common(a: Lengths, b: Lengths) -> Option<Lengths> {
    Some(narrowest([a, b].into_iter())).filter(|both| both.least <= both.most)
}

/// Like `Iterator::any`, but also stops at the first error.
fn any(mut outcomes: impl Iterator<Item = Result<bool>>) -> Result<bool> {
    outcomes.find(|outcome| *outcome != Ok(false)).unwrap_or(Ok(false))
}
