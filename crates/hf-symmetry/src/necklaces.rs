//! Ranks necklaces by counting those that are greater than a given one.
//!
//! Let `w` be a prefix of a necklace, and let `a[j]` be the number of colours above `w[j]`. A *block*
//! is a prefix of `w` with its last colour raised, so `a[j]` blocks have the length `j + 1`. A ring
//! has only rotations that start above `w` exactly if it can be cut into blocks, and then it can be
//! cut in only one way. If `b[m]` rows of blocks have the length `m`, then
//!
//! ```text
//! b[m] = Σ a[j] · b[m − j − 1]          rings(d) = Σ (j + 1) · a[j] · b[d − j − 1]
//! ```
//!
//! because the first point of a ring can be any of the `j + 1` points of its block. By Burnside's
//! lemma, the necklaces above `w` number `Σ φ(n / d) · rings(d) / n`, over the divisors `d` of `n`.
//! The method is that of Kociumaka, Radoszewski and Rytter, *Efficient Ranking of Lyndon Words and
//! Decoding Lexicographically Minimal de Bruijn Sequence*.
//!
//! Unranking would take a count for each colour. To avoid that, it guesses many colours from one
//! table `b`. One more block of the length `j + 1` adds the `b[n − j − 1]` necklaces that have it
//! once, and far fewer that have it twice. Ignoring the latter about doubles the known prefix, and
//! the next exact count confirms the guess.

use crate::orbits::last_that;
use alloc::vec::Vec;
use core::cmp::Ordering;
use hf_bits::internal::completions::{Count, Counts};
use hf_bits::internal::size::{Rough, too_many_steps};
use hf_bits::internal::{check_length, limbs, memory, radix};
use hf_bits::{Error, Limit, Limits, Nat, Natural, Ranking, Result};

/// The strings of `n` colours below `k`, up to rotation (`necklace:N,K`), in the lexicographic order
/// of their least rotations.
///
/// `rank` takes any rotation, and `unrank` gives the least. The values and the ranks are those of
/// the [`Classes`](crate::Classes) of a product under [`cycle`](crate::SymmetryGroup::cycle).
///
/// ```
/// use hf_symmetry::{Necklaces, Ranking};
///
/// let necklaces = Necklaces::of(4, 2);
/// assert_eq!(necklaces.count(), Ok(6u64));
/// assert_eq!(necklaces.rank(&[1, 0, 0, 1]), Ok(2u64));
/// assert_eq!(necklaces.unrank(&2u64)?, [0, 0, 1, 1]);
/// # Ok::<(), hf_symmetry::Error>(())
/// ```
///
/// # Errors
/// A list of another length is invalid, and so is a colour that is not below `k`.
///
/// # Cost
/// Ranking takes `O(n²)` additions of numbers as long as the count, and unranking usually takes a
/// few times as many. That work has to be within [`Limit::Table`]. This kind counts without a
/// stored table, so each call allocates.
#[doc(alias = "necklace")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Necklaces {
    n: usize,
    k: usize,
}

/// The counts for one prefix.
struct Above {
    /// The number of necklaces that start above the prefix.
    necklaces: Count,
    /// The number of rows of blocks of each length below `n`.
    rows: Counts,
}

impl Necklaces {
    /// The necklaces of `n` beads, each of which has one of `k` colours.
    #[must_use]
    pub const fn of(n: usize, k: usize) -> Self {
        Self { n, k }
    }

    /// The length of a necklace.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// The number of colours.
    #[must_use]
    pub const fn k(&self) -> usize {
        self.k
    }

    /// Whether there are fewer than two necklaces.
    fn is_trivial(&self) -> bool {
        self.n == 0 || self.k < 2
    }

    /// A lower bound on the bit length of `k^n`.
    fn bits(&self) -> u64 {
        Rough::new(self.k as u64, 0).pow(self.n as u64).bits()
    }

    /// Checks that the work of one rank is within the limits.
    pub(crate) fn check_work(&self, limits: &Limits) -> Result<()> {
        // Half of the pairs of positions take an addition, whose numbers have half the full length.
        let pairs = (self.n as u64).saturating_pow(2) / 4;
        let steps = pairs.saturating_mul(self.bits().div_ceil(64));
        let is_allowed = steps <= limits.get(Limit::Table) && steps < u64::MAX;
        if is_allowed { Ok(()) } else { Err(too_many_steps(limits, Some(steps))) }
    }

    /// Applies Burnside's lemma. `rings(d)` counts the rings of length `d`, without regard to
    /// rotation.
    fn up_to_rotation(&self, mut rings: impl FnMut(usize) -> Result<Count>) -> Result<Count> {
        let mut sum = Count::default();
        for (length, rotations) in periods(self.n) {
            sum.add(rings(length)?.limbs(), rotations as u64);
        }
        sum.scale(1, self.n as u64);
        Ok(sum)
    }

    fn total(&self) -> Result<Count> {
        let colours = Nat::from(self.k as u64);
        self.up_to_rotation(|length| Ok(Count::of(&limbs::power(&colours, length as u64)?)))
    }

    fn above(&self, prefix: &[usize]) -> Result<Above> {
        // Each pair is a length and the number of blocks that have it.
        let blocks =
            (1..).zip(prefix).map(|(length, colour)| (length, (self.k - 1 - colour) as u64));
        let blocks: Vec<_> = blocks.filter(|&(_, number)| number > 0).collect();
        let fitting = |room| blocks.iter().take_while(move |&&(length, _)| length <= room);

        let (mut rows, mut sum) = (Counts::with_room(self.n, self.n)?, Count::default());
        rows.push(&[1])?;
        for room in 1..self.n {
            sum.set(&[]);
            fitting(room).for_each(|&(length, number)| sum.add(rows.get(room - length), number));
            rows.push(sum.limbs())?;
        }
        let necklaces = self.up_to_rotation(|room| {
            let mut rings = Count::default();
            for &(length, number) in fitting(room) {
                sum.set(rows.get(room - length));
                sum.scale(number, 1);
                rings.add(sum.limbs(), length as u64);
            }
            Ok(rings)
        })?;
        Ok(Above { necklaces, rows })
    }

    /// Writes the necklace that has `greater` necklaces above it.
    fn find(&self, greater: &Count, necklace: &mut [usize]) -> Result<()> {
        let fits = |above: &Above| !greater.is_below(above.necklaces.limbs());
        let (mut known, mut above, mut stride) = (0, self.above(&[])?, 1);
        while known < self.n {
            let end = self.n.min(known + stride);
            self.guess(greater, &above, &mut necklace[..end], known);
            // A block of over half the length cannot occur twice, so the guess is exact.
            if end == self.n && 2 * (known + 1) > self.n {
                break;
            }
            let exact = self.above(&necklace[..end])?;
            if fits(&exact) {
                (known, above, stride) = (end, exact, (2 * stride).min(end - end / 4));
            } else if end > known + 1 {
                stride = (end - known) / 2;
            } else {
                // The guess is too low. The greatest colour always fits, because it adds no block.
                let too_low = necklace[known];
                let lowered = last_that(self.k - 1 - too_low, |by| {
                    necklace[known] = self.k - 1 - by;
                    Ok(fits(&self.above(&necklace[..end])?))
                })?;
                necklace[known] = self.k - 1 - lowered;
                (known, above, stride) = (end, self.above(&necklace[..end])?, end.div_ceil(2));
            }
        }
        Ok(())
    }

    /// Guesses the colours of `prefix` after the first `known`, for which `above` has the counts.
    /// The first wrong guess, if there is one, is too low.
    fn guess(&self, greater: &Count, above: &Above, prefix: &mut [usize], known: usize) {
        let mut room = greater.clone();
        room.subtract(above.necklaces.limbs(), 1);
        let mut period = period_of(&prefix[..known]);
        for position in known..prefix.len() {
            // A lower colour would start a rotation that is less than the whole.
            let least = position.checked_sub(period).map_or(0, |earlier| prefix[earlier]);
            let each = above.rows.get(self.n - 1 - position);
            prefix[position] = self.k - 1 - room.take_multiples(each, self.k - 1 - least);
            if prefix[position] > least {
                period = position + 1;
            }
        }
    }
}

impl Ranking for Necklaces {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, ring: &[usize], limits: &Limits) -> Result<N> {
        check_length(ring.len(), self.n, limits)?;
        radix::check_digits(ring.iter().map(|&colour| (colour as u64, self.k as u64)))?;
        if self.is_trivial() {
            return Ok(N::default());
        }
        self.check_work(limits)?;
        let mut necklace = ring.to_vec();
        necklace.rotate_left(least_rotation(ring));
        let mut rank = self.total()?;
        rank.subtract(self.above(&necklace)?.necklaces.limbs(), 1);
        rank.subtract(&[1], 1);
        rank.to_natural()
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        necklace: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if self.is_trivial() {
            let exists = *rank < self.count_within(limits)?;
            return if exists {
                memory::reset(necklace, self.n, limits)
            } else {
                Err(Error::OutOfRange)
            };
        }
        limits.check(Limit::Elements, self.n as u64)?;
        self.check_work(limits)?;
        let (mut greater, rank) = (self.total()?, Count::of(rank));
        if !rank.is_below(greater.limbs()) {
            return Err(Error::OutOfRange);
        }
        greater.subtract(rank.limbs(), 1);
        greater.subtract(&[1], 1);
        memory::fit(necklace, self.n, limits)?;
        self.find(&greater, necklace)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if self.is_trivial() {
            return Ok(N::from((self.n == 0 || self.k == 1).into()));
        }
        // The count is at least `k^n / n`.
        let least_bits = self.bits().saturating_sub((self.n as u64).bit_length());
        limits.check_bits::<N>(least_bits)?;
        memory::probe(self.bits())?;
        self.total()?.to_natural()
    }

    /// This is the algorithm of Fredricksen, Kessler and Maiorana.
    fn advance<N: Natural>(&self, necklace: &mut Vec<usize>) -> bool {
        while let Some(last) = necklace.iter().rposition(|&colour| colour + 1 < self.k) {
            necklace[last] += 1;
            (last + 1..self.n).for_each(|it| necklace[it] = necklace[it - last - 1]);
            if self.n.is_multiple_of(last + 1) {
                return true;
            }
        }
        false
    }
}

/// Each divisor `d` of `n`, with the number of rotations that have `d` cycles, which is Euler's
/// `φ(n / d)`.
fn periods(n: usize) -> Vec<(usize, usize)> {
    let (mut periods, mut rest, mut prime) = (Vec::from([(n, 1)]), n, 2);
    while rest > 1 {
        prime = if prime > rest / prime { rest } else { prime };
        let (coprime, mut power) = (periods.len(), 1);
        while rest.is_multiple_of(prime) {
            for place in 0..coprime {
                let (length, rotations) = periods[place];
                periods.push((length / power / prime, rotations * power * (prime - 1)));
            }
            (rest, power) = (rest / prime, power * prime);
        }
        prime = prime.saturating_add(1);
    }
    periods
}

/// The shortest period of a prefix of a necklace. It is 1 for the empty prefix.
fn period_of(prefix: &[usize]) -> usize {
    (1..prefix.len())
        .fold(1, |period, it| if prefix[it] == prefix[it - period] { period } else { it + 1 })
}

/// Where the least rotation of `ring` starts. It takes linear time.
fn least_rotation(ring: &[usize]) -> usize {
    let n = ring.len();
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    while rival < n && matched < n {
        match ring[(best + matched) % n].cmp(&ring[(rival + matched) % n]) {
            Ordering::Equal => matched += 1,
            Ordering::Less => (rival, matched) = (rival + matched + 1, 0),
            Ordering::Greater => {
                // No start up to the mismatch is the least, because the rival's counterpart is less.
                best = rival.max(best + matched + 1);
                (rival, matched) = (best + 1, 0);
            }
        }
    }
    best
}
