//! `RankMap`, a dense table that uses the rank of a key as the index of its value.

use crate::Ranked;
use alloc::{boxed::Box, vec::Vec};
use core::hash::{Hash, Hasher};
use core::iter::{Enumerate, FusedIterator};
use core::ops::{Index, IndexMut};
use core::{fmt, marker::PhantomData, slice};
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Error, Result};

/// A table with one `V` for every value of the finite type `K`.
///
/// The values are stored in one slice, each at the rank of its key in the plain order.
///
/// ```
/// use hf_types::*;
///
/// #[derive(Debug, PartialEq, Ranked)]
/// enum Cell { Empty, Cross, Nought, #[ranked(skip)] Unknown }
/// use Cell::*;
///
/// let mut scores = RankMap::<[Cell; 2], i8>::from_fn(|_| 0)?;
/// scores[&[Cross, Empty]] += 1;
/// assert_eq!(scores.as_slice(), [0, 0, 0, 1, 0, 0, 0, 0, 0]);
/// assert_eq!(scores.iter().find(|(_, score)| **score == 1), Some(([Cross, Empty], &1)));
/// assert_eq!(scores.get(&[Cross, Unknown]), None);
/// # Ok::<(), Error>(())
/// ```
///
/// A lookup costs one ranking of the key, which is usually a few multiplications and no allocation.
/// With serde, the table is serialized as the sequence of its values, and deserializing a sequence
/// of the wrong length fails.
///
/// # Panics
/// Indexing panics if the key has no rank, because it has a skipped variant or a field that its
/// attribute does not allow. [`get`](Self::get) returns `None` instead.
pub struct RankMap<K, V> {
    values: Box<[V]>,
    keys: PhantomData<fn() -> K>,
}

impl<K: Ranked, V> RankMap<K, V> {
    /// Builds the table by calling `value` for each key, in order of rank.
    ///
    /// # Errors
    /// [`Infinite`](Error::Infinite) if `K` has infinitely many values, and
    /// [`OutOfMemory`](Error::OutOfMemory) if the table is too large to allocate. Any other error
    /// is one of [`Ranked::unrank`].
    pub fn from_fn(mut value: impl FnMut(K) -> V) -> Result<Self> {
        let too_many = |error| if error == Error::Overflow { Error::OutOfMemory } else { error };
        let (count, mut values) = (K::count::<u64>().map_err(too_many)?, Vec::new());
        memory::reserve_exact(&mut values, index(count))?;
        for rank in 0..count {
            values.push(value(K::unrank(&rank)?));
        }
        Ok(Self { values: values.into(), keys: PhantomData })
    }

    /// Returns the value of `key`, or `None` if the key has no rank.
    #[inline]
    #[must_use]
    pub fn get(&self, key: &K) -> Option<&V> {
        self.values.get(place(key))
    }

    /// Returns a mutable reference to the value of `key`, or `None` if the key has no rank.
    #[inline]
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        self.values.get_mut(place(key))
    }

    /// Iterates over each key with its value, in order of rank.
    pub fn iter(&self) -> RankMapIter<K, slice::Iter<'_, V>> {
        RankMapIter(self.values.iter().enumerate(), PhantomData)
    }

    /// Iterates over each key with a mutable reference to its value, in order of rank.
    pub fn iter_mut(&mut self) -> RankMapIter<K, slice::IterMut<'_, V>> {
        RankMapIter(self.values.iter_mut().enumerate(), PhantomData)
    }

    /// Returns the values as a slice, indexed by the rank of the key.
    #[must_use]
    pub fn as_slice(&self) -> &[V] {
        &self.values
    }

    /// Returns the values as a mutable slice, indexed by the rank of the key.
    pub fn as_mut_slice(&mut self) -> &mut [V] {
        &mut self.values
    }
}

/// Returns the index for `key`. A key with no rank gets an index past the end of every table.
#[inline]
fn place<K: Ranked>(key: &K) -> usize {
    #[cold]
    #[inline(never)]
    fn by_grammar<K: Ranked>(key: &K) -> u64 {
        K::plain().rank(key).unwrap_or(u64::MAX)
    }

    index(key.push_digit(0).unwrap_or_else(|| by_grammar(key)))
}

const NO_RANK: &str = "the key has no rank, and so no place in the table";

impl<K: Ranked, V> Index<&K> for RankMap<K, V> {
    type Output = V;

    #[inline]
    #[track_caller]
    fn index(&self, key: &K) -> &V {
        self.get(key).expect(NO_RANK)
    }
}

impl<K: Ranked, V> IndexMut<&K> for RankMap<K, V> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, key: &K) -> &mut V {
        self.get_mut(key).expect(NO_RANK)
    }
}

/// An iterator over the keys of a [`RankMap`] with their values.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct RankMapIter<K, I>(Enumerate<I>, PhantomData<fn() -> K>);

fn with_key<K: Ranked, V>((rank, value): (usize, V)) -> (K, V) {
    (K::unrank(&(rank as u64)).expect("each key was unranked when the table was made"), value)
}

impl<K: Ranked, I: Iterator> Iterator for RankMapIter<K, I> {
    type Item = (K, I::Item);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(with_key)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.0.nth(n).map(with_key)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K: Ranked, I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator
    for RankMapIter<K, I>
{
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(with_key)
    }
}

impl<K: Ranked, I: ExactSizeIterator> ExactSizeIterator for RankMapIter<K, I> {}
impl<K: Ranked, I: FusedIterator> FusedIterator for RankMapIter<K, I> {}

impl<K: Ranked, V> IntoIterator for RankMap<K, V> {
    type Item = (K, V);
    type IntoIter = RankMapIter<K, alloc::vec::IntoIter<V>>;

    fn into_iter(self) -> Self::IntoIter {
        RankMapIter(self.values.into_vec().into_iter().enumerate(), PhantomData)
    }
}

impl<'a, K: Ranked, V> IntoIterator for &'a RankMap<K, V> {
    type Item = (K, &'a V);
    type IntoIter = RankMapIter<K, slice::Iter<'a, V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K: Ranked, V> IntoIterator for &'a mut RankMap<K, V> {
    type Item = (K, &'a mut V);
    type IntoIter = RankMapIter<K, slice::IterMut<'a, V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

// These are not derived, because a derive would require the same traits of `K`.

impl<K, V: Clone> Clone for RankMap<K, V> {
    fn clone(&self) -> Self {
        Self { values: self.values.clone(), keys: PhantomData }
    }
}

impl<K, V: PartialEq> PartialEq for RankMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl<K, V: Eq> Eq for RankMap<K, V> {}

impl<K, V: Hash> Hash for RankMap<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.values.hash(state);
    }
}

impl<K: Ranked + fmt::Debug, V: fmt::Debug> fmt::Debug for RankMap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

#[cfg(feature = "serde")]
impl<K, V: serde::Serialize> serde::Serialize for RankMap<K, V> {
    fn serialize<S: serde::Serializer>(&self, to: S) -> core::result::Result<S::Ok, S::Error> {
        self.values.serialize(to)
    }
}

#[cfg(feature = "serde")]
impl<'de, K: Ranked, V: serde::Deserialize<'de>> serde::Deserialize<'de> for RankMap<K, V> {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> core::result::Result<Self, D::Error> {
        use serde::de::Error;

        let (values, count) = (Vec::deserialize(from)?, K::count::<u64>().map_err(Error::custom)?);
        if values.len() as u64 != count {
            let expected = alloc::format!("{count} values, one for each key");
            return Err(Error::invalid_length(values.len(), &expected.as_str()));
        }
        (0..count).try_for_each(|rank| K::unrank(&rank).map(drop)).map_err(Error::custom)?;
        Ok(Self { values: values.into(), keys: PhantomData })
    }
}
