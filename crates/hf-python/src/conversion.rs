//! Converts an unranked value (`AnyValue`) to a Python object. `value_reader.rs` does the reverse.
//!
//! A kind, which is a numbered set of values from `hf-kinds`, knows nothing of the user's items. It
//! gives a list of *places*, each of which is the index of an item in a *pool*. For example, with
//! the pool `"abc"`, the list `[0, 2]` becomes `("a", "c")`. A pool is a `Core` (the native part of
//! a Python family), so it can be a list, a `range` or another family, whose items are then
//! unranked on demand.

use crate::budget::{Budget, NODES_PER_VALUE};
use crate::failure::Outcome;
use crate::natural::Element;
use crate::objects::{self, Pack};
use crate::source::{Core, Source};
use crate::trees::{Numbering, containers};
use hf_kinds::{AnyKind, AnyValue, Limits, Nat, Natural, Notation, Space};
use hf_space::internal_space::ABSENT;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit, intern};

/// The Python form that the values of a kind take.
pub enum Conversion {
    /// An `int`.
    Number,
    /// A `str`.
    Text,
    /// Nested tuples or nested frozensets, depending on the notation.
    Tree(Notation),
    /// An object of the class `Tree`.
    Shared(Py<Numbering>),
    /// The same for a numbering by a user's functions. The kind's values are just its ranks, each
    /// as a list of one number, and the numbering unfolds them.
    Unfolded(Py<Numbering>),
    /// A tuple of `int`.
    Numbers,
    /// A tuple of items that all come from one pool, as in a permutation.
    Picks(Py<Core>),
    /// A tuple with one item from each pool.
    Product(Vec<Py<Core>>),
    /// A dict that maps each key to one item from that key's pool.
    Grid(Vec<(Py<PyAny>, Py<Core>)>),
    /// The same for the parameters of a space. The dict lacks the parameters that are absent.
    Configuration(Vec<(Py<PyAny>, Py<Core>)>, Space),
    /// A set partition: a tuple of blocks, each of which is a tuple of items from the pool.
    Blocks(Py<Core>),
    /// A document of a JSON Schema. The field is a Python codec object, whose `value` method turns
    /// JSON text into a Python value and whose `text` method does the reverse.
    Document(Py<PyAny>),
}

impl Conversion {
    /// Builds the conversion from the fields of the Python class `_sources.Conversion`. For the
    /// name `"plain"`, the variant follows from the kind's own type of value.
    pub fn new(
        name: &str,
        (kind, limits): (&AnyKind, Limits),
        mut pools: Vec<Py<Core>>,
        keys: Vec<Py<PyAny>>,
        codec: Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let unknown = || PyValueError::new_err("there is no such conversion");
        Ok(match (name, kind.blank::<u64>(), kind.notation()) {
            ("plain", _, Some(notation)) => Self::Tree(notation),
            ("plain", AnyValue::Number(_), _) => Self::Number,
            ("plain", AnyValue::Text(_), _) => Self::Text,
            ("plain", ..) => Self::Numbers,
            ("document", ..) => Self::Document(codec.unbind()),
            ("tree", ..) => {
                let numbering = Py::new(codec.py(), Numbering::new(kind, &codec, limits)?)?;
                if codec.is_none() { Self::Shared(numbering) } else { Self::Unfolded(numbering) }
            }
            ("picks", ..) => Self::Picks(pools.pop().ok_or_else(unknown)?),
            ("blocks", ..) => Self::Blocks(pools.pop().ok_or_else(unknown)?),
            ("product", ..) => Self::Product(pools),
            ("grid", ..) => Self::Grid(keys.into_iter().zip(pools).collect()),
            ("configuration", ..) => {
                let space = kind.space().ok_or_else(unknown)?.clone();
                Self::Configuration(keys.into_iter().zip(pools).collect(), space)
            }
            _ => return Err(unknown()),
        })
    }

    fn pools(&self) -> impl Iterator<Item = &Py<Core>> {
        let (pools, keyed): (&[_], &[_]) = match self {
            Self::Picks(pool) | Self::Blocks(pool) => (std::slice::from_ref(pool), &[]),
            Self::Product(pools) => (pools, &[]),
            Self::Grid(pools) | Self::Configuration(pools, _) => (&[], pools),
            _ => (&[], &[]),
        };
        pools.iter().chain(keyed.iter().map(|(_, pool)| pool))
    }

    /// Whether the values hold items from pools, as opposed to plain numbers or text.
    pub fn has_items(&self) -> bool {
        self.pools().next().is_some()
    }

    /// The error text for a list that is not in canonical form. `rule` describes that form, for
    /// example "in ascending order".
    pub fn advice(&self, rule: &str) -> String {
        if self.has_items() {
            "its items have to be in the order of their pool".into()
        } else {
            format!("its elements have to be {rule}")
        }
    }

    /// Estimates the size of the Python object for `value` in the nodes of a [`Budget`], which are
    /// about one machine word each. Items that come from pools are counted separately.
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

    /// Like `nodes_of`, for a list of `length` elements that each fit a `u64`.
    pub fn nodes_of_list(&self, length: usize) -> u64 {
        // A dict, or a tuple for each block, takes about three times the memory of one tuple.
        let times = if matches!(self, Self::Grid(_) | Self::Configuration(..) | Self::Blocks(_)) {
            3
        } else {
            1
        };
        times * (NODES_PER_VALUE + length as u64)
    }

    /// Builds the Python object for `value`. Items of nested families are charged to `budget`.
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
            (AnyValue::Tree(tree), Self::Tree(notation)) => containers::write(py, tree, *notation),
            (AnyValue::Tree(tree), Self::Shared(numbering)) => {
                Ok(Numbering::object(numbering.bind(py), tree.clone())?)
            }
            _ => Err(PyTypeError::new_err("this kind has no values in Python").into()),
        }
    }

    /// The fast path for the most common value, a short tuple of items that already exist as Python
    /// objects. Collects the items at the places in `list` into `pack`, or returns `None` if the
    /// value is not of that form.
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

    /// The item that `pack` would take for this `place` at this `position` of a list.
    #[inline]
    pub fn packed_item(&self, position: usize, place: usize) -> Option<&Py<PyAny>> {
        match self {
            Self::Picks(pool) => listed_item(pool, &place),
            Self::Product(pools) => listed_item(pools.get(position)?, &place),
            _ => None,
        }
    }

    /// Builds the tuple or dict for a list of places or numbers.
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
            Self::Configuration(pools, space) => {
                configuration(py, pools, &crate::space::marked(space, list)?, budget)
            }
            Self::Grid(pools) => {
                let dict = objects::dict(py)?;
                for ((key, pool), place) in pools.iter().zip(list) {
                    dict.set_item(key, item(py, pool, place, budget)?)?;
                }
                Ok(dict.into_any())
            }
            Self::Unfolded(numbering) => {
                let tree = numbering.get().unrank(py, &list[0].nat())?;
                budget.spend(|| NODES_PER_VALUE * tree.node_count() as u64)?;
                Ok(Numbering::object(numbering.bind(py), tree)?)
            }
            _ => objects::tuple(py, list.len(), |i| Ok(list[i].int(py)?)),
        }
    }

    /// Reports the Python objects held here to the garbage collector.
    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        match self {
            Self::Grid(pools) | Self::Configuration(pools, _) => {
                pools.iter().try_for_each(|(key, _)| visit.call(key))?;
            }
            Self::Document(codec) => visit.call(codec)?,
            Self::Shared(numbering) | Self::Unfolded(numbering) => visit.call(numbering)?,
            _ => {}
        }
        self.pools().try_for_each(|pool| visit.call(pool))
    }
}

/// Builds the dict of a configuration, whose absent parameters have the position [`ABSENT`].
#[inline]
pub fn configuration<'py>(
    py: Python<'py>,
    pools: &[(Py<PyAny>, Py<Core>)],
    positions: &[usize],
    budget: &Budget,
) -> Outcome<Bound<'py, PyAny>> {
    let dict = objects::dict(py)?;
    for ((key, pool), position) in pools.iter().zip(positions) {
        if *position != ABSENT {
            dict.set_item(key, item(py, pool, position, budget)?)?;
        }
    }
    Ok(dict.into_any())
}

/// An upper bound on the number of arrays and objects in JSON text. Brackets inside strings are
/// counted too.
pub fn containers_in(json: &str) -> u64 {
    json.bytes().filter(|byte| matches!(byte, b'[' | b'{')).count() as u64
}

/// Returns the item at `place` in `pool`.
#[inline]
pub fn item<'py>(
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

/// Returns the item at `place`, if the pool stores it as a Python object.
#[inline]
fn listed_item<'a>(pool: &'a Py<Core>, place: &impl Element) -> Option<&'a Py<PyAny>> {
    if let Source::Pool(pool) = &pool.get().source { pool.listed_item(place) } else { None }
}

/// The slow path of `item`, which unranks a nested family or indexes a `range` of big integers.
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

/// Builds the tuple of the items at `places` in `pool`.
#[inline]
fn picks<'py>(
    py: Python<'py>,
    pool: &Py<Core>,
    places: &[impl Element],
    budget: &Budget,
) -> Outcome<Bound<'py, PyAny>> {
    objects::tuple(py, places.len(), |i| item(py, pool, &places[i], budget))
}
