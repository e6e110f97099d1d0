//! The plans that `prepare` builds. A plan uses the [`WordTables`] if there are any, and otherwise
//! calls the unprepared kind.
#![expect(
    clippy::inline_always,
    reason = "only in the caller is the length of an array a constant"
)]

use crate::method::Method;
use crate::pieces::{self, Notation};
use crate::words::{Packed, WordTables};
use crate::{ClassMasks, ClassPoints, Classes};
use alloc::sync::Arc;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::internal::plan::{Narrow, Plan, Planned, rank_as_indexes};
use hf_bits::{Limit, Limits, Ranking, Result};

/// A batch unranks this many values together, so that their table lookups overlap.
const LANES: usize = 16;

/// The plan of the kind `K`.
#[derive(Clone, Debug)]
pub struct ClassPlan<K> {
    tables: Option<Arc<WordTables>>,
    /// It is `None` only in the placeholder for a kind with no values.
    kind: Option<K>,
    limits: Limits,
}

impl<K> Default for ClassPlan<K> {
    fn default() -> Self {
        Self { tables: None, kind: None, limits: Limits::DEFAULT }
    }
}

impl<K: Clone> ClassPlan<K> {
    fn new(kind: &K, classes: &Classes, limits: &Limits) -> Self {
        let tables = match classes.method(limits) {
            Ok((_, Method::Words(tables))) => Some(tables.clone()),
            Ok((listing, _)) => listing.word_tables(&classes.base, limits.get(Limit::Table)),
            Err(_) => None,
        };
        Self { tables, kind: Some(kind.clone()), limits: *limits }
    }

    /// Ranks the colouring that `read` writes into a list of zeros.
    fn rank_colouring(
        &self,
        classes: &Classes,
        read: impl FnOnce(&mut [usize]) -> Result<()>,
    ) -> Option<u64> {
        let rank = memory::with_scratch(classes.base.length(), |colouring| {
            read(colouring)?;
            let quick = self.tables.as_ref().and_then(|tables| tables.rank(colouring));
            quick.map_or_else(|| classes.rank_within(colouring, &self.limits), Ok)
        });
        rank.ok()
    }

    /// Calls `write` with the colouring that has this rank.
    fn unrank_colouring(
        &self,
        classes: &Classes,
        rank: u64,
        write: impl FnOnce(&[usize]) -> Result<()>,
    ) {
        let outcome = memory::with_scratch(classes.base.length(), |colouring| {
            match &self.tables {
                Some(tables) => tables.unrank(rank, |point, colour| colouring[point] = colour),
                None => classes.unrank_slice(&rank, colouring, &self.limits)?,
            }
            write(colouring)
        });
        outcome.expect("`check_plan` has built the tables, so only a small allocation can fail");
    }

    /// Unranks the whole blocks at the start of a batch, if `unpack` can write their values.
    #[inline]
    fn unrank_blocks<E>(
        &self,
        ranks: &[u64],
        elements: &mut [E],
        unpack: impl Fn(&WordTables, Packed, &mut [E]) -> bool,
    ) -> usize {
        let Some(tables) = self.tables.as_deref().filter(|_| !ranks.is_empty()) else { return 0 };
        let mut values = elements.chunks_exact_mut(elements.len() / ranks.len());
        let done = ranks.as_chunks::<LANES>().0.iter().take_while(|&&block| {
            tables.unrank_packed(block).is_some_and(|packed| {
                packed.into_iter().zip(&mut values).all(|(it, value)| unpack(tables, it, value))
            })
        });
        done.count() * LANES
    }

    #[inline(always)]
    fn unrank_one<E>(
        &self,
        rank: u64,
        elements: &mut [E],
        unpack: impl Fn(&WordTables, Packed, &mut [E]) -> bool,
    ) -> bool {
        let Some(tables) = self.tables.as_deref() else { return false };
        tables.unrank_packed([rank]).is_some_and(|[packed]| unpack(tables, packed, elements))
    }
}

impl Plan for ClassPlan<Classes> {
    #[inline(always)]
    fn quick_rank<E: Narrow>(&self, colouring: &[E]) -> Option<u64> {
        self.tables.as_ref()?.rank(colouring)
    }

    #[inline(always)]
    fn quick_unrank<E: Narrow>(&self, rank: u64, colouring: &mut [E]) -> bool {
        self.unrank_one(rank, colouring, WordTables::unpack_colouring)
    }

    fn rank<E: Narrow>(&self, elements: &[E]) -> Option<u64> {
        self.rank_colouring(self.kind.as_ref()?, |colouring| {
            colouring.iter_mut().zip(elements).for_each(|(slot, it)| *slot = index(it.word()));
            Ok(())
        })
    }

    fn unrank(&self, rank: u64, mut store: impl FnMut(usize, u64)) {
        match (&self.tables, &self.kind) {
            (Some(tables), _) => tables.unrank(rank, |point, colour| store(point, colour as u64)),
            (None, Some(classes)) => self.unrank_colouring(classes, rank, |colouring| {
                colouring.iter().enumerate().for_each(|(point, &it)| store(point, it as u64));
                Ok(())
            }),
            (None, None) => {}
        }
    }

    fn unrank_many<E: Narrow>(&self, ranks: &[u64], elements: &mut [E]) -> usize {
        self.unrank_blocks(ranks, elements, WordTables::unpack_colouring)
    }
}

impl Planned for Classes {
    type Plan = ClassPlan<Self>;

    fn length(&self) -> usize {
        self.base.length()
    }

    fn check_plan(&self, limits: &Limits) -> Result<()> {
        limits.check(Limit::Elements, self.base.length() as u64)?;
        self.method(limits).map(drop)
    }

    fn plan(&self, _: u64, limits: &Limits) -> Self::Plan {
        ClassPlan::new(self, self, limits)
    }

    fn rank_words(&self, colouring: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, colouring, limits)
    }
}

/// Implements `Plan` and `Planned` for a notation, given its two methods of `WordTables`.
macro_rules! plan_of_notation {
    ($kind:ty, $rank:ident, $unpack:ident) => {
        impl Plan for ClassPlan<$kind> {
            #[inline(always)]
            fn quick_rank<E: Narrow>(&self, list: &[E]) -> Option<u64> {
                self.tables.as_ref()?.$rank(list)
            }

            #[inline(always)]
            fn quick_unrank<E: Narrow>(&self, rank: u64, list: &mut [E]) -> bool {
                self.unrank_one(rank, list, WordTables::$unpack)
            }

            fn rank<E: Narrow>(&self, list: &[E]) -> Option<u64> {
                let kind = self.kind.as_ref()?;
                self.rank_colouring(kind.classes(), |colouring| kind.read(list, colouring))
            }

            fn unrank(&self, rank: u64, store: impl FnMut(usize, u64)) {
                if let Some(kind) = &self.kind {
                    self.unrank_colouring(kind.classes(), rank, |it| kind.write(it, store));
                }
            }

            fn unrank_many<E: Narrow>(&self, ranks: &[u64], lists: &mut [E]) -> usize {
                self.unrank_blocks(ranks, lists, WordTables::$unpack)
            }
        }

        impl Planned for $kind {
            type Plan = ClassPlan<Self>;

            fn length(&self) -> usize {
                self.numbers()
            }

            fn check_plan(&self, limits: &Limits) -> Result<()> {
                self.classes().check_plan(limits)
            }

            fn plan(&self, _: u64, limits: &Limits) -> Self::Plan {
                ClassPlan::new(self, self.classes(), limits)
            }

            fn rank_words(&self, list: &[u64], limits: &Limits) -> Result<u64> {
                pieces::rank(self, list, limits)
            }
        }
    };
}

plan_of_notation!(ClassPoints, rank_points, unpack_points);
plan_of_notation!(ClassMasks, rank_masks, unpack_masks);
