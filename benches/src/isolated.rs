//! Measures round trips, each in a fresh process. A round trip converts a random value to its rank
//! (its number) and back, or a random rank to its value and back.
//!
//! A fresh process shows the peak memory of the round trip. It also makes small and large inputs
//! comparable: in a long-running process, the allocator reuses the pages of a small run, but
//! returns those of a large run to the system.
//!
//! [`RoundTrip::measure`] starts this same executable again, with the request in an environment
//! variable, and [`serve`] answers the request in the child.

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

/// The kinds whose values are trees.
pub const FAMILIES: [&str; 6] = ["hfs", "hff", "hff-ftuple", "hff-ftuple-total", "hff-rle", "hfp"];

/// Kinds that rank by counting the ways to complete each prefix of a value. Their parameters are
/// chosen so that they need a large table or many steps.
pub const COUNTED: [&str; 5] =
    ["partition:2000", "partition:5000,100", "setpartition:1000", "derangement:2000", "dyck:30000"];

/// Kinds whose only parameter is the number of elements, and whose time should be nearly linear in
/// that number.
pub const NEARLY_LINEAR: [&str; 3] = ["plainchanges", "gray", "prufer"];

/// A description of a round trip on a random input.
#[derive(Clone, Copy)]
pub struct RoundTrip {
    /// `perm`, or a name from [`FAMILIES`], [`COUNTED`] or [`NEARLY_LINEAR`]. The special names
    /// `paths` and `memo` do no round trip, and only count the lists that are defined in
    /// `cases/rules.rs`.
    pub kind: &'static str,
    /// The input has size `10^exponent`, in bits of the rank for a tree, and otherwise in elements.
    /// The kinds with a fixed size ignore it.
    pub exponent: u32,
    /// The name of the number type for `perm`. Other round trips use `Nat`.
    pub backend: &'static str,
}

impl RoundTrip {
    /// Runs the round trip in a child process. Returns its time in seconds, and its peak resident
    /// memory in MiB if the system reports that.
    pub fn measure(self, seed: u64) -> (f64, Option<u64>) {
        let (shell, program) = (Shell::new().unwrap(), std::env::current_exe().unwrap());
        let request = format!("{} {} {} {seed}", self.kind, self.exponent, self.backend);
        let answer =
            cmd!(shell, "{program}").env(REQUEST, request).read().expect("the round trip works");
        let (seconds, peak) = answer.split_once(' ').expect("two figures");
        (seconds.parse().unwrap(), peak.parse().ok())
    }

    /// Creates a [`Side`] that measures the round trip with a different seed on each run.
    pub fn side(self, name: &str) -> Side {
        let mut seeds = 0..;
        Side { name: name.into(), run: Box::new(move || self.measure(seeds.next().unwrap_or(0)).0) }
    }
}

/// If this process was started by [`RoundTrip::measure`], runs the round trip, prints the
/// measurements and exits. Call this first in `main`.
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

/// Unranks `rank` to a tree of the kind called `family`, and returns the rank of that tree.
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
