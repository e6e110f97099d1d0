#![doc = include_str!("../README.md")]
#![no_std]

mod bitmerge;
mod cantor;
mod concat;
mod pepis;
mod rosenberg_strong;
mod shell;
mod szudzik;
mod zigzag;

pub use bitmerge::BitMerge;
pub use cantor::Cantor;
pub use concat::Concat;
pub use pepis::Pepis;
pub use rosenberg_strong::RosenbergStrong;
pub use szudzik::Szudzik;
pub use zigzag::{unzigzag, zigzag};

pub use hf_bits::*;
