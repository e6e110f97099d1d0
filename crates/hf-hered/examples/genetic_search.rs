//! Uses a genetic algorithm to find an expression tree whose value is `TARGET`.
//!
//! The genotype is a `u64`, and the phenotype is the tree that has this number as its rank. Every
//! number is the rank of some tree, so mutation and crossover can work on raw bits and never
//! produce an invalid tree.

use hf_hered::{Functions, Hereditary, Layer, Ranking, Result, Tree};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const TARGET: u64 = 2008;
const POPULATION: usize = 100;

/// Evaluates a tree as an arithmetic expression.
///
/// The atom (numbered leaf) `n` has the value `n + 1`. The value of a node is the product of its
/// atoms, plus the sum of its other children.
fn evaluate(tree: &Tree) -> u64 {
    let (value, _) = tree.fold(|layer: Layer<(u64, bool)>| match layer {
        Layer::Atom(number) => (number + 1, true),
        Layer::Node(children) => {
            let factors = children.clone().filter(|(_, is_atom)| *is_atom).map(|child| child.0);
            let terms = children.filter(|(_, is_atom)| !is_atom).map(|child| child.0);
            (factors.product::<u64>() + terms.sum::<u64>(), false)
        }
    });
    value
}

fn main() -> Result<()> {
    let family = Hereditary::new(Functions).with_atoms(5);
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut genotypes: Vec<u64> = (0..POPULATION).map(|_| random.next_u64()).collect();
    for generation in 0..500 {
        let score = |&rank: &u64| Ok((evaluate(&family.unrank(&rank)?).abs_diff(TARGET), rank));
        let mut scored = genotypes.iter().map(score).collect::<Result<Vec<_>>>()?;
        scored.sort_unstable();
        scored.dedup_by_key(|(distance, _)| *distance);
        if let (0, best) = scored[0] {
            let tree = family.unrank(&best)?;
            println!("generation {generation}: rank {best} is {tree}, which makes {TARGET}");
            assert_eq!(evaluate(&tree.to_string().parse()?), TARGET);
            return Ok(());
        }
        // The best fifth of the population become the parents of the next generation.
        scored.truncate(POPULATION / 5);
        for genotype in &mut genotypes {
            let [mother, father] =
                [(); 2].map(|()| scored[random.next_u32() as usize % scored.len()].1);
            // Take the high bits from one parent and the low bits from the other, then flip a bit.
            let cut = u64::MAX << (random.next_u32() % 64);
            *genotype = (mother & cut | father & !cut) ^ 1 << (random.next_u32() % 64);
        }
        // The best genotype survives unchanged.
        genotypes[0] = scored[0].1;
    }
    panic!("the search did not reach {TARGET}");
}
