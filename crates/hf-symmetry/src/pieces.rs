//! [`ClassPoints`] and [`ClassMasks`], which write a colouring by where its *pieces* are. A piece is
//! a point whose colour is not 0, such as a card that has been dealt.

use crate::Classes;
use crate::base::Base;
use alloc::{format, vec::Vec};
use core::iter::repeat_n;
use hf_bits::internal::cast::index;
use hf_bits::internal::plan::Narrow;
use hf_bits::internal::{check_length, limbs, memory, with_detail};
use hf_bits::{Fault, Limit, Limits, Natural, Prepared, Ranking, Result};

/// [`Classes`] whose values are lists of points, such as the numbers of a few cards.
/// [`Classes::by_points`] creates it.
///
/// A list has the points of the colour 1, then those of the colour 2, and so on. Every other point
/// has the colour 0. `rank` takes the points of one colour in any order, and `unrank` gives them in
/// ascending order.
///
/// ```
/// use hf_symmetry::{MultiPermutations, SymmetryGroup, UpTo};
///
/// let deals = MultiPermutations::of([47, 2, 3]).up_to(SymmetryGroup::columns(13, 4))?;
/// let hands = deals.by_points()?.prepare()?;
/// let rank = hands.rank(&[48u8, 44, 0, 5, 10])?; // two cards in the hand, and then the flop
/// assert_eq!(hands.unrank(rank), Ok([47u8, 51, 3, 6, 9]));
/// # Ok::<(), hf_symmetry::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if it has the wrong length, a point that is out of range, or a point twice.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClassPoints(pub(crate) Classes);

/// [`Classes`] whose values are lists of bit masks, such as one mask of cards for each round.
/// [`Classes::by_masks`] creates it.
///
/// A list has the mask of the colour 1, then that of the colour 2, and so on. The point `p` is the
/// bit `1 << p`. The points that are in no mask have the colour 0.
///
/// ```
/// use hf_symmetry::{MultiPermutations, SymmetryGroup, UpTo};
///
/// let deals = MultiPermutations::of([47, 2, 3]).up_to(SymmetryGroup::columns(13, 4))?;
/// let hands = deals.by_masks()?.prepare()?;
/// let rank = hands.rank(&[0b0011u64, 0b0111_0000])?; // a pair, and three of the next rank
/// assert_eq!(hands.unrank(rank), Ok([0b1100u64, 0b1110_0000]));
/// # Ok::<(), hf_symmetry::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if it has the wrong length, a point that is out of range or in two masks, or a
/// mask with the wrong number of points.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClassMasks(pub(crate) Classes);

/// A way to write a colouring as a list of numbers.
pub(crate) trait Notation {
    fn classes(&self) -> &Classes;

    /// The number of numbers in a list.
    fn numbers(&self) -> usize;

    /// Reads a list of the right length into a colouring that has only zeros.
    fn read(&self, list: &[impl Narrow], colouring: &mut [usize]) -> Result<()>;

    /// Writes a colouring by calling `store(place, number)` for each number of its list.
    fn write(&self, colouring: &[usize], store: impl FnMut(usize, u64)) -> Result<()>;
}

fn check_counts(classes: &Classes) -> Result<()> {
    const BOUNDS: &str = "the colours of a product have no fixed counts, so rank its colourings";

    if let Base::Bounds(_) = classes.base { Err(Fault::Other(BOUNDS).into()) } else { Ok(()) }
}

/// Each colour but 0, with its count.
fn pieces(base: &Base) -> impl Iterator<Item = (usize, usize)> {
    (1..base.bound(0)).map(|colour| (colour, base.occurrences(colour)))
}

/// Gives `point` its colour. `place` is the index of the number that named the point.
fn put(point: u64, colour: usize, place: usize, colouring: &mut [usize]) -> Result<()> {
    let bound = colouring.len() as u64;
    match colouring.get_mut(index(point)) {
        None => Err(Fault::TooLarge { element: point, bound }.at(place)),
        Some(1..) => Err(Fault::Repeated { element: point }.at(place)),
        Some(slot) => {
            *slot = colour;
            Ok(())
        }
    }
}

impl ClassPoints {
    pub(crate) fn new(classes: Classes) -> Result<Self> {
        check_counts(&classes).map(|()| Self(classes))
    }

    /// Prepares this kind for fast ranking and unranking with `u64` ranks, as
    /// [`Classes::prepare`] does.
    ///
    /// # Errors
    /// As for [`Classes::prepare`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(self.clone())
    }
}

impl Notation for ClassPoints {
    fn classes(&self) -> &Classes {
        &self.0
    }

    fn numbers(&self) -> usize {
        self.0.base.length().saturating_sub(self.0.base.occurrences(0))
    }

    fn read(&self, points: &[impl Narrow], colouring: &mut [usize]) -> Result<()> {
        let colours = pieces(&self.0.base).flat_map(|(colour, count)| repeat_n(colour, count));
        let mut pieces = points.iter().zip(colours).enumerate();
        pieces.try_for_each(|(place, (point, colour))| put(point.word(), colour, place, colouring))
    }

    fn write(&self, colouring: &[usize], mut store: impl FnMut(usize, u64)) -> Result<()> {
        memory::with_scratch(self.0.base.bound(0) + 1, |places: &mut [usize]| {
            pieces(&self.0.base)
                .for_each(|(colour, count)| places[colour + 1] = places[colour] + count);
            for (point, &colour) in (0..).zip(colouring).filter(|&(_, &colour)| colour > 0) {
                store(places[colour], point);
                places[colour] += 1;
            }
            Ok(())
        })
    }
}

impl ClassMasks {
    pub(crate) fn new(classes: Classes) -> Result<Self> {
        check_counts(&classes)?;
        if classes.base.length() > 64 {
            return Err(Fault::Other("a mask holds only 64 points, so rank lists of points").into());
        }
        Ok(Self(classes))
    }

    /// Prepares this kind for fast ranking and unranking with `u64` ranks, as
    /// [`Classes::prepare`] does.
    ///
    /// # Errors
    /// As for [`Classes::prepare`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(self.clone())
    }
}

impl Notation for ClassMasks {
    fn classes(&self) -> &Classes {
        &self.0
    }

    fn numbers(&self) -> usize {
        self.0.base.bound(0).saturating_sub(1)
    }

    fn read(&self, masks: &[impl Narrow], colouring: &mut [usize]) -> Result<()> {
        for (place, (mask, (colour, count))) in masks.iter().zip(pieces(&self.0.base)).enumerate() {
            let found = mask.word().count_ones() as usize;
            if found != count {
                let error = Fault::Other("a mask has the wrong number of points").at(place);
                return Err(with_detail(
                    error,
                    format!(": it has {found} and should have {count}"),
                ));
            }
            let mut outcome = Ok(());
            limbs::for_each_one([mask.word()].into_iter(), |point| {
                if outcome.is_ok() {
                    outcome = put(point, colour, place, colouring);
                }
            });
            outcome?;
        }
        Ok(())
    }

    fn write(&self, colouring: &[usize], mut store: impl FnMut(usize, u64)) -> Result<()> {
        for (colour, _) in pieces(&self.0.base) {
            let bits = colouring.iter().rev().map(|&it| u64::from(it == colour));
            store(colour - 1, bits.fold(0, |mask, bit| mask << 1 | bit));
        }
        Ok(())
    }
}

/// Ranks a list in the notation `kind`.
pub(crate) fn rank<N: Natural>(
    kind: &impl Notation,
    list: &[impl Narrow],
    limits: &Limits,
) -> Result<N> {
    check_length(list.len(), kind.numbers(), limits)?;
    let length = kind.classes().base.length();
    limits.check(Limit::Elements, length as u64)?;
    memory::with_scratch(length, |colouring| {
        kind.read(list, colouring)?;
        kind.classes().rank_within(colouring, limits)
    })
}

/// Unranks into a list in the notation `kind`.
fn unrank<E: Narrow>(
    kind: &impl Notation,
    rank: &impl Natural,
    list: &mut Vec<E>,
    limits: &Limits,
) -> Result<()> {
    kind.classes().check_rank(rank, limits)?;
    memory::fit(list, kind.numbers(), limits)?;
    memory::with_scratch(kind.classes().base.length(), |colouring| {
        kind.classes().unrank_slice(rank, colouring, limits)?;
        kind.write(colouring, |place, number| list[place] = E::truncated(number))
    })
}

impl Ranking for ClassPoints {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, points: &[usize], limits: &Limits) -> Result<N> {
        rank(self, points, limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        points: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        unrank(self, rank, points, limits)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.0.count_within(limits)
    }
}

impl Ranking for ClassMasks {
    type Value<N: Natural> = Vec<u64>;
    type Input<N: Natural> = [u64];

    fn rank_within<N: Natural>(&self, masks: &[u64], limits: &Limits) -> Result<N> {
        rank(self, masks, limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        masks: &mut Vec<u64>,
        limits: &Limits,
    ) -> Result<()> {
        unrank(self, rank, masks, limits)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.0.count_within(limits)
    }
}
