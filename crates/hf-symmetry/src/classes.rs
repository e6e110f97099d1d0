//! [`Classes`], the kind whose values are the classes of a base kind under a group.

use crate::base::Base;
use crate::method::{Chosen, Listing, Method, UNASKED_STEPS};
use crate::{ClassMasks, ClassPoints, SymmetryGroup};
use alloc::vec::Vec;
use core::fmt;
use hf_bits::internal::lazy_table::LazyTable;
use hf_bits::internal::{limbs, memory};
use hf_bits::{Error, Limit, Limits, Nat, Natural, Prepared, Ranking, Result};
use hf_perm::{MixedRadix, MultiPermutations, Permutations};

/// A kind whose values a group can sort into [`Classes`]. Each element of a value is the colour of
/// one point.
pub trait UpTo {
    /// Returns the classes of this kind's values under `group`.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if the group does not have this kind's points, or if it sends a
    /// point of a [`MixedRadix`] to a point with another bound.
    fn up_to(&self, group: SymmetryGroup) -> Result<Classes>;
}

impl UpTo for MultiPermutations {
    fn up_to(&self, group: SymmetryGroup) -> Result<Classes> {
        if self.counts().iter().all(|&count| count == 1) {
            return Permutations::of(self.counts().len()).up_to(group);
        }
        Classes::new(Base::Counts(self.clone()), group)
    }
}

impl UpTo for Permutations {
    fn up_to(&self, group: SymmetryGroup) -> Result<Classes> {
        Classes::new(Base::Distinct(*self), group)
    }
}

impl UpTo for MixedRadix {
    fn up_to(&self, group: SymmetryGroup) -> Result<Classes> {
        Classes::new(Base::Bounds(self.clone()), group)
    }
}

/// The colourings of a base kind, up to the symmetries of a group. [`UpTo::up_to`] creates it.
///
/// A *colouring* is a list with the colour of each point. Two colourings are in the same *class* if
/// a permutation of the group turns one into the other. `rank` takes any member of a class, and
/// `unrank` gives its least member.
///
/// # The order
///
/// An *orbit* is a set of points that the group moves among each other, such as the four corners of
/// a board. Colourings are compared lexicographically, orbit by orbit. The orbits come in the order
/// of their least points, and the points of one orbit ascend. Classes are in the order of their
/// least members.
///
/// ```
/// use hf_symmetry::{MultiPermutations, Ranking, SymmetryGroup, UpTo};
///
/// // Two stones on a board of two rows and two columns are side by side, or on a diagonal.
/// let boards = MultiPermutations::of([2, 2]).up_to(SymmetryGroup::square(2))?;
/// assert_eq!(boards.count(), Ok(2u64));
/// assert_eq!(boards.rank(&[1, 0, 0, 1]), Ok(1u64));
/// assert_eq!(boards.unrank(&1u64)?, [0, 1, 1, 0]);
/// assert_eq!(boards.class_size(&[1, 1, 0, 0]), Ok(4));
/// # Ok::<(), hf_symmetry::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if the base kind refuses it. [`Limit::Table`] bounds the number of elements of
/// the group times the number of points, and it bounds the tables that ranking needs.
///
/// # Cost
/// Counting lists the elements of the group. The first call that ranks or unranks also builds
/// tables, whose size is exponential in the size of the largest orbit. Clones share them. The
/// classes of `Permutations`, and those of a `MixedRadix` under `cycle`, need no such table.
///
/// If the ranks fit a `u64` and the tables are small, a call takes a few table lookups for each
/// orbit. Otherwise it counts as it goes, and allocates.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Classes {
    pub(crate) base: Base,
    group: SymmetryGroup,
    listing: LazyTable<Listing>,
    chosen: LazyTable<Chosen>,
}

impl Classes {
    fn new(base: Base, group: SymmetryGroup) -> Result<Self> {
        base.check_group(&group)?;
        Ok(Self { base, group, listing: LazyTable::default(), chosen: LazyTable::default() })
    }

    /// The group.
    #[must_use]
    pub fn group(&self) -> &SymmetryGroup {
        &self.group
    }

    /// Returns the least member of the class of `colouring`, and the symmetry that leads to it:
    /// `least[i] == colouring[symmetry[i]]`. If several symmetries do so, it returns the one whose
    /// list is lexicographically least.
    ///
    /// ```
    /// use hf_symmetry::{MixedRadix, SymmetryGroup, UpTo};
    ///
    /// let rows = MixedRadix::of([3; 3]).up_to(SymmetryGroup::mirror(1, 3))?;
    /// assert_eq!(rows.canonical(&[2, 0, 1])?, (vec![1, 0, 2], vec![2, 1, 0]));
    /// # Ok::<(), hf_symmetry::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if the base kind refuses `colouring`, and
    /// [`OverLimit`](Error::OverLimit) if the group is too large to list.
    pub fn canonical(&self, colouring: &[usize]) -> Result<(Vec<usize>, Vec<usize>)> {
        self.canonical_within(colouring, &Limits::DEFAULT)
    }

    /// Like [`canonical`](Self::canonical), with the given limits.
    ///
    /// # Errors
    /// As for [`canonical`](Self::canonical).
    pub fn canonical_within(
        &self,
        colouring: &[usize],
        limits: &Limits,
    ) -> Result<(Vec<usize>, Vec<usize>)> {
        self.base.check(colouring, limits)?;
        let action = &self.listing(limits)?.action;
        let symmetries = action.leading_to_least(colouring).into_iter();
        let symmetry = symmetries.map(|it| action.on_points(it)).min().unwrap_or_default();
        Ok((symmetry.iter().map(|&point| colouring[point]).collect(), symmetry))
    }

    /// The number of different colourings in the class of `colouring`. Use it as the weight of the
    /// class in a probability or an average.
    ///
    /// # Errors
    /// As for [`canonical`](Self::canonical).
    pub fn class_size(&self, colouring: &[usize]) -> Result<u64> {
        self.class_size_within(colouring, &Limits::DEFAULT)
    }

    /// Like [`class_size`](Self::class_size), with the given limits.
    ///
    /// # Errors
    /// As for [`canonical`](Self::canonical).
    pub fn class_size_within(&self, colouring: &[usize], limits: &Limits) -> Result<u64> {
        self.base.check(colouring, limits)?;
        let action = &self.listing(limits)?.action;
        Ok((action.order / action.leading_to_least(colouring).len()) as u64)
    }

    /// The same classes with the same ranks, with each value written as a list of points.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if the base is a `MixedRadix`, whose colours have no fixed counts.
    pub fn by_points(&self) -> Result<ClassPoints> {
        ClassPoints::new(self.clone())
    }

    /// The same classes with the same ranks, with each value written as one bit mask for each colour.
    ///
    /// # Errors
    /// As for [`by_points`](Self::by_points), and [`Invalid`](Error::Invalid) if there are more than
    /// 64 points.
    pub fn by_masks(&self) -> Result<ClassMasks> {
        ClassMasks::new(self.clone())
    }

    /// Prepares this kind for fast ranking and unranking with `u64` ranks. See [`Prepared`].
    ///
    /// The fast tables need a group of at most 128 elements, and have to be within [`Limit::Table`].
    /// Without them, the prepared kind works, but is no faster than this one.
    ///
    /// ```
    /// use hf_symmetry::{MixedRadix, SymmetryGroup, UpTo};
    ///
    /// let boards = MixedRadix::of([3; 9]).up_to(SymmetryGroup::square(3))?.prepare()?;
    /// assert_eq!(boards.unrank(1), Ok([0u8, 0, 0, 0, 1, 0, 0, 0, 0]));
    /// # Ok::<(), hf_symmetry::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Overflow`](Error::Overflow) if the last rank does not fit a `u64`. The other errors are
    /// those of [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(self.clone())
    }

    /// Not public API. Finds a point and its image that have different `labels`, if there is one
    /// label for each point.
    #[doc(hidden)]
    #[must_use]
    pub fn unequal_pair(&self, labels: &[usize]) -> Option<(usize, usize)> {
        (labels.len() == self.base.length()).then(|| self.group.unequal_pair(labels)).flatten()
    }

    /// Not public API. A copy that ranks as large kinds do, so that small tests reach that code.
    #[doc(hidden)]
    pub fn without_fast_tables(&self) -> Result<Self> {
        let (copy, limits) =
            (Self { chosen: LazyTable::default(), ..self.clone() }, &Limits::DEFAULT);
        copy.chosen.get(limits, || Chosen::new(&self.base, self.listing(limits)?, 0, limits))?;
        Ok(copy)
    }

    pub(crate) fn listing(&self, limits: &Limits) -> Result<&Listing> {
        if self.listing.built().is_none() {
            // Counting takes numbers as long as the count of the base, whatever the rank.
            let bits = limits.get(Limit::Bits).max(Limits::DEFAULT.get(Limit::Bits));
            self.base.count(&limits.with(Limit::Bits, bits))?;
        }
        self.listing.get(limits, || Listing::new(&self.base, &self.group, limits))
    }

    pub(crate) fn method(&self, limits: &Limits) -> Result<(&Listing, &Method)> {
        let listing = self.listing(limits)?;
        let chosen =
            self.chosen.get(limits, || Chosen::new(&self.base, listing, UNASKED_STEPS, limits))?;
        Ok((listing, &chosen.method))
    }

    /// Unranks into a slice that has one entry for each point.
    pub(crate) fn unrank_slice<N: Natural>(
        &self,
        rank: &N,
        colouring: &mut [usize],
        limits: &Limits,
    ) -> Result<()> {
        let (Listing { action, .. }, method) = self.method(limits)?;
        match method {
            Method::Words(tables) => {
                tables.unrank(rank.low_word(), |point, colour| colouring[point] = colour);
            }
            Method::Orbits(tables) => tables.unrank((&self.base, action), rank, colouring)?,
            Method::Orderings(forest) => {
                forest.unrank(action, rank, |point, colour| colouring[point] = colour)?;
            }
            Method::Rotations(necklaces) => {
                colouring.copy_from_slice(&necklaces.with_limits(*limits).unrank(rank)?);
            }
        }
        Ok(())
    }

    /// Checks that `rank` is in range, and that a colouring is within the limits.
    pub(crate) fn check_rank(&self, rank: &impl Natural, limits: &Limits) -> Result<()> {
        limits.check(Limit::Elements, self.base.length() as u64)?;
        let count = &self.listing(limits)?.count;
        let order = rank.with_limbs(|rank| count.with_limbs(|it| limbs::compare(rank, it)));
        if order.is_lt() { Ok(()) } else { Err(Error::OutOfRange) }
    }
}

impl Ranking for Classes {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, colouring: &[usize], limits: &Limits) -> Result<N> {
        self.base.check(colouring, limits)?;
        let (Listing { action, .. }, method) = self.method(limits)?;
        match method {
            Method::Words(tables) => {
                Ok(tables.rank(colouring).expect("the tables have every colouring").into())
            }
            Method::Orbits(tables) => converted(&tables.rank(&self.base, action, colouring)?),
            Method::Orderings(forest) => forest.rank(action, colouring),
            Method::Rotations(necklaces) => necklaces.rank_within(colouring, limits),
        }
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        colouring: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        self.check_rank(rank, limits)?;
        memory::fit(colouring, self.base.length(), limits)?;
        self.unrank_slice(rank, colouring, limits)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        converted(&self.listing(limits)?.count)
    }
}

fn converted<N: Natural>(number: &Nat) -> Result<N> {
    number.with_limbs(N::from_limbs)
}

#[expect(clippy::missing_fields_in_debug, reason = "the tables follow from the other fields")]
impl fmt::Debug for Classes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let base: &dyn fmt::Debug = match &self.base {
            Base::Counts(kind) => kind,
            Base::Distinct(kind) => kind,
            Base::Bounds(kind) => kind,
        };
        f.debug_struct("Classes").field("base", base).field("group", &self.group).finish()
    }
}
