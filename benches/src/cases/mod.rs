//! Collects all the benchmark cases, and defines the helpers that they share.
//!
//! A [`Case`] times several *sides*, which are implementations of the same work: ours, and those of
//! *peers* (other libraries). Most cases run in two directions: ranking converts a value to its
//! number, and unranking converts the number back. The expected answers generally come from a peer
//! or from the naive model in `hf-testkit`.

mod bits;
mod command;
mod families;
mod giants;
mod pairs;
mod permutations;
pub mod products;
mod python;
pub mod rules;
mod schemas;
mod selections;
pub mod spaces;
mod symmetry;
mod trees;
mod types;
mod words;

use crate::{Case, Side, Target};
use hf_bits::backend::UBig;
use hf_bits::{Natural, Ranking};
use hf_testkit::subject::from_model;
use num_bigint::BigUint;

/// Returns every case, in the order in which the results are printed.
pub fn all() -> Vec<Case> {
    [
        words::cases(),
        permutations::cases(),
        products::cases(),
        selections::cases(),
        families::cases(),
        rules::cases(),
        pairs::cases(),
        bits::cases(),
        trees::cases(),
        giants::cases(),
        types::cases(),
        command::cases(),
        python::cases(),
        spaces::cases(),
        symmetry::cases(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Rank,
    Unrank,
}

const DIRECTIONS: [(Direction, &str); 2] =
    [(Direction::Rank, "rank"), (Direction::Unrank, "unrank")];

impl Direction {
    /// Returns the argument that matches this direction.
    fn pick<T>(self, rank: T, unrank: T) -> T {
        if self == Self::Rank { rank } else { unrank }
    }

    /// Creates a side that times either `rank` on the values or `unrank` on the ranks, according to
    /// this direction. Each run converts `per_run` inputs.
    fn side<V: Clone + PartialEq + 'static, R: Clone + PartialEq + 'static>(
        self,
        name: &str,
        per_run: usize,
        values_and_ranks: impl Iterator<Item = (V, R)>,
        rank: impl FnMut(&V, &mut R) + 'static,
        unrank: impl FnMut(&R, &mut V) + 'static,
    ) -> Side {
        match self {
            Self::Rank => Side::new(name, per_run, values_and_ranks, rank),
            Self::Unrank => Side::new(
                name,
                per_run,
                values_and_ranks.map(|(value, rank)| (rank, value)),
                unrank,
            ),
        }
    }
}

/// A list of indexes and its rank.
type Sample = (Vec<usize>, BigUint);

/// Shorthand for a kind whose values are lists of `usize`, with ranks of the type `N`.
trait Indexes<N: Natural>: Ranking<Value<N> = Vec<usize>, Input<N> = [usize]> + Copy + 'static {}

impl<N: Natural, K: Ranking<Value<N> = Vec<usize>, Input<N> = [usize]> + Copy + 'static> Indexes<N>
    for K
{
}

/// Creates the side that converts `samples` with `kind`, in the number type `N`.
fn our_side<N: Natural>(
    name: &str,
    kind: impl Indexes<N>,
    direction: Direction,
    per_run: usize,
    samples: &[Sample],
) -> Side {
    direction.side(
        name,
        per_run,
        samples.iter().map(|(value, rank)| (value.clone(), from_model::<N>(rank).unwrap())),
        move |value, rank| *rank = kind.rank::<N>(value).unwrap(),
        move |rank, value| kind.unrank_into(rank, value).unwrap(),
    )
}

#[cfg(feature = "gmp")]
use hf_bits::backend::Gmp;
#[cfg(not(feature = "gmp"))]
type Gmp = hf_bits::Nat;

/// Creates our sides for num-bigint, for dashu and, if this build has it, for GMP. `targets` are in
/// the same order.
fn on_backends<K: Indexes<BigUint> + Indexes<UBig> + Indexes<Gmp>>(
    kind: K,
    direction: Direction,
    samples: &[Sample],
    targets: [Target; 3],
) -> Vec<(Side, Target)> {
    let mut sides = vec![
        our_side::<BigUint>("num-bigint", kind, direction, 1, samples),
        our_side::<UBig>("dashu", kind, direction, 1, samples),
    ];
    if cfg!(feature = "gmp") {
        sides.push(our_side::<Gmp>("GMP", kind, direction, 1, samples));
    }
    sides.into_iter().zip(targets).collect()
}

/// Writes the inputs and the expected answers of an external peer as JSON. The elements of an input
/// list are numbered from `first`, and those of an answer from 0.
fn as_text(samples: &[Sample], direction: Direction, first: usize) -> Vec<(String, String)> {
    let list = |value: &[usize], first| {
        format!("{:?}", Vec::from_iter(value.iter().map(|e| e + first))).replace(' ', "")
    };
    let text = |(value, rank): &Sample| {
        direction.pick((list(value, first), rank.to_string()), (rank.to_string(), list(value, 0)))
    };
    samples.iter().map(text).collect()
}
