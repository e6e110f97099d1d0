//! Trees in Python.
//!
//! `hfrank.kind("hfs")` gives nested containers, which `containers` converts. `hfrank.trees` gives
//! objects of the class `Tree` in `object`. Each remembers its `Numbering`, from which `picture`
//! gets the ranks that label its nodes. `custom` lets a user's functions define a numbering.

pub mod containers;
mod custom;
mod hashes;
mod numbering;
mod object;
mod picture;

pub use numbering::{Numbering, giant_index, giant_tree};
pub use object::TreeObject;
