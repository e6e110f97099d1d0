//! Computes the set of characters that a literal, a `.` or a character class matches.
//!
//! So that no rank depends on a version of Unicode, named classes such as `\w` and case folding
//! cover only ASCII. `.` and negated classes match only printable ASCII, except inside a
//! look-ahead.

use crate::refusal::refusal;
use hf_bits::{Error, Result};
use regex_syntax::ast::{self, ClassAsciiKind, ClassPerlKind, ClassSet, ClassSetBinaryOpKind};
use regex_syntax::ast::{ClassSetItem, Literal};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// The flags in force at one point of a pattern.
#[derive(Clone, Copy, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(crate) struct Rules {
    /// `(?i)`.
    pub(crate) ignores_case: bool,
    /// `(?-u)`, under which an escape such as `\xFF` is a byte.
    pub(crate) means_bytes: bool,
    /// `(?s)`.
    pub(crate) dot_has_newline: bool,
    /// `(?m)`.
    pub(crate) is_multiline: bool,
    /// Whether this point is inside a look-ahead. There, `.` and negated classes cover all of
    /// Unicode, as in Python, because a look-ahead only filters strings.
    pub(crate) looks_ahead: bool,
    /// Whether a `\z` follows, in which case a `$` cannot match before a final newline.
    pub(crate) is_before_end_of_text: bool,
}

fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

fn ascii(has: impl Fn(&char) -> bool) -> ClassUnicode {
    ClassUnicode::new(('\0'..='\x7F').filter(has).map(|one| ClassUnicodeRange::new(one, one)))
}

pub(crate) fn everything() -> ClassUnicode {
    range('\0', char::MAX)
}

/// Returns the error for a Unicode property class such as `\p{Greek}`.
pub(crate) fn no_properties(class: &ast::ClassUnicode) -> Error {
    refusal(r"\p{…} is not supported, as it changes with Unicode; give ranges instead", &class.span)
}

impl Rules {
    pub(crate) fn dot(self) -> ClassUnicode {
        self.negated_if(true, ascii(|one| *one == '\n' && !self.dot_has_newline))
    }

    fn negated_if(self, is_negated: bool, class: ClassUnicode) -> ClassUnicode {
        if !is_negated {
            return class;
        }
        let mut rest = if self.looks_ahead { everything() } else { range(' ', '~') };
        rest.difference(&class);
        rest
    }

    /// Under `(?i)`, adds the other case of each ASCII letter in `class`.
    fn folded(self, mut class: ClassUnicode) -> ClassUnicode {
        if self.ignores_case {
            let has =
                |one: char| class.iter().any(|range| (range.start()..=range.end()).contains(&one));
            let others =
                ascii(|one| has(one.to_ascii_lowercase()) || has(one.to_ascii_uppercase()));
            class.union(&others);
        }
        class
    }

    /// Returns the characters from `first` to `last`, inclusive.
    pub(crate) fn between(self, first: &Literal, last: &Literal) -> Result<ClassUnicode> {
        if self.means_bytes && last.byte().is_some_and(|byte| !byte.is_ascii()) {
            return Err(refusal("after (?-u) this is a byte, not a character", &last.span));
        }
        Ok(self.folded(range(first.c, last.c)))
    }

    /// Returns the characters of `\d`, `\s`, `\w` or one of their negations.
    pub(crate) fn perl(self, class: &ast::ClassPerl) -> ClassUnicode {
        let name = match class.kind {
            ClassPerlKind::Digit => ClassAsciiKind::Digit,
            ClassPerlKind::Space => ClassAsciiKind::Space,
            ClassPerlKind::Word => ClassAsciiKind::Word,
        };
        self.negated_if(class.negated, self.named(&name))
    }

    fn named(self, name: &ClassAsciiKind) -> ClassUnicode {
        self.folded(ascii(match name {
            ClassAsciiKind::Alnum => char::is_ascii_alphanumeric,
            ClassAsciiKind::Alpha => char::is_ascii_alphabetic,
            ClassAsciiKind::Ascii => char::is_ascii,
            ClassAsciiKind::Blank => |one: &char| matches!(one, ' ' | '\t'),
            ClassAsciiKind::Cntrl => char::is_ascii_control,
            ClassAsciiKind::Digit => char::is_ascii_digit,
            ClassAsciiKind::Graph => char::is_ascii_graphic,
            ClassAsciiKind::Lower => char::is_ascii_lowercase,
            ClassAsciiKind::Print => |one: &char| matches!(one, ' '..='~'),
            ClassAsciiKind::Punct => char::is_ascii_punctuation,
            ClassAsciiKind::Space => |one: &char| matches!(one, ' ' | '\t'..='\r'),
            ClassAsciiKind::Upper => char::is_ascii_uppercase,
            ClassAsciiKind::Word => |one: &char| one.is_ascii_alphanumeric() || *one == '_',
            ClassAsciiKind::Xdigit => char::is_ascii_hexdigit,
        }))
    }

    pub(crate) fn bracketed(self, class: &ast::ClassBracketed) -> Result<ClassUnicode> {
        Ok(self.negated_if(class.negated, self.set(&class.kind)?))
    }

    fn set(self, set: &ClassSet) -> Result<ClassUnicode> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut class, other) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => class.intersect(&other),
            ClassSetBinaryOpKind::Difference => class.difference(&other),
            ClassSetBinaryOpKind::SymmetricDifference => class.symmetric_difference(&other),
        }
        Ok(class)
    }

    fn item(self, item: &ClassSetItem) -> Result<ClassUnicode> {
        match item {
            ClassSetItem::Empty(_) => Ok(ClassUnicode::empty()),
            ClassSetItem::Literal(literal) => self.between(literal, literal),
            ClassSetItem::Range(range) => self.between(&range.start, &range.end),
            ClassSetItem::Ascii(class) => {
                Ok(self.negated_if(class.negated, self.named(&class.kind)))
            }
            ClassSetItem::Unicode(class) => Err(no_properties(class)),
            ClassSetItem::Perl(class) => Ok(self.perl(class)),
            ClassSetItem::Bracketed(class) => self.bracketed(class),
            ClassSetItem::Union(union) => {
                let mut ranges = alloc::vec::Vec::new();
                for item in &union.items {
                    ranges.extend(self.item(item)?.ranges());
                }
                Ok(ClassUnicode::new(ranges))
            }
        }
    }
}
