//! Grammars, which describe a type as data.
//!
//! A grammar is a graph of *parts*. Each part is a leaf, a product, an enum, a list or a map, and
//! names the parts that it contains. A `Builder` collects the parts. The module `analysis` then
//! counts the values of each, and precomputes what the plain order needs to rank them.

mod analysis;
mod builder;
mod collection;
mod cycles;
mod forecast;
mod layout;
mod measure;
mod node;
mod parts;
mod round_robin;

pub use builder::Builder;
pub(crate) use collection::{Collection, Maps, Way, power};
pub use measure::{Grading, Measure};
pub use node::{Id, Leaf, Lengths, Node, Sizing};
pub use parts::Grammar;
pub(crate) use parts::Part;
