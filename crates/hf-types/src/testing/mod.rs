//! Random values for property tests and fuzzers.
//!
//! A value is drawn in two steps: first a size, uniformly among the sizes that have a value, and
//! then a rank, uniformly within that size. The fuzzer interface for the crate `arbitrary` is here,
//! and the strategy for proptest is in the module `strategy`.

#[cfg(feature = "proptest")]
mod strategy;

use crate::{Order, Ranked};
use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use hf_bits::internal::cast::index;
use hf_bits::internal::limbs;
use hf_bits::{Fault, Nat, Natural, Result};

/// Makes values from a fuzzer's bytes. It comes from [`Order::generator`].
pub struct Generator<T> {
    /// The order by size, possibly restricted to one size.
    order: Order<T>,
    /// For each size that has a value, the first rank of that size and the number of values.
    sizes: Arc<[(Nat, Nat)]>,
}

impl<T: Ranked> Generator<T> {
    fn new(order: &Order<T>, largest_size: usize) -> Result<Self> {
        let (order, mut next) = (order.with_tables(), Nat::default());
        let placed = |count: Nat| {
            let first = next.clone();
            next += &count;
            (first, count)
        };
        let counts = order.counts_up_to(largest_size)?.into_iter();
        let sizes: Arc<[_]> = counts.filter(|count| *count != 0).map(placed).collect();
        if sizes.is_empty() {
            return Err(Fault::Other("the order has no value up to that size").into());
        }
        Ok(Self { order, sizes })
    }

    /// Draws a rank, with `byte` as the source of random bytes.
    fn draw(&self, byte: &mut dyn FnMut() -> u8) -> Result<Nat> {
        let size = below(&Nat::from(self.sizes.len() as u64), byte)?;
        let (first, count) = &self.sizes[index(size.low_word())];
        Ok(below(count, byte)? + first)
    }
}

/// Draws a number below `bound` uniformly, by rejection sampling. A source that has run out gives
/// zero bytes, which make the number 0, so the loop ends then too.
fn below(bound: &Nat, byte: &mut dyn FnMut() -> u8) -> Result<Nat> {
    let bits = bound.try_sub(&1u64.into())?.bit_length();
    loop {
        let mut words = Vec::from_iter((0..bits.div_ceil(64)).map(|_| 0));
        for place in 0..bits.div_ceil(8) {
            limbs::or_at(&mut words, place * 8, byte().into());
        }
        limbs::clear_above(&mut words, bits);
        let number = Nat::from_limbs(&words)?;
        if number < *bound {
            return Ok(number);
        }
    }
}

#[cfg(feature = "arbitrary")]
impl<T: Ranked> Order<T> {
    /// Returns a source of values for a fuzzer, with sizes up to `largest_size`.
    ///
    /// Each size that has a value is equally likely, and so is each value within a size. Keep the
    /// generator between runs, because it holds the tables of counts.
    ///
    /// ```
    /// use hf_types::*;
    ///
    /// let lists = Vec::<bool>::by_size().generator(20)?;
    /// let mut bytes = arbitrary::Unstructured::new(&[3, 5]);
    /// assert_eq!(lists.generate(&mut bytes), Ok(vec![true, false, true]));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) if the order has no value up to that size, and
    /// [`OverLimit`](crate::Error::OverLimit) if the tables would exceed a limit.
    pub fn generator(&self, largest_size: usize) -> Result<Generator<T>> {
        Generator::new(self, largest_size)
    }
}

#[cfg(feature = "arbitrary")]
impl<T: Ranked> Generator<T> {
    /// Makes one value from `bytes`. Lower bytes give smaller values, and an empty input gives the
    /// smallest value.
    ///
    /// # Errors
    /// `IncorrectFormat` if [`Order::unrank`] fails for the chosen rank. That error tells a fuzzer
    /// to move on to its next input.
    pub fn generate(&self, bytes: &mut arbitrary::Unstructured<'_>) -> arbitrary::Result<T> {
        let rank = self.draw(&mut || bytes.arbitrary().unwrap_or(0));
        rank.and_then(|rank| self.order.unrank(&rank)).or(Err(arbitrary::Error::IncorrectFormat))
    }
}

impl<T> Clone for Generator<T> {
    fn clone(&self) -> Self {
        Self { order: self.order.clone(), sizes: Arc::clone(&self.sizes) }
    }
}

impl<T> fmt::Debug for Generator<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Generator").field("order", &self.order).finish_non_exhaustive()
    }
}
