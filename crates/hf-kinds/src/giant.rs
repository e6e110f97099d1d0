//! Ranks and unranks trees with `Giant` ranks, for a kind chosen at run time.
//!
//! A `Giant` stores a huge number as the positions of its one bits, which are in turn stored in the
//! same way. It can therefore hold a rank that is far too large to write out. Only the tree kinds
//! `hfs`, `hff` and `hff-rle` support it.

use crate::catalogue::Typed;
use crate::{AnyKind, AnyValue};
use hf_bits::{Fault, Limits, Nat, Result};
use hf_hered::{Giant, Tree};

const MISUSE: Fault = Fault::Other("only the trees of hfs, hff and hff-rle have giant ranks");

#[doc(hidden)]
impl AnyKind {
    /// Not public API. Ranks a tree with `Hereditary::rank_giant_within`.
    pub fn rank_giant(&self, value: &AnyValue<Nat>, limits: &Limits) -> Result<Giant> {
        match (&self.typed, value) {
            (Typed::Hfs(family), AnyValue::Tree(tree)) => family.rank_giant_within(tree, limits),
            (Typed::Hff(family), AnyValue::Tree(tree)) => family.rank_giant_within(tree, limits),
            (Typed::HffRle(family), AnyValue::Tree(tree)) => family.rank_giant_within(tree, limits),
            _ => Err(MISUSE.into()),
        }
    }

    /// Not public API. Unranks a tree with `Hereditary::unrank_giant_within`.
    pub fn unrank_giant(&self, rank: &Giant, limits: &Limits) -> Result<Tree> {
        match &self.typed {
            Typed::Hfs(family) => family.unrank_giant_within(rank, limits),
            Typed::Hff(family) => family.unrank_giant_within(rank, limits),
            Typed::HffRle(family) => family.unrank_giant_within(rank, limits),
            _ => Err(MISUSE.into()),
        }
    }
}
