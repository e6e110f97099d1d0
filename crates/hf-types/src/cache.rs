//! What is worked out once for a type. A `static` in generic code is shared by all of its types.

use alloc::boxed::Box;
use core::any::Any;
use core::marker::PhantomData;
use once_cell::race::OnceBox;

/// A list that only grows, with no lock. Threads that race may each make a value, and one is kept.
#[derive(Debug, Default)]
pub struct Cache(OnceBox<(Box<dyn Any + Send + Sync>, Cache)>);

struct Entry<Key, V>(V, PhantomData<fn() -> Key>);

impl Cache {
    /// An empty one.
    #[must_use]
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    /// The value for the type `Key`.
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
