//! Turns a `Values` iterator into a rayon parallel iterator, by splitting its range into many
//! contiguous shards that are each iterated sequentially.

use crate::Values;
use hf_bits::{Error, Natural, Ranking, Result};
use rayon::iter::{IntoParallelIterator, ParallelIterator};
use std::error::Error as _;
use std::sync::LazyLock;
use std::{io, panic, thread};

/// The number of shards for each thread. It is high enough for idle threads to steal work, and low
/// enough that shards stay long, because only the first value of a shard is sure to need unranking.
const SHARDS_PER_THREAD: u64 = 256;

impl<K: Ranking + Clone + Send + Sync, N: Natural> Values<K, N>
where
    K::Value<N>: Send,
{
    /// Returns the remaining values as a rayon parallel iterator. Collecting it keeps their order.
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
    /// If the range has no upper bound and the kind cannot be counted, the error of
    /// [`Ranking::count`]. [`Error::OutOfMemory`] if the operating system refuses to start the
    /// threads.
    pub fn parallel(self) -> Result<impl ParallelIterator<Item = Result<K::Value<N>>>> {
        let threads = pool_size().ok_or(Error::OutOfMemory)?;
        let (kind, span, shuffle) = self.into_parts();
        let extent = span.extent()?.unwrap_or_default().to_word().unwrap_or(u64::MAX);
        let count = extent.saturating_add(1).min(threads as u64 * SHARDS_PER_THREAD);
        // Each shard is created only when it is needed, because it holds two ranks, which may be
        // big integers.
        Ok((1..=count).into_par_iter().flat_map_iter(move |index| {
            let shard = span.shard(index, count);
            let failure = shard.as_ref().err().cloned().map(Err);
            let values = shard.map(|shard| Self::from_parts(kind.clone(), shard, shuffle.clone()));
            values.into_iter().flatten().chain(failure)
        }))
    }
}

/// Returns the number of threads in the rayon pool that will do the work. Returns `None` if the
/// global pool cannot be started, in which case rayon itself would panic.
fn pool_size() -> Option<usize> {
    static HAS_POOL: LazyLock<bool> = LazyLock::new(|| {
        match thread::Builder::new().spawn(|| ()) {
            // On a platform without threads, rayon falls back to the calling thread, but only if
            // nobody has tried to build a pool. So do not try.
            Err(refusal) => refusal.kind() == io::ErrorKind::Unsupported,
            Ok(trial) => {
                // `build_global` also fails if the global pool was started or attempted earlier.
                // That error has no source, and only calling rayon shows whether the pool works.
                let refusal =
                    trial.join().ok().and(rayon::ThreadPoolBuilder::new().build_global().err());
                refusal.is_none_or(|refusal| refusal.source().is_none())
                    && panic::catch_unwind(rayon::current_num_threads).is_ok()
            }
        }
    });
    (rayon::current_thread_index().is_some() || *HAS_POOL).then(rayon::current_num_threads)
}
