//! Whether two domains may share a value. Where that is hard to tell, they may.

use super::{Array, Domain, DomainId, Object, Steps, narrowest};
use crate::decimal::Arithmetic;
use crate::step_budget::StepBudget;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::json::Json;
use hf_bits::{Limits, Result};
use hf_grammar::Lengths;

/// What lies deeper is taken to be shared.
const MOST_LEVELS: usize = 96;

pub(super) struct Overlap<'a> {
    pub(super) domains: &'a [Domain],
    pub(super) budget: &'a StepBudget,
}

type Open = Vec<(DomainId, DomainId)>;

impl Overlap<'_> {
    /// A pair that is met again within itself shares nothing there: the least shared value would hold a smaller.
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

    /// By the items that a shared value is sure to have.
    fn arrays(&self, a: &Array, b: &Array, pointer: &str, open: &mut Open) -> Result<bool> {
        let Some(lengths) = common(a.lengths(), b.lengths()) else { return Ok(false) };
        let places = 0..index(lengths.least).min(a.first.len().max(b.first.len()) + 1);
        self.all_share(places.map(|place| a.item(place).zip(b.item(place))), pointer, open)
    }

    /// By the members that a shared value is sure to have.
    fn objects(&self, a: &Object, b: &Object, pointer: &str, open: &mut Open) -> Result<bool> {
        self.budget.spend((a.properties.len() + b.properties.len()) / 4, pointer)?;
        let required = a.properties.iter().chain(&b.properties).filter(|it| it.is_required);
        let mut pairs =
            Vec::from_iter(required.map(|it| a.member(&it.name).zip(b.member(&it.name))));
        // A tag tells at once.
        pairs.sort_by_key(|pair| {
            pair.is_some_and(|(a, _)| !matches!(self.domains[a], Domain::Constants(_)))
        });
        self.all_share(pairs.into_iter(), pointer, open)
    }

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

fn common(a: Lengths, b: Lengths) -> Option<Lengths> {
    Some(narrowest([a, b].into_iter())).filter(|both| both.least <= both.most)
}

fn any(mut outcomes: impl Iterator<Item = Result<bool>>) -> Result<bool> {
    outcomes.find(|outcome| *outcome != Ok(false)).unwrap_or(Ok(false))
}
