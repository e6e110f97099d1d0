//! Every kind, straight from its definition: slow, short, and sharing no code with the libraries.
//!
//! There is a module for each crate. A kind has one [`Model`] there, which also says where to try it.

pub mod bits;
mod completions;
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
pub mod strings;
pub mod tuple;
pub mod types;
mod value;

pub use kind::Kind;
pub use value::Value;

use crate::random::Random;
use num_bigint::BigUint;

/// The definition of a kind, and the sizes at which its implementation changes its method.
#[derive(Debug)]
pub struct Model {
    /// As in the catalogue, such as `comb:N,K`.
    pub form: &'static str,
    /// What the ranks are.
    pub rule: Rule,
    /// The parameters that `cargo test` tries, with spaces between kinds. `1,2*3` is `1,2,1,2,1,2`.
    pub sizes: &'static str,
    /// Those that only `verify` has the time for.
    pub more_sizes: &'static str,
    /// If the kind has `prepare`, the parameters to try that at, besides `sizes`.
    pub prepared_sizes: &'static str,
    /// The most bits to try, in `cargo test` and in `verify`. A finite kind goes to its count.
    pub bits: [u64; 2],
    /// For an infinite kind, ranks at which the shape of the value changes.
    pub edges: fn(&mut Random) -> Vec<BigUint>,
    /// Whether the first parameter may be as large as a word, where the others are small.
    pub is_wide: bool,
    /// Whether the method changes with the length of a rank, so that many lengths have to be tried.
    pub has_thresholds: bool,
    /// The largest size at which the model keeps up with a fuzzer.
    pub fuzzed_up_to: usize,
    /// Where the sizes only stand for the parameters.
    pub spelling: Option<Spelling>,
}

/// Sizes for a kind whose parameters are no words.
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    /// How many it takes. `None` is any number.
    pub arity: Option<usize>,
    /// The kind's own text.
    pub text: fn(&[usize]) -> String,
}

/// Each function takes the parameters first.
#[derive(Clone, Copy, Debug)]
pub enum Rule {
    /// A list of numbers.
    List {
        /// `None` is infinite.
        count: fn(&[usize]) -> Option<BigUint>,
        /// The rank is in range.
        unrank: fn(&[usize], &BigUint) -> Vec<BigUint>,
        /// `None` is invalid.
        rank: fn(&[usize], &[BigUint]) -> Option<BigUint>,
    },
    /// A tree over the kind of list that has this name.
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

    /// How many parameters there are. `None` is any number.
    pub fn arity(&self) -> Option<usize> {
        let written = (!self.form.ends_with("...")).then(|| self.form.matches([':', ',']).count());
        self.spelling.map_or(written, |spelling| spelling.arity)
    }
}

/// The models of all the crates.
pub fn all() -> impl Iterator<Item = &'static Model> + Clone {
    [bits::MODELS, pairing::MODELS, tuple::MODELS, perm::MODELS, hered::MODELS]
        .into_iter()
        .chain([parts::MODELS, strings::MODELS, schema::MODELS])
        .flatten()
}

/// A kind of this form that has over 42 values.
pub fn example(form: &str) -> String {
    let Some((name, parameters)) = form.split_once(':') else { return form.into() };
    match name {
        "schema" => return "schema:{}".into(),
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

fn small(number: &BigUint) -> usize {
    number.try_into().expect("the model is given no astronomical value")
}

fn big(numbers: Vec<usize>) -> Vec<BigUint> {
    numbers.into_iter().map(BigUint::from).collect()
}

fn indexes(numbers: &[BigUint]) -> Option<Vec<usize>> {
    numbers.iter().map(|number| number.try_into().ok()).collect()
}

fn reversed(list: &[usize]) -> Vec<usize> {
    list.iter().rev().copied().collect()
}
