//! Runs a short version of `cargo xtask verify`, which compares the libraries with the naive model.
//! It is a single test program so that `cargo xtask cross` can run it under an emulator.

#[test]
#[ignore = "the tests of each crate run their share of it; `cargo xtask cross` runs this"]
fn every_kind_agrees_with_its_model() {
    let report = hf_testkit::verify::everything_briefly();
    println!("{report}");
    assert!(report.mismatches().is_empty() && report.checks() > 1000);
}
