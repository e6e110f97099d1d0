//! `SchemaOptions` and `Dialect`, which say how the text of a schema is read.

use alloc::{collections::BTreeMap, string::String};
use core::{fmt, str::FromStr};
use hf_bits::{Error, Fault, Result};

/// A version of JSON Schema. Its text form is the name that the command takes after `--dialect`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// `draft4`.
    Draft4,
    /// `draft6`.
    Draft6,
    /// `draft7`.
    Draft7,
    /// `2019-09`.
    Draft2019,
    /// `2020-12`. OpenAPI 3.1 uses it too, so `openapi-3.1` is another name for it.
    Draft2020,
    /// `openapi-3.0`. It reads `nullable`, takes a boolean for `exclusiveMinimum` and
    /// `exclusiveMaximum`, and ignores the keywords beside a `$ref`.
    OpenApi30,
}

const NAMES: [(Dialect, &str); 6] = [
    (Dialect::Draft4, "draft4"),
    (Dialect::Draft6, "draft6"),
    (Dialect::Draft7, "draft7"),
    (Dialect::Draft2019, "2019-09"),
    (Dialect::Draft2020, "2020-12"),
    (Dialect::OpenApi30, "openapi-3.0"),
];

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        const UNKNOWN: &str =
            "a dialect is draft4, draft6, draft7, 2019-09, 2020-12, openapi-3.0 or openapi-3.1";

        let name = if name == "openapi-3.1" { "2020-12" } else { name };
        let found = NAMES.iter().find(|(_, known)| *known == name);
        found.map(|(dialect, _)| *dialect).ok_or_else(|| Fault::Other(UNKNOWN).into())
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].1)
    }
}

/// The settings for reading a [`Schema`](crate::Schema). Each of them can change the ranks, so
/// store them with any rank that you store.
///
/// ```
/// use hf_schema::*;
///
/// let options = SchemaOptions::new()
///     .with_dialect(Dialect::OpenApi30)
///     .with_alphabet("[ab]")
///     .with_ref("tag.json", r#"{"type": "string", "maxLength": 1, "nullable": true}"#);
/// let tags = options.read(r#"{"$ref": "tag.json"}"#, "#")?;
/// let all: Vec<String> = tags.values::<u64>(..)?.collect::<Result<_>>()?;
/// assert_eq!(all, ["null", r#""""#, r#""a""#, r#""b""#]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SchemaOptions {
    pub(crate) dialect: Option<Dialect>,
    pub(crate) alphabet: Option<String>,
    /// The text of each other document, by its URI.
    pub(crate) refs: BTreeMap<String, String>,
}

impl SchemaOptions {
    /// Returns the defaults: the dialect that `$schema` names, all of Unicode, and no other
    /// documents.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads every document in this dialect, whatever its `$schema` says.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Restricts the strings that have no `pattern` or `format` to the characters of `class`, which
    /// is written as in a pattern, for example `[a-z0-9 ]`. That includes the keys of objects, but
    /// not the constants and property names in the schema.
    #[must_use]
    pub fn with_alphabet(self, class: &str) -> Self {
        Self { alphabet: Some(class.into()), ..self }
    }

    /// Supplies the JSON text of another document, which a `$ref` can then name by `uri` or by the
    /// document's own `$id`. A relative `uri` means what it would mean in a `$ref` at the root of
    /// the schema. The document replaces any that was supplied for the same `uri`.
    #[must_use]
    pub fn with_ref(mut self, uri: &str, document: &str) -> Self {
        self.refs.insert(uri.into(), document.into());
        self
    }

    /// Not public API. Returns the dialect, the alphabet and the other documents.
    #[doc(hidden)]
    #[must_use]
    pub fn parts(&self) -> (Option<Dialect>, Option<&str>, &BTreeMap<String, String>) {
        (self.dialect, self.alphabet.as_deref(), &self.refs)
    }
}
