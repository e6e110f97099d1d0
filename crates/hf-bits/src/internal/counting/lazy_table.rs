//! The table that a kind builds when it is first used.

use crate::internal::cast::index;
use crate::internal::size::{enough_steps, too_many_steps};
use crate::{Error, Limit, Limits, Result};
use alloc::{boxed::Box, sync::Arc};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use once_cell::race::OnceBox;

const UNKNOWN: usize = usize::MAX;

/// A table of counts that knows what it took to build.
pub trait Costed {
    /// The steps, as [`Limit::Table`] counts them.
    fn steps(&self) -> usize;
}

/// Clones share it, with no lock: threads that race may each build one, and one is kept. It follows
/// from the kind's parameters, so all are equal.
pub struct LazyTable<T>(Arc<Inner<T>>);

struct Inner<T> {
    built: OnceBox<T>,
    /// The steps that building is known to take. With that, a refusal is not worked out twice, and
    /// what was built under higher limits is still refused under lower ones.
    least: AtomicUsize,
    /// The lowest limit that is known to admit it.
    enough: AtomicUsize,
}

impl<T: Costed> LazyTable<T> {
    /// The table, which `build` makes if it is not there yet and the limits may admit it.
    #[inline]
    pub fn get(&self, limits: &Limits, build: impl FnOnce() -> Result<T>) -> Result<&T> {
        let known = self.0.built.get();
        if self.0.least.load(Relaxed) as u64 > limits.get(Limit::Table) {
            let enough = self.0.enough.load(Relaxed);
            return Err(too_many_steps(limits, (enough != UNKNOWN).then_some(enough as u64)));
        }
        known.map_or_else(|| self.0.built.get_or_try_init(|| self.note(build())), Ok)
    }

    /// The table, if it has been built.
    pub fn built(&self) -> Option<&T> {
        self.0.built.get()
    }

    #[cold]
    fn note(&self, outcome: Result<T>) -> Result<Box<T>> {
        let (least, enough) = match &outcome {
            Ok(table) => (table.steps(), table.steps()),
            Err(Error::OverLimit(over)) => {
                (index(over.allowed()).saturating_add(1), enough_steps(over).map_or(UNKNOWN, index))
            }
            Err(_) => (0, UNKNOWN),
        };
        self.0.enough.fetch_min(enough, Relaxed);
        self.0.least.fetch_max(least, Relaxed);
        outcome.map(Box::new)
    }
}

impl<T> Clone for LazyTable<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> Default for LazyTable<T> {
    fn default() -> Self {
        Self(Arc::new(Inner { built: OnceBox::new(), least: 0.into(), enough: UNKNOWN.into() }))
    }
}

impl<T> PartialEq for LazyTable<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for LazyTable<T> {}

impl<T> Hash for LazyTable<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<T> fmt::Debug for LazyTable<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
