//! The program behind `cargo xtask bench`. It runs the benchmarks and prints a Markdown table.
//!
//! The table has three parts. First come the *cases*, in which our implementations and those of
//! other libraries (the *sides*) do the same work. Then come the *sweeps*, which time one operation
//! on growing inputs to look for a sudden jump. Last comes the peak memory of round trips, which
//! rank and unrank one value.

use benches::external::Peer;
use benches::isolated::{self, COUNTED, FAMILIES, RoundTrip};
use benches::results::{self, Times, time};
use benches::sweep::{self, SWEEPS};
use benches::{Case, Side, Target, chart, spaces, summary};
use clap::Parser;
use hf_bits::Nat;
use hf_bits::internal::arch::for_each_path;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

#[derive(Parser)]
struct Arguments {
    /// Run fewer rounds, and skip the slow cases
    #[arg(long)]
    quick: bool,
    /// The folder in which to store the results, and the chart and the table for the manual
    #[arg(long)]
    folder: Option<PathBuf>,
    /// The set of kernels to use in this process, in place of the best one
    #[arg(long)]
    cpu_path: Option<String>,
    /// Run only the cases whose names contain this text
    filter: Option<String>,
}

fn main() -> Result<(), Box<dyn Error>> {
    isolated::serve();
    let arguments = Arguments::parse();
    let Some(wanted) = &arguments.cpu_path else { return run(&arguments) };
    let (mut outcome, mut paths) = (None, Vec::new());
    for_each_path(|path| {
        paths.push(path);
        if path == wanted {
            outcome = Some(run(&arguments));
        }
    });
    outcome
        .unwrap_or_else(|| Err(format!("this CPU has only the paths {}", paths.join(", ")).into()))
}

fn run(
    &Arguments { quick, ref cpu_path, ref folder, ref filter }: &Arguments,
) -> Result<(), Box<dyn Error>> {
    let is_wanted = |name: &str, is_long: bool| {
        !(quick && is_long) && name.contains(filter.as_deref().unwrap_or(""))
    };
    let missing: Vec<Peer> = Peer::ALL.into_iter().filter(|peer| !peer.is_installed()).collect();

    println!(
        "| work | ours | time | against | time | ratio | target |\n|---|---|--:|---|--:|--:|---|"
    );
    let (mut batches, mut results) = (Vec::new(), Vec::new());
    for case in benches::all() {
        if is_wanted(&case.name, case.is_long)
            && case.needs.is_none_or(|peer| !missing.contains(&peer))
        {
            results.extend(print_rows(&case, quick, &mut batches));
        }
    }
    if let Ok(rows @ 1..) = u32::try_from(batches.len()) {
        let mean = batches.iter().product::<f64>().powf(f64::from(rows).recip());
        let target = verdict("≤ 0.1x", mean <= 0.1);
        println!(
            "| word, geometric mean of {rows} batches | prepared | | | | {mean:.3}x time | {target} |"
        );
    }
    for (family, k, doublings) in SWEEPS {
        let name = format!("sweep of {family}, K = {k}");
        if is_wanted(&name, true) {
            let steps = (1..=doublings).map(|power| sweep::sides(family, k, 1 << power));
            // Each step doubles the number of elements. That may double the time, and the numbers
            // also get a little longer, so a factor of 3 is allowed.
            print_steepest(&name, ["rank", "unrank"], 3.0, steps);
        }
    }
    if is_wanted("sweep of products", true) {
        // A step can move the multiplication to the next length of its number-theoretic transform,
        // which is up to a quarter longer.
        print_steepest("sweep of products", ["balanced", "unbalanced"], 1.5, sweep::products());
    }
    for (round_trip, target_mib) in memory_cases() {
        let RoundTrip { kind, exponent, backend } = round_trip;
        let name = match kind {
            "perm" => format!("perm:10^{exponent}, round trip, peak memory"),
            _ if COUNTED.contains(&kind) => format!("{kind}, round trip, peak memory"),
            _ => format!("{kind}, round trip, 10^{exponent} bits, peak memory"),
        };
        if is_wanted(&name, exponent > 6) {
            let (seconds, peak) = round_trip.measure(1);
            let target = target_mib.map(|most| {
                let is_within = peak.is_some_and(|peak| peak <= most);
                if COUNTED.contains(&kind) {
                    return verdict(&format!("≤ 2 s, {most} MiB"), is_within && seconds <= 2.0);
                }
                verdict(&format!("≤ {most} MiB"), is_within)
            });
            let peak = peak.map_or("unknown".into(), |peak| format!("{peak} MiB"));
            println!(
                "| {name} | {backend} | {} | | | {peak} | {} |",
                time(seconds),
                target.unwrap_or_default()
            );
        }
    }
    if is_wanted("paths, peak memory", false) {
        let peak = |kind| RoundTrip { kind, exponent: 0, backend: "u64" }.measure(0).1.unwrap_or(0);
        let (ours, theirs) = (peak("paths"), peak("memo"));
        let target = verdict("≤ 2x", (1..=2 * theirs).contains(&ours));
        println!(
            "| paths, peak memory | Paths | {ours} MiB | a memo in a HashMap | {theirs} MiB | | {target} |"
        );
    }
    print_spaces(
        &results,
        is_wanted("Python, space, peak memory", false) && !missing.contains(&Peer::Python),
    );
    for peer in missing {
        println!("Skipped {}: it is not installed.", peer.name());
    }
    if !cfg!(feature = "gmp") {
        println!("Skipped GMP.");
    }
    if quick {
        println!("Skipped the long cases; run without --quick for them.");
    }
    let folder = folder.as_ref().filter(|_| !quick && cpu_path.is_none());
    folder.map_or(Ok(()), |folder| summarise(results, folder))
}

/// Merges `fresh` into the stored results, and rewrites the manual's chart and table from them.
fn summarise(fresh: Vec<Times>, folder: &Path) -> Result<(), Box<dyn Error>> {
    let all = results::renew(&folder.join("results.tsv"), fresh)?;
    let rows = summary::rows(&all);
    if rows.iter().any(|row| row.is_charted) {
        std::fs::write(folder.join("speed.md"), summary::table(&rows))?;
        chart::draw(&rows, &folder.join("speed.svg"))?;
        println!("Wrote speed.svg and speed.md in {}.", folder.display());
    }
    Ok(())
}

/// Returns the round trips whose peak memory is measured, each with its target in MiB, if any.
fn memory_cases() -> Vec<(RoundTrip, Option<u64>)> {
    let permutation = |exponent, backend| RoundTrip { kind: "perm", exponent, backend };
    let mut cases = vec![
        (permutation(6, "num-bigint"), None),
        (permutation(6, "dashu"), None),
        (permutation(7, "dashu"), Some(1024)),
    ];
    if cfg!(feature = "gmp") {
        cases.extend([(permutation(6, "GMP"), None), (permutation(7, "GMP"), Some(1024))]);
    }
    cases.extend(
        FAMILIES.map(|kind| (RoundTrip { kind, exponent: 6, backend: Nat::BACKEND }, Some(256))),
    );
    cases.extend(
        COUNTED.map(|kind| (RoundTrip { kind, exponent: 0, backend: Nat::BACKEND }, Some(1024))),
    );
    cases
}

/// Runs a case, prints a row for each of our sides, and returns their times. Appends to `batches`
/// the ratios that enter the geometric mean.
fn print_rows(case: &Case, quick: bool, batches: &mut Vec<f64>) -> Vec<Times> {
    let mut contest = (case.prepare)();
    let mut sides: Vec<&mut Side> =
        contest.ours.iter_mut().map(|(side, _)| side).chain(&mut contest.theirs).collect();
    let times = median_times(&mut sides, quick);
    let (our_times, their_times) = times.split_at(contest.ours.len());
    let (other, &theirs) =
        contest.theirs.iter().zip(their_times).min_by(|a, b| a.1.total_cmp(b.1)).expect("a peer");
    for ((side, target), &ours) in contest.ours.iter().zip(our_times) {
        let (speed, cost) = (theirs / ours, ours / theirs);
        batches.extend(matches!(target, Target::InTheMean(_)).then_some(cost));
        let (ratio, target) = match *target {
            Target::Faster(least) => (
                format!("{} speed", summary::ratio(speed)),
                verdict(&format!("≥ {least}x"), speed >= least),
            ),
            Target::Within(most) | Target::InTheMean(most) => {
                (format!("{cost:.2}x time"), verdict(&format!("≤ {most}x"), cost <= most))
            }
            Target::WithinOrUnder(most, seconds) => {
                let target = format!("≤ {most}x or {}", time(seconds));
                (format!("{cost:.2}x time"), verdict(&target, cost <= most || ours < seconds))
            }
            Target::Under(seconds) => (
                format!("{cost:.2}x time"),
                verdict(&format!("≤ {}", time(seconds)), ours <= seconds),
            ),
            Target::AnySpeed => (format!("{} speed", summary::ratio(speed)), String::new()),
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
    let times = |((side, _), &ours): (&(Side, Target), &f64)| Times {
        work: case.name.clone(),
        sides: [side.name.clone(), other.name.clone()],
        seconds: [ours, theirs],
    };
    contest.ours.iter().zip(our_times).map(times).collect()
}

/// Prints the step of a sweep at which the time grows by the largest factor, which should be at
/// most `cliff`. Each step has two sides, named by `ways`, and each way gets its own row.
fn print_steepest(name: &str, ways: [&str; 2], cliff: f64, steps: impl Iterator<Item = [Side; 2]>) {
    let (mut first, mut second): (Vec<Side>, Vec<Side>) = steps.map(<(Side, Side)>::from).unzip();
    for (way, sides) in ways.into_iter().zip([&mut first, &mut second]) {
        let times = median_times(&mut Vec::from_iter(&mut *sides), false);
        let growth = |i: &usize| times[*i] / times[i - 1];
        let i = (1..times.len()).max_by(|a, b| growth(a).total_cmp(&growth(b))).expect("two steps");
        println!(
            "| {name}, {way}, steepest step | {} | {} | {} | {} | {:.2}x time | {} |",
            sides[i].name,
            time(times[i]),
            sides[i - 1].name,
            time(times[i - 1]),
            growth(&i),
            verdict(&format!("≤ {cliff}x"), growth(&i) <= cliff)
        );
    }
}

/// Returns the median time of each side. The sides take turns, so that other load on the machine
/// slows them all equally.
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

/// Prints the rows that sum up the parameter spaces.
fn print_spaces(results: &[Times], measures_memory: bool) {
    for way in ["strings", "lambdas"] {
        if let Some((mean, spaces)) = spaces::mean_speed(results, way) {
            let target =
                if way == "strings" { verdict("≥ 50x", mean >= 50.0) } else { String::new() };
            println!(
                "| Python, geometric mean of {spaces} slow spaces, {way} | hfrank | | | | {mean:.1}x speed | {target} |"
            );
        }
    }
    if measures_memory {
        // 95 MiB is 100 MB.
        let peak = spaces::peak_memory();
        let target = verdict("≤ 95 MiB", peak <= 95.0);
        println!("| Python, space, peak memory | hfrank | | | | {peak} MiB | {target} |");
    }
}

fn verdict(target: &str, is_met: bool) -> String {
    format!("{target}{}", if is_met { "" } else { ", **missed**" })
}
