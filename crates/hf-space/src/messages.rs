//! The pieces of error messages: quotations of the user's text, and suggestions for a wrong name.

use crate::parameter::Parameter;
use crate::setting::Setting;
use alloc::{format, string::String, vec::Vec};
use hf_bits::internal::with_detail;
use hf_bits::{Error, Fault};

/// A longer quotation is cut to about this many characters.
const LONGEST: usize = 160;

/// The error of invalid input. Its message is `reason` followed directly by `detail`.
pub(crate) fn invalid(reason: &'static str, detail: String) -> Error {
    with_detail(Fault::Other(reason).into(), detail)
}

/// The part of `text` around the character with the index `middle`, on one line.
fn excerpt(text: &str, middle: usize) -> String {
    let length = text.chars().count();
    let skipped = middle.saturating_sub(LONGEST / 2).min(length.saturating_sub(LONGEST));
    let kept = text.chars().skip(skipped).take(LONGEST);
    let kept = String::from_iter(kept.map(|c| if c.is_control() { ' ' } else { c }));
    let dots = |is_cut| if is_cut { "…" } else { "" };
    format!("{}{kept}{}", dots(skipped > 0), dots(skipped + LONGEST < length))
}

pub(crate) fn clipped(text: &str) -> String {
    excerpt(text, 0)
}

pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", clipped(text))
}

/// Says where the byte `offset` is in an expression. Columns count characters from 1.
pub(crate) fn place(expression: &str, offset: usize) -> String {
    let before = expression[..offset].chars().count();
    format!("at column {} of `{}`", before + 1, excerpt(expression, before))
}

/// Joins the first few phrases as "a, b, c and 2 more".
pub(crate) fn listed(phrases: &[String]) -> String {
    const MOST: usize = 5;

    match phrases {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] if phrases.len() <= MOST => format!("{} and {last}", others.join(", ")),
        _ => format!("{} and {} more", phrases[..MOST].join(", "), phrases.len() - MOST),
    }
}

/// Advice to append to the message about an unknown name. It suggests the nearest known name.
pub(crate) fn suggestion<'a>(unknown: &str, known: impl Iterator<Item = &'a str>) -> String {
    let lower_case =
        |name: &str| Vec::from_iter(name.chars().take(64).flat_map(char::to_lowercase));
    let wanted = lower_case(unknown);
    let nearest = known.min_by_key(|name| edit_distance(&wanted, &lower_case(name)));
    nearest.map_or(String::new(), |name| format!("; did you mean {}?", quoted(name)))
}

/// Advice for a string that a parameter lacks, if it may look the same as one of its values.
pub(crate) fn accent_advice(wanted: &Setting, parameter: &Parameter) -> &'static str {
    /// A range can be very long, so only this many values are looked at.
    const MOST: usize = 1 << 16;

    let has_mark = |setting: &Setting| {
        setting.as_str().is_some_and(|text| text.contains(|c| matches!(c, '\u{300}'..='\u{36f}')))
    };
    let mut values = (0..MOST).map_while(|position| parameter.setting(position));
    if wanted.as_str().is_some_and(|text| !text.is_ascii())
        && (has_mark(wanted) || values.any(|value| has_mark(&value)))
    {
        "; an accent that is a combining character does not match the same accented letter as one code point"
    } else {
        ""
    }
}

/// The Levenshtein distance. The crate strsim has it too, but needs `std`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut row = Vec::from_iter(0..=b.len());
    for (i, x) in a.iter().enumerate() {
        let mut diagonal = core::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.iter().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j].min(row[j + 1]) + 1);
            diagonal = core::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
