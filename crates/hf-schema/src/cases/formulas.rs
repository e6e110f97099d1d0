//! Boolean formulas that describe sets of JSON values. Unlike a schema, a formula has an exact
//! complement.
//!
//! The formulas are an and-inverter graph: the only operators are "and" and "not", and equal
//! formulas are stored once (hash consing). The operands of an "and" keep the order in which they
//! were given, because that order decides how a case is split, and so decides ranks.

use super::CaseId;
use crate::keywords::{Constants, PatternId, RuleId, Type};
use crate::patterns::{Format, Wildcards};
use crate::step_budget::StepBudget;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{rc::Rc, vec, vec::Vec};
use core::ops::Not;
use hf_bits::internal::json::Decimal;
use hf_grammar::Lengths;

/// The index of a `Term` times 2, plus 1 if the term is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Formula(usize);

pub(crate) const TRUE: Formula = Formula(0);
pub(crate) const FALSE: Formula = Formula(1);

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl From<bool> for Formula {
    fn from(holds: bool) -> Self {
        if holds { TRUE } else { FALSE }
    }
}

impl Formula {
    pub(crate) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub(crate) fn without_sign(self) -> Self {
        Self(self.0 & !1)
    }

    /// Returns the formula itself if `keeps`, and otherwise its negation.
    pub(crate) fn signed(self, keeps: bool) -> Self {
        if keeps { self } else { !self }
    }
}

/// Which values count as valid. They differ because only a subset of some formats is known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    /// The values that a validator is sure to accept.
    Sure,
    /// Every value that it may accept.
    Possible,
    /// Like `Sure`, but no array satisfies `x-set`.
    SureWithoutSets,
}

/// A regular language.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Language {
    Pattern(PatternId, Wildcards),
    /// The listed strings of a format.
    Listed(Format),
    /// A superset of the valid strings of a format.
    Loose(Format),
    /// The strings of the caller's alphabet.
    Alphabet,
}

/// The first five terms apply to any value. The others are *atoms*, which apply to one type, and
/// stand only inside a `When` for that type.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Term<'a> {
    All(Vec<Formula>),
    /// The value has another type, or satisfies the formula. The type is never `Integer`.
    When(Type, Formula),
    /// The value is valid under a subschema. It is expanded on demand, which allows recursion.
    Valid(RuleId, Certainty),
    /// The value is in a case, and so has a rank there. It is expanded on demand too.
    Listed(CaseId),
    Among(Rc<Constants<'a>>),

    /// The number is at least this one, and differs from it if the flag is set.
    Above(Decimal, bool),
    MultipleOf(Decimal),
    /// The string, array or object has at least this many characters, items or properties.
    AtLeast(u64),
    Matches(Language),
    /// The string is one of these.
    Words(Rc<BTreeSet<&'a str>>),
    /// The item at this index is missing, or satisfies the formula.
    Item(usize, Formula),
    /// Every item from this index on satisfies the formula.
    Items(usize, Formula),
    Unique,
    /// The property is missing, or its value satisfies the formula.
    Member(&'a str, Formula),
    /// Each property whose name satisfies the first formula has a value that satisfies the second.
    Members(Formula, Formula),
}

/// The store of all formulas.
pub(crate) struct Formulas<'a> {
    terms: Vec<Rc<Term<'a>>>,
    known: BTreeMap<Rc<Term<'a>>, Formula>,
    budget: &'a StepBudget,
}

impl<'a> Formulas<'a> {
    pub(crate) fn new(budget: &'a StepBudget) -> Self {
        Self { terms: vec![Rc::new(Term::All(vec![]))], known: BTreeMap::new(), budget }
    }

    /// Returns the term of `formula`, without its sign.
    pub(crate) fn term(&self, formula: Formula) -> Rc<Term<'a>> {
        self.terms[formula.0 / 2].clone()
    }

    pub(crate) fn of(&mut self, term: Term<'a>) -> Formula {
        self.budget.charge(4);
        match term {
            Term::When(_, TRUE)
            | Term::AtLeast(0)
            | Term::Items(_, TRUE)
            | Term::Member(_, TRUE)
            | Term::Members(FALSE, _)
            | Term::Members(_, TRUE) => TRUE,
            _ if let Some(&known) = self.known.get(&term) => known,
            _ => {
                self.budget.charge(16);
                let (term, formula) = (Rc::new(term), Formula(2 * self.terms.len()));
                self.terms.push(term.clone());
                self.known.insert(term, formula);
                formula
            }
        }
    }

    /// Returns the strings of a `Words` atom.
    pub(crate) fn words(&self, atom: Formula) -> impl Iterator<Item = &'a str> {
        let words =
            if let Term::Words(words) = &*self.terms[atom.0 / 2] { Some(words) } else { None };
        words.into_iter().flat_map(|words| words.iter().copied())
    }

    /// Returns the operands if `formula` is an "and", and otherwise the formula itself.
    pub(crate) fn conjuncts(&self, formula: Formula) -> Vec<Formula> {
        match &*self.terms[formula.0 / 2] {
            Term::All(all) if !formula.is_negated() => all.clone(),
            _ => vec![formula],
        }
    }

    pub(crate) fn all(&mut self, operands: impl IntoIterator<Item = Formula>) -> Formula {
        let mut all = Vec::new();
        for operand in operands {
            match &*self.terms[operand.0 / 2] {
                _ if operand == FALSE => return FALSE,
                Term::All(inner) if !operand.is_negated() => all.extend(inner),
                _ => all.push(operand),
            }
        }
        if all.len() > 1 {
            self.budget.charge(2 * all.len());
            let mut seen = BTreeSet::new();
            all.retain(|&one| seen.insert(one));
            if all.iter().any(|&one| one.is_negated() && seen.contains(&!one)) {
                return FALSE;
            }
        }
        match all[..] {
            [] => TRUE,
            [only] => only,
            _ => self.of(Term::All(all)),
        }
    }

    pub(crate) fn any(&mut self, operands: impl IntoIterator<Item = Formula>) -> Formula {
        !self.all(operands.into_iter().map(Not::not))
    }

    /// Returns the formula "some `chosen[i]` holds, and `rivals[j]` fails for each other `j`". It
    /// divides the alternatives in halves, so its size is `n log n` and not `n²`.
    pub(crate) fn exactly_one(&mut self, chosen: &[Formula], rivals: &[Formula]) -> Formula {
        if chosen.len() < 2 {
            return chosen.first().copied().unwrap_or(FALSE);
        }
        let ((left, right), rivals) =
            (chosen.split_at(chosen.len() / 2), rivals.split_at(chosen.len() / 2));
        let sides = [(left, rivals.0, rivals.1), (right, rivals.1, rivals.0)].map(
            |(chosen, own, others)| {
                let one = self.exactly_one(chosen, own);
                self.all([one].into_iter().chain(others.iter().map(|&it| !it)))
            },
        );
        self.any(sides)
    }

    /// Returns the formula "if the value has this type, it satisfies all of `atoms`".
    pub(crate) fn when(&mut self, one: Type, atoms: impl IntoIterator<Item = Formula>) -> Formula {
        let inner = self.all(atoms);
        self.of(Term::When(one.widened(), inner))
    }

    /// Returns the formula "the value has one of these types".
    pub(crate) fn typed(&mut self, types: &[Type]) -> Formula {
        let others = Type::ALL.into_iter().filter(|one| !types.contains(one)).map(|one| {
            let has_integers = one == Type::Number && types.contains(&Type::Integer);
            let inner =
                if has_integers { self.of(Term::MultipleOf(Decimal::one())) } else { FALSE };
            self.of(Term::When(one, inner))
        });
        let others = Vec::from_iter(others);
        self.all(others)
    }

    pub(crate) fn lengths(&mut self, Lengths { least, most }: Lengths) -> Formula {
        let too_long = most.checked_add(1).map_or(FALSE, |end| self.of(Term::AtLeast(end)));
        let long_enough = self.of(Term::AtLeast(least));
        self.all([long_enough, !too_long])
    }

    /// Returns the formula "the object has this property".
    pub(crate) fn has(&mut self, name: &'a str) -> Formula {
        !self.of(Term::Member(name, FALSE))
    }

    /// Returns the terms other than "and" that `formula` combines, without their signs, in the
    /// order in which they first occur.
    pub(crate) fn atoms(&self, formula: Formula) -> Vec<Formula> {
        let (mut atoms, mut seen, mut open) = (Vec::new(), BTreeSet::new(), vec![formula]);
        while let Some(next) = open.pop().map(Formula::without_sign) {
            self.budget.charge(1);
            match &*self.terms[next.0 / 2] {
                _ if !seen.insert(next) => {}
                Term::All(all) => open.extend(all.iter().rev()),
                _ => atoms.push(next),
            }
        }
        atoms
    }

    /// Substitutes formulas for some of the `atoms` of `formula`.
    pub(crate) fn replaced(
        &mut self,
        formula: Formula,
        by: impl IntoIterator<Item = (Formula, Formula)>,
    ) -> Formula {
        let mut known = BTreeMap::from_iter(by);
        // This is a post-order traversal with an explicit stack, because a formula can be deep.
        let mut open =
            if known.is_empty() { vec![] } else { vec![(formula.without_sign(), false)] };
        let result = |known: &BTreeMap<Formula, Formula>, one: Formula| {
            known.get(&one.without_sign()).map_or(one, |new| new.signed(!one.is_negated()))
        };
        while let Some((next, is_ready)) = open.pop() {
            self.budget.charge(1);
            let Term::All(all) = &*self.term(next) else { continue };
            if is_ready {
                let new = self.all(all.iter().map(|&one| result(&known, one)));
                known.insert(next, new);
            } else if !known.contains_key(&next) {
                open.push((next, true));
                open.extend(all.iter().map(|one| (one.without_sign(), false)));
            }
        }
        result(&known, formula)
    }
}
