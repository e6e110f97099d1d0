//! `AnyKind`, a kind (numbered set of values) that is chosen at run time, and the parser for its
//! name. Ranking and unranking are forwarded to the enum `Typed`, which `catalogue.rs` generates.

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

/// The error message for a flag that is not recognised.
const FLAGS: &str = "unknown flag; expected --atoms U, --length A-B, --parts A-B, --parts A,B,..., --distinct or --symmetry GROUP";

/// Any kind in the [`CATALOGUE`]. It has the same ranks and errors as the kind's own type.
///
/// # Syntax
///
/// An `AnyKind` is parsed from, and prints as, the text that the `hfrank` command takes. That text
/// is a name in any letter case, followed by a colon and the parameters if there are any, as in
/// `comb:52,5`. Some kinds also take flags:
///
/// - A tree kind takes its number of atoms (numbered leaves): `hff --atoms 10`.
/// - A partition or a composition takes bounds on the number of parts and on their sizes:
///   `partition:50 --length 10- --parts 1-9 --distinct`. The range `10-` means 10 or more. The
///   sizes can also be listed, as in `--parts 1,2,5`.
/// - `multiperm`, `perm:N` and `product` take a group, whose symmetries count as the same value:
///   `perm:9 --symmetry square:3`. That flag and `necklace` need the feature `symmetry`.
/// - A pattern is all the text after the colon, with its letter case and spaces kept. Its lengths
///   therefore go before the colon: `regex --length 2-8:a+`.
/// - A schema takes its order before the colon, and a JSON pointer after the JSON:
///   `schema --by-size:{…}#/$defs/Pet` or `schema --size 3:{…}`. Its options go before the colon
///   too, as `--dialect NAME`, `--alphabet CLASS` and `--ref URI=JSON`, in which a space, a colon,
///   `=` and `%` are percent-encoded. Schemas need the feature `schema`.
/// - A space takes its filters before the colon, each as a JSON string: `space --where "a < b":{…}`.
///   Its values are JSON objects. Spaces need the feature `space`.
///
/// Unlike the command, this parser never reads a file.
///
/// # Examples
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
    pub(crate) entry: &'static Entry,
    pub(crate) parameters: Parameters,
    atoms: u64,
    /// The kind as its own Rust type, which does the work. The other fields record how it was
    /// specified.
    pub(crate) typed: Typed,
}

impl AnyKind {
    /// Builds the kind, or returns `None` if `parameters` do not suit `entry`.
    pub(crate) fn new(entry: &'static Entry, parameters: &Parameters, atoms: u64) -> Option<Self> {
        let typed = Typed::new(entry, parameters.given(), atoms)?;
        Some(Self { entry, parameters: parameters.clone(), atoms, typed })
    }

    /// Returns the catalogue's entry for this kind.
    #[must_use]
    pub fn entry(&self) -> &'static Entry {
        self.entry
    }

    /// Returns the same tree kind with the atoms `0..atoms`. An atom is a leaf that holds a number.
    ///
    /// # Errors
    /// [`Error::Invalid`] if this is not a tree kind.
    pub fn with_atoms(&self, atoms: u64) -> Result<Self> {
        let kind =
            Self::new(self.entry, &self.parameters, atoms).filter(|_| self.entry.takes_atoms());
        Ok(kind.ok_or(Fault::Other("only a tree kind has atoms"))?)
    }

    /// Restricts the kind to values whose length is in `lengths`.
    ///
    /// For a pattern, the length is the number of characters, as in `Strings::with_lengths`. For a
    /// partition or a composition, it is the number of parts.
    ///
    /// # Errors
    /// [`Error::Invalid`] for any other kind, and for a kind such as `partition:N,K` whose
    /// parameters already fix the length.
    pub fn with_lengths(&self, lengths: impl RangeBounds<usize>) -> Result<Self> {
        const MISUSE: &str = "only a pattern, `partition:N` and `composition:N` take lengths";

        let lengths = Span::of(&lengths);
        let Parameters::Pattern(strings, _) = &self.parameters else {
            return self.bounded(|bounds| bounds.lengths = Some(lengths), MISUSE);
        };
        let bounded = Parameters::Pattern(strings.with_lengths(lengths.bounds()), Some(lengths));
        Ok(Self::new(self.entry, &bounded, 0).ok_or(Fault::Other(MISUSE))?)
    }

    /// Restricts partitions or compositions to those in which every part is in `parts`. For set
    /// partitions, it restricts the size of every block.
    ///
    /// # Errors
    /// [`Error::Invalid`] for any other kind.
    pub fn with_parts(&self, parts: impl RangeBounds<usize>) -> Result<Self> {
        let misuse = "only a partition, a composition or a set partition has parts";
        self.bounded(|bounds| bounds.parts = Some(PartSizes::Within(Span::of(&parts))), misuse)
    }

    /// Restricts partitions or compositions to those in which every part is one of `sizes`.
    ///
    /// # Errors
    /// [`Error::Invalid`] for any other kind.
    pub fn with_parts_among(&self, sizes: impl AsRef<[usize]>) -> Result<Self> {
        let misuse = "only a partition or a composition takes a list of parts";
        self.bounded(|bounds| bounds.parts = Some(PartSizes::among(sizes.as_ref())), misuse)
    }

    /// Restricts partitions to those in which no part is repeated.
    ///
    /// # Errors
    /// [`Error::Invalid`] for any other kind.
    pub fn distinct(&self) -> Result<Self> {
        self.bounded(|bounds| bounds.is_distinct = true, "only a partition takes distinct parts")
    }

    /// Rebuilds the kind after applying `change` to its flags. `misuse` is the error message if the
    /// kind does not take the resulting flags.
    fn bounded(&self, change: impl FnOnce(&mut PartFlags), misuse: &'static str) -> Result<Self> {
        let mut bounds = self.bounds().cloned().unwrap_or_default();
        change(&mut bounds);
        let parameters = Parameters::Bounded(self.parameters.sizes().into(), bounds);
        Ok(Self::new(self.entry, &parameters, 0).ok_or(Fault::Other(misuse))?)
    }

    fn bounds(&self) -> Option<&PartFlags> {
        if let Parameters::Bounded(_, bounds) = &self.parameters { Some(bounds) } else { None }
    }

    /// Applies one flag, given without its dashes, such as `length 2-8`. `flag` must be a subslice
    /// of `text`, the whole input, so that an error can report its byte offset.
    fn with_flag(&self, text: &str, flag: &str) -> Result<Self> {
        let (name, value) = flag.split_once(' ').unwrap_or((flag, &flag[flag.len()..]));
        let refused = |reason| Err(parameters::placed(Fault::Syntax(reason).into(), text, flag));
        match name {
            "atoms" if self.atoms == 0 => self.with_atoms(parameters::number(text, value)?),
            "atoms" => refused("--atoms is given more than once"),
            "length" => self.with_lengths(Span::parse(text, value)?.bounds()),
            "parts" => match PartSizes::parse(text, value)? {
                PartSizes::Within(span) => self.with_parts(span.bounds()),
                PartSizes::Among(sizes) => self.with_parts_among(sizes),
            },
            "distinct" if value.trim().is_empty() => self.distinct(),
            "distinct" => refused("--distinct takes no value"),
            #[cfg(feature = "symmetry")]
            "symmetry" => {
                self.up_to(value.parse().map_err(|it| parameters::placed(it, text, value))?)
            }
            #[cfg(not(feature = "symmetry"))]
            "symmetry" => refused("there is no such flag without the feature `symmetry`"),
            _ => refused(FLAGS),
        }
    }

    /// Not public API. Wraps a `Paths` kind, which cannot be parsed from a name.
    #[doc(hidden)]
    #[must_use]
    pub fn of_paths(paths: hf_parts::Paths) -> Self {
        let kind = Self::new(&Entry::PATHS, &Parameters::Paths(paths), 0);
        kind.expect("the catalogue has a variant for paths")
    }

    /// Returns the schema, if this kind is a schema.
    ///
    /// To change the order, call a method such as `by_size` on the schema, and convert the result
    /// back with `AnyKind::from`.
    #[cfg(feature = "schema")]
    #[must_use]
    pub fn schema(&self) -> Option<&crate::Schema> {
        if let Parameters::Schema(schema) = &self.parameters { Some(schema) } else { None }
    }

    /// Returns the parameter space, if this kind is one.
    #[cfg(feature = "space")]
    #[must_use]
    pub fn space(&self) -> Option<&crate::Space> {
        if let Parameters::Space(space) = &self.parameters { Some(space) } else { None }
    }

    /// Not public API. The kind of a space whose values are lists of positions, and not JSON objects.
    #[cfg(feature = "space")]
    #[doc(hidden)]
    #[must_use]
    pub fn of_positions(space: crate::Space) -> Self {
        let kind = Self::new(&Entry::SPACE_POSITIONS, &Parameters::Space(space), 0);
        kind.expect("the catalogue has a variant for the positions of a space")
    }

    /// Returns the prepared form of this kind, which is faster and has `u64` ranks. It uses the
    /// default limits.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the kind's own type has no `prepare` method. Otherwise, the same
    /// errors as [`Prepared::new`](crate::Prepared::new).
    pub fn prepare(&self) -> Result<AnyPrepared> {
        self.prepare_within(&Limits::DEFAULT)
    }

    /// Like [`prepare`](Self::prepare), with the given limits. The limits are checked once, here,
    /// for all the values of the kind.
    ///
    /// # Errors
    /// The same errors as [`prepare`](Self::prepare).
    pub fn prepare_within(&self, limits: &Limits) -> Result<AnyPrepared> {
        self.typed.prepare(limits).map(|ready| AnyPrepared(ready.into()))
    }

    /// Returns a default value in the variant of [`AnyValue`] that this kind unranks to. If you
    /// fill it in and rank it, no conversion between variants is needed.
    #[must_use]
    pub fn blank<N: Natural>(&self) -> AnyValue<N> {
        self.typed.blank()
    }

    /// Returns the usual notation for this kind's trees, or `None` if this is not a tree kind.
    #[must_use]
    pub fn notation(&self) -> Option<Notation> {
        if let Elements::Atoms(notation) = self.entry.elements { Some(notation) } else { None }
    }

    /// Not public API. The number of items that a value picks from or groups, if the kind fixes
    /// that number.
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

    /// Not public API. The number of elements in each value, if the values are lists of one fixed
    /// length.
    #[doc(hidden)]
    #[must_use]
    pub fn length(&self) -> Option<usize> {
        match &self.typed {
            Typed::Paths(paths) => paths.length(),
            #[cfg(feature = "space")]
            Typed::SpacePositions(space) => Some(space.parameters().len()),
            _ => (self.entry.length)(&self.parameters.sizes())
                .or_else(|| self.bounds()?.lengths?.only()),
        }
    }

    /// Not public API. A warning for the user, if the kind may not mean what was intended.
    #[doc(hidden)]
    #[must_use]
    pub fn note(&self) -> Option<String> {
        match &self.parameters {
            Parameters::Pattern(strings, _) => strings.note(),
            #[cfg(feature = "schema")]
            Parameters::Schema(schema) => schema.note(),
            #[cfg(feature = "space")]
            Parameters::Space(space) => space.note(),
            _ => None,
        }
    }

    /// Not public API. How many times `element` occurs in each value that has `length` elements, if
    /// the kind fixes that number.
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

    // An iterator calls `move_in_run` for the cheap steps within a run of similar values, and the
    // next two methods only between runs. They are not inlined, because the code of every kind
    // would make the caller save its registers on the cheap steps too.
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

/// Only trees, and tuples of two or more elements, can be drawn. Any other kind gives
/// [`Error::Invalid`].
impl Draw for AnyKind {
    fn draw_within<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Dot> {
        self.typed.draw(rank, limits)
    }
}

/// Parses the syntax described at [`AnyKind`].
///
/// - An unknown name, or the wrong number of parameters, is a [`Fault::Syntax`] at byte 0.
/// - A malformed number, pattern or JSON text is a [`Fault::Syntax`] at the byte where it goes
///   wrong.
/// - A number that is too large for its parameter is [`Error::Overflow`].
impl FromStr for AnyKind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (head, tail) = text.split_once(':').map_or((text, None), |(a, b)| (a, Some(b)));
        let is_named =
            |name| head.split_whitespace().next().is_some_and(|it| it.eq_ignore_ascii_case(name));
        if is_named("space") {
            #[cfg(feature = "space")]
            return crate::space::parse(text).map(Self::from);
            #[cfg(not(feature = "space"))]
            return Err(Fault::Syntax("there is no such kind without the feature `space`").at(0));
        } else if is_named("schema") {
            #[cfg(feature = "schema")]
            return crate::schema::parse(text, head, tail).map(Self::from);
            #[cfg(not(feature = "schema"))]
            return Err(Fault::Syntax("there is no such kind without the feature `schema`").at(0));
        } else if is_named("necklace") && !cfg!(feature = "symmetry") {
            return Err(Fault::Syntax("there is no such kind without the feature `symmetry`").at(0));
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
        // A kind normally reports invalid parameters only when it is used. A single zero, as in
        // `tuple:0`, is the most likely mistake, so count the kind to report that case at once.
        match (*parameters.sizes() == [0]).then(|| kind.count::<u64>()) {
            Some(Err(error @ Error::Invalid(_))) => Err(error),
            _ => Ok(kind),
        }
    }
}

/// The kind of the only entry of the catalogue that takes a schema, or of the one that takes a space.
#[cfg(any(feature = "schema", feature = "space"))]
fn of_only_entry(parameters: &Parameters) -> AnyKind {
    let kind = CATALOGUE.iter().find_map(|entry| AnyKind::new(entry, parameters, 0));
    kind.expect("the catalogue has an entry for these parameters")
}

#[cfg(feature = "schema")]
impl From<crate::Schema> for AnyKind {
    fn from(schema: crate::Schema) -> Self {
        of_only_entry(&Parameters::Schema(schema))
    }
}

#[cfg(feature = "space")]
impl From<crate::Space> for AnyKind {
    fn from(space: crate::Space) -> Self {
        of_only_entry(&Parameters::Space(space))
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
