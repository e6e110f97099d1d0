//! Defines [`DyckWords`], the strings of balanced brackets.
//!
//! A rank is the sum, over the opening brackets, of the *completions* (ways to finish the word)
//! that a closing bracket would have had there. The completions are ballot numbers. Each follows
//! from the previous one by a multiplication and a division, so no table is needed.

use alloc::vec::Vec;
use hf_bits::internal::completions::{self, Choices, Count, Prefix};
use hf_bits::internal::{check_length, memory, radix};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};
use hf_perm::Combinations;

/// The Dyck words: the lists of `n` pairs of balanced brackets, where 1 opens and 0 closes.
///
/// The words are in lexicographic order, as in SageMath's `DyckWords`. Their count is the Catalan
/// number `C(2n, n) / (n + 1)`. In the `hfrank` command, this kind is `dyck:N`.
///
/// ```
/// use hf_parts::{DyckWords, Ranking};
///
/// assert_eq!(DyckWords::of(3).unrank(&1u64)?, [1, 0, 1, 1, 0, 0]);
/// assert_eq!(DyckWords::of(10).count(), Ok(16_796u64));
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// Ranking returns [`Error::Invalid`] if the list does not have `2n` elements, has an element other
/// than 0 or 1, or has an unmatched bracket.
///
/// # Cost
/// `O(n + b²)` for a rank of `b` bits.
#[doc(alias = "dyck", alias = "catalan")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DyckWords {
    n: usize,
}

impl DyckWords {
    /// The words that have `n` pairs of brackets.
    #[must_use]
    pub const fn of(n: usize) -> Self {
        Self { n }
    }

    /// The number of pairs of brackets in each word.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    fn length(self) -> usize {
        self.n.saturating_mul(2)
    }
}

/// A lower bound on the bit length of the `n`th Catalan number.
fn least_bits(n: usize) -> u64 {
    (n as u64).saturating_sub((n as u64).bit_length() + 1).saturating_mul(2)
}

/// The first brackets of a word. The loops in `hf_bits::internal::completions` extend this prefix
/// to rank and unrank.
struct Start {
    /// The number of opening brackets still to come.
    opens: u64,
    /// The number of closing brackets still to come.
    closes: u64,
    /// The number of completions if the next bracket closes (index 0), and if it opens (index 1).
    ways: [Count; 2],
}

impl Start {
    /// Returns the state before the first bracket. The word has the fewest pairs whose Catalan
    /// number satisfies `is_enough`, but at most `most` pairs.
    fn new(most: usize, is_enough: impl Fn(&Count) -> bool) -> Result<Self> {
        let (mut pairs, mut count) = (0, Count::new(&[1]));
        while pairs < most as u64 && !is_enough(&count) {
            count.scale(4 * pairs + 2, pairs + 2);
            pairs += 1;
        }
        // With 2^31 pairs or more, the factors in `push` would overflow a `u64`. In practice the
        // loop above never gets that far.
        if pairs >> 31 > 0 {
            return Err(Error::OutOfMemory);
        }
        Ok(Self { opens: pairs, closes: pairs, ways: [Count::default(), count] })
    }
}

impl Prefix for Start {
    fn is_whole(&self) -> bool {
        self.closes == 0
    }

    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        self.ways.iter().enumerate().map(|(bracket, ways)| Choices::one(bracket, ways.limbs()))
    }

    /// Appends a bracket, and updates the counts. The number of completions is the ballot number
    /// `C(opens + closes, opens) · (depth + 1) / (closes + 1)`, where `depth` is `closes − opens`.
    fn push(&mut self, bracket: usize) {
        let [closing, opening] = &mut self.ways;
        if bracket == 1 {
            self.opens -= 1;
            closing.set(opening.limbs());
        } else {
            self.closes -= 1;
            opening.set(closing.limbs());
        }
        let (depth, left) = (self.closes - self.opens, self.closes + self.opens);
        closing.scale(depth * (self.closes + 1), (depth + 1) * left.max(1));
        opening.subtract(closing.limbs(), 1);
    }
}

// The words with small ranks start with the pairs 1, 0, 1, 0, …, and those pairs add nothing to the
// rank. Both directions skip them, so the size of the counts depends on the rank and not on `n`.
impl Ranking for DyckWords {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, word: &[usize], limits: &Limits) -> Result<N> {
        check_length(word.len(), self.length(), limits)?;
        radix::check_digits(word.iter().map(|&bracket| (bracket as u64, 2)))?;
        let mut opened = 0;
        for (position, &bracket) in word.iter().enumerate() {
            opened += bracket;
            if opened > self.n || 2 * opened <= position {
                return Err(Fault::Other("this bracket has no partner").at(position));
            }
        }
        let word = &word[2 * word.chunks(2).take_while(|&pair| pair == [1, 0]).count()..];
        limits.check_bits::<N>(least_bits((word.len() / 2).saturating_sub(1)))?;
        completions::rank(Start::new(word.len() / 2, |_| false)?, word.iter().copied()).to_natural()
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        word: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        memory::make_room(word, self.length() as u64, limits)?;
        let rank = Count::of(rank);
        let start = Start::new(self.n, |count| rank.is_below(count.limbs()))?;
        word.clear();
        word.extend((start.opens..self.n as u64).flat_map(|_| [1, 0]));
        completions::unrank(start, rank, |bracket| memory::push(word, bracket))
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        limits.check_bits::<N>(least_bits(self.n))?;
        // The formula with `C(2n, n)` is faster, but that binomial can overflow a fixed-width type
        // even if the count fits.
        if N::MAX_BITS.is_some() {
            return completions::count(&Start::new(self.n, |_| false)?).to_natural();
        }
        let unlimited = limits.with(Limit::Bits, u64::MAX);
        let central: N = Combinations::of(self.length(), self.n).count_within(&unlimited)?;
        Ok(central.try_div_rem(&(self.n as u64 + 1).into())?.0)
    }

    /// Steps to the next word. Finds the last closing bracket that has an opening bracket after it,
    /// and makes it an opening bracket. The rest of the word then closes as early as possible.
    #[inline]
    fn advance<N: Natural>(&self, word: &mut Vec<usize>) -> bool {
        let Some(last_open) = word.iter().rposition(|&bracket| bracket == 1) else { return false };
        let Some(i) = word[..last_open].iter().rposition(|&bracket| bracket == 0) else {
            return false;
        };
        word[i] = 1;
        word[i + 1..].fill(0);
        word[i + 1..].rchunks_mut(2).take(last_open - i - 1).for_each(|pair| pair[0] = 1);
        true
    }
}
