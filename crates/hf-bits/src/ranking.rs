//! The [`Ranking`] trait, which every encoding implements, and its implementations for references,
//! `Arc` and the wrapper [`Limited`].

use crate::element::PreparedElement;
use crate::{Error, Limit, Limits, Natural, Result};
use core::borrow::Borrow;

/// A *kind*: a set of values that are numbered 0, 1, 2, … with no gap.
///
/// The number of a value is its *rank*. Ranking maps a value to its rank, and unranking maps a rank
/// back to its value.
///
/// Call [`rank`](Self::rank), [`unrank`](Self::unrank) and [`count`](Self::count), in any
/// [`Natural`] number type `N`:
///
/// ```
/// use hf_bits::{Nat, Ranking, Sets};
///
/// let rank: u64 = Sets.rank(&[1, 3, 5])?;
/// assert_eq!(rank, 42);
/// assert_eq!(Sets.unrank(&Nat::from(42u64))?, [1, 3, 5]);
/// # Ok::<(), hf_bits::Error>(())
/// ```
///
/// A tuple of kinds, such as `(Combinations::of(69, 5), MixedRadix::of([26]))`, is a kind too.
///
/// To add a kind, implement the methods that end in `_within`, and check the [`Limits`] in them
/// before you allocate. To use a kind under other limits, call [`with_limits`](Self::with_limits)
/// and not the `_within` methods, which may leave some checks to their callers.
pub trait Ranking {
    /// The owned value that unranking returns, such as `Vec<usize>` or `(N, N)`.
    type Value<N: Natural>: Borrow<Self::Input<N>> + Clone + Default;

    /// The borrowed form of a value, which ranking reads, such as `[usize]`.
    type Input<N: Natural>: ?Sized;

    /// The rank of `value`.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if the value is not of this kind,
    /// [`Overflow`](Error::Overflow) exactly when its rank does not fit `N`, and
    /// [`OverLimit`](Error::OverLimit).
    #[inline]
    fn rank<N: Natural>(&self, value: &Self::Input<N>) -> Result<N> {
        let rank: N = self.rank_within(value, self.limits())?;
        self.limits().check(Limit::Bits, rank.bit_length())?;
        Ok(rank)
    }

    /// The value that has this rank.
    ///
    /// # Errors
    /// [`OutOfRange`](Error::OutOfRange) if the rank is not below the count, and
    /// [`OverLimit`](Error::OverLimit).
    #[inline]
    fn unrank<N: Natural>(&self, rank: &N) -> Result<Self::Value<N>> {
        let mut value = Self::Value::<N>::default();
        self.unrank_into(rank, &mut value)?;
        Ok(value)
    }

    /// Unranks into `value`, reusing its memory.
    ///
    /// Nothing is allocated if the rank is a `u64` or `u128` and `value` is a list with enough
    /// capacity. The exceptions are kinds whose documentation says that they count without a table.
    ///
    /// # Errors
    /// As for [`unrank`](Self::unrank). After an error, the content of `value` is unspecified.
    #[inline]
    fn unrank_into<N: Natural>(&self, rank: &N, value: &mut Self::Value<N>) -> Result<()> {
        self.limits().check(Limit::Bits, rank.bit_length())?;
        self.unrank_within(rank, value, self.limits())
    }

    /// The number of values.
    ///
    /// # Errors
    /// [`Infinite`](Error::Infinite) if there are infinitely many values,
    /// [`Overflow`](Error::Overflow) exactly when the count does not fit `N`, and
    /// [`OverLimit`](Error::OverLimit).
    fn count<N: Natural>(&self) -> Result<N> {
        let count: N = self.count_within(self.limits())?;
        self.limits().check(Limit::Bits, count.bit_length())?;
        Ok(count)
    }

    /// The rank of `value` as a `usize`, a `u32` or another machine integer, for use as an index.
    ///
    /// ```
    /// use hf_bits::{Ranking, Subsets};
    ///
    /// let subsets = Subsets::of(3);
    /// let mut seen = vec![false; subsets.count_as()?];
    /// seen[subsets.rank_as::<usize>(&[0, 2])?] = true;
    /// assert_eq!(seen.iter().position(|&it| it), Some(5));
    /// assert_eq!(subsets.unrank_from(5usize)?, [0, 2]);
    /// # Ok::<(), hf_bits::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`rank`](Self::rank), and [`Overflow`](Error::Overflow) exactly when the rank does
    /// not fit `I`.
    #[inline]
    fn rank_as<I: PreparedElement>(&self, value: &Self::Input<u64>) -> Result<I> {
        narrowed(self.rank(value)?)
    }

    /// The value whose rank is this machine integer: the inverse of [`rank_as`](Self::rank_as).
    ///
    /// # Errors
    /// As for [`unrank`](Self::unrank).
    #[inline]
    fn unrank_from<I: PreparedElement>(&self, rank: I) -> Result<Self::Value<u64>> {
        self.unrank(&rank.word())
    }

    /// The number of values as a machine integer, for use as the length of an array that is indexed
    /// by rank.
    ///
    /// # Errors
    /// As for [`count`](Self::count), and [`Overflow`](Error::Overflow) exactly when the count does
    /// not fit `I`.
    fn count_as<I: PreparedElement>(&self) -> Result<I> {
        narrowed(self.count()?)
    }

    /// Returns this kind with `limits` in place of the default limits. [`Limits`] has an example.
    fn with_limits(self, limits: Limits) -> Limited<Self>
    where
        Self: Sized,
    {
        Limited { kind: self, limits }
    }

    /// The limits that this kind works under.
    #[inline]
    fn limits(&self) -> &Limits {
        &Limits::DEFAULT
    }

    /// The implementation of [`rank`](Self::rank), which each kind provides.
    ///
    /// It is enough to check a lower bound on the size of the rank against `limits`, because `rank`
    /// checks the exact size afterwards.
    ///
    /// # Errors
    /// As for [`rank`](Self::rank).
    fn rank_within<N: Natural>(&self, value: &Self::Input<N>, limits: &Limits) -> Result<N>;

    /// The implementation of [`unrank_into`](Self::unrank_into), which each kind provides. `value`
    /// may hold anything on entry.
    ///
    /// # Errors
    /// As for [`unrank`](Self::unrank).
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        value: &mut Self::Value<N>,
        limits: &Limits,
    ) -> Result<()>;

    /// The implementation of [`count`](Self::count). A finite kind must override it, because the
    /// default returns [`Infinite`](Error::Infinite).
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    fn count_within<N: Natural>(&self, _limits: &Limits) -> Result<N> {
        Err(Error::Infinite)
    }

    /// Changes `value` in place to the value of the next rank.
    ///
    /// Iteration calls this method to avoid unranking at each step, and a kind may implement it if
    /// it has such a shortcut. `value` came from unranking, so it need not be validated.
    ///
    /// Returns `false` if there is no shortcut for this value. The caller then unranks the next
    /// rank.
    #[inline]
    fn advance<N: Natural>(&self, _value: &mut Self::Value<N>) -> bool {
        false
    }

    /// Not public API. The number of values after `value` that belong to the same run.
    ///
    /// A *run* is a sequence of consecutive values that can each be written without reading the
    /// previous one, such as combinations that differ only in their last element. That is faster
    /// than `advance`, whose read has to wait for the previous store.
    #[doc(hidden)]
    #[inline]
    fn run_length<N: Natural>(&self, _value: &Self::Value<N>) -> u64 {
        0
    }

    /// Not public API. Changes `value` to the next value of its run. `left` is the number of values
    /// that remain in the run after the new one.
    #[doc(hidden)]
    #[inline]
    fn move_in_run<N: Natural>(&self, _value: &mut Self::Value<N>, _left: u64) {}
}

#[inline]
fn narrowed<I: PreparedElement>(word: u64) -> Result<I> {
    if word <= I::LARGEST { Ok(I::truncated(word)) } else { Err(Error::Overflow) }
}

/// Forwards the items of `Ranking`, except `limits`, from a wrapper to its inner kind `K`.
macro_rules! forward_to {
    (|$this:ident| $kind:expr) => {
        type Value<N: Natural> = K::Value<N>;
        type Input<N: Natural> = K::Input<N>;

        #[inline]
        fn rank_within<N: Natural>(&self, value: &K::Input<N>, limits: &Limits) -> Result<N> {
            let $this = self;
            $kind.rank_within(value, limits)
        }

        #[inline]
        fn unrank_within<N: Natural>(
            &self,
            rank: &N,
            value: &mut K::Value<N>,
            limits: &Limits,
        ) -> Result<()> {
            let $this = self;
            $kind.unrank_within(rank, value, limits)
        }

        fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
            let $this = self;
            $kind.count_within(limits)
        }

        #[inline]
        fn advance<N: Natural>(&self, value: &mut K::Value<N>) -> bool {
            let $this = self;
            $kind.advance::<N>(value)
        }

        #[inline]
        fn run_length<N: Natural>(&self, value: &K::Value<N>) -> u64 {
            let $this = self;
            $kind.run_length::<N>(value)
        }

        #[inline]
        fn move_in_run<N: Natural>(&self, value: &mut K::Value<N>, left: u64) {
            let $this = self;
            $kind.move_in_run::<N>(value, left);
        }
    };
}

impl<K: Ranking + ?Sized> Ranking for &K {
    forward_to!(|this| **this);

    #[inline]
    fn limits(&self) -> &Limits {
        (**self).limits()
    }
}

#[cfg(target_has_atomic = "ptr")]
impl<K: Ranking + ?Sized> Ranking for alloc::sync::Arc<K> {
    forward_to!(|this| **this);

    #[inline]
    fn limits(&self) -> &Limits {
        (**self).limits()
    }
}

/// A kind with its own limits, returned by [`Ranking::with_limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limited<K> {
    pub(crate) kind: K,
    pub(crate) limits: Limits,
}

impl<K> Limited<K> {
    /// The wrapped kind.
    pub fn kind(&self) -> &K {
        &self.kind
    }
}

impl<K: Ranking> Ranking for Limited<K> {
    forward_to!(|this| this.kind);

    #[inline]
    fn limits(&self) -> &Limits {
        &self.limits
    }
}
