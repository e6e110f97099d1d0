//! A genetic search whose genotype is a rank and whose phenotype is a tree. Every number is the
//! rank of a tree, so no mutation or crossover ever needs repair.

use hf_hered::{Functions, Hereditary, Layer, Ranking, Result, Tree};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const TARGET: u64 = 2008;
const POPULATION: usize = 100;

/// Atom `n` is the number `n + 1`. A node is the product of its atoms, plus its other children.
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
        scored.truncate(POPULATION / 5);
        for genotype in &mut genotypes {
            let [mother, father] =
                [(); 2].map(|()| scored[random.next_u32() as usize % scored.len()].1);
            let cut = u64::MAX << (random.next_u32() % 64);
            *genotype = (mother & cut | father & !cut) ^ 1 << (random.next_u32() % 64);
        }
        genotypes[0] = scored[0].1;
    }
    panic!("the search did not reach {TARGET}");
}
