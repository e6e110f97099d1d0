//! What a kind (an implementation of `Ranking`) needs besides its mathematics: argument checks,
//! errors, fallible allocation, list conversions and the plans of prepared kinds.

mod checks;
mod errors;
pub mod listed;
pub mod memory;
pub mod plan;
mod scaffold;

pub use checks::*;
pub use errors::*;
pub use scaffold::*;
