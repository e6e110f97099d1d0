//! `Draft`, the differences between the dialects of JSON Schema.

use crate::options::Dialect;
use hf_bits::internal::json::Json;

#[derive(Clone, Copy)]
pub(super) struct Draft {
    /// The number or the year of the draft, such as 7 or 2020, which decides the known keywords.
    pub(super) version: u16,
    pub(super) api: Api,
}

/// Whether the schema is part of a description in OpenAPI 3.0 or Swagger 2.0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Api {
    No,
    /// The document says so. `nullable` is still ignored, so that released ranks stay the same.
    Detected,
    /// The caller chose that dialect.
    Chosen,
}

impl Draft {
    pub(super) fn of_dialect(dialect: Dialect) -> Self {
        let version = match dialect {
            Dialect::Draft4 => 4,
            Dialect::Draft6 => 6,
            Dialect::Draft7 => 7,
            Dialect::Draft2019 => 2019,
            Dialect::Draft2020 | Dialect::OpenApi30 => 2020,
        };
        Self { version, api: if dialect == Dialect::OpenApi30 { Api::Chosen } else { Api::No } }
    }

    /// Returns the draft of a whole document, which is 2020-12 unless it names another.
    pub(super) fn of_document(document: &Json) -> Self {
        let version = document.get("openapi").and_then(Json::as_str).unwrap_or("");
        let is_old_api = version.starts_with("3.0") || document.get("swagger").is_some();
        Self { version: 2020, api: if is_old_api { Api::Detected } else { Api::No } }
            .within(document)
    }

    /// Returns the draft that the `$schema` of `schema` names, or `self` if it has none.
    pub(super) fn within(self, schema: &Json) -> Self {
        let Some(uri) = schema.get("$schema").and_then(Json::as_str) else { return self };
        let version = match uri.split_once("draft-0").map(|(_, number)| number.bytes().next()) {
            Some(Some(digit @ b'0'..=b'7')) => u16::from(digit - b'0'),
            Some(_) => 7,
            None if uri.contains("2019-09") => 2019,
            None => 2020,
        };
        Self { version, ..self }
    }

    /// Returns whether this draft has `keyword`, for a keyword that the latest draft has. The
    /// keywords of later drafts are ignored like any unknown keyword.
    pub(super) fn knows(self, keyword: &str) -> bool {
        match keyword {
            "const" | "contains" | "propertyNames" => self.version > 4,
            "if" => self.version >= 7,
            "dependentRequired"
            | "dependentSchemas"
            | "minContains"
            | "maxContains"
            | "unevaluatedItems"
            | "unevaluatedProperties"
            | "$recursiveRef"
            | "$dynamicRef" => self.version >= 2019,
            _ => true,
        }
    }

    /// Returns whether `schema` has a `$ref`, and this draft ignores the keywords beside it.
    pub(super) fn has_only_ref(self, schema: &Json) -> bool {
        (self.version <= 7 || self.api != Api::No) && schema.get("$ref").is_some()
    }

    /// Returns whether `exclusiveMinimum` is a boolean that modifies `minimum`.
    pub(super) fn has_flags_for_bounds(self) -> bool {
        self.version == 4 || self.api != Api::No
    }

    /// Returns the URI that `schema` gives itself.
    pub(super) fn id(self, schema: &Json) -> Option<&str> {
        schema.get(if self.version == 4 { "id" } else { "$id" })?.as_str()
    }
}
