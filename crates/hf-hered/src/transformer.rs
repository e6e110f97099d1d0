//! Defines [`Transformer`], a bijection between numbers and lists from which trees are made, and
//! implements it for the six built-in kinds of list.
//!
//! The hidden methods of the trait are optimisations for the `recursion` module. They avoid big
//! integers for children that fit a `u64`, and bound the size of a rank before it is computed.

use alloc::vec::Vec;
use core::any::Any;
use hf_bits::internal::{interleave, memory, size};
use hf_bits::{Fault, Limits, Natural, Ranking, Result, Sets};
use hf_perm::AllPermutations;
use hf_tuple::{FTuples, Functions, RunLengths, TotalFTuples};

/// A bijection between the natural numbers and some set of lists of natural numbers.
/// [`Hereditary`](crate::Hereditary) applies it recursively to number trees.
///
/// Each element of a list must be less than the number that it came from, because otherwise the
/// recursion might never end. `Hereditary` checks this.
///
/// Numbers that fit 64 bits are passed as `u64`, whatever the type of the rank. If such a call
/// returns [`Error::Overflow`](crate::Error::Overflow), it is repeated with the type of the rank.
///
/// ```
/// use hf_hered::{Fault, Hereditary, Limits, Natural, Ranking, Result, Transformer};
///
/// /// Zero has no children, and any other number `n` has the single child `n - 1`.
/// struct Peano;
///
/// impl Transformer for Peano {
///     fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, _: &Limits) -> Result<()> {
///         if *n > N::from(0) {
///             children.push(n.try_sub(&N::from(1))?);
///         }
///         Ok(())
///     }
///
///     fn join<N: Natural>(&self, children: &[N], _: &Limits) -> Result<N> {
///         match children {
///             [] => Ok(N::from(0)),
///             [before] => before.try_add(&N::from(1)),
///             _ => Err(Fault::Other("a numeral has one child at most").at(1)),
///         }
///     }
/// }
///
/// assert_eq!(Hereditary::new(Peano).unrank(&2u64)?.to_string(), "((()))");
/// # Ok::<(), hf_hered::Error>(())
/// ```
pub trait Transformer {
    /// Whether the order of children matters. If it does, drawings number the edges.
    const ORDERED: bool = true;

    /// Splits `n` into its list, and puts the list in `children`, which is empty on entry.
    ///
    /// # Errors
    /// Any error that prevents the split, for example a list that exceeds the limits.
    fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, limits: &Limits) -> Result<()>;

    /// Joins a list back into its number. This is the inverse of [`split`](Self::split).
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) for a list that `split` never produces, or any other
    /// error that prevents the join.
    fn join<N: Natural>(&self, children: &[N], limits: &Limits) -> Result<N>;

    /// Not public API. Splits an `n` that is wider than 64 bits into `u64` children. Returns `None`
    /// unless this transformer's children always fit a `u64`.
    ///
    /// This is a shortcut: for a million small children, creating a big integer for each would
    /// account for a quarter of the running time.
    #[doc(hidden)]
    fn split_to_words<N: Natural>(&self, _n: &N, _limits: &Limits) -> Option<Result<Vec<u64>>> {
        None
    }

    /// Not public API. Joins `u64` children. An override avoids creating a big integer for each.
    #[doc(hidden)]
    fn join_words<N: Natural>(&self, children: &[u64], limits: &Limits) -> Result<N> {
        self.join(&children.iter().map(|&child| child.into()).collect::<Vec<N>>(), limits)
    }

    /// Not public API. Returns a lower bound on the bit length of a node's rank, given the sizes of
    /// its children's ranks, or the error that `join` is certain to return. It is called only for a
    /// node whose rank could not be computed in a `u64`.
    #[doc(hidden)]
    fn least_bits<N: Natural>(
        &self,
        children: impl ExactSizeIterator<Item = Size>,
        _limits: &Limits,
    ) -> Result<u64> {
        Ok(children.map(Size::bits).max().unwrap_or(0))
    }
}

/// What is known about the rank of a subtree before any rank wider than 64 bits is computed.
#[derive(Clone, Copy, Debug)]
pub enum Size {
    /// The exact rank.
    Word(u64),
    /// A lower bound on the bit length of the rank.
    Bits(u64),
}

impl Size {
    /// The least bit length of a rank that overflowed a `u64`. The bound holds for the built-in
    /// transformers, because they report an overflow only if the result itself does not fit.
    const WIDE: u64 = 65;

    pub(crate) fn bits(self) -> u64 {
        match self {
            Self::Word(word) => word.bit_length(),
            Self::Bits(bits) => bits,
        }
    }

    /// Returns the rank for use as a bit position. Fails if the rank is wider than 64 bits, because
    /// no number can have a bit at such a position.
    fn as_bit_position<N: Natural>(self, limits: &Limits) -> Result<u64> {
        match self {
            Self::Word(word) => Ok(word),
            Self::Bits(bits) => Err(size::no_bit_position::<N>(bits, limits)),
        }
    }
}

/// Implements `Transformer` for a kind whose elements are `u64` bit positions or lengths of runs of
/// bits.
///
/// An element `x` needs `x + 1` bits of the rank. `$combine` merges two such bit lengths: it takes
/// the maximum for positions, and the sum for runs.
macro_rules! over_words {
    ($kind:ty, ordered: $ordered:literal, $combine:path) => {
        impl Transformer for $kind {
            const ORDERED: bool = $ordered;

            #[inline]
            fn split<N: Natural>(
                &self,
                n: &N,
                children: &mut Vec<N>,
                limits: &Limits,
            ) -> Result<()> {
                as_words(children, |words| self.unrank_within(n, words, limits))
            }

            #[inline]
            fn join<N: Natural>(&self, children: &[N], limits: &Limits) -> Result<N> {
                memory::with_scratch(children.len(), |words| {
                    for (word, child) in words.iter_mut().zip(children) {
                        *word = size::bit_position(child, limits)?;
                    }
                    self.rank_within(words, limits)
                })
            }

            fn split_to_words<N: Natural>(
                &self,
                n: &N,
                limits: &Limits,
            ) -> Option<Result<Vec<u64>>> {
                Some(self.with_limits(*limits).unrank(n))
            }

            fn join_words<N: Natural>(&self, children: &[u64], limits: &Limits) -> Result<N> {
                self.rank_within(children, limits)
            }

            fn least_bits<N: Natural>(
                &self,
                mut children: impl ExactSizeIterator<Item = Size>,
                limits: &Limits,
            ) -> Result<u64> {
                let bits = children.try_fold(0, |bits, child| {
                    child.as_bit_position::<N>(limits).map(|x| $combine(bits, x.saturating_add(1)))
                });
                Ok(bits?.max(Size::WIDE))
            }
        }
    };
}

/// Implements `Transformer` for a kind whose elements already have the type of the rank.
///
/// Such a kind interleaves the bits of the elements into one number, and combines that number with
/// the length of the list by Pepis's pairing function.
macro_rules! over_naturals {
    ($kind:ty) => {
        impl Transformer for $kind {
            fn split<N: Natural>(
                &self,
                n: &N,
                children: &mut Vec<N>,
                limits: &Limits,
            ) -> Result<()> {
                self.unrank_within(n, children, limits)
            }

            fn join<N: Natural>(&self, children: &[N], limits: &Limits) -> Result<N> {
                self.rank_within(children, limits)
            }

            fn least_bits<N: Natural>(
                &self,
                children: impl ExactSizeIterator<Item = Size>,
                _: &Limits,
            ) -> Result<u64> {
                let ones = children.len().saturating_sub(1) as u64;
                let tuple = interleave::merged_bits(children.map(Size::bits));
                Ok(tuple.saturating_add(ones + u64::from(tuple > 0)).max(Size::WIDE))
            }
        }
    };
}

over_words!(Sets, ordered: false, u64::max);
over_words!(Functions, ordered: true, u64::saturating_add);
over_words!(RunLengths, ordered: true, u64::saturating_add);
over_naturals!(FTuples);
over_naturals!(TotalFTuples);

const TOO_LARGE: Fault =
    Fault::Other("the children's ranks are not a permutation, because this rank is too large");

impl Transformer for AllPermutations {
    fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, limits: &Limits) -> Result<()> {
        let permutation = self.with_limits(*limits).unrank(n)?;
        children.extend(permutation.into_iter().map(|element| N::from(element as u64)));
        Ok(())
    }

    fn join<N: Natural>(&self, children: &[N], limits: &Limits) -> Result<N> {
        memory::with_scratch(children.len(), |permutation| {
            for (position, (element, child)) in permutation.iter_mut().zip(children).enumerate() {
                let child = child.to_word().and_then(|word| usize::try_from(word).ok());
                *element = child
                    .filter(|&child| child < children.len())
                    .ok_or_else(|| TOO_LARGE.at(position))?;
            }
            self.rank_within(permutation, limits)
        })
    }

    fn least_bits<N: Natural>(
        &self,
        mut children: impl ExactSizeIterator<Item = Size>,
        _: &Limits,
    ) -> Result<u64> {
        let n = children.len() as u64;
        match children.position(|child| !matches!(child, Size::Word(word) if word < n)) {
            Some(position) => Err(TOO_LARGE.at(position)),
            None => Ok(size::falling_bits(n.max(1) - 1, n.max(1) - 1).0.max(Size::WIDE)),
        }
    }
}

/// Lets `fill` write the children as `u64`s. If `N` is `u64`, as it is for most nodes, `fill`
/// writes straight into `children`. Otherwise it writes to a temporary list, which is then
/// converted.
#[inline]
fn as_words<N: Natural>(
    children: &mut Vec<N>,
    fill: impl FnOnce(&mut Vec<u64>) -> Result<()>,
) -> Result<()> {
    if let Some(words) = (children as &mut dyn Any).downcast_mut() {
        return fill(words);
    }
    let mut words = Vec::new();
    fill(&mut words)?;
    children.extend(words.into_iter().map(N::from));
    Ok(())
}
