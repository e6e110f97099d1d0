//! The hasher for keys that input chooses. Tables that go by address keep hashbrown's default.

/// The hash of hashbrown, whose own seeds are only addresses and the time. These are secrets from
/// the system, so that collisions cannot be worked out ahead. `SipHash` would halve the parser's speed.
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

/// Without `std` there is no source of secrets.
#[cfg(not(feature = "std"))]
pub(crate) type InputHasher = hashbrown::DefaultHashBuilder;
