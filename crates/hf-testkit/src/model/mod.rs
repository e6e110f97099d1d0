//! The naive model, a reference implementation that the libraries are tested against.
//!
//! A *kind* is a set of values that are numbered 0, 1, 2, … with no gap, and the number of a value
//! is its *rank*. The model implements every kind directly from its definition. It is slow and
//! short, and shares no code with the libraries.
//!
//! Each public module corresponds to a library crate, and has a [`Model`] for each of its kinds. A
//! `Model` also lists the parameters to test with. The code calls a kind's parameters its `sizes`:
//! for example, the sizes of `comb:5,2` are `[5, 2]`.

pub mod bits;
mod completions;
pub mod documents;
pub mod formulas;
mod groups;
pub mod hered;
mod interleaving;
mod kind;
mod orders;
pub mod pairing;
pub mod parts;
pub mod perm;
pub mod schema;
mod selections;
pub mod space;
pub mod strings;
pub mod symmetry;
pub mod tuple;
pub mod types;
mod value;

pub use kind::Kind;
pub use value::Value;

use crate::random::Random;
use num_bigint::BigUint;

/// The definition of a kind, and the inputs to test it with. The inputs are chosen around the
/// points at which the library switches to another algorithm.
#[derive(Debug)]
pub struct Model {
    /// The kind's name and parameters as the catalogue of `hf-kinds` writes them, such as
    /// `comb:N,K`.
    pub form: &'static str,
    /// The functions that count, rank and unrank.
    pub rule: Rule,
    /// The parameter lists that `cargo test` tries, separated by spaces. A suffix `*n` repeats a
    /// list, so `1,2*3` means `1,2,1,2,1,2`.
    pub sizes: &'static str,
    /// Further parameter lists, which are slow, so only `cargo xtask verify` tries them.
    pub more_sizes: &'static str,
    /// The parameter lists at which the result of `prepare` is tested, in addition to `sizes`.
    /// Empty if the kind cannot be prepared.
    pub prepared_sizes: &'static str,
    /// For an infinite kind, the bit length of the largest rank to try, in `cargo test` and in
    /// `cargo xtask verify` respectively. A finite kind is tested up to its count.
    pub bits: [u64; 2],
    /// For an infinite kind, returns ranks at which the shape of the value changes.
    pub edges: fn(&mut Random) -> Vec<BigUint>,
    /// Whether a fuzzer may make the first parameter nearly as large as `usize::MAX`, provided that
    /// the other parameters are small.
    pub is_wide: bool,
    /// Whether the library chooses its algorithm by the bit length of the rank, so that many bit
    /// lengths have to be tried.
    pub has_thresholds: bool,
    /// The largest parameter at which the model is fast enough for fuzzing.
    pub fuzzed_up_to: usize,
    /// How to write the kind's name, if that is not simply the name followed by the sizes.
    pub spelling: Option<Spelling>,
}

/// Builds the name of a kind whose real parameters are not a list of `usize`, such as a pattern or
/// a big integer. The sizes then encode those parameters.
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    /// The number of sizes, or `None` if any number is allowed.
    pub arity: Option<usize>,
    /// Returns the kind's name with its real parameters, as the libraries parse it.
    pub text: fn(&[usize]) -> String,
}

/// The definition of a numbering. Each function takes the kind's parameters as its first argument.
#[derive(Clone, Copy, Debug)]
pub enum Rule {
    /// Each value is a list of numbers.
    List {
        /// Returns the number of values, or `None` if there are infinitely many.
        count: fn(&[usize]) -> Option<BigUint>,
        /// Returns the value of a rank. The caller ensures that the rank is in range.
        unrank: fn(&[usize], &BigUint) -> Vec<BigUint>,
        /// Returns the rank of a list, or `None` if the list is not a value of the kind.
        rank: fn(&[usize], &[BigUint]) -> Option<BigUint>,
    },
    /// Each value is a tree. The named kind of lists converts between the rank of a node and the
    /// ranks of its children.
    Tree(&'static str),
}

impl Model {
    const fn new(form: &'static str, rule: Rule) -> Self {
        let (sizes, more_sizes, bits) = ("", "", [2400, 20_000]);
        Self {
            form,
            rule,
            sizes,
            more_sizes,
            prepared_sizes: "",
            bits,
            edges: |_| Vec::new(),
            is_wide: false,
            has_thresholds: true,
            fuzzed_up_to: 140,
            spelling: None,
        }
    }

    /// Creates the model of an infinite kind of lists.
    const fn endless(
        form: &'static str,
        unrank: fn(&[usize], &BigUint) -> Vec<BigUint>,
        rank: fn(&[usize], &[BigUint]) -> Option<BigUint>,
    ) -> Self {
        Self::new(form, Rule::List { count: |_| None, unrank, rank })
    }

    /// The part of the form before the colon.
    pub fn name(&self) -> &'static str {
        self.form.split(':').next().unwrap_or(self.form)
    }

    /// The number of parameters, or `None` if any number is allowed.
    pub fn arity(&self) -> Option<usize> {
        let written = (!self.form.ends_with("...")).then(|| self.form.matches([':', ',']).count());
        self.spelling.map_or(written, |spelling| spelling.arity)
    }
}

/// The models of all the crates.
pub fn all() -> impl Iterator<Item = &'static Model> + Clone {
    [bits::MODELS, pairing::MODELS, tuple::MODELS, perm::MODELS, hered::MODELS]
        .into_iter()
        .chain([parts::MODELS, strings::MODELS, schema::MODELS, space::MODELS, symmetry::MODELS])
        .flatten()
}

/// Fills in the parameters of `form` so that the kind has more than 42 values. For example,
/// `comb:N,K` becomes `comb:9,3`.
pub fn example(form: &str) -> String {
    let Some((name, parameters)) = form.split_once(':') else { return form.into() };
    match name {
        "schema" => return "schema:{}".into(),
        "space" => return Kind::new("space:2,4,9").to_string(),
        "groups" => return "groups:3,2,2".into(),
        _ => {}
    }
    let n = if matches!(name, "range" | "partition" | "composition") { "99" } else { "9" };
    let sizes = [
        ("PATTERN", "[0-9]+"),
        ("A,B,...", "5,4,3,6,6"),
        ("B,D", "3,2"),
        ("N", n),
        ("K", "3"),
        ("S", "8"),
    ];
    let sizes =
        sizes.into_iter().fold(parameters.to_owned(), |text, (from, to)| text.replace(from, to));
    format!("{name}:{}", if name == "submultiset" { sizes + ",2,2" } else { sizes })
}

/// Converts to `usize`, and panics if the number does not fit.
fn small(number: &BigUint) -> usize {
    number.try_into().expect("the model is given no astronomical value")
}

fn big(numbers: Vec<usize>) -> Vec<BigUint> {
    numbers.into_iter().map(BigUint::from).collect()
}

/// Converts each number to `usize`, or returns `None` if any does not fit.
fn indexes(numbers: &[BigUint]) -> Option<Vec<usize>> {
    numbers.iter().map(|number| number.try_into().ok()).collect()
}

fn reversed(list: &[usize]) -> Vec<usize> {
    list.iter().rev().copied().collect()
}
