//! The command line of `cargo xtask`, which runs the checks and measurements that need more than
//! `cargo test`. The tasks themselves are in the module `tasks`.

mod tasks;

use clap::Parser;
use std::path::{Path, PathBuf};
use xshell::Shell;

/// Checks and measurements of the whole workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Compare the libraries with a naive model, in every number type and with every set of CPU
    /// features that this machine supports
    Verify {
        /// Skip the GMP backend, which needs m4, make and a C compiler
        #[arg(long)]
        no_gmp: bool,
    },
    /// Run the tests of past releases and a short `verify` on emulated CPUs; needs QEMU and cross
    /// compilers
    Cross {
        /// The targets to check. If none is given, all are checked
        targets: Vec<tasks::cross::Target>,
    },
    /// Run the checks of the vector kernels on an emulated CPU with AVX-512; needs Bochs, on Debian
    Avx512,
    /// Measure speed side by side with other libraries, print the ratios, and draw a chart of them
    Bench {
        /// Run fewer rounds, skip the slow cases, and do not draw the chart
        #[arg(long)]
        quick: bool,
        /// Skip the GMP backend, which needs m4, make and a C compiler
        #[arg(long)]
        no_gmp: bool,
        /// Build for this CPU, such as x86-64-v3 or native, in a separate target folder
        #[arg(long)]
        target_cpu: Option<String>,
        /// Use this set of kernels, such as bmi2+avx2 or portable, for the cases that run in Rust
        #[arg(long)]
        cpu_path: Option<String>,
        /// Run only the cases whose names contain this text
        filter: Option<String>,
    },
    /// Print how many of the JSON Schemas in a file the command reads, and why it refuses the others
    Corpus {
        /// A file with one JSON object on each line, which has `set`, `schema`, `valid` and `invalid`
        file: PathBuf,
    },
    /// Run the fuzz targets; needs cargo-fuzz
    Fuzz {
        /// How long to run each target, in seconds
        #[arg(long, default_value_t = 300)]
        seconds: u32,
        /// The fuzz targets to run. If none is given, all are run
        targets: Vec<String>,
    },
    /// Package the crates, and test installing and using them from outside the checkout
    Package,
    /// Build, lint and test the Python package, and install it from a wheel, an sdist and git;
    /// needs Python 3.11 or later
    Python,
    /// Check that the API is compatible with the last release; needs cargo-semver-checks
    Semver,
}

fn main() -> std::process::ExitCode {
    match run(Task::parse()) {
        Ok(()) => std::process::ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            std::process::ExitCode::FAILURE
        }
    }
}

fn run(task: Task) -> anyhow::Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new(".")));
    match task {
        Task::Verify { no_gmp } => tasks::verify(&shell, no_gmp),
        Task::Cross { targets } => tasks::cross::run(&shell, &targets),
        Task::Avx512 => tasks::avx512::run(&shell),
        Task::Bench { quick, no_gmp, target_cpu, cpu_path, filter } => {
            if let Some(cpu) = target_cpu {
                shell.set_var("RUSTFLAGS", format!("-C target-cpu={cpu}"));
                shell.set_var("CARGO_TARGET_DIR", format!("target/{cpu}"));
            }
            tasks::bench(&shell, quick, no_gmp, cpu_path, filter)
        }
        Task::Corpus { file } => tasks::corpus::run(&shell, &std::path::absolute(file)?),
        Task::Fuzz { seconds, targets } => tasks::fuzz(&shell, seconds, targets),
        Task::Python => tasks::python::run(&shell),
        Task::Semver => tasks::semver::run(&shell),
        Task::Package => tasks::package::run(&shell),
    }
}
