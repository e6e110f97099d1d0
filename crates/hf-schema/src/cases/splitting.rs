//! Finds the shape of a `Part`, which is a case for some of the properties of an object.
//!
//! Properties that no clause or formula links are independent, so the part is the product of its
//! connected components. A single component is split in two on one atom or one clause, after which
//! it often falls apart again. Equal parts are shared, so the result is an AND/OR decision diagram,
//! and `n` independent conditions take `n` small unions instead of `2^n` cases.

use super::formulas::{Formula, Term};
use super::{Case, CaseId, Cases, Class, Part, Shape};
use crate::lengths::Range;
use alloc::{collections::BTreeMap, vec, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::json::at;
use hf_grammar::Lengths;

/// A union-find structure over the fields of a part. One more index stands for all its classes.
struct Components {
    parents: Vec<usize>,
    is_linked: Vec<bool>,
}

impl Components {
    fn root(&mut self, mut index: usize) -> usize {
        while self.parents[index] != index {
            self.parents[index] = self.parents[self.parents[index]];
            index = self.parents[index];
        }
        index
    }

    /// Joins `indexes` into one component, and returns one of them. Without any it returns 0.
    fn link(&mut self, indexes: &[usize]) -> usize {
        let first = indexes.first().copied().unwrap_or(0);
        for index in indexes.iter().copied().chain([first]) {
            let (root, other) = (self.root(first), self.root(index));
            (self.parents[other], self.is_linked[index]) = (root, true);
        }
        first
    }
}

impl<'a> Cases<'a> {
    pub(super) fn shape_of_part(&mut self, part: &Part<'a>) -> Result<Shape<'a>> {
        if part.is_plain() && part.count == Lengths::ANY {
            return Ok(Shape::Members);
        }
        let atoms = self.formulas.atoms(part.filter);
        if let Some(bound) = self.middle_bound(&atoms) {
            return self.split_part(part, bound);
        }
        let (mut plain, linked) = self.components(part);
        if part.count != Lengths::ANY && plain.len() + linked.len() > 1 {
            plain.extend(linked);
            let later = plain.split_off(plain.len() / 2);
            let halves = [plain, later].map(|half| self.joined(half));
            return self.divide_count(part.count, &halves[0], &halves[1]);
        }
        let all = Vec::from_iter(
            (!plain.is_empty()).then(|| self.joined(plain)).into_iter().chain(linked),
        );
        if all.len() > 1 {
            return all
                .into_iter()
                .map(|it| self.settled(it))
                .collect::<Result<_>>()
                .map(Shape::Parts);
        }
        // Whether a value is `Listed` is plain to see only once its field has all its rules.
        let open = self.open_names(&part.pending);
        let order = |&atom: &Formula| match *self.formulas.term(atom) {
            Term::Member(name, inner)
                if open.contains(name) && matches!(*self.formulas.term(inner), Term::Listed(_)) =>
            {
                None
            }
            Term::Member(name, _) => Some((part.fields[part.index(name)].position, atom)),
            _ => Some((usize::MAX, atom)),
        };
        match (atoms.iter().filter_map(order).min_by_key(|it| it.0), part.pending.first()) {
            (Some((_, atom)), _) => self.split_part(part, atom),
            (None, Some(&clause)) => self.branches(clause, |cases, rules, filter| {
                cases.branch_of_part(part, clause, rules, filter)
            }),
            (None, None) => Ok(Shape::Members),
        }
    }

    fn split_part(&mut self, part: &Part<'a>, atom: Formula) -> Result<Shape<'a>> {
        // A `Member` atom holds if the property is missing, so this order puts smaller objects first.
        let is_bound = matches!(*self.formulas.term(atom), Term::AtLeast(_));
        let side = |holds| {
            let filter = self.assuming(part.filter, atom, holds);
            self.settled(Part { filter, ..part.clone() })
        };
        [!is_bound, is_bound].into_iter().map(side).collect::<Result<_>>().map(Shape::Split)
    }

    /// Returns a part for each field and class that is linked to nothing, and a part for each
    /// component of the others. Both lists are in the written order, and no part has a count.
    fn components(&mut self, part: &Part<'a>) -> (Vec<Part<'a>>, Vec<Part<'a>>) {
        let classes = part.fields.len();
        let mut components =
            Components { parents: (0..=classes).collect(), is_linked: vec![false; classes + 1] };
        self.budget.charge(8 * classes);
        let of_clause = |&clause| {
            let indexes =
                Vec::from_iter(self.reach(clause).names.iter().map(|name| part.index(name)));
            (components.link(&indexes), clause)
        };
        let pending = Vec::from_iter(part.pending.iter().map(of_clause));
        let of_operand = |operand| {
            let index = |atom| {
                if let Term::Member(name, _) = *self.formulas.term(atom) {
                    part.index(name)
                } else {
                    classes
                }
            };
            (
                components
                    .link(&Vec::from_iter(self.formulas.atoms(operand).into_iter().map(index))),
                operand,
            )
        };
        let operands =
            Vec::from_iter(self.formulas.conjuncts(part.filter).into_iter().map(of_operand));
        components.is_linked[classes] |= !part.violated.is_empty();

        let (mut plain, mut linked) =
            (Vec::new(), BTreeMap::<usize, (Part<'a>, Vec<Formula>)>::new());
        let empty = || (Part::EMPTY, Vec::new());
        for (index, field) in part.fields.iter().enumerate() {
            if components.is_linked[index] {
                linked
                    .entry(components.root(index))
                    .or_insert_with(empty)
                    .0
                    .fields
                    .push(field.clone());
            } else {
                plain.push(Part { fields: vec![field.clone()], ..Part::EMPTY });
            }
        }
        if components.is_linked[classes] {
            let (own, _) = linked.entry(components.root(classes)).or_insert_with(empty);
            (own.classes, own.violated) = (part.classes.clone(), part.violated.clone());
        } else {
            plain.extend(
                part.classes
                    .iter()
                    .map(|class| Part { classes: vec![class.clone()], ..Part::EMPTY }),
            );
        }
        for (index, clause) in pending {
            linked.entry(components.root(index)).or_insert_with(empty).0.pending.push(clause);
        }
        for (index, operand) in operands {
            linked.entry(components.root(index)).or_insert_with(empty).1.push(operand);
        }
        let with_filter = |(own, operands)| Part { filter: self.formulas.all(operands), ..own };
        let mut linked = Vec::from_iter(linked.into_values().map(with_filter));
        for parts in [&mut plain, &mut linked] {
            parts.sort_by_cached_key(|it| {
                it.fields.iter().map(|field| field.position).min().unwrap_or(usize::MAX)
            });
        }
        (plain, linked)
    }

    /// Returns one part that has the properties of all these.
    fn joined(&mut self, parts: Vec<Part<'a>>) -> Part<'a> {
        let mut all =
            Part { filter: self.formulas.all(parts.iter().map(|it| it.filter)), ..Part::EMPTY };
        for part in parts {
            all.fields.extend(part.fields);
            all.classes.extend(part.classes);
            all.pending.extend(part.pending);
            all.violated.extend(part.violated);
        }
        all.fields.sort_unstable_by_key(|field| field.name);
        all
    }

    /// Splits two independent parts, which have `count` properties together, by how many of those
    /// are in the first. The numbers for which the second can have any count stay together.
    fn divide_count(
        &mut self,
        count: Lengths,
        first: &Part<'a>,
        second: &Part<'a>,
    ) -> Result<Shape<'a>> {
        let (own, other) = (first.possible_count(), second.possible_count());
        let (mut taken, mut all) =
            (own.least.max(count.least.saturating_sub(other.most)), Vec::new());
        while taken <= own.most && !count.after(taken).meet(other).is_empty() {
            let rest = count.after(taken);
            let most = if rest.meet(other) == other { count.after(other.most).most } else { taken };
            let halves = [(first, Lengths { least: taken, most }), (second, rest)];
            let halves = halves
                .into_iter()
                .map(|(half, count)| self.settled(Part { count, ..half.clone() }));
            let halves = halves.collect::<Result<_>>()?;
            all.push(self.add(Case::Parts(halves))?);
            let Some(next) = most.checked_add(1) else { break };
            taken = next;
        }
        Ok(Shape::Split(all))
    }

    /// If some undeclared property of the part `id` has to violate an atom, splits the part by the
    /// first class that has such a property. The part must have the shape `Members`.
    pub(crate) fn with_violation_placed(&mut self, id: CaseId) -> Result<Option<Vec<CaseId>>> {
        const COUNTED: &str = "only some values of the undeclared properties fail another subschema, which is not \
            supported where something else also restricts how many there are";

        let Case::Part(part) = &*self.case(id) else { return Ok(None) };
        let Some((&atom, later)) = part.violated.split_first() else { return Ok(None) };
        let Term::Members(_, value) = *self.formulas.term(atom) else { return Ok(None) };
        let (mut rest, mut all) = (Part { violated: later.into(), ..part.clone() }, Vec::new());
        for (index, class) in
            part.classes.iter().enumerate().filter(|it| it.1.can_violate.contains(&atom))
        {
            let [passing, failing] =
                [self.narrowed(class.values, value)?, self.narrowed(class.values, !value)?];
            if class.count.most == 0 || self.is_empty(failing) || self.is_empty(class.keys) {
                continue;
            }
            let mut with_one = rest.clone();
            with_one.classes[index] =
                Class { values: failing, count: class.count.cut(1, true), ..class.clone() };
            if self.is_empty(passing) {
                rest.classes[index].count = class.count.cut(1, false);
            } else if part.count == Lengths::ANY && class.count == Lengths::ANY {
                rest.classes[index].values = passing;
                with_one.classes.insert(index + 1, rest.classes[index].clone());
            } else {
                return Err(at(self.pointer(id), COUNTED));
            }
            all.push(self.settled(with_one)?);
            if class.count.least > 0 {
                break;
            }
        }
        Ok(Some(all))
    }
}
