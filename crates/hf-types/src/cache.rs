//! A cache, keyed by type, for data that is computed once per type, such as its grammar.
//!
//! A plain `static` is not enough, because a `static` in generic code is shared by all the types
//! that the code is instantiated with.

use alloc::boxed::Box;
use core::any::Any;
use core::marker::PhantomData;
use once_cell::race::OnceBox;

/// An append-only linked list with one entry per type, which needs no lock.
///
/// Threads that race may each compute a value, but only one of the values is kept.
#[derive(Debug, Default)]
pub struct Cache(OnceBox<(Box<dyn Any + Send + Sync>, Cache)>);

/// A cached value. Its type, which includes `Key`, is what a lookup matches.
struct Entry<Key, V>(V, PhantomData<fn() -> Key>);

impl Cache {
    /// Creates an empty cache.
    #[must_use]
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    /// Returns the value for the type `Key`, and calls `make` to compute it the first time.
    #[inline]
    pub fn get<Key: 'static, V: Send + Sync + 'static>(&self, make: impl FnOnce() -> V) -> &V {
        self.find::<Key, V>().unwrap_or_else(|| self.insert::<Key, V>(make))
    }

    #[inline]
    pub(crate) fn find<Key: 'static, V: 'static>(&self) -> Option<&V> {
        let mut rest = self;
        loop {
            let (entry, next) = rest.0.get()?;
            if let Some(Entry::<Key, V>(value, _)) = entry.downcast_ref() {
                return Some(value);
            }
            rest = next;
        }
    }

    /// Appends the result of `make`, unless another thread has added a value for `Key` first.
    /// Returns the value that is in the cache.
    #[cold]
    #[inline(never)]
    pub(crate) fn insert<Key: 'static, V: Send + Sync + 'static>(
        &self,
        make: impl FnOnce() -> V,
    ) -> &V {
        let entry: Box<dyn Any + Send + Sync> = Box::new(Entry::<Key, V>(make(), PhantomData));
        let (mut unplaced, mut rest) = (Box::new((entry, Self::new())), self);
        loop {
            match rest.0.get() {
                Some((entry, _)) if entry.is::<Entry<Key, V>>() => break,
                Some((_, next)) => rest = next,
                None => match rest.0.set(unplaced) {
                    Ok(()) => break,
                    Err(lost) => unplaced = lost,
                },
            }
        }
        rest.find::<Key, V>().expect("it is there now, and nothing is ever removed")
    }
}
