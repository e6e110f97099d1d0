//! Parses a pattern with regex-syntax, and adds the Python syntax that it lacks: look-aheads, `\Z`,
//! `{,n}` and `{,}`.
//!
//! `{,n}` needs only an option of the parser. When the parser fails at one of the others, that
//! construct is replaced by supported text of the same length, and parsing starts over. For
//! example, `(?=` becomes `(?:`. Because the length is the same, the positions in the syntax tree
//! are those of the original pattern.

use crate::refusal::{reason, refusal};
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use hf_bits::Result;
use regex_syntax::ast::{Ast, ErrorKind, parse::ParserBuilder};

/// The maximum total number of bytes that the parser may read again because it starts over.
const MOST_BYTES: usize = 1 << 26;

/// Returns the syntax tree, in which each look-ahead is a plain group, and a map of the
/// look-aheads. The map has the byte offset where each look-ahead starts, and whether it is
/// negative.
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
            // `{,}` means `*`. The replacement `**?` has the same length, and matches the same
            // strings.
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
