//! Where a backend's count of bits ends. Past that it panics or aborts.

use crate::internal::memory;
use crate::{Error, Result};

/// The margin is for the limbs that an operation takes ahead.
const fn is_countable(bits: u64, counter_bits: u32) -> bool {
    bits <= (u64::MAX >> (64 - counter_bits)) - 256
}

/// Checks that there can be a number of `bits` bits, where they are counted in `counter_bits`.
#[inline]
pub(super) fn probe(bits: u64, counter_bits: u32) -> Result<()> {
    if is_countable(bits, counter_bits) { memory::probe(bits) } else { Err(Error::OutOfMemory) }
}

#[cfg(test)]
mod tests {
    use super::is_countable;

    /// GMP's `mpz/realloc.c` allows `ULONG_MAX / 64` limbs, and a product asks for one too many.
    #[test]
    fn a_number_ends_before_a_long_does() {
        let most_bits = u64::from(u32::MAX) / 64 * 64;
        assert!(!is_countable(most_bits - 64, 32) && !is_countable(1 << 32, 32));
        assert!(is_countable(most_bits - 1024, 32) && is_countable(1 << 32, 64));
    }
}
