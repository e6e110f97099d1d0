//! Helpers that the fuzz targets share. They choose a kind (a numbered set of values, such as
//! `comb:5,2`) and resource limits from the fuzzer's bytes, and check that the libraries' peak
//! memory stays in proportion to those limits.

use hf_bits::{Limit, Limits};
use hf_testkit::allocation::within_bytes;
use hf_testkit::model::{self, Kind, Model};
use libfuzzer_sys::arbitrary::{Error, Result, Unstructured};

/// Chooses any kind, with parameters for which the naive model of `hf-testkit` is fast enough.
pub fn kind(bytes: &mut Unstructured<'_>) -> Result<Kind> {
    let model: &Model = bytes.choose(&Vec::from_iter(model::all()))?;
    let arity = model.arity().map_or_else(|| bytes.int_in_range(1..=4), Ok)?;
    let mut sizes = (0..arity)
        .map(|_| bytes.int_in_range(0..=model.fuzzed_up_to))
        .collect::<Result<Vec<usize>>>()?;
    if model.is_wide && bytes.arbitrary()? {
        sizes.iter_mut().for_each(|size| *size %= 8);
        sizes[0] = bytes.int_in_range(1 << 20..=usize::MAX - 8)?;
    }
    let mut kind = Kind { model, sizes, atoms: 0 };
    if kind.is_tree() {
        kind.atoms = *bytes.choose(&[0, 1, 2, 10, u64::MAX])?;
    }
    // The libraries refuse some parameters, such as a tuple of no elements or digits in base 1.
    if hf_testkit::subject::exists(&kind) { Ok(kind) } else { Err(Error::IncorrectFormat) }
}

/// Chooses limits that are small enough for the fuzzer's inputs to reach them often.
pub fn small_limits(bytes: &mut Unstructured<'_>) -> Result<Limits> {
    limits_up_to(bytes, 600)
}

/// Like [`small_limits`], but the limit on the bits of a number can be as high as `bits`.
pub fn limits_up_to(bytes: &mut Unstructured<'_>, bits: u64) -> Result<Limits> {
    let most = [
        (Limit::Bits, bits),
        (Limit::Elements, 450),
        (Limit::Nodes, 600),
        (Limit::TreeBits, 100 * bits),
        (Limit::Table, 1 << 15),
    ];
    most.into_iter().try_fold(Limits::DEFAULT, |limits, (limit, most)| {
        Ok(limits.with(limit, most - bytes.int_in_range(0..=most)?))
    })
}

/// Runs `work`, and panics if its peak memory exceeds a small multiple of the size of the input
/// plus the memory that `limits` allow.
///
/// `Limit::TreeBits`, the total bits of the ranks in a tree, adds nothing to the allowance, because
/// no kind of ours holds all those ranks at once.
#[track_caller]
pub fn bounded<R>(limits: &Limits, input_bytes: usize, work: impl FnOnce() -> R) -> R {
    const MULTIPLE: u64 = 16;
    const BYTES_OF_AN_ELEMENT: u64 = 8;
    const BYTES_OF_A_NODE: u64 = 24;
    const FIXED_BYTES: u64 = 4096;

    let allowed = limits.get(Limit::Bits) / 8
        + limits.get(Limit::Elements) * BYTES_OF_AN_ELEMENT
        + limits.get(Limit::Nodes) * BYTES_OF_A_NODE;
    within_bytes(MULTIPLE * (allowed + input_bytes as u64) + FIXED_BYTES, work)
}

/// Returns the allowance for the kind's table of counts, if it has one. Callers add it to the
/// `input_bytes` of [`bounded`].
pub fn table_bytes(kind: &Kind, limits: &Limits) -> usize {
    /// The allowance for the fixed-size cache that regex-automata uses to compile character classes
    /// outside ASCII.
    const COMPILER_BYTES: usize = 1 << 15;

    let has_table = [model::parts::MODELS, model::strings::MODELS].into_iter().flatten();
    let has_table = has_table.map(|model| model.form).any(|form| form == kind.model.form);
    let fixed = if kind.model.name() == "regex" { COMPILER_BYTES } else { 0 };
    if has_table { 2 * limits.get(Limit::Table) as usize + fixed } else { 0 }
}
