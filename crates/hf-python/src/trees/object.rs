//! The Python class `Tree`. The doc comments of its public methods are their docstrings, and run as
//! doctests.

use super::hashes::Hashes;
use super::{Numbering, picture};
use crate::failure::{Outcome, at_column, fixed_limit, short};
use crate::objects;
use hf_hered::Layer;
use hf_kinds::{AnyKind, Limit, Limits, Notation, Tree};
use pyo3::basic::CompareOp;
use pyo3::exceptions::{PyException, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple, PyType};
use pyo3::{PyTraverseError, PyVisit};
use std::sync::{Arc, OnceLock};

/// Each notation with its opening bracket, by which a pickle names it.
const BRACKETS: [(Notation, char); 3] =
    [(Notation::Braces, '{'), (Notation::Json, '['), (Notation::Parentheses, '(')];

/// The most nodes that a repr writes out.
const MOST_IN_REPR: u64 = 100;

/// An immutable tree: either an atom, which is a leaf that holds an int, or a node with children.
///
/// Get one from a family of `hfrank.trees`, from `Tree.parse`, or from `Tree(number)` and
/// `Tree(children)`. Equal subtrees are shared, and no method is recursive, so a tree can have any
/// depth.
///
/// Two trees are equal if they have equal children in the same order. A tree remembers its notation
/// for `str`, but equality ignores it. Trees can be hashed, sorted and pickled. In a notebook, a tree
/// shows a picture with one node for each distinct subtree, labelled with its rank.
///
/// >>> tree = hf.Tree([3, hf.Tree([])])
/// >>> str(tree), tree == hf.Tree.parse("{3, {}}")
/// ('(3 ())', True)
#[pyclass(frozen, name = "Tree", module = "hfrank")]
pub struct TreeObject {
    pub tree: Tree,
    notation: Notation,
    origin: Origin,
    hash: OnceLock<u64>,
    /// The children of a tree share this with it.
    hashes: Arc<Hashes>,
}

/// Where the ranks in a tree's picture come from.
enum Origin {
    Family(Py<Numbering>),
    /// The tree was parsed or built, so it gets the ranks of `hfs` or of `hff`, by its notation.
    Written,
    /// The tree is from a pickle, which does not hold a user's functions.
    Lost,
}

#[pymethods]
impl TreeObject {
    #[new]
    #[pyo3(signature = (content, /))]
    fn new(content: &Bound<'_, PyAny>) -> PyResult<Self> {
        // Bytes are iterable, but they are surely meant as a text, which `atom` refuses.
        if content.hasattr("__index__")? && content.len().is_err()
            || content.is_instance_of::<PyBytes>()
        {
            return Ok(Self::written(atom(content)?, Notation::Parentheses));
        }
        let (mut children, mut notation, mut known) = (Vec::new(), None, Vec::new());
        for child in content.try_iter()? {
            let child = child?;
            content.py().check_signals()?;
            fixed_limit(Limits::DEFAULT.check(Limit::Elements, children.len() as u64 + 1))?;
            let own = child.cast::<Self>().ok().map(Bound::get);
            notation = notation.or(own.map(|it| it.notation));
            let tree = own.map_or_else(|| atom(&child), |it| Ok(it.tree.clone()))?;
            known.push(tree.as_atom().or_else(|| own?.hash.get().copied()));
            children.push(tree);
        }
        let built = Self::written(Tree::node(children), notation.unwrap_or(Notation::Parentheses));
        // Passing on the known hashes keeps a tree that is built from the leaves up from being
        // hashed from scratch. If all are known, this tree is hashed now, for its own parent.
        let hashed = built.tree.children().zip(&known);
        built.hashes.remember(hashed.filter_map(|(child, &hash)| Some((child, hash?))));
        if known.iter().all(Option::is_some) {
            built.__hash__();
        }
        Ok(built)
    }

    /// Return the tree that a text describes, with braces, parentheses or square brackets.
    ///
    /// Children are separated by commas or spaces, and an atom is a number. A text that is not a tree
    /// raises `ValueError`, which names the column.
    ///
    /// >>> hf.Tree.parse("{ {}, {{}} }")
    /// hfrank.Tree.parse('{{},{{}}}')
    #[staticmethod]
    fn parse(py: Python<'_>, text: &str) -> PyResult<Self> {
        let tree =
            py.detach(|| Tree::parse(text, &Limits::DEFAULT)).map_err(|it| at_column(&it, text))?;
        let first = text.chars().find(|it| !it.is_whitespace() && *it != '\u{FEFF}');
        Ok(Self::written(tree, notation_of(first.map(|it| if it == '∅' { '{' } else { it }))))
    }

    /// The children as a tuple of trees. An atom has none.
    ///
    /// >>> hf.Tree.parse("(3 (0 1))").children
    /// (hfrank.Tree.parse('3'), hfrank.Tree.parse('(0 1)'))
    #[getter]
    fn children<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let origin = || match &self.origin {
            Origin::Family(numbering) => Origin::Family(numbering.clone_ref(py)),
            Origin::Written => Origin::Written,
            Origin::Lost => Origin::Lost,
        };
        let child = |tree| {
            let (notation, hashes) = (self.notation, self.hashes.clone());
            Self { tree, notation, origin: origin(), hash: OnceLock::new(), hashes }
        };
        PyTuple::new(py, self.tree.children().map(child))
    }

    /// The number of an atom, or None for a node.
    ///
    /// >>> hf.Tree.parse("3").atom, hf.Tree.parse("(3)").atom
    /// (3, None)
    #[getter]
    fn atom(&self) -> Option<u64> {
        self.tree.as_atom()
    }

    /// Compute a result from the leaves up, and return that of the root.
    ///
    /// `atom` gets the number of an atom. `node` gets a tuple with the results for the children of a
    /// node. They are called once for each distinct subtree, however often it occurs.
    ///
    /// >>> hf.Tree.parse("(3 (3 1))").fold(atom=lambda number: number, node=sum)
    /// 7
    fn fold<'py>(
        &self,
        atom: &Bound<'py, PyAny>,
        node: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = node.py();
        self.tree.try_fold(|layer: Layer<'_, Bound<'py, PyAny>>| {
            // A built-in function such as `sum` runs no Python code that would notice Ctrl-C.
            py.check_signals()?;
            match layer {
                Layer::Atom(number) => atom.call1((number,)),
                Layer::Node(results) => node.call1((PyTuple::new(py, results)?,)),
            }
        })
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let text = |limits| {
            py.detach(|| self.tree.display(self.notation, limits).map(|it| it.to_string()))
        };
        let text = match &self.origin {
            Origin::Family(numbering) => {
                text(&numbering.get().limits).map_err(crate::failure::Failure::from)?
            }
            _ => fixed_limit(text(&Limits::DEFAULT))?,
        };
        objects::text(py, &text)
    }

    fn __repr__(&self) -> String {
        match self.tree.display(self.notation, &Limits::DEFAULT.with(Limit::Nodes, MOST_IN_REPR)) {
            Ok(text) => format!("hfrank.Tree.parse('{text}')"),
            Err(_) => format!(
                "<hfrank.Tree with {} distinct subtrees and depth {}>",
                self.tree.node_count(),
                self.tree.depth()
            ),
        }
    }

    fn _repr_svg_(&self, py: Python<'_>) -> Outcome<Option<String>> {
        let (is_ordered, usual) = (self.notation != Notation::Braces, self.usual_numbering());
        let numbering =
            if let Origin::Family(it) = &self.origin { Some(it.get()) } else { usual.as_ref() };
        picture::svg(py, &self.tree, numbering, is_ordered)
    }

    fn __richcmp__(&self, other: &Self, operator: CompareOp) -> bool {
        operator.matches(self.tree.cmp(&other.tree))
    }

    fn __hash__(&self) -> u64 {
        *self.hash.get_or_init(|| self.hashes.of(&self.tree))
    }

    /// A pickle holds a flat list with each distinct subtree once, children first. An atom is its
    /// number, and a node is a tuple of the indexes of its children.
    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let (py, Self { tree, notation, origin, .. }) = (this.py(), this.get());
        let mut entries = Vec::new();
        tree.try_fold(|layer: Layer<'_, usize>| {
            entries.push(match layer {
                Layer::Atom(number) => objects::int(py, number)?,
                Layer::Node(indexes) => PyTuple::new(py, indexes)?.into_any(),
            });
            PyResult::Ok(entries.len() - 1)
        })?;
        let kind = match origin {
            Origin::Family(numbering) => numbering.get().kind().map(AnyKind::to_string),
            Origin::Written => Some(String::new()),
            Origin::Lost => None,
        };
        let bracket = BRACKETS.iter().find(|it| it.0 == *notation).map(|it| it.1);
        (this.get_type().getattr("_unpickle")?, (entries, bracket, kind)).into_pyobject(py)
    }

    /// The inverse of `__reduce__`. Stored pickles call it, so its name and its arguments can never
    /// change. `kind` names the numbering. It is empty for a tree that was parsed or built, and
    /// `None` for one of a user's functions.
    #[classmethod]
    #[expect(clippy::needless_pass_by_value, reason = "as pyo3 calls it")]
    fn _unpickle(
        class: &Bound<'_, PyType>,
        entries: Vec<Bound<'_, PyAny>>,
        bracket: char,
        kind: Option<&str>,
    ) -> Outcome<Self> {
        let damaged = || PyValueError::new_err("the pickle of a tree is damaged");
        let mut trees: Vec<Tree> = Vec::new();
        for entry in &entries {
            let child =
                |index: Bound<'_, PyAny>| trees.get(index.extract::<usize>().ok()?).cloned();
            let tree = match entry.cast::<PyTuple>() {
                Ok(indexes) => {
                    indexes.iter().map(child).collect::<Option<Vec<_>>>().map(Tree::node)
                }
                Err(_) => entry.extract().ok().map(Tree::atom),
            };
            trees.push(tree.ok_or_else(damaged)?);
        }
        let origin = match kind {
            None => Origin::Lost,
            Some("") => Origin::Written,
            Some(name) => Origin::Family(Py::new(class.py(), Numbering::of_kind(name.parse()?))?),
        };
        Ok(Self {
            origin,
            ..Self::written(trees.pop().ok_or_else(damaged)?, notation_of(Some(bracket)))
        })
    }

    fn __copy__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __deepcopy__(this: Py<Self>, _memo: &Bound<'_, PyAny>) -> Py<Self> {
        this
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        if let Origin::Family(numbering) = &self.origin { visit.call(numbering) } else { Ok(()) }
    }
}

impl TreeObject {
    pub fn written(tree: Tree, notation: Notation) -> Self {
        let hashes = Hashes::new(&tree).into();
        Self { tree, notation, origin: Origin::Written, hash: OnceLock::new(), hashes }
    }

    pub fn numbered(tree: Tree, notation: Notation, numbering: Py<Numbering>) -> Self {
        Self { origin: Origin::Family(numbering), ..Self::written(tree, notation) }
    }

    /// The numbering of a tree that was parsed or built. It has just enough atoms.
    fn usual_numbering(&self) -> Option<Numbering> {
        matches!(self.origin, Origin::Written).then_some(())?;
        let atoms = self.tree.fold(|layer| match layer {
            Layer::Atom(number) => number.saturating_add(1),
            Layer::Node(atoms) => atoms.max().copied().unwrap_or(0),
        });
        let kind: AnyKind =
            if self.notation == Notation::Braces { "hfs" } else { "hff" }.parse().ok()?;
        kind.with_atoms(atoms).ok().map(Numbering::of_kind)
    }
}

fn notation_of(bracket: Option<char>) -> Notation {
    BRACKETS.iter().find(|it| Some(it.1) == bracket).map_or(Notation::Parentheses, |it| it.0)
}

fn atom(number: &Bound<'_, PyAny>) -> PyResult<Tree> {
    number.extract().map(Tree::atom).or_else(|error: PyErr| {
        Err(if error.is_instance_of::<PyTypeError>(number.py()) {
            PyTypeError::new_err(format!(
                "a child has to be a Tree or an int, not {}; for a text, use Tree.parse",
                short(number)?
            ))
        } else if error.is_instance_of::<PyException>(number.py()) {
            PyValueError::new_err(format!(
                "an atom has to be from 0 to 2**64 - 1, not {}",
                short(number)?
            ))
        } else {
            error
        })
    })
}
