//! Round trips that each run in a fresh process.
//!
//! That gives their peak memory. It also compares sizes fairly: in a process that goes on, the
//! allocator reuses the pages of a small run but returns those of a large one to the system.

use crate::Side;
use crate::cases::rules;
use hf_bits::backend::UBig;
use hf_hered::{
    AllPermutations, FTuples, Functions, Hereditary, Nat, Natural, Ranking, RunLengths, Sets,
    TotalFTuples, Transformer,
};
use hf_perm::Permutations;
use hf_testkit::random::Random;
use hf_testkit::subject::from_model;
use num_bigint::BigUint;
use std::time::Instant;
use xshell::{Shell, cmd};

const REQUEST: &str = "HF_BENCH_ROUND_TRIP";

/// The tree kinds.
pub const FAMILIES: [&str; 6] = ["hfs", "hff", "hff-ftuple", "hff-ftuple-total", "hff-rle", "hfp"];

/// Kinds that count completions, at sizes where their tables or their steps are many.
pub const COUNTED: [&str; 5] =
    ["partition:2000", "partition:5000,100", "setpartition:1000", "derangement:2000", "dyck:30000"];

/// Kinds whose one parameter is the size.
pub const NEARLY_LINEAR: [&str; 3] = ["plainchanges", "gray", "prufer"];

/// A round trip of random input.
#[derive(Clone, Copy)]
pub struct RoundTrip {
    /// One of [`FAMILIES`], [`COUNTED`] or [`NEARLY_LINEAR`], or `perm`. `paths` and `memo` only count a rule.
    pub kind: &'static str,
    /// The bits of the rank, or the elements of the permutation, as a power of ten.
    pub exponent: u32,
    /// For a permutation, the number type. A tree uses `Nat`.
    pub backend: &'static str,
}

impl RoundTrip {
    /// The seconds, and the peak resident size in MiB where the system tells it.
    pub fn measure(self, seed: u64) -> (f64, Option<u64>) {
        let (shell, program) = (Shell::new().unwrap(), std::env::current_exe().unwrap());
        let request = format!("{} {} {} {seed}", self.kind, self.exponent, self.backend);
        let answer =
            cmd!(shell, "{program}").env(REQUEST, request).read().expect("the round trip works");
        let (seconds, peak) = answer.split_once(' ').expect("two figures");
        (seconds.parse().unwrap(), peak.parse().ok())
    }

    /// The side that measures it on new input each time.
    pub fn side(self, name: &str) -> Side {
        let mut seeds = 0..;
        Side { name: name.into(), run: Box::new(move || self.measure(seeds.next().unwrap_or(0)).0) }
    }
}

/// If this process was started for a round trip, does it and exits. Call it first in `main`.
pub fn serve() {
    let Ok(request) = std::env::var(REQUEST) else { return };
    let [kind, exponent, backend, seed] = request.split(' ').collect::<Vec<_>>()[..] else {
        panic!("{request}")
    };
    let (size, mut random) =
        (10usize.pow(exponent.parse().unwrap()), Random::new(seed.parse().unwrap()));
    let seconds = match (kind, backend) {
        ("perm", "num-bigint") => permutation::<BigUint>(&random.permutation(size)),
        ("perm", "dashu") => permutation::<UBig>(&random.permutation(size)),
        ("perm", _) => permutation::<Nat>(&random.permutation(size)),
        ("paths", _) => timed(|| rules::explored().count() == Ok(rules::COUNT)),
        ("memo", _) => timed(|| rules::count_by_memo() == rules::COUNT),
        _ if COUNTED.contains(&kind) => by_name(kind, &mut random),
        _ if NEARLY_LINEAR.contains(&kind) => by_name(&format!("{kind}:{size}"), &mut random),
        (family, _) => {
            let rank: Nat = from_model(&random.bits(size as u64)).unwrap();
            timed(|| tree(family, &rank) == rank)
        }
    };
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kib = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.strip_suffix("kB")?.trim().parse::<u64>().ok()
    });
    println!("{seconds} {}", kib.map_or("unknown".into(), |kib| kib.div_ceil(1024).to_string()));
    std::process::exit(0);
}

fn timed(is_right: impl FnOnce() -> bool) -> f64 {
    let began = Instant::now();
    assert!(is_right(), "the round trip gave something else");
    began.elapsed().as_secs_f64()
}

fn by_name(kind: &str, random: &mut Random) -> f64 {
    timed(|| {
        let kind: hf_kinds::AnyKind = kind.parse().unwrap();
        let bits = kind.count::<Nat>().unwrap().bit_length() - 1;
        let rank: Nat = from_model(&random.bits(bits)).unwrap();
        kind.rank(&kind.unrank(&rank).unwrap()) == Ok(rank)
    })
}

fn permutation<N: Natural>(elements: &[usize]) -> f64 {
    let kind = Permutations::of(elements.len());
    timed(|| kind.unrank(&kind.rank::<N>(elements).unwrap()).unwrap() == elements)
}

/// The rank of the tree of `rank`.
pub(crate) fn tree(family: &str, rank: &Nat) -> Nat {
    fn over(transformer: impl Transformer, rank: &Nat) -> Nat {
        let family = Hereditary::new(transformer);
        family.rank(&family.unrank(rank).unwrap()).unwrap()
    }
    match family {
        "hfs" => over(Sets, rank),
        "hff" => over(Functions, rank),
        "hff-ftuple" => over(FTuples, rank),
        "hff-ftuple-total" => over(TotalFTuples, rank),
        "hff-rle" => over(RunLengths, rank),
        _ => over(AllPermutations, rank),
    }
}
