//! The public type `Schema`, a kind (a numbered set of values) whose values are JSON documents.
//!
//! `compile` turns the text of a schema into a model and a grammar.
//!
//! To rank a document, the module `document` converts it to a tape, the flat list of tokens that
//! encodes a value, and hf-grammar ranks the tape. Unranking takes the same steps in reverse.

use crate::compile::{Compiled, SCHEMA_LEVELS, compile};
use crate::document;
use crate::domains::Domain;
use crate::options::SchemaOptions;
use alloc::{format, string::String, sync::Arc};
use core::hash::{Hash, Hasher};
use core::{fmt, str::FromStr};
use hf_bits::internal::json;
use hf_bits::internal::json::{about, at};
use hf_bits::internal::size::{enough_steps, too_many_steps};
use hf_bits::{Error, Limit, Limits, Nat, Natural, Ranking, Result};
use hf_grammar::{Numbering, Parts, fitted};

/// The documents of a JSON Schema, each as one line of compact JSON.
///
/// The documents are numbered like the values of the Rust type of the same shape, in the plain
/// order of `hf-types`. For example, an object with `properties` is numbered like a struct, and an
/// array like a `Vec`. Every listed document is valid, and no document is listed twice. The rank of
/// a document does not depend on its spacing, the order of its keys or the spelling of its numbers.
///
/// Clones share the compiled schema. Two `Schema`s are equal if they were read from the same text
/// and pointer with the same [`SchemaOptions`], and use the same order.
///
/// ```
/// use hf_schema::*;
///
/// let flags: Schema = r#"{"type": "array", "items": {"type": "boolean"}, "maxItems": 3}"#.parse()?;
/// assert_eq!(flags.count(), Ok(15u64));
/// assert_eq!(flags.unrank(&5u64)?, "[true,false]");
/// let error = flags.rank::<u64>("[true, 0]").unwrap_err();
/// assert_eq!(error.to_string(), "at /1: expected true or false");
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// Text that is not JSON gives a [`Fault::Syntax`](crate::Fault::Syntax) with the byte offset of the mistake. Any other
/// fault in a schema or a document has a JSON [`pointer`](crate::Invalid::pointer) to its location.
#[derive(Clone)]
pub struct Schema {
    read: Arc<Read>,
    numbering: Numbering,
}

/// The compiled schema, which clones share.
struct Read {
    /// The JSON text that contains the schema.
    document: String,
    /// The location of the schema in `document`. It is percent-encoded as in a URI, so that it can
    /// be written after the document and a `#`.
    pointer: String,
    options: SchemaOptions,
    compiled: Compiled,
}

impl SchemaOptions {
    /// Reads a schema with these settings. The arguments are those of [`Schema::at`].
    ///
    /// # Errors
    /// The same as for [`Schema::at`]. It also fails if the alphabet is not a character class, or
    /// if one of the other documents is not JSON.
    pub fn read(&self, document: &str, reference: &str) -> Result<Schema> {
        let compiled = compile(document, reference, self)?;
        let pointer = reference.split_once('#').map_or("", |(_, pointer)| pointer);
        let pointer = pointer.replace('"', "%22").replace('#', "%23");
        let read = Read { document: document.into(), pointer, options: self.clone(), compiled };
        Ok(Schema { read: Arc::new(read), numbering: Numbering::PLAIN })
    }
}

impl Schema {
    /// Reads the schema that `reference` names within `document`.
    ///
    /// The reference is written as in a `$ref`, for example `#/components/schemas/Pet`. Only that
    /// schema and the subschemas that it reaches are read. If the whole document is the schema, use
    /// [`str::parse`]. To choose a dialect or an alphabet, or to supply other documents, use
    /// [`SchemaOptions`].
    ///
    /// # Errors
    /// Fails if the schema is invalid, uses an unsupported keyword, or has a part that is too large
    /// to count.
    pub fn at(document: &str, reference: &str) -> Result<Self> {
        SchemaOptions::new().read(document, reference)
    }

    /// Returns the same documents, ordered by size with the smallest first.
    ///
    /// The result builds tables of counts on demand, so keep it and reuse it.
    #[must_use]
    pub fn by_size(&self) -> Self {
        Self { numbering: self.numbering.sized(None), ..self.clone() }
    }

    /// Returns only the documents of the given size, which are finitely many.
    ///
    /// The result shares any tables of counts that `self` has.
    #[must_use]
    pub fn of_size(&self, size: usize) -> Self {
        Self { numbering: self.numbering.sized(Some(size)), ..self.clone() }
    }

    /// Returns the size of a document, by which [`by_size`](Self::by_size) orders it. This builds
    /// no table of counts by size.
    ///
    /// # Errors
    /// The same as for ranking the document.
    pub fn size_of(&self, document: &str) -> Result<usize> {
        self.parts(document, &Limits::DEFAULT)?.size()
    }

    /// Not public API. Returns the arguments that would rebuild this kind.
    ///
    /// They are the schema's text, the part of the reference after `#`, whether the order is by
    /// size, and the size given to `of_size`, if any.
    #[doc(hidden)]
    #[must_use]
    pub fn source(&self) -> (&str, &str, bool, Option<usize>) {
        let (is_by_size, size) = self.numbering.sizes();
        (&self.read.document, &self.read.pointer, is_by_size, size)
    }

    /// Not public API. Returns the settings that the schema was read with.
    #[doc(hidden)]
    #[must_use]
    pub fn options(&self) -> &SchemaOptions {
        &self.read.options
    }

    /// Not public API. Returns whether the schema is an extended one, as the manual defines it.
    #[doc(hidden)]
    #[must_use]
    pub fn is_extended(&self) -> bool {
        self.read.compiled.is_extended
    }

    /// Not public API. A warning, if the schema may not mean what was intended.
    #[doc(hidden)]
    #[must_use]
    pub fn note(&self) -> Option<String> {
        self.read.compiled.note.clone()
    }

    /// Not public API. For a size that has no documents, returns a message that names the nearest
    /// sizes that have some.
    #[doc(hidden)]
    #[must_use]
    pub fn nearest_sizes(&self, limits: &Limits) -> Option<String> {
        /// How far above the size to look, if the smallest document is below it.
        const REACH: usize = 32;

        let (size, all) = (self.numbering.sizes().1?, self.by_size());
        let least = self.size_of(&all.with_limits(*limits).unrank(&0u64).ok()?).ok()?;
        if size < least {
            return Some(format!("no document has the size {size}, and the least size is {least}"));
        }
        let (numbering, grammar) = (self.numbering.sized(None), &self.read.compiled.grammar);
        let counts = numbering.counts(grammar, size.checked_add(REACH)?, limits).ok()?;
        let sizes = || (0..counts.len()).filter(|&other| counts[other] != 0);
        let below = sizes().rfind(|&other| other < size)?;
        Some(match sizes().find(|&other| other > size) {
            Some(above) => format!("no document has the size {size}; try {below} or {above}"),
            None => format!("no document has the size {size}; try {below}"),
        })
    }

    /// Adjusts an error for exceeding `Limit::Table`. The error suggests a limit that is enough for
    /// the one table that failed. This raises the suggestion to cover the patterns' tables too.
    fn advised(&self, error: Error, limits: &Limits) -> Error {
        match &error {
            Error::OverLimit(over) if let Some(steps) = enough_steps(over) => {
                let of_text = |domain: &Domain| {
                    let Domain::Text(text) = domain else { return None };
                    text.flat
                        .as_ref()
                        .and_then(|(automaton, longest)| automaton.table(*longest).ok()?.1)
                };
                let domains = self.read.compiled.model.domains.iter();
                too_many_steps(limits, Some(domains.filter_map(of_text).fold(steps, u64::max)))
            }
            _ => error,
        }
    }

    /// Parses and validates a document, and returns it in the form that hf-grammar ranks.
    fn parts(&self, text: &str, limits: &Limits) -> Result<Parts<'_>> {
        let value = json::parse(text, document::MOST_LEVELS + SCHEMA_LEVELS)?;
        Parts::of_tape(
            &self.read.compiled.grammar,
            &document::record(&self.read.compiled.model, 0, &value, limits)?,
            limits,
        )
    }
}

impl Ranking for Schema {
    type Value<N: Natural> = String;
    type Input<N: Natural> = str;

    fn rank_within<N: Natural>(&self, document: &str, limits: &Limits) -> Result<N> {
        let parts = self.parts(document, limits).map_err(|error| self.advised(error, limits))?;
        let rank = self.numbering.rank(&self.read.compiled.grammar, &parts, limits);
        // `parts` has already reported every other fault, with its pointer. Only two are left: a
        // wrong size after `of_size`, and two items of a set that turn out to have the same rank.
        let explained = |error| match error {
            Error::Invalid(_) => match (parts.size(), self.numbering.sizes().1) {
                (Ok(size), Some(wanted)) if size != wanted => {
                    let sizes = format!("its size is {size}, not {wanted}");
                    about("", "the document has the wrong size", sizes)
                }
                _ => at("", "two items of a set differ only in the order of a set within them"),
            },
            other => self.advised(other, limits),
        };
        fitted(&rank.map_err(explained)?, limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        document: &mut String,
        limits: &Limits,
    ) -> Result<()> {
        limits.check(Limit::Bits, rank.bit_length())?;
        let Compiled { grammar, model, .. } = &self.read.compiled;
        let tape = self.numbering.unrank(grammar, &rank.with_limbs(Nat::from_limbs)?, limits);
        document.clear();
        tape.and_then(|tape| document::print(model, &tape, document, limits))
            .map_err(|error| self.advised(error, limits))
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.numbering.count(&self.read.compiled.grammar, limits)
    }
}

impl FromStr for Schema {
    type Err = Error;

    fn from_str(schema: &str) -> Result<Self> {
        Self::at(schema, "#")
    }
}

impl PartialEq for Schema {
    fn eq(&self, other: &Self) -> bool {
        (self.source(), self.options()) == (other.source(), other.options())
    }
}

impl Eq for Schema {}

impl Hash for Schema {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.source(), self.options()).hash(state);
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Schema").finish_non_exhaustive()
    }
}
