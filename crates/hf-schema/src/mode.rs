//! `Mode`, which keeps the ranks of the schemas that the first release of this crate accepted.
//!
//! A schema is first compiled as a *basic* one. That attempt fails at any construct which that
//! release refused, and the schema is then compiled again as an *extended* one. The two modes share
//! all their code, and differ only where the released numbering would be unsound or impractical:
//! - A basic schema ignores a `format` beside a `pattern` or a constant.
//! - A basic schema has an alternative for each combination of its `anyOf`s and `oneOf`s.
//! - In a basic schema, every finite set of strings or of arrays with `uniqueItems` has size 0.
//! - In a basic schema, an integer with a format such as `int64` starts at its least value, and has
//!   size 0.
//! - A basic schema counts every finite list, however long that takes.

use hf_bits::{Fault, Nat, Natural, Result};
use hf_grammar::Sizing;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Basic,
    Extended,
}

impl Mode {
    /// Ends the compilation of a basic schema. Call it only for a construct that the release
    /// `23e1c5a` is sure to have refused, because it can change the ranks of the whole schema.
    pub(crate) fn extend(self) -> Result<()> {
        match self {
            Self::Basic => Err(Fault::Other("the schema is not a basic one").into()),
            Self::Extended => Ok(()),
        }
    }

    /// Returns how to measure a value that is ranked as one number, out of `count` values or
    /// infinitely many.
    pub(crate) fn sizing(self, count: Option<&Nat>) -> Sizing {
        /// With more bits than this, a value is too long to be among the smallest documents.
        const MOST_FLAT_BITS: u64 = 256;

        let is_flat = |count: &Nat| self == Self::Basic || count.bit_length() <= MOST_FLAT_BITS;
        if count.is_some_and(is_flat) { Sizing::Flat } else { Sizing::Bits }
    }
}
