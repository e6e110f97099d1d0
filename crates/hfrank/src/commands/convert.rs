//! `rank` and `unrank`.

use super::words::Words;
use crate::failure::{Failure, Problem};
use crate::format::Format;
use crate::input::{Columns, Consumer, Content, Inputs, Line};
use crate::output::Output;
use crate::value;
use hf_kinds::{AnyValue, Error, Nat, Ranking};

pub fn unrank(inputs: &Inputs<'_>, format: &Format, output: &mut Output) -> Result<(), Failure> {
    require_one_column(inputs, "a rank")?;
    let mut unranker = Unranker { format, words: Words::new(format), value: AnyValue::default() };
    inputs.feed(&mut unranker, &format.limits, output)
}

pub fn rank(inputs: &Inputs<'_>, format: &Format, output: &mut Output) -> Result<(), Failure> {
    let value = format.kind.kind().blank();
    let mut ranker = Ranker { format, words: Words::new(format), value };
    if !ranker.takes_cells() {
        require_one_column(inputs, "a value of this kind")?;
    }
    inputs.feed(&mut ranker, &format.limits, output)
}

fn require_one_column(inputs: &Inputs<'_>, what: &str) -> Result<(), Failure> {
    if inputs.source.columns.as_ref().is_none_or(Columns::is_one) {
        return Ok(());
    }
    Err(Failure::Usage(format!("{what} is in one cell, and --columns picks more")))
}

struct Unranker<'a> {
    format: &'a Format,
    words: Words<'a>,
    value: AnyValue<Nat>,
}

impl Consumer for Unranker<'_> {
    fn content(&self) -> Content {
        Content::Numbers
    }

    fn takes_cells(&self) -> bool {
        false
    }

    fn is_value(&mut self, input: &Line<'_>) -> bool {
        self.format.read_rank(input).is_ok()
    }

    fn is_foreign(&mut self, input: &Line<'_>) -> bool {
        !self.is_value(input)
    }

    fn take(&mut self, input: &Line<'_>, output: &mut Output) -> Result<bool, Failure> {
        let Self { format, value, .. } = self;
        let (kind, rank) = (&format.kind, format.read_rank(input)?);
        kind.unrank_into(&rank, value)
            .map_err(|error| input.blame(explain_rank(kind, &rank, error)))?;
        output.line(|writer| value::write(value, format, writer).map_err(|it| input.blame(it)))?;
        Ok(true)
    }

    #[inline]
    fn take_plain(&mut self, text: &[u8], output: &mut Output) -> Result<bool, Failure> {
        self.words.unrank(text, output)
    }
}

struct Ranker<'a> {
    format: &'a Format,
    words: Words<'a>,
    value: AnyValue<Nat>,
}

impl Ranker<'_> {
    fn rank(&mut self, input: &Line<'_>) -> Result<Result<Nat, Error>, Problem> {
        value::read(input, self.format, &mut self.value)?;
        Ok(self.format.kind.rank(&self.value))
    }
}

impl Consumer for Ranker<'_> {
    fn content(&self) -> Content {
        match &self.value {
            AnyValue::Text(_) if !self.format.json => Content::Verbatim,
            AnyValue::Text(_) => Content::Text,
            _ if self.format.items.is_some() => Content::Text,
            _ => Content::Numbers,
        }
    }

    fn takes_cells(&self) -> bool {
        self.value.elements().is_some() && self.format.grouped_items().is_none()
    }

    fn is_value(&mut self, input: &Line<'_>) -> bool {
        matches!(self.rank(input), Ok(Ok(_)))
    }

    fn is_foreign(&mut self, input: &Line<'_>) -> bool {
        match (self.rank(input), &self.format.items) {
            (Err(_), Some(items)) => !items.one_is_in(&input.text),
            (Err(_), None) => true,
            (Ok(Err(Error::Invalid(why))), _) => {
                matches!(self.value, AnyValue::Text(_)) && why.position() == Some(0)
            }
            _ => false,
        }
    }

    fn take(&mut self, input: &Line<'_>, output: &mut Output) -> Result<bool, Failure> {
        let (format, ranked) = (self.format, self.rank(input));
        if self.content() == Content::Text && matches!(ranked, Err(_) | Ok(Err(Error::Invalid(_))))
        {
            if input.looks_like_filler() && (format.items.is_some() || ranked.is_err()) {
                return Ok(false);
            }
            if let Some(items) = format.items.as_ref().filter(|_| input.looks_like_comment()) {
                if items.one_starts(&input.text) {
                    input.note("skipped as a comment: it starts like an item, but is no value");
                }
                return Ok(false);
            }
        }
        let rank = ranked.map_err(|problem| input.failure(problem))?;
        let rank = rank.map_err(|error| input.failure(value::explain(input, format, &error)))?;
        output.line(|writer| format.write_rank(&rank, writer)).map(|()| true)
    }

    #[inline]
    fn take_plain(&mut self, text: &[u8], output: &mut Output) -> Result<bool, Failure> {
        self.words.rank(text, output)
    }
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
