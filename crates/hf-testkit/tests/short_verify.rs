//! The short form of `verify` in one program, to run under an emulator.

#[test]
#[ignore = "the tests of each crate run their share of it; `cargo xtask cross` runs this"]
fn every_kind_agrees_with_its_model() {
    let report = hf_testkit::verify::everything_briefly();
    println!("{report}");
    assert!(report.mismatches().is_empty() && report.checks() > 1000);
}
