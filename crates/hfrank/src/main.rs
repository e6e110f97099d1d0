//! The `hfrank` command, which converts between values, such as permutations, and their ranks. The
//! rank of a value is its position, counted from 0, in a fixed order of all values of its kind.
//!
//! The command only parses and prints. All the mathematics is in the `hf-*` libraries. `arguments`
//! defines the command line, `commands` runs each subcommand, `input` reads arguments and files,
//! and `format` and `value` convert between text and ranks or values.

mod arguments;
mod blocks;
mod commands;
mod failure;
mod flag_values;
mod format;
mod input;
mod items;
mod kind;
mod output;
mod progress;
mod schema;
mod space;
mod string;
mod value;

use arguments::Arguments;
use clap::Parser;
use failure::Failure;
use output::Output;
use std::process::ExitCode;

fn main() -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => {
            progress::start();
            let mut output = Output::new();
            let outcome = commands::run(&arguments, &mut output);
            // Flush even after a failure, so that the results before a bad line are written in
            // full. If the flush fails too, report the flush, because lost results are the worse
            // error.
            let outcome = output.flush().and(outcome);
            progress::finish();
            outcome
        }
        Err(error) if error.use_stderr() => {
            let _ = error.print();
            return ExitCode::from(failure::BAD_USAGE);
        }
        // clap returns the text of `--help` and `--version` as an error.
        Err(help) => help.print().map_err(Failure::from),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
