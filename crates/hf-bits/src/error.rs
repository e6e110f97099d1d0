//! The error type that all the `hf-*` crates share, and the details that its variants carry.

use crate::Limit;
use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;

/// A `Result` whose error type defaults to [`Error`].
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// The reason why ranking, unranking, counting or parsing failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value, a text or a parameter is not valid. For example, a set has a repeated element.
    #[error(transparent)]
    Invalid(#[from] Invalid),
    /// The rank is not below the number of values.
    #[error("rank out of range: it is not below the number of values")]
    OutOfRange,
    /// The operation needs a finite number of values, but there are infinitely many. Counting,
    /// taking the last value and sampling uniformly all fail in this way.
    #[error("infinite: there is no end to these values, so give a bound")]
    Infinite,
    /// The answer exists but does not fit the number type.
    #[error("overflow: the answer does not fit the number type; use a wider one, such as `Nat`")]
    Overflow,
    /// The work would exceed one of the [`Limits`](crate::Limits).
    #[error("{0}; raise `Limit::{limit:?}` with `Limits::with`", limit = .0.limit)]
    OverLimit(OverLimit),
    /// The limits allow the work, but the memory for it could not be allocated.
    #[error("out of memory: the limits allow more than this machine can hold")]
    OutOfMemory,
    /// One entry in a batch call of a [`Prepared`](crate::Prepared) kind failed.
    #[error(transparent)]
    InBatch(InBatch),
}

/// The cause inside an [`Error::Invalid`]: what is wrong with the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// An element is not below its bound.
    TooLarge {
        /// The element.
        element: u64,
        /// The exclusive upper bound.
        bound: u64,
    },
    /// An element occurs more often than is allowed.
    Repeated {
        /// The element. If the element is a subtree, this is its rank.
        element: u64,
    },
    /// A list has the wrong number of elements.
    Length {
        /// The required length.
        expected: usize,
        /// The actual length.
        found: usize,
    },
    /// The elements of a list add up to the wrong number.
    Sum {
        /// The required sum.
        expected: u128,
        /// The actual sum.
        found: u128,
    },
    /// A message is too long to be hidden in the order of a list of items.
    Capacity {
        /// The length of the message in bytes.
        length: usize,
        /// The number of bytes that the order of the items can encode.
        capacity: usize,
    },
    /// A text cannot be parsed, for the reason given. The position of this fault is a byte offset.
    Syntax(&'static str),
    /// Any other reason.
    Other(&'static str),
}

impl Fault {
    /// Returns the error for this fault at `position`, an index in a list or a byte offset in a
    /// text.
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

/// A [`Fault`] and its location. [`Fault::at`] and [`Error::from`] create an error that holds one.
#[derive(Clone, PartialEq, Eq)]
pub struct Invalid(Box<Located>);

/// The contents of an `Invalid`. Its accessors describe the fields.
#[derive(Clone, PartialEq, Eq)]
struct Located {
    fault: Fault,
    position: Option<usize>,
    path: Option<Vec<usize>>,
    field: Option<&'static str>,
    /// The JSON pointer, and an optional detail such as the name of a key.
    pointer: Option<(String, Option<String>)>,
    /// Text that directly follows the fault in the message, such as a quotation of the input.
    detail: String,
    code: Uncompared<Option<Code>>,
}

/// Not public API. Identifies a fault to which a front end, such as the command, adds advice. The
/// code saves the front end from matching the text of the message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// The catalogue has no kind with the given name.
    UnknownKind,
    /// A schema refers to a document that the caller did not supply.
    MissingDocument,
    /// A document has a value of another type where its schema requires an object.
    ExpectedObject,
}

/// A field that equality ignores. It holds the `Code`, because programs compare our errors with
/// errors that they construct themselves, which have no code.
#[derive(Clone, Eq)]
struct Uncompared<T>(T);

impl<T> PartialEq for Uncompared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Invalid {
    fn new(fault: Fault, position: Option<usize>) -> Self {
        let (path, field, pointer, detail) = Default::default();
        let code = Uncompared(None);
        Self(Box::new(Located { fault, position, path, field, pointer, detail, code }))
    }

    pub(crate) fn code(&self) -> Option<Code> {
        self.0.code.0
    }

    pub(crate) fn set_code(&mut self, code: Code) {
        self.0.code.0 = Some(code);
    }

    pub(crate) fn detail(&self) -> &str {
        &self.0.detail
    }

    pub(crate) fn set_detail(&mut self, detail: String) {
        self.0.detail = detail;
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

    /// The cause of the error.
    #[must_use]
    pub fn fault(&self) -> Fault {
        self.0.fault
    }

    /// The index of the invalid element in its list or tree node, or the byte offset in a text.
    #[must_use]
    pub fn position(&self) -> Option<usize> {
        self.0.position
    }

    /// For a tree, the path from the root to the invalid node, as the index of the child to follow
    /// at each level.
    #[must_use]
    pub fn path(&self) -> Option<&[usize]> {
        self.0.path.as_deref()
    }

    /// For a type of your own, the name of the invalid field, such as `Corners.twist` or
    /// `Expr::Var.0`.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.0.field
    }

    /// For a JSON Schema or one of its documents, the JSON pointer to the invalid value.
    #[must_use]
    pub fn pointer(&self) -> Option<&str> {
        self.0.pointer.as_ref().map(|(pointer, _)| pointer.as_str())
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// A path can have a million steps, so only its two ends are printed.
        const STEPS_AT_EACH_END: usize = 8;

        if let Some((pointer, detail)) = &self.0.pointer {
            write!(
                f,
                "at {}: {}{}",
                if pointer.is_empty() { "the root" } else { pointer },
                self.fault(),
                self.detail()
            )?;
            return detail.iter().try_for_each(|detail| write!(f, " ({detail})"));
        }
        write!(f, "{}{}", self.fault(), self.detail())?;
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

/// The index of the first entry of a batch that failed, and the error of that entry.
#[derive(Clone, PartialEq, Eq)]
pub struct InBatch {
    entry: usize,
    cause: Cause,
}

/// The error of one entry. Storing an `Error` here would make `Error` recursive, and dropping it
/// would then take a function call on every fast path.
#[derive(Clone, PartialEq, Eq)]
enum Cause {
    Invalid(Invalid),
    OutOfRange,
    Overflow,
}

impl InBatch {
    /// Attaches the index of a batch entry to its error. An error that the entry is not to blame
    /// for, such as running out of memory, is returned unchanged.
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

    /// The error that ranking or unranking this entry alone would return.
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

/// The limit that was exceeded, its value, and how much the work needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct OverLimit {
    pub(crate) limit: Limit,
    pub(crate) allowed: u64,
    pub(crate) needed: Amount,
    pub(crate) excess: Option<Excess>,
}

/// Not public API. What is too large, where one limit guards several things.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    /// A group of symmetries.
    Group,
    /// One orbit of such a group.
    Orbit,
    /// The work of ranking or unranking one value.
    EachCall,
}

/// How much the refused work needs, in the unit of its limit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Amount {
    /// At least this amount.
    Plain(u64),
    /// At least 2 to this power, an amount that does not fit a `u64`.
    PowerOfTwo(u64),
    /// At most this amount, so raising the limit to it is enough.
    Enough(u64),
    /// More than the limit, by an unknown amount.
    Unknown,
}

impl OverLimit {
    /// The limit that was exceeded.
    #[must_use]
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The value that the limit had.
    #[must_use]
    pub fn allowed(&self) -> u64 {
        self.allowed
    }

    /// A lower bound on what the work needs, or `None` if that bound does not fit a `u64`.
    ///
    /// If the message says "at most", as it does for most [tables](Limit::Table), the result is an
    /// upper bound instead: raising the limit to that value allows the work.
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
        if let Some(excess) = self.excess {
            let cause = match excess {
                Excess::Group => "the group has too many elements or points",
                Excess::Orbit => "an orbit has too many colourings",
                Excess::EachCall => "one call would take too long",
            };
            write!(f, "{cause}, which is ")?;
        }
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
