//! The one trait that every encoding implements.

use crate::element::PreparedElement;
use crate::{Error, Limit, Limits, Natural, Result};
use core::borrow::Borrow;

/// A kind of value whose members are numbered 0, 1, 2, … with no gap.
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
/// To add a kind, implement the methods that end in `_within`, and check the limits in them
/// before you allocate. Do not call them to pass limits: that is [`with_limits`](Self::with_limits).
pub trait Ranking {
    /// What unranking gives, such as `Vec<usize>` or `(N, N)`.
    type Value<N: Natural>: Borrow<Self::Input<N>> + Clone + Default;

    /// What ranking reads: the borrowed form of a value, such as `[usize]`.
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

    /// Unranks into `value` and reuses its memory. With a `u64` or `u128` rank and a list that
    /// has the capacity, nothing is allocated, except by a kind that says that it counts with no table.
    ///
    /// # Errors
    /// As for [`unrank`](Self::unrank). After an error, `value` holds nothing of use.
    #[inline]
    fn unrank_into<N: Natural>(&self, rank: &N, value: &mut Self::Value<N>) -> Result<()> {
        self.limits().check(Limit::Bits, rank.bit_length())?;
        self.unrank_within(rank, value, self.limits())
    }

    /// How many values there are.
    ///
    /// # Errors
    /// [`Infinite`](Error::Infinite) if there is no end to them,
    /// [`Overflow`](Error::Overflow) exactly when the count does not fit `N`, and
    /// [`OverLimit`](Error::OverLimit).
    fn count<N: Natural>(&self) -> Result<N> {
        let count: N = self.count_within(self.limits())?;
        self.limits().check(Limit::Bits, count.bit_length())?;
        Ok(count)
    }

    /// The rank of `value` as a `usize`, a `u32` or another machine integer, to index a table with.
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
    /// As for [`rank`](Self::rank), and [`Overflow`](Error::Overflow) exactly when it does not fit `I`.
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

    /// How many values there are, as a machine integer: the length of a table with an entry for each.
    ///
    /// # Errors
    /// As for [`count`](Self::count), and [`Overflow`](Error::Overflow) exactly when it does not fit `I`.
    fn count_as<I: PreparedElement>(&self) -> Result<I> {
        narrowed(self.count()?)
    }

    /// This kind, under other limits than the defaults. [`Limits`] has an example.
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

    /// The work of [`rank`](Self::rank), for a kind to implement. A lower bound on the size is
    /// enough to check here, since `rank` checks the exact size afterwards.
    ///
    /// # Errors
    /// As for [`rank`](Self::rank).
    fn rank_within<N: Natural>(&self, value: &Self::Input<N>, limits: &Limits) -> Result<N>;

    /// The work of [`unrank_into`](Self::unrank_into), for a kind to implement. `value` arrives
    /// with any content.
    ///
    /// # Errors
    /// As for [`unrank`](Self::unrank).
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        value: &mut Self::Value<N>,
        limits: &Limits,
    ) -> Result<()>;

    /// The work of [`count`](Self::count), for a kind to implement. Without it, a kind is infinite.
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    fn count_within<N: Natural>(&self, _limits: &Limits) -> Result<N> {
        Err(Error::Infinite)
    }

    /// The shortcut that iteration takes, for a kind to implement if it has one: turns `value`,
    /// which came from unranking and is not checked, into the value of the next rank.
    ///
    /// `false` means that there is no shortcut here, and that the next rank has to be unranked.
    #[inline]
    fn advance<N: Natural>(&self, _value: &mut Self::Value<N>) -> bool {
        false
    }

    /// Not public API. How many of the values after `value` are in its run: they can each be made
    /// with no look at the one before, which would wait for its store.
    #[doc(hidden)]
    #[inline]
    fn run_length<N: Natural>(&self, _value: &Self::Value<N>) -> u64 {
        0
    }

    /// Not public API. Turns `value` into the next one of its run, which has `left` more after it.
    #[doc(hidden)]
    #[inline]
    fn move_in_run<N: Natural>(&self, _value: &mut Self::Value<N>, _left: u64) {}
}

#[inline]
fn narrowed<I: PreparedElement>(word: u64) -> Result<I> {
    if word <= I::LARGEST { Ok(I::truncated(word)) } else { Err(Error::Overflow) }
}

/// All of a `Ranking` but its limits, for a wrapper around a kind `K`.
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

/// A kind with limits of its own, from [`Ranking::with_limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limited<K> {
    pub(crate) kind: K,
    pub(crate) limits: Limits,
}

impl<K> Limited<K> {
    /// The kind inside.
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
