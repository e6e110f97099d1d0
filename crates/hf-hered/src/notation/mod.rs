//! Prints trees as text and parses them back.
//!
//! Users store this text, so whatever one release prints must parse in every later release.

mod parse;
mod print;

/// A way to write a tree as text.
///
/// In every notation, an atom (a numbered leaf) is a decimal number, and a node with no children is
/// an empty pair of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `{3,{},{0,1}}`, for sets.
    #[doc(alias = "setShow")]
    Braces,
    /// `(3 () (0 1))`, for trees whose children have an order.
    #[doc(alias = "funShow", alias = "permShow")]
    Parentheses,
    /// `[3,[],[0,1]]`.
    Json,
}
