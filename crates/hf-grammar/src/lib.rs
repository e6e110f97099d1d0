#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod budget;
mod by_size;
mod characters;
mod edits;
mod grammar;
mod number;
mod numbering;
mod plain;
mod subsets;
mod tape;

pub use budget::{BYTES_PER_LEVEL, SMALL_BYTES};
pub use characters::{CHARACTERS, character_at, character_place};
pub use grammar::{Builder, Grading, Grammar, Id, Leaf, Lengths, Measure, Node, Sizing};
pub use numbering::{Numbering, fitted};
pub use tape::{Parts, Reader, Writer};
