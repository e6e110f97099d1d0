//! [`SymmetryGroup`], which describes a group of permutations by its name or by its generators.
//! Nothing here lists the elements of a group, so a description of a huge group costs nothing.

pub(crate) mod chain;
mod notation;

use alloc::{format, sync::Arc, vec, vec::Vec};
use hf_bits::internal::{memory, with_detail};
use hf_bits::{Fault, Result};

/// A permutation, as its disjoint cycles. Points that it leaves in place need not occur.
type Cycles = Vec<Vec<usize>>;

/// A group of permutations of the points 0, 1, 2, …, such as the rotations and reflections of a
/// board. On a board with `C` columns, the point `r · C + c` is in row `r` and column `c`.
///
/// # Syntax
///
/// A group is parsed from, and prints as, one of these:
///
/// - A name with its sizes: `square:N`, `rectangle:R,C`, `mirror:R,C`, `columns:R,C`, `cycle:N` or
///   `dihedral:N`. The functions of the same names describe them.
/// - Generators in cycle notation, with `;` between them. For example, `(0 1 2 3);(1 3)` is the
///   group of every permutation that can be made from two: the one that sends 0 to 1, 1 to 2, 2 to 3
///   and 3 to 0, and the one that swaps 1 and 3. A generator can have several cycles, as in
///   `(0 1)(2 3)`. Points that occur in no cycle stay in place.
///
/// Two groups are equal if they are written in the same way.
///
/// ```
/// use hf_symmetry::SymmetryGroup;
///
/// assert_eq!("columns:13,4".parse(), Ok(SymmetryGroup::columns(13, 4)));
/// let turns = SymmetryGroup::generated_by([[1, 2, 3, 0], [0, 3, 2, 1]])?;
/// assert_eq!(turns.to_string(), "(0 1 2 3);(1 3)");
/// # Ok::<(), hf_symmetry::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SymmetryGroup(Description);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Description {
    /// A named group on a board of `rows` by `columns` points. A ring is one row.
    Named {
        name: Name,
        rows: usize,
        columns: usize,
    },
    Generators(Arc<[Cycles]>, Length),
}

/// The length of the lists of images that gave the generators, if they were given in that way.
///
/// It serves only to catch a list of the wrong length. Cycle notation cannot show it, so equality
/// ignores it.
#[derive(Clone, Copy, Eq)]
struct Length(Option<usize>);

impl PartialEq for Length {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl core::hash::Hash for Length {
    fn hash<H: core::hash::Hasher>(&self, _: &mut H) {}
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Name {
    Square,
    Rectangle,
    Mirror,
    Columns,
    Cycle,
    Dihedral,
}

/// A generator of a named group.
#[derive(Clone, Copy)]
enum Move {
    Transpose,
    FlipRows,
    FlipColumns,
    RotateColumns,
    SwapFirstColumns,
}

impl Name {
    fn moves(self) -> &'static [Move] {
        match self {
            Self::Square => &[Move::FlipColumns, Move::Transpose],
            Self::Rectangle => &[Move::FlipColumns, Move::FlipRows],
            Self::Mirror => &[Move::FlipColumns],
            Self::Columns => &[Move::RotateColumns, Move::SwapFirstColumns],
            Self::Cycle => &[Move::RotateColumns],
            Self::Dihedral => &[Move::RotateColumns, Move::FlipColumns],
        }
    }
}

impl Move {
    fn image(self, point: usize, rows: usize, columns: usize) -> usize {
        let (row, column) = (point / columns, point % columns);
        let (row, column) = match self {
            Self::Transpose => (column, row),
            Self::FlipRows => (rows - 1 - row, column),
            Self::FlipColumns => (row, columns - 1 - column),
            Self::RotateColumns => (row, (column + 1) % columns),
            Self::SwapFirstColumns if column < 2 && columns > 1 => (row, 1 - column),
            Self::SwapFirstColumns => (row, column),
        };
        row * columns + column
    }
}

impl SymmetryGroup {
    /// The 8 rotations and reflections of a board of `n` by `n` points.
    #[must_use]
    pub const fn square(n: usize) -> Self {
        Self::named(Name::Square, n, n)
    }

    /// The 4 symmetries of a rectangular board: the identity, two reflections and the half turn.
    #[must_use]
    pub const fn rectangle(rows: usize, columns: usize) -> Self {
        Self::named(Name::Rectangle, rows, columns)
    }

    /// The identity and the left-right reflection of a board.
    #[must_use]
    pub const fn mirror(rows: usize, columns: usize) -> Self {
        Self::named(Name::Mirror, rows, columns)
    }

    /// All the orders of the columns of a board, such as the suits of a deck of cards.
    #[must_use]
    pub const fn columns(rows: usize, columns: usize) -> Self {
        Self::named(Name::Columns, rows, columns)
    }

    /// The rotations of a ring of `n` points.
    #[must_use]
    pub const fn cycle(n: usize) -> Self {
        Self::named(Name::Cycle, 1, n)
    }

    /// The rotations and reflections of a ring of `n` points.
    #[must_use]
    pub const fn dihedral(n: usize) -> Self {
        Self::named(Name::Dihedral, 1, n)
    }

    const fn named(name: Name, rows: usize, columns: usize) -> Self {
        Self(Description::Named { name, rows, columns })
    }

    /// The group of every permutation that can be made from the `generators`. Each generator is a
    /// list of images: it sends the point `i` to `generator[i]`.
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) if a generator is not a permutation, or if two have
    /// different lengths.
    pub fn generated_by(generators: impl IntoIterator<Item: AsRef<[usize]>>) -> Result<Self> {
        let (mut all, mut length) = (Vec::new(), None);
        for (place, images) in generators.into_iter().enumerate() {
            let images = images.as_ref();
            let expected = *length.get_or_insert(images.len());
            let cycles = hf_bits::internal::same_length(images.len(), expected)
                .and_then(|()| cycles_of(images))
                .map_err(|error| {
                    with_detail(
                        error,
                        format!(", so generator {place} is not a permutation of 0..{expected}"),
                    )
                })?;
            memory::push(&mut all, cycles)?;
        }
        if all.is_empty() {
            all.push(Cycles::new());
        }
        Ok(Self(Description::Generators(all.into(), Length(length))))
    }

    /// Checks that this is a group of permutations of exactly `points` points.
    pub(crate) fn check_points(&self, points: usize) -> Result<()> {
        let own = match &self.0 {
            Description::Named { rows, columns, .. } => *rows as u128 * *columns as u128,
            Description::Generators(_, Length(Some(length))) => *length as u128,
            Description::Generators(generators, _) => {
                let outside = generators.iter().flatten().flatten().find(|&&it| it >= points);
                return outside.map_or(Ok(()), |point| {
                    let detail = format!(": the kind has {points} points, which count from 0, and the group moves the point {point}");
                    Err(with_detail(Fault::Other("a point is out of range").into(), detail))
                });
            }
        };
        if own == points as u128 {
            return Ok(());
        }
        let fault = Fault::Other("the group has the wrong number of points");
        Err(with_detail(fault.into(), format!(": it has {own}, and the kind has {points}")))
    }

    /// Finds a point and its image that have different labels. `check_points` must have passed for
    /// the number of labels.
    pub(crate) fn unequal_pair(&self, labels: &[usize]) -> Option<(usize, usize)> {
        let mut pair = None;
        for generator in 0..self.generator_count() {
            self.for_each_image(generator, |a, b| {
                pair = pair.or((labels[a] != labels[b]).then_some((a, b)));
            });
        }
        pair
    }

    pub(crate) fn generator_count(&self) -> usize {
        match &self.0 {
            Description::Named { name, .. } => name.moves().len(),
            Description::Generators(generators, _) => generators.len(),
        }
    }

    /// Calls `visit(point, image)` for each point that one generator may move. `check_points` must
    /// have passed.
    pub(crate) fn for_each_image(&self, generator: usize, mut visit: impl FnMut(usize, usize)) {
        match self.0 {
            Description::Named { name, rows, columns } => {
                let image = |point| name.moves()[generator].image(point, rows, columns);
                (0..rows * columns).for_each(|point| visit(point, image(point)));
            }
            Description::Generators(ref generators, _) => {
                for cycle in &generators[generator] {
                    let images = cycle.iter().cycle().skip(1);
                    cycle.iter().zip(images).for_each(|(&point, &image)| visit(point, image));
                }
            }
        }
    }
}

/// Returns the cycles of a list of images, without those of one point.
fn cycles_of(images: &[usize]) -> Result<Cycles> {
    let mut is_pending = memory::zeroed::<bool>(images.len())?;
    for (position, &image) in images.iter().enumerate() {
        let (element, bound) = (image as u64, images.len() as u64);
        match is_pending.get_mut(image) {
            None => return Err(Fault::TooLarge { element, bound }.at(position)),
            Some(true) => return Err(Fault::Repeated { element }.at(position)),
            Some(slot) => *slot = true,
        }
    }
    let mut cycles = Cycles::new();
    for start in (0..images.len()).filter(|&point| images[point] != point) {
        let (mut cycle, mut point) = (vec![], start);
        while core::mem::take(&mut is_pending[point]) {
            cycle.push(point);
            point = images[point];
        }
        cycles.extend((!cycle.is_empty()).then_some(cycle));
    }
    Ok(cycles)
}
