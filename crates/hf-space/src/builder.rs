//! Collects the parameters and the conditions of a space, and calls the user's functions while the
//! space is compiled.

use crate::answers::{Answer, Answers};
use crate::budget::Poll;
use crate::compile::{compile, replay};
use crate::description::{Description, Role, Test};
use crate::error::SpaceError;
use crate::parameter::Parameter;
use crate::setting::Setting;
use crate::space::Space;
use alloc::{boxed::Box, format, string::String, sync::Arc, vec::Vec};
use core::fmt;
use hf_bits::{Limits, Result};

/// Builds a [`Space`] from parameters and constraints. [`Space::builder`] returns an empty builder.
///
/// ```
/// use hf_space::{Parameter, Ranking, Space};
///
/// let space = Space::builder()
///     .parameter(Parameter::list("threads", [1, 2, 4, 8]))
///     .parameter(Parameter::range("chunks", 1, 16, 1))
///     .constraint("chunks % threads == 0")
///     .constraint_fn(["chunks"], |values| values[0].as_int().is_some_and(|n| n.count_ones() == 1))
///     .build()?;
/// assert_eq!(space.count(), Ok(5 + 4 + 3 + 2u64));
/// # Ok::<(), hf_space::Error>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct SpaceBuilder<'a> {
    parameters: Vec<Parameter>,
    conditions: Vec<(Role, Source<'a>)>,
}

/// Not public API. A condition as the user gave it.
#[expect(missing_debug_implementations, reason = "it holds a closure")]
pub enum Source<'a> {
    /// The text of an expression.
    Expression(String),
    /// A name for a function in messages, the names of its parameters, and the function.
    Function(String, Vec<String>, Function<'a>),
}

type Closure<'a, Argument, Output> = Box<dyn FnMut(&[Argument]) -> Output + 'a>;

/// Not public API. A function that is a condition.
#[expect(missing_debug_implementations, reason = "it holds a closure")]
pub enum Function<'a> {
    /// It takes the value of each of its parameters.
    OfSettings(Closure<'a, Setting, bool>),
    /// It takes the position of each of its parameters. An error from it ends the build.
    OfPositions(Closure<'a, usize, Result<Answer>>),
    /// The answers that it gave in an earlier build, from [`Space::answers`].
    Stored(&'a [u8]),
}

impl<'a> SpaceBuilder<'a> {
    /// Adds a parameter after the earlier ones. The last parameter varies fastest.
    pub fn parameter(mut self, parameter: Parameter) -> Self {
        self.parameters.push(parameter);
        self
    }

    /// Excludes the configurations for which an expression is false. [`Space`] describes the language.
    pub fn constraint(self, expression: &str) -> Self {
        self.condition(Role::Constraint, Source::Expression(expression.into()))
    }

    /// Excludes the configurations for which a function returns false. The function gets the values
    /// of the parameters `names`, in that order.
    ///
    /// It is called only while the space is built, and at most once for the same values. It is not
    /// called if one of the parameters is absent, and then excludes nothing. It may be called for
    /// values that another constraint excludes, so it should not panic for those.
    ///
    /// An expression usually compiles much faster, because the compiler cannot see into a function.
    pub fn constraint_fn<S: AsRef<str>>(
        self,
        names: impl IntoIterator<Item = S>,
        function: impl FnMut(&[Setting]) -> bool + 'a,
    ) -> Self {
        let names = Vec::from_iter(names.into_iter().map(|name| String::from(name.as_ref())));
        let (text, function) = (format!("|{}| …", names.join(", ")), Box::new(function));
        self.condition(
            Role::Constraint,
            Source::Function(text, names, Function::OfSettings(function)),
        )
    }

    /// Not public API. Adds any sort of condition. The index in a `When` is that of a parameter
    /// that has been added and has no condition yet.
    #[doc(hidden)]
    pub fn condition(mut self, role: Role, source: Source<'a>) -> Self {
        if let Role::When(index) = role {
            self.parameters[index].is_optional = true;
        }
        self.conditions.push((role, source));
        self
    }

    /// Compiles the space under the default limits.
    ///
    /// # Errors
    /// The cause is [`Invalid`](crate::Error::Invalid) for a mistake in a parameter or an
    /// expression, and for an expression that has no result, as in a division by zero. It is
    /// [`OverLimit`](crate::Error::OverLimit) if the work is over [`Limit::Table`](crate::Limit::Table).
    pub fn build(self) -> Result<Space, SpaceError> {
        self.build_within(&Limits::DEFAULT)
    }

    /// Compiles the space under other limits, which the space then keeps.
    ///
    /// # Errors
    /// As for [`build`](Self::build).
    pub fn build_within(self, limits: &Limits) -> Result<Space, SpaceError> {
        self.build_polling(limits, &|| Ok(()))
    }

    /// Not public API. Calls `poll` every few milliseconds, and ends the build if that fails.
    #[doc(hidden)]
    pub fn build_polling(self, limits: &Limits, poll: Poll<'_>) -> Result<Space, SpaceError> {
        let mut description = Description::new(self.parameters)?;
        let mut live: Vec<Option<Live<'a>>> = description.conditions.iter().map(|_| None).collect();
        for (role, source) in self.conditions {
            live.push(match source {
                Source::Expression(text) => {
                    description.add_expression(role, &text).map(|()| None)?
                }
                Source::Function(text, names, function) => {
                    let arguments = description.add_function(role, &text, &names)?;
                    Live::new(function, arguments, &mut description)?
                }
            });
        }
        let (mut stored, mut key) = (replay(&description), Vec::new());
        let mut caller = |condition: usize, positions: &[usize]| match &mut live[condition] {
            Some(live) => live.answer(positions, &description.parameters, &mut key),
            None => stored(condition, positions),
        };
        let diagram = compile(&description, &mut caller, limits, poll)?;
        drop(stored);
        for (condition, live) in description.conditions.iter_mut().zip(live) {
            if let (Test::Function(_, answers), Some(live)) = (&mut condition.test, live) {
                *answers = Arc::new(live.answers);
            }
        }
        Ok(Space::new(description, diagram, limits))
    }
}

/// A function that can still be called, and what it has answered so far.
struct Live<'a> {
    function: Function<'a>,
    /// For each argument, the index of its parameter, and where that is among the function's
    /// parameters in ascending order.
    arguments: Vec<(usize, usize)>,
    answers: Answers,
    positions: Vec<usize>,
}

impl<'a> Live<'a> {
    /// For the last condition of the description. Stored answers go straight into that condition.
    fn new(
        function: Function<'a>,
        arguments: Vec<usize>,
        description: &mut Description,
    ) -> Result<Option<Self>> {
        let last = description.conditions.last_mut().map(|condition| &mut condition.test);
        let Some(Test::Function(ascending, answers)) = last else { return Ok(None) };
        if let Function::Stored(bytes) = function {
            *answers = Arc::new(Answers::from_bytes(bytes, ascending.len())?);
            return Ok(None);
        }
        let located =
            |parameter| (parameter, ascending.partition_point(|&other| other < parameter));
        let arguments = arguments.into_iter().map(located).collect();
        Ok(Some(Self { function, arguments, answers: Answers::default(), positions: Vec::new() }))
    }

    fn answer(
        &mut self,
        ascending: &[usize],
        parameters: &[Parameter],
        key: &mut Vec<u8>,
    ) -> Result<Answer> {
        let Self { function, arguments, answers, positions } = self;
        answers.get_or_ask(ascending, key, || match function {
            Function::OfSettings(function) => {
                let setting =
                    |&(index, place): &(usize, usize)| parameters[index].setting(ascending[place]);
                let is_true = function(&Vec::from_iter(arguments.iter().filter_map(setting)));
                Ok(if is_true { Answer::True } else { Answer::False })
            }
            Function::OfPositions(function) => {
                positions.clear();
                positions.extend(arguments.iter().map(|&(_, place)| ascending[place]));
                function(positions)
            }
            Function::Stored(_) => Ok(Answer::False),
        })
    }
}

impl fmt::Debug for SpaceBuilder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SpaceBuilder").field("parameters", &self.parameters).finish_non_exhaustive()
    }
}
