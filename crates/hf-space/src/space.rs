//! The public type of a compiled space.

use crate::budget::Budget;
use crate::builder::SpaceBuilder;
use crate::compile::{compile, replay};
use crate::description::{Description, Role, Test};
use crate::diagram::Diagram;
use crate::error::SpaceError;
use crate::messages::{accent_advice, clipped, invalid, quoted};
use crate::parameter::{ABSENT, Parameter};
use crate::setting::Setting;
use crate::{explain, file};
use alloc::string::{String, ToString};
use alloc::{format, sync::Arc, vec, vec::Vec};
use core::hash::{Hash, Hasher};
use core::{fmt, str::FromStr};
use hf_bits::internal::json::Json;
use hf_bits::internal::{check_length, memory};
use hf_bits::{Error, Limit, Limits, Natural, Ranking, Result};

/// The configurations of some named parameters that satisfy some constraints (`space:JSON`).
///
/// A *configuration* gives each parameter one of its values. Here it is a list with the *position*
/// of each value in its [`Parameter`]. The configurations are in the order of nested loops over the
/// parameters, with the last one innermost and the excluded configurations left out. So the order
/// does not depend on how the constraints are written.
///
/// Make a space with [`builder`](Self::builder), or parse its JSON form:
///
/// ```
/// use hf_space::{Ranking, Space};
///
/// let space: Space = r#"{
///     "parameters": {"block_x": [16, 32, 64, 128],
///                    "block_y": {"from": 1, "to": 16},
///                    "layout": ["rows", "tiles"],
///                    "tile": {"values": [2, 4, 8], "when": "layout == 'tiles'"}},
///     "constraints": ["64 <= block_x * block_y <= 256", "block_y % tile == 0"]
/// }"#.parse()?;
/// assert_eq!(space.count(), Ok(50u64));
///
/// let first = space.unrank(&0u64)?;
/// assert_eq!(first, [0, 3, 0, 0]);
/// assert_eq!(space.configuration_to_json(&first)?, r#"{"block_x":16,"block_y":4,"layout":"rows"}"#);
/// # Ok::<(), hf_space::Error>(())
/// ```
///
/// # Expressions
/// An expression is a subset of Python, and gives the result that Python gives. It has integers of
/// any size, floats, strings, `True`, `False`, `None`, the operators `+ - * / // % **`, chained
/// comparisons, `in` and `not in` a list or a tuple, `and`, `or`, `not`, `a if c else b`, and the
/// functions `min`, `max` and `abs`. Strings can only be compared, and `**` takes only integers and no
/// negative exponent.
///
/// A parameter with a [`when`](Parameter::when) is *absent* from the configurations for which that
/// condition is not true, and then has the position 0. `present(name)` tests for that. Like NULL in
/// SQL, an absent parameter makes an operation *unknown*, unless `and` or `or` has its result
/// anyway. A constraint excludes a configuration only if it is false, and not if it is unknown.
///
/// An expression that has no result, as in a division by zero, makes building the space fail. The
/// exception is a configuration that another constraint excludes anyway.
///
/// # Errors
/// Ranking an excluded configuration is [`Invalid`](Error::Invalid), and the message names a
/// constraint that it breaks.
///
/// # Cost
/// The space is compiled to a decision diagram, which clones share. Ranking or unranking then takes
/// a binary search and a few divisions for each parameter, however many configurations there are.
#[derive(Clone)]
pub struct Space {
    compiled: Arc<(Description, Diagram)>,
    limits: Limits,
}

impl Space {
    pub(crate) fn new(description: Description, diagram: Diagram, limits: &Limits) -> Self {
        Self { compiled: Arc::new((description, diagram)), limits: *limits }
    }

    fn description(&self) -> &Description {
        &self.compiled.0
    }

    #[inline]
    fn diagram(&self) -> &Diagram {
        &self.compiled.1
    }

    /// A builder with no parameters and no constraints.
    pub fn builder<'a>() -> SpaceBuilder<'a> {
        SpaceBuilder::default()
    }

    /// Parses the JSON form of a space, as `str::parse` does, but under other limits. The space keeps
    /// those limits.
    ///
    /// # Errors
    /// Text that does not have that form is invalid. Otherwise as for [`SpaceBuilder::build`].
    pub fn parse_within(json: &str, limits: &Limits) -> Result<Self, SpaceError> {
        file::read(json)?.build_within(limits)
    }

    /// The parameters, in the order of the positions in a configuration.
    #[must_use]
    pub fn parameters(&self) -> &[Parameter] {
        &self.description().parameters
    }

    /// A new space with only the configurations for which an expression is true. Unlike a constraint,
    /// it also excludes those for which the expression is unknown. Python and the command call this
    /// `where`, which is a keyword in Rust.
    ///
    /// ```
    /// use hf_space::{Ranking, Space};
    ///
    /// let space: Space = r#"{"parameters": {"a": [1, 2, 3], "b": [1, 2, 3]}}"#.parse()?;
    /// assert_eq!(space.filter("a < b")?.count(), Ok(3u64));
    /// # Ok::<(), hf_space::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`SpaceBuilder::build`].
    #[doc(alias = "where")]
    pub fn filter(&self, expression: &str) -> Result<Self, SpaceError> {
        let mut description = self.description().clone();
        description.add_expression(Role::Filter, expression)?;
        let diagram = compile(&description, &mut replay(&description), &self.limits, &|| Ok(()))?;
        Ok(Self::new(description, diagram, &self.limits))
    }

    /// The value of each parameter in a configuration, or `None` where the parameter is absent.
    ///
    /// # Errors
    /// The configuration is not in the space.
    pub fn settings(&self, positions: &[usize]) -> Result<Vec<Option<Setting>>> {
        let marked = self.marked(positions)?;
        Ok(self
            .parameters()
            .iter()
            .zip(marked)
            .map(|(it, position)| it.setting(position))
            .collect())
    }

    /// A configuration as a line of JSON, which has a key for each parameter that is present.
    ///
    /// # Errors
    /// The configuration is not in the space.
    pub fn configuration_to_json(&self, positions: &[usize]) -> Result<String> {
        let mut text = String::new();
        self.description().write_configuration(&self.marked(positions)?, &mut text);
        Ok(text)
    }

    /// The configuration that a JSON object stands for. This is the inverse of
    /// [`configuration_to_json`](Self::configuration_to_json).
    ///
    /// # Errors
    /// The text is not a JSON object, or is not a configuration of the space.
    pub fn configuration_from_json(&self, json: &str) -> Result<Vec<usize>> {
        let Json::Object(members) = file::parse_json(json)? else {
            let error = hf_bits::internal::json::at("", "a configuration has to be a JSON object");
            return Err(hf_bits::internal::with_code(
                error,
                hf_bits::internal::Code::ExpectedObject,
            ));
        };
        let mut positions = vec![ABSENT; self.parameters().len()];
        for (name, value) in &members.all {
            let index = self.description().index_of(name)?;
            let setting = Setting::from_json(value)
                .map_err(|reason| invalid(reason, format!(", for {}", quoted(name))))?;
            positions[index] = self.parameters()[index].position(&setting).ok_or_else(|| {
                let value = clipped(&setting.to_string());
                let advice = accent_advice(&setting, &self.parameters()[index]);
                let detail = format!(": {value} for {}{advice}", quoted(name));
                invalid("the parameter has no such value", detail)
            })?;
        }
        if !self.diagram().graph.follow(|index, _| positions[index])? {
            return Err(self.explain_marked(&positions));
        }
        unmark(&mut positions);
        Ok(positions)
    }

    /// The configurations that differ from this one in exactly one parameter, in the order of their
    /// ranks. Only the parameters that are present in both configurations are compared.
    ///
    /// ```
    /// let json = r#"{"parameters": {"a": [1, 2, 3], "b": [1, 2, 3]}, "constraints": ["a != b"]}"#;
    /// let space: hf_space::Space = json.parse()?;
    /// assert_eq!(space.neighbors(&[0, 1])?, [[0, 2], [2, 1]]);
    /// # Ok::<(), hf_space::Error>(())
    /// ```
    ///
    /// # Errors
    /// The configuration is not in the space, or the neighbours together have more elements than
    /// [`Limit::Elements`] allows.
    pub fn neighbors(&self, positions: &[usize]) -> Result<Vec<Vec<usize>>> {
        /// A `Vec` takes about as much memory as this many more elements.
        const OVERHEAD: u64 = 5;

        let (centre, mut neighbors) = (self.marked(positions)?, Vec::new());
        let mut budget = Budget::of(&self.limits);
        self.diagram().graph.visit_neighbors((&centre, ABSENT), &mut budget, |neighbor| {
            let elements = (neighbors.len() as u64 + 1) * (neighbor.len() as u64 + OVERHEAD);
            self.limits.check(Limit::Elements, elements)?;
            memory::push(&mut neighbors, Vec::from(neighbor))
        })?;
        neighbors.iter_mut().for_each(|neighbor| unmark(neighbor));
        Ok(neighbors)
    }

    /// For each value of the parameter `name`, the number of configurations that have that value.
    /// Those from which the parameter is absent are not counted.
    ///
    /// ```
    /// let json = r#"{"parameters": {"a": [1, 2, 3], "b": [1, 2, 3]}, "constraints": ["a < b"]}"#;
    /// assert_eq!(json.parse::<hf_space::Space>()?.counts::<u64>("a")?, [2, 1, 0]);
    /// # Ok::<(), hf_space::Error>(())
    /// ```
    ///
    /// # Errors
    /// There is no such parameter, a count does not fit `N`, or the parameter has more values than
    /// [`Limit::Elements`] allows.
    pub fn counts<N: Natural>(&self, name: &str) -> Result<Vec<N>> {
        let index = self.description().index_of(name)?;
        let length = self.parameters()[index].len();
        self.limits.check(Limit::Elements, length as u64)?;
        self.diagram().marginals(index, length, &mut Budget::of(&self.limits))
    }

    /// A configuration of the space, with each absent parameter marked by the position [`ABSENT`].
    fn marked(&self, positions: &[usize]) -> Result<Vec<usize>> {
        check_length(positions.len(), self.parameters().len(), &self.limits)?;
        let mut marked = Vec::from(positions);
        if self.mark(&mut marked)? { Ok(marked) } else { Err(self.explain(positions)) }
    }

    /// Why a configuration, with its absent parameters at position 0, is not in the space.
    fn explain(&self, positions: &[usize]) -> Error {
        explain::excluded(self.description(), positions, true, &self.limits)
    }

    /// Marks a configuration that has the right length. Returns whether it is in the space.
    #[inline]
    fn mark(&self, positions: &mut [usize]) -> Result<bool> {
        Ok(!positions.contains(&ABSENT)
            && self.diagram().graph.follow(|index, lowest| {
                positions[index] = marked_position(positions[index], lowest);
                positions[index]
            })?)
    }
}

/// The interface for the other crates of this workspace, which is not public API. A configuration
/// that is *marked* has the position [`ABSENT`] for each absent parameter, in place of 0.
#[doc(hidden)]
#[allow(clippy::missing_errors_doc, clippy::must_use_candidate)]
impl Space {
    /// Marks a configuration that came from unranking.
    #[inline]
    pub fn mark_own(&self, positions: &mut [usize]) -> Result<()> {
        if self.parameters().iter().any(Parameter::is_optional) {
            self.mark(positions).map(drop)
        } else {
            Ok(())
        }
    }

    /// Writes the marked configuration of a rank to `positions`, which has the right length.
    #[inline]
    pub fn unrank_marked(&self, rank: u64, positions: &mut [usize]) -> Result<()> {
        self.diagram().unrank(&rank, positions)
    }

    /// The rank of a marked configuration that has the right length, if it is in the space.
    #[inline]
    pub fn rank_marked<N: Natural>(&self, positions: &[usize]) -> Result<Option<N>> {
        self.diagram().rank(|index, _| positions[index])
    }

    /// Why a marked configuration is not in the space.
    pub fn explain_marked(&self, positions: &[usize]) -> Error {
        explain::excluded(self.description(), positions, false, &self.limits)
    }

    /// The same space, with other limits for `filter`, `neighbors` and `counts`.
    #[must_use]
    pub fn under(&self, limits: &Limits) -> Self {
        Self { compiled: self.compiled.clone(), limits: *limits }
    }

    /// What the function of the condition with this index answered, as bytes.
    pub fn answers(&self, condition: usize) -> Option<Vec<u8>> {
        let Test::Function(_, answers) = &self.description().conditions.get(condition)?.test else {
            return None;
        };
        Some(answers.to_bytes())
    }

    /// The JSON form of the space without its filters, and the expressions of those filters.
    pub fn source(&self) -> (String, Vec<&str>) {
        let filters = self.description().conditions.iter().filter(|it| it.role == Role::Filter);
        (file::write(self.description()), filters.map(|filter| &*filter.text).collect())
    }

    /// A warning for the user: that a constant seems mistyped, or else why the space is empty.
    pub fn note(&self) -> Option<String> {
        let mut conditions = 0..self.description().conditions.len();
        conditions.find_map(|condition| self.doubt(condition)).or_else(|| self.why_empty())
    }

    /// A warning about the condition with this index, if it seems to have a mistyped constant.
    pub fn doubt(&self, condition: usize) -> Option<String> {
        crate::doubts::doubt(self.description(), condition)
    }

    /// For an empty space, a sentence that says why it is empty.
    pub fn why_empty(&self) -> Option<String> {
        self.diagram().is_empty().then(|| explain::empty(self.description(), &self.limits))
    }
}

/// The position in the diagram, where `lowest` is the lowest one that the parameter can have there.
#[inline]
fn marked_position(position: usize, lowest: usize) -> usize {
    if lowest == ABSENT && position == 0 { ABSENT } else { position }
}

#[inline]
fn unmark(positions: &mut [usize]) {
    positions.iter_mut().filter(|position| **position == ABSENT).for_each(|position| *position = 0);
}

impl Ranking for Space {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    #[inline]
    fn rank_within<N: Natural>(&self, positions: &[usize], limits: &Limits) -> Result<N> {
        check_length(positions.len(), self.parameters().len(), limits)?;
        let choose = |index: usize, lowest| marked_position(positions[index], lowest);
        let rank =
            (!positions.contains(&ABSENT)).then(|| self.diagram().rank(choose)).transpose()?;
        rank.flatten().ok_or_else(|| self.explain(positions))
    }

    #[inline]
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        positions: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        memory::fit(positions, self.parameters().len(), limits)?;
        self.diagram().unrank(rank, positions).map(|()| unmark(positions))
    }

    fn count_within<N: Natural>(&self, _: &Limits) -> Result<N> {
        self.diagram().count()
    }

    fn limits(&self) -> &Limits {
        &self.limits
    }
}

/// Parses the JSON form under the default limits.
impl FromStr for Space {
    type Err = SpaceError;

    fn from_str(json: &str) -> Result<Self, SpaceError> {
        Self::parse_within(json, &Limits::DEFAULT)
    }
}

/// Two spaces are equal if they have the same parameters and the same conditions, as written. Two
/// functions are the same if they gave the same answers.
impl PartialEq for Space {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (self.description(), other.description());
        Arc::ptr_eq(&self.compiled, &other.compiled)
            || (a.parameters == b.parameters && a.conditions == b.conditions)
    }
}

impl Eq for Space {}

impl Hash for Space {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.parameters(), self.description().conditions.len()).hash(state);
    }
}

impl fmt::Debug for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (json, filters) = self.source();
        f.debug_struct("Space")
            .field("json", &format_args!("{json}"))
            .field("filters", &filters)
            .finish()
    }
}
