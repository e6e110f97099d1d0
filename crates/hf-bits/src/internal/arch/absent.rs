//! The proofs on a target that has no such path. None can be had, so callers need no `cfg`.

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
