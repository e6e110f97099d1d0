//! Lists the naive models of the kinds of `hf-hered`, whose values are trees.
//!
//! Each kind of trees is defined by a kind of lists, which turns the rank (number) of a node into
//! the ranks of its children. The recursion itself is in `kind.rs`.

use super::{Model, Rule};

/// The kinds of `hf-hered`.
pub const MODELS: &[Model] = &[
    family("hfs", "set"),
    family("hff", "fun"),
    family("hff-ftuple", "ftuple"),
    family("hff-ftuple-total", "ftuple-total"),
    family("hff-rle", "rle"),
    family("hfp", "perm"),
];

/// Creates the model of the trees called `name`, over the kind of lists called `list`.
const fn family(name: &'static str, list: &'static str) -> Model {
    Model { bits: [200, 1100], ..Model::new(name, Rule::Tree(list)) }
}
