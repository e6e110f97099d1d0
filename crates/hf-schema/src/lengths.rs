//! Operations on `Lengths`, the range of allowed numbers of characters, items or properties. A
//! maximum of `u64::MAX` means that there is none.

use hf_bits::{Limit, Limits};
use hf_grammar::Lengths;

pub(crate) trait Range: Sized {
    /// Returns the lengths that both ranges allow.
    fn meet(self, other: Self) -> Self;
    /// Keeps the lengths from `bound` up if `is_at_least`, and otherwise those below it.
    fn cut(self, bound: u64, is_at_least: bool) -> Self;
    /// Returns how many more elements are allowed after the first `taken`. For example, 1 to 5
    /// after 2 leaves 0 to 3.
    fn after(self, taken: u64) -> Self;
    /// Drops a maximum that no value can reach under the default limit on elements, such as
    /// 2^31 − 1. Counting the values up to it would be impossible, and would change no rank that
    /// can be used.
    fn within_reach(self) -> Self;
    fn is_empty(&self) -> bool;
}

const EMPTY: Lengths = Lengths { least: 1, most: 0 };

impl Range for Lengths {
    fn meet(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), most: self.most.min(other.most) }
    }

    fn cut(self, bound: u64, is_at_least: bool) -> Self {
        let below = || bound.checked_sub(1).map_or(EMPTY, |most| Self { least: 0, most });
        self.meet(if is_at_least { Self { least: bound, ..Self::ANY } } else { below() })
    }

    fn after(self, taken: u64) -> Self {
        let most =
            if self.most == u64::MAX { Some(u64::MAX) } else { self.most.checked_sub(taken) };
        most.map_or(EMPTY, |most| Self { least: self.least.saturating_sub(taken), most })
    }

    fn within_reach(self) -> Self {
        let is_far = self.most > Limits::DEFAULT.get(Limit::Elements);
        Self { most: if is_far { u64::MAX } else { self.most }, ..self }
    }

    fn is_empty(&self) -> bool {
        self.least > self.most
    }
}
