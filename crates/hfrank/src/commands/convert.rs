//! The subcommands `rank`, which converts values to their numbers (ranks), and `unrank`, which
//! converts ranks to values.
//!
//! Each is a [`Consumer`]: the `input` module finds the inputs in the arguments or a file, and
//! passes them to [`Ranker`] or [`Unranker`] one at a time. With `--shuffle`, both use the position
//! of a value in the shuffled order in place of its rank.

use super::words::Words;
use crate::failure::{Failure, Problem};
use crate::format::Format;
use crate::input::{Columns, Consumer, Content, Inputs, Line};
use crate::output::Output;
use crate::value;
use hf_kinds::{AnyKind, AnyValue, Enumerate, Error, Limited, Nat, Ranking, Values};

/// Prints the value of each rank in `inputs`. `seed` is present exactly when `--shuffle` is given.
pub fn unrank(
    inputs: &Inputs<'_>,
    seed: Option<u64>,
    format: &Format,
    output: &mut Output,
) -> Result<(), Failure> {
    require_one_column(inputs, "a rank")?;
    inputs.feed(&mut Unranker(Converter::new(seed, format)?), &format.limits, output)
}

/// Prints the rank of each value in `inputs`. `seed` is present exactly when `--shuffle` is given.
pub fn rank(
    inputs: &Inputs<'_>,
    seed: Option<u64>,
    format: &Format,
    output: &mut Output,
) -> Result<(), Failure> {
    let mut ranker = Ranker(Converter::new(seed, format)?);
    if !ranker.takes_cells() {
        require_one_column(inputs, "a value of this kind")?;
    }
    inputs.feed(&mut ranker, &format.limits, output)
}

/// Returns a usage error if `--columns` selects more than one column. `what` names the input for
/// the message, such as "a rank".
pub fn require_one_column(inputs: &Inputs<'_>, what: &str) -> Result<(), Failure> {
    if inputs.source.columns.as_ref().is_none_or(Columns::is_one) {
        return Ok(());
    }
    Err(Failure::Usage(format!("{what} must be in one cell, but --columns selects several")))
}

/// The state that `rank` and `unrank` both need.
struct Converter<'a> {
    format: &'a Format,
    /// The shuffled order, if `--shuffle` is given.
    walk: Option<Values<&'a Limited<AnyKind>, Nat>>,
    /// The fast path for plain lines whose ranks fit 64 bits.
    words: Words<'a>,
    /// The current value. Its buffer is reused for each input.
    value: AnyValue<Nat>,
}

impl<'a> Converter<'a> {
    fn new(seed: Option<u64>, format: &'a Format) -> Result<Self, Failure> {
        let kind = &format.kind;
        let walk = match seed.map(|seed| Enumerate::values(&kind, ..)?.shuffled(seed)).transpose() {
            Err(Error::Infinite) => {
                let advice =
                    format.bounding_flag().map_or(String::new(), |it| format!("; pass {it}"));
                let message =
                    format!("this kind is infinite, so it has no single shuffled order{advice}");
                return Err(Failure::Usage(message));
            }
            walk => walk?,
        };
        let words = if walk.is_some() { Words::declining(format) } else { Words::new(format) };
        Ok(Self { format, walk, words, value: kind.kind().blank() })
    }

    /// Stores the value of `rank` in `self.value`.
    fn unrank(&mut self, rank: &Nat) -> Result<(), Error> {
        match &self.walk {
            Some(walk) => walk.value_at(rank).map(|value| self.value = value),
            None => self.format.kind.unrank_into(rank, &mut self.value),
        }
    }

    /// Parses `input` into `self.value` and ranks it. The outer error means that the text cannot be
    /// parsed, and the inner error means that the parsed value cannot be ranked.
    fn rank(&mut self, input: &Line<'_>) -> Result<Result<Nat, Error>, Problem> {
        value::read(input, self.format, &mut self.value)?;
        Ok(match &self.walk {
            Some(walk) => walk.position_of(&self.value),
            None => self.format.kind.rank(&self.value),
        })
    }
}

struct Unranker<'a>(Converter<'a>);

impl Consumer for Unranker<'_> {
    fn content(&self) -> Content {
        Content::Numbers
    }

    fn takes_cells(&self) -> bool {
        false
    }

    fn is_value(&mut self, input: &Line<'_>) -> bool {
        self.0.format.read_rank(input).is_ok()
    }

    fn is_foreign(&mut self, input: &Line<'_>) -> bool {
        !self.is_value(input)
    }

    fn take(&mut self, input: &Line<'_>, output: &mut Output) -> Result<bool, Failure> {
        let rank = self.0.format.read_rank(input)?;
        let unranked = self.0.unrank(&rank);
        let Converter { format, value, .. } = &self.0;
        unranked.map_err(|error| input.blame(explain_rank(&format.kind, &rank, error)))?;
        output.line(|writer| value::write(value, format, writer).map_err(|it| input.blame(it)))?;
        Ok(true)
    }

    #[inline]
    fn take_plain(&mut self, text: &[u8], output: &mut Output) -> Result<bool, Failure> {
        self.0.words.unrank(text, output)
    }
}

struct Ranker<'a>(Converter<'a>);

impl Consumer for Ranker<'_> {
    fn content(&self) -> Content {
        match &self.0.value {
            AnyValue::Text(_) if !self.0.format.json => Content::Verbatim,
            AnyValue::Text(_) => Content::Text,
            _ if self.0.format.items.is_some() => Content::Text,
            _ => Content::Numbers,
        }
    }

    fn takes_documents(&self) -> bool {
        self.0.format.has_documents()
    }

    fn takes_cells(&self) -> bool {
        self.0.value.elements().is_some() && self.0.format.grouped_items().is_none()
    }

    fn is_value(&mut self, input: &Line<'_>) -> bool {
        matches!(self.0.rank(input), Ok(Ok(_)))
    }

    fn is_foreign(&mut self, input: &Line<'_>) -> bool {
        // The input is unrelated to the kind if it cannot be parsed and mentions no item (a name
        // from `--items`), or if it is a string whose very first character is wrong.
        match (self.0.rank(input), &self.0.format.items) {
            (Err(_), Some(items)) => !items.one_is_in(&input.text),
            (Err(_), None) => true,
            (Ok(Err(Error::Invalid(why))), _) => {
                matches!(self.0.value, AnyValue::Text(_)) && why.position() == Some(0)
            }
            _ => false,
        }
    }

    fn take(&mut self, input: &Line<'_>, output: &mut Output) -> Result<bool, Failure> {
        let (format, ranked) = (self.0.format, self.0.rank(input));
        // A name or a JSON string can look like a comment or like filler (a code fence or a row of
        // empty cells). Such a line is therefore skipped only after it has failed as a value.
        if self.content() == Content::Text && matches!(ranked, Err(_) | Ok(Err(Error::Invalid(_))))
        {
            if input.looks_like_filler() && (format.items.is_some() || ranked.is_err()) {
                return Ok(false);
            }
            if let Some(items) = format.items.as_ref().filter(|_| input.looks_like_comment()) {
                if items.one_starts(&input.text) {
                    input.note(
                        "skipped as a comment: it starts with an item, but is not a valid value",
                    );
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
        self.0.words.rank(text, output)
    }
}

/// Converts an error from unranking `rank` into a failure.
///
/// If the rank is out of range, the message includes the number of values. That count is cheap to
/// compute, because it is no larger than the rank.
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
