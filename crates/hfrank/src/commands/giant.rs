//! `calc`, and `rank` and `unrank` with `--powers`.

use crate::failure::{Failure, Problem};
use crate::format::Format;
use crate::input::list::{offset_in, unquoted};
use crate::input::{Consumer, Content, Inputs, Line};
use crate::output::Output;
use crate::value;
use hf_kinds::{AnyValue, Giant, Limits, Nat};

pub enum Job<'a> {
    /// With whether it prints in hexadecimal.
    Calculate(bool),
    Rank(&'a Format),
    Unrank(&'a Format),
}

pub fn run(
    job: Job<'_>,
    inputs: &Inputs<'_>,
    limits: &Limits,
    output: &mut Output,
) -> Result<(), Failure> {
    if let Job::Rank(format) | Job::Unrank(format) = job
        && (format.hex || !format.has_powers())
    {
        return Err(Failure::Usage(
            "--powers is for hfs, hff and hff-rle, and not with --hex".into(),
        ));
    }
    super::convert::require_one_column(inputs, "an expression or a tree")?;
    inputs.feed(&mut Worker { job, limits }, limits, output)
}

struct Worker<'a> {
    job: Job<'a>,
    limits: &'a Limits,
}

impl Worker<'_> {
    fn number(&self, input: &Line<'_>) -> Result<Giant, Problem> {
        let text = unquoted(input.without_comment());
        Giant::parse(text, self.limits)
            .map_err(|it| Problem::in_text(offset_in(&input.text, text), &it))
    }

    /// The rank that an input stands for.
    fn read(&self, input: &Line<'_>) -> Result<Giant, Problem> {
        let Job::Rank(format) = self.job else { return self.number(input) };
        let mut tree = format.kind.kind().blank();
        value::read(input, format, &mut tree)?;
        format
            .kind
            .kind()
            .rank_giant(&tree, self.limits)
            .map_err(|it| value::explain(input, format, &it))
    }

    fn write(&self, number: &Giant, output: &mut Output) -> Result<(), Failure> {
        match self.job {
            Job::Unrank(format) => {
                let tree = AnyValue::Tree(format.kind.kind().unrank_giant(number, self.limits)?);
                output.line(|writer| value::write(&tree, format, writer))
            }
            Job::Calculate(true) => {
                output.text(format_args!("{:#x}", number.to_natural::<Nat>(self.limits)?))
            }
            _ => output.text(number.to_text(self.limits)?),
        }
    }
}

impl Consumer for Worker<'_> {
    fn content(&self) -> Content {
        Content::Numbers
    }

    fn takes_cells(&self) -> bool {
        false
    }

    fn is_value(&mut self, input: &Line<'_>) -> bool {
        self.read(input).is_ok()
    }

    fn is_foreign(&mut self, input: &Line<'_>) -> bool {
        input.text.trim_start().starts_with(char::is_alphabetic)
    }

    fn take(&mut self, input: &Line<'_>, output: &mut Output) -> Result<bool, Failure> {
        let number = self.read(input).map_err(|problem| input.failure(problem))?;
        self.write(&number, output).map_err(|failure| input.blame(failure)).map(|()| true)
    }

    fn take_plain(&mut self, _: &[u8], _: &mut Output) -> Result<bool, Failure> {
        Ok(false)
    }
}
