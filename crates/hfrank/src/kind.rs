//! Parses the `KIND` argument, such as `perm:5` or `regex:[a-z]+`, which names a numbered set of
//! values.
//!
//! `hf-kinds` does the parsing itself, from its catalogue of all kinds. This file adds what the
//! command needs: the names for shell completion, the position of an error in a pattern, and a
//! suggestion for a misspelt name.

use crate::arguments::Style;
use crate::failure::{Failure, Problem, explain};
use crate::input::list::unquoted;
use crate::schema::Unread;
use crate::space::Uncompiled;
use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use hf_kinds::{AnyKind, CATALOGUE, Entry, Error, Limits};
use std::ffi::OsStr;

pub const WHERE_MISUSE: &str = "--where is for space kinds";
pub const SCHEMA_MISUSE: &str = "--dialect, --alphabet and --ref are for schema kinds";

/// A parsed `KIND` argument.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "the command has only one of these")]
pub enum KindArgument {
    Ready(AnyKind),
    Schema(Unread),
    Space(Uncompiled),
}

impl KindArgument {
    /// Returns the kind. A schema and a space are compiled here, each with its own flags.
    pub fn finish(
        &self,
        Style { filters, schema, .. }: &Style,
        limits: &Limits,
    ) -> Result<AnyKind, Failure> {
        match self {
            Self::Ready(_) | Self::Schema(_) if !filters.is_empty() => {
                Err(Failure::Usage(WHERE_MISUSE.into()))
            }
            Self::Ready(_) | Self::Space(_) if schema.is_given() => {
                Err(Failure::Usage(SCHEMA_MISUSE.into()))
            }
            Self::Ready(kind) => Ok(kind.clone()),
            Self::Schema(unread) => unread.read(schema),
            Self::Space(space) => space.compile(filters, limits),
        }
    }
}

/// The clap value parser for a kind.
#[derive(Clone)]
pub struct KindParser;

impl TypedValueParser for KindParser {
    type Value = KindArgument;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        text: &OsStr,
    ) -> Result<KindArgument, clap::Error> {
        let parse = |text: String| {
            let name = text
                .split(|it: char| it == ':' || it.is_whitespace())
                .find(|word| !word.is_empty())
                .unwrap_or_default();
            match (name.to_lowercase().as_str(), text.split_once(':')) {
                ("space", Some(_)) => Uncompiled::parse(&text).map(KindArgument::Space),
                ("schema", Some((head, tail))) => {
                    Unread::parse(&text, head, tail).map(KindArgument::Schema)
                }
                _ => parse(&text).map(KindArgument::Ready),
            }
        };
        StringValueParser::new().try_map(parse).parse_ref(command, argument, text)
    }

    /// Returns the names for shell completion. A name ends with a colon if parameters follow it.
    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let start =
            |entry: &Entry| entry.form().split_inclusive(':').next().map(PossibleValue::new);
        let mut names = Vec::from_iter(CATALOGUE.iter().filter_map(start));
        names.dedup();
        Some(Box::new(names.into_iter()))
    }
}

/// Parses `name` or `name:parameters`. The error is a message for the user.
fn parse(text: &str) -> Result<AnyKind, String> {
    let (head, tail) = text.split_once(':').map_or((text, None), |(head, tail)| (head, Some(tail)));
    let name = head.split_whitespace().next().unwrap_or_default().to_lowercase();
    let is_pattern = CATALOGUE.iter().any(|entry| entry.takes_lengths() && entry.name() == name);
    if let Some(pattern) = tail.filter(|_| is_pattern) {
        return text.parse().map_err(|error| {
            let offset = Problem::in_text(0, &error).offset.checked_sub(head.len() + 1);
            let column = offset.and_then(|offset| pattern.get(..offset)).map(|before| {
                format!(", at character {} of the pattern", before.chars().count() + 1)
            });
            explain(&error) + &column.unwrap_or_default()
        });
    }
    // Remove any quotes around each parameter, so that `comb:"49","6"` means `comb:49,6`.
    let plain = tail.map_or(text.into(), |sizes| {
        format!("{head}:{}", Vec::from_iter(sizes.split(',').map(unquoted)).join(","))
    });
    plain.parse().map_err(|error| match &error {
        // An error at position 0 means that the name is unknown or has the wrong parameters.
        Error::Invalid(why) if why.position() == Some(0) => advice(&head.trim().to_lowercase()),
        _ => explain(&error),
    })
}

/// Returns the message for a kind that matches no entry of the catalogue.
///
/// If `name` is known, the message shows how to write its parameters. Otherwise the message
/// suggests the most similar name, by Jaro-Winkler similarity.
fn advice(name: &str) -> String {
    /// Below this similarity a suggestion misleads more than it helps.
    const ALIKE: f64 = 0.75;

    if name.starts_with('@') || name.contains(".json") {
        return "there is no such kind; to read a file, write space:@FILE or schema:@FILE".into();
    }
    let name_of = |form: &'static str| form.split(':').next().unwrap_or(form);
    let forms = CATALOGUE.iter().map(Entry::form);
    let likeness = |form: &&'static str| strsim::jaro_winkler(name, name_of(form));
    let nearest = forms
        .clone()
        .rev()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
        .filter(|form| likeness(form) >= ALIKE);
    let Some(nearest) = nearest.map(name_of) else {
        return "there is no such kind; `hfrank kinds` lists them".into();
    };
    let forms = forms.filter(|form| name_of(form) == nearest).collect::<Vec<_>>().join(" or ");
    let forms = forms.replace(":JSON", &format!(":JSON or {nearest}:@FILE"));
    if nearest == name {
        format!("write it as {forms}")
    } else {
        format!("there is no such kind; did you mean {forms}?")
    }
}
