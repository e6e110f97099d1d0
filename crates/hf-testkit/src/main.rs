//! The program behind `cargo xtask verify`. It compares the libraries with the naive model, prints
//! a report, and fails if there is a mismatch. The features of this build decide which big-integer
//! libraries are covered.

use hf_testkit::verify;
use std::process::ExitCode;

fn main() -> ExitCode {
    let report = verify::everything();
    println!("{report}");
    if report.mismatches().is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
