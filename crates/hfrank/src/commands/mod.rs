//! Dispatches the parsed command line to the code for each subcommand.
//!
//! The short subcommands (`count`, `draw`, `kinds` and `completions`) are implemented here, and the
//! others in the child modules. A *kind* is a numbered set of values, such as `perm:5`.

mod convert;
mod enumerate;
mod giant;
mod message;
mod words;

use crate::arguments::{Arguments, Command};
use crate::failure::{Failure, tell};
use crate::format::{DISTINCT_MISUSE, Format, LENGTH_MISUSE, PARTS_MISUSE, SIZE_MISUSE};
use crate::input::{Inputs, Line};
use crate::kind::{SCHEMA_MISUSE, WHERE_MISUSE};
use crate::output::Output;
use clap::CommandFactory;
use giant::Job;
use hf_kinds::{CATALOGUE, Draw, Error, Ranking};

/// Runs the subcommand in `arguments`, and writes its results to `output`.
pub fn run(arguments: &Arguments, output: &mut Output) -> Result<(), Failure> {
    let Arguments { command, style, limits } = arguments;
    let limits = limits.to_limits();
    match command {
        Command::Unrank { kind, .. }
        | Command::Rank { kind, .. }
        | Command::Count { kind }
        | Command::List { kind, .. }
        | Command::Sample { kind, .. }
        | Command::Draw { kind, .. } => {
            let kind = kind.finish(style, &limits)?;
            if let Some(note) = kind.note() {
                tell(format_args!("note: {note}"));
            }
            run_on_kind(command, &Format::new(&kind, style, limits)?, output)
        }
        // The remaining subcommands take no kind. clap accepts the global flags everywhere, so the
        // flags that modify a kind have to be refused here.
        _ if style.atoms.is_some() => Err(needs_kind("--atoms")),
        _ if style.items.is_some() => Err(needs_kind("--items")),
        _ if style.symmetry.is_some() => Err(needs_kind("--symmetry")),
        _ if style.one_based => Err(needs_kind("--one-based")),
        _ if style.length.is_some() => Err(Failure::Usage(LENGTH_MISUSE.into())),
        _ if style.parts.is_some() => Err(Failure::Usage(PARTS_MISUSE.into())),
        _ if style.distinct => Err(Failure::Usage(DISTINCT_MISUSE.into())),
        _ if !style.filters.is_empty() => Err(Failure::Usage(WHERE_MISUSE.into())),
        _ if style.schema.is_given() => Err(Failure::Usage(SCHEMA_MISUSE.into())),
        _ if style.by_size || style.size.is_some() => Err(Failure::Usage(SIZE_MISUSE.into())),
        Command::Calc { expressions, source } => giant::run(
            Job::Calculate(style.hex),
            &Inputs { arguments: expressions, source },
            &limits,
            output,
        ),
        Command::Hide { items_file } => message::hide(items_file, &limits, output),
        Command::Reveal => message::reveal(&limits, output),
        Command::Kinds => CATALOGUE.iter().try_for_each(|entry| {
            output.text(format_args!("{:18} {}", entry.form(), entry.description()))
        }),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "hfrank", &mut script);
            output.bytes(&script)
        }
    }
}

fn needs_kind(flag: &str) -> Failure {
    Failure::Usage(format!("{flag} is for the commands that take a kind"))
}

/// Runs one of the subcommands that take a kind.
fn run_on_kind(command: &Command, format: &Format, output: &mut Output) -> Result<(), Failure> {
    let kind = &format.kind;
    match command {
        Command::Unrank { ranks: arguments, source, order, .. } if order.powers => {
            giant::run(Job::Unrank(format), &Inputs { arguments, source }, &format.limits, output)
        }
        Command::Rank { values: arguments, source, order, .. } if order.powers => {
            giant::run(Job::Rank(format), &Inputs { arguments, source }, &format.limits, output)
        }
        Command::Unrank { ranks, source, order, .. } => {
            convert::unrank(&Inputs { arguments: ranks, source }, order.seed, format, output)
        }
        Command::Rank { values, source, order, .. } => {
            convert::rank(&Inputs { arguments: values, source }, order.seed, format, output)
        }
        Command::Count { .. } => match kind.count() {
            Err(Error::Infinite) => output.text("infinite"),
            count => output.line(|writer| format.write_rank(&count?, writer)),
        },
        Command::List { range, .. } => enumerate::list(range, format, output),
        Command::Sample { count, below, seed, .. } => {
            enumerate::sample(*count, below.as_ref(), *seed, format, output)
        }
        // Drawing rank 0 tests whether the kind can be drawn at all. If it cannot, the last arm
        // reports a usage error.
        Command::Draw { rank, svg, .. } if !matches!(kind.draw(&0u64), Err(Error::Invalid(_))) => {
            let dot = kind.draw(&format.read_rank(&Line::argument(1, rank))?)?;
            let too_large =
                |error| Failure::Input(format!("{error}; leave out --svg, and use Graphviz"));
            if *svg { output.text(dot.to_svg().map_err(too_large)?) } else { output.text(dot) }
        }
        _ => Err(Failure::Usage("draw takes a tree kind, or tuple:K with K at least 2".into())),
    }
}
