//! Ranking by counting the completions of a prefix. Partitions, sums, derangements, Dyck words and
//! patterns all use this method.
//!
//! A *completion* of a prefix is a whole value that starts with it. The values that precede a list
//! in lexicographic order share some prefix with it and then continue with an earlier element. The
//! rank of the list is therefore the sum, over each position, of the completions of each earlier
//! choice there. For example, among the strings of three bits, `101` is preceded by the 4
//! completions of `0` and the 1 completion of `100`, so its rank is 5.
//!
//! A kind supplies its counting rule as a [`Prefix`], and one loop for each direction does the
//! rest.

mod count;
mod counts;
mod prefix;

pub use count::Count;
pub use counts::Counts;
pub use prefix::*;
