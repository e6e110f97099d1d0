//! The subcommands. Those that take a kind are written once, for any `Ranking`.

mod convert;
mod enumerate;
mod message;

use crate::arguments::{Arguments, Command};
use crate::failure::Failure;
use crate::format::Format;
use crate::input::{Inputs, Line};
use crate::kind::{CATALOGUE, Family, Kind};
use crate::output::Output;
use crate::value::Value;
use clap::CommandFactory;
use hf_bits::{Error, Nat, Ranking, Sets};
use hf_hered::{Draw, Hereditary, Transformer};
use hf_pairing::{BitMerge, Cantor, Pepis, RosenbergStrong, Szudzik};
use hf_perm::{
    AllPermutations, Combinations, Factoradics, KPermutations, MultiCombinations,
    MultiPermutations, Permutations,
};
use hf_tuple::{FTuples, Functions, MixedRadix, RunLengths, TotalFTuples, Tuples};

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
            let format = Format::new(kind, style, limits)?;
            Job { command, format, atoms: style.atoms.unwrap_or(0), output }.dispatch()
        }
        _ if style.atoms.is_some() || style.items.is_some() || style.one_based => {
            Err(Failure::Usage(
                "--atoms, --items and --one-based are for the commands that take a kind".into(),
            ))
        }
        Command::Hide { items_file } => message::hide(items_file, &limits, output),
        Command::Reveal => message::reveal(&limits, output),
        Command::Kinds => CATALOGUE
            .iter()
            .try_for_each(|(form, about)| output.text(format_args!("{form:19}{about}"))),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "hfrank", &mut script);
            output.bytes(&script)
        }
    }
}

/// A subcommand that takes a kind.
struct Job<'a> {
    command: &'a Command,
    format: Format<'a>,
    atoms: u64,
    output: &'a mut Output,
}

impl Job<'_> {
    fn dispatch(self) -> Result<(), Failure> {
        match *self.format.kind {
            Kind::Set => self.run(Sets),
            Kind::Cantor => self.run(Cantor),
            Kind::Pepis => self.run(Pepis),
            Kind::BitMerge => self.run(BitMerge),
            Kind::Szudzik => self.run(Szudzik),
            Kind::RosenbergStrong => self.run(RosenbergStrong),
            Kind::Tuple(1) => self.run(Tuples::of(1)),
            Kind::Tuple(k) => self.run_or_draw(Tuples::of(k)),
            Kind::FTuple => self.run(FTuples),
            Kind::FTupleTotal => self.run(TotalFTuples),
            Kind::Fun => self.run(Functions),
            Kind::Rle => self.run(RunLengths),
            Kind::Factoradic => self.run(Factoradics),
            Kind::Perm(n) => self.run(Permutations::of(n)),
            Kind::AllPerms => self.run(AllPermutations),
            Kind::Product(ref bounds) => self.run(MixedRadix::of(bounds)),
            Kind::KPerm(n, k) => self.run(KPermutations::of(n, k)),
            Kind::Comb(n, k) => self.run(Combinations::of(n, k)),
            Kind::MultiComb(n, k) => self.run(MultiCombinations::of(n, k)),
            Kind::MultiPerm(ref counts) => self.run(MultiPermutations::of(counts)),
            Kind::Tree(Family::Sets) => self.run_trees(Sets),
            Kind::Tree(Family::Functions) => self.run_trees(Functions),
            Kind::Tree(Family::FTuples) => self.run_trees(FTuples),
            Kind::Tree(Family::TotalFTuples) => self.run_trees(TotalFTuples),
            Kind::Tree(Family::RunLengths) => self.run_trees(RunLengths),
            Kind::Tree(Family::Permutations) => self.run_trees(AllPermutations),
        }
    }

    fn run_trees(self, transformer: impl Transformer + Clone) -> Result<(), Failure> {
        let family = Hereditary::new(transformer).with_atoms(self.atoms);
        self.run_or_draw(family)
    }

    fn run_or_draw<K: Draw<Value<Nat>: Value> + Clone>(self, kind: K) -> Result<(), Failure> {
        let Command::Draw { rank, .. } = self.command else { return self.run(kind) };
        let rank = self.format.read_rank(&Line::argument(1, rank))?;
        self.output.text(kind.with_limits(self.format.limits).draw(&rank)?)
    }

    fn run<K: Ranking<Value<Nat>: Value> + Clone>(self, kind: K) -> Result<(), Failure> {
        let Self { command, format, output, .. } = self;
        let kind = kind.with_limits(format.limits);
        match command {
            Command::Unrank { ranks, input, .. } => convert::unrank(
                &kind,
                &Inputs { arguments: ranks, file: input.as_deref() },
                &format,
                output,
            ),
            Command::Rank { values, input, .. } => convert::rank(
                &kind,
                &Inputs { arguments: values, file: input.as_deref() },
                &format,
                output,
            ),
            Command::Count { .. } => match kind.count() {
                Err(Error::Infinite) => output.text("infinite"),
                count => output.line(|writer| format.write_rank(&count?, writer)),
            },
            Command::List { range, .. } => enumerate::list(&kind, range, &format, output),
            Command::Sample { count, below, seed, .. } => {
                enumerate::sample(&kind, *count, below.as_ref(), *seed, &format, output)
            }
            _ => Err(Failure::Usage("draw takes a tree kind, or tuple:K with K at least 2".into())),
        }
    }
}
