//! A numbering of a type, as a value.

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
/// It has the methods of a kind, and asks nothing more of `T`. Where `T` is `Clone` and `Default`, it
/// is a [`Ranking`] too. Clones share their tables, also between threads.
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
/// The plain order is linear in the bits of each part of a value, and converts a list of a finite
/// type as digits. Tables up to the size `n` take about `n² / 2` multiplications for each pair of
/// infinite fields, and then a call takes about `n log n`.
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

    /// The values of one size, under the same limits and with the same tables.
    #[must_use]
    pub fn of_size(&self, size: usize) -> Self {
        Self { numbering: self.numbering.sized(Some(size)), ..*self }
    }

    /// The size of `value`, which takes no table.
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) and [`OverLimit`](crate::Error::OverLimit), as for [`rank`](Self::rank).
    pub fn size_of(&self, value: &T) -> Result<usize> {
        let (grammar, limits) = (grammar::<T>(&self.limits)?, &self.limits);
        Writer::record(grammar, limits, |tape| value.take_apart(tape))?.size()
    }

    /// This order, under other limits than the defaults.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The limits that this order works under.
    #[must_use]
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The rank of `value`.
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) for a field outside its attribute, or a skipped variant, which it
    /// [names](crate::Invalid::field), and for a value of another size than the order's.
    /// [`Overflow`](crate::Error::Overflow) exactly when the rank does not fit `N`, and
    /// [`OverLimit`](crate::Error::OverLimit).
    pub fn rank<N: Natural>(&self, value: &T) -> Result<N> {
        self.rank_under(value, &self.limits)
    }

    /// The value that has this rank.
    ///
    /// # Errors
    /// [`OutOfRange`](crate::Error::OutOfRange) if the rank is not below the count, and
    /// [`OverLimit`](crate::Error::OverLimit). [`Invalid`](crate::Error::Invalid) if a field cannot hold the value
    /// of its `with`, or if two keys of a map turn out equal.
    pub fn unrank<N: Natural>(&self, rank: &N) -> Result<T> {
        self.unrank_under(rank, &self.limits)
    }

    /// How many values there are.
    ///
    /// # Errors
    /// [`Infinite`](crate::Error::Infinite) if there is no end to them, [`Overflow`](crate::Error::Overflow) exactly
    /// when the count does not fit `N`, and [`OverLimit`](crate::Error::OverLimit).
    pub fn count<N: Natural>(&self) -> Result<N> {
        self.count_under(&self.limits)
    }

    /// The shortcut for words checks no limit. What it builds is small, so the defaults allow it.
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

    /// Whether the shortcut for words has a value for this rank.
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
    /// Itself, but that the plain order becomes that by size.
    pub(crate) fn with_tables(&self) -> Self {
        Self { numbering: self.numbering.sized(self.numbering.sizes().1), ..*self }
    }

    /// The counts of its sizes, up to one.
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
