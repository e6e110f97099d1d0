//! A cache that threads share without a lock, and that never grows.

use alloc::boxed::Box;
use core::hash::{BuildHasher, Hash};
use hashbrown::DefaultHashBuilder;
use hf_bits::Result;
use hf_bits::internal::cast::index;
use once_cell::race::OnceBox;

/// The number of slots that a key tries.
const PROBES: usize = 4;

/// A hash table whose slots are each written once. When the slots of a key are all taken, its value
/// is computed every time.
pub(super) struct Cache<K, V> {
    slots: Box<[OnceBox<(K, V)>]>,
    hasher: DefaultHashBuilder,
}

impl<K: Hash + Eq, V: Clone> Cache<K, V> {
    /// `slots` must not be 0.
    pub(super) fn new(slots: usize) -> Self {
        let slots = (0..slots).map(|_| OnceBox::new()).collect();
        Self { slots, hasher: DefaultHashBuilder::default() }
    }

    pub(super) fn get(&self, key: K, compute: impl FnOnce(&K) -> Result<V>) -> Result<V> {
        let first = index(self.hasher.hash_one(&key) % self.slots.len() as u64);
        for slot in self.slots[first..].iter().take(PROBES) {
            match slot.get() {
                Some((known, value)) if *known == key => return Ok(value.clone()),
                Some(_) => {}
                None => {
                    let value = compute(&key)?;
                    // Another thread may take the slot first, which costs only time.
                    drop(slot.set(Box::new((key, value.clone()))));
                    return Ok(value);
                }
            }
        }
        compute(&key)
    }
}
