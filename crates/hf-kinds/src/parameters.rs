//! What follows the name of a kind.

use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use core::ops::{Bound, RangeBounds};
use hf_bits::internal::ends;
use hf_bits::{Error, Limits, Natural, Result, parse_natural};
use hf_parts::{BoundedCompositions, Compositions, Partitions, Paths, SetPartitions};
use hf_strings::Strings;

/// The widest number of this build.
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
pub(crate) type Widest = hf_bits::Nat;
#[cfg(not(any(feature = "bigint", feature = "dashu", feature = "gmp")))]
pub(crate) type Widest = u128;

/// What stands between the name of a pattern and its lengths. After the colon, all is the pattern.
pub(crate) const LENGTH: &str = " --length ";

#[derive(Clone)]
pub(crate) enum Parameters {
    Sizes(Vec<usize>),
    /// At least one is too large for an index.
    Wide(Vec<Widest>),
    /// Those of a kind that has flags after them.
    Bounded(Vec<usize>, PartFlags),
    Pattern(Strings, Option<Span>),
    Paths(Paths),
    #[cfg(feature = "schema")]
    Schema(hf_schema::Schema),
}

/// The same, for the catalogue to match on.
#[derive(Clone, Copy)]
pub(crate) enum Given<'a> {
    Sizes(&'a [usize]),
    Wide(&'a [Widest]),
    Bounded(&'a [usize], &'a PartFlags),
    Pattern(&'a Strings),
    Paths(&'a Paths),
    #[cfg(feature = "schema")]
    Schema(&'a hf_schema::Schema),
}

impl Parameters {
    /// Reads `list`, which is a slice of `text`.
    pub(crate) fn numbers(text: &str, list: &str) -> Result<Self> {
        let numbers = list.split(',').map(|part| number(text, part));
        let numbers: Vec<Widest> = numbers.collect::<Result<_>>()?;
        let sizes = numbers.iter().map(|number| size(number).ok()).collect::<Option<_>>();
        Ok(sizes.map_or(Self::Wide(numbers), Self::Sizes))
    }

    /// Reads `pattern`, which is a slice of `text`.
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
        }
    }

    /// A number that is too large for an index is the largest one.
    pub(crate) fn sizes(&self) -> alloc::borrow::Cow<'_, [usize]> {
        match self {
            Self::Sizes(sizes) | Self::Bounded(sizes, _) => sizes.into(),
            Self::Wide(numbers) => numbers.iter().map(|n| size(n).unwrap_or(usize::MAX)).collect(),
            Self::Pattern(..) | Self::Paths(_) => Vec::new().into(),
            #[cfg(feature = "schema")]
            Self::Schema(_) => Vec::new().into(),
        }
    }
}

pub(crate) fn size(number: &Widest) -> Result<usize> {
    number.to_word().and_then(|word| word.try_into().ok()).ok_or(Error::Overflow)
}

/// The least and the most, where `None` is no end.
#[derive(Clone, Copy)]
pub(crate) struct Span(usize, Option<usize>);

impl Span {
    pub(crate) fn of(range: &impl RangeBounds<usize>) -> Self {
        let (least, most) = ends(range);
        let is_open = range.end_bound() == Bound::Unbounded && least <= most;
        Self(least, (!is_open).then_some(most))
    }

    /// Reads `part`, which is a slice of `text`, as `8`, `8-12` or `8-`.
    pub(crate) fn parse(text: &str, part: &str) -> Result<Self> {
        let (least, most) = part.split_once('-').unwrap_or((part, part));
        let end = |part| size(&number(text, part)?);
        Ok(Self(end(least)?, (!most.trim().is_empty()).then(|| end(most)).transpose()?))
    }

    pub(crate) fn bounds(self) -> (Bound<usize>, Bound<usize>) {
        (Bound::Included(self.0), self.1.map_or(Bound::Unbounded, Bound::Included))
    }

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

/// The sizes that a part may have.
#[derive(Clone)]
pub(crate) enum PartSizes {
    Within(Span),
    /// There are at least two.
    Among(Arc<[usize]>),
}

impl PartSizes {
    pub(crate) fn among(sizes: &[usize]) -> Self {
        match *sizes {
            [] => Self::Within(Span(1, Some(0))),
            [only] => Self::Within(Span(only, Some(only))),
            _ => Self::Among(sizes.into()),
        }
    }

    /// Reads `part`, which is a slice of `text`, as a span or as `1,2,5`.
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

/// The flags of a partition, a composition or a set partition.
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

    /// The lengths, where `k` is any second parameter. `None` if that has lengths beside it.
    fn lengths(&self, k: &[usize]) -> Option<Span> {
        match (k, self.lengths) {
            ([], lengths) => Some(lengths.unwrap_or(Span(0, None))),
            (&[k], None) => Some(Span(k, Some(k))),
            _ => None,
        }
    }
}

fn write_list(
    f: &mut fmt::Formatter<'_>,
    start: &str,
    numbers: &[impl fmt::Display],
) -> fmt::Result {
    let separators = [start].into_iter().chain(core::iter::repeat(","));
    separators.zip(numbers).try_for_each(|(before, number)| write!(f, "{before}{number}"))
}

/// Reads `part`, which is a slice of `text`.
pub(crate) fn number<N: Natural>(text: &str, part: &str) -> Result<N> {
    let part = part.trim();
    parse_natural(part, &Limits::DEFAULT).map_err(|error| placed(error, text, part))
}

/// Moves an error from its byte in `part` to that in `text`. One with a JSON pointer has no byte.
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
            Self::Schema(schema) => write_schema(schema, f),
        }
    }
}

/// All that follows the name of a schema.
#[cfg(feature = "schema")]
fn write_schema(schema: &hf_schema::Schema, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (document, pointer, is_by_size, size) = schema.source();
    let order = match size {
        Some(size) => &alloc::format!(" --size {size}"),
        None if is_by_size => " --by-size",
        None => "",
    };
    write!(f, "{order}:{document}{}{pointer}", if pointer.is_empty() { "" } else { "#" })
}
