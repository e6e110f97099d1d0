//! Builds the errors for a pattern that cannot be parsed, or whose automaton is too large.

use hf_bits::internal::size::too_many_steps;
use hf_bits::{Error, Fault, Limit, Limits, Result};
use regex_syntax::ast::{self, ErrorKind};

/// Returns a syntax error at the first byte of `span`.
pub(crate) fn refusal(reason: &'static str, span: &ast::Span) -> Error {
    Fault::Syntax(reason).at(span.start.offset)
}

/// Returns this crate's message for a parse error of regex-syntax.
pub(crate) fn reason(kind: &ErrorKind) -> &'static str {
    use ErrorKind as Kind;

    match kind {
        Kind::ClassUnclosed => "this [ is not closed",
        Kind::GroupUnclosed => "this ( is not closed",
        Kind::GroupUnopened => "this ) closes nothing",
        Kind::ClassRangeInvalid | Kind::RepetitionCountInvalid => {
            "this range ends before it starts"
        }
        Kind::ClassRangeLiteral => "both ends of a range have to be single characters",
        Kind::RepetitionMissing => "there is nothing to repeat",
        Kind::DecimalEmpty | Kind::RepetitionCountDecimalEmpty | Kind::RepetitionCountUnclosed => {
            "expected a count such as {3}, {3,} or {3,5}"
        }
        Kind::DecimalInvalid => "this count does not fit in 32 bits",
        Kind::ClassEscapeInvalid => "this escape is not allowed in a class",
        Kind::EscapeUnexpectedEof => "the pattern ends in the middle of an escape",
        Kind::EscapeUnrecognized => "there is no such escape",
        Kind::EscapeHexEmpty | Kind::EscapeHexInvalid | Kind::EscapeHexInvalidDigit => {
            "expected the code point of a character, in hexadecimal"
        }
        Kind::FlagDuplicate { .. } => "this flag is repeated",
        Kind::FlagRepeatedNegation { .. } => "a list of flags can have only one -",
        Kind::FlagDanglingNegation | Kind::FlagUnexpectedEof | Kind::FlagUnrecognized => {
            "expected a flag, as in (?i) or (?x-i:…)"
        }
        Kind::GroupNameDuplicate { .. } => "another group already has this name",
        Kind::GroupNameEmpty => "the name of the group is empty",
        Kind::GroupNameInvalid => "this character is not allowed here in the name of a group",
        Kind::GroupNameUnexpectedEof => "the name of the group has no closing >",
        Kind::NestLimitExceeded(_) => "the pattern is nested too deeply",
        Kind::UnsupportedBackreference => "a backreference is not supported",
        Kind::UnsupportedLookAround => "a look-behind is not supported",
        _ => "this is not in the syntax of the regex crate",
    }
}

/// Checks the `steps` spent on an automaton against `Limit::Table`. The error does not suggest a
/// sufficient limit, because the size of an automaton is known only once it is built.
#[inline]
pub(crate) fn check_steps(steps: u64, limits: &Limits) -> Result<()> {
    if steps <= limits.get(Limit::Table) { Ok(()) } else { Err(too_many_steps(limits, None)) }
}
