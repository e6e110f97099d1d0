//! Runs the benchmarks under criterion, for `cargo bench --package benches`. Each case becomes a
//! benchmark group, with a function for each implementation. Cases that need an external program
//! are skipped.

use criterion::{Criterion, SamplingMode};
use std::time::Duration;

fn main() {
    benches::isolated::serve();
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    // Generating a case's inputs can take seconds, so the filter is applied to the case's name
    // before criterion sees the case.
    let filter =
        std::env::args().nth(1).filter(|argument| !argument.starts_with('-')).unwrap_or_default();
    for case in
        benches::all().iter().filter(|case| case.needs.is_none() && case.name.contains(&filter))
    {
        let contest = (case.prepare)();
        let mut group = criterion.benchmark_group(&case.name);
        group.sampling_mode(SamplingMode::Flat);
        for mut side in contest.ours.into_iter().map(|(side, _)| side).chain(contest.theirs) {
            group.bench_function(&side.name, |bencher| {
                bencher.iter_custom(|runs| {
                    Duration::from_secs_f64((0..runs).map(|_| (side.run)()).sum())
                });
            });
        }
    }
    criterion.final_summary();
}
