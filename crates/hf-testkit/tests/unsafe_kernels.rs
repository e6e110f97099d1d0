//! Runs the comparisons with the naive model that reach `unsafe` code, on inputs that are small
//! enough for a memory checker such as Valgrind.
//!
//! Each check runs on every CPU path (the portable code, and each set of CPU-specific kernels). The
//! choice of path is global to the process, so run these tests with `--test-threads=1`.

use hf_testkit::model::{self, Kind};
use hf_testkit::random::Random;
use hf_testkit::verify::{assert_agrees_with, check_prepared};

/// Runs the short checks for the model with this form (a name with its parameters, as `perm:N`).
fn assert_form_agrees(form: &str) {
    let model = model::all().find(|model| model.form == form).expect("it has a model");
    assert_agrees_with(std::slice::from_ref(model));
}

/// The checks of `digits:B` include big-integer multiplication by the number-theoretic transform.
#[test]
#[ignore = "it repeats other tests, for a memory checker"]
fn transform() {
    assert_form_agrees("digits:B");
}

#[test]
#[ignore = "it repeats other tests, for a memory checker"]
fn interleaving_and_permutations() {
    ["bitmerge", "tuple:K", "perm:N"].into_iter().for_each(assert_form_agrees);
}

#[test]
#[ignore = "it repeats other tests, for a memory checker"]
fn prepared_kinds() {
    /// Enough values for a batch to fill one SIMD block of 64 values, and one that is padded.
    const VALUES: usize = 100;

    // Parameters in this range can give long values, which are slow to check and too long for the
    // SIMD kernels.
    let is_slow = |kind: &Kind| kind.sizes.iter().any(|size| (200..1 << 20).contains(size));
    let mut random = Random::new(2008);
    for model in model::all().filter(|model| !model.prepared_sizes.is_empty()) {
        let kinds =
            Kind::all_at(model, model.sizes).chain(Kind::all_at(model, model.prepared_sizes));
        for kind in kinds.filter(|kind| !is_slow(kind)) {
            assert_eq!(check_prepared(&kind, VALUES, &mut random), Ok(()), "{kind}");
        }
    }
}
