//! Builds the domain (the set of allowed values) of an array or an object.
//!
//! The input is a `Joint`: the rules (subschemas) that all apply to one value. Its `Purpose` says
//! whether the domain is to be ranked, or only has to cover what a standard validator accepts
//! (`Purpose::Valid`).

use super::joint::{Joint, Purpose};
use super::merger::Merger;
use super::{Array, Domain, Object, Property, Repeats, after, narrowest};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{string::String, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::cast::index;
use hf_bits::internal::json::{Json, at};
use hf_grammar::Lengths;

impl<'a> Merger<'a> {
    /// Builds the domain of the arrays that satisfy `joint`.
    pub(super) fn array(&mut self, joint: &Joint<'a>) -> Result<Domain> {
        let Joint { rules, purpose, pointer } = joint;
        let lengths = narrowest(rules.iter().map(|rule| rule.items));
        // The length of the tuple: the leading items that have their own schemas in `prefixItems`.
        let own = rules
            .iter()
            .map(|rule| rule.first_items.len())
            .max()
            .unwrap_or(0)
            .min(index(lengths.most));
        let repeats = match purpose {
            Purpose::Valid => Repeats::Allowed,
            _ if rules.iter().any(|rule| rule.is_set) => Repeats::Set,
            _ if lengths.most > 1 && rules.iter().any(|rule| rule.is_unique) => Repeats::Unique,
            _ => Repeats::Allowed,
        };
        if lengths.least > lengths.most {
            return Ok(Domain::NEVER);
        } else if own > 0 && repeats != Repeats::Allowed {
            let reason = if repeats == Repeats::Set {
                "`x-set` on a tuple is not supported; give all items one schema with `items`"
            } else {
                "`uniqueItems` on a tuple is not supported; give all items one schema with `items`"
            };
            return Err(at(pointer, reason));
        }
        let mut item =
            |place| self.domain_of(rules.iter().filter_map(|rule| rule.item(place)), *purpose);
        let first = (0..own).map(&mut item).collect::<Result<Vec<_>>>()?;
        let later = after(lengths, own).filter(|later| later.most > 0);
        let later = later.map(|later| item(own).map(|item| (item, later))).transpose()?;
        // An array may end before its tuple does, so each shorter length that `minItems` allows
        // becomes an alternative.
        let mut all = Vec::new();
        for length in index(lengths.least)..own {
            self.budget.spend(length, pointer)?;
            all.push(self.add(
                Domain::Array(Array { first: first[..length].into(), later: None, repeats }),
                pointer,
            )?);
        }
        let whole = Domain::Array(Array { first, later, repeats });
        if all.is_empty() {
            return Ok(whole);
        }
        all.push(self.add(whole, pointer)?);
        Ok(Domain::Choice(all))
    }

    /// Builds the domain of the objects that satisfy `joint`. The properties are in the written
    /// order, followed by the `required` names that have no schema.
    pub(super) fn object(&mut self, joint: &Joint<'a>) -> Result<Domain> {
        const COUNTED: &str = "a bound on the number of properties is not supported beside optional ones; \
            make them required, or write a `oneOf` of the cases";

        let Joint { rules, purpose, pointer } = joint;
        let required = BTreeSet::from_iter(rules.iter().flat_map(|rule| &rule.required));
        let declared = rules.iter().flat_map(|rule| rule.names.iter().flatten());
        let (mut properties, mut places) = (Vec::new(), BTreeMap::new());
        for name in declared.chain(rules.iter().flat_map(|rule| &rule.required)) {
            self.budget.spend(rules.len(), pointer)?;
            if places.contains_key(*name) {
                continue;
            }
            let (key, mut is_allowed) = (Json::String(String::from(*name)), true);
            for keys in rules.iter().filter_map(|rule| rule.keys) {
                is_allowed &= self.validator().is_valid(keys, &key, 0)?;
            }
            let domain = if is_allowed {
                self.domain_of(rules.iter().filter_map(|rule| rule.member(name)), *purpose)?
            } else {
                self.add(Domain::NEVER, pointer)?
            };
            places.insert(String::from(*name), properties.len());
            let (label, is_required) = (key.compact() + ":", required.contains(name));
            properties.push(Property { name: String::from(*name), label, domain, is_required });
        }

        let additional = Vec::from_iter(rules.iter().filter_map(|rule| rule.additional));
        let has_properties =
            *purpose != Purpose::Valid && rules.iter().any(|rule| rule.names.is_some());
        // A closed object has no undeclared properties. Unlike in a validator, `properties` closes
        // an object unless there is an `additionalProperties`.
        let is_closed = additional.is_empty() && has_properties
            || additional.iter().any(|&rule| self.is_false(rule));
        let members = narrowest(rules.iter().map(|rule| rule.members));
        let Some(left) = after(members, required.len()) else { return Ok(Domain::NEVER) };
        let optional = (properties.len() - required.len()) as u64;
        // The allowed numbers of undeclared properties. `left` counts the optional properties too,
        // so with any of those it can be used only if it restricts nothing.
        let lengths = match *purpose {
            _ if optional == 0 => left,
            Purpose::Valid => Lengths { least: 0, ..left },
            _ if left == Lengths::ANY || is_closed && left.least == 0 && left.most >= optional => {
                left
            }
            _ => return Err(at(pointer, COUNTED)),
        };
        if is_closed || lengths.most == 0 {
            let object = Domain::Object(Object { properties, places, others: None, is_closed });
            return Ok(if lengths.least == 0 { object } else { Domain::NEVER });
        }
        let of_keys = if *purpose == Purpose::Valid { Purpose::Valid } else { Purpose::Keys };
        let keys = self.domain_of(rules.iter().filter_map(|rule| rule.keys), of_keys)?;
        let others = Some(([keys, self.domain_of(additional, *purpose)?], lengths));
        Ok(Domain::Object(Object { properties, places, others, is_closed }))
    }
}
