//! Positions in a slice, a shuffle or a chain of other sequences, for front ends that nest those at
//! run time. Nothing here is public API, and it may change in any release.
#![allow(clippy::missing_errors_doc, reason = "a position is out of range, or a number overflows")]

use crate::{Enumerate, Values};
use alloc::{boxed::Box, vec::Vec};
use hf_bits::{Error, Limit, Limited, Limits, Natural, Naturals, Ranking, Result};

/// The positions below a size. That size has been written down, so no limit is left to apply.
pub fn positions_below<N: Natural>(size: &N) -> Limited<Naturals> {
    Naturals::below(size).with_limits(Limits::DEFAULT.with(Limit::Bits, u64::MAX))
}

/// Some or all of the positions of an inner sequence, in an order of their own.
#[derive(Debug)]
pub struct View<N: Natural> {
    /// `None` if there is no end.
    pub size: Option<N>,
    order: Order<N>,
}

#[derive(Debug)]
enum Order<N: Natural> {
    Slice { start: N, step: N, is_reversed: bool },
    Shuffled(Box<Values<Limited<Naturals>, N>>),
}

impl<N: Natural> View<N> {
    /// So many positions from `start`, by a step that has a sign and a length.
    pub fn slice(start: N, (is_reversed, step): (bool, N), size: Option<N>) -> Self {
        Self { size, order: Order::Slice { start, step, is_reversed } }
    }

    /// All the positions below `size`, in the order of [`Values::shuffled`].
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

    /// The inner position that this one stands for.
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

    /// The inverse, if the view has that inner position.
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

/// Sequences one after the other.
#[derive(Debug)]
pub struct Chain<N, Part> {
    /// Each part with its first position.
    pub parts: Vec<(N, Part)>,
    /// `None` if the last part has no end.
    pub size: Option<N>,
}

impl<N: Natural, Part> Chain<N, Part> {
    /// The parts with these sizes. It is [`Error::Infinite`] if one but the last has no end.
    pub fn new(sized: impl IntoIterator<Item = (Option<N>, Part)>) -> Result<Self> {
        let mut chain = Self { parts: Vec::new(), size: Some(N::default()) };
        for (size, part) in sized {
            let start = chain.size.ok_or(Error::Infinite)?;
            chain.size = size.map(|size| start.try_add(&size)).transpose()?;
            chain.parts.push((start, part));
        }
        Ok(chain)
    }

    /// The part that has this position, the position within it, and the chain's position after it.
    pub fn locate(&self, position: &N) -> Result<(&Part, N, Option<&N>)> {
        let next = self.parts.partition_point(|(start, _)| start <= position);
        let (start, part) = self.parts[..next].last().ok_or(Error::OutOfRange)?;
        let end = self.parts.get(next).map(|(start, _)| start).or(self.size.as_ref());
        Ok((part, position.try_sub(start)?, end))
    }
}
