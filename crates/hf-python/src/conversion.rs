//! The values of a kind as Python's, where numbers may stand for the items of pools.

use crate::budget::{Budget, NODES_PER_VALUE};
use crate::failure::Outcome;
use crate::natural::Element;
use crate::objects::{self, Pack};
use crate::source::{Core, Source};
use crate::tree;
use hf_kinds::{AnyKind, AnyValue, Nat, Natural, Notation};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit, intern};

pub enum Conversion {
    Number,
    Text,
    Tree(Notation),
    /// A tuple of `int`.
    Numbers,
    /// A tuple of items of one pool.
    Picks(Py<Core>),
    /// A tuple with an item of each pool.
    Product(Vec<Py<Core>>),
    /// A dict with an item of each key's pool.
    Grid(Vec<(Py<PyAny>, Py<Core>)>),
    /// The items of a pool, in tuples.
    Blocks(Py<Core>),
    /// What the `value` of this codec makes of a line of JSON. Its `text` is the way back.
    Document(Py<PyAny>),
}

impl Conversion {
    pub fn new(
        name: &str,
        kind: &AnyKind,
        mut pools: Vec<Py<Core>>,
        keys: Vec<Py<PyAny>>,
        codec: Py<PyAny>,
    ) -> PyResult<Self> {
        let unknown = || PyValueError::new_err("there is no such conversion");
        Ok(match (name, kind.blank::<u64>(), kind.notation()) {
            ("plain", _, Some(notation)) => Self::Tree(notation),
            ("plain", AnyValue::Number(_), _) => Self::Number,
            ("plain", AnyValue::Text(_), _) => Self::Text,
            ("plain", ..) => Self::Numbers,
            ("document", ..) => Self::Document(codec),
            ("picks", ..) => Self::Picks(pools.pop().ok_or_else(unknown)?),
            ("blocks", ..) => Self::Blocks(pools.pop().ok_or_else(unknown)?),
            ("product", ..) => Self::Product(pools),
            ("grid", ..) => Self::Grid(keys.into_iter().zip(pools).collect()),
            _ => return Err(unknown()),
        })
    }

    fn pools(&self) -> impl Iterator<Item = &Py<Core>> {
        let (pools, keyed): (&[_], &[_]) = match self {
            Self::Picks(pool) | Self::Blocks(pool) => (std::slice::from_ref(pool), &[]),
            Self::Product(pools) => (pools, &[]),
            Self::Grid(pools) => (&[], pools),
            Self::Number | Self::Text | Self::Tree(_) | Self::Numbers | Self::Document(_) => {
                (&[], &[])
            }
        };
        pools.iter().chain(keyed.iter().map(|(_, pool)| pool))
    }

    pub fn has_items(&self) -> bool {
        self.pools().next().is_some()
    }

    /// What to tell of a list that breaks this rule of the kind.
    pub fn advice(&self, rule: &str) -> String {
        if self.has_items() {
            "its items have to be in the order of their pool".into()
        } else {
            format!("its elements have to be {rule}")
        }
    }

    /// What a value counts as in a [`Budget`], without the values of its pools.
    pub fn nodes_of(&self, value: &AnyValue<Nat>) -> u64 {
        let words = |number: &Nat| number.bit_length() / 64;
        match (value, self) {
            (AnyValue::Indexes(list), _) => self.nodes_of_list(list.len()),
            (AnyValue::Words(list), _) => self.nodes_of_list(list.len()),
            (AnyValue::Numbers(list), _) => {
                self.nodes_of_list(list.len()) + list.iter().map(words).sum::<u64>()
            }
            (AnyValue::Number(number), _) => NODES_PER_VALUE + words(number),
            (AnyValue::Text(text), Self::Document(_)) => {
                let members = text.bytes().filter(|&byte| byte == b',').count() as u64;
                NODES_PER_VALUE * (2 + 2 * containers_in(text))
                    + 2 * members
                    + text.len() as u64 / 8
            }
            (AnyValue::Text(text), _) => NODES_PER_VALUE + text.len() as u64 / 8,
            (AnyValue::Tree(tree), _) => 2 * NODES_PER_VALUE * tree.node_count() as u64,
            _ => NODES_PER_VALUE,
        }
    }

    pub fn nodes_of_list(&self, length: usize) -> u64 {
        // A dict, or a tuple for each block, takes about three times the memory of one tuple.
        let times = if matches!(self, Self::Grid(_) | Self::Blocks(_)) { 3 } else { 1 };
        times * (NODES_PER_VALUE + length as u64)
    }

    #[inline]
    pub fn write<'py>(
        &self,
        py: Python<'py>,
        value: &AnyValue<Nat>,
        budget: &Budget,
    ) -> Outcome<Bound<'py, PyAny>> {
        match (value, self) {
            (AnyValue::Indexes(labels), Self::Blocks(pool)) => {
                let blocks = hf_parts::set_partition_to_blocks(labels)?;
                objects::tuple(py, blocks.len(), |i| picks(py, pool, &blocks[i], budget))
            }
            (AnyValue::Indexes(list), _) => self.write_list(py, list, budget),
            (AnyValue::Words(list), _) => self.write_list(py, list, budget),
            (AnyValue::Numbers(list), _) => self.write_list(py, list, budget),
            (AnyValue::Number(number), _) => Ok(number.int(py)?),
            (AnyValue::Text(text), Self::Document(codec)) => Ok(codec
                .bind(py)
                .call_method1(intern!(py, "value"), (objects::text(py, text)?,))?),
            (AnyValue::Text(text), _) => Ok(objects::text(py, text)?),
            (AnyValue::Tree(tree), Self::Tree(notation)) => tree::write(py, tree, *notation),
            _ => Err(PyTypeError::new_err("this kind has no values in Python").into()),
        }
    }

    /// The usual value: a short tuple of items that exist already.
    #[inline]
    pub fn pack<'a>(&'a self, list: &[impl Element], pack: &mut Pack<'a>) -> Option<()> {
        match self {
            Self::Picks(pool) => {
                let Source::Pool(pool) = &pool.get().source else { return None };
                pack.fill(list.iter().map(|place| pool.listed_item(place)))
            }
            Self::Product(pools) => {
                pack.fill(pools.iter().zip(list).map(|(pool, place)| listed_item(pool, place)))
            }
            _ => None,
        }
    }

    #[inline]
    pub fn write_list<'py>(
        &self,
        py: Python<'py>,
        list: &[impl Element],
        budget: &Budget,
    ) -> Outcome<Bound<'py, PyAny>> {
        let mut pack = Pack::default();
        if self.pack(list, &mut pack).is_some() {
            return Ok(pack.tuple(py)?);
        }
        match self {
            Self::Picks(pool) => picks(py, pool, list, budget),
            Self::Product(pools) => objects::tuple(py, list.len().min(pools.len()), |i| {
                item(py, &pools[i], &list[i], budget)
            }),
            Self::Grid(pools) => {
                let dict = objects::dict(py)?;
                for ((key, pool), place) in pools.iter().zip(list) {
                    dict.set_item(key, item(py, pool, place, budget)?)?;
                }
                Ok(dict.into_any())
            }
            _ => objects::tuple(py, list.len(), |i| Ok(list[i].int(py)?)),
        }
    }

    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        match self {
            Self::Grid(pools) => pools.iter().try_for_each(|(key, _)| visit.call(key))?,
            Self::Document(codec) => visit.call(codec)?,
            _ => {}
        }
        self.pools().try_for_each(|pool| visit.call(pool))
    }
}

/// At least as many as the arrays and objects in a line of JSON.
pub fn containers_in(json: &str) -> u64 {
    json.bytes().filter(|byte| matches!(byte, b'[' | b'{')).count() as u64
}

#[inline]
fn item<'py>(
    py: Python<'py>,
    pool: &Py<Core>,
    place: &impl Element,
    budget: &Budget,
) -> Outcome<Bound<'py, PyAny>> {
    let source = &pool.get().source;
    if let Source::Pool(pool) = source {
        if let Some(item) = pool.listed_item(place) {
            return Ok(item.bind(py).clone());
        } else if let Some(item) = pool.word_item(place) {
            return Ok(objects::signed_int(py, item)?);
        }
    }
    unlisted_item(py, source, place.nat(), budget)
}

#[inline]
fn listed_item<'a>(pool: &'a Py<Core>, place: &impl Element) -> Option<&'a Py<PyAny>> {
    if let Source::Pool(pool) = &pool.get().source { pool.listed_item(place) } else { None }
}

#[inline(never)]
fn unlisted_item<'py>(
    py: Python<'py>,
    pool: &Source,
    place: Nat,
    budget: &Budget,
) -> Outcome<Bound<'py, PyAny>> {
    py.check_signals()?;
    budget.nest();
    pool.value(py, place, budget)
}

#[inline]
fn picks<'py>(
    py: Python<'py>,
    pool: &Py<Core>,
    places: &[impl Element],
    budget: &Budget,
) -> Outcome<Bound<'py, PyAny>> {
    objects::tuple(py, places.len(), |i| item(py, pool, &places[i], budget))
}
