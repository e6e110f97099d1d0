//! Numbers the tuples of a fixed length by interleaving the bits of their elements (Morton order).

use alloc::vec::Vec;
use hf_bits::internal::arch::Bmi2;
use hf_bits::internal::interleave::word::Lanes;
use hf_bits::internal::{check_length, interleave, memory};
use hf_bits::{Error, Fault, Limits, Natural, Prepared, Ranking, Result};

/// Tuples of `k` natural numbers (`tuple:K`), ranked by interleaving their bits.
///
/// Bit `i` of element `j` is bit `i · k + j` of the rank. For `k` = 2, this is the pairing
/// `BitMerge` of `hf-pairing`.
///
/// ```
/// use hf_tuple::{Ranking, Tuples};
///
/// assert_eq!(Tuples::of(3).unrank(&42u64)?, [2, 1, 2]);
/// assert_eq!(Tuples::of(3).rank(&[2u64, 1, 2])?, 42);
/// # Ok::<(), hf_tuple::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if its length is not `k`. A `k` of 0 is invalid too.
///
/// # Cost
/// `O(k + b)` for a rank of `b` bits.
#[doc(alias = "to_tuple", alias = "from_tuple")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tuples {
    k: usize,
}

impl Tuples {
    /// Tuples of `k` naturals.
    #[must_use]
    pub const fn of(k: usize) -> Self {
        Self { k }
    }

    /// The number of elements in each tuple.
    #[must_use]
    pub const fn k(&self) -> usize {
        self.k
    }

    /// Prepares this kind for fast ranking and unranking with `u64` ranks. See [`Prepared`].
    ///
    /// ```
    /// let voxels = hf_tuple::Tuples::of(3).prepare()?;
    /// assert_eq!(voxels.rank(&[2u32, 1, 2])?, 42);
    /// assert!(voxels.rank(&[0u32, 0, 1 << 21]).is_err());
    /// # Ok::<(), hf_tuple::Error>(())
    /// ```
    ///
    /// # Errors
    /// The errors are those of [`Prepared::new`]. Preparing succeeds although there are infinitely
    /// many tuples. A tuple whose rank does not fit a `u64` gives an error when it is ranked.
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(*self)
    }

    /// Returns `k`, or an error if `k` is 0.
    fn length(self) -> Result<usize> {
        match self.k {
            0 => Err(Fault::Other("a tuple has at least one element").into()),
            k => Ok(k),
        }
    }
}

impl Ranking for Tuples {
    type Value<N: Natural> = Vec<N>;
    type Input<N: Natural> = [N];

    #[inline]
    fn rank_within<N: Natural>(&self, tuple: &[N], limits: &Limits) -> Result<N> {
        check_length(tuple.len(), self.length()?, limits)?;
        // The fast path, for a rank that fits a `u64`.
        if tuple.iter().all(|element| element.bit_length() <= 64)
            && let Some(lanes) = Lanes::new(self.k, Bmi2::get())
            && let Some(rank) = lanes.merge(tuple.iter().map(N::low_word))
        {
            return Ok(rank.into());
        }
        interleave::merge_naturals(tuple.iter(), limits)
    }

    #[inline]
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        tuple: &mut Vec<N>,
        limits: &Limits,
    ) -> Result<()> {
        if let Some((rank, lanes)) = rank.to_word().zip(Lanes::new(self.k, Bmi2::get())) {
            memory::fit(tuple, self.k, limits)?;
            tuple
                .iter_mut()
                .enumerate()
                .for_each(|(j, element)| *element = lanes.part(rank, j).into());
            return Ok(());
        }
        memory::reset(tuple, self.length()?, limits)?;
        interleave::split_natural(rank, tuple)
    }

    fn count_within<N: Natural>(&self, _: &Limits) -> Result<N> {
        self.length().and(Err(Error::Infinite))
    }
}
