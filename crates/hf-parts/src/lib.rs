#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod bins;
mod blocks;
mod bounded_blocks;
mod bounded_compositions;
mod bounded_sums;
mod bounds;
mod boxes;
mod compositions;
mod dyck_words;
mod few_parts;
mod given_parts;
mod grid;
mod groups;
mod k_multi_permutations;
mod layers;
mod outline;
mod partitions;
mod parts;
mod paths;
mod set_partitions;
mod sub_multisets;
mod sums;

pub use blocks::{blocks_to_set_partition, set_partition_to_blocks};
pub use bounded_compositions::BoundedCompositions;
pub use compositions::Compositions;
pub use dyck_words::DyckWords;
pub use groups::Groups;
pub use k_multi_permutations::KMultiPermutations;
pub use partitions::Partitions;
pub use paths::Paths;
pub use set_partitions::SetPartitions;
pub use sub_multisets::SubMultisets;
pub use sums::Sums;

pub use hf_bits::*;
