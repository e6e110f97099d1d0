//! A kind of the catalogue, as the leaf of a family.

use crate::budget::Budget;
use crate::conversion::{Conversion, containers_in};
use crate::failure::{Failure, LIMITS, Outcome};
use crate::value_reader::{ValueReader, Words};
use hf_kinds::{AnyKind, AnyPrepared, AnyValue, CATALOGUE, Entry, Error, Fault, Invalid};
use hf_kinds::{Limit, Limited, Limits, Nat, Natural, Ranking, Result, Schema};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Up to so many bits or elements, a call takes less than handing the GIL over may.
const QUICK_SIZE: u64 = 1024;

/// A kind that has been parsed, and what the package asks about it.
#[pyclass(frozen, eq, hash, module = "hfrank._native")]
#[derive(PartialEq, Eq, Hash)]
pub struct Engine(AnyKind);

#[pymethods]
impl Engine {
    #[new]
    fn new(py: Python<'_>, name: &str) -> Outcome<Self> {
        let kind: AnyKind = py.detach(|| name.parse())?;
        // With no table allowed, this only checks the parameters.
        match py.detach(|| kind.count_within::<u64>(&Limits::DEFAULT.with(Limit::Table, 0))) {
            Err(error @ Error::Invalid(_)) => Err(error.into()),
            _ => Ok(Self(kind)),
        }
    }

    #[staticmethod]
    fn pattern(py: Python<'_>, pattern: &str, least: usize, most: Option<usize>) -> Outcome<Self> {
        const NAME: &str = "regex:";

        let parsed = py.detach(|| format!("{NAME}{pattern}").parse::<AnyKind>());
        let kind = parsed.map_err(|error| match &error {
            Error::Invalid(why) => in_characters(why, pattern, NAME.len()),
            _ => error,
        })?;
        Ok(Self(match (least, most) {
            (0, None) => kind,
            (_, None) => kind.with_lengths(least..)?,
            (_, Some(most)) => kind.with_lengths(least..=most)?,
        }))
    }

    #[staticmethod]
    fn schema(py: Python<'_>, document: &str, reference: &str) -> Outcome<Self> {
        let schema = py.detach(|| Schema::at(document, reference));
        Ok(Self(
            schema
                .map_err(|error| match &error {
                    Error::Invalid(why) => in_characters(why, document, 0),
                    _ => error,
                })?
                .into(),
        ))
    }

    /// The same schema by size, or at one size.
    fn sized(&self, size: Option<usize>) -> Outcome<Self> {
        let schema = self.0.schema().ok_or(Error::from(Fault::Other("only a schema has sizes")))?;
        Ok(Self(size.map_or_else(|| schema.by_size(), |size| schema.of_size(size)).into()))
    }

    /// Whether two texts are one document of a schema.
    fn are_same(&self, first: &str, second: &str) -> Outcome<bool> {
        let rank = |text: &str| self.0.rank::<Nat>(&AnyValue::Text(text.into()));
        match rank(second) {
            Err(Error::Invalid(_)) => Ok(false),
            second => Ok(rank(first)? == second?),
        }
    }

    /// From the steps and the ends of numbered states, of which 0 is the start.
    #[staticmethod]
    #[expect(clippy::needless_pass_by_value, reason = "as pyo3 calls it")]
    fn paths(
        py: Python<'_>,
        steps: Vec<Vec<(usize, usize)>>,
        ends: Vec<bool>,
        table: u64,
    ) -> Outcome<Self> {
        let step = |&state: &usize| steps.get(state).into_iter().flatten().copied();
        let is_end = |&state: &usize| ends.get(state) == Some(&true);
        let limits = Limits::DEFAULT.with(Limit::Table, table);
        let paths = py.detach(|| hf_parts::Paths::explore_within(0, step, is_end, &limits))?;
        Ok(Self(AnyKind::of_paths(paths)))
    }

    #[staticmethod]
    fn forms() -> Vec<&'static str> {
        CATALOGUE.iter().map(Entry::form).collect()
    }

    #[getter]
    fn length(&self) -> Option<usize> {
        matches!(self.0.blank::<u64>(), AnyValue::Number(_)).then_some(1).or(self.0.length())
    }

    #[getter]
    fn is_set(&self) -> bool {
        self.0.entry().is_set()
    }

    #[getter]
    fn is_text(&self) -> bool {
        self.0.entry().takes_lengths()
    }

    /// The text of a schema, and none for any other kind.
    #[getter]
    fn document(&self) -> &str {
        self.0.schema().map_or("", |schema| schema.source().0)
    }

    #[getter]
    fn note(&self) -> Option<String> {
        self.0.note()
    }
}

/// Python counts a string in characters. The engine counted bytes, `before` too many.
fn in_characters(why: &Invalid, text: &str, before: usize) -> Error {
    let (Fault::Syntax(reason), Some(offset)) = (why.fault(), why.position()) else {
        return why.clone().into();
    };
    let offset = text.floor_char_boundary(offset.saturating_sub(before));
    Fault::Other(reason).at(text[..offset].chars().count())
}

pub struct Kind {
    pub engine: Limited<AnyKind>,
    pub conversion: Conversion,
    prepared: OnceLock<Option<AnyPrepared>>,
    size: OnceLock<Option<Nat>>,
    /// Past this size of a call, a table may have to be built, or to grow.
    warm_below: AtomicU64,
}

impl Kind {
    pub fn new(parts: &Bound<'_, PyTuple>) -> PyResult<Self> {
        let (engine, given, conversion, pools, keys, codec): (
            Py<Engine>,
            Bound<'_, PyDict>,
            String,
            _,
            _,
            _,
        ) = parts.extract()?;
        let mut limits = Limits::DEFAULT;
        for (name, limit) in LIMITS {
            if let Some(allowed) = given.get_item(name)? {
                limits = limits.with(limit, allowed.extract()?);
            }
        }
        let kind = &engine.get().0;
        Ok(Self {
            conversion: Conversion::new(&conversion, kind, pools, keys, codec)?,
            engine: kind.clone().with_limits(limits),
            prepared: OnceLock::new(),
            size: OnceLock::new(),
            warm_below: AtomicU64::new(0),
        })
    }

    #[inline]
    pub fn prepared(&self) -> Option<&AnyPrepared> {
        let prepare = || {
            let prepared = self.engine.kind().prepare_within(self.engine.limits()).ok();
            prepared.filter(|prepared| prepared.length() as u64 <= QUICK_SIZE)
        };
        self.prepared.get_or_init(prepare).as_ref()
    }

    /// Lets other threads run, unless the work is known to be short.
    fn run<T: Send>(&self, py: Python<'_>, size: u64, work: impl FnOnce() -> T + Send) -> T {
        if size <= QUICK_SIZE && size < self.warm_below.fetch_max(size + 1, Relaxed) {
            work()
        } else {
            py.detach(work)
        }
    }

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
        self.long_value(py, rank, budget)
    }

    fn long_value<'py>(
        &self,
        py: Python<'py>,
        rank: &Nat,
        budget: &Budget,
    ) -> Outcome<Bound<'py, PyAny>> {
        self.write(py, &self.unranking(py, rank, || self.engine.unrank(rank))?, budget)
    }

    /// A value of the engine as Python's.
    #[inline]
    pub fn write<'py>(
        &self,
        py: Python<'py>,
        value: &AnyValue<Nat>,
        budget: &Budget,
    ) -> Outcome<Bound<'py, PyAny>> {
        budget.allow(self.engine.limits());
        budget.spend(|| self.conversion.nodes_of(value))?;
        // Two bytes of a constant, such as `[]`, become an object that takes thirty times as many.
        if let (AnyValue::Text(json), Conversion::Document(_)) = (value, &self.conversion)
            && json.len() as u64 > Limits::DEFAULT.get(Limit::Nodes)
        {
            self.engine.limits().check(Limit::Nodes, containers_in(json))?;
        }
        self.conversion.write(py, value, budget)
    }

    /// Runs work that takes about as long as unranking `rank`.
    pub fn unranking<T: Send>(
        &self,
        py: Python<'_>,
        rank: &Nat,
        work: impl FnOnce() -> T + Send,
    ) -> T {
        self.run(py, rank.bit_length().max(self.engine.kind().length().unwrap_or(0) as u64), work)
    }

    pub fn rank(&self, value: &Bound<'_, PyAny>, is_exact: bool, budget: &Budget) -> Outcome<Nat> {
        budget.allow(self.engine.limits());
        // An element of a finite kind fits a word, or is below the count.
        let most_bits = || Some(self.size(value.py()).ok()??.bit_length().max(64));
        let mut reader = ValueReader::new(is_exact, self.engine.limits(), &most_bits, budget);
        reader.read(&self.conversion, value)?;
        let words = reader.words();
        let quick = words.zip(self.prepared()).and_then(|(words, kind)| kind.rank(words).ok());
        let (rank, misspelling) = if let (Some(rank), Some(words)) = (quick, words) {
            (rank.into(), self.engine.kind().entry().misspelling(words))
        } else {
            self.long_rank(value.py(), &reader.into_value())?
        };
        misspelling.map_or(Ok(rank), |rule| Err(Failure::absent(self.conversion.advice(rule))))
    }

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
            Err(Error::Invalid(why)) if self.conversion.has_items() => Err(match why.fault() {
                // The engine would name a place, where the user gave an item.
                Fault::Repeated { .. } => {
                    let fault = Fault::Other("an item is repeated");
                    why.position().map_or(fault.into(), |position| fault.at(position)).into()
                }
                _ => Error::Invalid(why).into(),
            }),
            Err(Error::Invalid(why)) if let AnyValue::Text(text) = value => {
                Err(in_characters(&why, text, 0).into())
            }
            rank => Ok((rank?, misspelling)),
        }
    }
}
