//! Builds the domains of arrays.
//!
//! `contains`, and an `items` that has to fail, each *want* some item to satisfy a formula. Such an
//! array is cut at the first item that does: before it is a list of items that satisfy none of the
//! formulas, and after it is an array that wants only the remaining ones.

use super::builder::Builder;
use super::{Array, Domain, DomainId};
use crate::cases::{ArrayShape, CaseId, Formula, Repeats};
use crate::lengths::Range;
use alloc::{vec, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::cast::index;
use hf_bits::internal::json::at;
use hf_grammar::Lengths;

/// The most formulas that one array can want. An item can satisfy any subset of them.
const MOST_WANTED: usize = 5;

impl Builder<'_, '_> {
    /// Returns the wanted formulas that not every later item satisfies anyway.
    fn wanted(&mut self, array: &ArrayShape) -> Result<Vec<Formula>> {
        let mut wanted = Vec::new();
        for &formula in &array.wanted {
            let others = self.cases.narrowed(array.later, !formula)?;
            wanted.extend((!self.cases.is_empty(others)).then_some(formula));
        }
        Ok(wanted)
    }

    /// The lists before and after a wanted item can have any length. So if the length of the array
    /// is restricted, this returns the same case with one more item in its tuple.
    pub(super) fn unrolled(&mut self, case: CaseId, array: &ArrayShape) -> Result<Option<CaseId>> {
        let later = array.lengths.within_reach().after(array.first.len() as u64 + 1);
        let is_needed = later != Lengths::ANY
            && array.repeats == Repeats::Allowed
            && !self.wanted(array)?.is_empty();
        is_needed.then(|| self.cases.with_tuple(case, array.first.len() + 1)).transpose()
    }

    pub(super) fn array(&mut self, case: CaseId, array: &ArrayShape) -> Result<Domain> {
        let (wanted, tuple) = (self.wanted(array)?, array.first.len());
        let refusal = match array.repeats {
            Repeats::Needed => {
                "the arrays that fail `uniqueItems` cannot be numbered; give every alternative `uniqueItems`, or none"
            }
            Repeats::Unique | Repeats::Set if !wanted.is_empty() => {
                "arrays of distinct items cannot be numbered if one item has to differ in kind from the others, as for `contains`"
            }
            Repeats::Unique if tuple > 0 => {
                "`uniqueItems` on a tuple is not supported; give all items one schema with `items`"
            }
            Repeats::Set if tuple > 0 => {
                "`x-set` on a tuple is not supported; give all items one schema with `items`"
            }
            _ if wanted.len() > MOST_WANTED => {
                "an array can have at most 5 subschemas that some item has to satisfy or to fail"
            }
            _ => "",
        };
        if !refusal.is_empty() {
            return Err(at(self.cases.pointer(case), refusal));
        }
        let first = self.domains_of(&array.first);
        if !wanted.is_empty() {
            return self.wanting(first, array.later, &wanted).map(Domain::Array);
        }
        let plain = |first, later| {
            Domain::Array(Array { first, later, repeats: array.repeats, endings: vec![] })
        };
        // An array may end before its tuple does, so each shorter length that `minItems` allows
        // becomes an alternative.
        let mut all = Vec::new();
        for length in index(array.lengths.least)..tuple {
            self.cases.spend(24 + 4 * length)?;
            all.push(self.add(plain(first[..length].into(), None), case));
        }
        let later = Some(array.lengths.after(tuple as u64)).filter(|later| later.most > 0);
        let whole = plain(first, later.map(|lengths| (self.domain_of(array.later), lengths)));
        if all.is_empty() {
            return Ok(whole);
        }
        all.push(self.add(whole, case));
        Ok(Domain::Choice(all))
    }

    /// Returns the arrays that start with `first` and go on with values of `item`, among which each
    /// of the formulas `wanted` is satisfied.
    fn wanting(&mut self, first: Vec<DomainId>, item: CaseId, wanted: &[Formula]) -> Result<Array> {
        let (mut before, mut endings) = (item, Vec::new());
        for subset in 0..1usize << wanted.len() {
            let is_met = |at: usize| subset >> at & 1 == 1;
            let filter = self
                .cases
                .formulas
                .all(wanted.iter().enumerate().map(|(at, it)| it.signed(is_met(at))));
            let exactly = self.cases.narrowed(item, filter)?;
            if subset == 0 {
                before = exactly;
            } else if !self.cases.is_empty(exactly) {
                let rest = Vec::from_iter(
                    (0..wanted.len()).filter(|&at| !is_met(at)).map(|at| wanted[at]),
                );
                let hit = self.domain_of(exactly);
                let ending = self.wanting(vec![hit], item, &rest)?;
                endings.push(self.add(Domain::Array(ending), item));
            }
        }
        if endings.is_empty() && !wanted.is_empty() {
            return Ok(Array {
                first: vec![self.add(Domain::NEVER, item)],
                later: None,
                repeats: Repeats::Allowed,
                endings,
            });
        }
        Ok(Array {
            first,
            later: Some((self.domain_of(before), Lengths::ANY)),
            repeats: Repeats::Allowed,
            endings,
        })
    }
}
