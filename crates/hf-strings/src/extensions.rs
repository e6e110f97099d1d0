//! The syntax that Python has and regex-syntax lacks: look-aheads, `\Z`, `{,n}` and `{,}`.
//!
//! Where the parser stops at one of these, it is replaced by text of the same length and the parser
//! starts over. The positions in the syntax tree are therefore those of the original pattern.

use crate::refusal::{reason, refusal};
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use hf_bits::Result;
use regex_syntax::ast::{Ast, ErrorKind, parse::ParserBuilder};

/// A bound on the bytes that the parser reads again.
const MOST_BYTES: usize = 1 << 26;

/// The syntax tree, in which a look-ahead is a plain group, and the look-aheads. Each of those is
/// listed by the byte where it starts, with whether it is negative.
pub(crate) fn parse(pattern: &str) -> Result<(Ast, BTreeMap<usize, bool>)> {
    let (mut text, mut look_aheads, mut read) = (Cow::from(pattern), BTreeMap::new(), 0);
    loop {
        let error = match ParserBuilder::new().empty_min_range(true).build().parse(&text) {
            Ok(ast) => return Ok((ast, look_aheads)),
            Err(error) => error,
        };
        let (span, end) = (error.span(), error.span().end.offset);
        let (before, after) = text.split_at(end);
        let (start, replacement, too_many) = match error.kind() {
            ErrorKind::UnsupportedLookAround
                if !before.trim_end_matches(['=', '!']).ends_with('<') =>
            {
                look_aheads.insert(span.start.offset, before.ends_with('!'));
                (end - 1, ":", "the pattern has too many look-aheads; join some, as in (?!a|b)")
            }
            ErrorKind::EscapeUnrecognized if before.ends_with(r"\Z") => {
                (end - 1, "z", r"the pattern has too many \Z; write \z instead")
            }
            // A star of a star matches what one star does.
            ErrorKind::RepetitionCountDecimalEmpty
                if before.ends_with('{') && after.starts_with(",}") =>
            {
                (end - 1, "**?", "the pattern has too many {,}; write * instead")
            }
            ErrorKind::RepetitionMissing if text[..span.start.offset].ends_with("(?R)") => {
                return Err(refusal("(?R) sets a flag, and a pattern cannot be recursive", span));
            }
            other => return Err(refusal(reason(other), span)),
        };
        read += end;
        if read > MOST_BYTES {
            return Err(refusal(too_many, span));
        }
        text.to_mut().replace_range(start..start + replacement.len(), replacement);
    }
}
