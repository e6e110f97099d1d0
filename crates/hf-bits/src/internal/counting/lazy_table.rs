//! A holder for a kind's table of counts, which builds the table on first use and enforces
//! [`Limit::Table`] on every use.

use crate::internal::cast::index;
use crate::internal::size::{enough_steps, too_many_steps};
use crate::{Error, Limit, Limits, Result};
use alloc::{boxed::Box, sync::Arc};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use once_cell::race::OnceBox;

const UNKNOWN: usize = usize::MAX;

/// A table of counts that records the cost of building it.
pub trait Costed {
    /// The number of steps that building took, as [`Limit::Table`] counts them.
    fn steps(&self) -> usize;
}

/// A table that is built on first use and shared by all clones.
///
/// There is no lock: threads that race may each build a table, and one of those is kept. Equality
/// and hashing ignore the table, because the parameters of the kind that owns it determine it.
pub struct LazyTable<T>(Arc<Inner<T>>);

struct Inner<T> {
    built: OnceBox<T>,
    /// A lower bound on the steps that building takes. It lets a repeated request be refused
    /// without trying again. It also ensures that a table built under a higher limit is still
    /// refused under a lower one.
    least: AtomicUsize,
    /// The lowest limit that is known to allow the table, or `UNKNOWN`.
    enough: AtomicUsize,
}

impl<T: Costed> LazyTable<T> {
    /// Returns the table, and calls `build` first if there is none yet. Fails at once with
    /// `OverLimit` if the table is already known to exceed `limits`.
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

    /// Updates `least` and `enough` from the outcome of an attempt to build the table.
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
