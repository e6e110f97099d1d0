//! The part of the iterator `Values` that works with ranks: it tracks the positions that are left,
//! and converts between a position and its value. A *position* is a rank, or a place in a shuffled
//! order.

use crate::shuffle::Shuffle;
use crate::span::{End, Span};
use hf_bits::{Error, Limit, Natural, Ranking, Result};

/// What an iterator needs in order to unrank.
pub(crate) struct Source<K, N> {
    pub(crate) kind: K,
    /// The positions that are left, apart from the `Values::taken` positions at the front.
    pub(crate) span: Span<N>,
    pub(crate) shuffle: Option<Shuffle<N>>,
    /// The iterator's `steps` when `span` was last brought up to date. A step does not update
    /// `span`.
    pub(crate) granted: u64,
}

impl<K: Ranking, N: Natural> Source<K, N> {
    /// Removes the `taken` positions from `span`, and withdraws the remaining steps.
    pub(crate) fn settle(&mut self, taken: u64) {
        if taken > 0 {
            self.span.skip(&N::from(taken));
        }
        self.granted = 0;
    }

    /// Unranks the first position after those `taken` into `value`, and grants the steps that may
    /// follow. Returns `None` if no position is left.
    #[inline(never)]
    pub(crate) fn unrank_first(
        &mut self,
        taken: u64,
        value: &mut K::Value<N>,
    ) -> Option<Result<()>> {
        self.settle(taken);
        if matches!(self.span.end, End::Reached) {
            return None;
        }
        let position = self.span.first.clone().ok_or(Error::Overflow);
        if let Err(error) = position.and_then(|position| self.unrank_at(&position, value)) {
            self.span.end = End::Reached;
            return Some(Err(error));
        }
        self.span.skip(&N::from(1));
        if self.shuffle.is_none() {
            self.granted = self.span.steps_within(self.kind.limits().get(Limit::Bits));
        }
        Some(Ok(()))
    }

    pub(crate) fn unrank_at(&self, position: &N, value: &mut K::Value<N>) -> Result<()> {
        match &self.shuffle {
            Some(shuffle) => self.kind.unrank_into(&shuffle.rank_at(position)?, value),
            None => self.kind.unrank_into(position, value),
        }
    }

    /// The position of `value`, whether or not it is left.
    pub(crate) fn position_of(&self, value: &K::Input<N>) -> Result<N> {
        let rank = self.kind.rank(value)?;
        match &self.shuffle {
            Some(shuffle) => shuffle.position_of(&rank),
            None => Ok(rank),
        }
    }
}
