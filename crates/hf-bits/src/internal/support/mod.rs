//! What kinds need besides their mathematics: checks, errors, memory and prepared plans.

mod checks;
mod errors;
pub mod listed;
pub mod memory;
pub mod plan;
mod scaffold;

pub use checks::*;
pub use errors::*;
pub use scaffold::*;
