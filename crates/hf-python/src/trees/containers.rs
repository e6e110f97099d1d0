//! Converts between a `Tree` and nested Python containers.
//!
//! A node is a tuple of its children, or a frozenset if the notation is `Braces`. An *atom*, which
//! is a leaf that holds a number, is an `int`. Neither direction recurses, so a deep tree cannot
//! overflow the stack. A subtree that is shared is converted only once.

use crate::failure::{Failure, Outcome};
use crate::natural::equal_int;
use crate::objects;
use hf_hered::Layer;
use hf_kinds::{Limit, Limits, Notation, Tree};
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyList, PySet, PyTuple};
use std::collections::HashMap;

/// Builds the Python form of `tree`.
pub fn write<'py>(py: Python<'py>, tree: &Tree, notation: Notation) -> Outcome<Bound<'py, PyAny>> {
    tree.try_fold(|layer: Layer<'_, Bound<'py, PyAny>>| match layer {
        Layer::Atom(number) => Ok(objects::int(py, number)?),
        Layer::Node(children) => {
            let children = Vec::from_iter(children);
            let tuple = objects::tuple(py, children.len(), |i| PyResult::Ok(children[i].clone()))?;
            let is_set = notation == Notation::Braces;
            Ok(if is_set { py.get_type::<PyFrozenSet>().call1((tuple,))? } else { tuple })
        }
    })
}

/// A pending task in the depth-first traversal of `read`.
enum Step<'py> {
    /// Visit an object, which may be a node or an atom.
    Enter(Bound<'py, PyAny>),
    /// Finish a node that has this many children. They are the last trees on the `done` stack.
    Leave(Bound<'py, PyAny>, usize),
}

/// Builds a `Tree` from its Python form. A list may stand for a tuple, and a set for a frozenset.
/// Unless `is_exact` is set, a number such as `2.0` may stand for an atom.
pub fn read(
    root: &Bound<'_, PyAny>,
    notation: Notation,
    is_exact: bool,
    limits: &Limits,
) -> Outcome<Tree> {
    let (mut steps, mut done) = (vec![Step::Enter(root.clone())], Vec::new());
    // The nodes visited so far, keyed by address. Each entry keeps its object alive, so that the
    // address cannot be reused. The tree is `None` until the node is finished, so meeting such a
    // node again means that there is a cycle.
    let mut seen: HashMap<_, (_, Option<Tree>)> = HashMap::new();
    while let Some(step) = steps.pop() {
        match step {
            Step::Enter(node) => match seen.get(&node.as_ptr()) {
                Some((_, Some(tree))) => done.push(tree.clone()),
                Some((_, None)) => return Err(Failure::absent("it contains itself")),
                None if is_node(&node, notation) => {
                    root.py().check_signals()?;
                    limits.check(Limit::Nodes, seen.len() as u64 + 1)?;
                    let children = node.try_iter()?.collect::<PyResult<Vec<_>>>()?;
                    seen.insert(node.as_ptr(), (node.clone(), None));
                    steps.push(Step::Leave(node, children.len()));
                    steps.extend(children.into_iter().rev().map(Step::Enter));
                }
                None => done.push(atom(&node, notation, is_exact)?),
            },
            Step::Leave(node, count) => {
                let tree = Tree::node(done.drain(done.len() - count..));
                done.push(tree.clone());
                seen.insert(node.as_ptr(), (node, Some(tree)));
            }
        }
    }
    done.pop().ok_or_else(|| foreign(root, notation))
}

/// Reads an atom, which must fit a `u64`.
fn atom(object: &Bound<'_, PyAny>, notation: Notation, is_exact: bool) -> Outcome<Tree> {
    let py = object.py();
    let number = match object.extract::<u64>() {
        Ok(number) => Some(number),
        Err(error) if error.is_instance_of::<PyTypeError>(py) && !is_exact => {
            equal_int(object, |_| Ok(false))?.and_then(|whole| whole.extract().ok())
        }
        Err(error)
            if error.is_instance_of::<PyTypeError>(py)
                || error.is_instance_of::<PyOverflowError>(py) =>
        {
            None
        }
        Err(error) => return Err(error.into()),
    };
    number.map(Tree::atom).ok_or_else(|| foreign(object, notation))
}

fn is_node(object: &Bound<'_, PyAny>, notation: Notation) -> bool {
    if notation == Notation::Braces {
        object.is_instance_of::<PyFrozenSet>() || object.is_instance_of::<PySet>()
    } else {
        object.is_instance_of::<PyTuple>() || object.is_instance_of::<PyList>()
    }
}

/// The failure for an object that is neither a node nor an atom.
fn foreign(object: &Bound<'_, PyAny>, notation: Notation) -> Failure {
    let reason = if notation == Notation::Braces {
        "is neither a frozenset nor an atom"
    } else {
        "is neither a tuple nor an atom"
    };
    Failure::absent_part(object, reason)
}
