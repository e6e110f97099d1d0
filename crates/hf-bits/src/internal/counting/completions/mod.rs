//! Ranking by counting the completions of a prefix.
//!
//! The values before a list are those that share a start with it, and then go on with an earlier
//! element. So its rank adds up, at each position, the completions of each earlier choice there.

mod count;
mod counts;
mod prefix;

pub use count::Count;
pub use counts::Counts;
pub use prefix::*;
