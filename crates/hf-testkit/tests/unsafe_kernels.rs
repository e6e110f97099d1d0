//! The parts of `verify` that reach `unsafe` code, at sizes that a memory checker has time for.
//!
//! Each check goes through every CPU path. The path is global, so run one test at a time.

use hf_testkit::model::{self, Kind};
use hf_testkit::random::Random;
use hf_testkit::verify::{assert_agrees_with, check_prepared};

fn assert_form_agrees(form: &str) {
    let model = model::all().find(|model| model.form == form).expect("it has a model");
    assert_agrees_with(std::slice::from_ref(model));
}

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
    /// Two blocks of 32 values, and a few more.
    const VALUES: usize = 70;

    // These sizes can make long values, which are slow and too long for a block.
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
