//! Numbers the contents and the patterns.
//!
//! The *code* of a pattern is the sum of one weight for each of its pieces, so it can be computed
//! from the pieces in any order. A table then turns the code into the pattern's index, which counts
//! the patterns of all the shapes in lexicographic order.

use crate::action::Action;
use crate::base::Base;
use crate::budget::Budget;
use crate::patterns::{Shape, shapes};
use alloc::vec::Vec;
use core::ops::Range;
use hf_bits::internal::memory;

/// The numbering of the contents.
pub(super) struct Contents {
    /// The counts of the base.
    pub(super) counts: Vec<usize>,
    /// The content of one piece of each colour.
    units: Vec<usize>,
    /// The number of contents. The last one has all the pieces.
    pub(super) count: usize,
    /// For each content, the contents that can be added to it, in ascending order.
    pub(super) beside: Vec<Vec<usize>>,
    /// The index of `other` in `beside[content]`, at `content · count + other`.
    pub(super) places: Vec<u16>,
    /// A checksum for each colour. See `has_all_pieces`.
    pub(super) marks: Vec<u64>,
    all_marks: u64,
}

impl Contents {
    pub(super) fn new(counts: &[usize], budget: &mut Budget) -> Option<Self> {
        let (mut units, mut count) = (Vec::from([0]), 1usize);
        for &pieces in counts.iter().skip(1) {
            units.push(count);
            count = count.checked_mul(pieces + 1).filter(|&it| it < 1 << u16::BITS)?;
        }
        let mark = |(colour, (&unit, &pieces)): (usize, (&usize, &usize))| match (colour, pieces) {
            (0, _) => 0,
            (_, 0) => 1 << 47,
            _ => (1 << 32) + unit as u64,
        };
        let marks: Vec<u64> = units.iter().zip(counts).enumerate().map(mark).collect();
        let all_marks = marks.iter().zip(counts).map(|(mark, &pieces)| mark * pieces as u64).sum();
        let (beside, places) = Default::default();
        let mut contents =
            Self { counts: counts.to_vec(), units, count, beside, places, marks, all_marks };
        contents.pair(budget).map(|()| contents)
    }

    /// Whether a colouring whose marks have this sum has each colour as often as it should.
    ///
    /// The sum holds the number of pieces and their content. Too many pieces of one colour would
    /// carry into the next digit of the content, which takes more pieces for the same number. A
    /// colour that must not occur has a mark that exceeds the right sum.
    #[inline]
    pub(super) fn has_all_pieces(&self, marks: u64) -> bool {
        marks == self.all_marks
    }

    pub(super) fn of(&self, pattern: &[usize]) -> usize {
        if self.counts.is_empty() { 0 } else { pattern.iter().map(|&it| self.units[it]).sum() }
    }

    /// The number of pieces of `colour` in `content`. `colour` must not be 0.
    pub(super) fn digit(&self, content: usize, colour: usize) -> usize {
        content / self.units[colour] % (self.counts[colour] + 1)
    }

    /// The number of pieces in `content`.
    pub(super) fn pieces(&self, content: usize) -> usize {
        (1..self.counts.len()).map(|colour| self.digit(content, colour)).sum()
    }

    /// The contents that can be added to `content`, in ascending order.
    fn list_beside(&self, content: usize) -> Vec<usize> {
        (1..self.counts.len()).fold(Vec::from([0]), |lower, colour| {
            let digits = 0..=self.counts[colour] - self.digit(content, colour);
            digits
                .flat_map(|digit| lower.iter().map(move |it| it + digit * self.units[colour]))
                .collect()
        })
    }

    /// Fills in `beside` and `places`.
    fn pair(&mut self, budget: &mut Budget) -> Option<()> {
        budget.spend(&[self.count, self.count]).ok()?;
        self.places = memory::zeroed(self.count * self.count).ok()?;
        self.beside = (0..self.count).map(|content| self.list_beside(content)).collect();
        for (content, others) in self.beside.iter().enumerate() {
            for (place, other) in (0..).zip(others) {
                self.places[content * self.count + other] = place;
            }
        }
        Some(())
    }
}

/// The patterns of one shape.
pub(super) struct Coded {
    pub(super) shape: Shape,
    /// The weight of each colour at each position of the orbit.
    weights: Vec<u32>,
    /// The start of this shape's codes among all the codes.
    pub(super) first_code: u32,
    /// The indexes of this shape's patterns. The first has only the colour 0.
    pub(super) patterns: Range<usize>,
    /// The colours of the patterns, one pattern after another.
    colours: Vec<usize>,
}

impl Coded {
    /// The weight of each colour at one position of the orbit.
    #[inline]
    pub(super) fn weights(&self, position: usize) -> &[u32] {
        &self.weights[position * self.shape.bound..][..self.shape.bound]
    }

    pub(super) fn code(&self, pattern: impl Iterator<Item = usize>) -> usize {
        let weights = pattern.enumerate().map(|(position, colour)| self.weights(position)[colour]);
        (self.first_code + weights.sum::<u32>()) as usize
    }

    #[inline]
    pub(super) fn pattern(&self, index: usize) -> &[usize] {
        &self.colours[(index - self.patterns.start) * self.shape.size..][..self.shape.size]
    }
}

/// The patterns of all the shapes.
pub(super) struct Codes {
    pub(super) shapes: Vec<Coded>,
    /// The number of codes.
    count: u32,
}

impl Codes {
    /// Lists the patterns. It also returns the index of the shape of each orbit.
    pub(super) fn new(
        base: &Base,
        action: &Action,
        contents: &Contents,
        budget: &mut Budget,
    ) -> Option<(Self, Vec<usize>)> {
        // The limit on the points keeps a sum of marks from overflowing.
        (action.order <= u128::BITS as usize && action.points.len() < 1 << 15).then_some(())?;
        let (all, of_orbits) = shapes(base, action);
        // A skipped orbit needs the pattern of zeros, even if the base has too few zeros for it.
        let mut most = contents.counts.clone();
        most.iter_mut().take(1).for_each(|zeros| *zeros = usize::MAX);

        let mut codes = Self { shapes: Vec::new(), count: 0 };
        for shape in all {
            let (weights, range) = weights(&shape, &contents.counts, budget)?;
            let (first, count) = (codes.patterns(), shape.pattern_count(&most));
            budget.spend(&[count, shape.size + action.order / 2]).ok()?;
            let mut colours = Vec::new();
            memory::reserve_exact(&mut colours, count * shape.size).ok()?;
            let keep = |pattern: &[usize]| {
                colours.extend_from_slice(pattern);
                Ok(())
            };
            shape.for_each_pattern(&most, keep).ok()?;
            let first_code = codes.count;
            codes.count = first_code.checked_add(range)?;
            codes.shapes.push(Coded {
                shape,
                weights,
                first_code,
                patterns: first..first + count,
                colours,
            });
        }
        Some((codes, of_orbits))
    }

    /// The number of patterns.
    pub(super) fn patterns(&self) -> usize {
        self.shapes.last().map_or(0, |last| last.patterns.end)
    }

    /// Returns a table from each code to `entry(index)` of its pattern. A code of no pattern has
    /// `u32::MAX`.
    pub(super) fn table(&self, entry: impl Fn(usize) -> usize) -> Option<Vec<u32>> {
        let mut table = Vec::new();
        memory::resize(&mut table, self.count as usize, u32::MAX).ok()?;
        for coded in &self.shapes {
            for index in coded.patterns.clone() {
                table[coded.code(coded.pattern(index).iter().copied())] =
                    entry(index).try_into().ok()?;
            }
        }
        Some(table)
    }
}

/// Returns the weights of a shape, and the number of its codes.
///
/// There are two codes, and this takes the shorter. One has a digit for each position, which is its
/// colour. The other has a digit for each colour, which says where that colour is: as one position
/// if the colour occurs once, and otherwise as a bit mask.
fn weights(shape: &Shape, counts: &[usize], budget: &mut Budget) -> Option<(Vec<u32>, u32)> {
    let Shape { size, bound, .. } = *shape;
    let power =
        |base: usize, exponent: usize| base.saturating_pow(exponent.try_into().unwrap_or(u32::MAX));
    let radix = |count: &usize| if *count < 2 { count * size + 1 } else { power(2, size) };
    let below = |colour| counts[1..colour].iter().map(radix).fold(1, usize::saturating_mul);
    let by_colour = if counts.is_empty() { usize::MAX } else { below(bound) };
    let range = by_colour.min(power(bound, size));
    budget
        .spend(&[range / 2 + 1])
        .and_then(|()| budget.spend(&[size, bound, counts.len().max(1)]))
        .ok()?;

    let weight = |position: usize, colour: usize| match counts.get(colour) {
        _ if range < by_colour => colour * power(bound, position),
        Some(1) if colour > 0 => below(colour) * (position + 1),
        Some(2..) if colour > 0 => below(colour) << position,
        _ => 0,
    };
    let range = range.try_into().ok()?;
    let weights = (0..size * bound).map(|it| weight(it / bound, it % bound).try_into().ok());
    Some((weights.collect::<Option<_>>()?, range))
}
