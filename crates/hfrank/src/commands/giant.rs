//! The subcommand `calc`, and `rank` and `unrank` with `--powers`.
//!
//! All three work with a [`Giant`], a number that may be too large to write out in digits. It is
//! read and printed as an expression, such as `2^2^100 - 1`. For `rank` and `unrank`, that number
//! is the rank of a tree.

use crate::failure::{Failure, Problem};
use crate::format::Format;
use crate::input::list::{offset_in, unquoted};
use crate::input::{Consumer, Content, Inputs, Line};
use crate::output::Output;
use crate::value;
use hf_kinds::{AnyValue, Giant, Limits, Nat};

/// What to do with each input.
pub enum Job<'a> {
    /// Evaluate an expression. The field is `true` if the result is printed in hexadecimal.
    Calculate(bool),
    /// Read a tree, and print its rank as an expression.
    Rank(&'a Format),
    /// Read an expression, and print the tree that has this rank.
    Unrank(&'a Format),
}

/// Performs `job` on each input, and prints one result per line.
pub fn run(
    job: Job<'_>,
    inputs: &Inputs<'_>,
    limits: &Limits,
    output: &mut Output,
) -> Result<(), Failure> {
    if let Job::Rank(format) | Job::Unrank(format) = job
        && (format.hex || !format.has_powers())
    {
        let message = if format.has_powers() {
            "--powers cannot be combined with --hex"
        } else {
            "--powers is for hfs, hff and hff-rle"
        };
        return Err(Failure::Usage(message.into()));
    }
    super::convert::require_one_column(inputs, "an expression or a tree")?;
    inputs.feed(&mut Worker { job, limits }, limits, output)
}

/// The [`Consumer`] to which the `input` module passes each input.
struct Worker<'a> {
    job: Job<'a>,
    limits: &'a Limits,
}

impl Worker<'_> {
    /// Evaluates the expression in `input`.
    fn number(&self, input: &Line<'_>) -> Result<Giant, Problem> {
        let text = unquoted(input.without_comment());
        Giant::parse(text, self.limits)
            .map_err(|it| Problem::in_text(offset_in(&input.text, text), &it))
    }

    /// Returns the number that `input` stands for: the rank of a tree for [`Job::Rank`], and
    /// otherwise the value of an expression.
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

    /// Prints the result for `number`: its tree for [`Job::Unrank`], and otherwise the number
    /// itself.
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
