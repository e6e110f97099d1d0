//! A parameter space as a kind of the catalogue, whose values are lines of JSON.
//!
//! The name of such a kind is `space [--where "EXPRESSION"]...:JSON`. Each expression is written as
//! a JSON string, because it may contain a colon.

use crate::parameters::placed;
use alloc::{string::String, vec::Vec};
use core::fmt;
use hf_bits::internal::json::{self, Json};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};
use hf_space::internal_space::{Role, Source, read};
use hf_space::{Space, SpaceBuilder};

const WHERE: &str = "--where";

/// The configurations of a space, each as a JSON object.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Configurations(pub(crate) Space);

impl Ranking for Configurations {
    type Value<N: Natural> = String;
    type Input<N: Natural> = str;

    fn rank_within<N: Natural>(&self, json: &str, limits: &Limits) -> Result<N> {
        limits.check(Limit::LineBytes, json.len() as u64)?;
        self.0.rank_within(&self.0.configuration_from_json(json)?, limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        json: &mut String,
        limits: &Limits,
    ) -> Result<()> {
        let mut positions = Vec::new();
        self.0.unrank_within(rank, &mut positions, limits)?;
        self.0.configuration_to_json(&positions).map(|text| *json = text)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.0.count_within(limits)
    }
}

/// Not public API. Splits the name of a space into the expressions of its filters, and the text after
/// its colon.
///
/// # Errors
/// The text between `space` and the colon is not a list of `--where` flags.
pub fn split_space(text: &str) -> Result<(Vec<String>, &str)> {
    const FORM: &str =
        "write it as space:JSON, optionally with --where \"EXPRESSION\" before the colon";

    let (mut filters, malformed) = (Vec::new(), || Fault::Syntax(FORM).at(0));
    let mut rest = text.trim_start().trim_start_matches(char::is_alphabetic).trim_start();
    while let Some(quoted) = rest.strip_prefix(WHERE).map(str::trim_start) {
        let mut is_escaped = true;
        let is_end = |character: char| {
            let was_escaped = is_escaped;
            is_escaped = !was_escaped && character == '\\';
            !was_escaped && character == '"'
        };
        let (literal, after) = quoted.split_at(quoted.find(is_end).ok_or_else(malformed)? + 1);
        let Ok(Json::String(expression)) = json::parse(literal, 0) else { return Err(malformed()) };
        filters.push(expression);
        rest = after.trim_start();
    }
    Ok((filters, rest.strip_prefix(':').ok_or_else(malformed)?))
}

/// Not public API. A builder for the space of a JSON text, with these filters.
///
/// # Errors
/// The text does not have the form of a space.
pub fn space_builder(json: &str, filters: &[String]) -> Result<SpaceBuilder<'static>> {
    let filtered = |builder: SpaceBuilder<'static>, filter: &String| {
        builder.condition(Role::Filter, Source::Expression(filter.clone()))
    };
    Ok(filters.iter().fold(read(json)?, filtered))
}

pub(crate) fn parse(text: &str) -> Result<Space> {
    let (filters, json) = split_space(text)?;
    if json.starts_with('@') {
        let fault = Fault::Syntax("only the command reads a file; give the JSON itself");
        return Err(placed(fault.into(), text, json));
    }
    let builder = space_builder(json, &filters).map_err(|error| placed(error, text, json))?;
    builder.build().map_err(Error::from)
}

/// Writes everything after the name `space`.
pub(crate) fn write(space: &Space, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (document, filters) = space.source();
    for filter in filters {
        write!(f, " {WHERE} {}", Json::String(filter.into()).compact())?;
    }
    write!(f, ":{document}")
}
