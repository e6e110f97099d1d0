//! Parses the values of the flags that are more than one number. Each error is a message for the
//! user, which clap prints after the name of the flag.

use crate::failure::{Problem, explain};
use crate::input::number;
use hf_kinds::SymmetryGroup;
use std::ops::Bound;

pub fn size(text: &str) -> Result<usize, String> {
    let size = usize::try_from(number::<u64>(text)?);
    size.map_err(|_| format!("the number is too large: it has to fit {} bits", usize::BITS))
}

/// A range of sizes, which may have no upper bound.
pub type Span = (Bound<usize>, Bound<usize>);

/// Parses an inclusive range: `8` (exactly 8), `8-12`, or `8-` (at least 8).
pub fn span(text: &str) -> Result<Span, String> {
    let (least, most) = text.split_once('-').unwrap_or((text, text));
    let end = |text| size(text).map_err(|problem| format!("{problem}; write it as 8, 8-12 or 8-"));
    let (least, most) = (end(least)?, (!most.is_empty()).then(|| end(most)).transpose()?);
    if most.is_some_and(|most| most < least) {
        return Err("the range ends before it starts".into());
    }
    Ok((Bound::Included(least), most.map_or(Bound::Unbounded, Bound::Included)))
}

/// The value of `--parts`: a range of allowed sizes, or a list of them.
#[derive(Clone)]
pub enum PartSizes {
    Within(Span),
    Among(Vec<usize>),
}

pub fn parts(text: &str) -> Result<PartSizes, String> {
    if !text.contains(',') {
        return span(text).map(PartSizes::Within);
    }
    // In `1,000`, the comma is more likely a thousands separator.
    if text.split(',').any(|one| one.len() == 3 && one.starts_with('0')) {
        return Err("this could be a list or one number with a thousands separator; write a number as 1000 and a list as 1,2,5".into());
    }
    let sizes = text.split(',').map(|one| size(one.trim())).collect::<Result<_, _>>();
    sizes.map(PartSizes::Among).map_err(|problem| format!("{problem}; write a list as 1,2,5"))
}

/// Parses `I/N`, the value of `--shard`, into the number of the part and the number of parts.
pub fn shard(text: &str) -> Result<(u64, u64), String> {
    let (index, shards) = text.split_once('/').ok_or("expected I/N, such as 2/8")?;
    let (index, shards) = (number(index)?, number(shards)?);
    if (1..=shards).contains(&index) {
        Ok((index, shards))
    } else {
        Err("the part I must be from 1 to N, the number of parts".into())
    }
}

/// Parses the value of `--symmetry`.
pub fn group(text: &str) -> Result<SymmetryGroup, String> {
    text.parse().map_err(|error| match Problem::in_text(0, &error).offset {
        0 => explain(&error),
        offset => {
            format!("{}, at character {}", explain(&error), text[..offset].chars().count() + 1)
        }
    })
}
