//! Peers in other languages. Each times its own calls, so starting it does not count.

use crate::Side;
use xshell::{Shell, cmd};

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
}

impl Peer {
    /// All of them.
    pub const ALL: [Self; 5] =
        [Self::Pari, Self::MoreItertools, Self::SymPy, Self::Fte, Self::Maskprocessor];

    /// Its usual name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pari => "PARI/GP",
            Self::MoreItertools => "more-itertools",
            Self::SymPy => "SymPy",
            Self::Fte => "fte",
            Self::Maskprocessor => "maskprocessor",
        }
    }

    /// Whether it can be started here.
    pub fn is_installed(self) -> bool {
        match self {
            Self::Maskprocessor => {
                std::process::Command::new("mp64").arg("--version").output().is_ok()
            }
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
