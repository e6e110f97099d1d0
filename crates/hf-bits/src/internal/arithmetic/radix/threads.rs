//! Threads for a long conversion. Without the feature `parallel` there are none.
//!
//! Any crate in a build can turn that on, so the host's rayon is left alone. A conversion starts a
//! pool of its own and ends it, so there is no job of the host's to run and nothing for a `fork` to
//! lose. A caller that is on a pool has the cores busy already, and works alone.
#![cfg_attr(not(feature = "parallel"), allow(unused_variables))]

use crate::Result;

/// Runs a whole conversion, on a pool if it is large.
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

/// Whether `both` would share out its jobs.
pub fn is_parallel(leaves: usize) -> bool {
    #[cfg(feature = "parallel")]
    return leaves >= pool::SHARE_LEAVES && pool::IS_OURS.get();
    #[cfg(not(feature = "parallel"))]
    return false;
}

/// Runs two jobs on `leaves` leaves in all, side by side if that pays.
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

    /// Starting a thread takes tens of microseconds, which this many leaves repay.
    const LEAVES_PER_THREAD: usize = 768;

    /// Once it runs, handing over half of this many leaves pays.
    pub const SHARE_LEAVES: usize = 128;

    std::thread_local! {
        pub static IS_OURS: Cell<bool> = const { Cell::new(false) };
    }

    /// A closure and what it gave. Rayon sees only a `dyn`, or its code would be compiled for each one.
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

    pub fn size(leaves: usize) -> Option<usize> {
        let wanted = leaves / LEAVES_PER_THREAD;
        (wanted >= 2 && allowed() >= 2 && rayon_core::current_thread_index().is_none())
            .then(|| wanted.min(allowed()))
    }

    /// `None` also where the system has no threads, or refuses them.
    pub fn start(leaves: usize) -> Option<ThreadPool> {
        let builder = ThreadPoolBuilder::new().num_threads(size(leaves)?);
        builder.start_handler(|_| IS_OURS.set(true)).build().ok()
    }

    /// As many as rayon would start. It is not a `OnceLock`, which a `fork` could leave locked.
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
