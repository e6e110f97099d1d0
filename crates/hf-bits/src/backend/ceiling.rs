//! Guards against numbers that are too large for a backend (big-integer library) to represent.
//!
//! dashu and GMP keep the bit length of a number in a fixed-width counter, and they panic or abort
//! if it overflows. Their wrappers call `probe` first, to return `Error::OutOfMemory` instead.

use crate::internal::memory;
use crate::{Error, Result};

/// Whether a length of `bits` fits a counter that is `counter_bits` wide. The margin of 256 bits
/// covers the extra limbs (64-bit digits) that an operation allocates in advance.
const fn is_countable(bits: u64, counter_bits: u32) -> bool {
    bits <= (u64::MAX >> (64 - counter_bits)) - 256
}

/// Checks that a number of `bits` bits fits both the backend's counter and the available memory.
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
