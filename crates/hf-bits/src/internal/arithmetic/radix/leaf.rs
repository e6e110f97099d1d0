//! The unit in which the radix conversion of big integers works.

/// Several neighbouring digits packed into one `u64` digit, whose radix is the product of their
/// radices. For example, 19 decimal digits make one leaf with the radix 10^19.
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    /// The radix, which is never zero.
    pub radix: u64,
    /// The digit, which is below the radix.
    pub digit: u64,
}
