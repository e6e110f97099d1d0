//! Stand-ins for the kernels of the folder `x86`, on other CPUs.
//!
//! They are empty types whose constructors always return `None`, so callers need no `cfg`.

use crate::internal::interleave::layout::ColumnLayout;

/// The stand-in for the bit manipulation kernels of `x86/bmi2.rs`.
#[derive(Clone, Copy, Debug)]
pub enum Bmi2 {}

#[expect(missing_docs, reason = "as on x86-64")]
impl Bmi2 {
    #[inline]
    pub fn get() -> Option<Self> {
        None
    }

    pub fn deposit(self, _bits: u64, _mask: u64) -> u64 {
        match self {}
    }

    pub fn extract(self, _word: u64, _mask: u64) -> u64 {
        match self {}
    }

    pub fn ones_below(self, _mask: u64, _bit: u64) -> u64 {
        match self {}
    }

    pub fn weighed_ones_below(self, _mask: u64, _bit: u64, _weight: u64) -> u64 {
        match self {}
    }

    pub fn nth_one(self, _mask: u64, _n: u64) -> (u64, u64) {
        match self {}
    }

    pub(in crate::internal) fn merge_few(self, _: &[u64], _: ColumnLayout, _: &mut [u64]) -> bool {
        match self {}
    }

    pub(in crate::internal) fn split_few(self, _: &[u64], _: ColumnLayout, _: &mut [u64]) -> bool {
        match self {}
    }
}

/// The stand-in for the kernel of `x86/windows.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Windows {}

#[expect(missing_docs, reason = "as on x86-64")]
impl Windows {
    #[inline]
    pub fn new(_bounds: &[usize]) -> Option<Self> {
        None
    }

    pub fn rank(&self, _digits: &[usize]) -> Option<u64> {
        match *self {}
    }
}
