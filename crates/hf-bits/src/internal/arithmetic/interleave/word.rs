//! Interleaves the bits of `k` numbers into one `u64`, for `k` up to 64. Bit `i` of number `j`
//! becomes bit `i · k + j`.
//!
//! It uses PDEP and PEXT if the caller passes a `Bmi2`. The portable fallback spreads the bits of a
//! number with masks and shifts, halving the length of its runs of bits at each step.

use crate::internal::arch::Bmi2;

/// `RUNS[k][s]` is a mask with runs of `2^s` ones that start `k · 2^s` bits apart, for `s` from 0
/// to 6. For example, `RUNS[3][0]` is `…001001001` and `RUNS[3][1]` is `…000011000011` in binary.
static RUNS: [[u64; 7]; 65] = {
    let (mut runs, mut cell) = ([[0; 7]; 65], 7 * 64);
    while cell < 65 * 7 * 64 {
        let (k, s, bit) = (cell / (7 * 64), cell / 64 % 7, cell % 64);
        runs[k][s] |= ((bit % (k << s) < 1 << s) as u64) << bit;
        cell += 1;
    }
    runs
};

/// The bit positions of `k` interleaved numbers in a `u64`.
#[derive(Clone, Copy, Debug)]
pub struct Lanes {
    k: usize,
    runs: &'static [u64; 7],
    cpu: Option<Bmi2>,
}

impl Lanes {
    /// Returns `None` unless `k` is from 1 to 64.
    #[inline]
    pub fn new(k: usize, cpu: Option<Bmi2>) -> Option<Self> {
        RUNS.get(k).filter(|_| k > 0).map(|runs| Self { k, runs, cpu })
    }

    /// Interleaves the `k` numbers, or returns `None` if the result does not fit a `u64`.
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "the caller's `k` may be a constant")]
    pub fn merge(self, numbers: impl Iterator<Item = u64>) -> Option<u64> {
        // `top` is the highest bit of the first number that fits. Later numbers may have room for
        // one bit fewer.
        let top = 63 / self.k;
        let (mut word, mut excess) = (0, 0);
        for (j, number) in numbers.enumerate() {
            excess |= number >> top >> usize::from(top * self.k + j < 64);
            word |= self.spread(number) << j;
        }
        (excess == 0).then_some(word)
    }

    /// Extracts number `j` from the interleaved `word`.
    #[inline]
    pub fn part(self, word: u64, j: usize) -> u64 {
        if let Some(cpu) = self.cpu {
            return cpu.extract(word, self.runs[0] << j);
        }
        let steps = self.steps();
        steps.fold(word >> j & self.runs[0], |bits, (s, by)| (bits | bits >> by) & self.runs[s + 1])
    }

    /// Moves bit `i` of `number` to bit `i · k`.
    #[inline]
    fn spread(self, number: u64) -> u64 {
        match self.cpu {
            Some(cpu) => cpu.deposit(number, self.runs[0]),
            None => self.steps().rfold(number, |bits, (s, by)| (bits | bits << by) & self.runs[s]),
        }
    }

    /// The steps of the portable fallback, as `(s, distance)`.
    ///
    /// A step splits each run of `2^(s + 1)` bits by moving its upper half up by `distance`. There
    /// is a step for each `s` whose mask has at least two runs.
    #[inline]
    fn steps(self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        (0..6).filter(move |s| self.k << s < 64).map(move |s| (s, (self.k - 1) << s))
    }
}
