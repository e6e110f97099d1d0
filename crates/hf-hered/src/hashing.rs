//! Defines the hasher for tables whose keys come from untrusted input. Tables that are keyed by
//! memory address use hashbrown's default hasher instead.

/// The hash function that hashbrown uses (foldhash), with secret seeds from the operating system.
///
/// hashbrown's own seeds come only from addresses and the time. Secret seeds stop an attacker from
/// computing collisions in advance. `SipHash` is not used, because it would halve the speed of the
/// tree parser.
#[cfg(feature = "std")]
#[derive(Clone)]
pub(crate) struct InputHasher(foldhash::fast::SeedableRandomState);

#[cfg(feature = "std")]
impl Default for InputHasher {
    fn default() -> Self {
        use foldhash::{SharedSeed, fast::SeedableRandomState};
        use std::hash::{BuildHasher, RandomState};
        use std::sync::LazyLock;

        static SHARED: LazyLock<SharedSeed> = LazyLock::new(|| SharedSeed::from_u64(secret()));
        fn secret() -> u64 {
            RandomState::new().hash_one(())
        }
        Self(SeedableRandomState::with_seed(secret(), &SHARED))
    }
}

#[cfg(feature = "std")]
impl core::hash::BuildHasher for InputHasher {
    type Hasher = foldhash::fast::FoldHasher<'static>;

    #[inline]
    fn build_hasher(&self) -> Self::Hasher {
        self.0.build_hasher()
    }
}

/// hashbrown's default hasher, because there is no source of secret seeds without `std`.
#[cfg(not(feature = "std"))]
pub(crate) type InputHasher = hashbrown::DefaultHashBuilder;
