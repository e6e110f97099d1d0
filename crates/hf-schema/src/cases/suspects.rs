//! Finds the pairs of alternatives that may share a value, without comparing all pairs.
//!
//! Most long unions have a *tag*: each alternative is a constant, or requires a property that has a
//! constant, or requires a property that the others forbid. An index from each tag to its
//! alternatives lets such a union be checked in linear time.

use super::{Case, CaseId, Cases, Choice, ClauseId};
use crate::keywords::{Clause, Constants, RuleId, Type};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{vec, vec::Vec};

/// With no more alternatives than this, comparing all pairs is quicker than building the index.
const FEW: usize = 4;

/// Where a tag is: `Some(name)` for a property, or `None` for the value itself.
type Tag<'a> = Option<&'a str>;

/// What the keywords of an alternative say about its tags.
#[derive(Default)]
struct Outline<'a> {
    /// Each place that the alternative mentions, with the constants that it is restricted to.
    tags: BTreeMap<Tag<'a>, Option<&'a Constants<'a>>>,
    /// The places at which every value of the alternative has something.
    required: Vec<Tag<'a>>,
    /// Whether an object can have only the properties among `tags`.
    is_closed: bool,
}

/// The alternatives that mention one place.
#[derive(Default)]
struct Mentions<'a> {
    by_constant: BTreeMap<&'a str, Vec<usize>>,
    unrestricted: Vec<usize>,
    /// Those that are not closed, whether they have constants or not.
    open: BTreeSet<usize>,
}

pub(super) struct Suspects<'a> {
    count: usize,
    /// The outline of each branch, or nothing if there are only a few.
    branches: Vec<Outline<'a>>,
    mentions: BTreeMap<Tag<'a>, Mentions<'a>>,
    /// The alternatives that are not closed.
    open: Vec<usize>,
}

impl<'a> Suspects<'a> {
    /// Indexes `choice`, which is the shape of the case `id`.
    pub(super) fn new(cases: &Cases<'a>, id: CaseId, choice: &Choice) -> Self {
        let count = choice.branches.len();
        let mut all = Self { count, branches: vec![], mentions: BTreeMap::new(), open: vec![] };
        let Clause::Choice { is_exclusive, alternatives } = cases.clause(choice.clause) else {
            return all;
        };
        for (index, (&branch, &rule)) in
            choice.branches.iter().zip(alternatives).enumerate().filter(|_| count > FEW)
        {
            let own = || cases.outline(&cases.gather([rule]), None, false);
            let (branch, rival) = match (&*cases.case(branch), &*cases.case(id)) {
                (Case::Value(value), _) => {
                    let whole = || cases.outline(&value.clauses, value.only, true);
                    (whole(), if *is_exclusive { own() } else { whole() })
                }
                (_, Case::Part(part)) => {
                    let is_required = |tag: &Tag<'a>| {
                        tag.is_some_and(|name| part.fields[part.index(name)].is_present())
                    };
                    let mut branch = own();
                    branch.required = branch.tags.keys().copied().filter(is_required).collect();
                    branch.required.extend(cases.required(&cases.gather([rule])));
                    (branch, own())
                }
                _ => (Outline::default(), own()),
            };
            all.branches.push(branch);
            all.add(index, &rival);
        }
        all
    }

    fn add(&mut self, index: usize, rival: &Outline<'a>) {
        self.open.extend((!rival.is_closed).then_some(index));
        for (&tag, constants) in &rival.tags {
            let mentions = self.mentions.entry(tag).or_default();
            mentions.open.extend((!rival.is_closed).then_some(index));
            match constants {
                Some(all) => all
                    .keys
                    .iter()
                    .for_each(|key| mentions.by_constant.entry(key).or_default().push(index)),
                None => mentions.unrestricted.push(index),
            }
        }
    }

    /// Returns, in ascending order, the alternatives that may share a value with the branch `own`.
    pub(super) fn of(&self, own: usize, cases: &Cases<'a>) -> alloc::vec::IntoIter<usize> {
        let none = Mentions::default();
        // For one tag: the lists of the alternatives that mention it and may agree with the branch.
        let agreeing = |tag: Tag<'a>| {
            let mentions = self.mentions.get(&tag).unwrap_or(&none);
            let mut lists = vec![&mentions.unrestricted];
            match self.branches[own].tags.get(&tag).copied().flatten() {
                Some(all) => lists.extend(
                    all.keys.iter().filter_map(|key| mentions.by_constant.get(key.as_str())),
                ),
                None => lists.extend(mentions.by_constant.values()),
            }
            cases.budget.charge(lists.len());
            (lists, &mentions.open)
        };
        let size = |(lists, mentioning): &(Vec<&Vec<usize>>, &BTreeSet<usize>)| {
            lists.iter().map(|it| it.len()).sum::<usize>() + self.open.len() - mentioning.len()
        };
        let required = self.branches.get(own).into_iter().flat_map(|it| &it.required);
        let all = match required.map(|&tag| agreeing(tag)).min_by_key(size) {
            Some((lists, mentioning)) => {
                let silent = if mentioning.len() == self.open.len() { &[][..] } else { &self.open };
                let silent = silent.iter().filter(|it| !mentioning.contains(it));
                Vec::from_iter(BTreeSet::from_iter(
                    lists.into_iter().flatten().chain(silent).copied(),
                ))
            }
            None => (0..self.count).collect(),
        };
        cases.budget.charge(all.len() / 8);
        all.into_iter()
    }
}

impl<'a> Cases<'a> {
    fn required(&self, clauses: &[ClauseId]) -> Vec<Tag<'a>> {
        self.joint(clauses, None)
            .0
            .rules
            .iter()
            .flat_map(|rule| &rule.required)
            .map(|name| Some(*name))
            .collect()
    }

    /// Returns the shortest `enum` or `const` that applies wherever `rule` does.
    fn constants_of(&self, rule: RuleId) -> Option<&'a Constants<'a>> {
        self.fewest_constants(&self.gather([rule]))
    }

    fn fewest_constants(&self, clauses: &[ClauseId]) -> Option<&'a Constants<'a>> {
        let rules = self.joint(clauses, None).0.rules;
        rules
            .into_iter()
            .flat_map(|rule| &rule.constants)
            .min_by_key(|it| it.keys.len())
            .map(|it| &**it)
    }

    /// Outlines the values that meet `clauses`, in this crate's meaning if `is_listed`, and
    /// otherwise in a validator's.
    fn outline(&self, clauses: &[ClauseId], only: Option<Type>, is_listed: bool) -> Outline<'a> {
        let (joint, pending) = self.joint(clauses, only);
        let constants = self.fewest_constants(clauses);
        let mut outline = Outline { tags: [(None, constants)].into(), ..Outline::default() };
        for rule in &joint.rules {
            self.budget.charge(8 * rule.properties.len());
            outline.tags.extend(Vec::from_iter(
                rule.required
                    .iter()
                    .map(|&it| (Some(it), outline.tags.get(&Some(it)).copied().flatten())),
            ));
            for (&name, &value) in &rule.properties {
                let known = outline.tags.entry(Some(name)).or_default();
                *known = known
                    .iter()
                    .copied()
                    .chain(self.constants_of(value))
                    .min_by_key(|it| it.keys.len());
            }
            outline.is_closed |=
                rule.patterned.is_none() && rule.additional.is_some_and(|it| self.is_false(it));
        }
        // A pending clause or a constant can bring other types and other properties.
        let is_certain = is_listed && pending.is_empty() && constants.is_none();
        let has_properties = joint.rules.iter().any(|rule| rule.names.is_some());
        outline.is_closed |=
            is_certain && has_properties && !joint.rules.iter().any(|it| it.describes_others());
        let types = if is_certain { Some(joint.types()) } else { joint.explicit_types() };
        if types.is_some_and(|types| types == [Type::Object]) {
            outline.required = self.required(clauses);
        }
        outline.required.extend(constants.map(|_| None));
        outline
    }
}
