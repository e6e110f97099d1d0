//! Finds the shape of a case of arrays.
//!
//! All the subschemas and atoms are first given one common tuple, which is as long as the longest
//! of theirs. The case is then split on the atoms of its filter until each stands alone.

use super::formulas::{FALSE, Formula, TRUE, Term};
use super::joint::Joint;
use super::{ArrayShape, CaseId, Cases, NEVER, Repeats, Shape, Value};
use crate::keywords::Type;
use crate::lengths::Range;
use alloc::{vec, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::cast::index;

impl<'a> Cases<'a> {
    pub(super) fn array(&mut self, value: &Value, joint: &Joint<'a>) -> Result<Shape<'a>> {
        let filter = self.restricted(value.filter, Type::Array)?;
        let own = joint.rules.iter().map(|rule| rule.first_items.len()).max().unwrap_or(0);
        let (filter, tuple) = self.with_common_tuple(filter, own)?;
        let (units, open) = self.units_and_open_atoms(filter);

        let (mut lengths, mut wanted) = (joint.lengths(|rule| rule.items), Vec::new());
        let (mut is_unique, mut has_repeat) =
            (joint.rules.iter().any(|rule| rule.is_unique), false);
        // The filter of each item of the tuple, and then that of the later items.
        let mut filters = vec![TRUE; tuple + 1];
        for unit in units {
            let holds = !unit.is_negated();
            match *self.formulas.term(unit) {
                Term::AtLeast(bound) => lengths = lengths.cut(bound, holds),
                Term::Items(_, item) if !holds => {
                    lengths = lengths.cut(tuple as u64 + 1, true);
                    wanted.push(!item);
                }
                Term::Item(at, item) | Term::Items(at, item) => {
                    filters[at] = self.formulas.all([filters[at], item.signed(holds)]);
                    lengths = lengths.cut(if holds { 0 } else { at as u64 + 1 }, true);
                }
                Term::Unique if holds => is_unique = true,
                _ => (lengths, has_repeat) = (lengths.cut(2, true), true),
            }
        }
        let is_set = joint.rules.iter().any(|rule| rule.is_set);
        if filter == FALSE || lengths.is_empty() || has_repeat && (is_unique || is_set) {
            return Ok(Shape::NEVER);
        }
        // `Unique` is split last, because the arrays that fail it cannot be numbered. By then it is
        // often gone, or they turn out to be none.
        let first_atom = open.iter().min_by_key(|&&it| *self.formulas.term(it) == Term::Unique);
        if let Some(atom) = self.middle_bound(&open).or(first_atom.copied()) {
            return self.split(value, Type::Array, filter, atom);
        }
        let repeats = match () {
            () if has_repeat => Repeats::Needed,
            () if is_set => Repeats::Set,
            () if is_unique && lengths.most > 1 => Repeats::Unique,
            () => Repeats::Allowed,
        };
        let mut item = |at: usize| {
            let all = self.of_rules(joint.rules.iter().filter_map(|rule| rule.item(at)))?;
            self.narrowed(all, filters[at])
        };
        let first = (0..tuple.min(index(lengths.most))).map(&mut item).collect::<Result<_>>()?;
        let later = if lengths.most > tuple as u64 { item(tuple)? } else { NEVER };
        Ok(Shape::Array(ArrayShape { lengths, first, later, repeats, wanted }))
    }

    /// Returns `filter` with all its `Items` atoms starting at one index, which is at least `least`
    /// and is past every `Item` atom. Also returns that index.
    fn with_common_tuple(&mut self, filter: Formula, least: usize) -> Result<(Formula, usize)> {
        let atoms = self.formulas.atoms(filter);
        let end = |&atom: &Formula| match *self.formulas.term(atom) {
            Term::Item(at, _) => at + 1,
            Term::Items(from, _) => from,
            _ => 0,
        };
        let (tuple, mut longer) = (atoms.iter().map(end).fold(least, usize::max), Vec::new());
        for atom in atoms {
            if let Term::Items(from, item) = *self.formulas.term(atom)
                && from < tuple
            {
                self.spend(tuple)?;
                let terms =
                    (from..tuple).map(|at| Term::Item(at, item)).chain([Term::Items(tuple, item)]);
                let each = Vec::from_iter(terms.map(|term| self.formulas.of(term)));
                longer.push((atom, self.formulas.all(each)));
            }
        }
        Ok((self.formulas.replaced(filter, longer), tuple))
    }

    /// Returns the same arrays as the case `id`, described with a tuple of `length` items.
    pub(crate) fn with_tuple(&mut self, id: CaseId, length: usize) -> Result<CaseId> {
        let last = self.formulas.of(Term::Item(length - 1, TRUE));
        let filter = self.formulas.when(Type::Array, [last]);
        self.narrowed(id, filter)
    }
}
