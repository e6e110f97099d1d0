//! What a kind builds when it is first used.

use alloc::{boxed::Box, sync::Arc};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use hf_bits::internal::cast::index;
use hf_bits::{Error, Limit, Limits, Result};
use once_cell::race::OnceBox;

/// Clones share it, with no lock: threads that race may each build one, and one is kept. It follows
/// from the kind's parameters, so all are equal.
pub(crate) struct Shared<T>(Arc<Inner<T>>);

struct Inner<T> {
    built: OnceBox<T>,
    /// The steps that building is known to take. With that, a refusal is not worked out twice, and
    /// what was built under higher limits is still refused under lower ones.
    steps: AtomicUsize,
}

impl<T> Shared<T> {
    /// The value, which `build` gives with the steps that it took.
    #[inline]
    pub(crate) fn get(
        &self,
        limits: &Limits,
        build: impl FnOnce() -> Result<(T, u64)>,
    ) -> Result<&T> {
        let known = self.0.built.get();
        limits.check(Limit::Table, self.0.steps.load(Relaxed) as u64)?;
        known.map_or_else(|| self.0.built.get_or_try_init(|| self.note(build())), Ok)
    }

    #[cold]
    fn note(&self, outcome: Result<(T, u64)>) -> Result<Box<T>> {
        let steps = match &outcome {
            Ok((_, steps)) => *steps,
            Err(Error::OverLimit(over)) if over.limit() == Limit::Table => {
                over.needed().unwrap_or(0)
            }
            Err(_) => 0,
        };
        self.0.steps.fetch_max(index(steps), Relaxed);
        outcome.map(|(value, _)| Box::new(value))
    }
}

impl<T> Default for Shared<T> {
    fn default() -> Self {
        Self(Arc::new(Inner { built: OnceBox::new(), steps: AtomicUsize::new(0) }))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Shared<T> {}

impl<T> Hash for Shared<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<T> fmt::Debug for Shared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
