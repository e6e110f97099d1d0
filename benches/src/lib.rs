//! The benchmark cases, which criterion and the table of `cargo xtask bench` share.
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

pub use cases::all;

use std::hint::black_box;
use std::time::Instant;

/// One way to do the work of a case.
pub struct Side {
    /// The library or the backend.
    pub name: String,
    /// Does some of the work, checks the answers, and gives the seconds that one call took.
    pub run: Box<dyn FnMut() -> f64>,
}

impl Side {
    /// Each run calls `call` on the next `per_run` inputs, of which there are several runs' worth.
    /// So an output that is left over from the run before fails the check, which is not timed.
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

    /// For a call that handles `items` at once: the time of one of them.
    fn per_item(mut self, items: usize) -> Self {
        Self { name: self.name, run: Box::new(move || share((self.run)(), items)) }
    }
}

fn share(seconds: f64, parts: usize) -> f64 {
    seconds / f64::from(u32::try_from(parts).expect("a modest count"))
}

/// What a ratio should be.
#[derive(Clone, Copy)]
pub enum Target {
    /// The other side's time over ours is at least this.
    Faster(f64),
    /// Our time over the other side's is at most this.
    Within(f64),
    /// The same, and it counts toward the geometric mean of the batches.
    InTheMean(f64),
    /// The same, unless our time is under these seconds.
    WithinOrUnder(f64, f64),
    /// Our time is under these seconds, whatever the other side takes.
    Under(f64),
    /// The same ratios, for information.
    AnySpeed,
    /// See `AnySpeed`.
    AnyCost,
}

/// Each of `ours` is compared with the fastest of `theirs`.
pub struct Contest {
    /// Our sides.
    pub ours: Vec<(Side, Target)>,
    /// The other sides.
    pub theirs: Vec<Side>,
}

/// A piece of work. Its inputs are made only when it runs.
pub struct Case {
    /// What is measured.
    pub name: String,
    /// Whether `--quick` leaves it out.
    pub is_long: bool,
    /// The program that it needs, if any.
    pub needs: Option<external::Peer>,
    /// Makes the inputs and the sides.
    pub prepare: Box<dyn Fn() -> Contest>,
}

impl Case {
    fn new(name: impl Into<String>, prepare: impl Fn() -> Contest + 'static) -> Self {
        Self { name: name.into(), is_long: false, needs: None, prepare: Box::new(prepare) }
    }
}
