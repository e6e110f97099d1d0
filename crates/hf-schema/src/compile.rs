//! Compiles the text of a schema, in four stages:
//! - `keywords` reads each subschema into a rule, which records the keywords as they are written.
//! - `cases` splits the values that the rules allow into cases, on demand.
//! - `domains` collects the cases that the root can reach as domains. A domain is the set of values
//!   allowed at one place in a document.
//! - `lowering` turns the domains into a grammar, which hf-grammar numbers.

use crate::cases::Cases;
use crate::domains;
use crate::keywords::{self, Rules};
use crate::lowering::lower;
use crate::mode::Mode;
use crate::model::Model;
use crate::options::SchemaOptions;
use crate::patterns::Alphabet;
use crate::step_budget::StepBudget;
use alloc::{format, string::String, string::ToString, sync::Arc, vec::Vec};
use hf_bits::internal::json::{self, Json, about};
use hf_bits::{Error, Fault, Result};
use hf_grammar::Grammar;

/// The maximum length of a schema's text. There is a maximum because reading a schema can take a
/// hundred times as much memory as its text.
const MOST_BYTES: usize = 1 << 25;
/// The maximum nesting depth of a schema's JSON.
pub(crate) const SCHEMA_LEVELS: usize = 256;

/// The steps for reading the keywords of a short schema.
const STEPS_TO_READ: usize = 1 << 22;
/// The steps for splitting a short schema into cases, which take a few seconds.
const STEPS_TO_SPLIT: usize = 1 << 26;

pub(crate) struct Compiled {
    pub(crate) model: Model,
    pub(crate) grammar: Grammar,
    /// A warning about the first keyword that may not mean what its author intended.
    pub(crate) note: Option<String>,
    pub(crate) is_extended: bool,
}

fn parse(document: &str) -> Result<Json> {
    if document.len() > MOST_BYTES {
        return Err(Fault::Syntax("a schema cannot be longer than 32 MiB")
            .at(document.floor_char_boundary(MOST_BYTES)));
    }
    json::parse(document, SCHEMA_LEVELS)
}

pub(crate) fn compile(
    document: &str,
    reference: &str,
    options: &SchemaOptions,
) -> Result<Compiled> {
    let alphabet = options.alphabet.as_deref().map(Alphabet::new).transpose()?.map(Arc::new);
    let (main, mut others) = (parse(document)?, Vec::new());
    for (uri, text) in &options.refs {
        // A byte offset alone would seem to be one in the main document.
        let located = |error| match error {
            Error::Invalid(why) => {
                about(&format!("{uri}#"), "the document cannot be read", why.to_string())
            }
            other => other,
        };
        others.push((uri.as_str(), parse(text).map_err(located)?));
    }
    let bytes = document.len() + options.refs.values().map(String::len).sum::<usize>();
    let rules = keywords::read(
        (&main, &others),
        reference,
        options.dialect,
        &StepBudget::new(STEPS_TO_READ, bytes),
    )?;
    let in_mode = |mode| in_mode(&rules, mode, alphabet.as_ref(), bytes);
    if rules.is_extended {
        in_mode(Mode::Extended)
    } else {
        in_mode(Mode::Basic).or_else(|_| in_mode(Mode::Extended))
    }
}

fn in_mode(
    rules: &Rules<'_>,
    mode: Mode,
    alphabet: Option<&Arc<Alphabet>>,
    bytes: usize,
) -> Result<Compiled> {
    // The release that defines basic schemas allowed these many steps, and took 24 for a case.
    let most_basic_cases = ((1 << 22) + 4 * bytes) / 24;
    let budget = StepBudget::new(STEPS_TO_SPLIT, bytes);
    let mut cases = Cases::new(rules, mode, alphabet.map(Arc::as_ref), &budget);
    let (domains, pointers) = domains::build(&mut cases, most_basic_cases)?;
    // A proof of emptiness gives up silently when the steps run out, so they are checked again.
    cases.spend(0)?;
    let note = rules.note.clone().or(cases.note.take());
    drop(cases);
    let (apart, declared, arrangements) = Default::default();
    let mut model = Model { domains, alphabet: alphabet.cloned(), apart, declared, arrangements };
    let grammar = lower(&mut model, &pointers, mode)?;
    Ok(Compiled { model, grammar, note, is_extended: mode == Mode::Extended })
}
