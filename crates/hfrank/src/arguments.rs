//! The command line, with its help.

use crate::input::{Source, number};
use crate::kind::KindParser;
use clap::{Args, Parser, Subcommand};
use hf_kinds::{AnyKind, Limit, Limits, Nat};
use std::ops::Bound;
use std::path::PathBuf;
use std::sync::LazyLock;

static VERSION: LazyLock<String> =
    LazyLock::new(|| format!("{} ({})", env!("CARGO_PKG_VERSION"), Nat::BACKEND));

/// Turns structures into natural numbers and back, exactly and at any size.
#[derive(Parser)]
#[command(version = VERSION.as_str(), after_help = "Examples:
  hfrank kinds
  hfrank unrank perm:5 42
  hfrank rank hfs '{{},{{}}}'

Exit status: 0, 1 for bad input or a limit, 2 for bad usage.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub style: Style,
    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the value of each rank
    #[command(after_help = "Examples:
  hfrank unrank perm:5 42
  hfrank unrank hff --atoms 10 1234567890
  seq 0 5 | hfrank unrank comb:4,2
  hfrank unrank 'regex:[A-Z]{6}' --shuffle --seed 7 1001")]
    Unrank {
        /// A kind from `hfrank kinds`
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: AnyKind,
        /// With none, one a line from standard input
        #[arg(value_name = "RANK", allow_negative_numbers = true, conflicts_with = "Source")]
        ranks: Vec<String>,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        order: Order,
    },
    /// Print the rank of each value
    #[command(after_help = "Examples:
  hfrank rank perm:5 1,4,0,2,3
  hfrank rank perm:3 --one-based '3 1 2'
  hfrank rank hfs --hex '{{},{{}}}'
  hfrank rank hfs --powers '{{{{{{{{}}}}}}}}'
  printf 'day,x,y\\nMon,60,26\\n' | hfrank rank bitmerge --columns x,y")]
    Rank {
        /// A kind from `hfrank kinds`
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: AnyKind,
        /// With none, one a line from standard input
        #[arg(value_name = "VALUE", allow_negative_numbers = true, conflicts_with = "Source")]
        values: Vec<String>,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        order: Order,
    },
    /// Print how many values there are, or "infinite"
    #[command(after_help = "Examples:
  hfrank count perm:52
  hfrank count comb:49,6
  hfrank count partition:50 --length 10- --parts 1-20")]
    Count {
        /// A kind from `hfrank kinds`
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: AnyKind,
    },
    /// Print values in the order of their ranks, or shuffled
    #[command(after_help = "Examples:
  hfrank list comb:4,2
  hfrank list hfs --from 1000 --count 5
  hfrank list perm:5 --shard 2/4
  hfrank list perm:5 --shard 2/4 --skip 20
  hfrank list perm:52 --shuffle --seed 7 --count 3
  hfrank list 'schema:{\"items\":{\"type\":\"integer\"}}' --by-size --count 9")]
    List {
        /// A kind from `hfrank kinds`
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: AnyKind,
        #[command(flatten)]
        range: ListRange,
    },
    /// Print values drawn uniformly and independently
    #[command(after_help = "Examples:
  hfrank sample comb:49,6 --count 3 --one-based
  hfrank sample hfs --count 3 --below 1000 --seed 7
  hfrank sample 'regex:[a-z]+[0-9]' --length 6-8 --count 3")]
    Sample {
        /// A kind from `hfrank kinds`
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: AnyKind,
        /// How many values to draw
        #[arg(long, value_name = "N", value_parser = number::<u64>)]
        count: u64,
        /// Draw only from the ranks below this; an infinite kind needs it
        #[arg(long, value_name = "R", value_parser = number::<Nat>)]
        below: Option<Nat>,
        /// The same seed gives the same values everywhere
        #[arg(long, value_name = "S", value_parser = number::<u64>)]
        seed: Option<u64>,
    },
    /// Print the value of each expression, which may be too large to write out
    #[command(after_help = "It has + - * % ^ and parentheses. Only base 2 is cheap.

Examples:
  hfrank calc '2^2^2^2^2^2 % 10^10'
  hfrank calc '(2^2^100 - 1) * (2^2^100 + 1)'")]
    Calc {
        /// With none, one a line from standard input
        #[arg(value_name = "EXPRESSION", allow_negative_numbers = true, conflicts_with = "Source")]
        expressions: Vec<String>,
        #[command(flatten)]
        source: Source,
    },
    /// Print a tree or a tuple as a Graphviz graph
    #[command(after_help = "Examples:
  hfrank draw hfs 42
  hfrank draw tuple:3 2008 > tuple.dot")]
    Draw {
        /// A tree kind, or tuple:K with K at least 2
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: AnyKind,
        /// The rank to draw
        #[arg(allow_negative_numbers = true)]
        rank: String,
    },
    /// Reorder items so that they spell the message on standard input; this does not encrypt
    #[command(after_help = "Examples:
  seq 52 > cards.txt
  printf 'meet at noon' | hfrank hide cards.txt")]
    Hide {
        /// Distinct items, one a line
        #[arg(value_name = "ITEMS_FILE")]
        items_file: PathBuf,
    },
    /// Print the message in the order of the items on standard input
    #[command(after_help = "Examples:
  seq 52 > cards.txt
  printf 'meet at noon' | hfrank hide cards.txt | hfrank reveal")]
    Reveal,
    /// Describe every kind
    #[command(after_help = "Examples:
  hfrank kinds | grep perm")]
    Kinds,
    /// Print a completion script
    #[command(after_help = "Examples:
  source <(hfrank completions bash)")]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Order {
    /// In place of ranks, use positions in the walk of `list --shuffle`; this does not encrypt
    #[arg(long, requires = "seed")]
    shuffle: bool,
    /// The seed of that walk
    #[arg(long, value_name = "S", value_parser = number::<u64>, requires = "shuffle")]
    pub seed: Option<u64>,
    /// Ranks are expressions such as 2^2^100 - 1, and are never written out; for hfs, hff and hff-rle
    #[arg(long, conflicts_with = "shuffle")]
    pub powers: bool,
}

#[derive(Args)]
pub struct ListRange {
    /// Start at this rank, or at this position of a shuffled walk
    #[arg(long, value_name = "R", value_parser = number::<Nat>)]
    pub from: Option<Nat>,
    /// Stop after this many, in all the shards together
    #[arg(long, value_name = "N", value_parser = number::<Nat>)]
    pub count: Option<Nat>,
    /// Print only part I of N, counted from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub shard: Option<(u64, u64)>,
    /// Leave out the first N of what the other flags select, to resume a shard
    #[arg(long, value_name = "N", value_parser = number::<Nat>)]
    pub skip: Option<Nat>,
    /// Visit each value once, in an order that the seed decides; an infinite kind is shuffled over
    /// the ranks below --from plus --count
    #[arg(long)]
    pub shuffle: bool,
    /// The same seed gives the same order everywhere
    #[arg(long, value_name = "S", value_parser = number::<u64>, requires = "shuffle")]
    pub seed: Option<u64>,
}

#[derive(Args)]
#[command(next_help_heading = "Values")]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Style {
    /// Trees have the atoms 0 to U-1
    #[arg(long, global = true, value_name = "U", value_parser = number::<u64>)]
    pub atoms: Option<u64>,
    /// So many characters of a pattern, or parts of a partition or composition: 8, 8-12 or 8-
    #[arg(long, global = true, value_name = "A-B", value_parser = span)]
    pub length: Option<Span>,
    /// The sizes that a part of a partition or composition, or a block of a set partition, may have:
    /// a range such as 2-5. A partition or a composition also takes a list such as 1,2,5
    #[arg(long, global = true, value_name = "SIZES", value_parser = parts)]
    pub parts: Option<PartSizes>,
    /// No part of a partition comes twice
    #[arg(long, global = true)]
    pub distinct: bool,
    /// The documents of a schema go by size, the smallest first
    #[arg(long, global = true)]
    pub by_size: bool,
    /// Only the documents of a schema that have this size
    #[arg(long, global = true, value_name = "N", value_parser = size)]
    pub size: Option<usize>,
    /// Print trees as nested arrays; print and read strings as JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Print ranks and counts as 0x…
    #[arg(long, global = true)]
    pub hex: bool,
    /// The elements of lists count from 1; ranks still count from 0
    #[arg(long, global = true)]
    pub one_based: bool,
    /// Names in place of the elements 0, 1, 2, …, one a line
    #[arg(long, global = true, value_name = "FILE")]
    pub items: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitFlags {
    /// Bits in one number
    #[arg(long = "max-bits", global = true, value_name = "B", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::Bits))]
    bits: u64,
    /// Elements in one list
    #[arg(long = "max-elements", global = true, value_name = "N", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::Elements))]
    elements: u64,
    /// Nodes in one tree, stored or printed
    #[arg(long = "max-nodes", global = true, value_name = "N", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::Nodes))]
    nodes: u64,
    /// Bits in all the ranks of one tree
    #[arg(long = "max-tree-bits", global = true, value_name = "B", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::TreeBits))]
    tree_bits: u64,
    /// Bytes in one line of input
    #[arg(long = "max-line-bytes", global = true, value_name = "N", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::LineBytes))]
    line_bytes: u64,
    /// Steps to build one table of counts, or the automaton of a pattern
    #[arg(long = "max-table", global = true, value_name = "N", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::Table))]
    table: u64,
}

impl LimitFlags {
    pub fn to_limits(&self) -> Limits {
        Limits::DEFAULT
            .with(Limit::Bits, self.bits)
            .with(Limit::Elements, self.elements)
            .with(Limit::Nodes, self.nodes)
            .with(Limit::TreeBits, self.tree_bits)
            .with(Limit::LineBytes, self.line_bytes)
            .with(Limit::Table, self.table)
    }
}

fn size(text: &str) -> Result<usize, String> {
    let size = usize::try_from(number::<u64>(text)?);
    size.map_err(|_| format!("the number is too large: it has to fit {} bits", usize::BITS))
}

/// A range of sizes, whose upper end may be open.
pub type Span = (Bound<usize>, Bound<usize>);

fn span(text: &str) -> Result<Span, String> {
    let (least, most) = text.split_once('-').unwrap_or((text, text));
    let end = |text| size(text).map_err(|problem| format!("{problem}; write it as 8, 8-12 or 8-"));
    let (least, most) = (end(least)?, (!most.is_empty()).then(|| end(most)).transpose()?);
    if most.is_some_and(|most| most < least) {
        return Err("the range ends before it starts".into());
    }
    Ok((Bound::Included(least), most.map_or(Bound::Unbounded, Bound::Included)))
}

#[derive(Clone)]
pub enum PartSizes {
    Within(Span),
    Among(Vec<usize>),
}

fn parts(text: &str) -> Result<PartSizes, String> {
    if !text.contains(',') {
        return span(text).map(PartSizes::Within);
    }
    if text.split(',').any(|one| one.len() == 3 && one.starts_with('0')) {
        return Err("this may be a list or one number; write 1000 or 1,2,5".into());
    }
    let sizes = text.split(',').map(|one| size(one.trim())).collect::<Result<_, _>>();
    sizes.map(PartSizes::Among).map_err(|problem| format!("{problem}; write a list as 1,2,5"))
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let (index, shards) = text.split_once('/').ok_or("expected I/N, such as 2/8")?;
    let (index, shards) = (number(index)?, number(shards)?);
    if (1..=shards).contains(&index) {
        Ok((index, shards))
    } else {
        Err("I counts from 1 to N".into())
    }
}
