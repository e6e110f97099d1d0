//! Exactly uniform sampling of values, by rejection sampling of their ranks.
//!
//! The way that random bits are used must never change, because a seed has to give the same values
//! in every release.

use hf_bits::internal::limbs;
use hf_bits::{Fault, Natural, Ranking, Result};
use rand_core::Rng;

/// Draws values independently, each with exactly the same probability.
///
/// Create a sampler with [`Enumerate::sampler`](crate::Enumerate::sampler). For draws that never
/// repeat, use [`Values::shuffled`](crate::Values::shuffled).
///
/// A draw takes one `u64` from the generator for each limb (64-bit digit) of the largest rank,
/// least significant first. It drops the bits above those of the largest rank, and starts over if
/// the result is still too large. So the same stream of random numbers gives the same values for
/// every number type and platform.
///
/// ```
/// use hf_enum::rand_core::SeedableRng;
/// use hf_enum::{Enumerate, Sets};
///
/// let mut generator = rand_chacha::ChaCha8Rng::seed_from_u64(1);
/// let subset = Sets.sampler_below(&1024u64)?.sample(&mut generator)?;
/// assert!(subset.iter().all(|&element| element < 10));
/// # Ok::<(), hf_enum::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler<K, N> {
    kind: K,
    /// The largest rank that can be drawn.
    last: N,
}

impl<K: Ranking, N: Natural> Sampler<K, N> {
    /// Returns a sampler of the ranks `0..=last`. `None` means that there are no ranks, which is an
    /// error.
    pub(crate) fn new(kind: K, last: Option<N>) -> Result<Self> {
        Ok(Self { kind, last: last.ok_or(Fault::Other("there is no value to sample"))? })
    }

    /// Draws one value.
    ///
    /// # Errors
    /// [`OverLimit`](crate::Error::OverLimit), as for unranking.
    pub fn sample(&self, generator: &mut (impl Rng + ?Sized)) -> Result<K::Value<N>> {
        let bits = self.last.bit_length();
        loop {
            let rank: N = limbs::build(bits, self.kind.limits(), |limbs| {
                limbs.fill_with(|| generator.next_u64());
                limbs::clear_above(limbs, bits);
                Ok(())
            })?;
            if rank <= self.last {
                return self.kind.unrank(&rank);
            }
        }
    }
}
