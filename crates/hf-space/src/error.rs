//! The error of building a space.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;
use hf_bits::Error;

/// Why a [`Space`](crate::Space) could not be built.
///
/// It is an [`Error`] with one addition. If the space is over a limit, this type also names the
/// constraints that made the space grow. The operator `?` converts it to an `Error`.
///
/// ```
/// use hf_space::{Error, Parameter, Space};
///
/// let built = Space::builder().parameter(Parameter::list("width", [1, 2])).constraint("wdth > 1").build();
/// let error = built.unwrap_err();
/// assert!(matches!(error.cause(), Error::Invalid(_)));
/// assert!(error.to_string().ends_with("did you mean `width`?"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct SpaceError(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    cause: Error,
    growth: Option<String>,
    raised: Option<Raised>,
}

/// Not public API. A configuration for which a condition has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raised {
    /// The message, up to where it shows the configuration.
    pub summary: String,
    /// The position of each parameter, which is [`ABSENT`](crate::internal_space::ABSENT) for an absent one.
    pub positions: Vec<usize>,
    /// The index of the condition, counting the `when` expressions of the parameters first.
    pub condition: usize,
}

impl SpaceError {
    pub(crate) fn of_growth(cause: Error, growth: Option<String>) -> Self {
        Self(Box::new(Details { cause, growth, raised: None }))
    }

    pub(crate) fn of_raised(cause: Error, raised: Raised) -> Self {
        Self(Box::new(Details { cause, growth: None, raised: Some(raised) }))
    }

    /// The underlying error. It is [`Error::Invalid`] for a mistake in the description of the space,
    /// and [`Error::OverLimit`] for a space that is too large to compile.
    #[must_use]
    pub fn cause(&self) -> &Error {
        &self.0.cause
    }

    /// Not public API. A clause that says what made the space grow past its limit.
    #[doc(hidden)]
    #[must_use]
    pub fn growth(&self) -> Option<&str> {
        self.0.growth.as_deref()
    }

    /// Not public API. The configuration that made a condition raise.
    #[doc(hidden)]
    #[must_use]
    pub fn raised(&self) -> Option<&Raised> {
        self.0.raised.as_ref()
    }
}

impl From<Error> for SpaceError {
    fn from(cause: Error) -> Self {
        Self::of_growth(cause, None)
    }
}

impl From<SpaceError> for Error {
    fn from(error: SpaceError) -> Self {
        error.0.cause
    }
}

impl fmt::Display for SpaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.growth().iter().try_for_each(|growth| write!(f, "{growth}, and is "))?;
        self.cause().fmt(f)
    }
}

impl fmt::Debug for SpaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for SpaceError {}
