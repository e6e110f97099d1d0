//! The tests of ranges, shards, shuffles and samples.

mod enumeration;
