//! Checks the vector kernels for batches in the two ways that random batches cannot.
//!
//! A kernel may decline any block, and the scalar code then gives the right answer. So one check
//! counts the values that the kernels convert themselves. The other unranks the combinations at
//! which the search of `hf-perm`, which starts from rounded keys, changes its answer.

use super::laws::expect;
use super::{Effort, Report, with_each_vectors};
use crate::model::{Kind, Model, Value};
use crate::random::Random;
use hf_bits::Limits;
use hf_bits::internal::plan::{MaskPlan, Plan, Planned};
use hf_perm::{
    Colex, Combinations, KPermutations, MultiPermutations, ParityPermutations, Permutations,
};
use hf_tuple::{MixedRadix, Tuples};

type Outcome = Result<(), String>;

/// Two whole blocks, and one that has to be padded.
const VALUES: usize = 168;

/// Runs the checks if `model` is that of `perm:N`, to which they are attached.
pub fn check(model: &Model, effort: Effort, random: &mut Random, report: &mut Report) {
    if model.form != "perm:N" {
        return;
    }
    let sizes = (2..=12).flat_map(|k| (k + 1..k + 64).map(move |n| (n, k)));
    let sizes = sizes.step_by(if effort == Effort::Full { 1 } else { 37 });
    let edges = Vec::from_iter(sizes.filter_map(|(n, k)| Edges::new(n, k)));
    with_each_vectors(|vectors, _| {
        if vectors.is_some() {
            report.record_outcome("vector kernels", "u64", 64, all_are_used(random));
            for edges in &edges {
                report.record_outcome("edges of comb", "u64", 31, edges.check());
            }
        }
    });
}

fn all_are_used(random: &mut Random) -> Outcome {
    is_used("perm:8", &Permutations::of(8), random)?;
    is_used("perm:20", &Permutations::of(20), random)?;
    is_used("oddperm:11", &ParityPermutations::odd(11), random)?;
    is_used("kperm:128,5", &KPermutations::of(128, 5), random)?;
    is_used("product:3,3,3,3,3,3,3", &MixedRadix::of([3; 7]), random)?;
    is_used(
        "product:255,2,200,7,7,7,7,7,7",
        &MixedRadix::of([255, 2, 200, 7, 7, 7, 7, 7, 7]),
        random,
    )?;
    is_used("multiperm:8,4,4", &MultiPermutations::of([8, 4, 4]), random)?;
    is_used("colex:24,12", &Colex::of(24, 12), random)?;
    let plan = is_used("comb:52,7", &Combinations::of(52, 7), random)?;
    let (ranks, mut masks) = (Vec::from_iter(0..VALUES as u64), [0; VALUES]);
    expect("the number of masks from the kernel", &plan.unrank_masks(&ranks, &mut masks), &VALUES)?;
    expect(
        "the number of masks to the kernel",
        &plan.rank_masks(&masks, &mut [0; VALUES]),
        &VALUES,
    )?;
    let points = [[(1u32 << 22) - 1, (1 << 21) - 1, (1 << 21) - 1]; VALUES];
    let plan = Tuples::of(3).plan(u64::MAX, &Limits::DEFAULT);
    let ranked = plan.rank_many(points.as_flattened(), &mut [0; VALUES]);
    expect("the number of triples to the kernel", &ranked, &VALUES)
}

/// Checks that the kernel of `kind` converts a whole batch in both directions, and returns its
/// plan.
fn is_used<K: Planned>(name: &str, kind: &K, random: &mut Random) -> Result<K::Plan, String> {
    let count = Kind::new(name).count().and_then(|count| u64::try_from(count).ok());
    let count = count.expect("these kinds fit a word");
    let plan = kind.plan(count - 1, &Limits::DEFAULT);
    let ranks = Vec::from_iter((0..VALUES).map(|_| random.word() % count));
    let mut elements = vec![0u8; VALUES * kind.length()];
    let unranked = plan.unrank_many(&ranks, &mut elements);
    let ranked = plan.rank_many(&elements, &mut [0; VALUES]);
    expect(&format!("what the kernel of {name} converts"), &[unranked, ranked], &[VALUES; 2])?;
    Ok(plan)
}

/// For each position of a combination and each element there, the first and the last combination
/// that have it after the least prefix.
struct Edges {
    kind: Combinations,
    ranks: Vec<u64>,
    elements: Vec<u8>,
}

impl Edges {
    /// Returns `None` if the ranks are too large for the kernel that unranks.
    fn new(n: u8, k: u8) -> Option<Self> {
        let model = Kind::new(&format!("comb:{n},{k}"));
        model.count().filter(|count| count.bits() <= 31)?;
        let (mut ranks, mut elements) = (Vec::new(), Vec::new());
        for (position, offset) in (0..k).flat_map(|i| (0..=n - k).map(move |offset| (i, offset))) {
            for later_offset in [offset, n - k] {
                let later = (position + 1..k).map(|i| i + later_offset);
                let value = Vec::from_iter((0..position).chain([position + offset]).chain(later));
                ranks.push(model.rank(&Value::list(value.clone()))?.try_into().ok()?);
                elements.extend(value);
            }
        }
        Some(Self { kind: Combinations::of(n.into(), k.into()), ranks, elements })
    }

    fn check(&self) -> Outcome {
        let mut found = vec![0; self.elements.len()];
        let outcome =
            self.kind.prepare().and_then(|it| it.unrank_flat_batch(&self.ranks, &mut found));
        expect(
            &format!("the edges of {:?}", self.kind),
            &outcome.and(Ok(&found)),
            &Ok(&self.elements),
        )
    }
}
