//! The syntax tree of an expression.
//!
//! A run of operators of one precedence, such as `a + b - c`, is one node with a list of operands.
//! The depth of a tree therefore follows the nesting of the text, which the parser bounds, so code
//! can safely recurse on a tree.

use super::value::{Binary, Comparison, Value};
use alloc::{boxed::Box, vec::Vec};

#[derive(Debug)]
pub(crate) enum Expression {
    Constant(Value),
    /// The value of the parameter with this index.
    Parameter(usize),
    /// `present(name)`, for the parameter with this index.
    Present(usize),
    Not(Box<Self>),
    Abs(Box<Self>),
    /// Operators that are applied from left to right. `min` and `max` are such chains too.
    Chain(Box<Self>, Vec<(Binary, Self)>),
    /// A chained comparison, such as `1 <= x < 5`.
    Compare(Box<Self>, Vec<Link>),
    Logic(Logic, Vec<Self>),
    /// The condition, the value if it is true, and the value if it is false.
    If(Box<[Self; 3]>),
}

/// One comparison of a chain, without its left operand.
#[derive(Debug)]
pub(crate) enum Link {
    Compare(Comparison, Expression),
    In { is_negated: bool, list: Vec<Expression> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Logic {
    And,
    Or,
}
