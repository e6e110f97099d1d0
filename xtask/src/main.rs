//! `cargo xtask`: the checks and measurements that need more than `cargo test`.

mod tasks;

use clap::Parser;
use std::path::Path;
use xshell::Shell;

/// Checks and measurements of the whole workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Hold every kind against the naive model, in every number type and on every CPU path
    Verify {
        /// Leave GMP out
        #[arg(long)]
        no_gmp: bool,
    },
    /// Run the pinned releases and a short `verify` on other CPUs; needs QEMU and cross compilers
    Cross {
        /// The targets to check. If none is given, all are checked
        targets: Vec<tasks::cross::Target>,
    },
    /// Print speed ratios against other libraries, measured side by side, and draw their chart
    Bench {
        /// Fewer rounds, and no case that takes long
        #[arg(long)]
        quick: bool,
        /// Leave GMP out
        #[arg(long)]
        no_gmp: bool,
        /// Build for this CPU, such as x86-64-v3 or native, in a folder of its own
        #[arg(long)]
        target_cpu: Option<String>,
        /// Only the cases whose names contain this
        filter: Option<String>,
    },
    /// Run the fuzz targets; needs cargo-fuzz
    Fuzz {
        /// Seconds for each target
        #[arg(long, default_value_t = 300)]
        seconds: u32,
        /// Only these targets
        targets: Vec<String>,
    },
    /// Build the packages, and use them from outside the checkout
    Package,
    /// Build the Python package, check it, and install it in each way; needs Python 3.11 or later
    Python,
    /// Compare the API with that of the last release; needs cargo-semver-checks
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
        Task::Bench { quick, no_gmp, target_cpu, filter } => {
            if let Some(cpu) = target_cpu {
                shell.set_var("RUSTFLAGS", format!("-C target-cpu={cpu}"));
                shell.set_var("CARGO_TARGET_DIR", format!("target/{cpu}"));
            }
            tasks::bench(&shell, quick, no_gmp, filter)
        }
        Task::Fuzz { seconds, targets } => tasks::fuzz(&shell, seconds, targets),
        Task::Python => tasks::python::run(&shell),
        Task::Semver => tasks::semver::run(&shell),
        Task::Package => tasks::package::run(&shell),
    }
}
