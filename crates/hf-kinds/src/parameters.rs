//! Parses and prints the parameters and flags that follow the name of a kind, such as `50` and
//! `--parts 1-9` in `partition:50 --parts 1-9`. The parser in `kind.rs` splits the text and calls
//! these functions.
//!
//! Each parsing function takes `text`, which is the whole input, and the piece to parse. The piece
//! must be a subslice of `text`, because the byte offset of an error is computed from their
//! addresses.

use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use core::ops::{Bound, RangeBounds};
use hf_bits::internal::ends;
use hf_bits::{Error, Limits, Natural, Result, parse_natural};
use hf_parts::{BoundedCompositions, Compositions, Partitions, Paths, SetPartitions};
use hf_strings::Strings;

/// The largest number type available: `Nat` with a big-integer backend, and otherwise `u128`.
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
pub(crate) type Widest = hf_bits::Nat;
#[cfg(not(any(feature = "bigint", feature = "dashu", feature = "gmp")))]
pub(crate) type Widest = u128;

/// The flag that bounds lengths. For a pattern it comes before the colon, because everything after
/// the colon is the pattern.
pub(crate) const LENGTH: &str = " --length ";

/// The parsed parameters of a kind.
#[derive(Clone)]
pub(crate) enum Parameters {
    /// Numbers that all fit a `usize`. The list is empty for a kind without parameters.
    Sizes(Vec<usize>),
    /// Numbers of which at least one does not fit a `usize`.
    Wide(Vec<Widest>),
    /// Numbers followed by flags.
    Bounded(Vec<usize>, PartFlags),
    /// A pattern, with the bounds on its lengths if any were given.
    Pattern(Strings, Option<Span>),
    Paths(Paths),
    #[cfg(feature = "schema")]
    Schema(hf_schema::Schema),
    #[cfg(feature = "space")]
    Space(hf_space::Space),
    /// The numbers of a base kind, and its classes under a group.
    #[cfg(feature = "symmetry")]
    Classes(Vec<usize>, Arc<hf_symmetry::Classes>),
}

/// A borrowed form of `Parameters`, which the catalogue can match with slice patterns.
#[derive(Clone, Copy)]
pub(crate) enum Given<'a> {
    Sizes(&'a [usize]),
    Wide(&'a [Widest]),
    Bounded(&'a [usize], &'a PartFlags),
    Pattern(&'a Strings),
    Paths(&'a Paths),
    #[cfg(feature = "schema")]
    Schema(&'a hf_schema::Schema),
    #[cfg(feature = "space")]
    Space(&'a hf_space::Space),
    #[cfg(feature = "symmetry")]
    Classes(&'a hf_symmetry::Classes),
}

impl Parameters {
    /// Parses `list` as numbers separated by commas.
    pub(crate) fn numbers(text: &str, list: &str) -> Result<Self> {
        let numbers = list.split(',').map(|part| number(text, part));
        let numbers: Vec<Widest> = numbers.collect::<Result<_>>()?;
        let sizes = numbers.iter().map(|number| size(number).ok()).collect::<Option<_>>();
        Ok(sizes.map_or(Self::Wide(numbers), Self::Sizes))
    }

    /// Parses `pattern` as a regular expression.
    pub(crate) fn pattern(text: &str, pattern: &str) -> Result<Self> {
        let strings = Strings::matching(pattern).map_err(|error| placed(error, text, pattern))?;
        Ok(Self::Pattern(strings, None))
    }

    pub(crate) fn given(&self) -> Given<'_> {
        match self {
            Self::Sizes(sizes) => Given::Sizes(sizes),
            Self::Wide(numbers) => Given::Wide(numbers),
            Self::Bounded(sizes, bounds) => Given::Bounded(sizes, bounds),
            Self::Pattern(strings, _) => Given::Pattern(strings),
            Self::Paths(paths) => Given::Paths(paths),
            #[cfg(feature = "schema")]
            Self::Schema(schema) => Given::Schema(schema),
            #[cfg(feature = "space")]
            Self::Space(space) => Given::Space(space),
            #[cfg(feature = "symmetry")]
            Self::Classes(_, classes) => Given::Classes(classes),
        }
    }

    /// Returns the numeric parameters. A number that does not fit a `usize` becomes `usize::MAX`.
    pub(crate) fn sizes(&self) -> alloc::borrow::Cow<'_, [usize]> {
        match self {
            Self::Sizes(sizes) | Self::Bounded(sizes, _) => sizes.into(),
            #[cfg(feature = "symmetry")]
            Self::Classes(sizes, _) => sizes.into(),
            Self::Wide(numbers) => numbers.iter().map(|n| size(n).unwrap_or(usize::MAX)).collect(),
            _ => Vec::new().into(),
        }
    }
}

/// Converts `number` to a `usize`, or returns `Error::Overflow`.
pub(crate) fn size(number: &Widest) -> Result<usize> {
    number.to_word().and_then(|word| word.try_into().ok()).ok_or(Error::Overflow)
}

/// An inclusive range, as its minimum and maximum. A maximum of `None` means no upper bound.
#[derive(Clone, Copy)]
pub(crate) struct Span(usize, Option<usize>);

impl Span {
    pub(crate) fn of(range: &impl RangeBounds<usize>) -> Self {
        let (least, most) = ends(range);
        let is_open = range.end_bound() == Bound::Unbounded && least <= most;
        Self(least, (!is_open).then_some(most))
    }

    /// Parses `part` as `8` (exactly 8), `8-12` (8 to 12) or `8-` (8 or more).
    pub(crate) fn parse(text: &str, part: &str) -> Result<Self> {
        let (least, most) = part.split_once('-').unwrap_or((part, part));
        let end = |part| size(&number(text, part)?);
        Ok(Self(end(least)?, (!most.trim().is_empty()).then(|| end(most)).transpose()?))
    }

    pub(crate) fn bounds(self) -> (Bound<usize>, Bound<usize>) {
        (Bound::Included(self.0), self.1.map_or(Bound::Unbounded, Bound::Included))
    }

    /// Returns the number in the span, if the span holds exactly one.
    pub(crate) fn only(self) -> Option<usize> {
        self.1.filter(|&most| most == self.0)
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-", self.0)?;
        self.1.iter().try_for_each(|most| write!(f, "{most}"))
    }
}

/// The sizes allowed for each part of a partition or composition, as given by `--parts`.
#[derive(Clone)]
pub(crate) enum PartSizes {
    Within(Span),
    /// A list of at least two sizes.
    Among(Arc<[usize]>),
}

impl PartSizes {
    /// Allows exactly these sizes. A list of fewer than two is stored as a span.
    pub(crate) fn among(sizes: &[usize]) -> Self {
        match *sizes {
            [] => Self::Within(Span(1, Some(0))),
            [only] => Self::Within(Span(only, Some(only))),
            _ => Self::Among(sizes.into()),
        }
    }

    /// Parses `part` as a span such as `1-9`, or as a list such as `1,2,5`.
    pub(crate) fn parse(text: &str, part: &str) -> Result<Self> {
        if !part.contains(',') {
            return Span::parse(text, part).map(Self::Within);
        }
        part.split(',').map(|one| size(&number(text, one)?)).collect::<Result<_>>().map(Self::Among)
    }
}

impl fmt::Display for PartSizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Within(span) => span.fmt(f),
            Self::Among(sizes) => write_list(f, "", sizes),
        }
    }
}

/// The flags `--length`, `--parts` and `--distinct` of a partition, a composition or a set
/// partition.
///
/// The methods build a kind from the flags and from `sizes`, which is `[N]` or `[N, K]`. They
/// return `None` if that kind does not take these flags.
#[derive(Clone, Default)]
pub(crate) struct PartFlags {
    pub(crate) lengths: Option<Span>,
    pub(crate) parts: Option<PartSizes>,
    pub(crate) is_distinct: bool,
}

impl PartFlags {
    pub(crate) fn partitions(&self, sizes: &[usize]) -> Option<Partitions> {
        let all = Partitions::of(sizes[0]).with_lengths(self.lengths(&sizes[1..])?.bounds());
        let kind = match &self.parts {
            Some(PartSizes::Within(span)) => all.with_parts(span.bounds()),
            Some(PartSizes::Among(sizes)) => all.with_parts_among(sizes),
            None => all,
        };
        Some(if self.is_distinct { kind.distinct() } else { kind })
    }

    pub(crate) fn compositions(&self, sizes: &[usize]) -> Option<BoundedCompositions> {
        let lengths = self.lengths(&sizes[1..]).filter(|_| !self.is_distinct)?;
        let all = Compositions::of(sizes[0]).with_lengths(lengths.bounds());
        Some(match &self.parts {
            Some(PartSizes::Within(span)) => all.with_parts(span.bounds()),
            Some(PartSizes::Among(sizes)) => all.with_parts_among(sizes),
            None => all,
        })
    }

    pub(crate) fn set_partitions(&self, sizes: &[usize]) -> Option<SetPartitions> {
        let Self { lengths: None, parts: Some(PartSizes::Within(span)), is_distinct: false } = self
        else {
            return None;
        };
        let all = match *sizes {
            [n] => SetPartitions::of(n),
            [n, k] => SetPartitions::in_blocks(n, k),
            _ => return None,
        };
        Some(all.with_parts(span.bounds()))
    }

    /// Returns the allowed numbers of parts. `k` holds the parameter K, if there is one, which
    /// fixes the number of parts. Returns `None` if both K and `--length` are given.
    fn lengths(&self, k: &[usize]) -> Option<Span> {
        match (k, self.lengths) {
            ([], lengths) => Some(lengths.unwrap_or(Span(0, None))),
            (&[k], None) => Some(Span(k, Some(k))),
            _ => None,
        }
    }
}

/// Writes `start` and then the numbers, separated by commas. Writes nothing if there are no
/// numbers.
fn write_list(
    f: &mut fmt::Formatter<'_>,
    start: &str,
    numbers: &[impl fmt::Display],
) -> fmt::Result {
    let separators = [start].into_iter().chain(core::iter::repeat(","));
    separators.zip(numbers).try_for_each(|(before, number)| write!(f, "{before}{number}"))
}

/// Parses `part` as a natural number, ignoring spaces around it.
pub(crate) fn number<N: Natural>(text: &str, part: &str) -> Result<N> {
    let part = part.trim();
    parse_natural(part, &Limits::DEFAULT).map_err(|error| placed(error, text, part))
}

/// Converts the byte offset of an error in `part` to an offset in `text`. An error that is located
/// by a JSON pointer has no offset, and is returned unchanged.
pub(crate) fn placed(error: Error, text: &str, part: &str) -> Error {
    let why = match error {
        Error::Invalid(why) if why.pointer().is_none() => why,
        other => return other,
    };
    why.fault().at(part.as_ptr().addr() - text.as_ptr().addr() + why.position().unwrap_or(0))
}

impl fmt::Display for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sizes(sizes) => write_list(f, ":", sizes),
            Self::Wide(numbers) => write_list(f, ":", numbers),
            Self::Pattern(strings, None) => write!(f, ":{}", strings.pattern()),
            Self::Pattern(strings, Some(span)) => write!(f, "{LENGTH}{span}:{}", strings.pattern()),
            Self::Bounded(sizes, PartFlags { lengths, parts, is_distinct }) => {
                write_list(f, ":", sizes)?;
                lengths.iter().try_for_each(|span| write!(f, "{LENGTH}{span}"))?;
                parts.iter().try_for_each(|span| write!(f, " --parts {span}"))?;
                f.write_str(if *is_distinct { " --distinct" } else { "" })
            }
            Self::Paths(_) => Ok(()),
            #[cfg(feature = "schema")]
            Self::Schema(schema) => crate::schema::write(schema, f),
            #[cfg(feature = "space")]
            Self::Space(space) => crate::space::write(space, f),
            #[cfg(feature = "symmetry")]
            Self::Classes(sizes, classes) => {
                write_list(f, ":", sizes)?;
                write!(f, " --symmetry {}", classes.group())
            }
        }
    }
}
