//! Exactly uniform sampling. One seed has to give the same values in every release.

use hf_bits::internal::limbs;
use hf_bits::{Fault, Natural, Ranking, Result};
use rand_core::Rng;

/// Draws values independently, each with exactly the same chance. It comes from
/// [`Enumerate::sampler`](crate::Enumerate::sampler). For draws that never repeat, use
/// [`Values::shuffled`](crate::Values::shuffled).
///
/// A draw takes one `u64` from the generator for each limb of the largest rank, least significant
/// first, drops the excess bits, and starts over if the result is too large. So a generator with a
/// fixed stream gives the same values for every number type and platform.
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
    last: N,
}

impl<K: Ranking, N: Natural> Sampler<K, N> {
    /// `None` for `last` is no rank at all.
    pub(crate) fn new(kind: K, last: Option<N>) -> Result<Self> {
        Ok(Self { kind, last: last.ok_or(Fault::Other("there is no value to sample"))? })
    }

    /// One value.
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
