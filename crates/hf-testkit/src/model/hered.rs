//! Trees, by plain recursion and with no sharing.

use super::{Kind, Model, Rule, Value};
use num_bigint::BigUint;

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

pub(super) fn unfold(list: &Kind, atoms: u64, rank: &BigUint) -> Option<Value> {
    if *rank < BigUint::from(atoms) {
        return Some(Value::Number(rank.clone()));
    }
    let children = list.unrank(&(rank - atoms))?.numbers()?;
    children.iter().map(|child| unfold(list, atoms, child)).collect::<Option<_>>().map(Value::List)
}

pub(super) fn fold(list: &Kind, atoms: u64, tree: &Value) -> Option<BigUint> {
    match tree {
        Value::Number(atom) => (*atom < BigUint::from(atoms)).then(|| atom.clone()),
        Value::List(children) => {
            let ranks: Option<Vec<_>> =
                children.iter().map(|child| fold(list, atoms, child)).collect();
            Some(list.rank(&Value::list(ranks?))? + atoms)
        }
    }
}
