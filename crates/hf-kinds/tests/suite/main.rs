//! The tests of kinds that are chosen at run time.

mod advice;
mod catalogue;
mod wide;
