//! Long arithmetic on limbs, which is the same for every number type.

pub mod cast;
pub mod interleave;
pub mod limbs;
pub mod multiply;
pub mod radix;
pub(crate) mod slices;
