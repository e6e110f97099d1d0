//! A kind as an argument: read, completed, and advised on when it is wrong.

use crate::failure::{Problem, explain};
use crate::input::list::unquoted;
use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use hf_kinds::{AnyKind, CATALOGUE, Entry, Error};
use std::ffi::OsStr;

#[derive(Clone)]
pub struct KindParser;

impl TypedValueParser for KindParser {
    type Value = AnyKind;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        text: &OsStr,
    ) -> Result<AnyKind, clap::Error> {
        StringValueParser::new().try_map(|text| parse(&text)).parse_ref(command, argument, text)
    }

    /// Each name, with a colon where parameters follow.
    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let start =
            |entry: &Entry| entry.form().split_inclusive(':').next().map(PossibleValue::new);
        let mut names = Vec::from_iter(CATALOGUE.iter().filter_map(start));
        names.dedup();
        Some(Box::new(names.into_iter()))
    }
}

fn parse(text: &str) -> Result<AnyKind, String> {
    let is_pattern = |name: &str| {
        let name = name.split_whitespace().next().unwrap_or_default().to_lowercase();
        CATALOGUE.iter().any(|entry| entry.takes_lengths() && entry.name() == name)
    };
    if let Some((name, pattern)) = text.split_once(':').filter(|(name, _)| is_pattern(name)) {
        return text.parse().map_err(|error| {
            let offset = Problem::in_text(0, &error).offset.checked_sub(name.len() + 1);
            let column = offset.and_then(|offset| pattern.get(..offset)).map(|before| {
                format!(", at character {} of the pattern", before.chars().count() + 1)
            });
            explain(&error) + &column.unwrap_or_default()
        });
    }
    let (name, plain) = match text.split_once(':') {
        Some((name, sizes)) => {
            (name, format!("{name}:{}", Vec::from_iter(sizes.split(',').map(unquoted)).join(",")))
        }
        None => (text, text.into()),
    };
    plain.parse().map_err(|error| match &error {
        Error::Invalid(why) if why.position() == Some(0) => advice(&name.trim().to_lowercase()),
        _ => explain(&error),
    })
}

/// The right form of a known name, or the nearest name to an unknown one.
fn advice(name: &str) -> String {
    /// Below this similarity a suggestion misleads more than it helps.
    const ALIKE: f64 = 0.75;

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
    if nearest == name {
        format!("write it as {forms}")
    } else {
        format!("there is no such kind; did you mean {forms}?")
    }
}
