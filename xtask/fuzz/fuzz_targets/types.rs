//! Fuzzes the numbering of Rust types. The fuzzer's bytes choose a type definition and a rank.
//! `check_types` then compares the libraries with the naive model, in both the plain order and the
//! order by size.
#![no_main]

use hf_testkit::verify::types::{check_types, rules};
use libfuzzer_sys::arbitrary::Unstructured;
use num_bigint::BigUint;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut bytes = Unstructured::new(data);
    let rules = rules(&mut |bound| bytes.choose_index(bound).unwrap_or(0));
    let rank = BigUint::from_bytes_le(bytes.take_rest());
    assert_eq!(check_types(&rules, &[rank]), Ok(()), "{rules:?}");
});
