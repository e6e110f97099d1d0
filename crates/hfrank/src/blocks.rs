//! Reads and writes a set partition of named items (from `--items`) as a list of blocks.
//!
//! The output form is `[["a","c"],["b"]]`, and the input may also be `{a, c}, {b}` or `a c | b`.
//! The libraries represent a partition as a restricted growth string, which gives the number of
//! each item's block: `[0, 1, 0]` in this example.

use crate::failure::{Failure, Problem};
use crate::input::Line;
use crate::input::list::{Cell, Cells, groups, offset_in};
use crate::items::{Items, quote};
use crate::output::{Writer, write_json};
use hf_parts::{blocks_to_set_partition, set_partition_to_blocks};

/// Writes `partition`, a restricted growth string, as a JSON array of blocks of names.
pub fn write(partition: &[usize], items: &Items, writer: &mut Writer) -> Result<(), Failure> {
    let blocks = set_partition_to_blocks(partition)?;
    let named: Result<Vec<_>, _> = blocks.iter().map(|block| items.names_of(block)).collect();
    write_json(&named?, writer)
}

/// Reads the blocks on `line`, and returns their restricted growth string.
pub fn read(line: &Line<'_>, items: &Items) -> Result<Vec<usize>, Problem> {
    // A name may contain `#`, so the end of the line is treated as a comment only if the whole line
    // is not a valid partition.
    read_from(line, &line.text, items).or_else(|problem| {
        let before = line.text.rfind(" #").map(|gap| &line.text[..gap]);
        before.and_then(|text| read_from(line, text, items).ok()).ok_or(problem)
    })
}

/// Reads the blocks in `text`, a slice of `line`. Every item must occur in exactly one block.
fn read_from(line: &Line<'_>, text: &str, items: &Items) -> Result<Vec<usize>, Problem> {
    let (mut blocks, mut is_seen) = (Vec::new(), vec![false; items.len()]);
    for group in groups(&line.text, text)? {
        let mut block = Vec::new();
        for Cell { offset, text } in cells(line, group, items)? {
            let element = items.find(&text, offset)?;
            if std::mem::replace(&mut is_seen[element], true) {
                return Err(Problem::new(offset, format!("the item {} is repeated", quote(&text))));
            }
            block.push(element);
        }
        if block.is_empty() {
            return Err(Problem::new(offset_in(&line.text, group), "a block cannot be empty"));
        }
        blocks.push(block);
    }
    if let Some(missing) = is_seen.iter().position(|is_seen| !is_seen) {
        return Err(Problem::new(
            0,
            format!("the item {} is missing", quote(&items.names()[missing])),
        ));
    }
    blocks_to_set_partition(&blocks).map_err(|error| Problem::in_text(0, &error))
}

/// Splits `group`, the text of one block, into names. If the whole block is one unquoted name, such
/// as `{Cy Young}`, it is not split at its spaces.
fn cells<'a>(line: &'a Line<'_>, group: &'a str, items: &Items) -> Result<Vec<Cell<'a>>, Problem> {
    let inside = group.trim_matches(['[', ']', '(', ')', '{', '}']).trim();
    Ok(if inside.is_empty() {
        Vec::new()
    } else if !inside.starts_with('"') && items.element(inside).is_some() {
        vec![Cell { offset: offset_in(&line.text, inside), text: inside.into() }]
    } else {
        Cells::of(&line.text, group)?.collect::<Result<_, _>>()?
    })
}
