//! Checks that no two alternatives of a `oneOf` or `anyOf` share a value, which would get two
//! ranks.
//!
//! Each alternative is a domain (a set of allowed values), and `Overlap` compares two domains.
//! Comparing all pairs takes quadratic time, so the alternatives are first grouped by a *tag*: a
//! part of the value that must be one of a few constants, such as `"kind": "cat"`. Alternatives
//! with different tag values are not compared, so a tagged union is checked in linear time.

use super::overlap::Overlap;
use super::{Constants, Domain, DomainId, Object};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, vec::Vec};
use hf_bits::internal::json::{Json, about};
use hf_bits::{Error, Result};

/// The alternatives of a `oneOf` or an `anyOf`.
pub(super) struct UnionBranches {
    /// The JSON pointer of the keyword, for error messages.
    pub(super) pointer: String,
    /// For each alternative, the values that get ranks.
    pub(super) listed: Vec<DomainId>,
    /// For each alternative, the values that no other alternative may list. For `anyOf` this equals
    /// `listed`. For `oneOf` it covers every value that a standard validator accepts.
    pub(super) barred: Vec<DomainId>,
}

/// Where the tag is: `Some(name)` for a required property, or `None` for the value itself.
type Tag<'a> = Option<&'a str>;

impl UnionBranches {
    /// Returns an error if `listed[i]` may share a value with `barred[j]` for any `i != j`.
    pub(super) fn check(&self, overlap: &Overlap<'_>) -> Result<()> {
        let (domains, tag) = (overlap.domains, self.best_tag(overlap)?);
        let (mut untagged, mut tagged) = (Vec::new(), BTreeMap::<&String, Vec<usize>>::new());
        for (j, &barred) in self.barred.iter().enumerate() {
            // If the tag is a property, a tagged value is an object. So only the objects of
            // `barred` can overlap with it.
            let part = tag.and_then(|_| only_object(domains, barred)).unwrap_or(barred);
            match constants(domains, part, tag) {
                Some(all) => {
                    overlap.budget.spend(all.places.len(), &self.pointer)?;
                    all.places.keys().for_each(|key| tagged.entry(key).or_default().push(j));
                }
                None => untagged.push(j),
            }
        }
        for (i, &listed) in self.listed.iter().enumerate() {
            let mut suspects = BTreeSet::new();
            if let Some(all) = constants(domains, listed, tag) {
                for alike in all.places.keys().filter_map(|key| tagged.get(key)).chain([&untagged])
                {
                    overlap.budget.spend(alike.len(), &self.pointer)?;
                    suspects.extend(alike);
                }
            } else {
                suspects.extend(0..self.barred.len());
            }
            for j in suspects.into_iter().filter(|&j| j != i) {
                if overlap.may_share(listed, self.barred[j], &self.pointer, &mut Vec::new())? {
                    return Err(self.refusal(domains, i.min(j), i.max(j)));
                }
            }
        }
        Ok(())
    }

    /// Returns the error for the overlapping alternatives `i` and `j`.
    fn refusal(&self, domains: &[Domain], i: usize, j: usize) -> Error {
        const ALIKE: &str = "two alternatives may share a value; give them different types, bounds \
            that do not meet, or a required property with a different `const`";
        const OPTIONAL: &str = "two alternatives may share a value, since the property that tells \
            them apart may be left out; add it to `required` in both";

        match optional_tag(domains, self.listed[i], self.listed[j]) {
            Some(tag) => {
                about(&self.pointer, OPTIONAL, format!("{tag:?}, in those at {i} and {j}"))
            }
            None => about(&self.pointer, ALIKE, format!("those at {i} and {j}")),
        }
    }

    /// Picks the tag that separates the most alternatives. As an estimate, it counts the distinct
    /// values among each alternative's first constant for the tag.
    fn best_tag<'a>(&self, overlap: &Overlap<'a>) -> Result<Tag<'a>> {
        let mut firsts = BTreeMap::<Tag<'a>, BTreeSet<&String>>::new();
        for &listed in &self.listed {
            let properties = match &overlap.domains[listed] {
                Domain::Object(object) => &object.properties[..],
                _ => &[],
            };
            overlap.budget.spend(properties.len() / 4, &self.pointer)?;
            for tag in properties.iter().map(|it| Some(it.name.as_str())).chain([None]) {
                if let Some(all) = constants(overlap.domains, listed, tag) {
                    firsts.entry(tag).or_default().extend(all.places.keys().next());
                }
            }
        }
        Ok(firsts.into_iter().max_by_key(|(_, keys)| keys.len()).and_then(|(tag, _)| tag))
    }
}

/// Returns the constants that `tag` can be in `domain`, or `None` unless every value of the domain
/// has one of a list of constants there.
fn constants<'a>(domains: &'a [Domain], domain: DomainId, tag: Tag<'_>) -> Option<&'a Constants> {
    match (&domains[domain], tag) {
        (Domain::Constants(all), None) => Some(all),
        (Domain::Object(Object { properties, places, .. }), Some(name)) => {
            let property = &properties[*places.get(name)?];
            constants(domains, property.domain, None).filter(|_| property.is_required)
        }
        _ => None,
    }
}

/// If `domain` is a union in which exactly one alternative may contain objects, returns that
/// alternative. A union of the JSON types is an example.
fn only_object(domains: &[Domain], domain: DomainId) -> Option<DomainId> {
    let Domain::Choice(all) = &domains[domain] else { return None };
    let mut with_objects = all.iter().copied().filter(|&one| match &domains[one] {
        Domain::Constants(all) => all.values.iter().any(|it| matches!(it, Json::Object(_))),
        other => matches!(other, Domain::Object(_) | Domain::Choice(_)),
    });
    with_objects.next().filter(|_| with_objects.next().is_none())
}

/// Finds a property that would tell the objects `a` and `b` apart if both required it: it has
/// disjoint constants in the two, but is optional in at least one.
fn optional_tag(domains: &[Domain], a: DomainId, b: DomainId) -> Option<&str> {
    let (Domain::Object(a), Domain::Object(b)) = (&domains[a], &domains[b]) else { return None };
    a.properties.iter().find_map(|one| {
        let other = &b.properties[*b.places.get(&one.name)?];
        let (ours, theirs) =
            (constants(domains, one.domain, None)?, constants(domains, other.domain, None)?);
        let differs = !ours.places.keys().any(|key| theirs.places.contains_key(key));
        (differs && !(one.is_required && other.is_required)).then_some(one.name.as_str())
    })
}
