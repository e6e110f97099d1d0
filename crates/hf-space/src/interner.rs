//! Hash-consing, which stores each different list once and identifies it by a small number.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};
use core::ops::Range;
use hashbrown::{DefaultHashBuilder, HashTable};
use hf_bits::internal::memory;
use hf_bits::{Error, Result};

/// Converts the length of a table to the id of its next entry.
pub(crate) fn next_id(length: usize) -> Result<u32> {
    u32::try_from(length).ok().filter(|&id| id < u32::MAX).ok_or(Error::OutOfMemory)
}

/// Lists of `T` in one allocation, each with a header `H`. Their ids count from 0.
#[derive(Debug)]
pub(crate) struct Lists<H, T> {
    /// The header of each list, and the range of its items.
    entries: Vec<(H, Range<u32>)>,
    items: Vec<T>,
}

impl<H, T> Default for Lists<H, T> {
    fn default() -> Self {
        Self { entries: Vec::new(), items: Vec::new() }
    }
}

impl<H: Copy, T: Copy> Lists<H, T> {
    pub(crate) fn push(&mut self, header: H, items: &[T]) -> Result<u32> {
        let (id, start) = (next_id(self.entries.len())?, next_id(self.items.len())?);
        let end = next_id(self.items.len() + items.len())?;
        memory::reserve(&mut self.items, items.len())?;
        memory::push(&mut self.entries, (header, start..end))?;
        self.items.extend_from_slice(items);
        Ok(id)
    }

    /// The ids of all the lists.
    #[expect(clippy::cast_possible_truncation, reason = "`push` keeps the length within a u32")]
    pub(crate) fn ids(&self) -> Range<u32> {
        0..self.entries.len() as u32
    }

    #[inline]
    pub(crate) fn header(&self, id: u32) -> H {
        self.entries[id as usize].0
    }

    /// Where the items of a list are among the items of all lists.
    #[inline]
    pub(crate) fn span(&self, id: u32) -> Range<usize> {
        let span = &self.entries[id as usize].1;
        span.start as usize..span.end as usize
    }

    #[inline]
    pub(crate) fn items(&self, id: u32) -> &[T] {
        &self.items[self.span(id)]
    }
}

/// [`Lists`] without repeats.
#[derive(Debug)]
pub(crate) struct Interner<H, T> {
    pub(crate) lists: Lists<H, T>,
    ids: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl<H, T> Default for Interner<H, T> {
    fn default() -> Self {
        Self {
            lists: Lists::default(),
            ids: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
        }
    }
}

impl<H: Copy + Eq + Hash, T: Copy + Eq + Hash> Interner<H, T> {
    #[inline]
    fn find_hashed(&self, hash: u64, header: H, items: &[T]) -> Option<u32> {
        let is_it = |&id: &u32| self.lists.header(id) == header && self.lists.items(id) == items;
        self.ids.find(hash, is_it).copied()
    }

    pub(crate) fn find(&self, header: H, items: &[T]) -> Option<u32> {
        self.find_hashed(self.hasher.hash_one((header, items)), header, items)
    }

    /// Returns the id of the list, and whether the list is new.
    #[inline]
    pub(crate) fn intern(&mut self, header: H, items: &[T]) -> Result<(u32, bool)> {
        let hash = self.hasher.hash_one((header, items));
        if let Some(id) = self.find_hashed(hash, header, items) {
            return Ok((id, false));
        }
        let id = self.lists.push(header, items)?;
        let Self { lists, ids, hasher } = self;
        let rehash = |&id: &u32| hasher.hash_one((lists.header(id), lists.items(id)));
        ids.try_reserve(1, rehash).or(Err(Error::OutOfMemory))?;
        ids.insert_unique(hash, id, rehash);
        Ok((id, true))
    }
}
