//! Builds a parameter space from Python's values and functions, and answers questions about it.
//!
//! `_spaces.py` checks the arguments and holds the pools. The Rust space needs the values of only
//! those parameters that an expression reads, and knows the others only by their number.

use crate::budget::Budget;
use crate::conversion::item;
use crate::engine::Engine;
use crate::failure::{Failure, LimitError, Outcome};
use crate::kind::limits_of;
use crate::natural::{Element, Int};
use crate::source::Core;
use hf_kinds::{AnyKind, Error, Fault, Limit, Limits, Nat, Ranking, Result};
use hf_space::internal_space::{Answer, Function, Role, Source};
use hf_space::{Parameter, Setting, Space, SpaceError};
use pyo3::exceptions::{PyException, PyMemoryError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};
use smallvec::SmallVec;
use std::cell::Cell;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// How long to work between checks for Ctrl-C. Each check may have to wait 5 ms for the GIL.
const BETWEEN_CHECKS: Duration = Duration::from_millis(50);

type Positions = SmallVec<[usize; 32]>;

/// The values of a parameter, as far as the Rust space has to know them.
#[derive(FromPyObject)]
pub enum Values<'py> {
    Listed(Bound<'py, PyList>),
    /// The first value, the last value and the step.
    Range(Bound<'py, PyTuple>),
    Unread(usize),
}

#[derive(FromPyObject)]
pub enum GivenRole {
    /// The condition is the `when` of the parameter with this index.
    When(usize),
    /// Either "constraint" or "where".
    Named(String),
}

/// A function comes with a name for messages, and with the names of its parameters.
#[derive(FromPyObject)]
pub enum GivenSource {
    Expression(String),
    Stored(String, Vec<String>, pyo3::pybacked::PyBackedBytes),
    Function(String, Vec<String>, Py<PyAny>),
}

fn setting_of(value: &Bound<'_, PyAny>) -> PyResult<Setting> {
    let py = value.py();
    Ok(if value.is_none() {
        Setting::NONE
    } else if let Ok(flag) = value.cast::<PyBool>() {
        flag.is_true().into()
    } else if let Ok(number) = value.cast::<PyFloat>() {
        number.value().into()
    } else if let Ok(text) = value.cast::<PyString>() {
        // A string with a lone surrogate has no Rust form.
        text.to_str().map_or(Setting::OPAQUE, Setting::from)
    } else if !value.is_instance_of::<PyInt>() {
        Setting::OPAQUE
    } else if let Ok(number) = value.extract::<i64>() {
        number.into()
    } else {
        let length = value.call_method0(intern!(py, "bit_length"))?.extract::<usize>()? / 8 + 1;
        let keywords = PyDict::new(py);
        keywords.set_item("signed", true)?;
        let bytes = value.call_method("to_bytes", (length, "little"), Some(&keywords))?;
        Setting::from_signed_bytes(bytes.extract()?)
    })
}

fn parameter_of(name: &str, values: &Values<'_>) -> PyResult<Parameter> {
    Ok(match values {
        Values::Listed(list) => Parameter::list(
            name,
            list.iter().map(|it| setting_of(&it)).collect::<PyResult<Vec<_>>>()?,
        ),
        Values::Range(numbers) => {
            let number = |index| setting_of(&numbers.get_item(index)?);
            Parameter::long_range(name, [number(0)?, number(1)?, number(2)?])
        }
        Values::Unread(length) => Parameter::opaque(name, *length),
    })
}

/// The exceptions of Python code that ran during a build.
#[derive(Default)]
struct Exceptions {
    /// One that ends the build, such as `KeyboardInterrupt`.
    fatal: OnceLock<PyErr>,
    /// The first one that a constraint raised. It is an error only if nothing else excludes the
    /// configuration, so the build goes on.
    first: OnceLock<PyErr>,
}

impl Exceptions {
    fn end_build(&self, exception: PyErr) -> Error {
        self.fatal.get_or_init(|| exception);
        Fault::Other("the build was interrupted").into()
    }

    /// Calls a function with the item at each position of each pool.
    fn call(
        &self,
        function: &Py<PyAny>,
        pools: &[&Py<Core>],
        positions: &[usize],
    ) -> Result<Answer> {
        Python::attach(|py| {
            let arguments = crate::objects::tuple(py, pools.len(), |i| {
                item(py, pools[i], &positions[i], &Budget::default())
            });
            let arguments = arguments.map_err(|failure| self.end_build(failure.into()))?;
            let arguments =
                arguments.cast_into::<PyTuple>().map_err(|it| self.end_build(it.into()))?;
            match function.bind(py).call1(arguments).and_then(|result| result.is_truthy()) {
                Ok(is_true) => Ok(if is_true { Answer::True } else { Answer::False }),
                Err(it)
                    if it.is_instance_of::<PyException>(py)
                        && !it.is_instance_of::<PyMemoryError>(py) =>
                {
                    self.first.get_or_init(|| it);
                    Ok(Answer::Raised)
                }
                Err(exception) => Err(self.end_build(exception)),
            }
        })
    }
}

/// Compiles a space. If a condition raises for some configuration, the `ValueError` has the attribute
/// `_raised`, from which `_spaces.py` shows that configuration with Python's own values.
#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "as pyo3 calls it")]
pub fn build_space(
    py: Python<'_>,
    parameters: Vec<(String, Py<Core>, Values<'_>)>,
    conditions: Vec<(GivenRole, GivenSource)>,
    table: u64,
) -> PyResult<Engine> {
    let converted = parameters.iter().map(|(name, _, values)| parameter_of(name, values));
    let converted = converted.collect::<PyResult<Vec<Parameter>>>()?;
    let pools = Vec::from_iter(parameters.iter().map(|(name, pool, _)| (name, pool)));
    let exceptions = Exceptions::default();
    // Taking the GIL back for each call of a function would be slow if another thread wanted it. So
    // a build with functions keeps the GIL, and lets other threads run only when it polls.
    let has_functions =
        conditions.iter().any(|(_, source)| matches!(source, GivenSource::Function(..)));
    let build = || {
        let mut builder =
            converted.into_iter().fold(Space::builder(), hf_space::SpaceBuilder::parameter);
        for (role, source) in &conditions {
            let role = match role {
                GivenRole::When(index) => Role::When(*index),
                GivenRole::Named(name) if name == "where" => Role::Filter,
                GivenRole::Named(_) => Role::Constraint,
            };
            builder = builder.condition(role, source_of(source, &pools, &exceptions));
        }
        let last_check = Cell::new(Instant::now());
        let poll = || {
            if last_check.get().elapsed() < BETWEEN_CHECKS {
                return Ok(());
            }
            let checked = Python::attach(|py| {
                if has_functions {
                    py.detach(|| ());
                }
                py.check_signals()
            });
            last_check.set(Instant::now());
            checked.map_err(|exception| exceptions.end_build(exception))
        };
        builder.build_polling(&Limits::DEFAULT.with(Limit::Table, table), &poll)
    };
    match if has_functions { build() } else { py.detach(build) } {
        Ok(space) => Ok(Engine(AnyKind::of_positions(space))),
        Err(error) => Err(exceptions.fatal.into_inner().unwrap_or_else(|| {
            let exception = exception_of(py, &error);
            exception.set_cause(py, exceptions.first.into_inner());
            exception
        })),
    }
}

fn source_of<'a>(
    source: &'a GivenSource,
    pools: &[(&String, &'a Py<Core>)],
    exceptions: &'a Exceptions,
) -> Source<'a> {
    match source {
        GivenSource::Expression(text) => Source::Expression(text.clone()),
        GivenSource::Stored(text, names, answers) => {
            Source::Function(text.clone(), names.clone(), Function::Stored(answers))
        }
        GivenSource::Function(text, names, function) => {
            // The builder refuses an unknown name before it calls the function.
            let pool_of = |name| pools.iter().find(|(own, _)| *own == name).map(|&(_, pool)| pool);
            let pools = Vec::from_iter(names.iter().filter_map(pool_of));
            let call = move |positions: &[usize]| exceptions.call(function, &pools, positions);
            Source::Function(text.clone(), names.clone(), Function::OfPositions(Box::new(call)))
        }
    }
}

fn exception_of(py: Python<'_>, error: &SpaceError) -> PyErr {
    if let Error::OverLimit(over) = error.cause() {
        let growth = error.growth().map_or(String::new(), |growth| format!("{growth}, and is "));
        return LimitError::new_err(format!("{growth}{over}; raise it with space(..., table=...)"));
    }
    let Some(raised) = error.raised() else { return Failure::from(error.cause().clone()).into() };
    let exception = PyValueError::new_err(raised.summary.clone());
    let details = (raised.condition, &raised.positions);
    exception.value(py).setattr("_raised", details).err().unwrap_or(exception)
}

fn space_of(engine: &Engine) -> PyResult<&Space> {
    engine.0.space().ok_or_else(|| PyTypeError::new_err("this kind is not a space"))
}

/// What the function of a condition answered, in the format that pickles store.
#[pyfunction]
pub fn space_answers(engine: &Engine, condition: usize) -> PyResult<Vec<u8>> {
    Ok(space_of(engine)?.answers(condition).unwrap_or_default())
}

/// A warning about the condition with this index, if it seems to have a mistyped constant.
#[pyfunction]
pub fn space_doubt(engine: &Engine, condition: usize) -> PyResult<Option<String>> {
    Ok(space_of(engine)?.doubt(condition))
}

/// The JSON form of a space that was parsed, and the expressions of its filters.
#[pyfunction]
pub fn space_source(engine: &Engine) -> PyResult<(String, Vec<&str>)> {
    Ok(space_of(engine)?.source())
}

/// The ranks of the neighbours of the configuration that has this rank.
#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "as pyo3 calls it")]
pub fn neighbor_ranks(engine: &Engine, rank: Int, limits: &Bound<'_, PyDict>) -> Outcome<Vec<Int>> {
    let space = space_of(engine)?.under(&limits_of(limits)?);
    let neighbors = space.neighbors(&space.unrank(&rank.0)?)?;
    Ok(neighbors.iter().map(|neighbor| space.rank(neighbor).map(Int)).collect::<Result<_>>()?)
}

/// For each value of a parameter, the number of configurations that have it.
#[pyfunction]
pub fn space_counts(engine: &Engine, name: &str, limits: &Bound<'_, PyDict>) -> Outcome<Vec<Int>> {
    let space = space_of(engine)?.under(&limits_of(limits)?);
    Ok(limits.py().detach(|| space.counts(name))?.into_iter().map(Int).collect())
}

fn position_of(element: &impl Element) -> usize {
    element.word().and_then(|word| word.try_into().ok()).unwrap_or(usize::MAX)
}

/// An unranked configuration, with the position `ABSENT` for each absent parameter.
#[inline]
pub fn marked(space: &Space, list: &[impl Element]) -> Result<Positions> {
    let mut positions = Positions::from_iter(list.iter().map(position_of));
    space.mark_own(&mut positions).map(|()| positions)
}

/// The rank of a configuration that has the position `ABSENT` for each key that its dict lacked.
#[inline]
pub fn rank(space: &Space, words: &[u64], limits: &Limits) -> Outcome<Nat> {
    let positions = Positions::from_iter(words.iter().map(position_of));
    let rank: Nat =
        space.rank_marked(&positions)?.ok_or_else(|| Failure::excluded(space, &positions))?;
    limits.check(Limit::Bits, hf_kinds::Natural::bit_length(&rank))?;
    Ok(rank)
}
