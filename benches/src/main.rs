//! The table of `cargo xtask bench`.

use benches::external::Peer;
use benches::{Case, Side, Target, memory};
use clap::Parser;
use std::time::{Duration, Instant};

#[derive(Parser)]
struct Arguments {
    #[arg(long)]
    quick: bool,
    /// Do only this memory case, in a process of its own, and print its peak.
    #[arg(long, hide = true)]
    peak_of: Option<String>,
    filter: Option<String>,
}

fn main() {
    let Arguments { quick, peak_of, filter } = Arguments::parse();
    if let Some(name) = peak_of {
        return memory::run_here(&name);
    }
    let is_wanted = |name: &str, is_long: bool| {
        !(quick && is_long) && name.contains(filter.as_deref().unwrap_or(""))
    };
    let missing: Vec<Peer> = Peer::ALL.into_iter().filter(|peer| !peer.is_installed()).collect();

    println!(
        "| work | ours | time | against | time | ratio | target |\n|---|---|--:|---|--:|--:|---|"
    );
    for case in benches::all() {
        if is_wanted(&case.name, case.is_long)
            && case.needs.is_none_or(|peer| !missing.contains(&peer))
        {
            print_rows(&case, quick);
        }
    }
    for case in memory::cases().iter().filter(|case| is_wanted(&case.name, case.is_long)) {
        let (seconds, peak) = case.measure();
        let target = case
            .target_mib
            .map(|most| verdict(&format!("≤ {most} MiB"), peak.is_some_and(|peak| peak <= most)));
        let peak = peak.map_or("unknown".into(), |peak| format!("{peak} MiB"));
        println!(
            "| {} | {} | {} | | | {peak} | {} |",
            case.name,
            case.backend,
            time(seconds),
            target.unwrap_or_default()
        );
    }
    for peer in missing {
        println!("Skipped {}: it is not installed.", peer.name());
    }
    if !cfg!(feature = "gmp") {
        println!("Skipped GMP.");
    }
    if quick {
        println!("Skipped the long cases; run without --quick for them.");
    }
}

fn print_rows(case: &Case, quick: bool) {
    let mut contest = (case.prepare)();
    let mut sides: Vec<&mut Side> =
        contest.ours.iter_mut().map(|(side, _)| side).chain(&mut contest.theirs).collect();
    let times = median_times(&mut sides, quick);
    let (our_times, their_times) = times.split_at(contest.ours.len());
    let (other, &theirs) =
        contest.theirs.iter().zip(their_times).min_by(|a, b| a.1.total_cmp(b.1)).expect("a peer");
    for ((side, target), &ours) in contest.ours.iter().zip(our_times) {
        let (speed, cost) = (theirs / ours, ours / theirs);
        let (ratio, target) = match *target {
            Target::Faster(least) => {
                (format!("{speed:.1}x speed"), verdict(&format!("≥ {least}x"), speed >= least))
            }
            Target::Within(most) => {
                (format!("{cost:.1}x time"), verdict(&format!("≤ {most}x"), cost <= most))
            }
            Target::AnySpeed => (format!("{speed:.1}x speed"), String::new()),
            Target::AnyCost => (format!("{cost:.1}x time"), String::new()),
        };
        println!(
            "| {} | {} | {} | {} | {} | {ratio} | {target} |",
            case.name,
            side.name,
            time(ours),
            other.name,
            time(theirs)
        );
    }
}

/// The sides take turns, so that a noisy neighbour slows them all alike.
fn median_times(sides: &mut [&mut Side], quick: bool) -> Vec<f64> {
    let (fewest_rounds, budget) =
        if quick { (1, Duration::from_millis(300)) } else { (3, Duration::from_secs(2)) };
    let (mut samples, began) = (vec![Vec::new(); sides.len()], Instant::now());
    while samples[0].len() < fewest_rounds || began.elapsed() < budget {
        for (side, samples) in sides.iter_mut().zip(&mut samples) {
            samples.push((side.run)());
        }
    }
    let median = |mut samples: Vec<f64>| {
        samples.sort_by(f64::total_cmp);
        samples[(samples.len() - 1) / 2]
    };
    samples.into_iter().map(median).collect()
}

fn verdict(target: &str, is_met: bool) -> String {
    format!("{target}{}", if is_met { "" } else { ", **missed**" })
}

fn time(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e9, "ns"));
    let amount = seconds * scale;
    format!("{amount:.0$} {unit}", usize::from(amount < 100.0) + usize::from(amount < 10.0))
}
