//! Compiles the description of a space to a decision diagram.
//!
//! | module | job |
//! |---|---|
//! | `explore` | gives the parameters their values in order, and finds the states that remain |
//! | `states` | stores those states, splits them into independent parts, and reduces them to a diagram |
//! | `checks` | runs the compiler, and turns an exception in a condition into an error |
//! | `diagnosis` | says which conditions exclude a configuration, or exclude all of them |

mod checks;
mod diagnosis;
mod explore;
mod states;

pub(crate) use checks::{compile, replay};
pub(crate) use diagnosis::{broken_condition, conflict};
