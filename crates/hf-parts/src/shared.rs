//! The table that a kind builds when it is first used.

use crate::grid::Grid;
use alloc::{boxed::Box, sync::Arc};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use hf_bits::internal::cast::index;
use hf_bits::internal::size::{enough_steps, too_many_steps};
use hf_bits::{Error, Limit, Limits, Result};
use once_cell::race::OnceBox;

const UNKNOWN: usize = usize::MAX;

/// Clones share it, with no lock: threads that race may each build one, and one is kept. It follows
/// from the kind's parameters, so all are equal.
#[derive(Clone)]
pub(crate) struct Shared(Arc<Inner>);

struct Inner {
    built: OnceBox<Grid>,
    /// The steps that building is known to take. With that, a refusal is not worked out twice, and
    /// what was built under higher limits is still refused under lower ones.
    least: AtomicUsize,
    /// The lowest limit that is known to admit it.
    enough: AtomicUsize,
}

impl Shared {
    #[inline]
    pub(crate) fn get(
        &self,
        limits: &Limits,
        build: impl FnOnce() -> Result<Grid>,
    ) -> Result<&Grid> {
        let known = self.0.built.get();
        if self.0.least.load(Relaxed) as u64 > limits.get(Limit::Table) {
            let enough = self.0.enough.load(Relaxed);
            return Err(too_many_steps(limits, (enough != UNKNOWN).then_some(enough as u64)));
        }
        known.map_or_else(|| self.0.built.get_or_try_init(|| self.note(build())), Ok)
    }

    /// The table, if it has been built.
    pub(crate) fn built(&self) -> Option<&Grid> {
        self.0.built.get()
    }

    #[cold]
    fn note(&self, outcome: Result<Grid>) -> Result<Box<Grid>> {
        let (least, enough) = match &outcome {
            Ok(grid) => (grid.steps(), grid.steps()),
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

impl Default for Shared {
    fn default() -> Self {
        Self(Arc::new(Inner { built: OnceBox::new(), least: 0.into(), enough: UNKNOWN.into() }))
    }
}

impl PartialEq for Shared {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Shared {}

impl Hash for Shared {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl fmt::Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
