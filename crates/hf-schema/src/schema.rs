//! A schema as a kind.

use crate::lowering::lower;
use crate::model::Model;
use crate::step_budget::StepBudget;
use crate::{document, domains, keywords};
use alloc::{format, string::String, sync::Arc};
use core::hash::{Hash, Hasher};
use core::{fmt, str::FromStr};
use hf_bits::internal::json;
use hf_bits::internal::json::{about, at};
use hf_bits::internal::size::{enough_steps, too_many_steps};
use hf_bits::{Error, Fault, Limit, Limits, Nat, Natural, Ranking, Result};
use hf_grammar::{Grammar, Numbering, Parts, fitted};

/// Reading can take a hundred times the size of the text.
const MOST_BYTES: usize = 1 << 25;
const SCHEMA_LEVELS: usize = 256;

/// The documents of a JSON Schema, each as one line of compact JSON.
///
/// They are numbered as the values of the Rust type of the same shape, in the plain order of `hf-types`.
/// Each is valid, and none comes twice. A document has the same rank whatever its spacing, its order of keys,
/// or its spelling of numbers. Clones share all that was read. Two are equal if they were read from the same
/// text, and are in the same order.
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
/// Text that is no JSON is a [`Fault::Syntax`] at its byte. All else that is wrong with a schema or a
/// document has a [`pointer`](crate::Invalid::pointer).
#[derive(Clone)]
pub struct Schema {
    read: Arc<Read>,
    numbering: Numbering,
}

struct Read {
    document: String,
    /// With the escapes of a URI, so that it can stand after the document.
    pointer: String,
    model: Model,
    grammar: Grammar,
    note: Option<String>,
    /// A limit on tables that admits the automaton of each pattern, and the table of each finite one.
    pattern_steps: u64,
}

impl Schema {
    /// The schema that `reference` names within `document`, as a `$ref` would: `#/components/schemas/Pet`.
    /// Only what that reaches is read. For a whole document, use `parse`.
    ///
    /// # Errors
    /// The schema is invalid, or has a keyword that is not supported, or a part that is too large to count.
    pub fn at(document: &str, reference: &str) -> Result<Self> {
        if document.len() > MOST_BYTES {
            return Err(Fault::Syntax("a schema cannot be longer than 32 MiB")
                .at(document.floor_char_boundary(MOST_BYTES)));
        }
        let (json, budget) =
            (json::parse(document, SCHEMA_LEVELS)?, StepBudget::for_bytes(document.len()));
        let rules = keywords::read(&json, reference, &budget)?;
        let (domains, pointers) = domains::merge(&rules, &budget)?;
        let (model, grammar) = lower(domains, &pointers, &mut budget.tables.borrow_mut())?;
        // It has been resolved, so any part before the # names this document.
        let pointer = reference.split_once('#').map_or("", |(_, pointer)| pointer);
        let pointer = pointer.replace('"', "%22").replace('#', "%23");
        let note = rules.iter().find_map(|rule| rule.doubt.clone());
        let pattern_steps = budget.tables.borrow().most_steps_of_a_pattern();
        let read = Read { document: document.into(), pointer, model, grammar, note, pattern_steps };
        Ok(Self { read: Arc::new(read), numbering: Numbering::PLAIN })
    }

    /// The same documents, the smallest first. It builds tables as it needs them, so keep it for the next call.
    #[must_use]
    pub fn by_size(&self) -> Self {
        Self { numbering: self.numbering.sized(None), ..self.clone() }
    }

    /// The documents of one size, which are finitely many. It shares any tables that `self` has.
    #[must_use]
    pub fn of_size(&self, size: usize) -> Self {
        Self { numbering: self.numbering.sized(Some(size)), ..self.clone() }
    }

    /// The size of a document, which takes no table.
    ///
    /// # Errors
    /// As for ranking it.
    pub fn size_of(&self, document: &str) -> Result<usize> {
        self.parts(document, &Limits::DEFAULT)?.size()
    }

    /// Not public API. The document, what follows the # of the reference, whether it goes by size,
    /// and any one size.
    #[doc(hidden)]
    #[must_use]
    pub fn source(&self) -> (&str, &str, bool, Option<usize>) {
        let (is_by_size, size) = self.numbering.sizes();
        (&self.read.document, &self.read.pointer, is_by_size, size)
    }

    /// Not public API. A warning, if the schema may not mean what was intended.
    #[doc(hidden)]
    #[must_use]
    pub fn note(&self) -> Option<String> {
        self.read.note.clone()
    }

    /// Raises the figure in a refusal, which is about one table, to admit those of the patterns too.
    fn advised(&self, error: Error, limits: &Limits) -> Error {
        match &error {
            Error::OverLimit(over) if let Some(steps) = enough_steps(over) => {
                too_many_steps(limits, Some(steps.max(self.read.pattern_steps)))
            }
            _ => error,
        }
    }

    fn parts(&self, text: &str, limits: &Limits) -> Result<Parts<'_>> {
        let value = json::parse(text, document::MOST_LEVELS + SCHEMA_LEVELS)?;
        Parts::of_tape(
            &self.read.grammar,
            &document::record(&self.read.model, 0, &value, limits)?,
            limits,
        )
    }
}

impl Ranking for Schema {
    type Value<N: Natural> = String;
    type Input<N: Natural> = str;

    fn rank_within<N: Natural>(&self, document: &str, limits: &Limits) -> Result<N> {
        let parts = self.parts(document, limits).map_err(|error| self.advised(error, limits))?;
        let rank = self.numbering.rank(&self.read.grammar, &parts, limits);
        // All else that is invalid has been found, with its pointer.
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
        let Read { grammar, model, .. } = &*self.read;
        let tape = self.numbering.unrank(grammar, &rank.with_limbs(Nat::from_limbs)?, limits);
        document.clear();
        tape.and_then(|tape| document::print(model, &tape, document, limits))
            .map_err(|error| self.advised(error, limits))
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.numbering.count(&self.read.grammar, limits)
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
        self.source() == other.source()
    }
}

impl Eq for Schema {}

impl Hash for Schema {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.source().hash(state);
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Schema").finish_non_exhaustive()
    }
}
