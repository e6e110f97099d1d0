//! Benchmarks of our Python package against other Python packages.
//!
//! Each case starts one interpreter on `peers/package.py`, which runs both implementations, times
//! them and checks their answers. This module only tells the script which one to run next.

use super::DIRECTIONS;
use crate::external::{PYTHON, Peer};
use crate::{Case, Contest, Side, Target};
use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::rc::Rc;

const FAMILIES: [&str; 4] =
    ["product", "permutations", "combinations", "combinations_with_replacement"];

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for family in FAMILIES {
        cases.extend(both_ways(family, "more-itertools", [5.0, 12.0]));
        cases.push(case(family, "loop", "itertools", 0.7));
        cases.push(case(family, "list", "itertools", 0.95));
    }
    cases.extend(both_ways("product array", "NumPy", [1.5, 2.0]));
    cases.extend(both_ways("colex masks", "pyscf", [3.0; 2]));
    cases.extend(both_ways("hilbert array", "numpy-hilbert-curve", [20.0; 2]));
    cases.push(case("grid", "unrank", "ParameterGrid", 5.0));
    for work in ["hfs trees", "hff trees"] {
        cases.extend(both_ways(work, "recursion with a cache", [10.0; 2]));
        cases.push(case(work, "fold", "recursion with a cache", 1.0));
    }
    for work in ["schema choices", "conditional choices"] {
        cases.push(case(work, "unrank", "hypothesis-jsonschema", 100.0));
    }
    if std::env::var_os("HF_BENCH_SCHEMAS").is_some() {
        for (way, target) in
            [("median", Target::Within(10.0)), ("99th percentile", Target::AnySpeed)]
        {
            let prepare = move || {
                Interpreter::start(include_str!("../../peers/corpus.py"), &[way])
                    .contest("jsonschema-rs", target)
            };
            let name = format!("Python, first document of a corpus, {way}");
            cases.push(Case { needs: Some(Peer::Python), ..Case::new(name, prepare) });
        }
    }
    cases
}

/// Creates the cases for ranking and for unranking, each with the speed-up that it should reach.
fn both_ways(work: &'static str, peer: &'static str, [rank, unrank]: [f64; 2]) -> [Case; 2] {
    DIRECTIONS.map(|(direction, way)| case(work, way, peer, direction.pick(rank, unrank)))
}

/// Creates a case in which we should be at least `speed` times as fast as the package `peer`.
/// `work` and `way` are the arguments of the script.
fn case(work: &'static str, way: &'static str, peer: &'static str, speed: f64) -> Case {
    let script = include_str!("../../peers/package.py");
    let prepare =
        move || Interpreter::start(script, &[work, way]).contest(peer, Target::Faster(speed));
    Case { needs: Some(Peer::Python), ..Case::new(format!("Python, {work}, {way}"), prepare) }
}

/// A running script from `peers`.
pub(super) struct Interpreter(Child);

impl Interpreter {
    pub(super) fn start(script: &str, arguments: &[&str]) -> Self {
        let mut python = Command::new(std::env::var_os(PYTHON).expect("an interpreter"));
        Self::of(python.args(["-c", script]).args(arguments))
    }

    /// Starts any program that answers as the scripts do.
    pub(super) fn of(program: &mut Command) -> Self {
        Self(program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("it starts"))
    }

    /// The next line of output. The script prints one line and then waits, so no input is lost.
    pub(super) fn line(&mut self) -> String {
        let mut line = String::new();
        BufReader::new(self.0.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        line.trim().into()
    }

    /// The two sides of the script. Side 0 is ours, and side 1 is that of the package `peer`.
    pub(super) fn contest(self, peer: &str, target: Target) -> Contest {
        let interpreter = Rc::new(RefCell::new(self));
        let side = |name: &str, number: u8| {
            let interpreter = Rc::clone(&interpreter);
            Side { name: name.into(), run: Box::new(move || interpreter.borrow_mut().time(number)) }
        };
        Contest { ours: vec![(side("hfrank", 0), target)], theirs: vec![side(peer, 1)] }
    }

    /// Runs one side once, and returns the seconds per item.
    pub(super) fn time(&mut self, side: u8) -> f64 {
        writeln!(self.0.stdin.as_mut().unwrap(), "{side}").unwrap();
        self.line().parse().expect("the side runs, and gives the right answers")
    }
}

impl Drop for Interpreter {
    fn drop(&mut self) {
        // `wait` closes the child's standard input, which makes the script exit.
        drop(self.0.wait());
    }
}
