//! Index arithmetic for slices, shuffles and chains (concatenations) of sequences.
//!
//! It is for front ends, such as the Python package, that nest these at run time. A *position* is
//! an index into a sequence, counted from 0. Nothing here is public API, and it may change in any
//! release.
#![allow(clippy::missing_errors_doc, reason = "a position is out of range, or a number overflows")]

use crate::{Enumerate, Values};
use alloc::{boxed::Box, vec::Vec};
use hf_bits::{Error, Limit, Limited, Limits, Natural, Naturals, Ranking, Result};

/// Returns the positions `0..size` as a kind that can be iterated or shuffled.
///
/// It has no limit on bits, because no position is larger than `size`, which is already in memory.
pub fn positions_below<N: Natural>(size: &N) -> Limited<Naturals> {
    Naturals::below(size).with_limits(Limits::DEFAULT.with(Limit::Bits, u64::MAX))
}

/// A slice or a shuffle of an inner sequence. It maps its own positions to those of the inner
/// sequence.
#[derive(Debug)]
pub struct View<N: Natural> {
    /// The number of positions, or `None` if the view is infinite.
    pub size: Option<N>,
    order: Order<N>,
}

#[derive(Debug)]
enum Order<N: Natural> {
    Slice { start: N, step: N, is_reversed: bool },
    Shuffled(Box<Values<Limited<Naturals>, N>>),
}

impl<N: Natural> View<N> {
    /// Returns the view of `size` inner positions, starting at `start` and `step` apart. They
    /// descend if `is_reversed`.
    pub fn slice(start: N, (is_reversed, step): (bool, N), size: Option<N>) -> Self {
        Self { size, order: Order::Slice { start, step, is_reversed } }
    }

    /// Returns the view of all the positions below `size`, in the order of [`Values::shuffled`].
    pub fn shuffled(size: N, seed: u64) -> Result<Self> {
        let walk = positions_below(&size).values(..)?.shuffled(seed)?;
        Ok(Self { size: Some(size), order: Order::Shuffled(Box::new(walk)) })
    }

    /// Whether consecutive positions are consecutive in the inner sequence too.
    pub fn is_contiguous(&self) -> bool {
        matches!(&self.order, Order::Slice { step, is_reversed: false, .. } if *step == 1.into())
    }

    fn has(&self, position: &N) -> bool {
        self.size.as_ref().is_none_or(|size| position < size)
    }

    /// Returns the position in the inner sequence that the view's `position` stands for.
    pub fn inner(&self, position: &N) -> Result<N> {
        match &self.order {
            Order::Shuffled(walk) => walk.value_at(position),
            Order::Slice { .. } if !self.has(position) => Err(Error::OutOfRange),
            Order::Slice { start, step, is_reversed } => {
                let distance = position.try_mul(step)?;
                if *is_reversed { start.try_sub(&distance) } else { start.try_add(&distance) }
            }
        }
    }

    /// Returns the view's position for the inner position `inner`, or `None` if the view leaves it
    /// out.
    pub fn outer(&self, inner: &N) -> Option<N> {
        match &self.order {
            Order::Shuffled(walk) => walk.position_of(inner).ok(),
            Order::Slice { start, step, is_reversed } => {
                let distance =
                    if *is_reversed { start.try_sub(inner) } else { inner.try_sub(start) };
                let (position, rest) = distance.ok()?.try_div_rem(step).ok()?;
                (rest == N::default() && self.has(&position)).then_some(position)
            }
        }
    }
}

/// A concatenation of sequences, called its parts.
#[derive(Debug)]
pub struct Chain<N, Part> {
    /// Each part, with the position in the chain at which it starts.
    pub parts: Vec<(N, Part)>,
    /// The total number of positions, or `None` if the last part is infinite.
    pub size: Option<N>,
}

impl<N: Natural, Part> Chain<N, Part> {
    /// Concatenates the parts, each given with its size, where `None` is infinite. Returns
    /// [`Error::Infinite`] if any part but the last is infinite.
    pub fn new(sized: impl IntoIterator<Item = (Option<N>, Part)>) -> Result<Self> {
        let mut chain = Self { parts: Vec::new(), size: Some(N::default()) };
        for (size, part) in sized {
            let start = chain.size.ok_or(Error::Infinite)?;
            chain.size = size.map(|size| start.try_add(&size)).transpose()?;
            chain.parts.push((start, part));
        }
        Ok(chain)
    }

    /// Returns the part that contains `position`, the position within that part, and the position
    /// in the chain just past that part (`None` if the part is infinite).
    pub fn locate(&self, position: &N) -> Result<(&Part, N, Option<&N>)> {
        let next = self.parts.partition_point(|(start, _)| start <= position);
        let (start, part) = self.parts[..next].last().ok_or(Error::OutOfRange)?;
        let end = self.parts.get(next).map(|(start, _)| start).or(self.size.as_ref());
        Ok((part, position.try_sub(start)?, end))
    }
}
