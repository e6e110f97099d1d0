//! Builds one domain for each case that the root can reach, with a worklist algorithm.
//!
//! A case is a set of values, and its shape describes it in terms of simpler cases. The builder
//! drops the cases that have no value, flattens nested splits, and makes alternatives disjoint.

use super::{Domain, DomainId, Map, Members, Object, Property};
use crate::cases::{Case, CaseId, Cases, Choice, Formula, NEVER, Shape};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{string::String, sync::Arc, vec, vec::Vec};
use hf_bits::internal::json::Json;
use hf_bits::{Nat, Result};
use hf_grammar::Lengths;

/// Returns all the domains, with the root first, and the JSON pointer of each. `most_cases` is more
/// than the cases that a basic schema can have (see `Mode`).
pub(crate) fn build<'a>(
    cases: &mut Cases<'a>,
    most_cases: usize,
) -> Result<(Vec<Domain>, Vec<&'a str>)> {
    let (domains, pointers, known, pending, names, other_keys, counts) = Default::default();
    let mut builder =
        Builder { cases, most_cases, domains, pointers, known, pending, names, other_keys, counts };
    let root = builder.cases.of_rules([0])?;
    builder.domain_of(root);
    while let Some((id, case)) = builder.pending.pop() {
        builder.cases.report_at(case);
        builder.domains[id] = builder.domain(case)?;
    }
    Ok((builder.domains, builder.pointers))
}

pub(super) struct Builder<'a, 'b> {
    pub(super) cases: &'b mut Cases<'a>,
    most_cases: usize,
    domains: Vec<Domain>,
    pointers: Vec<&'a str>,
    known: BTreeMap<CaseId, DomainId>,
    /// The domains that are still placeholders.
    pending: Vec<(DomainId, CaseId)>,
    /// The declared names of each object, by their `Words` atom.
    names: BTreeMap<Formula, Arc<BTreeSet<String>>>,
    other_keys: BTreeMap<(CaseId, Formula), DomainId>,
    /// The number of strings for each language and range of lengths.
    pub(super) counts: BTreeMap<(Formula, Lengths), Nat>,
}

impl Builder<'_, '_> {
    /// Returns the domain of `case`. For an unseen case, adds a placeholder and queues it.
    pub(super) fn domain_of(&mut self, case: CaseId) -> DomainId {
        let id = *self.known.entry(case).or_insert(self.domains.len());
        if id == self.domains.len() {
            self.add(Domain::NEVER, case);
            self.pending.push((id, case));
        }
        id
    }

    pub(super) fn domains_of(&mut self, cases: &[CaseId]) -> Vec<DomainId> {
        cases.iter().map(|&case| self.domain_of(case)).collect()
    }

    /// Adds a domain that has no case of its own, and belongs to the case `within`.
    pub(super) fn add(&mut self, domain: Domain, within: CaseId) -> DomainId {
        self.domains.push(domain);
        self.pointers.push(self.cases.pointer(within));
        self.domains.len() - 1
    }

    fn domain(&mut self, case: CaseId) -> Result<Domain> {
        if let Some(Shape::Choice(choice)) = self.cases.basic_shape(case, self.most_cases)? {
            return self.choice(case, &choice);
        }
        let case = match self.pieces(case)?[..] {
            [] => return Ok(Domain::NEVER),
            [only] => only,
            ref several => {
                return self.cases.mode.extend().map(|()| Domain::Split(self.domains_of(several)));
            }
        };
        Ok(match &*self.cases.shape(case)? {
            Shape::Constants(all) => Domain::Constants(all.into()),
            Shape::Types(all) => Domain::Choice(self.domains_of(all)),
            Shape::Choice(choice) => self.choice(case, choice)?,
            Shape::Split(_) => unreachable!("`pieces` has taken it apart"),
            Shape::Multiples(all, _, is_plain) => Domain::Multiples(all.clone(), *is_plain),
            Shape::Decimals(all) if all.is_everything() => Domain::Numbers,
            Shape::Decimals(all) => {
                self.cases.mode.extend().map(|()| Domain::Decimals(all.clone()))?
            }
            Shape::Text(text) => self.text(text)?,
            Shape::Array(array) => self.array(case, array)?,
            Shape::Object { declared, keys, body } => Domain::Object(Object {
                body: self.domain_of(*body),
                declared: self.names(*declared),
                keys: self.domains_of(keys),
            }),
            Shape::Parts(all) => self.parts(all)?,
            Shape::Members => self.members(case),
        })
    }

    /// Takes `case` apart until no piece is a split, and returns the pieces that may have a value.
    fn pieces(&mut self, case: CaseId) -> Result<Vec<CaseId>> {
        let (mut open, mut pieces) = (vec![case], Vec::new());
        while let Some(next) = open.pop() {
            // A case without a filter is seldom empty, and then it does no harm.
            if (next != case || self.cases.has_filter(next)) && self.cases.is_empty(next) {
                continue;
            }
            self.cases.spend(1)?;
            let smaller = match &*self.cases.shape(next)? {
                Shape::Split(all) => Some(all.clone()),
                Shape::Members => self.cases.with_violation_placed(next)?,
                Shape::Array(array) => self.unrolled(next, array)?.map(|it| vec![it]),
                _ => None,
            };
            match smaller {
                Some(smaller) => open.extend(smaller.iter().rev()),
                None => pieces.push(next),
            }
        }
        Ok(pieces)
    }

    /// Builds an `anyOf` or a `oneOf`. Alternatives that allow only null come first.
    fn choice(&mut self, case: CaseId, choice: &Choice) -> Result<Domain> {
        let mut all = self.cases.disjoint(case, choice)?;
        all.sort_by_cached_key(|&branch| !self.cases.is_null(branch));
        Ok(Domain::Choice(self.domains_of(&all)))
    }

    /// Builds a product of parts. One that is itself a product is flattened into it, so that a long
    /// chain of conditions does not nest deeply.
    fn parts(&mut self, all: &[CaseId]) -> Result<Domain> {
        let (mut open, mut flat) = (Vec::from_iter(all.iter().rev().copied()), Vec::new());
        while let Some(next) = open.pop() {
            if let [only] = self.pieces(next)?[..]
                && let Shape::Parts(inner) = &*self.cases.shape(only)?
            {
                open.extend(inner.iter().rev());
            } else {
                flat.push(next);
            }
        }
        Ok(Domain::Parts(self.domains_of(&flat)))
    }

    fn members(&mut self, case: CaseId) -> Domain {
        let Case::Part(part) = &*self.cases.case(case) else { return Domain::NEVER };
        let (mut properties, mut absent, mut maps) = (Vec::new(), Vec::new(), Vec::new());
        let mut fields = Vec::from_iter(&part.fields);
        fields.sort_unstable_by_key(|field| field.position);
        for field in fields {
            let name = String::from(field.name);
            if field.is_named {
                let (label, domain) =
                    (Json::String(name.clone()).compact() + ":", self.domain_of(field.value));
                properties.push(Property {
                    name,
                    label,
                    position: field.position,
                    domain,
                    presence: field.presence,
                });
            } else {
                absent.push(name);
            }
        }
        for group in part.classes.chunk_by(|a, b| a.keys == b.keys) {
            let keys = self.other_keys(group[0].keys, group[0].declared, group.len() > 1);
            for (index, class) in group.iter().enumerate() {
                let values =
                    self.domain_of(if class.count.most == 0 { NEVER } else { class.values });
                maps.push(Map {
                    keys,
                    values,
                    count: class.count,
                    shares_keys: index + 1 < group.len(),
                });
            }
        }
        Domain::Members(Members { properties, absent, maps })
    }

    fn names(&mut self, declared: Formula) -> Arc<BTreeSet<String>> {
        let owned = || Arc::new(self.cases.formulas.words(declared).map(String::from).collect());
        self.names.entry(declared).or_insert_with(owned).clone()
    }

    fn other_keys(&mut self, keys: CaseId, declared: Formula, are_shared: bool) -> DomainId {
        let (all, names) = (self.domain_of(keys), self.names(declared));
        if names.is_empty() && !are_shared {
            return all;
        }
        let id = *self.other_keys.entry((keys, declared)).or_insert(self.domains.len());
        if id == self.domains.len() { self.add(Domain::OtherKeys(all, names), keys) } else { id }
    }
}
