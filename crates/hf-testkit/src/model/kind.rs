//! Defines [`Kind`], through which tests count, rank and unrank with the naive model.

use super::{Model, Rule, Value};
use num_bigint::BigUint;
use std::fmt;

/// A [`Model`] together with its parameters, such as `comb:5,2`. It numbers a set of values 0, 1,
/// 2, …, and the number of a value is its rank.
#[derive(Clone, Debug)]
pub struct Kind {
    /// The definition of the numbering.
    pub model: &'static Model,
    /// The parameters, which are the numbers after the colon in the kind's name.
    pub sizes: Vec<usize>,
    /// For a kind of trees, the number of atoms. An atom is a leaf that holds a number, and the
    /// atoms take the ranks `0..atoms`.
    pub atoms: u64,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(spelling) = self.model.spelling {
            return f.write_str(&(spelling.text)(&self.sizes));
        }
        f.write_str(self.model.name())?;
        for (i, size) in self.sizes.iter().enumerate() {
            write!(f, "{}{size}", if i == 0 { ':' } else { ',' })?;
        }
        if self.atoms > 0 { write!(f, " --atoms {}", self.atoms) } else { Ok(()) }
    }
}

impl Kind {
    /// Parses a name such as `comb:5,2`. A suffix such as `*3` repeats the parameters three times.
    pub fn new(text: &str) -> Self {
        let (text, times) = text.split_once('*').unwrap_or((text, "1"));
        let (name, sizes) = text.split_once(':').unwrap_or((text, ""));
        let sizes = sizes.split_terminator(',').map(|size| size.parse().expect("a size"));
        let sizes = sizes.collect::<Vec<usize>>().repeat(times.parse().expect("a count"));
        let fits = |model: &&Model| {
            model.name() == name && model.arity().is_none_or(|arity| arity == sizes.len())
        };
        let model = super::all().find(fits).unwrap_or_else(|| panic!("{text} has no model"));
        Self { model, sizes, atoms: 0 }
    }

    /// Returns a kind of `model` for each parameter list in `sizes`, which is written as in
    /// [`Model::sizes`].
    ///
    /// A parameter is a `usize`, so a 32-bit target skips the kinds whose parameters do not fit.
    pub fn all_at(model: &Model, sizes: &str) -> impl Iterator<Item = Self> {
        let needs_64_bits =
            |size: &str| size.parse::<u64>().is_ok_and(|size| size > usize::MAX as u64);
        sizes
            .split_whitespace()
            .filter(move |sizes| !sizes.split([',', '*']).any(needs_64_bits))
            .map(|sizes| Self::new(&format!("{}:{sizes}", model.name())))
    }

    /// Returns whether the values are trees.
    pub fn is_tree(&self) -> bool {
        matches!(self.model.rule, Rule::Tree(_))
    }

    /// Returns the number of values, or `None` if there are infinitely many.
    pub fn count(&self) -> Option<BigUint> {
        match self.model.rule {
            Rule::List { count, .. } => count(&self.sizes),
            Rule::Tree(_) => None,
        }
    }

    /// Returns the value that has this rank, or `None` if the rank is out of range.
    pub fn unrank(&self, rank: &BigUint) -> Option<Value> {
        match self.model.rule {
            _ if self.count().is_some_and(|count| *rank >= count) => None,
            Rule::List { unrank, .. } => Some(Value::list(unrank(&self.sizes, rank))),
            Rule::Tree(list) => unfold(&Self::new(list), self.atoms, rank),
        }
    }

    /// Returns the rank of `value`, or `None` if it is not a value of this kind.
    pub fn rank(&self, value: &Value) -> Option<BigUint> {
        match self.model.rule {
            Rule::List { rank, .. } => rank(&self.sizes, &value.numbers()?),
            Rule::Tree(list) => fold(&Self::new(list), self.atoms, value),
        }
    }
}

/// Builds the tree of a rank by plain recursion, without sharing equal subtrees. A rank below
/// `atoms` is an atom. Otherwise `list` unranks `rank - atoms` to the ranks of the children.
fn unfold(list: &Kind, atoms: u64, rank: &BigUint) -> Option<Value> {
    if *rank < BigUint::from(atoms) {
        return Some(Value::Number(rank.clone()));
    }
    let children = list.unrank(&(rank - atoms))?.numbers()?;
    children.iter().map(|child| unfold(list, atoms, child)).collect::<Option<_>>().map(Value::List)
}

/// The inverse of [`unfold`].
fn fold(list: &Kind, atoms: u64, tree: &Value) -> Option<BigUint> {
    match tree {
        Value::Number(atom) => (*atom < BigUint::from(atoms)).then(|| atom.clone()),
        Value::List(children) => {
            let ranks: Option<Vec<_>> =
                children.iter().map(|child| fold(list, atoms, child)).collect();
            Some(list.rank(&Value::list(ranks?))? + atoms)
        }
    }
}
