//! The bijections between naturals and lists that trees are made from.

use alloc::vec::Vec;
use core::any::Any;
use hf_bits::internal::{interleave, memory, size};
use hf_bits::{Fault, Limits, Natural, Ranking, Result, Sets};
use hf_perm::AllPermutations;
use hf_tuple::{FTuples, Functions, RunLengths, TotalFTuples};

/// A bijection between the naturals and some lists of naturals, from which
/// [`Hereditary`](crate::Hereditary) makes a family of trees.
///
/// Each element of a list has to be below the number that it came from, or the tree would have no
/// bottom. That is checked. Numbers that fit a word are handed over as `u64`, whatever the type of
/// the rank, and again in that type if the answer is an overflow.
///
/// ```
/// use hf_hered::{Fault, Hereditary, Limits, Natural, Ranking, Result, Transformer};
///
/// /// Zero has no children, and any other number has the one before it.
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
    /// Whether the order of children matters. If so, drawings number the edges.
    const ORDERED: bool = true;

    /// Puts the list of `n` in `children`, which arrives empty.
    ///
    /// # Errors
    /// Whatever stops it, such as a list over the limits.
    fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, limits: &Limits) -> Result<()>;

    /// The inverse of [`split`](Self::split).
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) for a list that `split` never gives, and whatever else
    /// stops it.
    fn join<N: Natural>(&self, children: &[N], limits: &Limits) -> Result<N>;

    /// Not public API. The list of a wide `n` as words, if this transformer's lists always are.
    /// A big number for each of a million small children would take a quarter of the time.
    #[doc(hidden)]
    fn split_to_words<N: Natural>(&self, _n: &N, _limits: &Limits) -> Option<Result<Vec<u64>>> {
        None
    }

    /// Not public API. The same saving for `join`.
    #[doc(hidden)]
    fn join_words<N: Natural>(&self, children: &[u64], limits: &Limits) -> Result<N> {
        self.join(&children.iter().map(|&child| child.into()).collect::<Vec<N>>(), limits)
    }

    /// Not public API. A lower bound on the bits of a node whose rank could not be had in a `u64`,
    /// or the error that `join` is sure to give.
    #[doc(hidden)]
    fn least_bits<N: Natural>(
        &self,
        children: impl ExactSizeIterator<Item = Size>,
        _limits: &Limits,
    ) -> Result<u64> {
        Ok(children.map(Size::bits).max().unwrap_or(0))
    }
}

/// What is known of a rank before any wide one is computed.
#[derive(Clone, Copy, Debug)]
pub enum Size {
    Word(u64),
    /// It has at least this many.
    Bits(u64),
}

impl Size {
    /// The kinds here overflow exactly, so a rank of theirs that is no word has at least this.
    const WIDE: u64 = 65;

    pub(crate) fn bits(self) -> u64 {
        match self {
            Self::Word(word) => word.bit_length(),
            Self::Bits(bits) => bits,
        }
    }

    fn as_bit_position<N: Natural>(self, limits: &Limits) -> Result<u64> {
        match self {
            Self::Word(word) => Ok(word),
            Self::Bits(bits) => Err(size::no_bit_position::<N>(bits, limits)),
        }
    }
}

/// A kind whose elements are bit positions or runs of bits. `$combine` gives the length of two.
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

/// A kind whose elements are naturals already: a Pepis pair of a length and a tuple.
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
    Fault::Other("the ranks of the children are no permutation: one is too large");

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

/// Lets `fill` write the children as words: in place if they are words, as for most nodes.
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
