//! The language of constraints, which is a subset of Python's expressions.
//!
//! `lexer` splits the text into tokens, and `parser` builds an [`Expression`] from them. `value`
//! has the values of the language, and gives each operator the result that it has in Python.

mod lexer;
mod parser;
mod syntax;
mod value;

pub(crate) use parser::parse;
pub(crate) use syntax::{Expression, Link, Logic};
pub(crate) use value::{Binary, Comparison, Exception, MOST_BITS, Value};
