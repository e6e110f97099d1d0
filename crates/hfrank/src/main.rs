//! The `hfrank` command: parsing and printing around the `hf-*` libraries.

mod arguments;
mod blocks;
mod commands;
mod failure;
mod format;
mod input;
mod items;
mod kind;
mod output;
mod progress;
mod schema;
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
            // The results before a bad line are written whole, and losing them is the worse news.
            let outcome = output.flush().and(outcome);
            progress::finish();
            outcome
        }
        Err(error) if error.use_stderr() => {
            let _ = error.print();
            return ExitCode::from(failure::BAD_USAGE);
        }
        Err(help) => help.print().map_err(Failure::from),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
