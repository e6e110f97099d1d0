//! Stand-ins for the x86-64 kernels on targets that do not have them.
//!
//! On x86-64, holding a `Bmi2` or a `Transform` proves that the CPU has certain instructions. Here
//! both are empty enums whose constructors return `None`, so callers take their portable fallback
//! and need no `cfg`.

use crate::Result;
use alloc::vec::Vec;

/// The stand-in for the bit manipulation kernels of `bmi2.rs`.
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

/// The stand-in for the number-theoretic transform of `transform/product.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transform {}

/// The stand-in for a transformed factor.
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

/// Runs `work` once, because the portable path is the only CPU path on this target.
pub fn for_each_path(mut work: impl FnMut(&'static str)) {
    work("portable");
}
