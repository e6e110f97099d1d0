//! Searches a space of hyperparameters that is described by a JSON Schema.
//!
//! The trials are shuffled and split among three workers. The second worker stops early and resumes
//! from a checkpoint. Every trial is still run exactly once.

use hf_schema::{Enumerate, Error, Ranking, Schema};
use std::collections::BTreeSet;

/// The search space. Only the kernel `poly` has a `degree`.
const SPACE: &str = r#"{
    "properties": {
        "kernel": {"type": "string"},
        "c": {"enum": [0.01, 0.1, 1, 10, 100]},
        "gamma": {"minimum": 0, "maximum": 0.5, "multipleOf": 0.1}
    },
    "required": ["kernel", "c", "gamma"],
    "oneOf": [
        {"properties": {"kernel": {"const": "rbf"}}},
        {
            "properties": {"kernel": {"const": "poly"}, "degree": {"type": "integer", "minimum": 2, "maximum": 5}},
            "required": ["degree"]
        }
    ]
}"#;

fn main() -> Result<(), Error> {
    let (space, mut tried) = (SPACE.parse::<Schema>()?, Vec::new());
    // Every worker shuffles with the same seed, 7, and takes its own third of that order.
    let share = |worker| space.values::<u64>(..)?.shuffled(7)?.shard(worker, 3);
    for worker in 1..=3 {
        let mut trials = share(worker)?;
        if worker == 2 {
            tried.extend(trials.by_ref().take(20).collect::<Result<Vec<_>, _>>()?);
            // The checkpoint is a single number, and is all that a worker has to store to resume.
            let checkpoint = trials.checkpoint()?;
            trials = share(worker)?.resume_at(&checkpoint)?;
        }
        tried.extend(trials.collect::<Result<Vec<_>, _>>()?);
    }
    println!("{} trials, such as {}", space.count::<u64>()?, tried[0]);
    // There are 5 values of `c` and 6 of `gamma`, for `rbf` and for each of the 4 degrees of
    // `poly`.
    assert_eq!([tried.len(), BTreeSet::from_iter(&tried).len()], [5 * 6 + 5 * 6 * 4; 2]);
    Ok(())
}
