//! Numbers all binary trees by defining a custom `Transformer`.
//!
//! A transformer splits a number into a list of smaller numbers. `Hereditary` applies it
//! recursively, which turns every natural number (the *rank*) into a different tree.

use hf_hered::{Fault, Hereditary, Limits, Nat, Natural, Ranking, Result, Transformer};
use hf_pairing::Szudzik;

/// Zero is a leaf. Any other number `n` has two children: the pair that Szudzik's pairing function
/// numbers `n − 1`.
struct Fork;

impl Transformer for Fork {
    fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, limits: &Limits) -> Result<()> {
        if *n > N::from(0) {
            let (left, right) = Szudzik.with_limits(*limits).unrank(&n.try_sub(&N::from(1))?)?;
            children.extend([left, right]);
        }
        Ok(())
    }

    fn join<N: Natural>(&self, children: &[N], limits: &Limits) -> Result<N> {
        match children {
            [] => Ok(N::from(0)),
            [left, right] => Szudzik
                .with_limits(*limits)
                .rank(&(left.clone(), right.clone()))?
                .try_add(&N::from(1)),
            _ => Err(Fault::Other("a node has two children or none").into()),
        }
    }
}

fn main() -> Result<()> {
    let trees = Hereditary::new(Fork);
    // Szudzik's function numbers all the pairs below `m` before any other pair, so the trees come
    // in order of depth. There are 1, 2, 5, 26 and 677 trees of depth at most 0, 1, 2, 3 and 4.
    // Each count is the square of the previous count, plus one.
    for (depth, count) in [1u64, 2, 5, 26, 677].into_iter().enumerate() {
        assert_eq!(
            (trees.unrank(&(count - 1))?.depth(), trees.unrank(&count)?.depth()),
            (depth, depth + 1)
        );
    }
    // Ranks can have any size, and ranking undoes unranking.
    let rank = Nat::from(10u64).pow(100)?;
    assert_eq!(trees.rank(&trees.unrank(&rank)?), Ok(rank));
    println!("binary tree 42 is {}", trees.unrank(&42u64)?);
    Ok(())
}
