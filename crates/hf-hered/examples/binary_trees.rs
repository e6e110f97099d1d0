//! A new hereditary family, binary trees, from a transformer of one's own.

use hf_hered::{Fault, Hereditary, Limits, Nat, Natural, Ranking, Result, Transformer};
use hf_pairing::Szudzik;

/// Zero is a leaf. Any other number `n` has the two halves of `n − 1` as its children.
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
    // Szudzik fills squares, so the ranks go by depth: 1, 2, 5, 26, 677 trees, each count the square of the last plus one.
    for (depth, count) in [1u64, 2, 5, 26, 677].into_iter().enumerate() {
        assert_eq!(
            (trees.unrank(&(count - 1))?.depth(), trees.unrank(&count)?.depth()),
            (depth, depth + 1)
        );
    }
    let rank = Nat::from(10u64).pow(100)?;
    assert_eq!(trees.rank(&trees.unrank(&rank)?), Ok(rank));
    println!("binary tree 42 is {}", trees.unrank(&42u64)?);
    Ok(())
}
