//! `Order`, which ranks and unranks the values of a Rust type.
//!
//! The general path describes the type once as a grammar, and leaves the numbering to `hf-grammar`.
//! Values are passed in flattened form. Unranking, for example, returns a tape, the flat list of
//! tokens that encodes a value.
//!
//! The plain order also has a *shortcut*: straight-line `u64` arithmetic with no grammar, for
//! finite types whose ranks fit 64 bits.

use crate::Ranked;
use crate::shapes::{read_boxed, unrank_word};
use crate::stack::{apart, is_large, unboxed};
use alloc::{boxed::Box, vec::Vec};
use core::{any, fmt, marker::PhantomData};
use hf_bits::{Limit, Limits, Nat, Natural, Ranking, Result};
use hf_grammar::{Builder, Grammar, Numbering, Reader, Writer, fitted};

/// One numbering of the type `T`: [`plain`](Ranked::plain), [`by_size`](Ranked::by_size) or
/// [`of_size`](Ranked::of_size).
///
/// It has the same methods as a [`Ranking`], and needs only `T: Ranked` for them. If `T` is also
/// `Clone` and `Default`, it implements `Ranking` itself. Clones share their tables of counts, even
/// between threads.
///
/// ```
/// use hf_types::*;
///
/// #[derive(Debug, PartialEq, Ranked)]
/// enum Tree { Leaf, Node(Box<Tree>, Box<Tree>) }
///
/// let trees = Tree::by_size();
/// assert_eq!(trees.unrank(&0u64)?, Tree::Leaf);
/// assert_eq!(trees.of_size(21).count::<u64>()?, 16_796);
/// # Ok::<(), Error>(())
/// ```
///
/// # Cost
/// In the plain order, each subvalue takes time linear in the bits of its rank, and a list of a
/// finite type takes a radix conversion. In the order by size, the tables up to size `n` take about
/// `n² / 2` multiplications for each pair of infinite fields. After that, a call for a value of
/// size `n` takes about `n log n` multiplications.
pub struct Order<T> {
    numbering: Numbering,
    limits: Limits,
    of: PhantomData<fn() -> T>,
}

impl<T: Ranked> Order<T> {
    pub(crate) fn plain() -> Self {
        Self { numbering: Numbering::PLAIN, limits: Limits::DEFAULT, of: PhantomData }
    }

    pub(crate) fn sized(size: Option<usize>) -> Self {
        Self { numbering: Numbering::PLAIN.sized(size), ..Self::plain() }
    }

    /// Returns the order of the values of one size. It has the same limits as `self`, and shares
    /// its tables.
    #[must_use]
    pub fn of_size(&self, size: usize) -> Self {
        Self { numbering: self.numbering.sized(Some(size)), ..*self }
    }

    /// Returns the size of `value`, as the order by size measures it. This builds no table.
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) and [`OverLimit`](crate::Error::OverLimit), as for
    /// [`rank`](Self::rank).
    pub fn size_of(&self, value: &T) -> Result<usize> {
        let (grammar, limits) = (grammar::<T>(&self.limits)?, &self.limits);
        Writer::record(grammar, limits, |tape| value.take_apart(tape))?.size()
    }

    /// Returns this order with its limits replaced by `limits`.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The limits that this order works under.
    #[must_use]
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Returns the rank of `value`.
    ///
    /// # Errors
    /// - [`Invalid`](crate::Error::Invalid) if a field has a value that its attribute does not
    ///   allow, or if a variant is skipped. The error [names](crate::Invalid::field) the field or
    ///   variant.
    /// - `Invalid` if the order is restricted to one size, and `value` has a different size.
    /// - [`Overflow`](crate::Error::Overflow) exactly when the rank does not fit `N`.
    /// - [`OverLimit`](crate::Error::OverLimit) if the work would exceed a limit.
    pub fn rank<N: Natural>(&self, value: &T) -> Result<N> {
        self.rank_under(value, &self.limits)
    }

    /// Returns the value that has this rank.
    ///
    /// # Errors
    /// - [`OutOfRange`](crate::Error::OutOfRange) if the rank is not below the count.
    /// - [`OverLimit`](crate::Error::OverLimit) if the work would exceed a limit.
    /// - [`Invalid`](crate::Error::Invalid) if a field cannot hold the value that its `with` kind
    ///   gives, or if two keys of a map have different ranks but compare equal.
    pub fn unrank<N: Natural>(&self, rank: &N) -> Result<T> {
        self.unrank_under(rank, &self.limits)
    }

    /// Returns the number of values in this order.
    ///
    /// # Errors
    /// - [`Infinite`](crate::Error::Infinite) if there are infinitely many.
    /// - [`Overflow`](crate::Error::Overflow) exactly when the count does not fit `N`.
    /// - [`OverLimit`](crate::Error::OverLimit) if the work would exceed a limit.
    pub fn count<N: Natural>(&self) -> Result<N> {
        self.count_under(&self.limits)
    }

    /// Returns whether the shortcut may be tried. It checks no limits, so it is used only under the
    /// default limits, which always allow the small values that it builds.
    fn takes_words(&self, limits: &Limits) -> bool {
        !self.numbering.sizes().0 && *limits == Limits::DEFAULT
    }

    pub(crate) fn rank_under<N: Natural>(&self, value: &T, limits: &Limits) -> Result<N> {
        if let Some(rank) = self.takes_words(limits).then(|| value.push_digit(0)).flatten() {
            return Ok(rank.into());
        }
        let grammar = grammar::<T>(limits)?;
        let parts = Writer::record(grammar, limits, |tape| value.take_apart(tape))?;
        fitted(&self.numbering.rank(grammar, &parts, limits)?, limits)
    }

    /// Returns whether the shortcut can unrank `rank`.
    pub(crate) fn unranks_in_word(&self, rank: u64, limits: &Limits) -> bool {
        if const { is_large::<T>() } {
            return false;
        }
        self.takes_words(limits)
            && T::count_in_word()
                .map_or_else(|| unrank_word::<T>(&rank).is_some(), |count| rank < count)
    }

    fn unrank_under<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<T> {
        if const { is_large::<T>() } {
            return unboxed(self.unrank_boxed(rank, limits));
        }
        if let Some(value) = self.takes_words(limits).then(|| unrank_word(rank)).flatten() {
            return Ok(value);
        }
        Reader::replay(&self.tape(rank, limits)?, limits, T::put_together)
    }

    pub(crate) fn unrank_boxed<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Box<T>> {
        Reader::replay(&self.tape(rank, limits)?, limits, read_boxed)
    }

    /// Returns the tape of the value that has this rank.
    pub(crate) fn tape<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Vec<u64>> {
        limits.check(Limit::Bits, rank.bit_length())?;
        let rank = rank.with_limbs(Nat::from_limbs)?;
        self.numbering.unrank(grammar::<T>(limits)?, &rank, limits)
    }

    pub(crate) fn count_under<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.numbering.count(grammar::<T>(limits)?, limits)
    }
}

#[cfg(any(feature = "arbitrary", feature = "proptest"))]
impl<T: Ranked> Order<T> {
    /// Returns the order by size if this is the plain order, and otherwise a clone of this order.
    pub(crate) fn with_tables(&self) -> Self {
        Self { numbering: self.numbering.sized(self.numbering.sizes().1), ..*self }
    }

    /// Returns the number of values of each size up to `largest`. See [`Numbering::counts`].
    pub(crate) fn counts_up_to(&self, largest: usize) -> Result<Vec<Nat>> {
        self.numbering.counts(grammar::<T>(&self.limits)?, largest, &self.limits)
    }

    /// See [`Numbering::edits`].
    #[cfg(feature = "proptest")]
    pub(crate) fn edits(&self, rank: &Nat, value: usize) -> Result<Option<Vec<Vec<u64>>>> {
        let limits = &self.limits;
        self.numbering.edits(grammar::<T>(limits)?, self.tape(rank, limits)?, value, limits)
    }
}

/// Returns the grammar of `T`, which is built on first use and then cached.
fn grammar<T: Ranked>(limits: &Limits) -> Result<&'static Grammar> {
    let build =
        || Builder::build(limits, T::describe).map(|built| T::cache().insert::<T, _>(|| built));
    T::cache().find::<T, _>().map_or_else(build, Ok)
}

impl<T: Ranked + Clone + Default> Ranking for Order<T> {
    type Value<N: Natural> = T;
    type Input<N: Natural> = T;

    fn rank_within<N: Natural>(&self, value: &T, limits: &Limits) -> Result<N> {
        self.rank_under(value, limits)
    }

    fn unrank_within<N: Natural>(&self, rank: &N, value: &mut T, limits: &Limits) -> Result<()> {
        if const { is_large::<T>() } {
            let unranked = self.unrank_boxed(rank, limits)?;
            apart(move || *value = *unranked);
            return Ok(());
        }
        self.unrank_under(rank, limits).map(|unranked| *value = unranked)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.count_under(limits)
    }

    fn limits(&self) -> &Limits {
        &self.limits
    }
}

impl<T> Clone for Order<T> {
    fn clone(&self) -> Self {
        Self { numbering: self.numbering.clone(), ..*self }
    }
}

impl<T> fmt::Debug for Order<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}::", any::type_name::<T>())?;
        match self.numbering.sizes() {
            (false, _) => f.write_str("plain()"),
            (true, None) => f.write_str("by_size()"),
            (true, Some(size)) => write!(f, "of_size({size})"),
        }
    }
}
