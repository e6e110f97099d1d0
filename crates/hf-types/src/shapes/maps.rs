//! Ranks `BTreeMap`, `HashMap`, `BTreeSet` and `HashSet`. A set is treated as a map to `()`.
//!
//! This file only converts a map to and from a tape, the flat list of tokens that encodes a value,
//! and `hf-grammar` does the numbering. That sorts the entries by the ranks of their keys, so the
//! order of iteration does not matter. A `Codec` tells how the keys or the values are converted,
//! which the attributes `keys` and `each` can change.

use super::{Shape, shape_by};
use crate::fields::each::{Each, Keys, Len};
use crate::fields::{Codec, Own, own};
use crate::finite::{Finite, Form, Formed, NO_BOUNDS, narrowed};
use crate::stack::{apart, is_large};
use alloc::collections::{BTreeMap, BTreeSet};
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
use hf_bits::Fault;
use hf_grammar::{Builder, Id, Lengths, Node, Reader, Writer};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

/// The operations that all four collections have in common.
trait Entries: Default {
    type Key;
    type Value;

    fn entries(&self) -> impl ExactSizeIterator<Item = (&Self::Key, &Self::Value)>;

    /// Inserts an entry, and returns whether the key was absent before.
    fn add(&mut self, key: Self::Key, value: Self::Value) -> bool;
}

/// The codec for a map, given the codecs for its keys and values and its allowed lengths.
struct Map<K, V> {
    key: K,
    value: V,
    lengths: Lengths,
    field: &'static str,
}

/// Returns the codec for a map that has no attribute.
const fn any<K, V>() -> Map<Own<K>, Own<V>> {
    Map { key: own(), value: own(), lengths: Lengths::ANY, field: "" }
}

impl<M: Entries, K: Codec<M::Key>, V: Codec<M::Value>> Codec<M> for Map<K, V> {
    fn describe(&self, builder: &mut Builder) -> Id {
        let entry = [self.key.describe(builder), self.value.describe(builder)];
        let node = Node::Map(entry, self.lengths);
        // The bytes are an estimate of stack use, for the limit on depth. A key stays on the stack
        // while its value is read, and a B-tree copies a large entry many times.
        let copies = if is_large::<(M::Key, M::Value)>() { 4 } else { 1 };
        builder.add_of_bytes(node, size_of::<(M::Key, M::Value)>().saturating_mul(copies))
    }

    fn take_apart(&self, map: &M, tape: &mut Writer<'_>) -> Option<()> {
        let outer = tape.list(map.entries().len()).or_else(|| tape.blame(self.field))?;
        for (key, value) in map.entries() {
            let others = tape.entry();
            self.key.take_apart(key, tape)?;
            self.value.take_apart(value, tape)?;
            tape.leave(others)?;
        }
        tape.leave(outer)
    }

    fn put_together(&self, tape: &mut Reader<'_>) -> Option<M> {
        let mut map = M::default();
        for _ in 0..tape.word()? {
            let is_new = if const { is_large::<(M::Key, M::Value)>() } {
                let (key, value) = (self.key.put_on_heap(tape)?, self.value.put_on_heap(tape)?);
                apart(|| map.add(*key, *value))
            } else {
                map.add(self.key.put_together(tape)?, self.value.put_together(tape)?)
            };
            if !is_new {
                let fault = Fault::Other("two keys with different ranks are equal as keys");
                return tape.note(Err(fault.into()));
            }
        }
        Some(map)
    }
}

macro_rules! each {
    ([$($parameters:tt)*] $collection:ty, $Item:ident) => {
        #[diagnostic::do_not_recommend]
        impl<$($parameters)*> Each for $collection where Self: Len<Item = $Item> {
            type Item = $Item;

            fn each(item: impl Codec<$Item>) -> impl Codec<Self> {
                Self::within(item, Lengths::ANY, "")
            }
        }
    };
}

macro_rules! map_and_set {
    ($Map:ident, $Set:ident, [$($key:tt)*] $(, $S:ident: [$($hasher:tt)*])?) => {
        shape_by!(#[diagnostic::do_not_recommend] [K: Shape + $($key)*, V: Shape $(, $S: 'static + $($hasher)*)?] $Map<K, V $(, $S)?>, any::<K, V>());
        shape_by!(#[diagnostic::do_not_recommend] [K: Shape + $($key)* $(, $S: 'static + $($hasher)*)?] $Set<K $(, $S)?>, any::<K, ()>());
        each!([K, V $(, $S)?] $Map<K, V $(, $S)?>, V);
        each!([K $(, $S)?] $Set<K $(, $S)?>, K);

        impl<K: $($key)*, V $(, $S: $($hasher)*)?> Entries for $Map<K, V $(, $S)?> {
            type Key = K;
            type Value = V;

            fn entries(&self) -> impl ExactSizeIterator<Item = (&K, &V)> {
                self.iter()
            }

            fn add(&mut self, key: K, value: V) -> bool {
                self.insert(key, value).is_none()
            }
        }

        impl<K: $($key)* $(, $S: $($hasher)*)?> Entries for $Set<K $(, $S)?> {
            type Key = K;
            type Value = ();

            fn entries(&self) -> impl ExactSizeIterator<Item = (&K, &())> {
                self.iter().map(|key| (key, &()))
            }

            fn add(&mut self, key: K, (): ()) -> bool {
                self.insert(key)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<K: $($key)*, V $(, $S: $($hasher)*)?> Keys for $Map<K, V $(, $S)?> {
            type Key = K;
            type Item = V;

            fn keyed(key: impl Codec<K>, value: impl Codec<V>, lengths: Lengths, field: &'static str) -> impl Codec<Self> {
                Map { key, value, lengths, field }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<K: Shape + $($key)*, V $(, $S: $($hasher)*)?> Len for $Map<K, V $(, $S)?> {
            type Item = V;

            fn within(value: impl Codec<V>, lengths: Lengths, field: &'static str) -> impl Codec<Self> {
                Map { key: own::<K>(), value, lengths, field }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<K: $($key)* $(, $S: $($hasher)*)?> Len for $Set<K $(, $S)?> {
            type Item = K;

            fn within(key: impl Codec<K>, lengths: Lengths, field: &'static str) -> impl Codec<Self> {
                Map { key, value: own::<()>(), lengths, field }
            }
        }

        impl<K: Finite, V $(, $S)?> Formed for $Map<K, V $(, $S)?> {
            const FORM: Form = Form::Map(K::__WIDE_COUNT);
        }

        impl<K $(, $S)?> Formed for $Set<K $(, $S)?> {
            const FORM: Form = Form::Set;
        }

        #[diagnostic::do_not_recommend]
        impl<K: Finite + $($key)*, V: Finite $(, $S: 'static + $($hasher)*)?> Finite for $Map<K, V $(, $S)?> {
            const COUNT: usize = narrowed(Self::__WIDE_COUNT);
            const __WIDE_COUNT: u128 = Self::FORM.count(V::__WIDE_COUNT, NO_BOUNDS);
        }

        #[diagnostic::do_not_recommend]
        impl<K: Finite + $($key)* $(, $S: 'static + $($hasher)*)?> Finite for $Set<K $(, $S)?> {
            const COUNT: usize = narrowed(Self::__WIDE_COUNT);
            const __WIDE_COUNT: u128 = Self::FORM.count(K::__WIDE_COUNT, NO_BOUNDS);
        }
    };
}

map_and_set!(BTreeMap, BTreeSet, [Ord]);
#[cfg(feature = "std")]
map_and_set!(HashMap, HashSet, [Eq + Hash], S: [BuildHasher + Default]);
