//! A `Transformer` whose `split` and `join` are Python functions.

use crate::failure::{Failure, Outcome, short};
use crate::natural::{Element, signed};
use crate::objects;
use hf_hered::{Hereditary, Transformer};
use hf_kinds::{Error, Fault, Limit, Limits, Nat, Natural, Result};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use std::cell::Cell;

/// The arguments of `hfrank.trees` that define a numbering of one's own.
#[derive(FromPyObject)]
pub struct Functions {
    pub split: Py<PyAny>,
    pub join: Py<PyAny>,
    atoms: u64,
}

/// The functions during one call into the engine.
pub struct Calls<'a, 'py> {
    split: &'a Bound<'py, PyAny>,
    join: &'a Bound<'py, PyAny>,
    /// The engine's errors cannot hold an exception, so it waits here while the engine unwinds.
    raised: Cell<Option<Failure>>,
}

impl Functions {
    /// Runs `work` on the numbering. An exception in one of the functions passes through unchanged.
    pub fn run<T>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Hereditary<Calls>) -> Result<T>,
    ) -> Outcome<T> {
        let calls =
            Calls { split: self.split.bind(py), join: self.join.bind(py), raised: Cell::new(None) };
        let numbering = Hereditary::new(calls).with_atoms(self.atoms);
        work(&numbering)
            .map_err(|error| numbering.transformer().raised.take().unwrap_or(error.into()))
    }
}

fn converted<N: Natural>(number: &impl Natural) -> Result<N> {
    number.with_limbs(N::from_limbs)
}

/// Reads a number that one of the functions has given.
fn natural(number: &Bound<'_, PyAny>, function: &str) -> PyResult<Nat> {
    let message = || {
        short(number).map(|it| format!("{function} has to give ints from 0 up, and it gave {it}"))
    };
    match signed(number) {
        Ok((false, number)) => Ok(number),
        Ok(_) => Err(PyValueError::new_err(message()?)),
        Err(error) if error.is_instance_of::<PyTypeError>(number.py()) => {
            Err(PyTypeError::new_err(message()?))
        }
        Err(error) => Err(error),
    }
}

impl Calls<'_, '_> {
    fn hold<T>(&self, outcome: Outcome<T>) -> Result<T> {
        outcome.map_err(|failure| {
            self.raised.set(Some(failure));
            Fault::Other("a function has failed").into()
        })
    }

    /// Calls `visit` on each number that `split` gives for `n`.
    fn for_each_child(
        &self,
        n: &Nat,
        limits: &Limits,
        mut visit: impl FnMut(Nat) -> Outcome<()>,
    ) -> Outcome<()> {
        let py = self.split.py();
        py.check_signals()?;
        let children = self.split.call1((n.int(py)?,))?;
        if children.is_none() {
            return Err(
                PyTypeError::new_err("split has to give a list of ints, and it gave None").into()
            );
        }
        for (count, child) in (1..).zip(children.try_iter()?) {
            // The iterator may have no end, and may run no Python code that would notice Ctrl-C.
            limits.check(Limit::Elements, count)?;
            py.check_signals()?;
            visit(natural(&child?, "split")?)?;
        }
        Ok(())
    }

    fn joined(&self, children: &[impl Natural], limits: &Limits) -> Outcome<Nat> {
        let py = self.join.py();
        let children: Vec<Nat> = children.iter().map(converted).collect::<Result<_>>()?;
        let number = natural(
            &self.join.call1((objects::tuple(py, children.len(), |i| children[i].int(py))?,))?,
            "join",
        )?;
        // `join` may accept a list that `split` never gives, and then returns the rank of another tree.
        let other_tree = || {
            Failure::absent(
                "`split` does not give the children of one of its nodes back from their `join`",
            )
        };
        let mut expected = children.iter();
        self.for_each_child(&number, limits, |child| {
            (expected.next() == Some(&child)).then_some(()).ok_or_else(other_tree)
        })?;
        expected.next().map_or(Ok(number), |_| Err(other_tree()))
    }
}

impl Transformer for Calls<'_, '_> {
    fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, limits: &Limits) -> Result<()> {
        let mut fits = true;
        self.hold(self.for_each_child(&converted(n)?, limits, |child| {
            match converted(&child) {
                Ok(child) => hf_bits::internal::memory::push(children, child)?,
                Err(_) => fits = false,
            }
            Ok(())
        }))?;
        if fits { Ok(()) } else { Err(Error::Overflow) }
    }

    fn join<N: Natural>(&self, children: &[N], limits: &Limits) -> Result<N> {
        converted(&self.hold(self.joined(children, limits))?)
    }
}
