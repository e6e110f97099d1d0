//! The methods that every kind of choosing `k` out of `0..n` has.

/// Implements them for a struct with the fields `n` and `k`, with its own docs for two of them.
macro_rules! selection_methods {
    ($kind:ident: $(#[$of:meta])* of, $(#[$example:meta])* prepare) => {
        impl $kind {
            $(#[$of])*
            #[must_use]
            pub const fn of(n: usize, k: usize) -> Self {
                Self { n, k }
            }

            /// How many elements there are to choose from.
            #[must_use]
            pub const fn n(&self) -> usize {
                self.n
            }

            /// How many are chosen.
            #[must_use]
            pub const fn k(&self) -> usize {
                self.k
            }

            /// This kind, made ready for fast ranks in a `u64`: see [`Prepared`](crate::Prepared).
            ///
            $(#[$example])*
            ///
            /// # Errors
            /// [`Overflow`](crate::Error::Overflow) if the last rank does not fit a `u64`. Else as for
            /// [`Prepared::new`](crate::Prepared::new).
            pub fn prepare(&self) -> hf_bits::Result<hf_bits::Prepared<Self>> {
                hf_bits::Prepared::new(*self)
            }
        }
    };
}
pub(crate) use selection_methods;
