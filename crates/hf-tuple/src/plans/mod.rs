//! What `prepare` builds for each kind.
#![expect(
    clippy::inline_always,
    reason = "only in the caller is the length of an array a constant"
)]

mod hilbert;
mod product;
mod tuple;
