//! A kind chosen at run time.

use crate::catalogue::Typed;
use crate::entry::Elements;
use crate::parameters::{self, LENGTH, Parameters, PartFlags, PartSizes, Span};
use crate::{AnyPrepared, AnyValue, CATALOGUE, Entry};
use alloc::{string::String, vec::Vec};
use core::hash::{Hash, Hasher};
use core::{fmt, ops::RangeBounds, str::FromStr};
use hf_bits::internal::{Code, with_code};
use hf_bits::{Error, Fault, Limits, Natural, Ranking, Result};
use hf_hered::{Dot, Draw, Notation};

const FLAGS: &str =
    "expected --atoms U once, --length A-B, --parts A-B, --parts A,B,... or --distinct";

/// Any kind of the [`CATALOGUE`], with the ranks and the errors of that kind.
///
/// It is parsed from, and prints as, what the `hfrank` command takes: a name in any letter case,
/// then any parameters after a colon. A tree kind may have its number of atoms after it, and a partition or a
/// composition its bounds: `partition:50 --length 10- --parts 1-9 --distinct`, or `--parts 1,2,5`. A pattern keeps its letter case and its spaces, and may have lengths before the colon: `regex --length 2-8:a+`.
/// So may a schema have its order, and a pointer after it: `schema --by-size:{…}#/$defs/Pet`, or
/// `schema --size 3:{…}`. That takes the feature `schema`. Unlike the command, this reads no file.
///
/// ```
/// use hf_kinds::{AnyKind, Ranking};
///
/// let kind: AnyKind = "HFF --atoms 10".parse()?;
/// assert_eq!(kind.unrank(&1234567890u64)?.to_string(), "(3 2 0 1 7 0 1 2 0 2 2)");
/// assert_eq!(kind.to_string(), "hff --atoms 10");
/// assert!("comb:52".parse::<AnyKind>().is_err());
/// # Ok::<(), hf_kinds::Error>(())
/// ```
#[derive(Clone)]
pub struct AnyKind {
    entry: &'static Entry,
    parameters: Parameters,
    atoms: u64,
    pub(crate) typed: Typed,
}

impl AnyKind {
    fn new(entry: &'static Entry, parameters: &Parameters, atoms: u64) -> Option<Self> {
        let typed = Typed::new(entry, parameters.given(), atoms)?;
        Some(Self { entry, parameters: parameters.clone(), atoms, typed })
    }

    /// Its entry in the catalogue.
    #[must_use]
    pub fn entry(&self) -> &'static Entry {
        self.entry
    }

    /// The same tree kind with the atoms `0..atoms`.
    ///
    /// # Errors
    /// Any other kind is invalid.
    pub fn with_atoms(&self, atoms: u64) -> Result<Self> {
        let kind =
            Self::new(self.entry, &self.parameters, atoms).filter(|_| self.entry.takes_atoms());
        Ok(kind.ok_or(Fault::Other("only a tree kind has atoms"))?)
    }

    /// The strings of the same pattern whose number of characters is in `lengths`, as for
    /// `Strings::with_lengths`; or the partitions or compositions with so many parts.
    ///
    /// # Errors
    /// Any other kind is invalid, and so is one whose parameters give its length.
    pub fn with_lengths(&self, lengths: impl RangeBounds<usize>) -> Result<Self> {
        const MISUSE: &str = "only a pattern, `partition:N` and `composition:N` take lengths";

        let lengths = Span::of(&lengths);
        let Parameters::Pattern(strings, _) = &self.parameters else {
            return self.bounded(|bounds| bounds.lengths = Some(lengths), MISUSE);
        };
        let bounded = Parameters::Pattern(strings.with_lengths(lengths.bounds()), Some(lengths));
        Ok(Self::new(self.entry, &bounded, 0).ok_or(Fault::Other(MISUSE))?)
    }

    /// The same partitions or compositions, where each part is in `parts`; or the same set partitions,
    /// where the size of each block is.
    ///
    /// # Errors
    /// Any other kind is invalid.
    pub fn with_parts(&self, parts: impl RangeBounds<usize>) -> Result<Self> {
        let misuse = "only a partition, a composition or a set partition has parts";
        self.bounded(|bounds| bounds.parts = Some(PartSizes::Within(Span::of(&parts))), misuse)
    }

    /// The same partitions or compositions, where each part is among `sizes`.
    ///
    /// # Errors
    /// Any other kind is invalid.
    pub fn with_parts_among(&self, sizes: impl AsRef<[usize]>) -> Result<Self> {
        let misuse = "only a partition or a composition takes a list of parts";
        self.bounded(|bounds| bounds.parts = Some(PartSizes::among(sizes.as_ref())), misuse)
    }

    /// The same partitions, with no part twice.
    ///
    /// # Errors
    /// Any other kind is invalid.
    pub fn distinct(&self) -> Result<Self> {
        self.bounded(|bounds| bounds.is_distinct = true, "only a partition takes distinct parts")
    }

    fn bounded(&self, change: impl FnOnce(&mut PartFlags), misuse: &'static str) -> Result<Self> {
        let mut bounds = self.bounds().cloned().unwrap_or_default();
        change(&mut bounds);
        let parameters = Parameters::Bounded(self.parameters.sizes().into(), bounds);
        Ok(Self::new(self.entry, &parameters, 0).ok_or(Fault::Other(misuse))?)
    }

    fn bounds(&self) -> Option<&PartFlags> {
        if let Parameters::Bounded(_, bounds) = &self.parameters { Some(bounds) } else { None }
    }

    /// Applies `flag`, which is a slice of `text` without its dashes.
    fn with_flag(&self, text: &str, flag: &str) -> Result<Self> {
        let (name, value) = flag.split_once(' ').unwrap_or((flag, &flag[flag.len()..]));
        match name {
            "atoms" if self.atoms == 0 => self.with_atoms(parameters::number(text, value)?),
            "length" => self.with_lengths(Span::parse(text, value)?.bounds()),
            "parts" => match PartSizes::parse(text, value)? {
                PartSizes::Within(span) => self.with_parts(span.bounds()),
                PartSizes::Among(sizes) => self.with_parts_among(sizes),
            },
            "distinct" if value.trim().is_empty() => self.distinct(),
            _ => Err(parameters::placed(Fault::Syntax(FLAGS).into(), text, flag)),
        }
    }

    /// Not public API. The paths of a rule, which have no name to parse.
    #[doc(hidden)]
    #[must_use]
    pub fn of_paths(paths: hf_parts::Paths) -> Self {
        let kind = Self::new(&Entry::PATHS, &Parameters::Paths(paths), 0);
        kind.expect("the catalogue has a variant for paths")
    }

    /// The schema, if this is one. `From` makes a kind of it again, as in another order.
    #[cfg(feature = "schema")]
    #[must_use]
    pub fn schema(&self) -> Option<&crate::Schema> {
        if let Parameters::Schema(schema) = &self.parameters { Some(schema) } else { None }
    }

    /// This kind, made ready for fast ranks in a `u64`, under the default limits.
    ///
    /// # Errors
    /// A kind whose own type has no `prepare` is invalid. Else as for
    /// [`Prepared::new`](crate::Prepared::new).
    pub fn prepare(&self) -> Result<AnyPrepared> {
        self.prepare_within(&Limits::DEFAULT)
    }

    /// [`prepare`](Self::prepare) under these limits, which are checked once, for every value.
    ///
    /// # Errors
    /// As for [`prepare`](Self::prepare).
    pub fn prepare_within(&self, limits: &Limits) -> Result<AnyPrepared> {
        self.typed.prepare(limits).map(|ready| AnyPrepared(ready.into()))
    }

    /// A value in the variant that this kind gives, to fill and rank with no conversion.
    #[must_use]
    pub fn blank<N: Natural>(&self) -> AnyValue<N> {
        self.typed.blank()
    }

    /// For a tree kind, how its trees are usually written.
    #[must_use]
    pub fn notation(&self) -> Option<Notation> {
        if let Elements::Atoms(notation) = self.entry.elements { Some(notation) } else { None }
    }

    /// Not public API. For a kind that takes items, how many there are, if it fixes that.
    #[doc(hidden)]
    #[must_use]
    pub fn item_count(&self) -> Option<usize> {
        let sizes = self.parameters.sizes();
        match self.entry.elements {
            Elements::Choices(things) | Elements::Orderings(things, _) => things(&sizes),
            Elements::Blocks => self.length(),
            _ => None,
        }
    }

    /// Not public API. For a kind of lists, how many elements each has, if it fixes that.
    #[doc(hidden)]
    #[must_use]
    pub fn length(&self) -> Option<usize> {
        if let Parameters::Paths(paths) = &self.parameters {
            return paths.length();
        }
        (self.entry.length)(&self.parameters.sizes()).or_else(|| self.bounds()?.lengths?.only())
    }

    /// Not public API. A warning for the user, if the kind may not mean what was intended.
    #[doc(hidden)]
    #[must_use]
    pub fn note(&self) -> Option<String> {
        match &self.parameters {
            Parameters::Pattern(strings, _) => strings.note(),
            #[cfg(feature = "schema")]
            Parameters::Schema(schema) => schema.note(),
            _ => None,
        }
    }

    /// Not public API. How often `element` occurs in each value of `length` elements, if that is fixed.
    #[doc(hidden)]
    #[must_use]
    pub fn occurrences(&self, element: usize, length: usize) -> Option<usize> {
        match self.entry.elements {
            Elements::Orderings(_, occurrences) => {
                occurrences(&self.parameters.sizes(), element, length)
            }
            _ => None,
        }
    }
}

impl Ranking for AnyKind {
    type Value<N: Natural> = AnyValue<N>;
    type Input<N: Natural> = AnyValue<N>;

    fn rank_within<N: Natural>(&self, value: &AnyValue<N>, limits: &Limits) -> Result<N> {
        self.typed.rank(value, limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        value: &mut AnyValue<N>,
        limits: &Limits,
    ) -> Result<()> {
        self.typed.unrank(rank, value, limits)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.typed.count(limits)
    }

    // With every kind inlined here, the caller would save its registers for each step of a run too.
    #[inline(never)]
    fn advance<N: Natural>(&self, value: &mut AnyValue<N>) -> bool {
        self.typed.advance(value)
    }

    #[inline(never)]
    fn run_length<N: Natural>(&self, value: &AnyValue<N>) -> u64 {
        self.typed.run_length(value)
    }

    #[inline]
    fn move_in_run<N: Natural>(&self, value: &mut AnyValue<N>, left: u64) {
        self.typed.move_in_run(value, left);
    }
}

/// A kind that is neither a tree nor a tuple of two or more is invalid here.
impl Draw for AnyKind {
    fn draw_within<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Dot> {
        self.typed.draw(rank, limits)
    }
}

/// An unknown name, or the wrong number of parameters, is a [`Fault::Syntax`] at byte 0. A parameter
/// that is no number, no pattern or no JSON is one at its own byte,
/// and one that does not fit is [`Error::Overflow`].
impl FromStr for AnyKind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (head, tail) = text.split_once(':').map_or((text, None), |(a, b)| (a, Some(b)));
        if head.split_whitespace().next().is_some_and(|name| name.eq_ignore_ascii_case("schema")) {
            #[cfg(feature = "schema")]
            return crate::schema::parse(text, head, tail).map(Self::from);
            #[cfg(not(feature = "schema"))]
            return Err(Fault::Syntax("there is no such kind without the feature `schema`").at(0));
        }
        let (name, lengths) = head.split_once(LENGTH).map_or((head, None), |(a, b)| (a, Some(b)));
        let name = name.trim().to_lowercase();
        let mut named = CATALOGUE.iter().filter(|entry| entry.name() == name).peekable();
        let is_pattern = named.peek().is_some_and(|entry| entry.takes_lengths());
        if let Some((kind, flags)) = text.split_once(" --").filter(|_| !is_pattern) {
            return flags
                .split(" --")
                .try_fold(kind.parse()?, |kind: Self, it| kind.with_flag(text, it));
        }
        let unknown = || with_code(Fault::Syntax("there is no such kind").at(0), Code::UnknownKind);
        let advice = named.peek().ok_or_else(unknown)?.advice;
        if tail.is_some() && !named.clone().any(|entry| entry.form.contains(':')) {
            return Err(Fault::Syntax(advice).at(0));
        }
        let parameters = match tail {
            Some(pattern) if is_pattern => Parameters::pattern(text, pattern)?,
            Some(list) => Parameters::numbers(text, list)?,
            None => Parameters::Sizes(Vec::new()),
        };
        let kind = named.find_map(|entry| Self::new(entry, &parameters, 0));
        let kind = kind.ok_or_else(|| match parameters {
            Parameters::Wide(_) => Error::Overflow,
            _ => Fault::Syntax(advice).at(0),
        })?;
        if let Some(lengths) = lengths {
            return kind.with_lengths(Span::parse(text, lengths)?.bounds());
        }
        // A kind refuses its parameters when it is used. A lone zero is the likely slip, so it is now.
        match (*parameters.sizes() == [0]).then(|| kind.count::<u64>()) {
            Some(Err(error @ Error::Invalid(_))) => Err(error),
            _ => Ok(kind),
        }
    }
}

#[cfg(feature = "schema")]
impl From<crate::Schema> for AnyKind {
    fn from(schema: crate::Schema) -> Self {
        let parameters = Parameters::Schema(schema);
        let kind = CATALOGUE.iter().find_map(|entry| Self::new(entry, &parameters, 0));
        kind.expect("the catalogue has an entry for schemas")
    }
}

impl fmt::Display for AnyKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.entry.name(), self.parameters)?;
        if self.atoms > 0 { write!(f, " --atoms {}", self.atoms) } else { Ok(()) }
    }
}

impl fmt::Debug for AnyKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for AnyKind {
    fn eq(&self, other: &Self) -> bool {
        self.typed == other.typed
    }
}

impl Eq for AnyKind {}

impl Hash for AnyKind {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.typed.hash(state);
    }
}
