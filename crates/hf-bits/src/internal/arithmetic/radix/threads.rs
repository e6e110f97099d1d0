//! Runs a large radix conversion or multiplication on several threads. Without the feature
//! `parallel`, everything runs on the calling thread.
//!
//! Any crate in a build can enable that feature, so this module never uses the rayon pool of the
//! host program. Each conversion starts its own pool and shuts it down afterwards. It therefore
//! never runs the host's jobs, and leaves no threads for a `fork` to lose. A caller that is already
//! on a rayon pool gets no new threads, because the cores are presumably busy.
//!
//! The size of a job is given in `leaves`, the number of 64-bit digits that it converts.
#![cfg_attr(not(feature = "parallel"), allow(unused_variables))]

use crate::Result;

/// Runs a whole conversion, on a new thread pool if it is large enough.
pub fn run<R: Send>(leaves: usize, work: impl FnOnce() -> R + Send) -> R {
    #[cfg(feature = "parallel")]
    if let Some(pool) = pool::start(leaves) {
        let mut work = pool::Job::new(work);
        pool::install(&pool, &mut || work.run());
        return work.outcome();
    }
    work()
}

/// Whether `run` would try to start threads.
pub fn would_start(leaves: usize) -> bool {
    #[cfg(feature = "parallel")]
    return pool::size(leaves).is_some();
    #[cfg(not(feature = "parallel"))]
    return false;
}

/// Whether `both` would run its two jobs in parallel.
pub fn is_parallel(leaves: usize) -> bool {
    #[cfg(feature = "parallel")]
    return leaves >= pool::SHARE_LEAVES && pool::IS_OURS.get();
    #[cfg(not(feature = "parallel"))]
    return false;
}

/// Runs two jobs whose total size is `leaves`. They run in parallel if they are large enough and
/// the caller is on a pool that `run` started.
pub fn both<A: Send, B: Send>(
    leaves: usize,
    first: impl FnOnce() -> Result<A> + Send,
    second: impl FnOnce() -> Result<B> + Send,
) -> Result<(A, B)> {
    #[cfg(feature = "parallel")]
    if is_parallel(leaves) {
        let (mut first, mut second) = (pool::Job::new(first), pool::Job::new(second));
        pool::join(&mut || first.run(), &mut || second.run());
        return Ok((first.outcome()?, second.outcome()?));
    }
    Ok((first()?, second()?))
}

#[cfg(feature = "parallel")]
mod pool {
    use core::cell::Cell;
    use core::num::NonZero;
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use rayon_core::{ThreadPool, ThreadPoolBuilder};
    use std::{env, thread};

    /// The least work for each thread. It outweighs the tens of microseconds that starting a thread
    /// takes.
    const LEAVES_PER_THREAD: usize = 768;

    /// The least work for which it is worth handing half to another thread of a running pool.
    pub const SHARE_LEAVES: usize = 128;

    std::thread_local! {
        /// Whether this thread belongs to a pool that `start` created.
        pub static IS_OURS: Cell<bool> = const { Cell::new(false) };
    }

    /// A closure and, once it has run, its result. Rayon is given only a `dyn FnMut` that runs the
    /// job, because its generic code would otherwise be compiled again for each closure.
    pub struct Job<F, R>(Option<F>, Option<R>);

    impl<F: FnOnce() -> R, R> Job<F, R> {
        pub fn new(work: F) -> Self {
            Self(Some(work), None)
        }

        pub fn run(&mut self) {
            self.1 = self.0.take().map(|work| work());
        }

        pub fn outcome(self) -> R {
            self.1.expect("rayon returns once it has run")
        }
    }

    pub fn install(pool: &ThreadPool, job: &mut (dyn FnMut() + Send)) {
        pool.install(job);
    }

    pub fn join(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        rayon_core::join(first, second);
    }

    /// The number of threads to start, or `None` if the work should stay on the calling thread.
    pub fn size(leaves: usize) -> Option<usize> {
        let wanted = leaves / LEAVES_PER_THREAD;
        (wanted >= 2 && allowed() >= 2 && rayon_core::current_thread_index().is_none())
            .then(|| wanted.min(allowed()))
    }

    /// Starts a pool. Returns `None` if `size` does, or if the system cannot start threads.
    pub fn start(leaves: usize) -> Option<ThreadPool> {
        let builder = ThreadPoolBuilder::new().num_threads(size(leaves)?);
        builder.start_handler(|_| IS_OURS.set(true)).build().ok()
    }

    /// The number of threads that rayon would start by default. It is cached in an atomic, because
    /// a `fork` could leave a `OnceLock` locked.
    fn allowed() -> usize {
        static ALLOWED: AtomicUsize = AtomicUsize::new(0);

        if ALLOWED.load(Relaxed) == 0 {
            let names = ["RAYON_NUM_THREADS", "RAYON_RS_NUM_CPUS"];
            let asked = names.into_iter().find_map(|name| env::var(name).ok()?.parse().ok());
            let cores = || thread::available_parallelism().ok();
            let threads = asked.and_then(NonZero::new).or_else(cores);
            ALLOWED.store(threads.map_or(1, NonZero::get), Relaxed);
        }
        ALLOWED.load(Relaxed)
    }
}
