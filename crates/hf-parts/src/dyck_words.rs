//! Balanced brackets. Each count follows from the one before, so they need no table.

use alloc::vec::Vec;
use hf_bits::internal::completions::{self, Choices, Count, Prefix};
use hf_bits::internal::{check_length, memory, radix};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};
use hf_perm::Combinations;

/// `n` pairs of balanced brackets, where 1 opens and 0 closes (`dyck:N`), in lexicographic order.
///
/// The count is the Catalan number `C(2n, n) / (n + 1)`. This is the order of SageMath's `DyckWords`.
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
/// A list of another length is invalid, and so is another digit, or a bracket with no partner.
///
/// # Cost
/// `O(n + b²)` for a rank of `b` bits.
#[doc(alias = "dyck", alias = "catalan")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DyckWords {
    n: usize,
}

impl DyckWords {
    /// Words of `n` pairs.
    #[must_use]
    pub const fn of(n: usize) -> Self {
        Self { n }
    }

    /// How many pairs each has.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    fn length(self) -> usize {
        self.n.saturating_mul(2)
    }
}

/// The Catalan number of `n` has at least these bits.
fn least_bits(n: usize) -> u64 {
    (n as u64).saturating_sub((n as u64).bit_length() + 1).saturating_mul(2)
}

struct Start {
    /// How many of each bracket are still to come.
    opens: u64,
    closes: u64,
    /// The completions of closing now, and of opening.
    ways: [Count; 2],
}

impl Start {
    /// Takes the fewest pairs whose count `is_enough`, or else `most`.
    fn new(most: usize, is_enough: impl Fn(&Count) -> bool) -> Result<Self> {
        let (mut pairs, mut count) = (0, Count::new(&[1]));
        while pairs < most as u64 && !is_enough(&count) {
            count.scale(4 * pairs + 2, pairs + 2);
            pairs += 1;
        }
        // Past this, the factors of a step would not fit a word. No run gets there.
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

    /// The completions are the ballot number `C(opens + closes, opens) · (depth + 1) / (closes + 1)`.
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

// The first words start with 1, 0, 1, 0, …, and a small rank leaves those pairs as they are.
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
        // The binomial is the faster way, but may not fit where the count does.
        if N::MAX_BITS.is_some() {
            return completions::count(&Start::new(self.n, |_| false)?).to_natural();
        }
        let unlimited = limits.with(Limit::Bits, u64::MAX);
        let central: N = Combinations::of(self.length(), self.n).count_within(&unlimited)?;
        Ok(central.try_div_rem(&(self.n as u64 + 1).into())?.0)
    }

    /// The last closing bracket that has an opening one after it opens, and the rest closes early.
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
