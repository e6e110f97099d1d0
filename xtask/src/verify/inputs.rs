//! Which kinds and ranks to check. Each list of sizes names the thresholds that it straddles.

use super::Effort;
use crate::capped::CAPPED_BITS;
use crate::model::Kind;
use crate::random::Random;
use num_bigint::BigUint;

/// Each kind, with the most bits to try. A finite kind is also tried all the way to its count.
pub fn kinds(effort: Effort) -> Vec<(Kind, u64)> {
    let is_full = effort == Effort::Full;
    let (large, huge) = if is_full { (20_000, 140_000) } else { (2400, 2400) };
    let mut kinds = Vec::new();
    let mut add = |names: &str, bits: u64| {
        kinds.extend(names.split_whitespace().map(|name| (Kind::new(name), bits)));
    };

    add("set fun rle cantor pepis szudzik rosenberg-strong ftuple ftuple-total", large);
    add("factoradic-reversed digits:2 digits:10", large);
    add("factoradic perm digits:18446744073709551615", if is_full { 50_000 } else { large });
    // Deposits (3, 5, 7), halving (even and below 64), and transposition in one block or several.
    add("bitmerge tuple:1 tuple:2 tuple:3 tuple:6 tuple:8 tuple:9 tuple:64 tuple:65", huge);
    // Word kernels (20), two words (34), all pairs (40), the mask (64), and the pool's levels.
    for n in (0..=22).chain([34, 35, 36, 40, 41, 42, 63, 64, 65, 66, 130, 400]) {
        add(&format!("perm:{n}"), large);
    }
    add("product product:0 product:2,3 product:1,7,1,1,5 product:3,0,2", large);
    add("product:4294967296,4294967296 product:18446744073709551615,18446744073709551615,3", large);
    add("kperm:0,0 kperm:4,2 kperm:3,5 kperm:9,8 kperm:64,7 kperm:65,41 kperm:1000,100", large);
    add("kperm:1000000000000,5 kperm:1000000000000,41 kperm:18446744073709551615,3", large);
    add(
        "comb:0,0 comb:5,0 comb:5,5 comb:3,5 comb:4,2 comb:23,2 comb:40,5 comb:67,33 comb:68,34",
        large,
    );
    add("comb:132,66 comb:300,127 comb:300,128 comb:1000,990 comb:1000000000000,5", large);
    add(
        "comb:18446744073709551615,1 comb:18446744073709551615,2 comb:18446744073709551615,4",
        large,
    );
    add(
        "multicomb:0,0 multicomb:0,2 multicomb:1,5 multicomb:3,2 multicomb:30,60 multicomb:1000000000000,4",
        large,
    );
    add(
        "multiperm multiperm:0 multiperm:2,1 multiperm:4,4 multiperm:1,4,0,4,2 multiperm:34,34",
        large,
    );
    add("multiperm:200,1,1,3 multiperm:1,200,30 multiperm:70,70,70", large);
    if is_full {
        add(
            "tuple:4 tuple:5 tuple:7 tuple:10 tuple:14 tuple:32 tuple:62 tuple:63 tuple:128 tuple:130",
            huge,
        );
        add("tuple:1000", 600_000);
        add(
            "perm:1024 perm:1025 perm:2000 perm:16384 perm:16385 kperm:2623,41 kperm:2688,41 kperm:1000000000000,700",
            large,
        );
        add(&format!("product:{}", ["1000003,2,1,97"; 700].join(",")), large);
        // Steps against jumps, and splitting from a count of 2^13 bits.
        add(
            "comb:900,100 comb:2500,1250 comb:10000,5000 comb:3000,150 comb:8196,4098 comb:8200,4100",
            large,
        );
        add("multicomb:30000,4000 multiperm:1000,1000,1000 multiperm:9000,1,0,9000,5000", large);
        add(&format!("multiperm:{}", ["100,3"; 60].join(",")), large);
    }
    for name in ["hfs", "hff", "hff-ftuple", "hff-ftuple-total", "hff-rle", "hfp"] {
        let atoms: &[u64] = if is_full { &[0, 1, 10, u64::MAX] } else { &[0, 10] };
        let bits = |atoms: u64| if is_full && atoms == 0 { 1100 } else { 200 };
        kinds.extend(atoms.iter().map(|&atoms| (Kind { atoms, ..Kind::new(name) }, bits(atoms))));
    }
    kinds
}

/// The ranks for a kind, in ascending order, so that the first to fail is a small one.
pub fn ranks(kind: &Kind, largest_bits: u64, effort: Effort, random: &mut Random) -> Vec<BigUint> {
    let count = kind.count();
    let count_bits = count.as_ref().map_or(largest_bits, BigUint::bits);
    // The model takes time by the length of a value, however small its rank is.
    let is_slow = count.is_some() && count_bits > 2000;
    let is_dense = effort == Effort::Full && !is_slow && kind.atoms == 0;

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
    let mut edges = Vec::new();
    if ["cantor", "szudzik", "rosenberg-strong"].contains(&kind.name.as_str()) {
        for half in [26, 27, 31, 32, 33, 63, 64, 65, 500] {
            for root in [random.bits(half), (BigUint::ONE << half) - 1u8] {
                edges.extend([&root * &root, &root * (&root + 1u8), &root * (&root + 1u8) / 2u8]);
            }
        }
    } else if kind.name.starts_with("factoradic") || kind.name == "perm" {
        let (mut factorial, mut sum) = (BigUint::ONE, BigUint::ZERO);
        for n in 1..=70u8 {
            sum += &factorial;
            factorial *= n;
            edges.extend([factorial.clone(), sum.clone()]);
        }
    }
    edges.retain(|edge| edge.bits() <= bits);
    edges
}
