//! Peak memory of round trips. Each runs in a process of its own, whose peak resident size counts.

use crate::cases::trees::{FAMILIES, round_trip};
use hf_bits::{Nat, Natural, Ranking};
use hf_perm::Permutations;
use num_bigint::BigUint;
use std::time::Instant;
use xshell::{Shell, cmd};
use xtask::random::Random;
use xtask::subject::from_model;

/// One round trip.
pub struct MemoryCase {
    /// What is measured.
    pub name: String,
    /// The number type.
    pub backend: &'static str,
    /// Whether `--quick` leaves it out.
    pub is_long: bool,
    /// The most that it should take.
    pub target_mib: Option<u64>,
    work: Box<dyn Fn()>,
}

fn permutation<N: Natural>(exponent: u32, backend: &'static str) -> MemoryCase {
    let work = move || {
        let n = 10usize.pow(exponent);
        let (kind, elements) = (Permutations::of(n), Random::new(1).permutation(n));
        assert!(kind.unrank(&kind.rank::<N>(&elements).unwrap()).unwrap() == elements);
    };
    let (is_long, name) = (exponent > 6, format!("perm:10^{exponent}, round trip, peak memory"));
    MemoryCase { name, backend, is_long, target_mib: is_long.then_some(1024), work: Box::new(work) }
}

/// All the cases of this build.
pub fn cases() -> Vec<MemoryCase> {
    let mut cases = vec![permutation::<BigUint>(6, "num-bigint")];
    #[cfg(feature = "gmp")]
    cases.extend([6, 7].map(|exponent| permutation::<hf_bits::backend::Gmp>(exponent, "GMP")));
    cases.extend(FAMILIES.map(|family| MemoryCase {
        name: format!("{family}, 10^6 bits, round trip, peak memory"),
        backend: Nat::BACKEND,
        is_long: false,
        target_mib: Some(256),
        work: Box::new(move || {
            let rank: Nat = from_model(&Random::new(1).bits(1_000_000)).unwrap();
            assert!(round_trip(family, &rank) == rank);
        }),
    }));
    cases
}

impl MemoryCase {
    fn key(&self) -> String {
        format!("{} on {}", self.name, self.backend)
    }

    /// The seconds, and the peak in MiB where the system tells it.
    pub fn measure(&self) -> (f64, Option<u64>) {
        let (shell, program, key) =
            (Shell::new().unwrap(), std::env::current_exe().unwrap(), self.key());
        let began = Instant::now();
        let peak = cmd!(shell, "{program} --peak-of {key}").read().expect("the round trip works");
        (began.elapsed().as_secs_f64(), peak.parse().ok())
    }
}

/// Runs the case with this key and prints the peak.
pub fn run_here(key: &str) {
    (cases().into_iter().find(|case| case.key() == key).expect("a known case").work)();
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.strip_suffix("kB")?.trim().parse::<u64>().ok()
    });
    if let Some(kib) = peak {
        println!("{}", kib.div_ceil(1024));
    }
}
