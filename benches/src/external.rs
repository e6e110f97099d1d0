//! Runs the *peers*, the libraries and programs that we compare with, that are not written in Rust.
//!
//! A library is run through a script in the folder `peers`. The script times the calls itself, so
//! the start-up time of the interpreter is not counted.

use crate::Side;
use xshell::{Shell, cmd};

/// The environment variable that holds the path of the interpreter for [`Peer::Python`].
pub(crate) const PYTHON: &str = "HF_BENCH_PYTHON";

/// The environment variable that holds the path of the program for [`Peer::Waugh`].
pub(crate) const WAUGH: &str = "HF_BENCH_WAUGH";

/// An external library or program that a benchmark needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Peer {
    /// PARI/GP, through the command `gp`.
    Pari,
    /// The Python package more-itertools.
    MoreItertools,
    /// The Python package SymPy.
    SymPy,
    /// The Python package fte, which ranks the strings of a regular expression.
    Fte,
    /// The command `mp64`. Its whole process is timed.
    Maskprocessor,
    /// The command `jq`. Its whole process is timed.
    Jq,
    /// Our Python package and the packages that it is compared with, in the virtual environment
    /// that `cargo xtask bench` creates.
    Python,
    /// Kevin Waugh's C library for poker hands, which `cargo xtask bench` builds with `peers/waugh.c`.
    Waugh,
}

impl Peer {
    /// Every peer.
    pub const ALL: [Self; 8] = [
        Self::Pari,
        Self::MoreItertools,
        Self::SymPy,
        Self::Fte,
        Self::Maskprocessor,
        Self::Jq,
        Self::Python,
        Self::Waugh,
    ];

    /// The name to show in the results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pari => "PARI/GP",
            Self::MoreItertools => "more-itertools",
            Self::SymPy => "SymPy",
            Self::Fte => "fte",
            Self::Maskprocessor => "maskprocessor",
            Self::Jq => "jq",
            Self::Python => "the Python package",
            Self::Waugh => "hand-isomorphism",
        }
    }

    /// Returns whether the peer can be run on this machine.
    pub fn is_installed(self) -> bool {
        let starts = |name| std::process::Command::new(name).arg("--version").output().is_ok();
        match self {
            Self::Maskprocessor => starts("mp64"),
            Self::Jq => starts("jq"),
            Self::Python => std::env::var_os(PYTHON).is_some(),
            Self::Waugh => std::env::var_os(WAUGH).is_some(),
            _ => self.evaluate("0", "x").is_some(),
        }
    }

    /// Evaluates `expression` in PARI/GP or Python, with the variable `x` set to `input`. Returns
    /// the seconds per evaluation and the result without its spaces, or `None` if the peer fails.
    pub fn evaluate(self, input: &str, expression: &str) -> Option<(f64, String)> {
        let shell = Shell::new().ok()?;
        let (script, module) =
            (include_str!("../peers/timing.py"), self.name().to_lowercase().replace('-', "_"));
        let command = match self {
            Self::Pari => cmd!(shell, "gp -q -f -s 256M").stdin(format!(
                "x = {input};\nwork() = {expression};\n{}",
                include_str!("../peers/time.gp")
            )),
            _ => cmd!(shell, "python3 -c {script} {module} {expression}").stdin(input),
        };
        let output = command.ignore_stderr().read().ok()?;
        let (seconds, value) = output.split_once('\n')?;
        Some((seconds.parse().ok()?, value.replace(' ', "")))
    }

    /// Creates a [`Side`] whose every run evaluates `expression` on the next input, and checks the
    /// answer. Inputs and answers are written as JSON.
    pub fn side(self, expression: String, inputs_and_answers: Vec<(String, String)>) -> Side {
        let mut turns = inputs_and_answers.into_iter().cycle();
        let run = move || {
            let (input, answer) = turns.next().expect("some input");
            let (seconds, value) = self.evaluate(&input, &expression).expect("the peer runs");
            assert!(value == answer.replace(' ', ""), "{} gave a wrong answer", self.name());
            seconds
        };
        Side { name: self.name().into(), run: Box::new(run) }
    }
}
