//! Ranges on rayon's threads.

use crate::Values;
use hf_bits::{Error, Natural, Ranking, Result};
use rayon::iter::{IntoParallelIterator, ParallelIterator};

/// Enough shards for idle threads to steal, and few enough that each has a long run of cheap steps.
const SHARDS_PER_THREAD: usize = 256;

impl<K: Ranking + Clone + Send + Sync, N: Natural> Values<K, N>
where
    K::Value<N>: Send,
{
    /// What is left, as a rayon iterator. Collecting it keeps the order.
    ///
    /// ```
    /// use hf_enum::{Enumerate, ParallelIterator, Result, Sets};
    ///
    /// let sets = Sets.values(0u64..1024)?.parallel()?;
    /// assert_eq!(sets.map(|set| Ok(set?.len())).sum::<Result<usize>>()?, 5120);
    /// # Ok::<(), hf_enum::Error>(())
    /// ```
    ///
    /// # Errors
    /// For a range with no upper bound, the error of [`Ranking::count`].
    /// [`Error::OutOfMemory`] if the system refuses the threads.
    pub fn parallel(self) -> Result<impl ParallelIterator<Item = Result<K::Value<N>>>> {
        let count = match hf_bits::internal::pool_size() {
            0 => return Err(Error::OutOfMemory),
            threads => (threads * SHARDS_PER_THREAD) as u64,
        };
        let shards = (1..=count).map(|index| self.clone().shard(index, count));
        Ok(shards.collect::<Result<alloc::vec::Vec<_>>>()?.into_par_iter().flatten_iter())
    }
}
