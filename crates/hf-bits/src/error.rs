//! The one error type of all the crates.

use crate::Limit;
use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;

/// A result whose error is [`Error`] unless stated.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The value, text or parameter is outside the domain.
    #[error(transparent)]
    Invalid(#[from] Invalid),
    /// The rank is not below the number of values.
    #[error("rank out of range: it is not below the number of values")]
    OutOfRange,
    /// There is no count, last value or uniform sample, since the values never end.
    #[error("infinite: there is no end to these values, so give a bound")]
    Infinite,
    /// The answer exists but does not fit the number type.
    #[error("overflow: the answer does not fit the number type; use a wider one, such as `Nat`")]
    Overflow,
    /// The work would pass one of the [`Limits`](crate::Limits).
    #[error("{0}; raise `Limit::{limit:?}` with `Limits::with`", limit = .0.limit)]
    OverLimit(OverLimit),
    /// The limits allow the work, but the memory for it was refused.
    #[error("out of memory: the limits allow more than this machine can hold")]
    OutOfMemory,
    /// One entry of a [`Prepared`](crate::Prepared) kind's batch has an error.
    #[error(transparent)]
    InBatch(InBatch),
}

/// What is wrong with an invalid value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// An element is not below its bound.
    TooLarge {
        /// The element.
        element: u64,
        /// What it has to stay below.
        bound: u64,
    },
    /// An element occurs more often than it may.
    Repeated {
        /// The element. For a subtree, its rank.
        element: u64,
    },
    /// A list has the wrong number of elements.
    Length {
        /// How many it should have.
        expected: usize,
        /// How many it has.
        found: usize,
    },
    /// The elements of a list add up to the wrong number.
    Sum {
        /// What they should add up to.
        expected: u128,
        /// What they add up to.
        found: u128,
    },
    /// A message does not fit in an ordering of the items.
    Capacity {
        /// The bytes in the message.
        length: usize,
        /// The bytes that the items can hold.
        capacity: usize,
    },
    /// Text cannot be read, for the reason given. The position is a byte offset.
    Syntax(&'static str),
    /// Any other reason.
    Other(&'static str),
}

impl Fault {
    /// The error for this fault at `position` in a list or a text.
    #[cold]
    #[must_use]
    pub fn at(self, position: usize) -> Error {
        Invalid::new(self, Some(position)).into()
    }
}

impl From<Fault> for Error {
    #[cold]
    fn from(fault: Fault) -> Self {
        Invalid::new(fault, None).into()
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge { element, bound } => write!(f, "{element} is not below {bound}"),
            Self::Repeated { element } => write!(f, "element {element} is repeated"),
            Self::Length { expected, found } => {
                write!(f, "the length is {found} and should be {expected}")
            }
            Self::Sum { expected, found } => {
                write!(f, "the sum is {found} and should be {expected}")
            }
            Self::Capacity { length, capacity } => {
                write!(f, "the message has {length} bytes and these items hold {capacity}")
            }
            Self::Syntax(reason) | Self::Other(reason) => f.write_str(reason),
        }
    }
}

/// A [`Fault`] and where it is. Make one with [`Fault::at`] or [`Error::from`].
#[derive(Clone, PartialEq, Eq)]
pub struct Invalid(Box<Located>);

#[derive(Clone, PartialEq, Eq)]
struct Located {
    fault: Fault,
    position: Option<usize>,
    path: Option<Vec<usize>>,
    field: Option<&'static str>,
    /// With what else the fault is about.
    pointer: Option<(String, Option<String>)>,
    code: Uncompared<Option<Code>>,
}

/// Not public API. Names a fault to which a front end adds advice, so that it need not read the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// No kind has this name.
    UnknownKind,
    /// The message advises keywords of JSON Schema, which a user of types has to translate.
    AdvisesKeywords,
    /// A document has something else where its schema wants an object.
    ExpectedObject,
}

/// Programs compare errors with those that they make themselves, which have no code.
#[derive(Clone, Eq)]
struct Uncompared<T>(T);

impl<T> PartialEq for Uncompared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Invalid {
    fn new(fault: Fault, position: Option<usize>) -> Self {
        let code = Uncompared(None);
        Self(Box::new(Located { fault, position, path: None, field: None, pointer: None, code }))
    }

    pub(crate) fn code(&self) -> Option<Code> {
        self.0.code.0
    }

    pub(crate) fn set_code(&mut self, code: Code) {
        self.0.code.0 = Some(code);
    }

    pub(crate) fn set_path(&mut self, path: Vec<usize>) {
        self.0.path = Some(path);
    }

    pub(crate) fn set_field(&mut self, field: &'static str) {
        self.0.field = Some(field);
    }

    pub(crate) fn pointer_mut(&mut self) -> &mut Option<(String, Option<String>)> {
        &mut self.0.pointer
    }

    /// What is wrong.
    #[must_use]
    pub fn fault(&self) -> Fault {
        self.0.fault
    }

    /// The index of the element at fault in its list or node, or the byte offset in a text.
    #[must_use]
    pub fn position(&self) -> Option<usize> {
        self.0.position
    }

    /// In a tree, the index of each child to follow from the root to the node at fault.
    #[must_use]
    pub fn path(&self) -> Option<&[usize]> {
        self.0.path.as_deref()
    }

    /// In a type of your own, the field at fault, such as `Corners.twist` or `Expr::Var.0`.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.0.field
    }

    /// In a JSON Schema or one of its documents, the JSON pointer to the value at fault.
    #[must_use]
    pub fn pointer(&self) -> Option<&str> {
        self.0.pointer.as_ref().map(|(pointer, _)| pointer.as_str())
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// A path can have a million steps; its two ends say enough.
        const STEPS_AT_EACH_END: usize = 8;

        if let Some((pointer, detail)) = &self.0.pointer {
            write!(
                f,
                "at {}: {}",
                if pointer.is_empty() { "the root" } else { pointer },
                self.fault()
            )?;
            return detail.iter().try_for_each(|detail| write!(f, " ({detail})"));
        }
        write!(f, "{}", self.fault())?;
        match (self.position(), self.fault()) {
            (Some(offset), Fault::Syntax(_)) => write!(f, " (at byte {offset})")?,
            (Some(position), _) => write!(f, " (at position {position})")?,
            (None, _) => {}
        }
        if let Some(field) = self.field() {
            write!(f, " in the field {field}")?;
        }
        let Some(path) = self.path() else { return Ok(()) };
        f.write_str(" in the node at root")?;
        let skipped = STEPS_AT_EACH_END..path.len().saturating_sub(STEPS_AT_EACH_END);
        for (depth, child) in path.iter().enumerate() {
            if !skipped.contains(&depth) {
                write!(f, "/{child}")?;
            } else if depth == skipped.start {
                write!(f, "/({} more)", skipped.len())?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Invalid {}

/// The first entry of a batch that is at fault, and its error.
#[derive(Clone, PartialEq, Eq)]
pub struct InBatch {
    entry: usize,
    cause: Cause,
}

/// Not an `Error`: a type that holds itself is dropped by a call, which every fast path would pay.
#[derive(Clone, PartialEq, Eq)]
enum Cause {
    Invalid(Invalid),
    OutOfRange,
    Overflow,
}

impl InBatch {
    /// Running out of memory is no fault of the entry, and stays as it is.
    #[cold]
    pub(crate) fn wrap(entry: usize, error: Error) -> Error {
        let cause = match error {
            Error::Invalid(why) => Cause::Invalid(why),
            Error::OutOfRange => Cause::OutOfRange,
            Error::Overflow => Cause::Overflow,
            other => return other,
        };
        Error::InBatch(Self { entry, cause })
    }

    /// The index of the entry.
    #[must_use]
    pub fn entry(&self) -> usize {
        self.entry
    }

    /// The error that a call for that entry alone gives.
    #[must_use]
    pub fn error(&self) -> Error {
        match &self.cause {
            Cause::Invalid(why) => why.clone().into(),
            Cause::OutOfRange => Error::OutOfRange,
            Cause::Overflow => Error::Overflow,
        }
    }
}

impl fmt::Display for InBatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "entry {} of the batch: {}", self.entry, self.error())
    }
}

impl fmt::Debug for InBatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for InBatch {}

/// Which limit stood in the way, and by how much.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct OverLimit {
    pub(crate) limit: Limit,
    pub(crate) allowed: u64,
    pub(crate) needed: Amount,
}

/// What the work needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Amount {
    /// At least so much.
    Plain(u64),
    /// At least 2 to this power, which is too large to write down.
    PowerOfTwo(u64),
    /// At most so much.
    Enough(u64),
    /// More than is allowed.
    Unknown,
}

impl OverLimit {
    /// The limit.
    #[must_use]
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The value that the limit had.
    #[must_use]
    pub fn allowed(&self) -> u64 {
        self.allowed
    }

    /// The work needs at least this much. `None` is more than any `u64`.
    ///
    /// Where the message says "at most", as for most [tables](Limit::Table), this is instead an
    /// estimate from above: a limit that admits the work.
    #[must_use]
    pub fn needed(&self) -> Option<u64> {
        match self.needed {
            Amount::Plain(amount) | Amount::Enough(amount) => Some(amount),
            Amount::Unknown => self.allowed.checked_add(1),
            Amount::PowerOfTwo(_) => None,
        }
    }
}

impl fmt::Display for OverLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "over the limit of {} {}: this needs ", self.allowed, self.limit)?;
        match self.needed {
            Amount::Plain(amount) => write!(f, "at least {amount}"),
            Amount::PowerOfTwo(exponent) => write!(f, "at least 2^{exponent}"),
            Amount::Enough(amount) => write!(f, "at most {amount}"),
            Amount::Unknown => f.write_str("more, by an unknown amount"),
        }
    }
}

impl fmt::Debug for OverLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for OverLimit {}
