//! Between the positions of a view and those of the family under it.

use hf_kinds::{Enumerate, Error, Limit, Limited, Limits, Nat, Natural, Naturals, Ranking, Result};
use hf_kinds::{Sampler, Values};

/// The positions below a size. That size has been written down, so no limit is left to apply.
pub type Places = Limited<Naturals>;

fn places(size: &Nat) -> Places {
    Naturals::below(size).with_limits(Limits::DEFAULT.with(Limit::Bits, u64::MAX))
}

/// Where shard `index` of `shards` starts, counted from 1.
pub fn shard_start(size: &Nat, index: u64, shards: u64) -> Result<Nat> {
    places(size).values(..)?.shard(index, shards)?.checkpoint()
}

pub fn sampler(size: &Nat) -> Result<Sampler<Places, Nat>> {
    places(size).sampler()
}

pub struct View {
    /// `None` if there is no end.
    pub size: Option<Nat>,
    order: Order,
}

enum Order {
    Slice { start: Nat, step: Nat, is_reversed: bool },
    Shuffled(Box<Values<Places, Nat>>),
}

impl View {
    pub fn slice(start: Nat, (is_reversed, step): (bool, Nat), size: Option<Nat>) -> Self {
        Self { size, order: Order::Slice { start, step, is_reversed } }
    }

    pub fn shuffled(size: Nat, seed: u64) -> Result<Self> {
        let walk = places(&size).values(..)?.shuffled(seed)?;
        Ok(Self { size: Some(size), order: Order::Shuffled(Box::new(walk)) })
    }

    pub fn is_contiguous(&self) -> bool {
        matches!(&self.order, Order::Slice { step, is_reversed: false, .. } if *step == 1)
    }

    fn has(&self, position: &Nat) -> bool {
        self.size.as_ref().is_none_or(|size| position < size)
    }

    pub fn inner(&self, position: &Nat) -> Result<Nat> {
        match &self.order {
            Order::Shuffled(walk) => walk.value_at(position),
            Order::Slice { .. } if !self.has(position) => Err(Error::OutOfRange),
            Order::Slice { start, step, is_reversed: false } => Ok(start + position * step),
            Order::Slice { start, step, is_reversed: true } => start.try_sub(&(position * step)),
        }
    }

    pub fn outer(&self, inner: &Nat) -> Option<Nat> {
        match &self.order {
            Order::Shuffled(walk) => walk.position_of(inner).ok(),
            Order::Slice { start, step, is_reversed } => {
                let distance =
                    if *is_reversed { start.try_sub(inner) } else { inner.try_sub(start) };
                let (position, rest) = distance.ok()?.try_div_rem(step).ok()?;
                (rest == 0 && self.has(&position)).then_some(position)
            }
        }
    }
}
