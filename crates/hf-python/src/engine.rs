//! `Engine`, the Python handle to a parsed *kind*, which is a numbered set of values from `hf-kinds`
//! such as `comb:52,5`. The Python code creates one and asks about its properties.
//!
//! In this crate, "the engine" means the Rust libraries that do the numbering.

use crate::failure::Outcome;
use hf_kinds::{AnyKind, AnyValue, CATALOGUE, Entry, Error, Fault, Invalid, Limit, Limits, Nat};
use hf_kinds::{Ranking, Schema, SchemaOptions, SymmetryGroup};
use pyo3::prelude::*;

/// A group as Python gives it.
#[derive(FromPyObject)]
enum Group {
    Text(String),
    Generators(Vec<Vec<usize>>),
}

/// A parsed kind, without limits or pools.
#[pyclass(frozen, eq, hash, module = "hfrank._native")]
#[derive(PartialEq, Eq, Hash)]
pub struct Engine(pub AnyKind);

#[pymethods]
impl Engine {
    // Parses a name such as `comb:52,5`.
    #[new]
    fn new(py: Python<'_>, name: &str) -> Outcome<Self> {
        let kind: AnyKind = py.detach(|| name.parse())?;
        // Counting reports invalid parameters. With a table limit of 0, it builds no table of
        // counts.
        match py.detach(|| kind.count_within::<u64>(&Limits::DEFAULT.with(Limit::Table, 0))) {
            Err(error @ Error::Invalid(_)) => Err(error.into()),
            _ => Ok(Self(kind)),
        }
    }

    /// The strings that match `pattern` and have from `least` to `most` characters. If `most` is
    /// `None`, there is no upper bound.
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

    /// The JSON documents allowed by the schema that `reference` points to within `document`.
    #[staticmethod]
    #[pyo3(signature = (document, reference, dialect=None, alphabet=None, refs=None))]
    fn schema(
        py: Python<'_>,
        document: &str,
        reference: &str,
        dialect: Option<&str>,
        alphabet: Option<&str>,
        refs: Option<Vec<(String, String)>>,
    ) -> Outcome<Self> {
        let options = refs
            .into_iter()
            .flatten()
            .fold(SchemaOptions::new(), |all, (uri, text)| all.with_ref(&uri, &text));
        let options = dialect
            .map(str::parse)
            .transpose()?
            .into_iter()
            .fold(options, SchemaOptions::with_dialect);
        let options = alphabet.into_iter().fold(options, SchemaOptions::with_alphabet);
        let schema = py.detach(|| options.read(document, reference));
        Ok(Self(
            schema
                .map_err(|error| match &error {
                    Error::Invalid(why) => in_characters(why, document, 0),
                    _ => error,
                })?
                .into(),
        ))
    }

    /// The same schema restricted to documents of this `size`, or ordered by size if `size` is
    /// `None`.
    fn sized(&self, size: Option<usize>) -> Outcome<Self> {
        let schema = self.0.schema().ok_or(Error::from(Fault::Other("only a schema has sizes")))?;
        Ok(Self(size.map_or_else(|| schema.by_size(), |size| schema.of_size(size)).into()))
    }

    /// For a schema with a size that has no documents, a message that names the nearest sizes.
    fn nearest_sizes(&self, py: Python<'_>) -> Option<String> {
        py.detach(|| self.0.schema()?.nearest_sizes(&Limits::DEFAULT))
    }

    /// Whether two JSON texts are the same document of this schema, that is, have the same rank.
    fn are_same(&self, first: &str, second: &str) -> Outcome<bool> {
        let rank = |text: &str| self.0.rank::<Nat>(&AnyValue::Text(text.into()));
        match rank(second) {
            Err(Error::Invalid(_)) => Ok(false),
            second => Ok(rank(first)? == second?),
        }
    }

    /// The paths through a graph whose states are numbered, starting from state 0.
    ///
    /// `steps[s]` lists the `(label, next state)` pairs of state `s`, and `ends[s]` says whether a
    /// path may end there. `table` is the limit on the work of counting the paths.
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

    /// The classes of this kind under a group, which is given as text or as lists of images.
    fn up_to(&self, group: Group) -> Outcome<Self> {
        let group = match group {
            Group::Text(text) => text.parse().map_err(|error| match &error {
                Error::Invalid(why) => in_characters(why, &text, 0),
                _ => error,
            }),
            Group::Generators(generators) => SymmetryGroup::generated_by(generators),
        };
        Ok(Self(self.0.up_to(group?)?))
    }

    /// A point and its image under this kind's group that have different labels, if there are any.
    #[expect(clippy::needless_pass_by_value, reason = "as pyo3 calls it")]
    fn unequal_pair(&self, labels: Vec<usize>) -> Option<(usize, usize)> {
        self.0.classes()?.unequal_pair(&labels)
    }

    /// Whether `up_to` applies to this kind.
    #[getter]
    fn takes_symmetry(&self) -> bool {
        self.0.takes_symmetry()
    }

    /// Whether the values are classes under a group.
    #[getter]
    fn has_symmetry(&self) -> bool {
        self.0.classes().is_some()
    }

    /// The syntax of every kind's name, such as `comb:N,K`.
    #[staticmethod]
    fn forms() -> Vec<&'static str> {
        CATALOGUE.iter().map(Entry::form).collect()
    }

    /// The number of elements in each value, if that is fixed. A single number counts as one
    /// element.
    #[getter]
    fn length(&self) -> Option<usize> {
        matches!(self.0.blank::<u64>(), AnyValue::Number(_)).then_some(1).or(self.0.length())
    }

    /// Whether each value is a set of elements, and so can be written as a bit mask.
    #[getter]
    fn is_set(&self) -> bool {
        self.0.entry().is_set()
    }

    /// Whether the values are the strings of a pattern.
    #[getter]
    fn is_text(&self) -> bool {
        self.0.entry().takes_lengths()
    }

    /// The JSON text of the schema, or the empty string if this kind is not a schema.
    #[getter]
    fn document(&self) -> &str {
        self.0.schema().map_or("", |schema| schema.source().0)
    }

    /// Whether the kind is an extended schema, as the manual defines it.
    #[getter]
    fn is_extended(&self) -> bool {
        self.0.schema().is_some_and(Schema::is_extended)
    }

    /// Whether the values are trees.
    #[getter]
    fn is_tree(&self) -> bool {
        self.0.notation().is_some()
    }

    /// Whether the kind is a parameter space.
    #[getter]
    fn is_space(&self) -> bool {
        self.0.space().is_some()
    }

    /// A warning for the user, if the pattern or schema may not mean what was intended.
    #[getter]
    fn note(&self) -> Option<String> {
        self.0.note()
    }
}

/// Converts the position of a syntax error from bytes, which Rust counts, to characters of `text`,
/// which Python counts. `before` is the length in bytes of any prefix that was parsed in front of
/// `text`.
pub fn in_characters(why: &Invalid, text: &str, before: usize) -> Error {
    let (Fault::Syntax(reason), Some(offset)) = (why.fault(), why.position()) else {
        return why.clone().into();
    };
    let offset = text.floor_char_boundary(offset.saturating_sub(before));
    Fault::Other(reason).at(text[..offset].chars().count())
}
