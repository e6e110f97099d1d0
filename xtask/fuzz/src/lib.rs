//! Kinds and limits from the fuzzer's bytes.

use hf_bits::{Limit, Limits};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use xtask::model::Kind;

/// Each name, with how many sizes follow it.
const KINDS: [(&str, usize); 27] = [
    ("set", 0),
    ("cantor", 0),
    ("pepis", 0),
    ("bitmerge", 0),
    ("szudzik", 0),
    ("rosenberg-strong", 0),
    ("tuple", 1),
    ("ftuple", 0),
    ("ftuple-total", 0),
    ("fun", 0),
    ("rle", 0),
    ("digits", 1),
    ("factoradic", 0),
    ("factoradic-reversed", 0),
    ("perm", 1),
    ("perm", 0),
    ("product", 4),
    ("kperm", 2),
    ("comb", 2),
    ("multicomb", 2),
    ("multiperm", 3),
    ("hfs", 0),
    ("hff", 0),
    ("hff-ftuple", 0),
    ("hff-ftuple-total", 0),
    ("hff-rle", 0),
    ("hfp", 0),
];

/// Any kind that the model can keep up with.
pub fn kind(bytes: &mut Unstructured<'_>) -> Result<Kind> {
    let &(name, count) = bytes.choose(&KINDS)?;
    let mut sizes =
        (0..count).map(|_| bytes.int_in_range(0..=140)).collect::<Result<Vec<usize>>>()?;
    match name {
        "tuple" => sizes[0] += 1,
        "digits" => sizes[0] = bytes.arbitrary::<usize>()?.max(2),
        "product" => sizes[1] = bytes.arbitrary()?,
        "kperm" | "comb" | "multicomb" if bytes.arbitrary()? => {
            sizes = vec![bytes.int_in_range(1 << 20..=usize::MAX - 8)?, sizes[1] % 8];
        }
        _ => {}
    }
    let atoms = if name.starts_with("hf") { *bytes.choose(&[0, 1, 2, 10, u64::MAX])? } else { 0 };
    Ok(Kind { name: name.into(), sizes, atoms })
}

/// Limits that the fuzzer's inputs often meet.
pub fn small_limits(bytes: &mut Unstructured<'_>) -> Result<Limits> {
    let most = [
        (Limit::Bits, 600),
        (Limit::Elements, 450),
        (Limit::Nodes, 600),
        (Limit::TreeBits, 60_000),
    ];
    most.into_iter().try_fold(Limits::DEFAULT, |limits, (limit, most)| {
        Ok(limits.with(limit, most - bytes.int_in_range(0..=most)?))
    })
}
