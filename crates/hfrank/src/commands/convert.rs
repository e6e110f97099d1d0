//! `rank` and `unrank`.

use super::words::Words;
use crate::failure::Failure;
use crate::format::Format;
use crate::input::{Columns, Content, Inputs};
use crate::output::Output;
use crate::value;
use hf_kinds::{AnyValue, Error, Nat, Ranking};

pub fn unrank(inputs: &Inputs<'_>, format: &Format, output: &mut Output) -> Result<(), Failure> {
    require_one_column(inputs, "a rank")?;
    let (kind, mut value) = (&format.kind, AnyValue::default());
    let mut words = Words::new(format);
    let shortcut = |text: &[u8], output: &mut Output| words.unrank(text, output);
    inputs.for_each(Content::Numbers, &format.limits, output, shortcut, |line, output| {
        let rank = format.read_rank(line)?;
        kind.unrank_into(&rank, &mut value)
            .map_err(|error| line.blame(explain_rank(kind, &rank, error)))?;
        output.line(|writer| {
            value::write(&value, format, writer).map_err(|failure| line.blame(failure))
        })
    })
}

pub fn rank(inputs: &Inputs<'_>, format: &Format, output: &mut Output) -> Result<(), Failure> {
    let mut value = format.kind.kind().blank();
    if value.elements().is_none() || format.grouped_items().is_some() {
        require_one_column(inputs, "a value of this kind")?;
    }
    let mut words = Words::new(format);
    let shortcut = |text: &[u8], output: &mut Output| words.rank(text, output);
    let content = match &value {
        AnyValue::Text(_) if !format.json => Content::Verbatim,
        AnyValue::Text(_) => Content::Text,
        _ if format.items.is_some() => Content::Text,
        _ => Content::Numbers,
    };
    inputs.for_each(content, &format.limits, output, shortcut, |line, output| {
        let ranked =
            value::read(line, format, &mut value).map(|()| format.kind.rank::<Nat>(&value));
        if content == Content::Text && matches!(ranked, Err(_) | Ok(Err(Error::Invalid(_)))) {
            if line.looks_like_filler() && (format.items.is_some() || ranked.is_err()) {
                return Ok(());
            }
            if let Some(items) = format.items.as_ref().filter(|_| line.looks_like_comment()) {
                if items.one_starts(&line.text) {
                    line.note("skipped as a comment: it starts like an item, but is no value");
                }
                return Ok(());
            }
        }
        let rank = ranked.map_err(|problem| line.failure(problem))?;
        let rank = rank.map_err(|error| line.failure(value::explain(line, format, &error)))?;
        output.line(|writer| format.write_rank(&rank, writer))
    })
}

fn require_one_column(inputs: &Inputs<'_>, what: &str) -> Result<(), Failure> {
    if inputs.source.columns.as_ref().is_none_or(Columns::is_one) {
        return Ok(());
    }
    Err(Failure::Usage(format!("{what} is in one cell, and --columns picks more")))
}

/// An error about `rank`. If it is out of range, the count is no larger, so it is cheap to tell.
pub fn explain_rank(kind: &impl Ranking, rank: &Nat, error: Error) -> Failure {
    if error == Error::OutOfRange
        && let Ok(count) = kind.count::<Nat>()
    {
        let (rank, count) = (rank.abbreviated(), count.abbreviated());
        return Failure::Input(format!(
            "rank {rank} is out of range: ranks count from 0, and the count is {count}"
        ));
    }
    error.into()
}
