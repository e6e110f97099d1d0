//! Trees, each over a kind of list.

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

const fn family(name: &'static str, list: &'static str) -> Model {
    Model { bits: [200, 1100], ..Model::new(name, Rule::Tree(list)) }
}
