//! Peers in other languages. Each times its own calls, so starting it does not count.

use crate::Side;
use xshell::{Shell, cmd};

/// The variable that names the interpreter of [`Peer::Python`].
pub(crate) const PYTHON: &str = "HF_BENCH_PYTHON";

/// A library outside Rust.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Peer {
    /// The command `gp`.
    Pari,
    /// A Python package.
    MoreItertools,
    /// A Python package.
    SymPy,
    /// A Python package.
    Fte,
    /// The command `mp64`, which is timed as a whole.
    Maskprocessor,
    /// The command `jq`, likewise.
    Jq,
    /// Our Python package and its peers, in the environment that `cargo xtask bench` makes.
    Python,
}

impl Peer {
    /// All of them.
    pub const ALL: [Self; 7] = [
        Self::Pari,
        Self::MoreItertools,
        Self::SymPy,
        Self::Fte,
        Self::Maskprocessor,
        Self::Jq,
        Self::Python,
    ];

    /// Its usual name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pari => "PARI/GP",
            Self::MoreItertools => "more-itertools",
            Self::SymPy => "SymPy",
            Self::Fte => "fte",
            Self::Maskprocessor => "maskprocessor",
            Self::Jq => "jq",
            Self::Python => "the Python package",
        }
    }

    /// Whether it can be started here.
    pub fn is_installed(self) -> bool {
        let starts = |name| std::process::Command::new(name).arg("--version").output().is_ok();
        match self {
            Self::Maskprocessor => starts("mp64"),
            Self::Jq => starts("jq"),
            Self::Python => std::env::var_os(PYTHON).is_some(),
            _ => self.evaluate("0", "x").is_some(),
        }
    }

    /// The seconds that `expression` takes with `x` set to `input`, and its value.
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

    /// The side that evaluates `expression` on each input in turn. Both are written as JSON.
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
