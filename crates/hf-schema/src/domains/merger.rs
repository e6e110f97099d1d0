//! Merges rules into domains, with a worklist algorithm.
//!
//! - A *rule* holds the keywords of one subschema, as a list of clauses that a value must all meet.
//!   A *clause* is the subschema's own keywords, a `$ref` or `allOf` entry, or a choice (`oneOf` or
//!   `anyOf`).
//! - A *demand* is the list of all the clauses that apply to one value, with `$ref` and `allOf`
//!   expanded.
//! - A *domain* is the set of values that meet a demand.
//!
//! One domain is built for each distinct demand, so references to the same subschema share a
//! domain, and domains may form cycles. A choice is distributed over the other clauses: "A and (B
//! or C)" becomes the union of "A and B" and "A and C". At the end, each union is checked for
//! overlapping alternatives, because a shared value would get two ranks.

use super::disjointness::UnionBranches;
use super::joint::{Joint, Purpose};
use super::overlap::Overlap;
use super::{Constants, Domain, DomainId};
use crate::advice::advise_keywords;
use crate::keywords::{Clause, Rule, RuleId, SET_OF_CONSTANTS, Type, Validator};
use crate::step_budget::StepBudget;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{vec, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::json::{Json, child};

/// Returns all the domains, with the root first, and for each domain the JSON pointer of its first
/// rule.
pub(crate) fn merge<'a>(
    rules: &'a [Rule<'a>],
    budget: &'a StepBudget,
) -> Result<(Vec<Domain>, Vec<&'a str>)> {
    let mut merger = Merger {
        rules,
        budget,
        domains: vec![],
        pointers: vec![],
        known: BTreeMap::new(),
        pending: vec![],
        unions: vec![],
    };
    merger.domain_of([0], Purpose::Listed)?;
    while let Some((id, demand)) = merger.pending.pop() {
        merger.domains[id] = merger.domain(&demand)?;
    }
    let overlap = Overlap { domains: &merger.domains, budget };
    merger.unions.iter().try_for_each(|unions| unions.check(&overlap))?;
    Ok((merger.domains, merger.pointers))
}

/// The clauses that one value must meet, and what their domain is for.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Demand {
    /// Each clause as its rule and its index in that rule. There is never a `Clause::Also`, because
    /// `gather` expands those.
    clauses: Vec<(RuleId, usize)>,
    pub(super) purpose: Purpose,
}

pub(super) struct Merger<'a> {
    rules: &'a [Rule<'a>],
    pub(super) budget: &'a StepBudget,
    domains: Vec<Domain>,
    pointers: Vec<&'a str>,
    /// The domain of each demand seen so far.
    known: BTreeMap<Demand, DomainId>,
    /// The demands whose domains are still placeholders.
    pending: Vec<(DomainId, Demand)>,
    /// The unions to check for overlap once all the domains are built.
    unions: Vec<UnionBranches>,
}

/// The budget charged for building a domain. That takes about as long as this many steps of the
/// test for overlap.
const STEPS_PER_DOMAIN: usize = 24;

impl<'a> Merger<'a> {
    /// Returns the domain of the values that satisfy all of `rules`. It may be built only later.
    pub(super) fn domain_of(
        &mut self,
        rules: impl IntoIterator<Item = RuleId>,
        purpose: Purpose,
    ) -> Result<DomainId> {
        let (mut clauses, mut seen) = (Vec::new(), BTreeSet::new());
        rules.into_iter().try_for_each(|rule| self.gather(rule, &mut clauses, &mut seen))?;
        self.demand(Demand { clauses, purpose })
    }

    /// Appends the clauses of `rule` to `clauses`, expands `$ref` and `allOf` in place, and skips
    /// the rules in `seen`. The recursion is safe because `check_chains` has limited the length of
    /// a chain of references.
    fn gather(
        &self,
        rule: RuleId,
        clauses: &mut Vec<(RuleId, usize)>,
        seen: &mut BTreeSet<RuleId>,
    ) -> Result<()> {
        self.budget.spend(1, &self.rules[rule].pointer)?;
        if seen.insert(rule) {
            for (place, clause) in self.rules[rule].clauses.iter().enumerate() {
                match clause {
                    Clause::Also(other) => self.gather(*other, clauses, seen)?,
                    _ => clauses.push((rule, place)),
                }
            }
        }
        Ok(())
    }

    /// Returns the domain of `demand`. For an unseen demand, adds a placeholder and queues it.
    fn demand(&mut self, demand: Demand) -> Result<DomainId> {
        let pointer = self.pointer(&demand);
        self.budget.spend(1 + demand.clauses.len(), pointer)?;
        if let Some(&known) = self.known.get(&demand) {
            return Ok(known);
        }
        let id = self.add(Domain::NEVER, pointer)?;
        self.known.insert(demand.clone(), id);
        self.pending.push((id, demand));
        Ok(id)
    }

    pub(super) fn add(&mut self, domain: Domain, pointer: &'a str) -> Result<DomainId> {
        self.budget.spend(STEPS_PER_DOMAIN, pointer)?;
        self.domains.push(domain);
        self.pointers.push(pointer);
        Ok(self.domains.len() - 1)
    }

    fn pointer(&self, demand: &Demand) -> &'a str {
        demand.clauses.first().map_or("", |&(rule, _)| &self.rules[rule].pointer)
    }

    /// Returns whether `rule` is the schema `false`, directly or through references.
    pub(super) fn is_false(&self, mut rule: RuleId) -> bool {
        while let [Clause::Also(other)] = self.rules[rule].clauses[..] {
            rule = other;
        }
        self.rules[rule].types.as_ref().is_some_and(Vec::is_empty)
    }

    pub(super) fn validator(&self) -> Validator<'a> {
        Validator { rules: self.rules, budget: self.budget }
    }

    fn clause(&self, (rule, place): (RuleId, usize)) -> &'a Clause {
        &self.rules[rule].clauses[place]
    }

    /// Returns the rules whose own keywords are among the clauses of `demand`.
    fn joint(&self, demand: &Demand) -> Joint<'a> {
        let own = demand.clauses.iter().filter(|&&it| matches!(self.clause(it), Clause::Own));
        let rules = own.map(|&(rule, _)| &self.rules[rule]).collect();
        Joint { rules, purpose: demand.purpose, pointer: self.pointer(demand) }
    }

    /// Builds the domain of `demand`. It is a list of constants if there is an `enum` or `const`.
    /// Otherwise it is the union for the first choice, if any, or else a union of the allowed
    /// types.
    fn domain(&mut self, demand: &Demand) -> Result<Domain> {
        let joint = self.joint(demand);
        if let Some(constants) = self.constants(demand, &joint)? {
            return Ok(Domain::Constants(constants));
        }
        for (place, &clause) in demand.clauses.iter().enumerate() {
            if let Clause::Choice { is_exclusive, alternatives } = self.clause(clause) {
                return self.choice(demand, place, alternatives, *is_exclusive);
            }
        }
        match joint.types()[..] {
            [only] => self.of_type(only, &joint),
            ref several => {
                let add =
                    |&one| self.of_type(one, &joint).and_then(|it| self.add(it, joint.pointer));
                several.iter().map(add).collect::<Result<_>>().map(Domain::Choice)
            }
        }
    }

    /// Returns the values of the `const`, or else of the first `enum`, that meet all the clauses.
    /// Returns `None` if the demand has neither keyword.
    fn constants(&self, demand: &Demand, joint: &Joint<'a>) -> Result<Option<Constants>> {
        let all = joint.rules.iter().flat_map(|rule| &rule.constants);
        let Some(first) = all.min_by_key(|it| !it.is_const) else { return Ok(None) };
        if joint.rules.iter().any(|rule| rule.is_set) {
            return Err(advise_keywords(joint.pointer, SET_OF_CONSTANTS));
        }
        let (mut values, formats) = (Vec::new(), joint.bounds_of_formats());
        let mut forbidden = BTreeMap::new();
        let are_integers = joint.types().contains(&Type::Integer);
        self.budget.spend(first.keys.iter().map(|key| key.len() / 4 + 4).sum(), joint.pointer)?;
        for &value in &first.values {
            self.budget.spend(demand.clauses.len(), joint.pointer)?;
            if matches!(value, Json::Number(number) if are_integers && !formats.contains(number)) {
                forbidden.insert(value.key(), Type::of(value));
                continue;
            }
            let mut is_valid = demand.purpose != Purpose::Keys || Type::of(value) == Type::String;
            for &clause in &demand.clauses {
                is_valid =
                    is_valid && self.validator().meets(clause.0, self.clause(clause), value, 0)?;
            }
            if is_valid {
                values.push(value.clone());
            } else {
                forbidden.insert(value.key(), Type::of(value));
            }
        }
        let refusal = if first.is_const {
            "the value is not the `const`"
        } else {
            "the value is not in the `enum`"
        };
        Ok(Some(Constants { forbidden, ..Constants::new(values, first.is_const, refusal) }))
    }

    /// Builds the union for the choice at `demand.clauses[place]`. Each alternative gets a demand
    /// in which its clauses replace the choice. Alternatives that allow only null come first.
    fn choice(
        &mut self,
        demand: &Demand,
        place: usize,
        alternatives: &[RuleId],
        is_exclusive: bool,
    ) -> Result<Domain> {
        let (mut listed, mut barred, mut nulls_first) = (vec![], vec![], vec![]);
        for &alternative in alternatives {
            let (mut clauses, mut seen) = (demand.clauses[..place].to_vec(), BTreeSet::new());
            self.gather(alternative, &mut clauses, &mut BTreeSet::new())?;
            clauses.extend(&demand.clauses[place + 1..]);
            clauses.retain(|&clause| seen.insert(clause));
            let one = Demand { clauses, ..*demand };
            let (is_null, id) = (self.joint(&one).is_null(), self.demand(one.clone())?);
            listed.push(id);
            nulls_first.push((!is_null, id));
            // `barred` has the values that no other alternative may list. For `oneOf` they are all
            // that a validator accepts, because a value that matches twice is invalid. For `anyOf`
            // they are only the listed values, so that none is listed twice.
            barred.push(if is_exclusive {
                self.demand(Demand { purpose: Purpose::Valid, ..one })?
            } else {
                id
            });
        }
        if demand.purpose != Purpose::Valid {
            let keyword = if is_exclusive { "oneOf" } else { "anyOf" };
            let pointer = child(&self.rules[demand.clauses[place].0].pointer, keyword);
            self.unions.push(UnionBranches { pointer, listed, barred });
        }
        nulls_first.sort_by_key(|&(is_later, _)| is_later);
        Ok(Domain::Choice(nulls_first.into_iter().map(|(_, id)| id).collect()))
    }

    /// Builds the domain of the values of the type `one` that satisfy `joint`.
    fn of_type(&mut self, one: Type, joint: &Joint<'a>) -> Result<Domain> {
        let constants = |values, is_const, refusal| {
            Ok(Domain::Constants(Constants::new(values, is_const, refusal)))
        };
        match one {
            Type::Null => constants(vec![Json::Null], true, "expected null"),
            Type::Boolean => constants(
                vec![Json::Bool(false), Json::Bool(true)],
                false,
                "expected true or false",
            ),
            Type::Integer | Type::Number => joint.numbers(one == Type::Integer),
            Type::String => joint.text(),
            Type::Array => self.array(joint),
            Type::Object => self.object(joint),
        }
    }
}
