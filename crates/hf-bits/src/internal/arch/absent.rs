//! The proofs on a target that has no such path. None can be had, so callers need no `cfg`.

use crate::Result;
use alloc::vec::Vec;

/// See the x86-64 one.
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
}

/// See the x86-64 one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transform {}

/// See the x86-64 one.
#[derive(Debug)]
pub struct Spectrum(());

#[expect(missing_docs, reason = "as on x86-64")]
impl Transform {
    #[inline]
    pub fn is_available() -> bool {
        false
    }

    pub fn new(_bits: u64, _shorter_bits: u64) -> Option<Self> {
        None
    }

    pub fn bits(self) -> u64 {
        match self {}
    }

    pub fn forward(self, _limbs: &[u64]) -> Result<Spectrum> {
        match self {}
    }

    pub fn product(
        self,
        _: Spectrum,
        _: &Spectrum,
        _: Option<[&Spectrum; 2]>,
        _bits: u64,
    ) -> Result<Vec<u64>> {
        match self {}
    }
}

#[expect(missing_docs, reason = "as on x86-64")]
impl Spectrum {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self(()))
    }
}

/// Runs `work` on the only path that there is.
pub fn for_each_path(mut work: impl FnMut(&'static str)) {
    work("portable");
}
