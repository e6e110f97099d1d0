//! A type as data: its parts, and what follows from how they hold each other.

mod analysis;
mod builder;
mod collection;
mod cycles;
mod layout;
mod node;
mod parts;
mod round_robin;

pub use builder::Builder;
pub(crate) use collection::{Collection, Maps, Way, power};
pub use node::{Id, Leaf, Lengths, Node, Sizing};
pub use parts::Grammar;
pub(crate) use parts::Part;
