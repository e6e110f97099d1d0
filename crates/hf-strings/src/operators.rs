//! Detects syntax that the regex crate accepts, but that means something else in most other regex
//! engines.
//!
//! Such a pattern is not an error. `syntax` records the first suspicious construct as a `Doubt`,
//! and `Strings::note` turns it into a warning.

use alloc::{format, string::String};
use regex_syntax::ast::{Ast, ClassAsciiKind, ClassBracketed, Flag, FlagsItemKind, SetFlags};
use regex_syntax::ast::{ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::ast::{Repetition, RepetitionKind};

/// A construct that may not mean what the author of the pattern intended. Positions are byte
/// offsets.
#[derive(Clone, Copy)]
pub(crate) enum Doubt {
    /// A set operator in a class, where literal characters may have been meant, as in `[+--]`.
    Bare(BareOperator),
    /// A `+` right after another quantifier, as in `a{2}+`. Elsewhere it makes the quantifier
    /// possessive, but here it repeats again.
    Possessive(usize),
    /// `(?R)`, which elsewhere means recursion, but here sets the CRLF flag.
    Recursion(usize),
    /// The start and end of a POSIX class without an enclosing class, such as `[:digit:]` in place
    /// of `[[:digit:]]`.
    LonePosixClass(usize, usize),
}

impl Doubt {
    /// Detects `(?R)`. At the very start of a pattern it must be meant as the flag, because
    /// recursion there would never end.
    pub(crate) fn of_flags(set: &SetFlags) -> Option<Self> {
        let (start, flags) = (set.span.start.offset, &set.flags.items[..]);
        let is_alone = matches!(flags, [only] if only.kind == FlagsItemKind::Flag(Flag::CRLF));
        (is_alone && start > 0).then_some(Self::Recursion(start))
    }

    pub(crate) fn of_class(class: &ClassBracketed) -> Option<Self> {
        let span = Self::LonePosixClass(class.span.start.offset, class.span.end.offset);
        is_posix_name(class).then_some(span).or(BareOperator::find(&class.kind).map(Self::Bare))
    }

    pub(crate) fn of_repetition(repetition: &Repetition) -> Option<Self> {
        let is_second = matches!(*repetition.ast, Ast::Repetition(_));
        (is_second && repetition.op.kind == RepetitionKind::OneOrMore)
            .then_some(Self::Possessive(repetition.op.span.start.offset))
    }

    /// Returns the text of the warning. It counts positions in characters, from 1.
    pub(crate) fn note(self, pattern: &str) -> String {
        let place = |offset: usize| pattern[..offset].chars().count() + 1;
        match self {
            Self::Bare(operator) => operator.note(pattern),
            Self::Possessive(offset) => format!(
                "+ at character {} of the pattern repeats the repeat before it, and is not possessive; \
                leave it out, or write (?:…)+ if you mean that",
                place(offset)
            ),
            Self::Recursion(offset) => format!(
                "(?R) at character {} of the pattern sets a flag, and matches the empty string; a \
                pattern cannot be recursive, so write out the levels that you need",
                place(offset)
            ),
            Self::LonePosixClass(start, end) => format!(
                "{0} at character {1} of the pattern is a class of the characters between its \
                brackets; write [{0}] if you mean the POSIX class",
                &pattern[start..end],
                place(start)
            ),
        }
    }
}

/// Whether the characters of a class are a colon, the name of a POSIX class, and another colon.
fn is_posix_name(class: &ClassBracketed) -> bool {
    let ClassSet::Item(ClassSetItem::Union(union)) = &class.kind else { return false };
    let letter = |item: &ClassSetItem| match item {
        ClassSetItem::Literal(literal) => Some(literal.c),
        _ => None,
    };
    let text: Option<String> = union.items.iter().map(letter).collect();
    let name = text.as_deref().and_then(|text| text.strip_prefix(':')?.strip_suffix(':'));
    !class.negated && name.and_then(ClassAsciiKind::from_name).is_some()
}

/// One of the class operators `&&`, `--` and `~~`, when no bracketed class follows it. For example,
/// `[a&&b]` has a bare operator and `[a&&[b]]` does not.
#[derive(Clone, Copy)]
pub(crate) struct BareOperator {
    kind: ClassSetBinaryOpKind,
    /// The byte offset of the right operand.
    right: usize,
}

impl BareOperator {
    /// Returns the first bare operator in `set`. The recursion is safe because the parser limits
    /// the nesting depth.
    fn find(set: &ClassSet) -> Option<Self> {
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
        // Search backward for the operator, because with `(?x)` spaces may separate it from its
        // right operand.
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
