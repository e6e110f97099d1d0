//! `Kind`, which adds limits and a conversion to Python objects to an `Engine`. It does the ranking
//! and unranking for every family that is built on it, and decides when to release the GIL.

use crate::budget::Budget;
use crate::conversion::{Conversion, containers_in};
use crate::engine::{Engine, in_characters};
use crate::failure::{Failure, LIMITS, Outcome};
use crate::value_reader::{ValueReader, Words};
use hf_kinds::{AnyKind, AnyPrepared, AnyValue, Error, Fault};
use hf_kinds::{Limit, Limited, Limits, Nat, Natural, Ranking, Result};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The most bits in a rank, or elements in a value, for which a call keeps the GIL. Up to this
/// size, releasing and reacquiring the GIL may take longer than the call.
const QUICK_SIZE: u64 = 1024;

/// A kind with its limits, its conversion to Python objects, and cached results.
pub struct Kind {
    pub engine: Limited<AnyKind>,
    pub conversion: Conversion,
    /// The cached result of the method `prepared`.
    prepared: OnceLock<Option<AnyPrepared>>,
    /// The cached number of values, which is `None` for an infinite kind.
    size: OnceLock<Option<Nat>>,
    /// One more than the largest `size` that `run` has recorded. A call of this size or more may be
    /// slow, because it may have to build or extend the kind's table of counts.
    warm_below: AtomicU64,
}

impl Kind {
    /// Builds a kind from the arguments that the Python class `_sources.Kind` passes to
    /// `Core.__new__`.
    pub fn new(parts: &Bound<'_, PyTuple>) -> PyResult<Self> {
        let (engine, given, conversion, pools, keys, codec): (
            Py<Engine>,
            Bound<'_, PyDict>,
            String,
            _,
            _,
            _,
        ) = parts.extract()?;
        let (kind, limits) = (&engine.get().0, limits_of(&given)?);
        Ok(Self {
            conversion: Conversion::new(&conversion, (kind, limits), pools, keys, codec)?,
            engine: kind.clone().with_limits(limits),
            prepared: OnceLock::new(),
            size: OnceLock::new(),
            warm_below: AtomicU64::new(0),
        })
    }

    /// Returns the prepared kind, which is a faster form for ranks that fit a `u64`. Returns `None`
    /// if the kind has no such form, or if its values have more than `QUICK_SIZE` elements.
    #[inline]
    pub fn prepared(&self) -> Option<&AnyPrepared> {
        let prepare = || {
            let prepared = self.engine.kind().prepare_within(self.engine.limits()).ok();
            prepared.filter(|prepared| prepared.length() as u64 <= QUICK_SIZE)
        };
        self.prepared.get_or_init(prepare).as_ref()
    }

    /// Runs `work`, and releases the GIL for it unless it is known to be quick.
    ///
    /// `size` measures the work in bits or elements. Work is quick if `size` is at most
    /// `QUICK_SIZE` and an earlier call was at least as large, because any table that it needs has
    /// then been built.
    pub fn run<T: Send>(&self, py: Python<'_>, size: u64, work: impl FnOnce() -> T + Send) -> T {
        if size <= QUICK_SIZE && size < self.warm_below.fetch_max(size + 1, Relaxed) {
            work()
        } else {
            py.detach(work)
        }
    }

    /// Returns the number of values, or `None` if the kind is infinite.
    pub fn size(&self, py: Python<'_>) -> Result<Option<&Nat>> {
        if let Some(size) = self.size.get() {
            return Ok(size.as_ref());
        }
        let size = match py.detach(|| self.engine.count()) {
            Err(Error::Infinite) => None,
            size => Some(size?),
        };
        Ok(self.size.get_or_init(|| size).as_ref())
    }

    /// Returns the number of values if it is finite and fits a `u64`. A larger count is not
    /// computed.
    pub fn small_size(&self, py: Python<'_>) -> Result<Option<u64>> {
        if let Some(size) = self.size.get() {
            return Ok(size.as_ref().and_then(Nat::to_word));
        }
        let limits = self.engine.limits().with(Limit::Bits, u64::MAX);
        match self.run(py, 0, || self.engine.count_within::<u64>(&limits)) {
            Ok(size) => Ok(self.size.get_or_init(|| Some(size.into())).as_ref().and(Some(size))),
            Err(Error::Infinite | Error::Overflow) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Unranks `rank` to a Python object, through the prepared kind if possible.
    #[inline]
    pub fn value<'py>(
        &self,
        py: Python<'py>,
        rank: &Nat,
        budget: &Budget,
    ) -> Outcome<Bound<'py, PyAny>> {
        if let (Some(prepared), Some(rank)) = (self.prepared(), rank.to_word()) {
            let mut words = Words::from_elem(0, prepared.length());
            prepared.unrank_into(rank, &mut words)?;
            budget.allow(self.engine.limits());
            budget.spend(|| self.conversion.nodes_of_list(words.len()))?;
            return self.conversion.write_list(py, &words, budget);
        }
        // A short configuration needs no allocation, and is too quick to be worth releasing the GIL.
        if let (Conversion::Configuration(pools, space), Some(rank)) =
            (&self.conversion, rank.to_word())
            && let Some(positions) = [0; 32].get_mut(..pools.len())
        {
            let limits = self.engine.limits();
            limits.check(Limit::Bits, rank.bit_length())?;
            limits.check(Limit::Elements, pools.len() as u64)?;
            space.unrank_marked(rank, positions)?;
            budget.allow(limits);
            budget.spend(|| self.conversion.nodes_of_list(pools.len()))?;
            return crate::conversion::configuration(py, pools, positions, budget);
        }
        self.long_value(py, rank, budget)
    }

    /// The general path of `value`, for any kind and a rank of any size.
    fn long_value<'py>(
        &self,
        py: Python<'py>,
        rank: &Nat,
        budget: &Budget,
    ) -> Outcome<Bound<'py, PyAny>> {
        self.write(py, &self.unranking(py, rank, || self.engine.unrank(rank))?, budget)
    }

    /// Charges an unranked value to `budget`, and converts it to a Python object.
    #[inline]
    pub fn write<'py>(
        &self,
        py: Python<'py>,
        value: &AnyValue<Nat>,
        budget: &Budget,
    ) -> Outcome<Bound<'py, PyAny>> {
        budget.allow(self.engine.limits());
        budget.spend(|| self.conversion.nodes_of(value))?;
        // A long document is checked against the node limit even if it is not nested, because its
        // Python form can be far larger than its text: the two bytes `[]` become a list that takes
        // thirty times as many.
        if let (AnyValue::Text(json), Conversion::Document(_)) = (value, &self.conversion)
            && json.len() as u64 > Limits::DEFAULT.get(Limit::Nodes)
        {
            self.engine.limits().check(Limit::Nodes, containers_in(json))?;
        }
        self.conversion.write(py, value, budget)
    }

    /// Runs `work`, which should take about as long as unranking `rank`, and releases the GIL if
    /// that may be slow.
    pub fn unranking<T: Send>(
        &self,
        py: Python<'_>,
        rank: &Nat,
        work: impl FnOnce() -> T + Send,
    ) -> T {
        self.run(py, rank.bit_length().max(self.engine.kind().length().unwrap_or(0) as u64), work)
    }

    /// Ranks a Python value. With `is_exact`, a number of another type does not match: `1.0` is not
    /// `1`.
    ///
    /// Some kinds accept a list in several *spellings*, such as a combination in any order. Only
    /// the spelling that unranking gives is accepted here.
    pub fn rank(&self, value: &Bound<'_, PyAny>, is_exact: bool, budget: &Budget) -> Outcome<Nat> {
        budget.allow(self.engine.limits());
        // Every element of a finite kind either fits 64 bits or is below the kind's count.
        let most_bits = || Some(self.size(value.py()).ok()??.bit_length().max(64));
        let mut reader = ValueReader::new(is_exact, self.engine.limits(), &most_bits, budget);
        reader.read(&self.conversion, value)?;
        let words = reader.words();
        if let (Conversion::Configuration(_, space), Some(words)) = (&self.conversion, words) {
            return crate::space::rank(space, words, self.engine.limits());
        }
        let quick = words.zip(self.prepared()).and_then(|(words, kind)| kind.rank(words).ok());
        let (rank, misspelling) = if let (Some(rank), Some(words)) = (quick, words) {
            (rank.into(), self.engine.kind().entry().misspelling(words))
        } else {
            self.long_rank(value.py(), &reader.into_value())?
        };
        misspelling.map_or(Ok(rank), |rule| Err(Failure::absent(self.conversion.advice(rule))))
    }

    /// The general path of `rank`, which also produces the error if the prepared kind refused the
    /// value. Returns the rank, and the rule of spelling that the value breaks, if any.
    fn long_rank(
        &self,
        py: Python<'_>,
        value: &AnyValue<Nat>,
    ) -> Outcome<(Nat, Option<&'static str>)> {
        let entry = self.engine.kind().entry();
        let (size, misspelling) = match value {
            AnyValue::Words(words) => (words.len() as u64, entry.misspelling(words)),
            AnyValue::Numbers(numbers) => (u64::MAX, entry.misspelling(numbers)),
            AnyValue::Text(text) => (text.len() as u64, None),
            AnyValue::Number(_) => (0, None),
            _ => (u64::MAX, None),
        };
        match self.run(py, size, || self.engine.rank(value)) {
            Err(Error::Invalid(why)) if let AnyValue::Text(text) = value => {
                Err(in_characters(&why, text, 0).into())
            }
            rank => Ok((rank.map_err(|error| self.in_items(error))?, misspelling)),
        }
    }

    /// Rewords an error that would show the index of an item in its pool, which the user never gave.
    pub fn in_items(&self, error: Error) -> Error {
        match &error {
            Error::Invalid(why)
                if self.conversion.has_items() && matches!(why.fault(), Fault::Repeated { .. }) =>
            {
                let fault = Fault::Other("an item is repeated");
                why.position().map_or(fault.into(), |position| fault.at(position))
            }
            _ => error,
        }
    }
}

/// The default limits, changed by the keywords of `with_limits` that are in `given`.
pub fn limits_of(given: &Bound<'_, PyDict>) -> PyResult<Limits> {
    let mut limits = Limits::DEFAULT;
    for (name, limit) in LIMITS {
        if let Some(allowed) = given.get_item(name)? {
            limits = limits.with(limit, allowed.extract()?);
        }
    }
    Ok(limits)
}
