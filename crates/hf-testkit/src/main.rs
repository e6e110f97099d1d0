//! The work of `cargo xtask verify`, in whatever build this is.

use hf_testkit::verify;
use std::process::ExitCode;

fn main() -> ExitCode {
    let report = verify::everything();
    println!("{report}");
    if report.mismatches().is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
