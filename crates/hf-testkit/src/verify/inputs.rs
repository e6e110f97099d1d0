//! Which kinds and ranks to check.

use super::Effort;
use crate::capped::CAPPED_BITS;
use crate::model::{Kind, Model, Rule};
use crate::random::Random;
use num_bigint::BigUint;

/// The model at each of its sizes, or with each number of atoms.
pub fn kinds(model: &'static Model, effort: Effort) -> Vec<Kind> {
    let is_full = effort == Effort::Full;
    if model.arity() != Some(0) {
        let more = Kind::all_at(model, model.more_sizes).filter(|_| is_full);
        return Kind::all_at(model, model.sizes).chain(more).collect();
    }
    let atoms: &[u64] = match model.rule {
        Rule::Tree(_) if is_full => &[0, 1, 10, u64::MAX],
        Rule::Tree(_) => &[0, 10],
        Rule::List { .. } => &[0],
    };
    atoms.iter().map(|&atoms| Kind { model, sizes: Vec::new(), atoms }).collect()
}

/// The ranks for a kind, in ascending order, so that the first to fail is a small one.
pub fn ranks(kind: &Kind, effort: Effort, random: &mut Random) -> Vec<BigUint> {
    let count = kind.count();
    let largest_bits = kind.model.bits[usize::from(effort == Effort::Full && kind.atoms == 0)];
    let count_bits = count.as_ref().map_or(largest_bits, BigUint::bits);
    // The model takes time by the length of a value, however small its rank is.
    let is_slow = count.is_some() && count_bits > 2000;
    let is_dense =
        effort == Effort::Full && kind.model.has_thresholds && !is_slow && kind.atoms == 0;

    let mut lengths = vec![65, CAPPED_BITS, count_bits];
    if !is_slow {
        lengths.extend([
            20,
            33,
            63,
            64,
            100,
            127,
            128,
            129,
            513,
            1100,
            CAPPED_BITS + 1,
            count_bits / 2,
        ]);
    }
    if is_dense {
        lengths.extend(1..=135);
        // Limbs, vectors, the base case (32 leaves), threads (768 leaves), and chunks (1024 limbs).
        for limbs in [3, 4, 8, 9, 16, 29, 30, 31, 32, 33, 64, 256, 700, 768, 1024] {
            lengths.extend([64 * limbs - 1, 64 * limbs, 64 * limbs + 1]);
        }
    }
    let small: u16 = if is_slow {
        1
    } else if is_dense {
        750
    } else {
        40
    };
    let mut ranks: Vec<BigUint> = (0..small).map(BigUint::from).collect();
    for bits in lengths.into_iter().filter(|bits| (1..=count_bits).contains(bits)) {
        ranks.extend([random.bits(bits), (BigUint::ONE << bits) - 1u8]);
        if !is_slow || bits == count_bits {
            ranks.extend([random.striped(bits), BigUint::ONE << (bits - 1)]);
        }
    }
    if kind.is_tree() && effort == Effort::Full && kind.atoms == 0 {
        // Only random ones: a run of equal bits is a chain as deep, and the model shares nothing.
        ranks.extend([10_000, 100_000].map(|bits| random.bits(bits)));
    }
    for edge in edges(kind, count.as_ref(), count_bits, random) {
        ranks.extend([edge.clone().max(BigUint::ONE) - 1u8, edge]);
    }
    ranks.sort();
    ranks.dedup();
    ranks
}

/// Ranks at which the shape of the value changes.
fn edges(kind: &Kind, count: Option<&BigUint>, bits: u64, random: &mut Random) -> Vec<BigUint> {
    if let Some(count) = count {
        return vec![count / 3u8, count / 2u8, count.clone(), count * 2u8, count << 200u8];
    }
    let mut edges = (kind.model.edges)(random);
    edges.retain(|edge| edge.bits() <= bits);
    edges
}
