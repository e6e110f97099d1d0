//! A model with its parameters.

use super::{Model, Rule, Value};
use num_bigint::BigUint;
use std::fmt;

/// A kind, as the model sees it.
#[derive(Clone, Debug)]
pub struct Kind {
    /// Its definition.
    pub model: &'static Model,
    /// The numbers after the colon.
    pub sizes: Vec<usize>,
    /// For a tree, the number of atoms.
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
    /// The kind written as `text`, such as `comb:5,2`. A `*3` at the end repeats the sizes.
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

    /// The kinds of `model` at `sizes`, which are written as in [`Model::sizes`].
    ///
    /// The model takes each size as a `usize`, so a 32-bit target leaves out the kinds with larger ones.
    pub fn all_at(model: &Model, sizes: &str) -> impl Iterator<Item = Self> {
        let needs_64_bits =
            |size: &str| size.parse::<u64>().is_ok_and(|size| size > usize::MAX as u64);
        sizes
            .split_whitespace()
            .filter(move |sizes| !sizes.split([',', '*']).any(needs_64_bits))
            .map(|sizes| Self::new(&format!("{}:{sizes}", model.name())))
    }

    /// Whether its values are trees.
    pub fn is_tree(&self) -> bool {
        matches!(self.model.rule, Rule::Tree(_))
    }

    /// `None` is infinite.
    pub fn count(&self) -> Option<BigUint> {
        match self.model.rule {
            Rule::List { count, .. } => count(&self.sizes),
            Rule::Tree(_) => None,
        }
    }

    /// `None` is out of range.
    pub fn unrank(&self, rank: &BigUint) -> Option<Value> {
        match self.model.rule {
            _ if self.count().is_some_and(|count| *rank >= count) => None,
            Rule::List { unrank, .. } => Some(Value::list(unrank(&self.sizes, rank))),
            Rule::Tree(list) => unfold(&Self::new(list), self.atoms, rank),
        }
    }

    /// `None` is invalid.
    pub fn rank(&self, value: &Value) -> Option<BigUint> {
        match self.model.rule {
            Rule::List { rank, .. } => rank(&self.sizes, &value.numbers()?),
            Rule::Tree(list) => fold(&Self::new(list), self.atoms, value),
        }
    }
}

/// By plain recursion, and with no sharing.
fn unfold(list: &Kind, atoms: u64, rank: &BigUint) -> Option<Value> {
    if *rank < BigUint::from(atoms) {
        return Some(Value::Number(rank.clone()));
    }
    let children = list.unrank(&(rank - atoms))?.numbers()?;
    children.iter().map(|child| unfold(list, atoms, child)).collect::<Option<_>>().map(Value::List)
}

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
