//! Every kind, straight from its definition: slow, short, and sharing no code with the libraries.

mod bits;
mod selections;

use num_bigint::BigUint;
use std::fmt;

/// A value of any kind. A tree has numbers for its atoms.
#[derive(Clone, PartialEq, Eq)]
pub enum Value {
    /// An element or an atom.
    Number(BigUint),
    /// A list, a pair or a node.
    List(Vec<Value>),
}

/// As compact JSON.
impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::List(items) => {
                f.write_str("[")?;
                for (i, item) in items.iter().enumerate() {
                    write!(f, "{}{item:?}", if i == 0 { "" } else { "," })?;
                }
                f.write_str("]")
            }
        }
    }
}

impl Value {
    /// A list of numbers.
    pub fn list(numbers: impl IntoIterator<Item = impl Into<BigUint>>) -> Self {
        Self::List(numbers.into_iter().map(|number| Self::Number(number.into())).collect())
    }

    /// The numbers of a flat list.
    pub fn numbers(&self) -> Option<Vec<BigUint>> {
        let Self::List(items) = self else { return None };
        items
            .iter()
            .map(|item| if let Self::Number(n) = item { Some(n.clone()) } else { None })
            .collect()
    }
}

/// A kind, by its name on the command line. `digits:B` and `factoradic-reversed` have none there.
#[derive(Clone, Debug)]
pub struct Kind {
    /// The part before the colon.
    pub name: String,
    /// The numbers after it.
    pub sizes: Vec<usize>,
    /// For a tree, the number of atoms.
    pub atoms: u64,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        for (i, size) in self.sizes.iter().enumerate() {
            write!(f, "{}{size}", if i == 0 { ':' } else { ',' })?;
        }
        if self.atoms > 0 { write!(f, " --atoms {}", self.atoms) } else { Ok(()) }
    }
}

fn small(number: &BigUint) -> usize {
    number.try_into().expect("the model is given no astronomical value")
}

fn big(numbers: Vec<usize>) -> Vec<BigUint> {
    numbers.into_iter().map(BigUint::from).collect()
}

impl Kind {
    /// The kind written as `text`, such as `comb:5,2`.
    pub fn new(text: &str) -> Self {
        let (name, sizes) = text.split_once(':').unwrap_or((text, ""));
        let sizes = sizes.split_terminator(',').map(|size| size.parse().expect("a size")).collect();
        Self { name: name.into(), sizes, atoms: 0 }
    }

    /// For a tree, the kind of list that it is made from.
    pub fn transformer(&self) -> Option<Self> {
        Some(Self::new(match self.name.as_str() {
            "hfs" => "set",
            "hff" => "fun",
            "hfp" => "perm",
            other => other.strip_prefix("hff-")?,
        }))
    }

    /// `None` is infinite.
    pub fn count(&self) -> Option<BigUint> {
        Some(match (self.name.as_str(), &self.sizes[..]) {
            ("perm", &[n]) => selections::falling(n, n),
            ("kperm", &[n, k]) => selections::falling(n, k),
            ("product", bounds) => bounds.iter().map(|&bound| BigUint::from(bound)).product(),
            ("comb", &[n, k]) => selections::binomial(n, k),
            ("multicomb", &[n, k]) => selections::binomial(n + k.saturating_sub(1), k),
            ("multiperm", counts) => selections::multinomial(counts),
            _ => return None,
        })
    }

    /// `None` is out of range.
    pub fn unrank(&self, rank: &BigUint) -> Option<Value> {
        match self.transformer() {
            Some(transformer) => Some(transformer.unfold(self.atoms, rank)),
            None if self.count().is_some_and(|count| *rank >= count) => None,
            None => Some(Value::list(self.unrank_list(rank))),
        }
    }

    /// `None` is invalid.
    pub fn rank(&self, value: &Value) -> Option<BigUint> {
        match self.transformer() {
            Some(transformer) => transformer.fold(self.atoms, value),
            None => self.rank_list(&value.numbers()?),
        }
    }

    fn unfold(&self, atoms: u64, rank: &BigUint) -> Value {
        if *rank < BigUint::from(atoms) {
            return Value::Number(rank.clone());
        }
        Value::List(
            self.unrank_list(&(rank - atoms))
                .iter()
                .map(|child| self.unfold(atoms, child))
                .collect(),
        )
    }

    fn fold(&self, atoms: u64, tree: &Value) -> Option<BigUint> {
        match tree {
            Value::Number(atom) => (*atom < BigUint::from(atoms)).then(|| atom.clone()),
            Value::List(children) => {
                let ranks: Option<Vec<_>> =
                    children.iter().map(|child| self.fold(atoms, child)).collect();
                Some(self.rank_list(&ranks?)? + atoms)
            }
        }
    }

    fn unrank_list(&self, rank: &BigUint) -> Vec<BigUint> {
        match (self.name.as_str(), &self.sizes[..]) {
            ("set", []) => big(bits::to_set(rank)),
            ("digits", &[base]) => big(selections::to_digits(rank, |_| base)),
            ("cantor" | "pepis" | "szudzik" | "rosenberg-strong", []) => {
                bits::unpair(&self.name, rank).into()
            }
            ("bitmerge", []) => bits::to_tuple(2, rank),
            ("tuple", &[k]) => bits::to_tuple(k, rank),
            ("ftuple" | "ftuple-total", []) if *rank == BigUint::ZERO => Vec::new(),
            ("ftuple", []) => bits::to_nonempty_list(rank),
            ("ftuple-total", []) => bits::to_nonempty_list(&(rank - 1u8)),
            ("fun", []) => big(bits::to_gaps(rank)),
            ("rle", []) => big(bits::to_runs(rank)),
            (name, sizes) => big(selections::unrank(name, sizes, rank)),
        }
    }

    fn rank_list(&self, list: &[BigUint]) -> Option<BigUint> {
        let indexes = || list.iter().map(|n| n.try_into().ok()).collect::<Option<Vec<usize>>>();
        match (self.name.as_str(), &self.sizes[..], list) {
            ("set", [], _) => bits::from_set(&indexes()?),
            ("digits", &[base], _) => selections::from_digits(&indexes()?, |_| base),
            ("cantor" | "pepis" | "szudzik" | "rosenberg-strong", [], [x, y]) => {
                Some(bits::pair(&self.name, x, y))
            }
            ("bitmerge", [], [_, _]) => Some(bits::from_tuple(list)),
            ("tuple", &[k], _) => (list.len() == k).then(|| bits::from_tuple(list)),
            ("ftuple" | "ftuple-total", [], []) => Some(BigUint::ZERO),
            ("ftuple", [], _) => {
                Some(bits::from_nonempty_list(list)).filter(|rank| *rank != BigUint::ZERO)
            }
            ("ftuple-total", [], _) => Some(bits::from_nonempty_list(list) + 1u8),
            ("fun", [], _) => Some(bits::from_gaps(&indexes()?)),
            ("rle", [], _) => Some(bits::from_runs(&indexes()?)),
            (name, sizes, _) => selections::rank(name, sizes, &indexes()?),
        }
    }
}
