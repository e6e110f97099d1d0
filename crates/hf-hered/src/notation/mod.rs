//! Trees as text. Users store this text, so what is printed today has to parse in every release.

mod parse;
mod print;

/// A way to write a tree. Atoms are decimal numbers in each, and an empty node is its brackets.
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
