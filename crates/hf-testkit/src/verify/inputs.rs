//! Chooses the inputs on which the libraries are compared with the naive model: the parameters of
//! each kind (a numbered set of values), and the ranks (numbers of values) to try for that kind.

use super::Effort;
use crate::capped::CAPPED_BITS;
use crate::model::{Kind, Model, Rule};
use crate::random::Random;
use num_bigint::BigUint;

/// Returns a kind for each of the model's parameter lists. Trees have no parameters, so they are
/// tried with several numbers of atoms (leaves that hold a number) instead.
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

/// Returns the ranks to try, in ascending order so that the first failure is a small one.
///
/// They are the first few ranks, several bit patterns at each of a list of bit lengths, and each
/// result of [`edges`] with its predecessor.
pub fn ranks(kind: &Kind, effort: Effort, random: &mut Random) -> Vec<BigUint> {
    let count = kind.count();
    let largest_bits = kind.model.bits[usize::from(effort == Effort::Full && kind.atoms == 0)];
    let count_bits = count.as_ref().map_or(largest_bits, BigUint::bits);
    // The model's time depends on the length of the value, however small the rank is, so a finite
    // kind with a very large count gets only a few ranks.
    let is_slow = count.is_some() && count_bits > 2000;
    // Whether to try many bit lengths, in order to cross every threshold between algorithms.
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
        // Lengths in limbs (64-bit digits) around these thresholds: a few limbs, a SIMD vector, the
        // base case of radix conversion (32), the start of threads (768), and a chunk of bit
        // interleaving (1024).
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
        // Only random ranks are tried at these lengths. A run of `n` equal bits can give a chain of
        // `n` nested nodes, and the model does not share subtrees.
        ranks.extend([10_000, 100_000].map(|bits| random.bits(bits)));
    }
    for edge in edges(kind, count.as_ref(), count_bits, random) {
        ranks.extend([edge.clone().max(BigUint::ONE) - 1u8, edge]);
    }
    ranks.sort();
    ranks.dedup();
    ranks
}

/// For a finite kind, returns ranks inside its range, at its end and beyond it. For an infinite
/// kind, returns the ranks of up to `bits` bits at which the shape of the value changes.
fn edges(kind: &Kind, count: Option<&BigUint>, bits: u64, random: &mut Random) -> Vec<BigUint> {
    if let Some(count) = count {
        return vec![count / 3u8, count / 2u8, count.clone(), count * 2u8, count << 200u8];
    }
    let mut edges = (kind.model.edges)(random);
    edges.retain(|edge| edge.bits() <= bits);
    edges
}
