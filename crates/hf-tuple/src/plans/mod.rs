//! The plans of this crate's prepared kinds. A *plan* holds the tables and constants that `prepare`
//! computes once, so that a kind can then rank and unrank in a `u64` without allocating.
//!
//! Each plan has two paths. The fast path (`quick_rank` and `quick_unrank`) is inlined into the
//! caller, where the length of an array is a constant, and it may decline any input. The general
//! path (`rank` and `unrank`) handles the rest. If neither path accepts a value, `rank_words` ranks
//! it again with the unprepared kind to produce a precise error.
#![expect(
    clippy::inline_always,
    reason = "only in the caller is the length of an array a constant"
)]

mod hilbert;
mod product;
mod triples;
mod tuple;
