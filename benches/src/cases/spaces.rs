//! Benchmarks of parameter spaces.
//!
//! The comparisons with other packages run in `peers/spaces.py`. They use a space of our own, and
//! also those of the file that `HF_BENCH_SPACES` names. Each line of that file is a JSON object with a
//! `"name"`, a `"space"` that has no optional parameters, and the `"count"` of that space.

use super::python::Interpreter;
use crate::external::Peer;
use crate::results::Times;
use crate::{Case, Contest, Side, Target};
use hf_bits::internal::json::{self, Json};
use hf_space::{Nat, Parameter, Ranking, Space, SpaceBuilder};
use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use std::time::Instant;

const SCRIPT: &str = include_str!("../../peers/spaces.py");
/// The targets for building a space apply where the other package takes at least so many seconds.
const SLOW: f64 = 0.1;

#[derive(Clone)]
struct Sample {
    name: String,
    json: String,
    count: String,
}

/// The tiling of a stencil kernel, counted by nested loops.
fn stencil() -> Sample {
    let json = r#"{"parameters": {"x": {"from": 1, "to": 64}, "y": {"from": 1, "to": 16},
        "tile_x": {"from": 1, "to": 8}, "tile_y": {"from": 1, "to": 8}, "halo": [1, 2, 3, 4],
        "unroll": {"from": 1, "to": 8}, "bytes": [4, 8]},
        "constraints": ["x * y % 32 == 0", "tile_y % unroll == 0",
        "(x * tile_x + 2 * halo) * (y * tile_y + 2 * halo) * bytes <= 49152"]}"#;
    let points = iproduct!(1..=64, 1..=16, 1..=8, 1..=8, 1..=4, 1..=8, [4, 8]);
    let valid = points.filter(|(x, y, tile_x, tile_y, halo, unroll, bytes)| {
        let shared = (x * tile_x + 2 * halo) * (y * tile_y + 2 * halo) * bytes;
        x * y % 32 == 0 && tile_y % unroll == 0 && shared <= 49152
    });
    Sample { name: "stencil".into(), json: json.into(), count: valid.count().to_string() }
}

fn samples() -> Vec<Sample> {
    let file = std::env::var_os("HF_BENCH_SPACES");
    let text =
        file.map_or(String::new(), |it| std::fs::read_to_string(it).expect("a file of spaces"));
    let sample = |line: &str| {
        let line = json::parse(line, 64).ok()?;
        let (name, text) =
            (line.get("name")?.as_str()?.into(), |key| line.get(key).map(Json::compact));
        Some(Sample { name, json: text("space")?, count: text("count")? })
    };
    let listed = text.lines().map(|line| sample(line).expect("a name, a space and a count"));
    [stencil()].into_iter().chain(listed).collect()
}

fn start(sample: &Sample, way: &str) -> (Interpreter, f64, String) {
    let mut interpreter = Interpreter::start(SCRIPT, &[&sample.json, &sample.count, way]);
    let line = interpreter.line();
    let (number, name) = line.split_once(' ').expect("the script starts");
    (interpreter, number.parse().expect("a number"), name.into())
}

pub(super) fn cases() -> Vec<Case> {
    let against_others = |(sample, way): (Sample, &'static str)| {
        let name = format!("Python, space {}, {way}", sample.name);
        let prepare = move || {
            let (interpreter, seconds, peer) = start(&sample, way);
            let target = match way {
                "rank" | "unrank" => Target::Within(2.0),
                "strings" if seconds >= SLOW => Target::Faster(20.0),
                _ => Target::AnySpeed,
            };
            interpreter.contest(&peer, target)
        };
        Case { needs: Some(Peer::Python), ..Case::new(name, prepare) }
    };
    let ways = iproduct!(samples(), ["strings", "lambdas", "unrank", "rank"]);
    // The sum's diagram has 5,151 edges for each parameter but the first and the last, so it grows
    // by 98 / 8. The other two grow by 10 and not at all. Each target leaves a margin for noise.
    let shapes = [
        ("a bounded sum", "parameters", bounded_sum as Shape, 10, 16.0),
        ("interleaved pairs", "pairs", interleaved_pairs, 100, 13.0),
        ("a free parameter", "values", free_parameter, 1_000_000_000_000, 1.3),
    ];
    let scaled = shapes.map(|(name, unit, shape, size, growth)| {
        Case::new(format!("space of {name}, at ten times the size"), move || {
            let side = |size| building(&format!("{size} {unit}"), shape, size);
            Contest {
                ours: vec![(side(10 * size), Target::Within(growth))],
                theirs: vec![side(size)],
            }
        })
    });
    ways.map(against_others).chain(scaled).collect()
}

/// The largest peak memory, in MiB, of a Python process that builds one of the spaces.
pub fn peak_memory() -> f64 {
    samples().iter().map(|sample| start(sample, "memory").1).fold(0.0, f64::max)
}

/// The geometric mean of our speed in building the spaces that take the other package long, and the
/// number of those spaces. `way` is "strings" or "lambdas".
pub fn mean_speed(results: &[Times], way: &str) -> Option<(f64, u32)> {
    let is_counted = |times: &&Times| {
        times.work.starts_with("Python, space ")
            && times.work.ends_with(way)
            && times.seconds[1] >= SLOW
    };
    let logarithms =
        Vec::from_iter(results.iter().filter(is_counted).map(|times| times.speed().ln()));
    let spaces = u32::try_from(logarithms.len()).ok().filter(|&spaces| spaces > 0)?;
    Some(((logarithms.iter().sum::<f64>() / f64::from(spaces)).exp(), spaces))
}

/// Describes a space of a given size, and gives its count by a formula.
type Shape = fn(u64) -> (SpaceBuilder<'static>, BigUint);

fn building(name: &str, shape: Shape, size: u64) -> Side {
    let run = move || {
        let ((builder, count), began) = (shape(size), Instant::now());
        let space = builder.build().unwrap();
        space.unrank(&0u64).unwrap();
        let seconds = began.elapsed().as_secs_f64();
        assert_eq!(space.count::<Nat>().unwrap().to_string(), count.to_string());
        seconds
    };
    Side { name: name.into(), run: Box::new(run) }
}

fn with_ranges(names: impl Iterator<Item = String>, to: i64) -> SpaceBuilder<'static> {
    names.fold(Space::builder(), |builder, name| {
        builder.parameter(Parameter::range(&name, 0, to, 1))
    })
}

/// `n` naturals with a sum of at most 100. There are C(100 + n, n) ways, by stars and bars.
fn bounded_sum(n: u64) -> (SpaceBuilder<'static>, BigUint) {
    let names = || (0..n).map(|i| format!("x{i}"));
    let count = (1..=n).fold(BigUint::ONE, |count, k| count * (100 + k) / k);
    (with_ranges(names(), 100).constraint(&format!("{} <= 100", names().join(" + "))), count)
}

/// `n` pairs of digits `a < b`, with all the `a`s declared before all the `b`s.
fn interleaved_pairs(n: u64) -> (SpaceBuilder<'static>, BigUint) {
    let digits = with_ranges(iproduct!(['a', 'b'], 0..n).map(|(name, i)| format!("{name}{i}")), 9);
    let builder = (0..n).fold(digits, |builder, i| builder.constraint(&format!("a{i} < b{i}")));
    (builder, (0..n).map(|_| BigUint::from(45u8)).product())
}

/// One pair of digits `a < b`, with an unconstrained parameter of `n` values between them.
fn free_parameter(n: u64) -> (SpaceBuilder<'static>, BigUint) {
    let free = Parameter::range("seed", 1, n.cast_signed(), 1);
    let builder = with_ranges(["a".into()].into_iter(), 9).parameter(free);
    (builder.parameter(Parameter::range("b", 0, 9, 1)).constraint("a < b"), BigUint::from(n) * 45u8)
}
