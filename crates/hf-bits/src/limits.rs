//! The struct [`Limits`], which bounds the size of results and is checked before memory is
//! allocated.

use crate::error::Amount;
use crate::{Error, Limit, Natural, OverLimit, Result};

/// Upper bounds on the size of results, one for each [`Limit`].
///
/// Limits are needed because a few bytes of input can ask for an astronomically large result. For
/// example, the rank of the set `{10^15}` has over 10<sup>15</sup> bits.
///
/// To set the limits of a kind, call [`Ranking::with_limits`](crate::Ranking::with_limits). Any
/// other function whose result can be much larger than its input takes the limits as an argument.
///
/// ```
/// use hf_bits::{Error, Limit, Limits, Nat, Ranking, Sets};
///
/// let modest = Sets.with_limits(Limits::DEFAULT.with(Limit::Bits, 1000));
/// assert!(modest.rank::<Nat>(&[999]).is_ok());
/// assert!(matches!(modest.rank::<Nat>(&[1000]), Err(Error::OverLimit(_))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    bits: u64,
    elements: u64,
    nodes: u64,
    tree_bits: u64,
    line_bytes: u64,
    depth: u64,
    table: u64,
}

impl Limits {
    /// The defaults, as given for each [`Limit`].
    pub const DEFAULT: Self = Self {
        bits: 1 << 28,
        elements: 1 << 25,
        nodes: 1 << 25,
        tree_bits: 1 << 36,
        line_bytes: 1 << 29,
        depth: 1 << 10,
        table: 1 << 25,
    };

    #[inline]
    const fn slot(&mut self, limit: Limit) -> &mut u64 {
        match limit {
            Limit::Bits => &mut self.bits,
            Limit::Elements => &mut self.elements,
            Limit::Nodes => &mut self.nodes,
            Limit::TreeBits => &mut self.tree_bits,
            Limit::LineBytes => &mut self.line_bytes,
            Limit::Depth => &mut self.depth,
            Limit::Table => &mut self.table,
        }
    }

    /// Returns these limits with `limit` set to `allowed`.
    #[must_use]
    pub const fn with(mut self, limit: Limit, allowed: u64) -> Self {
        *self.slot(limit) = allowed;
        self
    }

    /// The value of one limit.
    #[inline]
    #[must_use]
    pub const fn get(&self, limit: Limit) -> u64 {
        let mut copy = *self;
        *copy.slot(limit)
    }

    /// Checks that `needed` is at most the value of `limit`. A kind of your own should call this
    /// method before it allocates.
    ///
    /// # Errors
    /// [`Error::OverLimit`] if `needed` is larger.
    #[inline]
    pub fn check(&self, limit: Limit, needed: u64) -> Result<()> {
        if needed <= self.get(limit) {
            Ok(())
        } else {
            Err(self.refusal(limit, Amount::Plain(needed)))
        }
    }

    /// Checks that a number of `bits` bits fits both the type `N` and [`Limit::Bits`].
    ///
    /// # Errors
    /// [`Error::Overflow`] if the number does not fit `N`, and otherwise [`Error::OverLimit`] if it
    /// exceeds the limit.
    #[inline]
    pub fn check_bits<N: Natural>(&self, bits: u64) -> Result<()> {
        if N::MAX_BITS.is_some_and(|width| bits > width) {
            return Err(Error::Overflow);
        }
        self.check(Limit::Bits, bits)
    }

    /// Combines the limits of a composite kind, `self`, with the limits of one of its parts, `own`.
    ///
    /// For each limit, a value that differs from the default wins. If both differ, the lower wins.
    #[inline]
    pub(crate) fn over(mut self, own: &Self) -> Self {
        for limit in [
            Limit::Bits,
            Limit::Elements,
            Limit::Nodes,
            Limit::TreeBits,
            Limit::LineBytes,
            Limit::Depth,
            Limit::Table,
        ] {
            let both = [self.get(limit), own.get(limit)].into_iter();
            let default = Self::DEFAULT.get(limit);
            *self.slot(limit) = both.filter(|&set| set != default).min().unwrap_or(default);
        }
        self
    }

    /// Builds the error for work that exceeds `limit`.
    #[inline]
    pub(crate) fn refusal(&self, limit: Limit, needed: Amount) -> Error {
        Error::OverLimit(OverLimit { limit, allowed: self.get(limit), needed, excess: None })
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
