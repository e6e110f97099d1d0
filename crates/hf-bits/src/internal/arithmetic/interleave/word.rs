//! Interleaving of up to 64 numbers into one word.

use crate::internal::arch::Bmi2;

/// For each `k`, and each `s` from 0 to 6: runs of 2^s ones that start `k` · 2^s bits apart.
static RUNS: [[u64; 7]; 65] = {
    let (mut runs, mut cell) = ([[0; 7]; 65], 7 * 64);
    while cell < 65 * 7 * 64 {
        let (k, s, bit) = (cell / (7 * 64), cell / 64 % 7, cell % 64);
        runs[k][s] |= ((bit % (k << s) < 1 << s) as u64) << bit;
        cell += 1;
    }
    runs
};

/// The places of the bits of `k` numbers in a word.
#[derive(Clone, Copy, Debug)]
pub struct Lanes {
    k: usize,
    runs: &'static [u64; 7],
    cpu: Option<Bmi2>,
}

impl Lanes {
    /// `None` unless `k` is from 1 to 64.
    #[inline]
    pub fn new(k: usize, cpu: Option<Bmi2>) -> Option<Self> {
        RUNS.get(k).filter(|_| k > 0).map(|runs| Self { k, runs, cpu })
    }

    /// The interleaving of the `k` numbers, if it fits.
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "the caller's `k` may be a constant")]
    pub fn merge(self, numbers: impl Iterator<Item = u64>) -> Option<u64> {
        // The highest bit that the first has room for. Later ones may have room for one less.
        let top = 63 / self.k;
        let (mut word, mut excess) = (0, 0);
        for (j, number) in numbers.enumerate() {
            excess |= number >> top >> usize::from(top * self.k + j < 64);
            word |= self.spread(number) << j;
        }
        (excess == 0).then_some(word)
    }

    /// Number `j` of those in `word`.
    #[inline]
    pub fn part(self, word: u64, j: usize) -> u64 {
        if let Some(cpu) = self.cpu {
            return cpu.extract(word, self.runs[0] << j);
        }
        let steps = self.steps();
        steps.fold(word >> j & self.runs[0], |bits, (s, by)| (bits | bits >> by) & self.runs[s + 1])
    }

    #[inline]
    fn spread(self, number: u64) -> u64 {
        match self.cpu {
            Some(cpu) => cpu.deposit(number, self.runs[0]),
            None => self.steps().rfold(number, |bits, (s, by)| (bits | bits << by) & self.runs[s]),
        }
    }

    /// Each length of run that comes twice in a word, and how far its two halves are moved apart.
    #[inline]
    fn steps(self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        (0..6).filter(move |s| self.k << s < 64).map(move |s| (s, (self.k - 1) << s))
    }
}
