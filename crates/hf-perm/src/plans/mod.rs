//! What `prepare` builds for each kind.
#![expect(
    clippy::inline_always,
    reason = "only in the caller is the length of an array a constant"
)]

mod arrangements;
mod orderings;
mod parity;
mod subset_tables;
mod subsets;
