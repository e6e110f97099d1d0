//! Operators that mean something else in most other syntaxes.

use alloc::{format, string::String};
use regex_syntax::ast::{Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::ast::{Repetition, RepetitionKind};

#[derive(Clone, Copy)]
pub(crate) enum Doubt {
    Bare(BareOperator),
    /// A `+` at this byte, right after another repeat.
    Possessive(usize),
}

impl Doubt {
    pub(crate) fn of_repetition(repetition: &Repetition) -> Option<Self> {
        let is_second = matches!(*repetition.ast, Ast::Repetition(_));
        (is_second && repetition.op.kind == RepetitionKind::OneOrMore)
            .then_some(Self::Possessive(repetition.op.span.start.offset))
    }

    pub(crate) fn note(self, pattern: &str) -> String {
        match self {
            Self::Bare(operator) => operator.note(pattern),
            Self::Possessive(offset) => format!(
                "+ at character {} of the pattern repeats the repeat before it, and is not possessive; \
                leave it out, or write (?:…)+ if you mean that",
                pattern[..offset].chars().count() + 1
            ),
        }
    }
}

/// `&&`, `--` or `~~`, with no bracketed class after it.
#[derive(Clone, Copy)]
pub(crate) struct BareOperator {
    kind: ClassSetBinaryOpKind,
    /// The byte where its right side starts.
    right: usize,
}

impl BareOperator {
    /// The first in a class. The parser bounds the depth.
    pub(crate) fn find(set: &ClassSet) -> Option<Self> {
        let operation = match set {
            ClassSet::Item(item) => return Self::find_in(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let is_bare = !matches!(&*operation.rhs, ClassSet::Item(item) if starts_with_class(item));
        let own = Self { kind: operation.kind, right: operation.rhs.span().start.offset };
        Self::find(&operation.lhs).or(is_bare.then_some(own)).or_else(|| Self::find(&operation.rhs))
    }

    fn find_in(item: &ClassSetItem) -> Option<Self> {
        match item {
            ClassSetItem::Bracketed(class) => Self::find(&class.kind),
            ClassSetItem::Union(union) => union.items.iter().find_map(Self::find_in),
            _ => None,
        }
    }

    fn note(self, pattern: &str) -> String {
        let (operator, effect) = match self.kind {
            ClassSetBinaryOpKind::Intersection => ("&&", "keeps only what is on both sides"),
            ClassSetBinaryOpKind::Difference => ("--", "takes away what follows"),
            ClassSetBinaryOpKind::SymmetricDifference => ("~~", "keeps what is on just one side"),
        };
        // After `(?x)`, spaces may follow it.
        let offset = pattern[..self.right].rfind(operator).unwrap_or(self.right);
        let (place, character) = (pattern[..offset].chars().count() + 1, &operator[..1]);
        format!(
            "{operator} at character {place} of the pattern is an operator, which {effect}; \
            write \\{character} for the character, or {operator}[…] if you mean the operator"
        )
    }
}

fn starts_with_class(item: &ClassSetItem) -> bool {
    match item {
        ClassSetItem::Bracketed(_) | ClassSetItem::Ascii(_) => true,
        ClassSetItem::Union(union) => union.items.first().is_some_and(starts_with_class),
        _ => false,
    }
}
