//! Converts a Python value to the form that a kind (a numbered set of values from `hf-kinds`) can
//! rank. This is the inverse of `conversion.rs`, and `Kind::rank` calls it.
//!
//! Each item is replaced by its *place*, which is its index in the *pool* that it was picked from.
//! For example, with the pool `"abc"`, the tuple `("a", "c")` becomes `[0, 2]`. A value of the
//! wrong shape gives `Failure::absent`, which means that the value is not in the family.

use crate::budget::{Budget, NODES_PER_VALUE};
use crate::conversion::Conversion;
use crate::failure::{Failure, Outcome};
use crate::giant::GiantObject;
use crate::natural::{equal_int, signed};
use crate::source::{Core, Source};
use crate::trees::{TreeObject, containers};
use hf_bits::internal::same_length;
use hf_kinds::{AnyValue, Error, Fault, Limit, Limits, Nat, Natural};
use hf_space::internal_space::ABSENT;
use pyo3::exceptions::{PyKeyError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyMapping, PyString, PyTuple};
use smallvec::SmallVec;

/// A list of `u64` elements, stored without allocation if there are at most 16.
pub type Words = SmallVec<[u64; 16]>;

/// Reads one Python value and holds the result.
pub struct ValueReader<'a> {
    /// Whether types must match, so that `1.0` is not accepted for `1`.
    is_exact: bool,
    limits: &'a Limits,
    /// Returns an upper bound on the bits of any element, if the kind is finite.
    most_bits: &'a dyn Fn() -> Option<u64>,
    /// Bounds the total work on values that are nested in one another.
    budget: &'a Budget,
    /// The result, while it is a list whose elements all fit a `u64`.
    words: Words,
    /// The result in every other case. If this is set, `words` is ignored.
    other: Option<AnyValue<Nat>>,
}

impl<'a> ValueReader<'a> {
    #[inline]
    pub fn new(
        is_exact: bool,
        limits: &'a Limits,
        most_bits: &'a dyn Fn() -> Option<u64>,
        budget: &'a Budget,
    ) -> Self {
        Self { is_exact, limits, most_bits, budget, words: Words::new(), other: None }
    }

    /// Reads `value`, which should have the form that `conversion` describes. Call `words` or
    /// `into_value` for the result.
    #[inline]
    pub fn read(&mut self, conversion: &Conversion, value: &Bound<'_, PyAny>) -> Outcome<()> {
        self.budget.spend(|| NODES_PER_VALUE)?;
        match conversion {
            Conversion::Number => self.other = Some(AnyValue::Number(self.natural(value)?)),
            Conversion::Text => self.text(value)?,
            Conversion::Document(codec) => self.document(value, codec)?,
            Conversion::Tree(notation) => {
                let tree = containers::read(value, *notation, self.is_exact, self.limits)?;
                self.budget.spend(|| NODES_PER_VALUE * tree.node_count() as u64)?;
                self.other = Some(AnyValue::Tree(tree));
            }
            Conversion::Shared(_) => self.other = Some(AnyValue::Tree(self.tree(value)?)),
            Conversion::Unfolded(numbering) => {
                self.push(numbering.get().rank(value.py(), &self.tree(value)?, self.limits)?);
            }
            Conversion::Numbers => {
                for number in self.tuple(value)?.iter_borrowed() {
                    self.push(self.natural(&number)?);
                }
            }
            Conversion::Picks(pool) => {
                let items = self.tuple(value)?;
                items.iter_borrowed().try_for_each(|item| self.push_place(pool, &item))?;
            }
            Conversion::Product(pools) => {
                let items = self.tuple(value)?;
                same_length(items.len(), pools.len())?;
                let mut pairs = pools.iter().zip(items.iter_borrowed());
                pairs.try_for_each(|(pool, item)| self.push_place(pool, &item))?;
            }
            Conversion::Grid(pools) => self.grid(value, pools, false)?,
            Conversion::Configuration(pools, _) => self.grid(value, pools, true)?,
            Conversion::Blocks(pool) => self.blocks(value, pool)?,
        }
        Ok(())
    }

    /// Returns the result if it is a list whose elements all fit a `u64`.
    #[inline]
    pub fn words(&self) -> Option<&[u64]> {
        self.other.is_none().then_some(&self.words)
    }

    pub fn into_value(self) -> AnyValue<Nat> {
        self.other.unwrap_or_else(|| AnyValue::Words(self.words.into_vec()))
    }

    fn tree(&self, value: &Bound<'_, PyAny>) -> Outcome<hf_kinds::Tree> {
        let not_a_tree = |_| Failure::absent("it is not a Tree; Tree.parse makes one from a text");
        let tree = &value.cast::<TreeObject>().map_err(not_a_tree)?.get().tree;
        self.budget.spend(|| NODES_PER_VALUE * tree.node_count() as u64)?;
        Ok(tree.clone())
    }

    fn text(&mut self, value: &Bound<'_, PyAny>) -> Outcome<()> {
        let text = value.cast::<PyString>().map_err(|_| Failure::absent("it is not a str"))?;
        let text = text.to_str().map_err(|_| Failure::absent("it has a lone surrogate"))?;
        self.budget.spend(|| text.len() as u64 / 8)?;
        self.other = Some(AnyValue::Text(text.into()));
        Ok(())
    }

    /// Reads a document of a schema, which the codec writes as JSON text. A `ValueError` from the
    /// codec means that the value is not in the family.
    fn document(&mut self, value: &Bound<'_, PyAny>, codec: &Py<PyAny>) -> Outcome<()> {
        let py = value.py();
        match codec.bind(py).call_method1(intern!(py, "text"), (value,)) {
            Err(error) if error.is_instance_of::<PyValueError>(py) => {
                Err(Failure::absent(error.value(py).to_string()))
            }
            text => self.text(&text?),
        }
    }

    /// Reads a non-negative integer. Unless `is_exact` is set, an equal number of another type,
    /// such as `2.0`, is accepted too.
    fn natural(&self, number: &Bound<'_, PyAny>) -> Outcome<Nat> {
        let py = number.py();
        let read = match signed(number) {
            // A Giant fails if it is too large for an int, and then it is usually just absent.
            Err(error)
                if !error.is_instance_of::<PyTypeError>(py)
                    && !number.is_instance_of::<GiantObject>() =>
            {
                return Err(error.into());
            }
            Err(_) if self.is_exact => None,
            Err(_) => {
                let may_have = |bits| match (self.most_bits)() {
                    Some(most) if bits > most => Err(Failure::absent_part(number, "is too large")),
                    _ => Ok(limits_on_expanding(self.limits)
                        .check(Limit::Bits, bits)
                        .map(|()| true)?),
                };
                equal_int(number, may_have)?.as_ref().map(signed).transpose()?
            }
            Ok(read) => Some(read),
        };
        match read {
            Some((false, number)) => Ok(number),
            _ => Err(Failure::absent_part(number, "is not a non-negative int")),
        }
    }

    /// Appends an element to the list. The first element that does not fit a `u64` moves the whole
    /// list to big integers.
    fn push(&mut self, element: Nat) {
        match (&mut self.other, element.to_word()) {
            (Some(AnyValue::Numbers(numbers)), _) => numbers.push(element),
            (_, Some(word)) => self.words.push(word),
            (other, None) => {
                let numbers = self.words.iter().copied().map(Nat::from).chain([element]);
                *other = Some(AnyValue::Numbers(numbers.collect()));
            }
        }
    }

    /// Appends the place of `item` in `pool`.
    #[inline]
    fn push_place(&mut self, pool: &Py<Core>, item: &Bound<'_, PyAny>) -> Outcome<()> {
        let source = &pool.get().source;
        if let (Source::Pool(pool), None) = (source, &self.other)
            && let Some(place) = pool.quick_place(item)
        {
            self.words.push(place);
            return Ok(());
        }
        self.push_any_place(source, item)
    }

    /// The slow path of `push_place`.
    #[inline(never)]
    fn push_any_place(&mut self, pool: &Source, item: &Bound<'_, PyAny>) -> Outcome<()> {
        self.push(self.place(pool, item)?);
        Ok(())
    }

    /// Finds the first place of `item` in `pool`, which may itself be a family.
    fn place(&self, pool: &Source, item: &Bound<'_, PyAny>) -> Outcome<Nat> {
        if !matches!(pool, Source::Pool(_)) {
            item.py().check_signals()?;
            self.budget.nest();
        }
        Ok(pool.find(item, self.is_exact, self.budget)?.swap_remove(0))
    }

    /// Returns `value` as a tuple. A list or an array is accepted too, because JSON and NumPy turn
    /// tuples into those.
    #[inline]
    fn tuple<'py>(&self, value: &Bound<'py, PyAny>) -> Outcome<Bound<'py, PyTuple>> {
        let tuple = value
            .cast::<PyTuple>()
            .map_or_else(|_| self.other_tuple(value), |it| Ok(it.clone()))?;
        self.budget.spend(|| tuple.len() as u64)?;
        Ok(tuple)
    }

    /// Copies a list or an array into a tuple, after checking its length against the limit.
    fn other_tuple<'py>(&self, value: &Bound<'py, PyAny>) -> Outcome<Bound<'py, PyTuple>> {
        let py = value.py();
        let is_list =
            value.is_instance_of::<PyList>() || value.hasattr(intern!(py, "__array__"))?;
        let is_list = is_list && !value.is_instance_of::<PyString>();
        let Some(Ok(length)) = is_list.then(|| value.len()) else {
            return Err(Failure::absent("it is not a tuple"));
        };
        self.limits.check(Limit::Elements, length as u64)?;
        let tuple = py.get_type::<PyTuple>().call1((value,))?;
        Ok(tuple.cast_into().map_err(PyErr::from)?)
    }

    /// Reads a dict that must have exactly the keys in `pools`, each with an item of that key's
    /// pool.
    ///
    /// For a space, a key that the dict lacks gets the position `ABSENT`.
    fn grid(
        &mut self,
        value: &Bound<'_, PyAny>,
        pools: &[(Py<PyAny>, Py<Core>)],
        is_space: bool,
    ) -> Outcome<()> {
        let (py, mut present) = (value.py(), pools.len());
        let mapping = value.cast::<PyMapping>().map_err(|_| Failure::absent("it is not a dict"))?;
        self.budget.spend(|| pools.len() as u64)?;
        for (key, pool) in pools {
            // Test for the key first, because looking up a missing key would add it to a
            // `defaultdict`.
            match mapping.contains(key)?.then(|| mapping.get_item(key)) {
                Some(Ok(item)) => {
                    self.push_place(pool, &item).map_err(|it| it.under_key(key.bind(py)))?;
                }
                Some(Err(error)) if !error.is_instance_of::<PyKeyError>(py) => Err(error)?,
                _ if is_space => {
                    self.words.push(ABSENT as u64);
                    present -= 1;
                }
                _ => return Err(Failure::absent_part(key.bind(py), "is not among its keys")),
            }
        }
        if mapping.len()? > present {
            for key in mapping.keys()? {
                if !pools.iter().any(|(known, _)| key.eq(known).unwrap_or(false)) {
                    let reason =
                        if is_space { "is not a parameter" } else { "is not a key of the grid" };
                    return Err(Failure::absent_part(&key, reason));
                }
            }
            return Err(Failure::absent("it has too many keys"));
        }
        Ok(())
    }

    /// Reads a set partition, given as a tuple of blocks of items. The result lists, for each item
    /// of the pool, the number of its block.
    fn blocks(&mut self, value: &Bound<'_, PyAny>, pool: &Py<Core>) -> Outcome<()> {
        let mut blocks = Vec::new();
        for block in self.tuple(value)? {
            let place = |item| Ok(usize::try_from(self.place(&pool.get().source, &item)?)?);
            blocks.push(self.tuple(&block)?.iter().map(place).collect::<Outcome<Vec<usize>>>()?);
        }
        let labels = hf_parts::blocks_to_set_partition(&blocks).map_err(|it| bad_blocks(&it))?;
        if !blocks.iter().all(|block| block.is_sorted()) {
            return Err(Failure::absent("each block's items have to be in the order of the pool"));
        }
        if !blocks.is_sorted() {
            return Err(Failure::absent(
                "its blocks have to be in the order of the pool, by their first items",
            ));
        }
        self.words.extend(labels.into_iter().map(|label| label as u64));
        Ok(())
    }
}

/// Rewords an error about the blocks of a set partition, so that it speaks of items and not of
/// their places.
fn bad_blocks(error: &Error) -> Failure {
    let Error::Invalid(why) = error else { return Failure::absent(error.to_string()) };
    Failure::absent(match why.fault() {
        Fault::Repeated { .. } => "an item is repeated",
        // The blocks hold fewer items than this place implies that the pool has.
        Fault::TooLarge { .. } => "an item of the pool is missing from the blocks",
        _ => "a block is empty",
    })
}

/// Returns the limits for converting a `Decimal` to an int.
///
/// The default limit on bits is lowered to 2^24, because a `Decimal` of a few characters could
/// otherwise take seconds to convert. A limit that the user has changed is kept.
fn limits_on_expanding(limits: &Limits) -> Limits {
    let is_default = limits.get(Limit::Bits) == Limits::DEFAULT.get(Limit::Bits);
    if is_default { limits.with(Limit::Bits, 1 << 24) } else { *limits }
}
