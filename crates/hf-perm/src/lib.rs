#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod all_permutations;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod arch;
mod blocks;
mod colex;
mod combinations;
mod counting;
mod derangements;
mod factoradics;
mod items;
mod k_permutations;
mod labelled_trees;
mod lehmer;
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
mod message;
mod multi_combinations;
mod multi_permutations;
mod parity;
mod permutations;
mod plain_changes;
mod plans;
mod selection;
mod sorting;
mod word;

pub use all_permutations::{AllPermutations, factorial_sum};
pub use colex::Colex;
pub use combinations::Combinations;
pub use derangements::Derangements;
pub use factoradics::{Factoradics, ReversedFactoradics};
pub use items::{rank_items, unrank_items};
pub use k_permutations::KPermutations;
pub use labelled_trees::LabelledTrees;
pub use lehmer::{lehmer_to_permutation, permutation_to_lehmer};
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
pub use message::{hide, message_capacity, reveal};
pub use multi_combinations::MultiCombinations;
pub use multi_permutations::MultiPermutations;
pub use parity::ParityPermutations;
pub use permutations::Permutations;
pub use plain_changes::PlainChanges;

pub use hf_bits::*;
pub use hf_tuple::MixedRadix;
