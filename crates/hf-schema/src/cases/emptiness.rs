//! Proves that a case has no value, by a depth-first search for a value in its shapes.
//!
//! The search is conservative. "Empty" is a proof, but "not empty" may only mean that none was
//! found. A case that wrongly survives costs time, and in the end counts no values.
//!
//! A recursive schema can lead back to a case that is still being searched. That inner case is
//! assumed to be empty, which is sound because the smallest value of a case cannot contain a smaller
//! value of the same case. If the assumption proves false, whatever was concluded from it is
//! forgotten. This is the subtyping algorithm of Hosoya, Vouillon and Pierce.

use super::formulas::{Certainty, TRUE, Term};
use super::{ArrayShape, Case, CaseId, Cases, NEVER, Part, Shape, TextShape, Value};
use crate::lengths::Range;
use alloc::{collections::BTreeMap, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::cast::index;
use hf_grammar::Lengths;

/// The maximum depth of the search. Any deeper case is taken to have a value.
const MOST_LEVELS: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Empty,
    /// Empty if the cases that are being searched are.
    Assumed,
    NotEmpty,
}

#[derive(Default)]
pub(super) struct Emptiness {
    verdicts: BTreeMap<CaseId, Verdict>,
    /// The cases whose verdict is `Assumed`, with the oldest first.
    assumed: Vec<CaseId>,
    /// How often such a verdict has been used.
    uses: usize,
    depth: usize,
}

impl<'a> Cases<'a> {
    pub(crate) fn is_empty(&mut self, id: CaseId) -> bool {
        let search = &mut self.emptiness;
        if let Some(&verdict) = search.verdicts.get(&id) {
            search.uses += usize::from(verdict == Verdict::Assumed);
            return verdict != Verdict::NotEmpty;
        } else if id == NEVER || search.depth == MOST_LEVELS {
            return id == NEVER;
        }
        let (older, uses) = (search.assumed.len(), search.uses);
        search.verdicts.insert(id, Verdict::Assumed);
        search.assumed.push(id);
        search.depth += 1;
        // A case that cannot be described is reported later, if its values are really needed.
        let is_empty = self.search(id).unwrap_or(false);
        let search = &mut self.emptiness;
        search.depth -= 1;
        if !is_empty {
            search.assumed.drain(older..).for_each(|case| _ = search.verdicts.remove(&case));
            search.verdicts.insert(id, Verdict::NotEmpty);
        } else if search.uses == uses || older == 0 {
            search
                .verdicts
                .extend(search.assumed.drain(older..).map(|case| (case, Verdict::Empty)));
        }
        is_empty
    }

    fn search(&mut self, id: CaseId) -> Result<bool> {
        self.spend(4)?;
        if self.needed_cases(id)?.into_iter().any(|case| self.is_empty(case)) {
            return Ok(true);
        }
        Ok(match &*self.shape(id)? {
            Shape::Constants(all) => all.values.is_empty(),
            Shape::Types(all) | Shape::Split(all) => all.iter().all(|&case| self.is_empty(case)),
            Shape::Choice(choice) => choice.branches.iter().all(|&case| self.is_empty(case)),
            Shape::Multiples(..) | Shape::Decimals(_) => false,
            Shape::Text(text) => self.has_no_text(text)?,
            Shape::Array(array) => {
                self.needed_items(array)?.into_iter().any(|case| self.is_empty(case))
            }
            Shape::Object { body, .. } => self.is_empty(*body),
            Shape::Parts(all) => all.iter().any(|&case| self.is_empty(case)),
            Shape::Members => self.has_no_violation(id)?,
        })
    }

    /// Returns cases that each need a value for the case `id` to have one. Searching those first
    /// ends a branch before its pending clauses multiply it.
    #[inline(never)]
    fn needed_cases(&mut self, id: CaseId) -> Result<Vec<CaseId>> {
        /// With no more pending clauses than this, trying their branches is as quick.
        const FEW_PENDING: usize = 2;

        match &*self.case(id) {
            Case::Value(value) if self.joint(&value.clauses, None).1.len() > FEW_PENDING => {
                self.relaxed(id).map(|it| [it].into())
            }
            Case::Part(Part { fields, classes, pending, .. }) => {
                let (open, mut needed) = (self.open_names(pending), Vec::new());
                for field in fields.iter().filter(|field| field.is_present()) {
                    needed.push(if open.contains(field.name) {
                        self.relaxed(field.value)?
                    } else {
                        field.value
                    });
                }
                needed.extend(
                    classes
                        .iter()
                        .filter(|it| it.count.least > 0)
                        .flat_map(|it| [it.keys, it.values]),
                );
                Ok(needed)
            }
            _ => Ok(Vec::new()),
        }
    }

    /// Returns a case that has every value of the case `id`, whatever rules that still gets.
    fn relaxed(&mut self, id: CaseId) -> Result<CaseId> {
        let Case::Value(value) = &*self.case(id) else { return Ok(id) };
        let pending = self.joint(&value.clauses, None).1;
        let own = Vec::from_iter(value.clauses.iter().copied().filter(|it| !pending.contains(it)));
        let possible = self.meeting(&own, Certainty::Possible);
        let filter = self.formulas.all([possible, value.filter]);
        self.add(Case::Value(Value {
            filter,
            only: value.only,
            has_any_alphabet: true,
            ..Value::ANY
        }))
    }

    #[inline(never)]
    fn has_no_text(&mut self, text: &TextShape<'a>) -> Result<bool> {
        if text.language == TRUE {
            return Ok(false);
        }
        let language = self.whole_language(text);
        let ends = self.automaton(language)?.lengths();
        Ok(ends.is_none_or(|(least, most)| text.lengths.meet(Lengths { least, most }).is_empty()))
    }

    #[inline(never)]
    fn needed_items(&mut self, array: &ArrayShape) -> Result<Vec<CaseId>> {
        let items = array.first.iter().copied().chain([array.later]);
        let present = items.take(index(array.lengths.least)).map(Ok);
        present.chain(array.wanted.iter().map(|&it| self.narrowed(array.later, it))).collect()
    }

    /// Returns whether an atom that the part has to violate can be violated by none of its classes.
    #[inline(never)]
    fn has_no_violation(&mut self, id: CaseId) -> Result<bool> {
        let Case::Part(part) = &*self.case(id) else { return Ok(false) };
        'atoms: for atom in &part.violated {
            let Term::Members(_, value) = *self.formulas.term(*atom) else { continue };
            for class in part.classes.iter().filter(|it| it.can_violate.contains(atom)) {
                let failing = self.narrowed(class.values, !value)?;
                if !self.is_empty(class.keys) && !self.is_empty(failing) {
                    continue 'atoms;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }
}
