//! Big-integer arithmetic on limbs (64-bit digits), which every number type shares: bit operations,
//! multiplication, radix conversion and bit interleaving.

pub mod cast;
pub mod interleave;
pub mod limbs;
pub mod multiply;
pub mod radix;
pub(crate) mod slices;
