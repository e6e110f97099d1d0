//! Reads a parameter space from the argument (`space:JSON`) or from a file (`space:@FILE`).
//!
//! A space is compiled in a second step, because that needs `--where` and the limits, which may come
//! after the kind on the command line.

use crate::failure::{self, Failure, Problem};
use crate::input::read_json_file;
use hf_kinds::internal_kinds::{space_builder, split_space};
use hf_kinds::{AnyKind, Error, Limits};
use std::path::Path;

/// A space that has the right form, but has not been compiled.
#[derive(Clone)]
pub struct Uncompiled {
    json: String,
    /// The expressions of any `--where` in the name of the kind.
    filters: Vec<String>,
}

impl Uncompiled {
    /// Parses the argument `text`. The error is a message for the user.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (filters, tail) = split_space(text).map_err(|error| failure::explain(&error))?;
        let checked = |json: &str| space_builder(json, &[]).map(|_| json.to_owned());
        let json = match tail.strip_prefix('@') {
            Some(path) => read_json_file(Path::new(path), checked)?,
            None => checked(tail).map_err(|error| explain_inline(tail, &error))?,
        };
        Ok(Self { json, filters })
    }

    /// Compiles the space with the expressions of the flag `--where`.
    pub fn compile(&self, filters: &[String], limits: &Limits) -> Result<AnyKind, Failure> {
        let builder = space_builder(&self.json, &[&self.filters, filters].concat())?;
        builder.build_within(limits).map(AnyKind::from).map_err(|error| {
            let message = failure::explain(error.cause());
            match (error.cause(), error.growth()) {
                (Error::Invalid(_), _) => Failure::Usage(message),
                (_, Some(growth)) => Failure::Input(format!("{growth}, and is {message}")),
                (_, None) => Failure::Input(message),
            }
        })
    }
}

fn explain_inline(json: &str, error: &Error) -> String {
    if Path::new(json).is_file() {
        return format!(
            "the name of a space's file needs an @ before it; write it as space:@{json}"
        );
    }
    let Problem { offset, message } = Problem::in_text(0, error);
    match error {
        Error::Invalid(why) if why.position().is_some() => {
            format!("{message}, at character {} of the space", json[..offset].chars().count() + 1)
        }
        _ => message,
    }
}
