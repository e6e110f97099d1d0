//! Ranges on rayon's threads.

use crate::Values;
use hf_bits::{Error, Natural, Ranking, Result};
use rayon::iter::{IntoParallelIterator, ParallelIterator};
use std::error::Error as _;
use std::sync::LazyLock;
use std::{io, panic, thread};

/// Enough shards for idle threads to steal, and few enough that each has a long run of cheap steps.
const SHARDS_PER_THREAD: u64 = 256;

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
        let threads = pool_size().ok_or(Error::OutOfMemory)?;
        let (kind, span, shuffle) = self.into_parts();
        let extent = span.extent()?.unwrap_or_default().to_word().unwrap_or(u64::MAX);
        let count = extent.saturating_add(1).min(threads as u64 * SHARDS_PER_THREAD);
        // A shard holds two ranks, which may be long, so it is made only when its turn comes.
        Ok((1..=count).into_par_iter().flat_map_iter(move |index| {
            let shard = span.shard(index, count);
            let failure = shard.as_ref().err().cloned().map(Err);
            let values = shard.map(|shard| Self::from_parts(kind.clone(), shard, shuffle.clone()));
            values.into_iter().flatten().chain(failure)
        }))
    }
}

/// The threads of the pool that will do the work. `None` is where rayon itself would panic.
fn pool_size() -> Option<usize> {
    static HAS_POOL: LazyLock<bool> = LazyLock::new(|| {
        match thread::Builder::new().spawn(|| ()) {
            // With no threads at all, rayon falls back to the caller's, unless a pool was tried.
            Err(refusal) => refusal.kind() == io::ErrorKind::Unsupported,
            Ok(trial) => {
                // The error for a pool that was started, or tried, before has no source.
                let refusal =
                    trial.join().ok().and(rayon::ThreadPoolBuilder::new().build_global().err());
                refusal.is_none_or(|refusal| refusal.source().is_none())
                    && panic::catch_unwind(rayon::current_num_threads).is_ok()
            }
        }
    });
    (rayon::current_thread_index().is_some() || *HAS_POOL).then(rayon::current_num_threads)
}
