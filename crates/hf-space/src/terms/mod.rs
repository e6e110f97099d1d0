//! Partial evaluation of constraints.
//!
//! A *term* is what is left of an expression after some parameters have been given values. For
//! example, `a + b + c <= 100` with `a = 7` leaves `7 + b + c <= 100`. Terms are simplified as they are
//! made, and equal terms are stored once (hash-consing). Different choices that leave the same
//! condition therefore tend to leave the very same term, which is what lets the compiler merge
//! states. In this folder a parameter is called a *variable*, and is known by its index.
//!
//! | module | job |
//! |---|---|
//! | `store` | holds the terms |
//! | `bounds` | says which results a term can have, by interval arithmetic |
//! | `variable_sets` | holds the set of variables of each term |
//! | `simplify` | applies an operator to terms |
//! | `lower` | turns an expression into a term |
//! | `substitute` | gives the first variable of a term a value |

mod bounds;
mod lower;
mod simplify;
mod store;
mod substitute;
mod variable_sets;

pub(crate) use bounds::May;
pub(crate) use store::{Operator, Term, Terms};
pub(crate) use substitute::{Caller, Choice, Substitution};
pub(crate) use variable_sets::VariableSet;
