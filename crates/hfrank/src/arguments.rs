//! The definition of the command line, which clap parses, and the text of `--help`.
//!
//! The doc comments on the subcommands and their fields are that text. Both `-h` and `--help` show
//! the first paragraph, and only `--help` shows the rest. The lines are wrapped in the source and
//! kept with `verbatim_doc_comment`, because clap is built without its feature for wrapping. The
//! structs of flags have ordinary comments, because clap would take a doc comment there for the
//! description of the command.
//!
//! A test runs everything after `Examples:` in the help of each subcommand as a bash script.

use crate::flag_values::{PartSizes, Span, group, parts, shard, size, span};
use crate::input::{Source, number};
use crate::kind::{KindArgument, KindParser};
use clap::{Args, Parser, Subcommand};
use hf_kinds::{Dialect, Limit, Limits, Nat, SymmetryGroup};
use std::path::PathBuf;
use std::sync::LazyLock;

static VERSION: LazyLock<String> =
    LazyLock::new(|| format!("{} ({})", env!("CARGO_PKG_VERSION"), Nat::BACKEND));

const ABOUT: &str = "\
hfrank converts structures such as permutations to numbers, and back.

A kind is a set of values in a fixed order. For example, the kind perm:3 is the
six permutations of three elements, from [0,1,2] to [2,1,0]. The rank of a value
is its position in that order, counted from 0. Ranking finds the rank of a
value, and unranking finds the value that has a given rank. Neither has to list
the earlier values, and both are exact for numbers of any size.

There are kinds for permutations, combinations, partitions, pairs, sets, lists,
trees, the strings that match a regular expression, and JSON documents.";

const KIND: &str = "KIND names the set of values, such as perm:5.";
const KIND_DETAILS: &str = "\
KIND names the set of values, such as perm:5.

It is a name, followed by a colon and parameters if it needs any. For
example, perm:5 is the permutations of 5 elements, and comb:49,6 is the
ways to choose 6 elements out of 49. `hfrank kinds` lists all kinds.";

#[derive(Parser)]
#[command(about = ABOUT, version = VERSION.as_str())]
#[command(after_help = "Examples:
  hfrank kinds                       # Describe every kind.
  hfrank count perm:5                # There are 120 permutations of 5 elements.
  hfrank unrank perm:5 42            # The permutation of rank 42 is [1,4,0,2,3].
  hfrank rank perm:5 1,4,0,2,3       # The rank of that permutation is 42.
  hfrank list comb:4,2               # List the ways to choose 2 out of 4.
  hfrank sample comb:49,6 --count 3  # Draw three lottery tickets at random.

`hfrank COMMAND --help` explains a command and gives more examples.

The exit status is 0 on success. It is 1 if the input is invalid, a limit is
exceeded, or reading or writing fails. It is 2 if the command line is wrong.")]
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
    /// Print the value that has each given rank.
    ///
    /// The values of a kind have a fixed order, and the rank of a value is its position
    /// in that order, counted from 0. One value is printed per line. `hfrank rank` does
    /// the reverse.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Print the permutation of 5 elements that has rank 42, which is [1,4,0,2,3].
  hfrank unrank perm:5 42
  # Read the ranks from standard input.
  seq 0 5 | hfrank unrank comb:4,2
  # Print a tree whose leaves may be the numbers 0 to 9.
  hfrank unrank hff --atoms 10 1234567890
  # Turn the number 1001 into a code of six letters that looks random.
  hfrank unrank 'regex:[A-Z]{6}' --shuffle --seed 7 1001")]
    Unrank {
        #[arg(help = KIND, long_help = KIND_DETAILS)]
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: KindArgument,
        /// Each RANK is a number, such as 42 or 0x2A, to convert to a value.
        ///
        /// If no rank is given, the ranks are read from standard input or from
        /// the --input file, one per line.
        #[arg(verbatim_doc_comment)]
        #[arg(value_name = "RANK", allow_negative_numbers = true, conflicts_with = "Source")]
        ranks: Vec<String>,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        order: Order,
    },
    /// Print the rank of each given value.
    ///
    /// The values of a kind have a fixed order, and the rank of a value is its position
    /// in that order, counted from 0. One rank is printed per line. `hfrank unrank`
    /// does the reverse.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Print the rank of a permutation of 5 elements, which is 42.
  hfrank rank perm:5 1,4,0,2,3
  # Rank a permutation whose elements are counted from 1.
  hfrank rank perm:3 --one-based '3 1 2'
  # Rank a set of sets, and print the rank in hexadecimal.
  hfrank rank hfs --hex '{{},{{}}}'
  # Print a rank that is too large to write out, as an expression.
  hfrank rank hfs --powers '{{{{{{{{}}}}}}}}'
  # Rank the pair of numbers in the columns x and y of a CSV file.
  printf 'day,x,y\\nMon,60,26\\n' | hfrank rank bitmerge --columns x,y")]
    Rank {
        #[arg(help = KIND, long_help = KIND_DETAILS)]
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: KindArgument,
        /// Each VALUE is a value of the kind, such as 1,4,0,2,3 for perm:5.
        ///
        /// A whole value is one argument, so quote a value that contains spaces
        /// or brackets. If no value is given, the values are read from standard
        /// input or from the --input file, one per line.
        #[arg(verbatim_doc_comment)]
        #[arg(value_name = "VALUE", allow_negative_numbers = true, conflicts_with = "Source")]
        values: Vec<String>,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        order: Order,
    },
    /// Print the number of values of a kind.
    ///
    /// If the kind has infinitely many values, the word "infinite" is printed.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Count the orders of a deck of 52 cards.
  hfrank count perm:52
  # Count the ways to choose 6 numbers out of 49.
  hfrank count comb:49,6
  # Count the ways to write 50 as a sum of 10 or more parts, each from 1 to 20.
  hfrank count partition:50 --length 10- --parts 1-20
  # Count the tic-tac-toe boards, without their rotations and mirror images.
  hfrank count product:3,3,3,3,3,3,3,3,3 --symmetry square:3
  # Count the configurations of two parameters in which a is below b.
  hfrank count 'space:{\"parameters\":{\"a\":[1,2,3],\"b\":[1,2,3]}}' --where 'a < b'")]
    Count {
        #[arg(help = KIND, long_help = KIND_DETAILS)]
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: KindArgument,
    },
    /// Print the values of a kind, in order or shuffled.
    ///
    /// The values of a kind have a fixed order, and the rank of a value is its position
    /// in that order, counted from 0. By default, every value is printed in that order,
    /// one per line. The list of an infinite kind does not end unless --count is given.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # List all the ways to choose 2 elements out of 4.
  hfrank list comb:4,2
  # List five values of an infinite kind, starting at rank 1000.
  hfrank list hfs --from 1000 --count 5
  # List the second quarter of the permutations of 5 elements.
  hfrank list perm:5 --shard 2/4
  # Resume that list after its first 20 lines.
  hfrank list perm:5 --shard 2/4 --skip 20
  # List three different orders of 52 cards, chosen by the seed 7.
  hfrank list perm:52 --shuffle --seed 7 --count 3
  # List the nine smallest JSON arrays of integers.
  hfrank list 'schema:{\"items\":{\"type\":\"integer\"}}' --by-size --count 9")]
    List {
        #[arg(help = KIND, long_help = KIND_DETAILS)]
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: KindArgument,
        #[command(flatten)]
        range: ListRange,
    },
    /// Print values of a kind that are chosen at random.
    ///
    /// Every value is equally likely, and each is chosen independently, so a value may
    /// appear more than once. To avoid repeats, use `hfrank list --shuffle`.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Draw three lottery tickets, each with 6 of the numbers 1 to 49.
  hfrank sample comb:49,6 --count 3 --one-based
  # Draw from the first 1000 values of an infinite kind, repeatably.
  hfrank sample hfs --count 3 --below 1000 --seed 7
  # Draw strings of 6 to 8 characters that match a regular expression.
  hfrank sample 'regex:[a-z]+[0-9]' --length 6-8 --count 3")]
    Sample {
        #[arg(help = KIND, long_help = KIND_DETAILS)]
        #[arg(value_parser = KindParser, hide_possible_values = true)]
        kind: KindArgument,
        /// Print N values.
        #[arg(long, value_name = "N", value_parser = number::<u64>, verbatim_doc_comment)]
        count: u64,
        /// Choose only among the first R values of the kind.
        ///
        /// These are the values with the ranks 0 to R-1. An infinite kind needs
        /// this option, unless --length or --size makes the kind finite.
        #[arg(long, value_name = "R", value_parser = number::<Nat>, verbatim_doc_comment)]
        below: Option<Nat>,
        /// Seed the random choices with the number S.
        ///
        /// The same seed gives the same values on every machine and in every
        /// release. Without this option, each run uses a random seed.
        #[arg(long, value_name = "S", value_parser = number::<u64>, verbatim_doc_comment)]
        seed: Option<u64>,
    },
    /// Calculate with numbers that may be too large to write out.
    ///
    /// An expression consists of natural numbers, parentheses, and the operators +, -,
    /// *, % (remainder) and ^ (power). Powers group from the right, so 2^3^2 is 2^9.
    ///
    /// Only powers of 2 can be huge, because they are stored without their digits. A
    /// huge result is printed as an expression too. A power such as 3^100000 is
    /// computed in full, so it has to fit within --max-bits.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Print the last ten digits of a tower of powers.
  hfrank calc '2^2^2^2^2^2 % 10^10'
  # Multiply two huge numbers, which gives 2^2^101 - 1.
  hfrank calc '(2^2^100 - 1) * (2^2^100 + 1)'")]
    Calc {
        /// Each EXPRESSION is a calculation, such as '2^2^100 % 1000'.
        ///
        /// If no expression is given, the expressions are read from standard
        /// input or from the --input file, one per line.
        #[arg(verbatim_doc_comment)]
        #[arg(value_name = "EXPRESSION", allow_negative_numbers = true, conflicts_with = "Source")]
        expressions: Vec<String>,
        #[command(flatten)]
        source: Source,
    },
    /// Print a picture of a tree or a tuple.
    ///
    /// The value to draw is given by its rank, which is its position, counted from 0,
    /// among the values of its kind. The picture has a node for each distinct rank in
    /// the value, with arrows to that node's children. The elements of a tuple are
    /// expanded into tuples in turn, down to 0 and 1. By default, the output is in the
    /// DOT language of Graphviz.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Print the graph of the set of sets that has rank 42.
  hfrank draw hfs 42
  # Save a picture that a web browser can show.
  hfrank draw tuple:3 2008 --svg > tuple.svg")]
    Draw {
        /// KIND names the set of values, which must be trees or tuples.
        ///
        /// It is a kind of tree, such as hfs or hff, or tuple:K with K at least 2.
        /// `hfrank kinds` lists all kinds.
        #[arg(value_parser = KindParser, hide_possible_values = true, verbatim_doc_comment)]
        kind: KindArgument,
        /// RANK is the number of the value to draw, counted from 0.
        #[arg(allow_negative_numbers = true, verbatim_doc_comment)]
        rank: String,
        /// Print the picture as SVG, which needs no Graphviz.
        ///
        /// The picture can have at most 100 nodes and 200 arrows.
        #[arg(long, verbatim_doc_comment)]
        svg: bool,
    },
    /// Hide a message in the order of a list of items.
    ///
    /// The message is read from standard input, and may be any bytes. The items are
    /// printed one per line, in an order that encodes the message. A longer message
    /// needs more items: for example, 52 items hold 28 bytes.
    ///
    /// This is not encryption. Anyone can read the message with `hfrank reveal`.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Hide a message in the order of the numbers 1 to 52.
  seq 52 > cards.txt
  printf 'meet at noon' | hfrank hide cards.txt")]
    Hide {
        /// This file lists the items to reorder, one per line.
        ///
        /// An item can be any name, but no two may be the same. Blank lines and
        /// lines that start with # are skipped.
        #[arg(value_name = "ITEMS_FILE", verbatim_doc_comment)]
        items_file: PathBuf,
    },
    /// Print the message that is hidden in the order of a list of items.
    ///
    /// The items are read from standard input, one per line, in the order in which
    /// `hfrank hide` printed them. The original file of items is not needed.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Hide a message in the order of the numbers 1 to 52, and read it back.
  seq 52 > cards.txt
  printf 'meet at noon' | hfrank hide cards.txt | hfrank reveal")]
    Reveal,
    /// List the kinds, which are the sets of values that hfrank numbers.
    ///
    /// Each line shows how to write a kind, and describes one of its values. Capital
    /// letters stand for parameters, so perm:N is written as perm:5, for example. In
    /// the descriptions, 0..N means the numbers from 0 to N-1.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Show the kinds that have to do with permutations.
  hfrank kinds | grep perm")]
    Kinds,
    /// Print a script that adds tab completion for hfrank to a shell.
    #[command(verbatim_doc_comment)]
    #[command(after_help = "Examples:
  # Turn on completion in the current bash session.
  source <(hfrank completions bash)")]
    Completions {
        /// SHELL is the shell that will run the script.
        #[arg(verbatim_doc_comment)]
        shell: clap_complete::Shell,
    },
}

// The flags that change how `rank` and `unrank` number the values, or how they write ranks.
#[derive(Args)]
pub struct Order {
    /// Number the values in a shuffled order.
    ///
    /// The position of a value in the output of `hfrank list --shuffle`, with
    /// the same seed, is used in place of its rank. This needs --seed and a
    /// finite kind. It is not encryption.
    #[arg(long, requires = "seed", verbatim_doc_comment)]
    shuffle: bool,
    /// Use the number S as the seed that decides the shuffled order.
    ///
    /// The same seed gives the same order on every machine and in every
    /// release. This needs --shuffle.
    #[arg(verbatim_doc_comment)]
    #[arg(long, value_name = "S", value_parser = number::<u64>, requires = "shuffle")]
    pub seed: Option<u64>,
    /// Write ranks as expressions, such as 2^2^100 - 1.
    ///
    /// This handles trees whose ranks are too large to write out in digits.
    /// The expressions are those of `hfrank calc`. It applies only to the
    /// kinds hfs, hff and hff-rle.
    #[arg(long, conflicts_with = "shuffle", verbatim_doc_comment)]
    pub powers: bool,
}

// The flags that choose which values `list` prints, and in which order.
#[derive(Args)]
pub struct ListRange {
    /// Start at the value that has rank R.
    ///
    /// The default is 0. With --shuffle, R is a position in the shuffled order.
    #[arg(long, value_name = "R", value_parser = number::<Nat>, verbatim_doc_comment)]
    pub from: Option<Nat>,
    /// List at most N values.
    ///
    /// With --shard, N is the total for all the parts together.
    #[arg(long, value_name = "N", value_parser = number::<Nat>, verbatim_doc_comment)]
    pub count: Option<Nat>,
    /// Split the list into N parts, and print only part I.
    ///
    /// The parts, or shards, are numbered from 1 to N. They are consecutive
    /// and as equal in size as possible, so N machines can share one list.
    /// The split is made after --from and --count are applied. An infinite
    /// kind needs --count.
    #[arg(long, value_name = "I/N", value_parser = shard, verbatim_doc_comment)]
    pub shard: Option<(u64, u64)>,
    /// Leave out the first N values that would be printed.
    ///
    /// This is applied after all other options. To resume an interrupted list
    /// or shard, repeat its command and skip the lines that it has printed.
    #[arg(long, value_name = "N", value_parser = number::<Nat>, verbatim_doc_comment)]
    pub skip: Option<Nat>,
    /// Print the values in a pseudo-random order, without repeats.
    ///
    /// A finite kind is shuffled as a whole. An infinite kind needs --count,
    /// and only its ranks below the sum of --from and --count are shuffled.
    #[arg(long, verbatim_doc_comment)]
    pub shuffle: bool,
    /// Use the number S as the seed that decides the shuffled order.
    ///
    /// The same seed gives the same order on every machine and in every
    /// release. This needs --shuffle. Without a seed, a random one is chosen
    /// and reported on standard error. A shuffle with --from, --shard or
    /// --skip must have a seed, so that separate runs use the same order.
    #[arg(verbatim_doc_comment)]
    #[arg(long, value_name = "S", value_parser = number::<u64>, requires = "shuffle")]
    pub seed: Option<u64>,
}

// The global flags that modify the kind, or the way in which its values and ranks are written.
#[derive(Args)]
#[command(next_help_heading = "Options for the values of a kind")]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Style {
    /// Allow the numbers 0 to U-1 as leaves of a tree.
    ///
    /// Such a leaf is called an atom, and by default there are no atoms. This
    /// applies to the kinds of tree, such as hfs, hff and hfp.
    #[arg(verbatim_doc_comment)]
    #[arg(long, global = true, value_name = "U", value_parser = number::<u64>)]
    pub atoms: Option<u64>,
    /// Allow only values whose length is from A to B.
    ///
    /// Write 8 for exactly 8, 8-12 for a range, or 8- for at least 8. For a
    /// regex kind, the length is the number of characters. For partition:N and
    /// composition:N, it is the number of parts. Other kinds do not take this.
    #[arg(verbatim_doc_comment)]
    #[arg(long, global = true, value_name = "A-B", value_parser = span)]
    pub length: Option<Span>,
    /// Allow only parts that have the given sizes.
    ///
    /// For a partition or a composition, the parts are the numbers that add up
    /// to the total, and SIZES is a range such as 2-5 or a list such as 1,2,5.
    /// For a set partition, the parts are its blocks, and SIZES is a range.
    #[arg(verbatim_doc_comment)]
    #[arg(long, global = true, value_name = "SIZES", value_parser = parts)]
    pub parts: Option<PartSizes>,
    /// Allow only partitions whose parts are all different.
    ///
    /// This applies to the kinds partition:N and partition:N,K.
    #[arg(long, global = true, verbatim_doc_comment)]
    pub distinct: bool,
    /// Count values as the same if a symmetry turns one into the other.
    ///
    /// Each element of a value is the colour of one point, and GROUP permutes the
    /// points. On a board with C columns, the point r*C+c is in row r and column c.
    /// Ranking takes any member of a class, and unranking prints its least member.
    /// This applies to the kinds multiperm, perm:N and product. GROUP is one of:
    ///
    ///   square:N         the 8 rotations and reflections of an N by N board
    ///   rectangle:R,C    the 4 symmetries of a board of R rows and C columns
    ///   mirror:R,C       the identity and the left-right reflection
    ///   columns:R,C      all orders of the columns, such as the suits of cards
    ///   cycle:N          the rotations of a ring
    ///   dihedral:N       the rotations and reflections of a ring
    ///   (0 1 2 3);(1 3)  generators in cycle notation, whose points count from 0
    #[arg(long, global = true, value_name = "GROUP", value_parser = group, verbatim_doc_comment)]
    pub symmetry: Option<SymmetryGroup>,
    /// Order the JSON documents of a schema by size, smallest first.
    ///
    /// The size of a document grows with the number of its elements and the
    /// number of bits in its numbers. This applies only to a schema kind.
    #[arg(long, global = true, verbatim_doc_comment)]
    pub by_size: bool,
    /// Allow only the JSON documents of a schema that have size N.
    ///
    /// The size is the same measure that --by-size uses. There are finitely
    /// many documents of each size, so they can be counted and sampled.
    #[arg(long, global = true, value_name = "N", value_parser = size, verbatim_doc_comment)]
    pub size: Option<usize>,
    #[command(flatten)]
    pub schema: SchemaSettings,
    /// Allow only the configurations of a space for which an expression is true.
    ///
    /// The expression is written as in Python, and can name the parameters of the
    /// space, as in --where 'width == 32'. You can give this flag several times.
    #[arg(long = "where", global = true, value_name = "EXPRESSION", verbatim_doc_comment)]
    #[arg(allow_hyphen_values = true)]
    pub filters: Vec<String>,
    /// Print trees and strings as JSON, and read strings as JSON.
    ///
    /// A tree is printed as nested arrays. A string is written in double
    /// quotes, so it may contain line breaks. Lists are always printed as JSON.
    #[arg(long, global = true, verbatim_doc_comment)]
    pub json: bool,
    /// Print ranks and counts in hexadecimal, such as 0x2a.
    #[arg(long, global = true, verbatim_doc_comment)]
    pub hex: bool,
    /// Count the elements of a list from 1 instead of 0.
    ///
    /// For example, the permutation 2,0,1 is written as 3,1,2.
    /// Ranks still count from 0.
    #[arg(long, global = true, verbatim_doc_comment)]
    pub one_based: bool,
    /// Use the names in FILE in place of the elements 0, 1, 2, ...
    ///
    /// The file has one name per line, and the first name stands for element 0.
    /// No name may be repeated. If the kind has a fixed number of elements to
    /// choose from, as perm:5 has, the file must have exactly that many names.
    #[arg(long, global = true, value_name = "FILE", verbatim_doc_comment)]
    pub items: Option<PathBuf>,
}

// The global flags that say how a schema is read.
#[derive(Args)]
pub struct SchemaSettings {
    /// Read a schema in this dialect, whatever its $schema says.
    ///
    /// NAME is draft4, draft6, draft7, 2019-09, 2020-12, openapi-3.0 or
    /// openapi-3.1. Only openapi-3.0 reads the keyword nullable.
    #[arg(long, global = true, value_name = "NAME", verbatim_doc_comment)]
    pub dialect: Option<Dialect>,
    /// Use only these characters in the free strings of a schema.
    ///
    /// CLASS is written as in a pattern, such as '[a-z0-9 ]'. It applies to the
    /// strings and keys that have no pattern and no format.
    #[arg(long, global = true, value_name = "CLASS", verbatim_doc_comment)]
    pub alphabet: Option<String>,
    /// Supply a file that a $ref in a schema refers to.
    ///
    /// A reference finds the file by its $id, or by its path relative to the
    /// schema. You can give this flag several times. No other file is read, and
    /// nothing is fetched.
    #[arg(long = "ref", global = true, value_name = "FILE", verbatim_doc_comment)]
    pub refs: Vec<PathBuf>,
}

impl SchemaSettings {
    pub fn is_given(&self) -> bool {
        self.dialect.is_some() || self.alphabet.is_some() || !self.refs.is_empty()
    }
}

// The global flags that set the limits on the size of the work.
#[derive(Args)]
#[command(next_help_heading = "Limits on size")]
pub struct LimitFlags {
    /// Refuse a number that has more than B bits.
    #[arg(verbatim_doc_comment)]
    #[arg(long = "max-bits", global = true, value_name = "B", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::Bits))]
    bits: u64,
    /// Refuse a list that has more than N elements.
    #[arg(verbatim_doc_comment)]
    #[arg(long = "max-elements", global = true, value_name = "N", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::Elements))]
    elements: u64,
    /// Refuse a tree that has more than N nodes.
    ///
    /// This applies both to a tree in memory, where equal subtrees are stored
    /// once, and to its printed form, where they are repeated.
    #[arg(verbatim_doc_comment)]
    #[arg(long = "max-nodes", global = true, value_name = "N", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::Nodes))]
    nodes: u64,
    /// Refuse a tree whose subtrees need more than B bits in total.
    ///
    /// The total is the number of bits in the ranks of all distinct subtrees.
    #[arg(verbatim_doc_comment)]
    #[arg(long = "max-tree-bits", global = true, value_name = "B", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::TreeBits))]
    tree_bits: u64,
    /// Refuse a line of input that has more than N bytes.
    ///
    /// This also limits a JSON document, and the message for `hfrank hide`.
    #[arg(verbatim_doc_comment)]
    #[arg(long = "max-line-bytes", global = true, value_name = "N", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::DEFAULT.get(Limit::LineBytes))]
    line_bytes: u64,
    /// Refuse to spend more than N steps on building a table.
    ///
    /// Some kinds, such as partitions, need a table of counts before they can
    /// rank a value. This also limits the automaton of a regular expression.
    #[arg(verbatim_doc_comment)]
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
