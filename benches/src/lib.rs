//! The benchmarks of hfrank against other libraries. Both `cargo xtask bench` and the criterion
//! harness run the cases that are defined here.
//!
//! A [`Case`] is one piece of work, such as ranking permutations of 12 elements. A [`Side`] is one
//! implementation of that work: either ours, or that of a *peer*, a library to compare with. A
//! [`Contest`] holds all the sides of a case, and gives each of ours a [`Target`] for its speed.
//! Every side checks its own answers.
#![allow(clippy::missing_panics_doc, clippy::must_use_candidate, missing_debug_implementations)]

#[rustfmt::skip]
#[allow(clippy::pedantic, reason = "it is written as a user would")]
mod by_hand;
mod cases;
pub mod chart;
pub mod external;
pub mod isolated;
pub mod results;
pub mod summary;
pub mod sweep;

pub use cases::{all, spaces};

use std::hint::black_box;
use std::time::Instant;

/// One implementation of the work of a case.
pub struct Side {
    /// The name of the library or of the number type.
    pub name: String,
    /// Runs part of the work, checks the answers, and returns the average seconds per call.
    pub run: Box<dyn FnMut() -> f64>,
}

impl Side {
    /// Creates a side that times `call`, which reads an input and writes an output.
    ///
    /// Each run takes the next `per_run` inputs, and afterwards compares the outputs with the
    /// expected answers, outside the timed part. There must be inputs for at least two whole runs,
    /// so that an output that is left over from the previous run fails the comparison.
    pub fn new<I: 'static, O: Clone + PartialEq + 'static>(
        name: &str,
        per_run: usize,
        inputs_and_answers: impl IntoIterator<Item = (I, O)>,
        mut call: impl FnMut(&I, &mut O) + 'static,
    ) -> Self {
        let (inputs, answers): (Vec<I>, Vec<O>) = inputs_and_answers.into_iter().unzip();
        assert!(inputs.len() > per_run && inputs.len().is_multiple_of(per_run));
        let (mut outputs, mut start, label) =
            (answers[per_run..][..per_run].to_vec(), 0, name.to_owned());
        let run = move || {
            let began = Instant::now();
            for (input, output) in black_box(&inputs[start..][..per_run]).iter().zip(&mut outputs) {
                call(black_box(input), output);
            }
            let seconds = began.elapsed().as_secs_f64();
            assert!(outputs == answers[start..][..per_run], "{label} gave a wrong answer");
            start = (start + per_run) % inputs.len();
            share(seconds, per_run)
        };
        Self { name: name.into(), run: Box::new(run) }
    }

    /// Reports the time per item, for a call that handles `items` items at once.
    fn per_item(mut self, items: usize) -> Self {
        Self { name: self.name, run: Box::new(move || share((self.run)(), items)) }
    }
}

fn share(seconds: f64, parts: usize) -> f64 {
    seconds / f64::from(u32::try_from(parts).expect("a modest count"))
}

/// The goal for one of our sides, relative to the fastest of the other sides.
#[derive(Clone, Copy)]
pub enum Target {
    /// The other side's time divided by ours is at least this factor.
    Faster(f64),
    /// Our time divided by the other side's is at most this factor.
    Within(f64),
    /// Like `Within`, and the ratio also enters the geometric mean that is reported for batches.
    InTheMean(f64),
    /// Like `Within` with the first number, but also met if our time in seconds is below the
    /// second.
    WithinOrUnder(f64, f64),
    /// Our time is at most this many seconds, whatever the other side takes.
    Under(f64),
    /// No goal. The other side's time divided by ours is shown for information.
    AnySpeed,
    /// No goal. Our time divided by the other side's is shown for information.
    AnyCost,
}

/// The sides of one case. Each of `ours` is compared with the fastest of `theirs`.
pub struct Contest {
    /// Our implementations, each with its goal.
    pub ours: Vec<(Side, Target)>,
    /// The implementations to compare with.
    pub theirs: Vec<Side>,
}

/// A piece of work to measure. Its inputs are generated only if it runs.
pub struct Case {
    /// The name of the case's rows in the table.
    pub name: String,
    /// Whether the case is slow, so that `--quick` skips it.
    pub is_long: bool,
    /// The external program that the case needs, if any.
    pub needs: Option<external::Peer>,
    /// Generates the inputs and creates the sides.
    pub prepare: Box<dyn Fn() -> Contest>,
}

impl Case {
    fn new(name: impl Into<String>, prepare: impl Fn() -> Contest + 'static) -> Self {
        Self { name: name.into(), is_long: false, needs: None, prepare: Box::new(prepare) }
    }
}
