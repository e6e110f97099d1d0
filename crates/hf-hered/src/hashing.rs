//! The hasher for keys that input chooses. Tables that go by address keep hashbrown's faster one.

/// A keyed hash, seeded by the system, so that nobody can work out collisions ahead.
#[cfg(feature = "std")]
pub(crate) type InputHasher = std::hash::RandomState;

/// Without `std` there is no source of a seed but addresses.
#[cfg(not(feature = "std"))]
pub(crate) type InputHasher = hashbrown::DefaultHashBuilder;
