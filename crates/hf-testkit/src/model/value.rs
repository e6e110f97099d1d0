//! The one type of value of the model.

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
