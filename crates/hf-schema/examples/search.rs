//! A search space with conditional parts, split among three workers, of which one is stopped and resumed.

use hf_schema::{Enumerate, Error, Ranking, Schema};
use std::collections::BTreeSet;

/// Only the kernel `poly` has a degree.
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
    let share = |worker| space.values::<u64>(..)?.shuffled(7)?.shard(worker, 3);
    for worker in 1..=3 {
        let mut trials = share(worker)?;
        if worker == 2 {
            tried.extend(trials.by_ref().take(20).collect::<Result<Vec<_>, _>>()?);
            // This number is all that a worker has to store.
            let checkpoint = trials.checkpoint()?;
            trials = share(worker)?.resume_at(&checkpoint)?;
        }
        tried.extend(trials.collect::<Result<Vec<_>, _>>()?);
    }
    println!("{} trials, such as {}", space.count::<u64>()?, tried[0]);
    assert_eq!([tried.len(), BTreeSet::from_iter(&tried).len()], [5 * 6 + 5 * 6 * 4; 2]);
    Ok(())
}
