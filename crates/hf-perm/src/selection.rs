//! A macro for the methods that `Combinations`, `Colex`, `MultiCombinations` and `KPermutations`
//! share. Each of those types chooses `k` elements out of `0..n`.

/// Implements `of`, `n`, `k` and `prepare` for a struct that has the fields `n` and `k`. The caller
/// supplies the doc comment of `of`, and the example for `prepare`.
macro_rules! selection_methods {
    ($kind:ident: $(#[$of:meta])* of, $(#[$example:meta])* prepare) => {
        impl $kind {
            $(#[$of])*
            #[must_use]
            pub const fn of(n: usize, k: usize) -> Self {
                Self { n, k }
            }

            /// The number of elements to choose from.
            #[must_use]
            pub const fn n(&self) -> usize {
                self.n
            }

            /// The number of elements that are chosen.
            #[must_use]
            pub const fn k(&self) -> usize {
                self.k
            }

            /// Prepares this kind for fast ranking and unranking with `u64` ranks. See
            /// [`Prepared`](crate::Prepared).
            ///
            $(#[$example])*
            ///
            /// # Errors
            /// [`Overflow`](crate::Error::Overflow) if the last rank does not fit a `u64`. The
            /// other errors are those of [`Prepared::new`](crate::Prepared::new).
            pub fn prepare(&self) -> hf_bits::Result<hf_bits::Prepared<Self>> {
                hf_bits::Prepared::new(*self)
            }
        }
    };
}
pub(crate) use selection_methods;
