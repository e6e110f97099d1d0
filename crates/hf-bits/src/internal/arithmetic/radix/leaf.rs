//! The unit that long conversions work in.

/// Some neighbouring places, seen as one digit whose radix is the product of theirs.
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    /// Not zero.
    pub radix: u64,
    /// Below the radix.
    pub digit: u64,
}
