//! The tests of kinds that are chosen at run time.

mod catalogue;
mod wide;
