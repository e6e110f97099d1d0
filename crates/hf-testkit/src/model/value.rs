//! Defines [`Value`], the single type in which the naive model represents lists, pairs and trees.

use num_bigint::BigUint;
use std::fmt;

/// A number, or a list of further values.
#[derive(Clone, PartialEq, Eq)]
pub enum Value {
    /// An element of a list, or an atom (a leaf of a tree that holds a number).
    Number(BigUint),
    /// A list, a pair, or the children of a node of a tree.
    List(Vec<Value>),
}

/// Writes compact JSON, such as `[1,[2,3]]`.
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
    /// Creates a flat list of numbers.
    pub fn list(numbers: impl IntoIterator<Item = impl Into<BigUint>>) -> Self {
        Self::List(numbers.into_iter().map(|number| Self::Number(number.into())).collect())
    }

    /// Returns the elements of a flat list of numbers, or `None` for any other value.
    pub fn numbers(&self) -> Option<Vec<BigUint>> {
        let Self::List(items) = self else { return None };
        items
            .iter()
            .map(|item| if let Self::Number(n) = item { Some(n.clone()) } else { None })
            .collect()
    }
}
