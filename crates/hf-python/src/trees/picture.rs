//! The picture of a tree in a notebook.

use super::Numbering;
use crate::failure::Outcome;
use hf_kinds::{AnyValue, Dot, Limit, Limits, Tree};
use pyo3::prelude::*;

/// The limits on computing the labels, which keep a picture from taking long.
const LIMITS: Limits = Limits::DEFAULT.with(Limit::Bits, 1 << 22).with(Limit::Nodes, 1 << 20);

/// The most characters of a giant rank that a label shows.
const LONGEST_LABEL: usize = 32;

/// Returns the picture as SVG, or `None` if it would be too large to read. With no `numbering`, or
/// for a tree that it fails on, only the atoms have labels.
pub fn svg(
    py: Python<'_>,
    tree: &Tree,
    numbering: Option<&Numbering>,
    is_ordered: bool,
) -> Outcome<Option<String>> {
    if tree.node_count() > Dot::MOST_NODES {
        return Ok(None);
    }
    // A rank that can be written out gives the very picture that the command draws.
    let drawn = numbering.map(|it| it.rank(py, tree, &LIMITS).and_then(|rank| it.draw(py, &rank)));
    let drawn = match drawn.transpose() {
        Err(failure) if failure.is_interruption(py) => return Err(failure),
        drawn => drawn.ok().flatten(),
    };
    let kind = numbering.and_then(Numbering::giant_kind);
    let label = |subtree: Tree| {
        let atom = subtree.as_atom().map(|number| number.to_string());
        let rank = kind.and_then(|it| it.rank_giant(&AnyValue::Tree(subtree), &LIMITS).ok());
        atom.or(rank.map(|rank| giant_label(&rank))).unwrap_or_default()
    };
    Ok(py.detach(|| drawn.unwrap_or_else(|| Dot::of_tree(tree, is_ordered, label)).to_svg().ok()))
}

fn giant_label(rank: &hf_kinds::Giant) -> String {
    let expression = rank.to_text(&LIMITS.with(Limit::LineBytes, 1 << 12)).ok();
    match (expression, rank.to_natural::<hf_kinds::Nat>(&LIMITS)) {
        (Some(text), _) if text.len() <= LONGEST_LABEL => text,
        (_, Ok(number)) => number.abbreviated(),
        (text, _) => text.unwrap_or_default().chars().take(LONGEST_LABEL).chain(['…']).collect(),
    }
}
