//! A numbering of a type, as a value.

use crate::by_size::Tables;
use crate::grammar::{Builder, Grammar};
use crate::shapes::{read_boxed, unrank_word};
use crate::stack::{apart, is_large, unboxed};
use crate::tape::{Parts, Reader, Writer};
use crate::{Ranked, plain};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::{any, fmt, marker::PhantomData};
use hf_bits::{Error, Limit, Limits, Nat, Natural, Ranking, Result};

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
    /// [`Invalid`](Error::Invalid) and [`OverLimit`](Error::OverLimit), as for [`rank`](Self::rank).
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
    /// [`Invalid`](Error::Invalid) for a field outside its attribute, or a skipped variant, which it
    /// [names](crate::Invalid::field), and for a value of another size than the order's.
    /// [`Overflow`](Error::Overflow) exactly when the rank does not fit `N`, and
    /// [`OverLimit`](Error::OverLimit).
    pub fn rank<N: Natural>(&self, value: &T) -> Result<N> {
        self.rank_under(value, &self.limits)
    }

    /// The value that has this rank.
    ///
    /// # Errors
    /// [`OutOfRange`](Error::OutOfRange) if the rank is not below the count, and
    /// [`OverLimit`](Error::OverLimit). [`Invalid`](Error::Invalid) if a field cannot hold the value
    /// of its `with`, or if two keys of a map turn out equal.
    pub fn unrank<N: Natural>(&self, rank: &N) -> Result<T> {
        self.unrank_under(rank, &self.limits)
    }

    /// How many values there are.
    ///
    /// # Errors
    /// [`Infinite`](Error::Infinite) if there is no end to them, [`Overflow`](Error::Overflow) exactly
    /// when the count does not fit `N`, and [`OverLimit`](Error::OverLimit).
    pub fn count<N: Natural>(&self) -> Result<N> {
        self.count_under(&self.limits)
    }

    /// The shortcut for words checks no limit. What it builds is small, so the defaults allow it.
    fn takes_words(&self, limits: &Limits) -> bool {
        self.numbering.tables.is_none() && *limits == Limits::DEFAULT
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
        Self { numbering: self.numbering.sized(self.numbering.size), ..*self }
    }

    /// For an order that has tables.
    pub(crate) fn table(&self) -> Result<crate::by_size::Table<'_>> {
        let tables = self.numbering.tables.as_ref().ok_or(Error::OutOfRange)?;
        tables.open(grammar::<T>(&self.limits)?, &self.limits)
    }

    /// The counts of its sizes, up to one.
    pub(crate) fn counts_up_to(&self, largest: usize) -> Result<Vec<Nat>> {
        match self.numbering.size {
            Some(size) => (size <= largest).then(|| self.count()).into_iter().collect(),
            None => self.table()?.counts_up_to(largest),
        }
    }
}

fn grammar<T: Ranked>(limits: &Limits) -> Result<&'static Grammar> {
    let build =
        || Builder::build(limits, T::describe).map(|built| T::cache().insert::<T, _>(|| built));
    T::cache().find::<T, _>().map_or_else(build, Ok)
}

/// A rank or a count in the caller's type.
///
/// # Errors
/// It does not fit that, or is over the limit on bits.
pub fn fitted<N: Natural>(answer: &Nat, limits: &Limits) -> Result<N> {
    limits.check_bits::<N>(answer.bit_length())?;
    answer.with_limbs(N::from_limbs)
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
        match self.numbering {
            Numbering { tables: None, .. } => f.write_str("plain()"),
            Numbering { size: None, .. } => f.write_str("by_size()"),
            Numbering { size: Some(size), .. } => write!(f, "of_size({size})"),
        }
    }
}

/// An order with no type. It is always given the same grammar.
#[derive(Clone, Debug)]
pub struct Numbering {
    /// The plain order has none.
    tables: Option<Arc<Tables>>,
    size: Option<usize>,
}

#[expect(clippy::missing_errors_doc, reason = "they are those of `Order`")]
impl Numbering {
    /// The plain order.
    pub const PLAIN: Self = Self { tables: None, size: None };

    /// One size, or all of them.
    #[must_use]
    pub fn sized(&self, size: Option<usize>) -> Self {
        Self { tables: Some(self.tables.clone().unwrap_or_default()), size }
    }

    /// Whether it goes by size, and any one size that it keeps.
    #[must_use]
    pub fn sizes(&self) -> (bool, Option<usize>) {
        (self.tables.is_some(), self.size)
    }

    /// The rank of a value.
    pub fn rank(&self, grammar: &Grammar, parts: &Parts<'_>, limits: &Limits) -> Result<Nat> {
        match &self.tables {
            None => plain::rank(grammar, parts, limits)?.to_nat(),
            Some(tables) => tables.open(grammar, limits)?.rank(parts, self.size),
        }
    }

    /// The tape of the value that has this rank.
    pub fn unrank(&self, grammar: &Grammar, rank: &Nat, limits: &Limits) -> Result<Vec<u64>> {
        if grammar.count(grammar.root).is_some_and(|count| *count <= rank.into()) {
            return Err(Error::OutOfRange);
        }
        match &self.tables {
            None => plain::unrank(grammar, rank.into(), limits),
            Some(tables) => tables.open(grammar, limits)?.unrank(rank, self.size),
        }
    }

    /// How many values there are.
    pub fn count<N: Natural>(&self, grammar: &Grammar, limits: &Limits) -> Result<N> {
        if let (Some(tables), Some(size)) = (&self.tables, self.size) {
            return fitted(&tables.open(grammar, limits)?.count_of_size(size)?, limits);
        }
        // The grammar may have been built under higher limits, so this is checked before it is copied.
        let count = grammar.count(grammar.root).ok_or(Error::Infinite)?;
        limits.check_bits::<N>(count.bit_length())?;
        N::from_limbs(count.limbs())
    }
}
